#include "solve/roster/task.h"

#include <string.h>

void roster_task_fix(RosterTask *task, int person, int day, Duty duty)
{
    long *prices = task_prices(task, person, day);
    for (int other = DUTY_OFF; other < task->roster->shift_count; other++)
        prices[other] = PRICE_BARRED;
    prices[duty] = roster_cell_cost(task->roster, person, day, duty);
    task->fixed[person * task->days + day] = duty;
}

static bool can_work(const Roster *roster, const Person *person, int day, int shift)
{
    return !person->absent[day] && person->max_shifts[shift] > 0 &&
           roster->shifts[shift].minutes <= roster->longest_shift &&
           !(person->no_nights && roster->shifts[shift].touches_night);
}

static void price_line(RosterTask *task, int index)
{
    const Roster *roster = task->roster;
    const Person *person = &roster->staff[index];
    for (int day = 0; day < task->days; day++) {
        long *prices = task_prices(task, index, day);
        for (int duty = DUTY_OFF; duty < roster->shift_count; duty++)
            prices[duty] = duty == DUTY_OFF || can_work(roster, person, day, duty)
                               ? roster_cell_cost(roster, index, day, (Duty)duty)
                               : PRICE_BARRED;
        task->fixed[index * task->days + day] = DUTY_ANY;
        if (person->pins[day] != DUTY_ANY)
            roster_task_fix(task, index, day, person->pins[day]);
    }
}

static bool may_follow(const Roster *roster, int day, int before, int shift)
{
    const RosterShift *first = &roster->shifts[before];
    const RosterShift *second = &roster->shifts[shift];
    int rest = roster->days[day].shifts[shift].begin - roster->days[day - 1].shifts[before].end;
    if (roster->law == LAW_NONE ? rest < 0 && first->timed && second->timed : rest < DAILY_REST)
        return false;
    if (roster->law == LAW_PL && !roster->flexible_start && second->start < first->start)
        return false;
    return !first->not_followed_by[shift];
}

/* Days share a table until a clock change makes a difference. */
static void list_successions(RosterTask *task)
{
    int size = task->duties * task->duties;
    bool *table = NEW(bool, size);
    for (int day = 0; day < task->days; day++) {
        for (int i = 0; i < size; i++) {
            int before = i / task->duties - 1;
            int duty = i % task->duties - 1;
            table[i] = before < 0 || duty < 0 || may_follow(task->roster, day, before, duty);
        }
        bool same = day > 0 && !memcmp(table, task->follows[day - 1], (size_t)size);
        task->follows[day] = same ? task->follows[day - 1] : CLONE(table, size);
    }
    free(table);
}

static bool same_successors(const RosterTask *task, int a, int b)
{
    for (int day = 0; day < task->days; day++) {
        const bool *table = task->follows[day];
        if ((day == 0 || table != task->follows[day - 1]) &&
            memcmp(table + (a + 1) * task->duties, table + (b + 1) * task->duties,
                   (size_t)task->duties) != 0)
            return false;
    }
    return true;
}

static void note_weight(RosterTask *task, long weight)
{
    task->dearest = MAX(task->dearest, weight);
    if (weight > 0 && (!task->cheapest || weight < task->cheapest))
        task->cheapest = weight;
}

static void note_weights(RosterTask *task)
{
    const Roster *roster = task->roster;
    for (int i = 0; i < roster->need_count; i++) {
        note_weight(task, roster->needs[i].short_cost);
        note_weight(task, roster->needs[i].spare_cost);
    }
    for (int person = 0; person < task->people; person++)
        for (int i = 0; i < roster->staff[person].wish_count; i++)
            note_weight(task, roster->staff[person].wishes[i].cost);
    note_weight(task, roster->law == LAW_PL ? roster->weights.hours * FULL_DAY / 60 : 0);
    note_weight(task, roster->weights.fairness);
    note_weight(task, roster->weights.lone_days);
    note_weight(task, roster->weights.changes);
    note_weight(task, !task->dearest);
}

void roster_task_init(RosterTask *task, const Roster *roster)
{
    int days = roster->day_count;
    int duties = roster->shift_count + 1;
    *task = (RosterTask){.roster = roster,
                         .people = roster->staff_count,
                         .days = days,
                         .duties = duties,
                         .prices = NEW(long, (size_t)roster->staff_count *days *duties),
                         .fixed = NEW(Duty, roster->staff_count * days),
                         .burdens = NEW(uint8_t, days * duties),
                         .follows = NEW(bool *, days),
                         .family = NEW(int, duties),
                         .needs_judge = roster->law != LAW_NONE};
    for (int person = 0; person < task->people; person++)
        price_line(task, person);
    for (int i = 0; i < days * duties; i++)
        for (int burden = 0; burden < BURDEN_COUNT; burden++)
            if (roster_is_burden(roster, (Burden)burden, i / duties, (Duty)(i % duties - 1)))
                task->burdens[i] |= 1U << burden;
    list_successions(task);
    for (int shift = 0; shift < roster->shift_count; shift++) {
        while (!same_successors(task, task->family[shift], shift))
            task->family[shift]++;
        /* With a clock change, such a shift could run into one that starts two days later. */
        const RosterShift *type = &roster->shifts[shift];
        task->needs_judge |= type->start + type->minutes > 2 * DAY_MINUTES - 120;
    }
    const Weights *weights = &roster->weights;
    task->linear = !task->needs_judge && !weights->fairness && !weights->long_runs &&
                   !weights->lone_days && !weights->changes;
    note_weights(task);
}

void roster_task_free(RosterTask *task)
{
    for (int day = task->days - 1; day >= 0; day--)
        if (day == 0 || task->follows[day] != task->follows[day - 1])
            free(task->follows[day]);
    free(task->follows);
    free(task->prices);
    free(task->fixed);
    free(task->burdens);
    free(task->family);
    free(task->is_new);
    free(task->floors);
}
