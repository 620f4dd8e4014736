/*
 * The moves are those of N7 (Zhang, Li, Guan and Rao, 2007) on one critical chain: a node goes to
 * either end of its block, or an end goes inside. A critical node may also go into a gap on another
 * machine (Mastrolilli and Gambardella, 2000). A move is valued by the longest chain through the
 * nodes that it shifts (Balas and Vazacopoulos, 1998), which takes constant time here, because the
 * stretch that is jumped grows by one node from each move to the next. Two nodes that a move has
 * swapped may not swap back for a few steps.
 */
#include "solve/shop/tabu_moves.h"

enum {
    BAN_BITS = 15,
    LEAST_BAN = 4, /* in steps */
    BAN_SPREAD = 7,
    LEAST_MACHINE_BAN = 6,
    MACHINE_BAN_SPREAD = 12,
    MAX_TRANSFERS = 100, /* about so many nodes of a chain try other machines in one step */
    MAX_JUMP = 200,      /* nodes: to check and to ban a jump takes time for each */
    LONGEST_BAN = 1000,
    FULL_THRIFT = 8,
};

typedef enum MoveKind {
    MOVE_LATER,
    MOVE_EARLIER,
    MOVE_ACROSS,
} MoveKind;

typedef struct Move {
    MoveKind kind;
    int node;
    int target; /* it goes right after this */
} Move;

typedef struct Choice {
    Walk *walk;
    Move best;
    Ticks estimate;
    int ties;
    Move fallback; /* drawn from the forbidden moves */
    int forbidden;
} Choice;

/* The longest chains over neighbours on a machine, by where they come in and go out. */
typedef struct Stretch {
    Ticks time;    /* in and out by the machine */
    Ticks end;     /* in by a route, out by the machine */
    Ticks tail;    /* in by the machine, out by a route */
    Ticks through; /* in and out by routes */
} Stretch;

void tabu_walk_init(Walk *walk, const Shop *shop, Random random)
{
    *walk = (Walk){.random = random,
                   .banned_until = NEW(long, 1 << BAN_BITS),
                   .chain = NEW(int, shop->task_count),
                   .cursors = NEW(int, shop->machine_count)};
    tabu_graph_init(&walk->graph, shop);
}

void tabu_walk_free(Walk *walk)
{
    tabu_graph_free(&walk->graph);
    free(walk->banned_until);
    free(walk->chain);
    free(walk->cursors);
}

void tabu_walk_restart(Walk *walk)
{
    walk->step += LONGEST_BAN;
    walk->record = walk->graph.makespan;
    walk->thrift = random_between(&walk->random, 1, FULL_THRIFT);
}

static inline long *ban(const Walk *walk, int first, int second)
{
    uint32_t hash = (uint32_t)first * 0x9E3779B1U + (uint32_t)second * 0x85EBCA6BU;
    return &walk->banned_until[hash >> (32 - BAN_BITS)];
}

/* A node's return to a machine is banned as the pair of it and the machine's ring. */
static bool is_banned(const Walk *walk, Move move)
{
    const Node *nodes = walk->graph.nodes;
    if (move.kind == MOVE_ACROSS)
        return *ban(walk, move.node, walk->graph.count + nodes[move.target].machine) > walk->step;
    if (move.kind == MOVE_LATER) {
        for (int other = move.target; other != move.node; other = nodes[other].before)
            if (*ban(walk, other, move.node) > walk->step)
                return true;
        return false;
    }
    for (int other = nodes[move.target].after; other != move.node; other = nodes[other].after)
        if (*ban(walk, move.node, other) > walk->step)
            return true;
    return false;
}

static void ban_undoing(Walk *walk, Move move)
{
    const Node *nodes = walk->graph.nodes;
    long until = walk->step + LEAST_BAN + random_below(&walk->random, BAN_SPREAD);
    if (move.kind == MOVE_ACROSS)
        *ban(walk, move.node, walk->graph.count + nodes[move.node].machine) =
            walk->step + LEAST_MACHINE_BAN + random_below(&walk->random, MACHINE_BAN_SPREAD);
    else if (move.kind == MOVE_LATER)
        for (int other = move.target; other != move.node; other = nodes[other].before)
            *ban(walk, move.node, other) = until;
    else
        for (int other = nodes[move.target].after; other != move.node; other = nodes[other].after)
            *ban(walk, other, move.node) = until;
}

/* False only if no chain can lead from one node to the other. */
static inline bool may_lead(const Graph *graph, int from, int to)
{
    const Node *a = &graph->nodes[from];
    const Node *b = &graph->nodes[to];
    return from < graph->count && to < graph->count &&
           (from == to ||
            (a->end <= node_start(b) && a->tail - a->time >= b->tail && a->place < b->place));
}

static bool is_safe(const Graph *graph, Move move)
{
    const Node *node = &graph->nodes[move.node];
    return (move.kind == MOVE_EARLIER || !may_lead(graph, node->job_after, move.target)) &&
           (move.kind == MOVE_LATER ||
            !may_lead(graph, graph->nodes[move.target].after, node->job_before));
}

static void weigh(Choice *choice, Move move, Ticks estimate)
{
    Walk *walk = choice->walk;
    if (!is_safe(&walk->graph, move))
        return;
    /* The estimate of a move across says nothing of the machine that is left. */
    if ((estimate >= walk->record || move.kind == MOVE_ACROSS) && is_banned(walk, move)) {
        if (!choice->ties && !random_below(&walk->random, ++choice->forbidden))
            choice->fallback = move;
        return;
    }
    choice->ties = estimate < choice->estimate ? 1 : choice->ties + 1;
    choice->estimate = estimate;
    if (choice->ties == 1 || !random_below(&walk->random, choice->ties))
        choice->best = move;
}

static inline Stretch stretch_of(const Node *nodes, int index)
{
    const Node *node = &nodes[index];
    Ticks end = nodes[node->job_before].end + node->time;
    Ticks rest = nodes[node->job_after].tail;
    return (Stretch){node->time, end, node->time + rest, end + rest};
}

static inline Stretch join(Stretch a, Stretch b)
{
    Ticks through = MAX(a.through, b.through);
    return (Stretch){.time = a.time + b.time,
                     .end = MAX(a.end + b.time, b.end),
                     .tail = MAX(a.tail, a.time + b.tail),
                     .through = MAX(through, a.end + b.tail)};
}

/* `changed` is the new sequence of the nodes that now run from `first` to `last`. */
static inline void try_jump(Choice *choice, MoveKind kind, int first, int last, Stretch changed)
{
    const Node *nodes = choice->walk->graph.nodes;
    int before = nodes[first].before;
    Ticks free_at = nodes[before].end;
    Ticks by_machine = MAX(changed.end, free_at + changed.time) + nodes[nodes[last].after].tail;
    Ticks by_route = MAX(changed.through, free_at + changed.tail);
    Ticks estimate = MAX(by_machine, by_route);
    if (estimate <= choice->estimate)
        weigh(choice, kind == MOVE_LATER ? (Move){kind, first, last} : (Move){kind, last, before},
              estimate);
}

/* The moves that give a block another first node. */
static void try_front(Choice *choice, const int *block, int size)
{
    const Node *nodes = choice->walk->graph.nodes;
    Stretch first = stretch_of(nodes, block[0]);
    Stretch inner = stretch_of(nodes, block[1]);
    try_jump(choice, MOVE_LATER, block[0], block[1], join(inner, first));
    for (int i = 2; i < MIN(size, MAX_JUMP); i++) {
        Stretch next = stretch_of(nodes, block[i]);
        try_jump(choice, MOVE_EARLIER, block[0], block[i], join(next, join(first, inner)));
        inner = join(inner, next);
        try_jump(choice, MOVE_LATER, block[0], block[i], join(inner, first));
    }
}

/* The moves that give it another last node, and leave alone the nodes before `from`. */
static void try_back(Choice *choice, const int *block, int size, int from)
{
    const Node *nodes = choice->walk->graph.nodes;
    int end = block[size - 1];
    if (size - 2 < from)
        return;
    Stretch last = stretch_of(nodes, end);
    Stretch inner = stretch_of(nodes, block[size - 2]);
    try_jump(choice, MOVE_LATER, block[size - 2], end, join(last, inner));
    for (int i = size - 3; i >= MAX(from, size - MAX_JUMP); i--) {
        Stretch next = stretch_of(nodes, block[i]);
        try_jump(choice, MOVE_LATER, block[i], end, join(join(inner, last), next));
        inner = join(next, inner);
        try_jump(choice, MOVE_EARLIER, block[i], end, join(last, inner));
    }
}

/* Gaps that open before the job arrives, or close after it must leave, are no better than these. */
static void try_machine(Choice *choice, int index, const Way *way)
{
    Walk *walk = choice->walk;
    const Node *nodes = walk->graph.nodes;
    int ring = walk->graph.count + way->machine;
    Ticks arrival = nodes[nodes[index].job_before].end;
    Ticks rest = nodes[nodes[index].job_after].tail;
    Ticks extra = (way->time - nodes[index].time) * walk->thrift / FULL_THRIFT;
    if (arrival + way->time + rest + extra > choice->estimate)
        return;
    int at = walk->cursors[way->machine];
    while (at != ring && nodes[at].end > arrival)
        at = nodes[at].before;
    while (nodes[at].after != ring && nodes[nodes[at].after].end <= arrival)
        at = nodes[at].after;
    walk->cursors[way->machine] = at;
    for (;; at = nodes[at].after) {
        Ticks tail = nodes[nodes[at].after].tail;
        Ticks estimate = MAX(arrival, nodes[at].end) + way->time + MAX(rest, tail) + extra;
        if (estimate <= choice->estimate)
            weigh(choice, (Move){MOVE_ACROSS, index, at}, estimate);
        if (tail <= rest)
            break;
    }
}

static void try_transfers(Choice *choice, const int *chain, int length)
{
    Walk *walk = choice->walk;
    const Graph *graph = &walk->graph;
    for (int machine = 0; machine < graph->shop->machine_count; machine++)
        walk->cursors[machine] = graph->count + machine;
    int stride = 1 + length / MAX_TRANSFERS;
    for (int i = random_below(&walk->random, stride); i < length; i += stride) {
        const Node *node = &graph->nodes[chain[i]];
        const ShopTask *task = &graph->shop->tasks[node->task];
        for (int way = 0; way < task->way_count; way++)
            if (task->ways[way].machine != node->machine)
                try_machine(choice, chain[i], &task->ways[way]);
    }
}

/* Draws a critical chain into the end of walk->chain, and returns where it begins. */
static int draw_chain(Walk *walk)
{
    const Graph *graph = &walk->graph;
    const Node *nodes = graph->nodes;
    int count = graph->count;
    int index = count;
    for (int ring = count, ties = 0; ring < count + graph->shop->machine_count; ring++) {
        int last = nodes[ring].before;
        if (last != ring && nodes[last].end == graph->makespan &&
            !random_below(&walk->random, ++ties))
            index = last;
    }
    int from = count;
    while (index < count) {
        const Node *node = &nodes[index];
        walk->chain[--from] = index;
        Ticks lead = nodes[node->before].end - nodes[node->job_before].end;
        if (!lead)
            lead = random_below(&walk->random, 2);
        index = lead > 0 ? node->before : node->job_before;
    }
    return from;
}

bool tabu_walk_step(Walk *walk)
{
    Graph *graph = &walk->graph;
    const Node *nodes = graph->nodes;
    int from = draw_chain(walk);
    const int *chain = walk->chain + from;
    int length = graph->count - from;
    Choice choice = {.walk = walk, .estimate = INT64_MAX};
    for (int first = 0, end = 1; first < length; first = end++) {
        while (end < length && nodes[chain[end]].before == chain[end - 1])
            end++;
        if (end - first < 2)
            continue;
        /* Nothing is won at the front of a block that starts with its machine, or at the very end.
         */
        const Node *head = &nodes[chain[first]];
        bool front = node_start(head) > nodes[graph->count + head->machine].end;
        if (front)
            try_front(&choice, chain + first, end - first);
        if (end < length)
            try_back(&choice, chain + first, end - first, front);
    }
    if (graph->shop->has_choice)
        try_transfers(&choice, chain, length);
    if (!choice.ties && !choice.forbidden)
        return false;
    Move move = choice.ties ? choice.best : choice.fallback;
    walk->step++;
    ban_undoing(walk, move);
    tabu_graph_move(graph, move.node, move.target);
    return true;
}
