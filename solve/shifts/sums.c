/*
 * Branching on one pattern's count achieves little, because the next start takes its place at no
 * cost, and so does another type of the same price. So the sums that settle the cost come first:
 * the staff; the steps by which their prices exceed the lowest; the people at each price. After
 * them come the running sums: the people of a type who have started by some period.
 */
#include "solve/shifts/sums.h"

enum {
    MAX_PRICES = 32,
    ORDERLY_DEPTH = 16,
    MAX_STEPS = 100, /* a sum with larger weights is whole almost anywhere */
};

static int type_count(const Sums *sums)
{
    return sums->relaxation->task->shifts->type_count;
}

static double *next_row(const Sums *sums)
{
    return sums->weights + (long)sums->count * type_count(sums);
}

static void add_steps(Sums *sums, const double *prices)
{
    double lowest = INFINITY;
    double highest = 0;
    for (int i = 0; i < type_count(sums); i++) {
        lowest = fmin(lowest, prices[i]);
        highest = fmax(highest, prices[i]);
    }
    long step = 0;
    for (int i = 0; i < type_count(sums); i++)
        step = common_divisor(lround(prices[i] - lowest), step);
    if (!step || highest - lowest > (double)step * MAX_STEPS)
        return;
    for (int i = 0; i < type_count(sums); i++)
        next_row(sums)[i] = (prices[i] - lowest) / (double)step;
    sums->count++;
}

static void add_price_groups(Sums *sums, const double *prices)
{
    for (int type = 0; type < type_count(sums) && sums->count < MAX_PRICES; type++) {
        int first = 0;
        while (prices[first] != prices[type])
            first++;
        if (first < type)
            continue;
        for (int i = 0; i < type_count(sums); i++)
            next_row(sums)[i] = prices[i] == prices[type];
        sums->count++;
    }
}

Sums sums_new(const Relaxation *relaxation)
{
    const Shifts *shifts = relaxation->task->shifts;
    const Goal *goal = &relaxation->task->goals[relaxation->task->objective];
    Sums sums = {.relaxation = relaxation, .weights = NEW(double, MAX_PRICES * shifts->type_count)};
    double *prices = NEW(double, shifts->type_count);
    /* A type without patterns has nobody on it, and may borrow any price. */
    for (int i = 0; shifts->pattern_count && i < shifts->type_count; i++)
        prices[i] = goal->prices[MIN(shifts->types[i].first_pattern, shifts->pattern_count - 1)];
    for (int i = 0; i < shifts->type_count; i++)
        sums.weights[i] = 1;
    sums.count++;
    if (goal->whole)
        add_steps(&sums, prices);
    add_price_groups(&sums, prices);
    free(prices);
    return sums;
}

void sums_free(Sums *sums)
{
    free(sums->weights);
}

static double fraction_of(Sum sum)
{
    return fabs(sum.value - round(sum.value));
}

static bool choose_total(const Sums *sums, int depth, Sum *chosen)
{
    const Relaxation *relaxation = sums->relaxation;
    /* Deep down they take turns, or two cheap sums could push each other up without end. */
    int first = depth > ORDERLY_DEPTH ? depth / 2 : 0;
    for (int turn = 0; turn < sums->count; turn++) {
        int k = (first + turn) % sums->count;
        *chosen = (Sum){.first = relaxation->pattern_count,
                        .end = relaxation->pattern_count + type_count(sums),
                        .weights = sums->weights + (long)k * type_count(sums)};
        for (int i = 0; i < type_count(sums); i++)
            chosen->value += chosen->weights[i] * lp_value(relaxation->lp, chosen->first + i);
        if (fraction_of(*chosen) > 10 * WHOLE_TOLERANCE)
            return true;
    }
    return false;
}

bool sums_choose(const Sums *sums, int depth, Sum *chosen)
{
    const Relaxation *relaxation = sums->relaxation;
    const Shifts *shifts = relaxation->task->shifts;
    if (choose_total(sums, depth, chosen))
        return true;
    double best = 0;
    for (int type = 0; type < shifts->type_count; type++) {
        Sum sum = {.first = relaxation->type_first[type]};
        for (sum.end = sum.first + 1; sum.end <= relaxation->type_first[type + 1]; sum.end++) {
            sum.value += lp_value(relaxation->lp, sum.end - 1);
            double merit = fraction_of(sum) + (shifts->types[type].stretch_count > 1);
            if (fraction_of(sum) > WHOLE_TOLERANCE && merit > best + WHOLE_TOLERANCE / 2) {
                *chosen = sum;
                best = merit;
            }
        }
    }
    return best > 0;
}
