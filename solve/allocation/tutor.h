/* A short lesson whose pictures are the kind's own view, of the answer as it then stands. */
#pragma once

#include "model/allocation/ledger.h"
#include "solve/run.h"

typedef struct Tutor {
    Run *run;
    const char *picture;     /* a view's name */
    const double *decisions; /* as they stand at each step; NULL for words alone */
    int details;             /* told so far */
    Question *question;      /* for the next step, which takes it over */
} Tutor;

/* These do nothing unless the run is teaching. The picture marks `row`, unless that is -1. */
PRINTF(4, 5) void tutor_tell(Tutor *tutor, int row, const char *title, const char *format, ...);

/* The same for the first step, and for the last, whose picture is the run's result. */
PRINTF(2, 3) void tutor_open(Tutor *tutor, const char *format, ...);
PRINTF(2, 3) void tutor_close(Tutor *tutor, const char *format, ...);

/* Whether to tell one more step of a kind that repeats. A long lesson tells only the first of them.
 */
bool tutor_has_room(Tutor *tutor);

/* Takes over a question for the next step, or drops it outside an exercise. */
void tutor_ask(Tutor *tutor, Question *question);

/* Offers these decisions. */
void offer_decisions(Run *run, const double *decisions, Claim claim);
