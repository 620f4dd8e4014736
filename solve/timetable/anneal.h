#pragma once

#include "solve/run.h"
#include "solve/timetable/slate.h"

/*
 * Improves the slate's timetable on every thread, and offers what it finds. It ends at the bound.
 * With `gently` it starts cool, and a meeting leaves its slot only for a gain.
 */
void timetable_anneal(Run *run, const Slate *start, double bound, bool gently);
