/*
 * Połoński's two passes. Forward, K1 = min(K1 before + arc); backward, K2 = max(K2 after - arc). A
 * third pass goes back along the arcs with K1 before + arc = K1 after, marking and counting the
 * optimal paths. Each inner loop runs along a whole column and keeps no running minimum, so the
 * compiler can vectorise it without reordering any sum.
 */
#include "solve/levelling/levelling.h"

enum {
    ARCS_BETWEEN_LOOKS = 1 << 22
};

typedef struct Passes {
    const Run *run;
    const Levelling *plan;
    LevelGraph *graph;
    double *changes_into; /* the plan's change costs, back to front */
    double *ways;         /* optimal paths from each node of a column to the end */
    double *ways_after;
    long arcs;
} Passes;

static bool should_stop_after(Passes *passes, int arcs)
{
    passes->arcs += arcs;
    if (passes->arcs < ARCS_BETWEEN_LOOKS)
        return false;
    passes->arcs = 0;
    return run_should_stop(passes->run);
}

/* Ψ from each row of the column before. */
static const double *changes_into(const Passes *passes, Node to)
{
    const Levelling *plan = passes->plan;
    return to.column == 1 ? plan->entry_costs + to.row
                          : passes->changes_into + plan->depth - 1 - to.row;
}

static void fill(double *values, int count, double value)
{
    for (int i = 0; i < count; i++)
        values[i] = value;
}

/* Kept out of line: once they are inlined, GCC no longer vectorises these loops. */
__attribute__((noinline)) static void lower(double *restrict k1, int count, double before,
                                            const double *restrict changes)
{
    for (int i = 0; i < count; i++) {
        double total = before + changes[i];
        k1[i] = MIN(total, k1[i]);
    }
}

__attribute__((noinline)) static void lift(double *restrict k2, int count, double after,
                                           const double *restrict changes)
{
    for (int i = 0; i < count; i++) {
        double left = after - changes[i];
        k2[i] = MAX(left, k2[i]);
    }
}

static bool pass_forward(Passes *passes)
{
    const Levelling *plan = passes->plan;
    LevelGraph *graph = passes->graph;
    for (int column = 1; column < graph_end(plan); column++) {
        double *k1 = graph->k1 + plan->first_node[column];
        int rows = graph_rows(plan, column);
        fill(k1, rows, INFINITY);
        for (Node from = {column - 1, 0}; from.row < graph_rows(plan, from.column); from.row++) {
            lower(k1, rows, graph->k1[graph_index(plan, from)], graph_changes(plan, from));
            if (should_stop_after(passes, rows))
                return false;
        }
        for (int row = 0; row < rows; row++)
            k1[row] += graph_surplus(plan, (Node){column, row});
    }
    Node end = {graph_end(plan), 0};
    graph->cost = graph->k1[graph_index(plan, graph_winner(plan, graph, end, PASS_FORWARD))];
    graph->k1[graph_index(plan, end)] = graph->cost;
    return true;
}

static bool pass_backward(Passes *passes)
{
    const Levelling *plan = passes->plan;
    LevelGraph *graph = passes->graph;
    /* The arcs into the end are free. */
    fill(graph->k2 + plan->first_node[plan->period_count], graph_rows(plan, plan->period_count) + 1,
         graph->cost);
    for (int column = plan->period_count - 1; column >= 0; column--) {
        double *k2 = graph->k2 + plan->first_node[column];
        int rows = graph_rows(plan, column);
        fill(k2, rows, -INFINITY);
        for (Node to = {column + 1, 0}; to.row < graph_rows(plan, to.column); to.row++) {
            double after = graph->k2[graph_index(plan, to)] - graph_surplus(plan, to);
            lift(k2, rows, after, changes_into(passes, to));
            if (should_stop_after(passes, rows))
                return false;
        }
    }
    return true;
}

/* Adds the ways on from an optimal node to each node that has an optimal arc into it. */
__attribute__((noinline)) static void spread_ways(const Passes *passes, Node to)
{
    const Levelling *plan = passes->plan;
    const double *restrict before = passes->graph->k1 + plan->first_node[to.column - 1];
    const double *restrict changes = changes_into(passes, to);
    double *restrict ways = passes->ways;
    double k1 = passes->graph->k1[graph_index(plan, to)];
    double surplus = graph_surplus(plan, to);
    double onward = passes->ways_after[to.row];
    int rows = graph_rows(plan, to.column - 1);
    for (int row = 0; row < rows; row++)
        ways[row] += graph_reaches(before[row] + changes[row] + surplus, k1) ? onward : 0;
}

static void mark_column(Passes *passes, int column)
{
    LevelGraph *graph = passes->graph;
    for (Node node = {column, 0}; node.row < graph_rows(passes->plan, column); node.row++) {
        int index = graph_index(passes->plan, node);
        passes->ways_after[node.row] = MIN(passes->ways[node.row], GRAPH_MANY_PATHS);
        graph->optimal[index] = passes->ways[node.row] > 0;
        /* They can differ only by rounding errors, which would puzzle the reader. */
        if (graph->optimal[index])
            graph->k2[index] = graph->k1[index];
    }
}

static bool pass_marking(Passes *passes)
{
    const Levelling *plan = passes->plan;
    LevelGraph *graph = passes->graph;
    graph->optimal[graph_node_count(plan) - 1] = true;
    for (Node last = {plan->period_count, 0}; last.row < graph_rows(plan, last.column); last.row++)
        passes->ways[last.row] = graph_reaches(graph->k1[graph_index(plan, last)], graph->cost);
    mark_column(passes, plan->period_count);
    for (int column = plan->period_count - 1; column >= 0; column--) {
        int rows = graph_rows(plan, column);
        fill(passes->ways, rows, 0);
        for (Node to = {column + 1, 0}; to.row < graph_rows(plan, to.column); to.row++) {
            if (!graph->optimal[graph_index(plan, to)])
                continue;
            spread_ways(passes, to);
            if (should_stop_after(passes, rows))
                return false;
        }
        mark_column(passes, column);
    }
    graph->paths = passes->ways_after[0];
    return true;
}

static Spread spread_of(const double *values, int count)
{
    Spread spread = {0};
    for (int i = 0; i < count; i++) {
        spread.least = MIN(spread.least, values[i]);
        spread.most = MAX(spread.most, values[i]);
        spread.fractions = spread.fractions || values[i] != floor(values[i]);
    }
    return spread;
}

LevelGraph *levelling_fill_graph(const Run *run)
{
    const Levelling *plan = run->data;
    LevelGraph *graph = graph_new(plan);
    int changes = 2 * plan->depth - 1;
    Passes passes = {.run = run,
                     .plan = plan,
                     .graph = graph,
                     .changes_into = NEW(double, changes),
                     .ways = NEW(double, plan->depth),
                     .ways_after = NEW(double, plan->depth)};
    for (int i = 0; i < changes; i++)
        passes.changes_into[i] = plan->change_costs[changes - 1 - i];
    bool done = pass_forward(&passes) && pass_backward(&passes) && pass_marking(&passes);
    free(passes.changes_into);
    free(passes.ways);
    free(passes.ways_after);
    if (!done) {
        shared_drop(graph);
        return NULL;
    }
    graph->k1_spread = spread_of(graph->k1, graph_node_count(plan));
    graph->k2_spread = spread_of(graph->k2, graph_node_count(plan));
    graph->surplus_spread = spread_of(plan->surplus_costs, plan->depth);
    return graph;
}
