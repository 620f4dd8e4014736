/* Lines, blocks and arrows as shapes, which join from cell to cell as no font's do. */
#pragma once

#include "render/paper/paper.h"

/* Whether one such shape can be drawn across a whole run of equal cells. */
bool glyph_stretches(uint32_t code);

bool glyph_is_shape(uint32_t code);
void glyph_paint(Paper *paper, Box cell, uint32_t code, Ink ink);

/* Whether it has a line that runs on into the cell below. */
bool glyph_runs_down(uint32_t code);
