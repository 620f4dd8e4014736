/* The start screen: a new plan, a file, or a sample. */
#pragma once

#include "tui/app.h"

void start_show(App *app);

/* Action: the same choices over an open plan, once that is safe to leave. */
void start_new(App *app, int unused);
