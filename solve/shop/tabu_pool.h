/* A few good schedules that differ, and new starts on the paths between them. */
#pragma once

#include "solve/random.h"
#include "solve/shop/tabu_graph.h"

enum {
    MAX_POOL = 30
};

typedef struct Pool {
    const Graph *graph; /* lends its routes */
    int capacity;
    int size;
    Layout members[MAX_POOL + 1];
    long distances[MAX_POOL + 1][MAX_POOL + 1];
    double spread; /* the mean distance when it first was full */
} Pool;

void tabu_pool_free(Pool *pool);

/*
 * Takes in a copy. If that is one too many, a member that is too near a better one leaves, or else
 * the worst. What is too near shrinks to nothing as `progress` goes from 0 to 1.
 */
void tabu_pool_add(Pool *pool, const Layout *layout, double progress);

/* Any order that the routes allow, on machines drawn at random. */
void tabu_layout_shuffle(Layout *layout, const Graph *graph, Random *random);

/* Takes a layout about this share of the way to the guide. The makespan is left stale. */
void tabu_layout_relink(Layout *layout, const Layout *guide, int count, double share,
                        Random *random);
