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

/* The weight of the line that leaves a cell on each side; 0 for none. */
typedef struct Arms {
    int left;
    int right;
    int up;
    int down;
} Arms;

/* All 0 unless the character is one that these functions draw. */
Arms line_arms(uint32_t code);
