/* Lines that join where they meet, in two weights. A heavy line keeps its style under a light one.
 */
#pragma once

#include "render/canvas.h"

typedef enum Weight {
    LINE_LIGHT = 1,
    LINE_HEAVY = 2,
} Weight;

/* From the middle of one cell to the middle of another, in either order. */
void line_across(Canvas canvas, int x1, int x2, int y, Weight weight, Style style);
void line_down(Canvas canvas, int x, int y1, int y2, Weight weight, Style style);

/* A frame along the inner edge of the area. */
void line_box(Canvas canvas, Rect area, Weight weight, Style style);
