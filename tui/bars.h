/* The lines above and below the panes. Each fills the canvas that it is given. */
#pragma once

#include "tui/app.h"

/* The file, and how the result stands. */
void bars_draw_title(const App *app, Canvas canvas);

/* A message; else what the cursor is on, and what is wrong with it. */
void bars_draw_hint(App *app, Canvas canvas);

void bars_draw_keys(const App *app, Canvas canvas);
