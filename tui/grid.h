/* One table on the screen: which columns it shows in what order, the cursor and the selection. */
#pragma once

#include "render/canvas.h"
#include "tui/document.h"

enum {
    MAX_FIELDS = MAX_COLUMNS + 8
};

/* A column on the screen. */
typedef struct Field {
    int column;             /* of the table, or -1 */
    const Outcome *outcome; /* if it is not one of the table's */
    int width;              /* 0 hides it */
} Field;

/* The settings are one row, drawn on its side: their fields run down the screen. */
typedef struct Grid {
    int table;
    Field fields[MAX_FIELDS];
    int field_count;
    int used_fields; /* those after them were empty when the plan was opened */
    int row;         /* the table's count stands for the row where a new one is typed */
    int field;
    bool selecting;
    int anchor_row;
    int anchor_field;
    int top;
    int left; /* the first field shown after the frozen first one */
    int page;
} Grid;

/* The selection, or the cursor's cell, with both ends included. */
typedef struct Block {
    int top;
    int bottom;
    int left;
    int right;
} Block;

/* Columns that no row uses go last, where they do not push the others off a narrow screen. */
void grid_init(Grid *grid, const Plan *plan, int table);

/* Sizes the fields to what they hold, and brings the cursor back inside the table. */
void grid_measure(Grid *grid, const Document *document);

void grid_move(Grid *grid, const Document *document, int down, int right, bool select);
void grid_go_to(Grid *grid, int row, int column);
Block grid_block(const Grid *grid);
Place grid_place(const Grid *grid);

/* The next field after this one that can be typed in, or -1. */
int grid_next_editable(const Grid *grid, int field);

/* Adds a cell's text: a value, or an outcome of the result. */
void grid_cell_text(const Grid *grid, const Document *document, int row, int field, Buf *out);

/* Adds a field's heading. */
void grid_label(const Grid *grid, const Document *document, int field, Buf *out);

/* The width that shows this field and all before it. */
int grid_width_through(const Grid *grid, const Document *document, int field);

/* Returns the area of the cursor's cell, where an editor may be drawn. */
Rect grid_draw(Grid *grid, const Document *document, Canvas canvas, bool focused);
