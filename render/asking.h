/* A question, as the screen and the command line show it. */
#pragma once

#include "render/view.h"

/*
 * What to draw at a step while its question is open: its own picture veiled, or the last one before
 * it. The scene's step is NULL if there is no picture.
 */
Scene asking_scene(const Lesson *lesson, int at);

/* Draws the picks in columns, in at most `rows` rows that hold the marked one. Returns the rows
 * taken. A click is `spot`. */
int asking_draw_picks(Canvas canvas, const Question *question, int marked, int rows, int spot);
