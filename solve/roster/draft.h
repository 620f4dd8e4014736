/* A roster being worked on, whose cost follows each change of a cell at once. */
#pragma once

#include "solve/roster/task.h"

/* Damage says how badly rules are broken, and comes before any cost. */
typedef struct Score {
    long damage;
    long cost;
} Score;

static inline bool score_below(Score a, Score b)
{
    return a.damage != b.damage ? a.damage < b.damage : a.cost < b.cost;
}

typedef struct Workload {
    int minutes;
    int weekends;
    int burdens[BURDEN_COUNT];
    long damage;
} Workload;

typedef struct Draft {
    const RosterTask *task;
    Duty *duties;
    int *staffed;    /* for each need */
    Workload *loads; /* for each person */
    int *counts;     /* for each person and duty */
    Score score;
} Draft;

/* Starts with only the fixed cells filled. */
void draft_init(Draft *draft, const RosterTask *task);
void draft_free(Draft *draft);

static inline Duty *draft_line(const Draft *draft, int person)
{
    return draft->duties + (size_t)person * (size_t)draft->task->days;
}

/* The duty must not be barred. Leaves the damage as it was: see draft_set_damage(). */
void draft_put(Draft *draft, int person, int day, Duty duty);
void draft_set_damage(Draft *draft, int person, long damage);

/* These bring the damage up to date as well. */
void draft_set_line(Draft *draft, int person, const Duty *line);
void draft_set_all(Draft *draft, const Duty *duties);

/* By the judge: 0 for a lawful line. Any other breach outweighs a personal minimum. */
long line_damage(const RosterTask *task, int person, const Duty *line);

/* Whether the successions and runs that touch this day are lawful. */
bool line_holds_around(const RosterTask *task, int person, const Duty *line, int day);

/* Whether a person's minutes, days and weekends are within their limits. */
bool draft_totals_hold(const Draft *draft, int person);

/* Whether some need that has no price of its own is short. */
bool draft_has_gap(const Draft *draft);
