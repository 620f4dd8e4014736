/* Finds a good plan quickly, by rounding a relaxation's solution a little at a time. */
#pragma once

#include "solve/shifts/relaxation.h"

/*
 * Starts from the last solution, and gives up once it cannot get below `to_beat`. The caller must
 * check the plan. The relaxation gets its ranges and its basis back.
 */
void dive_for_plan(Relaxation *relaxation, Amount to_beat, long *plan);
