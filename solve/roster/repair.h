/* Mending a roster with the fewest changes. */
#pragma once

#include "solve/roster/search.h"

/* Freezes the past, and prices changes to the start, which must outlive the task. */
void roster_repair_prepare(RosterTask *task, const RosterAnswer *start);

void roster_repair(RosterSearch *search);
