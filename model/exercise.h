/* A learner's way through a lesson's questions, for the screen and the command line alike. */
#pragma once

#include "model/step.h"

typedef struct Mark {
    int step;
    bool right;
    char *words;
} Mark;

/* {0} is no exercise. */
typedef struct Exercise {
    const Script *script; /* with which the lesson is to be made */
    Mark *marks;
    int count;
    int capacity;
    int right;
    int helped;  /* of the right ones */
    bool hinted; /* at the question in hand */
} Exercise;

Exercise exercise_new(void);
void exercise_free(Exercise *exercise);

/* The step whose question is to be answered next; the lesson's count if there is none. */
int exercise_next(const Exercise *exercise, const Lesson *lesson);

/* The verdict on the answer at this step, or NULL. */
const Mark *exercise_mark(const Exercise *exercise, int step);

typedef enum Reply {
    REPLY_UNREAD, /* nothing has changed, and `why` says what is wanted */
    REPLY_MARKED,
    REPLY_STEERED, /* marked, and the script has grown: make the lesson again */
} Reply;

/* Judges an answer to the next question. With NULL the learner gives up on it. */
Reply exercise_answer(Exercise *exercise, const Lesson *lesson, const char *typed, Buf *why);

/* The pick that the text names, or starts to name if no other does; or -1. */
int question_find_pick(const Question *question, const char *typed);

/* Adds "Right: 7 of 9, 1 of them with a hint." */
void exercise_tally(const Exercise *exercise, Buf *out);
