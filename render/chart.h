/* What charts share: a value axis, items fitted to columns, labels that never collide, and bars. */
#pragma once

#include "render/view.h"

/* The least of 1, 2 and 5 times a power of ten that is not below `least`, which is above 0. */
double chart_nice_step(double least);

/* A value axis that rises from 0. A tick gives the value at the top of its row. */
typedef struct Scale {
    double step; /* from one tick to the next */
    int tick_rows;
    int rows;  /* as many as the highest value needs */
    int width; /* of the labels and the line */
} Scale;

/* A scale with round ticks, as tall as they allow, that reaches `high` within `rows`. */
Scale scale_fit(double high, int rows, bool whole_ticks);

/* The height of a value, in rows. */
double scale_height(const Scale *scale, double value);

/* Draws the axis at the left edge, up from the base line in row `base`. */
void scale_draw(Canvas canvas, const Scale *scale, int base);

/* A bar that stands on the base line, with its top to an eighth of a row. Only 0 draws nothing. */
void chart_bar(Canvas canvas, int x, int width, int base, double height, Style style);

/* Items across. A column is one item several cells wide, or several items in one cell. */
typedef struct Columns {
    int left;  /* the x of the first column */
    int first; /* the items shown are first to end - 1 */
    int end;
    int group; /* items in a column */
    int width; /* cells in a column */
} Columns;

/*
 * Fits `count` items between `left` and the canvas's right edge, and sets port->x. At zoom 0 they
 * all fit, in columns of at most `widest` cells; each step of zoom doubles or halves their size.
 */
Columns columns_fit(Canvas canvas, Viewport *port, int count, int left, int widest);

/* The same for columns of a given width, which scroll and take no zoom. */
Columns columns_fixed(Canvas canvas, Viewport *port, int count, int left, int width);

/* The x of the column that holds the item, and the x after the last column. */
int columns_x(const Columns *columns, int item);
int columns_right(const Columns *columns);

/* The item after the last one in the column that starts with `item`. */
int columns_next(const Columns *columns, int item);

/* A column's width less the gap that sets wide bars apart. */
int columns_bar_width(const Columns *columns);

/* Makes a click on these rows of a column select its item. */
void columns_spots(Canvas canvas, const Columns *columns, int y, int height);

/* Gives an item's label. It may build the text in `scratch`, which is empty. */
typedef const char *Labeller(const void *context, int item, Buf *scratch);

/*
 * Draws a base line in row y and evenly spaced labels in the row below it. The cursor is marked if
 * the port is live, and so is each end that has more items beyond it.
 */
void columns_draw_axis(Canvas canvas, const Columns *columns, const Viewport *port, int y,
                       Labeller *label, const void *context);
