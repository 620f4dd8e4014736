#pragma once

#include "solve/random.h"
#include "solve/timetable/slate.h"

/*
 * Tries one random change, and makes it if the cost rises by no more than `most`. One that places
 * another meeting is made at any cost.
 */
bool timetable_try_move(Slate *slate, Random *random, double most);
