/* What a canvas becomes outside the program: characters and colours that a terminal can show. */
#pragma once

#include "render/canvas.h"

typedef struct Look {
    bool ascii; /* lines, bars and signs in ASCII; the letters of names stay as they are */
    bool colour;
} Look;

/* Colour unless NO_COLOR is set or the terminal is dumb. */
Look look_from_environment(void);

/* The character to show for a cell. */
uint32_t output_code(const Cell *cell, Look look);

/* The number of a style's colour on a terminal with 256 colours, or with 8; -1 for the default. */
int output_colour(Style style, bool many_colours);

/* Adds the whole surface as lines of text, with ANSI colours if the look has colour. */
void output_text(Canvas canvas, Look look, Buf *out);
