/* Changing one cell: by typing, or by picking from a list. */
#pragma once

#include "tui/app.h"

/* Begins to replace the cursor's cell with this character. */
void cell_edit_type(App *app, Key key);

/* Action: edits the cell as it stands, picks it from a list, or flips a yes or no. */
void cell_edit_begin(App *app, int unused);

/* Returns whether the event was used up. One that was not has ended the editing, and committed it.
 */
bool cell_edit_handle(App *app, const Event *event);

/* Sets a cell from text. A row just past the last is added. Returns false at the limit of rows. */
bool cell_edit_set(Plan *draft, Place place, const char *text);
