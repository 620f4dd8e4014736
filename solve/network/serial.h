/* Serial generation: each activity of a list in turn takes the earliest time at which it fits. */
#pragma once

#include "solve/network/packing.h"
#include "solve/run.h"

typedef struct Serial {
    const Packing *packing;
    const Run *run; /* asked whether to stop; NULL for a hasty pass that always ends */
    Mode mode;
    Ticks *starts; /* of the last pass, in its own direction */
    Ticks end;

    /* What is spare: for each grain of time if `dense`, else from each of the moments on. */
    bool dense;
    uint64_t *spare;
    Ticks *moments;
    int steps;

    Ticks *keys;
    int *sorted;
} Serial;

void serial_init(Serial *serial, const Packing *packing, const Run *run);
void serial_free(Serial *serial);

/* Every arc must point forward in the list. `releases` may be NULL. False if the run stopped it. */
bool serial_pass(Serial *serial, Direction direction, const int *list, const Ticks *releases);

/* Sorts such a list by `keys`, as far as the arcs allow. It may raise the keys. */
void serial_sort(Serial *serial, Direction direction, int *list);

/* After a pass of `list`, gives the list for the other direction: the last to end comes first. */
void serial_turn(Serial *serial, Direction direction, const int *list, int *turned);
