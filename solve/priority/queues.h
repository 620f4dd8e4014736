/*
 * Candidates that wait, each in one queue or in several, until a chooser takes them. Where their
 * priorities cannot change meanwhile the queues are heaps; otherwise each conflict weighs them all.
 */
#pragma once

#include "solve/priority/priority.h"

typedef struct Queues Queues;

/* Whether queues would be heaps, if the variables from `first_changing` on change with time. */
bool chooser_is_steady(const Chooser *chooser, int first_changing);

/* For the items 0 to item_count - 1. Borrows the chooser. */
NEVER_NULL Queues *queues_new(Chooser *chooser, Contest contest, int first_changing,
                              int queue_count, int item_count);
void queues_free(Queues *queues);

void queues_add(Queues *queues, int index, int item);
bool queues_is_empty(Queues *queues, int index);

/* Counts those who wait, and lists the first `room` of them, in no order. It visits them all. */
int queues_list(const Queues *queues, int index, int *items, int room);

/* The winner in a queue that is not empty. It leaves every queue. `record` may be NULL. */
int queues_take(Queues *queues, int index, Conflict *record);
