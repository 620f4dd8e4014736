/* The best that the network's searches have found and proved. It is used from one thread. */
#pragma once

#include "solve/network/packing.h"
#include "solve/run.h"

typedef struct NetworkRecord {
    Run *run;
    Packing packing;
    Score best;
    Score bound; /* no schedule is better in either part */
    bool proved;
} NetworkRecord;

/* It takes run->start as the first record, if that is whole and keeps every rule. */
void network_record_init(NetworkRecord *record, Run *run);
void network_record_free(NetworkRecord *record);

/* Starts are in grains. Only a strictly better schedule replaces the one that stands. */
void network_record_offer(NetworkRecord *record, Score score, const Ticks *starts,
                          const int *units);
void network_record_bound(NetworkRecord *record, Score bound);

/* Says that nothing is better than the record. */
void network_record_prove(NetworkRecord *record);
bool network_record_done(const NetworkRecord *record);
