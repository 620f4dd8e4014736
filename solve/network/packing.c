#include "solve/network/packing.h"

#include <math.h>
#include <string.h>

static Ticks common_divisor(Ticks a, Ticks b)
{
    while (b) {
        Ticks rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

long activity_need(const Activity *activity, int resource, int units)
{
    long need = activity->crew == resource ? units : 0;
    for (int i = 0; i < activity->use_count; i++)
        if (activity->uses[i].resource == resource)
            need += activity->uses[i].amount;
    return activity->time ? need : 0;
}

static void measure_time(Packing *packing)
{
    const Network *network = packing->network;
    Ticks grain = network->has_crews;
    Ticks total = 0;
    Ticks last_release = 0;
    for (int i = 0; i < packing->count; i++) {
        const Activity *activity = &network->activities[i];
        grain = common_divisor(common_divisor(activity->time, grain), activity->release);
        total += activity_time(activity, activity->min_units);
        last_release = MAX(last_release, activity->release);
    }
    for (int i = 0; i < network->arc_count; i++) {
        grain = common_divisor(labs(network->arcs[i].lag), grain);
        total += MAX(0, network->arcs[i].lag);
    }
    packing->grain = MAX(1, grain);
    packing->horizon = (total + last_release) / packing->grain;
    packing->reversible = network->goal == GOAL_MAKESPAN && !last_release;
    for (int i = 0; i < packing->count; i++)
        packing->releases[i] = network->activities[i].release / packing->grain;
}

static void lay_lanes(Packing *packing)
{
    const Network *network = packing->network;
    long *demand = NEW(long, network->resource_count);
    for (int i = 0; i < packing->count; i++) {
        const Activity *activity = &network->activities[i];
        for (int use = 0; activity->time && use < activity->use_count; use++)
            demand[activity->uses[use].resource] += activity->uses[use].amount;
        if (activity->crew >= 0)
            demand[activity->crew] += activity->max_units;
    }
    int shift = 64;
    for (int i = 0; i < network->resource_count; i++) {
        long capacity = network->resources[i].capacity;
        packing->lanes[i].word = -1;
        if (demand[i] <= capacity)
            continue;
        int bits = 64 - __builtin_clzll((uint64_t)capacity | 1);
        if (shift + bits >= 64) {
            packing->words++;
            shift = 0;
        }
        int word = packing->words - 1;
        packing->lanes[i] = (Lane){.word = word, .shift = shift};
        packing->guards[word] |= UINT64_C(1) << (shift + bits);
        packing->idle[word] |= packing->guards[word] | (uint64_t)capacity << shift;
        shift += bits + 1;
    }
    free(demand);
}

void packing_init(Packing *packing, const Network *network)
{
    int count = network->activity_count;
    *packing = (Packing){.network = network,
                         .count = count,
                         .releases = NEW(Ticks, count),
                         .most_units = NEW(int, count),
                         .lanes = NEW(Lane, network->resource_count),
                         .guards = NEW(uint64_t, network->resource_count + 1),
                         .idle = NEW(uint64_t, network->resource_count + 1)};
    for (int i = 0; i < count; i++) {
        const Activity *activity = &network->activities[i];
        if (activity->crew < 0)
            continue;
        long room = network->resources[activity->crew].capacity -
                    activity_need(activity, activity->crew, 0);
        packing->most_units[i] = (int)CLAMP(room, activity->min_units, activity->max_units);
    }
    measure_time(packing);
    lay_lanes(packing);
}

void packing_free(Packing *packing)
{
    free(packing->releases);
    free(packing->most_units);
    free(packing->lanes);
    free(packing->guards);
    free(packing->idle);
}

static double tardiness(const Packing *packing, const Ticks *finishes)
{
    const Network *network = packing->network;
    double value = 0;
    for (int i = 0; i < network->product_count; i++) {
        const Product *product = &network->products[i];
        if (product->due == NO_TIME)
            continue;
        Ticks late = MAX(0, (finishes[i] * packing->grain) - product->due);
        double cost = product->weight * network_units(network, late);
        value = network->goal == GOAL_MAX_TARDINESS ? fmax(value, cost) : value + cost;
    }
    return value;
}

Score packing_lengthen(const Packing *packing, Score bound, Ticks length)
{
    const Network *network = packing->network;
    Ticks end = length * packing->grain;
    if (network->deadline != NO_TIME)
        bound.overrun = MAX(bound.overrun, end - network->deadline);
    if (network->goal == GOAL_MAKESPAN)
        bound.value = MAX(bound.value, network_units(network, end));
    return bound;
}

Score packing_score(const Packing *packing, const Ticks *starts, const Ticks *times,
                    Ticks *finishes)
{
    const Network *network = packing->network;
    Ticks end = 0;
    for (int i = 0; i < packing->count; i++)
        end = MAX(end, starts[i] + times[i]);
    Score score = packing_lengthen(packing, (Score){0}, end);
    if (network->goal == GOAL_MAKESPAN)
        return score;
    memset(finishes, 0, (size_t)network->product_count * sizeof *finishes);
    for (int i = 0; i < packing->count; i++) {
        int product = network->activities[i].product;
        if (product >= 0)
            finishes[product] = MAX(finishes[product], starts[i] + times[i]);
    }
    return (Score){score.overrun, tardiness(packing, finishes)};
}

void mode_init(Mode *mode, const Packing *packing)
{
    const Network *network = packing->network;
    *mode = (Mode){.times = NEW(Ticks, packing->count),
                   .needs = NEW(uint64_t, ((long)packing->count * packing->words) + 1),
                   .waits = {NEW(Wait, network->arc_count), NEW(Wait, network->arc_count)},
                   .from = {network->in_from, network->out_from}};
    mode_set(mode, packing, packing->most_units);
}

static void add_need(uint64_t *need, Lane lane, long amount)
{
    if (lane.word >= 0)
        need[lane.word] += (uint64_t)amount << lane.shift;
}

void mode_set(Mode *mode, const Packing *packing, const int *units)
{
    const Network *network = packing->network;
    Ticks *times = mode->times;
    for (int i = 0; i < packing->count; i++) {
        const Activity *activity = &network->activities[i];
        uint64_t *need = mode->needs + ((ptrdiff_t)i * packing->words);
        times[i] = activity_time(activity, units[i]) / packing->grain;
        memset(need, 0, (size_t)packing->words * sizeof *need);
        for (int use = 0; times[i] && use < activity->use_count; use++)
            add_need(need, packing->lanes[activity->uses[use].resource],
                     activity->uses[use].amount);
        if (times[i] && activity->crew >= 0)
            add_need(need, packing->lanes[activity->crew], units[i]);
    }
    for (int i = 0; i < network->arc_count; i++) {
        int index = network->in_arcs[i];
        Arc arc = network->arcs[index];
        arc.lag /= packing->grain;
        Ticks distance = arc_distance(&arc, times[arc.from], times[arc.to]);
        mode->waits[FORWARD][i] = (Wait){arc.from, distance};
        mode->waits[BACKWARD][index] = (Wait){arc.to, distance + times[arc.to] - times[arc.from]};
    }
}

void mode_free(Mode *mode)
{
    free(mode->times);
    free(mode->needs);
    free(mode->waits[FORWARD]);
    free(mode->waits[BACKWARD]);
}
