/*
 * The periods are swept in order. One that is short gets people on the pattern that covers the most
 * short periods for its price.
 */
#include "solve/shifts/mend.h"

enum {
    WORK_BETWEEN_CHECKS = 200000
};

typedef struct Mender {
    const Task *task;
    const Shifts *shifts;
    long *plan;
    long *spare;       /* for each period; below 0 where it is short */
    long *people;      /* for each type */
    int *short_before; /* a running count of the short periods around the one in hand */
    long work;
    bool stopped;
} Mender;

typedef struct Choice {
    int pattern;
    double price; /* for each short period covered */
} Choice;

static bool should_stop(Mender *mender)
{
    if (mender->work > WORK_BETWEEN_CHECKS) {
        mender->work = 0;
        mender->stopped = run_should_stop(mender->task->run);
    }
    return mender->stopped;
}

/* For a period less than one lap out of range. */
static int wrap(const Shifts *shifts, int period)
{
    if (period < 0)
        return period + shifts->period_count;
    return period < shifts->period_count ? period : period - shifts->period_count;
}

static void add_people(Mender *mender, int pattern, long count)
{
    const Pattern *at = &mender->shifts->patterns[pattern];
    const ShiftType *type = &mender->shifts->types[at->type];
    mender->plan[pattern] += count;
    mender->people[at->type] += count;
    mender->work += type->worked;
    for (int k = 0; k < type->stretch_count; k++)
        for (int i = 0; i < type->stretches[k].length; i++)
            mender->spare[wrap(mender->shifts, at->start + type->stretches[k].offset + i)] += count;
}

static void keep_limits(Mender *mender, int index)
{
    const ShiftType *type = &mender->shifts->types[index];
    long *plan = mender->plan + type->first_pattern;
    long people = task_people(mender->task, index, mender->plan);
    for (int i = type->pattern_count - 1; i >= 0; i--) {
        long change = 0;
        if (people < type->min)
            change = (type->min - people) / (i + 1);
        else if (type->max >= 0 && people > type->max)
            change = -MIN(plan[i], people - type->max);
        plan[i] += change;
        people += change;
    }
    mender->people[index] = people;
}

static long room_in(const Mender *mender, int type, long wanted)
{
    long max = mender->shifts->types[type].max;
    return max < 0 ? wanted : MIN(wanted, max - mender->people[type]);
}

static void consider_type(Mender *mender, int index, int period, Choice *best)
{
    const Shifts *shifts = mender->shifts;
    const ShiftType *type = &shifts->types[index];
    int *before = mender->short_before;
    for (int i = 0; i < 2 * type->span; i++)
        before[i + 1] = before[i] + (mender->spare[wrap(shifts, period - type->span + i)] < 0);
    mender->work += (long)type->span * type->stretch_count;
    for (const Stretch *in = type->stretches; in < type->stretches + type->stretch_count; in++) {
        for (int offset = in->offset; offset < in->offset + in->length; offset++) {
            int covered = 0;
            for (int k = 0; k < type->stretch_count; k++) {
                int from = type->span - offset + type->stretches[k].offset;
                covered += before[from + type->stretches[k].length] - before[from];
            }
            double price = shifts_price(shifts, type->first_pattern) / covered;
            if (best->pattern >= 0 && price >= best->price)
                continue;
            int pattern = shifts_find_pattern(shifts, index, wrap(shifts, period - offset));
            if (pattern >= 0)
                *best = (Choice){.pattern = pattern, .price = price};
        }
    }
}

static void fill_period(Mender *mender, int period)
{
    const Shifts *shifts = mender->shifts;
    while (mender->spare[period] < 0 && !should_stop(mender)) {
        Choice best = {.pattern = -1};
        for (int i = 0; i < shifts->type_count; i++)
            if (shifts->types[i].pattern_count && room_in(mender, i, 1) > 0)
                consider_type(mender, i, period, &best);
        if (best.pattern < 0)
            return;
        add_people(mender, best.pattern,
                   room_in(mender, shifts->patterns[best.pattern].type, -mender->spare[period]));
    }
}

static void trim_pattern(Mender *mender, int pattern)
{
    const Pattern *at = &mender->shifts->patterns[pattern];
    const ShiftType *type = &mender->shifts->types[at->type];
    long idle = MIN(mender->plan[pattern], mender->people[at->type] - type->min);
    mender->work += type->worked;
    for (int k = 0; k < type->stretch_count; k++) {
        int from = at->start + type->stretches[k].offset;
        for (int i = 0; idle > 0 && i < type->stretches[k].length; i++)
            idle = MIN(idle, mender->spare[wrap(mender->shifts, from + i)]);
    }
    if (idle > 0)
        add_people(mender, pattern, -idle);
}

static void trim(Mender *mender)
{
    for (int i = mender->shifts->pattern_count - 1; i >= 0 && !should_stop(mender); i--)
        if (mender->plan[i])
            trim_pattern(mender, i);
}

void mend_plan(const Task *task, long *plan)
{
    const Shifts *shifts = task->shifts;
    Mender mender = {.task = task,
                     .shifts = shifts,
                     .plan = plan,
                     .spare = NEW(long, shifts->period_count),
                     .people = NEW(long, shifts->type_count),
                     .short_before = NEW(int, 2 * shifts->period_count + 1)};
    for (int i = 0; i < shifts->type_count; i++)
        keep_limits(&mender, i);
    shifts_count_cover(shifts, plan, mender.spare);
    for (int i = 0; i < shifts->period_count; i++)
        mender.spare[i] -= task->needs[i];
    for (int i = 0; i < shifts->period_count; i++)
        fill_period(&mender, i);
    trim(&mender);
    free(mender.spare);
    free(mender.people);
    free(mender.short_before);
}
