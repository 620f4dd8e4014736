/* Constraints that every plan keeps, but the relaxation's solution does not. */
#pragma once

#include "solve/shifts/relaxation.h"

/* Whether the programme is small enough to bear them: they are dense. */
bool cuts_suit(const Relaxation *relaxation);

/* Adds them at the programme's end, and returns how many. They hold until the next update. */
int cuts_add(Relaxation *relaxation);
