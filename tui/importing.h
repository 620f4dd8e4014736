/* Importing a spreadsheet on the screen: a preview, with everything that can be chosen below it. */
#pragma once

#include "tui/app.h"

void importing_begin(App *app, int unused);
