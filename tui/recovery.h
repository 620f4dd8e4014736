/* Offers back the unsaved work that a killed or crashed program left (rescue.h). */
#pragma once

#include "tui/app.h"

/* Asks about what was left of the plan that has just been opened, or mentions any other. */
void recovery_offer(App *app);

/* Adds an entry with this number for each, whose `text` is for recovery_ask(). */
void recovery_list(Dialog *dialog, int number);
void recovery_ask(App *app, const char *file);
