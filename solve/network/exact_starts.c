/*
 * Each level starts one more activity, no earlier than the last (Sprecher, 2000). A branch is cut
 * by a bound, if its activity could start sooner, or if the same set of activities has been placed
 * at least as well before (Demeulemeester and Herroelen, 1992). Branches go in order of start, so
 * what a cut relies on has always been searched already.
 */
#include <string.h>

#include "solve/network/bound.h"
#include "solve/network/exact.h"

enum {
    BUCKET_BITS = 16,
    MOST_TRACES = 2000000,
    BOTTLENECKS = 16,
};

typedef uint64_t Set;

/* A placed activity that can still hold something back. */
typedef struct Trace {
    int activity;
    Ticks start;
    Ticks until;
} Trace;

typedef struct Visit {
    Set placed;
    Ticks now;
    int first; /* of its traces */
    int count;
    int next; /* in its bucket, from 1 */
} Visit;

/* A resource, or activities of which no two can run together. */
typedef struct Bottleneck {
    Set users;
    long capacity;
    double needs[EXACT_ACTIVITIES];
} Bottleneck;

typedef struct Tree {
    Proof *proof;
    const Packing *packing;
    const Ticks *times;
    Set all;
    Set before[EXACT_ACTIVITIES];
    Ticks tails[EXACT_ACTIVITIES];
    Ticks spans[EXACT_ACTIVITIES]; /* for how long after its start it holds others back */
    Ticks starts[EXACT_ACTIVITIES];
    Bottleneck bottlenecks[BOTTLENECKS];
    int bottleneck_count;
    uint64_t *spare; /* a row for each step of the present node's load */

    int *buckets;
    Visit *visits;
    int visit_count;
    int visit_capacity;
    Trace *traces;
    int trace_count;
    int trace_capacity;
} Tree;

typedef struct Node {
    Set placed;
    Ticks now;
    int last; /* the place in the network's order of the activity just started */
} Node;

static Set only(int activity)
{
    return UINT64_C(1) << activity;
}

static int first_of(Set set)
{
    return __builtin_ctzll(set);
}

static Ticks end_of(const Tree *tree, int activity)
{
    return tree->starts[activity] + tree->times[activity];
}

static bool is_late(const Tree *tree, int activity)
{
    const Network *network = tree->packing->network;
    int product = network->activities[activity].product;
    return network->goal != GOAL_MAKESPAN && product >= 0 &&
           network->products[product].due != NO_TIME &&
           end_of(tree, activity) * tree->packing->grain > network->products[product].due;
}

static int *bucket_of(const Tree *tree, Set placed)
{
    return &tree->buckets[(placed * UINT64_C(0x9E3779B97F4A7C15)) >> (64 - BUCKET_BITS)];
}

static bool is_dominated(const Tree *tree, Node node)
{
    for (int at = *bucket_of(tree, node.placed); at; at = tree->visits[at - 1].next) {
        const Visit *visit = &tree->visits[at - 1];
        bool as_good = visit->placed == node.placed && visit->now <= node.now;
        for (int i = 0; as_good && i < visit->count; i++) {
            const Trace *trace = &tree->traces[visit->first + i];
            as_good = trace->until <= node.now || trace->start <= tree->starts[trace->activity];
        }
        if (as_good)
            return true;
    }
    return false;
}

static void remember(Tree *tree, Node node)
{
    if (tree->trace_count + tree->visit_count > MOST_TRACES)
        return;
    int *bucket = bucket_of(tree, node.placed);
    Visit visit = {node.placed, node.now, .first = tree->trace_count, .next = *bucket};
    RESERVE(tree->traces, tree->trace_capacity, tree->trace_count + EXACT_ACTIVITIES);
    for (Set left = node.placed; left; left &= left - 1) {
        int index = first_of(left);
        Ticks until = is_late(tree, index) ? INT64_MAX : tree->starts[index] + tree->spans[index];
        if (until > node.now)
            tree->traces[tree->trace_count++] = (Trace){index, tree->starts[index], until};
    }
    visit.count = tree->trace_count - visit.first;
    RESERVE(tree->visits, tree->visit_capacity, tree->visit_count + 1);
    tree->visits[tree->visit_count++] = visit;
    *bucket = tree->visit_count;
}

static uint64_t *spare_at(const Tree *tree, int step)
{
    return tree->spare + ((ptrdiff_t)step * tree->packing->words);
}

static void take(const Tree *tree, uint64_t *spare, int activity)
{
    const uint64_t *need = mode_need(&tree->proof->mode, tree->packing, activity);
    for (int word = 0; word < tree->packing->words; word++)
        spare[word] -= need[word];
}

/*
 * From now on the load only falls. Step 0 is the grain before now, and step 1 is now. Returns the
 * last step, at which all is spare.
 */
static int find_steps(const Tree *tree, Node node, Ticks *moments)
{
    size_t size = (size_t)tree->packing->words * sizeof *tree->spare;
    int running[EXACT_ACTIVITIES];
    int count = 0;
    memcpy(spare_at(tree, 0), tree->packing->idle, size);
    for (Set left = node.placed; left; left &= left - 1) {
        int index = first_of(left);
        Ticks end = end_of(tree, index);
        if (tree->starts[index] < node.now && end >= node.now)
            take(tree, spare_at(tree, 0), index);
        if (end <= node.now)
            continue;
        int place = count++;
        for (; place && end_of(tree, running[place - 1]) > end; place--)
            running[place] = running[place - 1];
        running[place] = index;
    }
    memcpy(spare_at(tree, count + 1), tree->packing->idle, size);
    for (int i = count; i > 0; i--) {
        moments[i + 1] = end_of(tree, running[i - 1]);
        memcpy(spare_at(tree, i), spare_at(tree, i + 1), size);
        take(tree, spare_at(tree, i), running[i - 1]);
    }
    moments[1] = node.now;
    return count + 1;
}

/* Gives all that is not placed its earliest start. Returns the places that may come next. */
static Set look_ahead(Tree *tree, Node node)
{
    const Packing *packing = tree->packing;
    const Mode *mode = &tree->proof->mode;
    Ticks moments[EXACT_ACTIVITIES + 2];
    int last_step = find_steps(tree, node, moments);
    Set choices = 0;
    for (int place = 0; place < packing->count; place++) {
        int index = packing->network->order[place];
        if (node.placed & only(index))
            continue;
        const uint64_t *need = mode_need(mode, packing, index);
        Ticks ready = packing->releases[index];
        for (int i = mode->from[FORWARD][index]; i < mode->from[FORWARD][index + 1]; i++) {
            const Wait *wait = &mode->waits[FORWARD][i];
            ready = MAX(ready, tree->starts[wait->other] + wait->distance);
        }
        int step = 1;
        while (step < last_step && !packing_fits(packing, spare_at(tree, step), need))
            step++;
        tree->starts[index] = MAX(ready, moments[step]);
        bool passed_over = tree->starts[index] == node.now &&
                           (place < node.last ||
                            (ready < node.now && packing_fits(packing, spare_at(tree, 0), need)));
        if (!(tree->before[index] & ~node.placed) && !passed_over)
            choices |= only(place);
    }
    return choices;
}

static Ticks length_through(const Tree *tree, const Bottleneck *bottleneck, Node node)
{
    if (!(bottleneck->users & ~node.placed))
        return 0;
    Ticks head = INT64_MAX;
    Ticks tail = INT64_MAX;
    double work = 0;
    for (Set left = bottleneck->users & ~node.placed; left; left &= left - 1) {
        int index = first_of(left);
        head = MIN(head, tree->starts[index]);
        tail = MIN(tail, tree->tails[index]);
        work += bottleneck->needs[index] * (double)tree->times[index];
    }
    for (Set left = bottleneck->users & node.placed; left; left &= left - 1) {
        int index = first_of(left);
        if (end_of(tree, index) > head) {
            tail = MIN(tail, tree->tails[index]);
            work += bottleneck->needs[index] * (double)(end_of(tree, index) - head);
        }
    }
    return head + network_work_time(work, bottleneck->capacity) + tail;
}

/* Offers the schedule if it is whole. Otherwise says whether it could still beat the record. */
static bool is_promising(Tree *tree, Node node)
{
    Proof *proof = tree->proof;
    Score score = packing_score(tree->packing, tree->starts, tree->times, proof->finishes);
    if (node.placed == tree->all)
        network_record_offer(proof->record, score, tree->starts, proof->units);
    for (int i = 0; i < tree->bottleneck_count && score_better(score, proof->record->best); i++)
        score = packing_lengthen(tree->packing, score,
                                 length_through(tree, &tree->bottlenecks[i], node));
    return score_better(score, proof->record->best);
}

static void branch(Tree *tree, Node node)
{
    if (!proof_go_on(tree->proof) || is_dominated(tree, node))
        return;
    const int *order = tree->packing->network->order;
    Set choices = look_ahead(tree, node);
    if (!is_promising(tree, node))
        return;
    Ticks starts[EXACT_ACTIVITIES];
    memcpy(starts, tree->starts, sizeof starts);
    /* Nothing waits while another activity could start and end: that one would go first. */
    for (Ticks limit = INT64_MAX; choices;) {
        int next = first_of(choices);
        for (Set left = choices; left; left &= left - 1)
            if (starts[order[first_of(left)]] < starts[order[next]])
                next = first_of(left);
        int index = order[next];
        if (starts[index] >= limit)
            break;
        limit = MIN(limit, starts[index] + MAX(1, tree->times[index]));
        choices &= ~only(next);
        tree->starts[index] = starts[index];
        branch(tree, (Node){node.placed | only(index), starts[index], next});
    }
    remember(tree, node);
}

/* Also finds, for each activity, those that arcs alone make wait for its end. */
static void follow_arcs(Tree *tree, Set *later)
{
    const Network *network = tree->packing->network;
    for (int place = network->activity_count - 1; place >= 0; place--) {
        int from = network->order[place];
        tree->all |= only(from);
        tree->spans[from] = tree->times[from];
        for (int i = network->out_from[from]; i < network->out_from[from + 1]; i++) {
            Wait wait = tree->proof->mode.waits[BACKWARD][i];
            Ticks distance = wait.distance - tree->times[wait.other] + tree->times[from];
            tree->before[wait.other] |= only(from);
            tree->tails[from] = MAX(tree->tails[from], tree->tails[wait.other] + wait.distance);
            tree->spans[from] = MAX(tree->spans[from], distance);
            if (distance >= tree->times[from])
                later[from] |= only(wait.other) | later[wait.other];
        }
    }
}

static void add_resources(Tree *tree)
{
    const Network *network = tree->packing->network;
    for (int i = 0; i < network->resource_count && tree->bottleneck_count < BOTTLENECKS / 2; i++) {
        if (tree->packing->lanes[i].word < 0)
            continue;
        Bottleneck *bottleneck = &tree->bottlenecks[tree->bottleneck_count++];
        bottleneck->capacity = network->resources[i].capacity;
        for (int user = 0; user < network->activity_count; user++) {
            long need = activity_need(&network->activities[user], i, tree->proof->units[user]);
            bottleneck->needs[user] = (double)need;
            bottleneck->users |= need ? only(user) : 0;
        }
    }
}

/* The activities that cannot run beside this one. */
static Set rivals_of(const Tree *tree, const Set *later, int activity)
{
    const Packing *packing = tree->packing;
    Set rivals = later[activity];
    memcpy(tree->spare, packing->idle, (size_t)packing->words * sizeof *tree->spare);
    take(tree, tree->spare, activity);
    for (int i = 0; i < packing->count; i++)
        if (later[i] & only(activity) ||
            !packing_fits(packing, tree->spare, mode_need(&tree->proof->mode, packing, i)))
            rivals |= only(i);
    return rivals & ~only(activity);
}

static int longest_of(const Tree *tree, Set set)
{
    int longest = first_of(set);
    for (; set; set &= set - 1)
        if (tree->times[first_of(set)] > tree->times[longest])
            longest = first_of(set);
    return longest;
}

/* Each grows greedily from the longest activity that is in none so far. */
static void add_cliques(Tree *tree, const Set *later)
{
    for (Set seeds = tree->all; seeds && tree->bottleneck_count < BOTTLENECKS;) {
        Bottleneck *clique = &tree->bottlenecks[tree->bottleneck_count++];
        clique->capacity = 1;
        for (Set open = tree->all; open;) {
            int index = longest_of(tree, clique->users ? open : seeds);
            clique->users |= only(index);
            clique->needs[index] = 1;
            open &= rivals_of(tree, later, index);
        }
        seeds &= ~clique->users;
    }
}

void proof_by_starts(Proof *proof)
{
    const Packing *packing = &proof->record->packing;
    Tree tree = {.proof = proof,
                 .packing = packing,
                 .times = proof->mode.times,
                 .spare = NEW(uint64_t, ((EXACT_ACTIVITIES + 2) * packing->words) + 1),
                 .buckets = NEW(int, 1 << BUCKET_BITS)};
    RESERVE(tree.visits, tree.visit_capacity, 1);
    RESERVE(tree.traces, tree.trace_capacity, 1);
    Set later[EXACT_ACTIVITIES] = {0};
    follow_arcs(&tree, later);
    add_resources(&tree);
    add_cliques(&tree, later);
    /* Setting up costs as much as some nodes, and each choice of crews pays for it. */
    proof->nodes = network_record_done(proof->record) ? -1 : proof->nodes - packing->count;
    branch(&tree, (Node){0});
    free(tree.spare);
    free(tree.buckets);
    free(tree.visits);
    free(tree.traces);
}
