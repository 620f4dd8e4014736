/* The linear programme for one goal, over all the patterns or over those that start in a window. */
#pragma once

#include "solve/lp.h"
#include "solve/shifts/task.h"

/* A value this close to a whole number counts as whole. */
#define WHOLE_TOLERANCE 1e-5

/* The periods in which shifts may change their counts. It may wrap round. */
typedef struct Window {
    int first;
    int length;
} Window;

/*
 * Every variable is a change from the plan `origin`. They are, in order: the free patterns; the
 * total of each type; each period's spare people; and its shortfall, if allowed.
 */
typedef struct Relaxation {
    Amount held[MAX_GOALS]; /* the goals before `goal` may not rise above these */
    Amount origin_value;
    Task *task;
    Lp *lp;
    int goal;

    int *patterns; /* the free ones, in order */
    int pattern_count;
    int *type_first; /* where each type begins in `patterns`, and then their end */
    int *periods;    /* those that the free patterns work in */
    int period_count;
    int variable_count;
    int constraint_count;

    /* For each pattern of the plan. After changing a range or a need, call relaxation_update(). */
    long *origin;
    long *low;
    long *high;  /* -1 for no limit */
    long pivots; /* that are counted in the task's work */
} Relaxation;

/* The earlier goals are held at their values in `plan`, as are the counts outside the window. */
NEVER_NULL Relaxation *relaxation_new(Task *task, int goal, const long *plan, Window window);
NEVER_NULL Relaxation *relaxation_whole(Task *task, int goal, const long *plan);
void relaxation_free(Relaxation *relaxation);

void relaxation_update(Relaxation *relaxation);

/* Counts the work, and reports a failure to the run. */
LpStatus relaxation_solve(Relaxation *relaxation);

/* The same, and then moves the origin to the solution if that is far off. */
LpStatus relaxation_solve_root(Relaxation *relaxation);

/* Of the last solve: the goal's value, and its rise for one more needed in periods[index]. */
Amount relaxation_value(const Relaxation *relaxation);
double relaxation_marginal(const Relaxation *relaxation, int index);

/* Rounds the last solution. Running sums, not counts, go up from the threshold: errors then cancel.
 */
void relaxation_round(const Relaxation *relaxation, double threshold, long *plan);

/* Whether the plan keeps the limits, the ranges and the held goals, checked in whole numbers. */
bool relaxation_admits(const Relaxation *relaxation, const long *plan);
