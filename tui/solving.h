/* Actions on the result: solving, the method, other optima, undo and redo. */
#pragma once

#include "tui/app.h"

/* Solves from nothing, or stops a search that is running. */
void solving_again(App *app, int unused);
void solving_choose_method(App *app, int unused);
void solving_toggle_ties(App *app, int unused);
void solving_other_optimum(App *app, int by);

/* -1 undoes and 1 redoes. */
void solving_travel(App *app, int direction);
