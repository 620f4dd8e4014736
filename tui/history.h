/* A stack of whole plans for undo or redo. They share all the rows that did not change. */
#pragma once

#include "model/plan.h"

/* A cell of the plan. */
typedef struct Place {
    int table;
    int row;
    int column;
} Place;

typedef struct Snapshot {
    Plan plan;
    bool solved; /* its stored result needs no more solving */
    Place place; /* of the change that led away from it */
} Snapshot;

/* Starts as {0}. */
typedef struct History {
    Snapshot *snapshots;
    int count;
    int capacity;
} History;

/* Takes over the snapshot's plan. The oldest ones are forgotten when they grow too many or large.
 */
void history_push(History *history, Snapshot snapshot);

/* Hands over the newest snapshot, if there is one. */
bool history_pop(History *history, Snapshot *snapshot);

void history_free(History *history);
