/*
 * What the parts of the mip method share: the needs to meet, the goals in their order, and the work
 * done so far. A plan is an array with the count of people on each pattern.
 */
#pragma once

#include "model/shifts/shifts.h"
#include "solve/run.h"

/* Wide enough to tell apart sums of 10^9 people at large prices. */
typedef long double Amount;

/* Something to keep lowest. */
typedef struct Goal {
    double *prices; /* for each pattern, in units; NULL for the shortfall */
    double unit;
    double scale; /* brings the prices down to a size that suits a constraint */
    bool whole;   /* every price is a whole number of units */
} Goal;

enum {
    MAX_GOALS = 5
};

typedef struct Task {
    Run *run;
    const Shifts *shifts;
    long *needs; /* 0 where no shift can reach */

    /* A later goal only breaks the ties of those before it. */
    Goal goals[MAX_GOALS];
    int goal_count;
    int objective;  /* the plan's own: 1 if the shortfall comes before it, else 0 */
    int preference; /* the first goal that equally cheap plans may differ in */
    bool has_free_type;

    long solves; /* of linear programmes */
    long work;   /* the same, weighted by size and steps: very roughly nanoseconds */
    long work_limit;
    bool failed;
} Task;

/* It has no goals yet. */
Task task_new(Run *run);
void task_free(Task *task);

/* Leave the shortfall out if a plan without any is known. */
void task_set_goals(Task *task, bool may_fall_short);

/* True once the run is over, GLPK has failed, or the work or the iterations are used up. */
bool task_should_stop(const Task *task);

/* Whether the programme is small enough to be solved in one piece. */
bool task_fits_whole(const Task *task);

long task_shortfall(const Task *task, const long *plan);
Amount task_value(const Task *task, int goal, const long *plan);

/* The first goal in which the plans differ, or goal_count. */
int task_first_difference(const Task *task, const long *a, const long *b);
bool task_better(const Task *task, const long *a, const long *b);

/* Whether every type keeps its min and max. A type that fits nowhere is left to the judge. */
bool task_keeps_limits(const Task *task, const long *plan);
long task_people(const Task *task, int type, const long *plan);

void task_copy(const Task *task, long *to, const long *from);
NEVER_NULL ShiftsAnswer *task_answer(const Task *task, const long *plan);

/* Whether `a` is below `b` by more than rounding errors. */
bool goal_below(const Goal *goal, Amount a, Amount b);

/* Raises a bound from a linear programme to the next value that a plan could have. */
Amount goal_round_up(const Goal *goal, Amount bound);

/* The greatest, of two numbers that are not negative. */
long common_divisor(long a, long b);
