/*
 * The goals, in order: the shortfall; the objective; the people on shifts that cost nothing, of
 * whom the preferences would otherwise want no end; the preferences; and the cost, if the objective
 * is staff. Prices are counted in their greatest common unit, so that bounds can be rounded up.
 */
#include "solve/shifts/task.h"

#include <limits.h>
#include <math.h>
#include <string.h>

enum {
    MAX_WHOLE_SIZE = 60000, /* patterns and periods */
    MAX_DECIMALS = 6,
    FINE_UNITS = 10000000,  /* in the largest price, if the prices have no common unit */
    MAX_UNITS = 1000000000, /* in one price; past it, a unit is lost in the simplex's tolerances */
};

Task task_new(Run *run)
{
    const Shifts *shifts = run->data;
    Task task = {.run = run,
                 .shifts = shifts,
                 .needs = NEW(long, shifts->period_count),
                 .work_limit = LONG_MAX};
    for (int i = 0; i < shifts->period_count; i++)
        task.needs[i] = shifts->periods[i].reachable ? shifts->periods[i].need : 0;
    return task;
}

void task_free(Task *task)
{
    for (int i = 0; i < task->goal_count; i++)
        free(task->goals[i].prices);
    free(task->needs);
}

long common_divisor(long a, long b)
{
    while (b) {
        long rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* The greatest short decimal that divides every price, or 0. */
static double common_unit(const double *prices, int count, double largest)
{
    double scale = 1;
    for (int decimals = 0; decimals <= MAX_DECIMALS && largest * scale < 1e15; decimals++) {
        long divisor = 0;
        int i = 0;
        for (; i < count; i++) {
            double scaled = fabs(prices[i]) * scale;
            if (fabs(scaled - round(scaled)) > 1e-13 * scaled)
                break;
            divisor = common_divisor(lround(scaled), divisor);
        }
        if (i == count)
            return (double)MAX(divisor, 1) / scale;
        scale *= 10;
    }
    return 0;
}

/* Takes over the prices. */
static void add_goal(Task *task, double *prices)
{
    int count = task->shifts->pattern_count;
    double largest = 0;
    for (int i = 0; i < count; i++)
        largest = fmax(largest, fabs(prices[i]));
    double unit = common_unit(prices, count, largest);
    bool whole = unit > 0 && largest / unit <= MAX_UNITS;
    if (!whole)
        unit = largest / FINE_UNITS;
    for (int i = 0; i < count; i++)
        prices[i] = whole ? round(prices[i] / unit) : prices[i] / unit;
    task->goals[task->goal_count++] = (Goal){
        .prices = prices, .unit = unit, .scale = 1 / fmax(1, largest / unit / 100), .whole = whole};
}

static double is_free(const Shifts *shifts, int pattern)
{
    return shifts_price(shifts, pattern) == 0;
}

static double cost_of(const Shifts *shifts, int pattern)
{
    return shifts->types[shifts->patterns[pattern].type].cost;
}

static double *list_prices(const Shifts *shifts, double (*price)(const Shifts *, int))
{
    double *prices = NEW(double, shifts->pattern_count);
    for (int i = 0; i < shifts->pattern_count; i++)
        prices[i] = price(shifts, i);
    return prices;
}

/* Less the weight of the periods that each pattern has off; NULL if no period has a weight. */
static double *list_preferences(const Shifts *shifts)
{
    int periods = shifts->period_count;
    Amount *before = NEW(Amount, 2 * periods + 1);
    for (int i = 0; i < 2 * periods; i++)
        before[i + 1] = before[i] + shifts->periods[i % periods].prefer_off;
    double *prices = before[periods] > 0 ? NEW(double, shifts->pattern_count) : NULL;
    for (int i = 0; prices && i < shifts->pattern_count; i++) {
        const ShiftType *type = &shifts->types[shifts->patterns[i].type];
        Amount off = before[periods];
        for (int k = 0; k < type->stretch_count; k++) {
            int from = shifts->patterns[i].start + type->stretches[k].offset;
            off -= before[from + type->stretches[k].length] - before[from];
        }
        prices[i] = off > 1e-15L * before[periods] ? (double)-off : 0;
    }
    free(before);
    return prices;
}

void task_set_goals(Task *task, bool may_fall_short)
{
    const Shifts *shifts = task->shifts;
    if (may_fall_short)
        task->goals[task->goal_count++] = (Goal){.unit = 1, .scale = 1, .whole = true};
    task->objective = task->goal_count;
    add_goal(task, list_prices(shifts, shifts_price));
    for (int i = 0; i < shifts->pattern_count; i++)
        task->has_free_type |= shifts_price(shifts, i) == 0;
    if (task->has_free_type)
        add_goal(task, list_prices(shifts, is_free));
    task->preference = task->goal_count;
    double *preferences = list_preferences(shifts);
    if (preferences)
        add_goal(task, preferences);
    if (shifts->least_staff && shifts->type_count > 1)
        add_goal(task, list_prices(shifts, cost_of));
}

bool task_should_stop(const Task *task)
{
    long iterations = task->run->options.iterations;
    return task->failed || task->work >= task->work_limit ||
           (iterations && task->solves >= iterations) || run_should_stop(task->run);
}

bool task_fits_whole(const Task *task)
{
    return task->shifts->pattern_count + task->shifts->period_count <= MAX_WHOLE_SIZE;
}

long task_shortfall(const Task *task, const long *plan)
{
    long *staffed = NEW(long, task->shifts->period_count);
    shifts_count_cover(task->shifts, plan, staffed);
    long shortfall = 0;
    for (int i = 0; i < task->shifts->period_count; i++)
        shortfall += MAX(0, task->needs[i] - staffed[i]);
    free(staffed);
    return shortfall;
}

Amount task_value(const Task *task, int goal, const long *plan)
{
    const double *prices = task->goals[goal].prices;
    if (!prices)
        return task_shortfall(task, plan);
    Amount value = 0;
    for (int i = 0; i < task->shifts->pattern_count; i++)
        if (plan[i])
            value += (Amount)prices[i] * plan[i];
    return value;
}

int task_first_difference(const Task *task, const long *a, const long *b)
{
    for (int i = 0; i < task->goal_count; i++) {
        Amount of_a = task_value(task, i, a);
        Amount of_b = task_value(task, i, b);
        if (goal_below(&task->goals[i], of_a, of_b) || goal_below(&task->goals[i], of_b, of_a))
            return i;
    }
    return task->goal_count;
}

bool task_better(const Task *task, const long *a, const long *b)
{
    int goal = task_first_difference(task, a, b);
    return goal < task->goal_count && task_value(task, goal, a) < task_value(task, goal, b);
}

long task_people(const Task *task, int type, const long *plan)
{
    const ShiftType *shift = &task->shifts->types[type];
    long people = 0;
    for (int i = 0; i < shift->pattern_count; i++)
        people += plan[shift->first_pattern + i];
    return people;
}

bool task_keeps_limits(const Task *task, const long *plan)
{
    for (int i = 0; i < task->shifts->type_count; i++) {
        const ShiftType *type = &task->shifts->types[i];
        long people = task_people(task, i, plan);
        if (type->pattern_count && (people < type->min || (type->max >= 0 && people > type->max)))
            return false;
    }
    return true;
}

void task_copy(const Task *task, long *to, const long *from)
{
    memmove(to, from, (size_t)task->shifts->pattern_count * sizeof *to);
}

ShiftsAnswer *task_answer(const Task *task, const long *plan)
{
    ShiftsAnswer *answer = shifts_answer_new(task->shifts);
    task_copy(task, answer->counts, plan);
    return answer;
}

bool goal_below(const Goal *goal, Amount a, Amount b)
{
    return a < b - (goal->whole ? 0.5L : 1e-3L);
}

Amount goal_round_up(const Goal *goal, Amount bound)
{
    return goal->whole ? ceill(bound - 1e-3L) : bound;
}
