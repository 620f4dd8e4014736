/*
 * An activity's head must pass before it starts, and its tail after it ends. Any set of activities
 * takes its least head, the time a resource needs for their work, and its least tail.
 */
#include "solve/network/bound.h"

#include <math.h>

typedef struct Margins {
    int activity;
    Ticks before;
    Ticks after;
} Margins;

static Ticks shortest(const Packing *packing, int index)
{
    const Activity *activity = &packing->network->activities[index];
    return activity_time(activity, packing->most_units[index]) / packing->grain;
}

static Ticks longest(const Packing *packing, int index)
{
    const Activity *activity = &packing->network->activities[index];
    return activity_time(activity, activity->min_units) / packing->grain;
}

static double least_work(const Packing *packing, int index, int resource)
{
    const Activity *activity = &packing->network->activities[index];
    return ((double)activity_need(activity, resource, 0) * (double)shortest(packing, index)) +
           (activity->crew == resource ? (double)activity->work : 0);
}

Ticks network_work_time(double work, long capacity)
{
    /* A rounding error must not lift it past a whole number. */
    return (Ticks)ceil(work / (double)MAX(1, capacity) * (1 - 1e-11));
}

/* Each arc is taken with the crews that make it shortest. */
static void find_margins(const Packing *packing, Margins *margins)
{
    const Network *network = packing->network;
    for (int i = 0; i < packing->count; i++)
        margins[i] = (Margins){.activity = i, .before = packing->releases[i]};
    for (int place = 0; place < packing->count; place++) {
        int from = network->order[place];
        for (int i = network->out_from[from]; i < network->out_from[from + 1]; i++) {
            Arc arc = network->arcs[i];
            arc.lag /= packing->grain;
            Ticks distance = arc_distance(&arc, shortest(packing, from), longest(packing, arc.to));
            margins[arc.to].before = MAX(margins[arc.to].before, margins[from].before + distance);
        }
    }
    for (int place = packing->count - 1; place >= 0; place--) {
        int from = network->order[place];
        for (int i = network->out_from[from]; i < network->out_from[from + 1]; i++) {
            Arc arc = network->arcs[i];
            arc.lag /= packing->grain;
            Ticks first = longest(packing, from);
            Ticks second = shortest(packing, arc.to);
            Ticks distance = arc_distance(&arc, first, second) + second - first;
            margins[from].after = MAX(margins[from].after, margins[arc.to].after + distance);
        }
    }
}

/* A product ends no sooner than the resource can do its work. */
static void delay_products(const Packing *packing, const Margins *margins, int resource,
                           Ticks *ends)
{
    const Network *network = packing->network;
    double *work = NEW(double, network->product_count);
    Ticks *begins = NEW(Ticks, network->product_count);
    for (int i = 0; i < packing->count; i++) {
        int product = network->activities[i].product;
        double own = product < 0 ? 0 : least_work(packing, i, resource);
        if (own <= 0)
            continue;
        begins[product] =
            work[product] > 0 ? MIN(begins[product], margins[i].before) : margins[i].before;
        work[product] += own;
        /* Only the product's last end is scored, so any of its activities may carry the bound. */
        Ticks time = network_work_time(work[product], network->resources[resource].capacity);
        ends[i] = MAX(ends[i], begins[product] + time);
    }
    free(work);
    free(begins);
}

static int compare_margins(const void *a, const void *b)
{
    Ticks first = ((const Margins *)a)->before;
    Ticks second = ((const Margins *)b)->before;
    return (first < second) - (first > second);
}

/* Tries the sets with the longest heads. The margins are sorted. */
static Ticks sweep(const Packing *packing, const Margins *margins, int resource)
{
    long capacity = packing->network->resources[resource].capacity;
    Ticks length = 0;
    Ticks tail = INT64_MAX;
    double work = 0;
    for (int i = 0; i < packing->count; i++) {
        double own = least_work(packing, margins[i].activity, resource);
        if (own <= 0)
            continue;
        work += own;
        tail = MIN(tail, margins[i].after);
        length = MAX(length, margins[i].before + network_work_time(work, capacity) + tail);
    }
    return length;
}

static Ticks length_by_work(const Packing *packing, Margins *margins, const Run *run)
{
    Ticks length = 0;
    for (int side = 0; side < 2 && packing->words && !run_should_stop(run); side++) {
        qsort(margins, (size_t)packing->count, sizeof *margins, compare_margins);
        for (int i = 0; i < packing->network->resource_count && !run_should_stop(run); i++) {
            Ticks swept = packing->lanes[i].word < 0 ? 0 : sweep(packing, margins, i);
            length = MAX(length, swept);
        }
        for (int i = 0; i < packing->count; i++)
            margins[i] = (Margins){margins[i].activity, margins[i].after, margins[i].before};
    }
    return length;
}

Score network_bound(const Packing *packing, const Run *run)
{
    const Network *network = packing->network;
    Margins *margins = NEW(Margins, packing->count);
    Ticks *ends = NEW(Ticks, packing->count);
    Ticks *no_times = NEW(Ticks, packing->count);
    Ticks *finishes = NEW(Ticks, network->product_count);
    find_margins(packing, margins);
    for (int i = 0; i < packing->count; i++)
        ends[i] = margins[i].before + shortest(packing, i);
    for (int i = 0; network->product_count && i < network->resource_count; i++)
        if (packing->lanes[i].word >= 0 && !run_should_stop(run))
            delay_products(packing, margins, i, ends);
    Score bound = packing_score(packing, ends, no_times, finishes);
    bound = packing_lengthen(packing, bound, length_by_work(packing, margins, run));
    free(margins);
    free(ends);
    free(no_times);
    free(finishes);
    return bound;
}
