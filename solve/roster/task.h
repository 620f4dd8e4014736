/* A roster as the searches see it: tables of what each duty costs and what may follow what. */
#pragma once

#include <limits.h>

#include "model/roster/roster.h"

#define PRICE_BARRED LONG_MAX

/* In a repair, each person by whom a need falls below `people` costs this on top of need_cost(). */
typedef struct Floor {
    int people;
    long cost;
} Floor;

typedef struct RosterTask {
    const Roster *roster;
    int people;
    int days;
    int duties; /* the shift types and the day off. Tables are indexed by duty + 1 */

    long *prices;     /* for each person, day and duty */
    Duty *fixed;      /* for each person and day: what a pin or the past dictates, or DUTY_ANY */
    uint8_t *burdens; /* for each day and duty: a bit for each Burden */
    bool **follows;   /* for each day: for each duty of the day before, and each of this day */
    int *family;      /* for each shift type: the first that allows the same ones after it */

    bool needs_judge; /* there are rules besides successions, runs and totals */
    bool linear;      /* no such rules, and a line costs just the sum of its prices */
    long dearest;     /* of the weights */
    long cheapest;

    /* For a repair; otherwise NULL. */
    const Duty *before;
    bool *is_new; /* for each person */
    Floor *floors;
    long change_cost;
} RosterTask;

void roster_task_init(RosterTask *task, const Roster *roster);
void roster_task_free(RosterTask *task);

/* Bars every other duty on that day. */
void roster_task_fix(RosterTask *task, int person, int day, Duty duty);

/* To be indexed by a duty, DUTY_OFF included. */
static inline long *task_prices(const RosterTask *task, int person, int day)
{
    return task->prices + ((size_t)person * (size_t)task->days + (size_t)day) * task->duties + 1;
}

static inline bool task_follows(const RosterTask *task, int day, Duty before, Duty duty)
{
    return task->follows[day][(before + 1) * task->duties + duty + 1];
}

static inline long task_need_cost(const RosterTask *task, int need, int staffed)
{
    long cost = need_cost(&task->roster->needs[need], staffed);
    if (task->floors && staffed < task->floors[need].people)
        cost += task->floors[need].cost * (task->floors[need].people - staffed);
    return cost;
}

/* Whether work on this day makes one more weekend worked. */
static inline bool task_opens_weekend(const RosterTask *task, int day, bool worked_before)
{
    Weekday weekday = task->roster->days[day].weekday;
    return weekday == SATURDAY || (weekday == SUNDAY && (day == 0 || !worked_before));
}

static inline bool person_has_minima(const Person *person)
{
    return person->min_minutes > 0 || person->min_run > 1 || person->min_off > 1;
}
