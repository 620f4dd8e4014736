#pragma once

#include "tui/app.h"

/* An action: asks for the format, then for what part, then for the file. */
void exporting_begin(App *app, int unused);
