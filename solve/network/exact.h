/* Branch and bound for small networks. */
#pragma once

#include "solve/network/record.h"

enum {
    EXACT_ACTIVITIES = 64 /* a set of them is one word */
};

/* Improves the record, and proves it optimal unless that takes more than this many nodes. */
void network_exact_search(NetworkRecord *record, long nodes);

/* The search of one choice of crews. */
typedef struct Proof {
    NetworkRecord *record;
    Mode mode;
    int units[EXACT_ACTIVITIES];
    Ticks *finishes;
    long nodes; /* left; below 0 once it has given up */
} Proof;

/* Counts a node. False if the search is to end. */
bool proof_go_on(Proof *proof);

/* Builds schedules in order of time: no arc may let an activity start before its predecessor. */
void proof_by_starts(Proof *proof);
