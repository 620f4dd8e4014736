/* The lesson as an exercise: each question stands before its step until it is answered. */
#pragma once

#include "tui/app.h"

/* The question that stands in place of the classroom's step, or NULL. */
const Question *quiz_question(const App *app);

/* Returns whether the event was part of an answer. `spot` may be NULL. */
bool quiz_handle(App *app, const Event *event, const Spot *spot);

/* These return the rows taken: by the question and the answer so far, and by a step's verdict or
 * the tally. */
int quiz_draw_question(App *app, Canvas canvas);
int quiz_draw_verdict(const Classroom *classroom, Canvas canvas);

/* Actions. */
void quiz_toggle(App *app, int unused);
void quiz_new_drill(App *app, int asked_already); /* about unsaved work */
