#pragma once

#include "solve/random.h"
#include "solve/run.h"
#include "solve/timetable/slate.h"

/*
 * Places as many of the unplaced meetings as it can, moving others where it must. It gives up after
 * `patience` tries that bring nothing, or at `until` by the clock.
 */
void timetable_place_rest(Slate *slate, const Run *run, Random *random, long patience,
                          double until);
