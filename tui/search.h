/* Actions that take the cursor to a cell. */
#pragma once

#include "tui/app.h"

/* Asks for text, and finds it in the table in front. With nothing typed, finds the next match. */
void search_ask(App *app, int unused);

void search_next_fault(App *app, int unused);
