/* Makes a plan out of any counts, greedily. */
#pragma once

#include "solve/shifts/task.h"

/*
 * Brings each type within its limits, adds people where periods are short as far as the limits
 * allow, and takes away those whom no period needs. A plan with none of these faults is unchanged.
 */
void mend_plan(const Task *task, long *plan);
