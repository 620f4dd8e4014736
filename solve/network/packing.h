/*
 * A network as the searches want it. Only the resources that can run short are left, packed side by
 * side into words, so that one subtraction tests several. Times count in grains.
 */
#pragma once

#include <stdint.h>

#include "model/network/network.h"

/* A backward schedule is a forward one of the network's mirror image. */
typedef enum Direction {
    FORWARD,
    BACKWARD
} Direction;

/* Where a resource lies among the words. */
typedef struct Lane {
    int word; /* or -1 if it never runs short */
    int shift;
} Lane;

typedef struct Packing {
    const Network *network;
    int count;   /* of activities */
    Ticks grain; /* ticks; it divides every time, lag and release */
    Ticks *releases;
    int *most_units;  /* the largest crew that fits */
    Ticks horizon;    /* no serial schedule ends later */
    bool reversible;  /* the mirror image has the same best value */
    Lane *lanes;      /* of each resource */
    int words;        /* 0 if nothing runs short */
    uint64_t *guards; /* a spare bit above each lane, which a need that does not fit clears */
    uint64_t *idle;   /* the guards and the capacities */
} Packing;

/* An activity starts at least this far after the other's start. */
typedef struct Wait {
    int other;
    Ticks distance;
} Wait;

/* What follows from one choice of crews. */
typedef struct Mode {
    Ticks *times;
    uint64_t *needs; /* `words` for each activity */
    Wait *waits[2];  /* by direction; those of activity a begin at from[direction][a] */
    const int *from[2];
} Mode;

/* Keeping the deadline comes before the objective. */
typedef struct Score {
    Ticks overrun;
    double value;
} Score;

void packing_init(Packing *packing, const Network *network);
void packing_free(Packing *packing);

/* Of a schedule with these starts and times, in grains. `finishes` is room for each product's. */
Score packing_score(const Packing *packing, const Ticks *starts, const Ticks *times,
                    Ticks *finishes);

/* Raises a bound, given that no schedule ends before this many grains. */
Score packing_lengthen(const Packing *packing, Score bound, Ticks length);

/* How much of the resource the activity holds with a crew of this size. */
long activity_need(const Activity *activity, int resource, int units);

/* It begins with the largest crews. */
void mode_init(Mode *mode, const Packing *packing);
void mode_set(Mode *mode, const Packing *packing, const int *units);
void mode_free(Mode *mode);

static inline bool score_better(Score a, Score b)
{
    return a.overrun != b.overrun ? a.overrun < b.overrun : a.value < b.value - 1e-9;
}

static inline bool packing_fits(const Packing *packing, const uint64_t *spare, const uint64_t *need)
{
    for (int i = 0; i < packing->words; i++)
        if (~(spare[i] - need[i]) & packing->guards[i])
            return false;
    return true;
}

static inline const uint64_t *mode_need(const Mode *mode, const Packing *packing, int activity)
{
    return mode->needs + ((ptrdiff_t)activity * packing->words);
}
