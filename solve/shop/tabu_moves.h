/* One step of tabu search on a graph. */
#pragma once

#include "solve/random.h"
#include "solve/shop/tabu_graph.h"

typedef struct Walk {
    Graph graph;
    Random random;
    Ticks record; /* a forbidden move is allowed if it promises less than this */
    int thrift; /* how much a move to a faster machine is favoured; shops differ, so it is drawn */
    long step;
    long *banned_until; /* by a hash of two nodes: the step until which they may not take that order
                         */
    int *chain;
    int *cursors; /* for each machine, the node at which the last look for a gap ended */
} Walk;

void tabu_walk_init(Walk *walk, const Shop *shop, Random random);
void tabu_walk_free(Walk *walk);

/* Lifts every ban. Call it when the graph has been loaded anew. */
void tabu_walk_restart(Walk *walk);

/* Makes the best move that is allowed. False if the chosen critical chain offers none at all. */
bool tabu_walk_step(Walk *walk);
