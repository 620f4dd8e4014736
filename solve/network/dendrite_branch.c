/* From one state to the next: in each unit of time a ready activity starts or waits. */
#include "solve/network/dendrite_parts.h"

#include <math.h>
#include <string.h>

enum {
    MOST_BRANCHES = 1 << 13 /* out of one state */
};

bool dendrite_goes_on(Grower *grower)
{
    if (++grower->work % 64 == 0 && run_should_stop(grower->run))
        grower->stopped = true;
    if (grower->options.arcs && (grower->dendrite->cut || grower->work > grower->options.arcs))
        grower->stopped = true;
    return !grower->stopped;
}

/* Whether its links let it start now. `starting` marks those that do, or is NULL. */
static bool is_ready(const Grower *grower, const int *cells, const bool *starting, int index)
{
    const Network *network = grower->network;
    for (int i = network->in_from[index]; !cells[index] && i < network->in_from[index + 1]; i++) {
        int arc = network->in_arcs[i];
        int from = network->arcs[arc].from;
        if (cells[from] <= 0 && !(starting && starting[from] && !grower->distances[arc]))
            return false;
    }
    return !cells[index];
}

static void hold_successors(const Grower *grower, int *cells, int index, int elapsed)
{
    const Network *network = grower->network;
    for (int i = network->out_from[index]; i < network->out_from[index + 1]; i++) {
        int *cell = &cells[network->arcs[i].to];
        if (*cell <= 0)
            *cell = MIN(*cell, elapsed - grower->distances[i]);
    }
}

/* An activity that takes no time is done as soon as it is ready: it gains nothing by waiting. */
static void pass_dummies(const Grower *grower, int *cells)
{
    const Network *network = grower->network;
    for (int rank = 0; rank < network->activity_count; rank++) {
        int index = network->order[rank];
        if (!network->activities[index].time && is_ready(grower, cells, NULL, index)) {
            cells[index] = DENDRITE_DONE;
            hold_successors(grower, cells, index, 0);
        }
    }
}

static void advance(const Grower *grower, const int *cells)
{
    const Network *network = grower->network;
    for (int i = 0; i < network->activity_count; i++) {
        int cell = cells[i];
        if (cell != DENDRITE_DONE && (cell || grower->starting[i]))
            cell++;
        bool done = cell > 0 && cell >= network->activities[i].time / grower->dendrite->unit;
        grower->next[i] = done ? DENDRITE_DONE : cell;
    }
    for (int i = 0; i < network->activity_count; i++)
        if (grower->starting[i])
            hold_successors(grower, grower->next, i, 1);
    pass_dummies(grower, grower->next);
}

/* What the arc being made costs. A sum of several peaks needs each of them kept in the state. */
static double arc_cost(const Grower *grower, const int *cells)
{
    const Network *network = grower->network;
    double cost = 0;
    for (int i = 0; i < network->resource_count; i++) {
        long load = grower->loads[i];
        int at = network->activity_count + i;
        if (at < grower->dendrite->width) {
            load = MAX(load, -(long)cells[at]);
            grower->next[at] = level_peak_cost(network, i, load) > 0 ? (int)-load : 0;
        }
        cost += grower->facts->summed ? network_units(network, grower->dendrite->unit) *
                                            level_rate(grower->facts, i, load)
                                      : level_peak_cost(network, i, load);
    }
    return cost;
}

static double work_left(const Grower *grower, const int *cells, int resource)
{
    double work = 0;
    for (int i = 0; i < grower->network->activity_count; i++) {
        const Activity *activity = &grower->network->activities[i];
        for (int u = 0; cells[i] != DENDRITE_DONE && u < activity->use_count; u++)
            if (activity->uses[u].resource == resource)
                work += (double)activity->uses[u].amount *
                        (double)(activity->time - MAX(0, cells[i]) * grower->dendrite->unit);
    }
    return work;
}

double dendrite_outlook(const Grower *grower, int layer, const int *cells, double value)
{
    const Network *network = grower->network;
    const LevelFacts *facts = grower->facts;
    Ticks left = network->deadline - layer * grower->dendrite->unit;
    double cost = 0;
    for (int i = 0; left && i < network->resource_count; i++) {
        double mean = work_left(grower, cells, i) / (double)left;
        long load = (long)mean;
        int at = network->activity_count + i;
        if (facts->summed) {
            double low = level_rate(facts, i, load);
            double high = level_rate(facts, i, MIN(load + 1, facts->most[i]));
            cost += network_units(network, left) * (low + (high - low) * (mean - (double)load));
        } else {
            load = MAX((long)ceil(mean), at < grower->dendrite->width ? -(long)cells[at] : 0);
            cost += level_peak_cost(network, i, MAX(load, facts->floors[i]));
        }
    }
    return facts->summed ? value + cost : fmax(value, cost);
}

/* The state of the next layer that has the cells in `next`, made if need be; -1 if it is full. */
static int find_state(Grower *grower)
{
    Dendrite *dendrite = grower->dendrite;
    DendriteLayer *layer = &dendrite->layers[grower->layer + 1];
    size_t size = (size_t)dendrite->width * sizeof(int);
    Random hash = {0};
    for (int i = 0; i < dendrite->width; i++)
        hash.state = hash.state * 1000003 + (unsigned)grower->next[i];
    int slot_count = grower->room * DENDRITE_SLOTS_PER_STATE;
    int slot = random_below(&hash, slot_count);
    for (; grower->slots[slot]; slot = (slot + 1) % slot_count)
        if (memcmp(dendrite_cells(dendrite, grower->layer + 1, grower->slots[slot] - 1),
                   grower->next, size) == 0)
            return grower->slots[slot] - 1;
    if (layer->count == grower->room)
        return -1;
    memcpy(dendrite_cells(dendrite, grower->layer + 1, layer->count), grower->next, size);
    layer->states[layer->count] = (DendriteState){.value = INFINITY};
    grower->ways[grower->layer + 1][layer->count] = (Ways){0};
    grower->slots[slot] = ++layer->count;
    return layer->count - 1;
}

static double extend(const Grower *grower, double value, double cost)
{
    return grower->facts->summed ? value + cost : fmax(value, cost);
}

static void add_ways(const Grower *grower, Ways *ways, const Ways *before, double cost)
{
    ways->paths += before->paths;
    for (int rank = 0; rank < before->count; rank++) {
        Way way = {extend(grower, before->best[rank].value, cost), grower->state, rank};
        if (ways->count == DENDRITE_PLANS && way.value >= ways->best[DENDRITE_PLANS - 1].value)
            return;
        ways->count = MIN(ways->count + 1, DENDRITE_PLANS);
        int at = ways->count - 1;
        for (; at > 0 && ways->best[at - 1].value > way.value; at--)
            ways->best[at] = ways->best[at - 1];
        ways->best[at] = way;
    }
}

static void add_arc(Grower *grower, const int *cells)
{
    DendriteLayer *layer = &grower->dendrite->layers[grower->layer + 1];
    const Ways *before = &grower->ways[grower->layer][grower->state];
    advance(grower, cells);
    double cost = arc_cost(grower, cells);
    double value = extend(grower, before->best[0].value, cost);
    if (grower->options.capped && grower->facts->claim.bounded &&
        dendrite_outlook(grower, grower->layer + 1, grower->next, value) >= grower->options.ceiling)
        return;
    int index = find_state(grower);
    if (index < 0) {
        grower->dendrite->cut = true;
        grower->branches = MOST_BRANCHES;
        return;
    }
    DendriteState *state = &layer->states[index];
    layer->arcs++;
    state->arcs++;
    add_ways(grower, &grower->ways[grower->layer + 1][index], before, cost);
    if (value < state->value) {
        *state = (DendriteState){.value = value, .parent = grower->state, .arcs = state->arcs};
        for (int i = 0; i < grower->network->resource_count; i++)
            state->load += grower->loads[i];
    }
}

/* Says whether the hard capacities then hold. */
static bool add_uses(Grower *grower, int index, int sign)
{
    const Activity *activity = &grower->network->activities[index];
    bool fits = true;
    for (int i = 0; activity->time && i < activity->use_count; i++) {
        const Use *use = &activity->uses[i];
        grower->loads[use->resource] += sign * use->amount;
        fits &= grower->loads[use->resource] <= level_limit(grower->network, use->resource);
    }
    return fits;
}

/* Tries both choices for every ready activity from this rank of the network's order on. */
static void choose(Grower *grower, const int *cells, int rank)
{
    const Network *network = grower->network;
    grower->dendrite->cut |= ++grower->branches > MOST_BRANCHES;
    if (!dendrite_goes_on(grower) || grower->branches > MOST_BRANCHES)
        return;
    while (rank < network->activity_count &&
           !is_ready(grower, cells, grower->starting, network->order[rank]))
        rank++;
    if (rank == network->activity_count) {
        add_arc(grower, cells);
        return;
    }
    int index = network->order[rank];
    grower->starting[index] = true;
    if (add_uses(grower, index, 1))
        choose(grower, cells, rank + 1);
    add_uses(grower, index, -1);
    grower->starting[index] = false;
    if (network->activities[index].time &&
        grower->layer * grower->dendrite->unit < grower->latest[index])
        choose(grower, cells, rank + 1);
}

void dendrite_branch(Grower *grower, int layer, int state)
{
    const Network *network = grower->network;
    const int *cells = dendrite_cells(grower->dendrite, layer, state);
    grower->layer = layer;
    grower->state = state;
    grower->branches = 0;
    memset(grower->loads, 0, (size_t)network->resource_count * sizeof *grower->loads);
    for (int i = 0; i < network->activity_count; i++)
        if (cells[i] > 0 && cells[i] != DENDRITE_DONE)
            add_uses(grower, i, 1);
    choose(grower, cells, 0);
}

void dendrite_plant(Grower *grower)
{
    const Network *network = grower->network;
    DendriteLayer *layer = grower->dendrite->layers;
    Ticks *earliest = NEW(Ticks, network->activity_count);
    network_earliest(network, NULL, earliest);
    *layer = (DendriteLayer){
        .states = NEW(DendriteState, 1), .count = 1, .cells = NEW(int, grower->dendrite->width)};
    for (int i = 0; i < network->activity_count; i++)
        layer->cells[i] = (int)-(earliest[i] / grower->dendrite->unit);
    pass_dummies(grower, layer->cells);
    grower->ways[0] = NEW(Ways, 1);
    *grower->ways[0] = (Ways){.count = 1, .paths = 1};
    free(earliest);
}
