/* The right-hand pane: the kind's views, the lesson, and the list of problems. */
#pragma once

#include "tui/app.h"

/* Fills in the tabs that there are now, and returns how many. */
int view_pane_tabs(const App *app, int *tabs);
void view_pane_title(const App *app, int tab, Buf *out);
void view_pane_select(App *app, int tab);

/* The view in front, or NULL on the tabs of steps and problems. */
const View *view_pane_view(const App *app);

/* How many faults the tables have; if none, how many problems the result has. */
int view_pane_problem_count(const App *app);

void view_pane_draw(App *app, Canvas canvas);

/* Brings the viewport up to date with the result, as a drawing would. */
void view_pane_settle(App *app);

Viewport *view_pane_port(App *app);

/* -1 leaves that axis as it is. */
void view_pane_place_cursor(App *app, int x, int y);
void view_pane_wheel(App *app, int turn);

/* Actions. */
void view_pane_next(App *app, int by);
void view_pane_show_problems(App *app, int unused);
void view_pane_move_right(App *app, int keys);
void view_pane_move_down(App *app, int keys);
void view_pane_move_page(App *app, int pages);
void view_pane_zoom(App *app, int by); /* 0 goes back to the view's own choice */
