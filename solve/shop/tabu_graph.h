/* A schedule as a graph of routes and machine sequences, timed as early as it can go. */
#pragma once

#include "model/shop/shop.h"

/* What fixes a schedule: the nodes in an order that every machine and route keeps. */
typedef struct Layout {
    int *order;
    int *machines; /* by node */
    Ticks makespan;
} Layout;

typedef struct Node {
    Ticks time;
    Ticks end;
    Ticks tail; /* the longest chain from its start, with its own time */
    int job_before;
    int job_after;
    int before; /* on its machine */
    int after;
    int place; /* in the order */
    int machine;
    int task;
    bool shifted; /* only while the order is mended */
} Node;

/*
 * The first `count` nodes are the tasks that must take time; one that can take none always does.
 * Then comes a node for each machine, which closes its sequence into a ring and ends when the
 * machine is ready, and one for each job, which closes its route and ends at its release.
 */
typedef struct Graph {
    const Shop *shop;
    Node *nodes;
    int count;
    int *order;
    int *spare;
    Ticks makespan; /* of the nodes */
} Graph;

static inline Ticks node_start(const Node *node)
{
    return node->end - node->time;
}

void tabu_graph_init(Graph *graph, const Shop *shop);
void tabu_graph_free(Graph *graph);

Layout tabu_layout_new(int count);
void tabu_layout_copy(Layout *to, const Layout *from, int count);
void tabu_layout_free(Layout *layout);

void tabu_graph_load(Graph *graph, const Layout *layout);
void tabu_graph_load_answer(Graph *graph, const ShopAnswer *answer);
void tabu_graph_save(const Graph *graph, Layout *layout);

/* Puts the order by start, so that like schedules have like orders. */
void tabu_graph_sort(Graph *graph);

/* A fresh answer, with its machines and starts. */
NEVER_NULL ShopAnswer *tabu_graph_answer(const Graph *graph);

/* Puts a node right after `target`, on that one's machine. This must not close a cycle. */
void tabu_graph_move(Graph *graph, int moved, int target);
