/* The sums of counts that the search branches on. Each is a whole number in every plan. */
#pragma once

#include "solve/shifts/relaxation.h"

/* The sum of a relaxation's variables from `first` up to `end`. */
typedef struct Sum {
    int first;
    int end;
    const double *weights; /* from `first` on; NULL for all 1 */
    double value;
} Sum;

/* The sums of the types' totals that between them settle a plan's cost, the weightiest first. */
typedef struct Sums {
    const Relaxation *relaxation;
    double *weights; /* a row for each sum, with a number for each type */
    int count;
} Sums;

Sums sums_new(const Relaxation *relaxation);
void sums_free(Sums *sums);

/* Finds the best sum to branch on in the last solution, unless all are whole. */
bool sums_choose(const Sums *sums, int depth, Sum *chosen);
