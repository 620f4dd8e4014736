/* The evolutionary search for a network's makespan or tardiness. */
#pragma once

#include "solve/network/record.h"

typedef struct Evolution Evolution;

/* Gives the record its first schedules, even if the run has been told to stop. */
void evolution_first_answer(NetworkRecord *record);

NEVER_NULL Evolution *evolution_new(NetworkRecord *record);
void evolution_free(Evolution *evolution);

/*
 * Goes on until the record is done, the run's iterations (passes over a list) are spent, or a
 * thread has made `patience` passes without a new record.
 */
void evolution_run(Evolution *evolution, long patience);
