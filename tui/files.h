/* Opening, saving, exporting and quitting, with the questions that keep work from being lost. */
#pragma once

#include "tui/app.h"

/* Goes on at once if all is saved; otherwise asks first. */
void files_when_safe(App *app, Deferred *go_on);

/* These three drop what is open without asking. files_show() takes a plan that is loaded. */
void files_show(App *app, const Plan *plan, const char *path);
void files_browse(App *app);
void files_open_path(App *app, const char *path);

/* Actions. */
void files_open(App *app, int unused);
void files_save(App *app, int under_new_name);
void files_quit(App *app, int unused);

/* Writes at once if there is no such file, and otherwise if the user agrees. */
void files_write_or_ask(App *app, const char *path, FileWriter *write);

/* The plan's own path or name, with this ending in place of its own. The caller frees it. */
NEVER_NULL char *files_suggest_path(const Document *document, const char *ending);
