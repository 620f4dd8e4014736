/* Blocks of cells as a spreadsheet copies them: tabs between cells, and a line for each row. */
#pragma once

#include "tui/app.h"

/* Actions. The clipboard is the program's own; the terminal's paste comes as text. */
void clipboard_copy(App *app, int and_clear);
void clipboard_paste(App *app, int unused);

/* Fills cells from the cursor on, as one step of undo. A first line of headings picks the columns.
 */
void clipboard_paste_text(App *app, const char *text);
