/*
 * The graph keeps its nodes in a topological order. A move disturbs only a window of that order,
 * so it is mended there; ends are then worked out from the window on, and tails from it back.
 */
#include "solve/shop/tabu_graph.h"

#include <string.h>

static const Way *instant_way(const ShopTask *task)
{
    for (int i = 0; i < task->way_count; i++)
        if (!task->ways[i].time)
            return &task->ways[i];
    return NULL;
}

static void link_route(Graph *graph, int job, int *next)
{
    const ShopJob *route = &graph->shop->jobs[job];
    Node *nodes = graph->nodes;
    int ring = graph->count + graph->shop->machine_count + job;
    int last = ring;
    nodes[ring] = (Node){.end = route->release, .place = -1};
    for (int task = route->first; task < route->first + route->count; task++) {
        if (instant_way(&graph->shop->tasks[task]))
            continue;
        nodes[*next] = (Node){.task = task, .job_before = last};
        nodes[last].job_after = *next;
        last = (*next)++;
    }
    nodes[last].job_after = ring;
    nodes[ring].job_before = last;
}

void tabu_graph_init(Graph *graph, const Shop *shop)
{
    int count = 0;
    for (int task = 0; task < shop->task_count; task++)
        count += !instant_way(&shop->tasks[task]);
    *graph = (Graph){.shop = shop,
                     .nodes = NEW(Node, count + shop->machine_count + shop->job_count),
                     .count = count,
                     .order = NEW(int, count),
                     .spare = NEW(int, count)};
    for (int machine = 0; machine < shop->machine_count; machine++)
        graph->nodes[count + machine] =
            (Node){.end = shop->machines[machine].ready, .machine = machine, .place = -1};
    for (int job = 0, next = 0; job < shop->job_count; job++)
        link_route(graph, job, &next);
}

void tabu_graph_free(Graph *graph)
{
    free(graph->nodes);
    free(graph->order);
    free(graph->spare);
}

Layout tabu_layout_new(int count)
{
    return (Layout){.order = NEW(int, count), .machines = NEW(int, count)};
}

void tabu_layout_copy(Layout *to, const Layout *from, int count)
{
    memcpy(to->order, from->order, (size_t)count * sizeof(int));
    memcpy(to->machines, from->machines, (size_t)count * sizeof(int));
    to->makespan = from->makespan;
}

void tabu_layout_free(Layout *layout)
{
    free(layout->order);
    free(layout->machines);
}

/* Ends from the place `low` on, and tails from `high` back. */
static void retime(Graph *graph, int low, int high)
{
    Node *nodes = graph->nodes;
    const int *order = graph->order;
    int count = graph->count;
    for (int place = low; place < count; place++) {
        Node *node = &nodes[order[place]];
        node->end = MAX(nodes[node->job_before].end, nodes[node->before].end) + node->time;
    }
    for (int place = high; place >= 0; place--) {
        Node *node = &nodes[order[place]];
        node->tail = MAX(nodes[node->job_after].tail, nodes[node->after].tail) + node->time;
    }
    Ticks makespan = 0;
    for (int ring = count; ring < count + graph->shop->machine_count; ring++)
        if (nodes[ring].before != ring)
            makespan = MAX(makespan, nodes[nodes[ring].before].end);
    graph->makespan = makespan;
}

static void link_after(Graph *graph, int index, int target)
{
    Node *nodes = graph->nodes;
    Node *node = &nodes[index];
    node->machine = nodes[target].machine;
    node->time = shop_time_on(&graph->shop->tasks[node->task], node->machine);
    node->before = target;
    node->after = nodes[target].after;
    nodes[node->after].before = index;
    nodes[target].after = index;
}

/* Builds the sequences from the order and the nodes' machines. */
static void link_machines(Graph *graph)
{
    Node *nodes = graph->nodes;
    for (int ring = graph->count; ring < graph->count + graph->shop->machine_count; ring++)
        nodes[ring].before = nodes[ring].after = ring;
    for (int place = 0; place < graph->count; place++) {
        int index = graph->order[place];
        nodes[index].place = place;
        link_after(graph, index, nodes[graph->count + nodes[index].machine].before);
    }
    retime(graph, 0, graph->count - 1);
}

void tabu_graph_load(Graph *graph, const Layout *layout)
{
    for (int i = 0; i < graph->count; i++) {
        graph->order[i] = layout->order[i];
        graph->nodes[i].machine = layout->machines[i];
    }
    link_machines(graph);
}

static int compare_starts(const void *first, const void *second, void *context)
{
    const Node *nodes = context;
    int a = *(const int *)first;
    int b = *(const int *)second;
    Ticks gap = node_start(&nodes[a]) - node_start(&nodes[b]);
    return gap ? (gap > 0) - (gap < 0) : a - b;
}

void tabu_graph_sort(Graph *graph)
{
    qsort_r(graph->order, (size_t)graph->count, sizeof(int), compare_starts, graph->nodes);
    link_machines(graph);
}

void tabu_graph_load_answer(Graph *graph, const ShopAnswer *answer)
{
    for (int i = 0; i < graph->count; i++) {
        Node *node = &graph->nodes[i];
        graph->order[i] = i;
        node->machine = answer->machines[node->task];
        node->end = answer->starts[node->task] + node->time;
    }
    tabu_graph_sort(graph);
}

void tabu_graph_save(const Graph *graph, Layout *layout)
{
    for (int i = 0; i < graph->count; i++) {
        layout->order[i] = graph->order[i];
        layout->machines[i] = graph->nodes[i].machine;
    }
    layout->makespan = graph->makespan;
}

ShopAnswer *tabu_graph_answer(const Graph *graph)
{
    const Shop *shop = graph->shop;
    ShopAnswer *answer = shop_answer_new(shop);
    const Node *node = graph->nodes;
    for (int task = 0; task < shop->task_count; task++) {
        const Way *instant = instant_way(&shop->tasks[task]);
        if (instant) {
            answer->machines[task] = instant->machine;
            answer->starts[task] = answer->ends[task] = shop_arrival(shop, answer, task, 0);
        } else {
            answer->machines[task] = node->machine;
            answer->starts[task] = node_start(node);
            answer->ends[task] = node->end;
            node++;
        }
    }
    return answer;
}

/*
 * Carries the node at `from` past the place `to`, with all between that must stay on its far side:
 * what follows it if `step` is 1, and what leads to it if `step` is -1.
 */
static inline void shift(Graph *graph, int from, int to, int step)
{
    Node *nodes = graph->nodes;
    int *order = graph->order;
    int *spare = graph->spare;
    int carried = 1;
    int free_place = from;
    spare[0] = order[from];
    nodes[order[from]].shifted = true;
    for (int place = from + step; place != to + step; place += step) {
        int index = order[place];
        Node *node = &nodes[index];
        if (nodes[step > 0 ? node->job_before : node->job_after].shifted |
            nodes[step > 0 ? node->before : node->after].shifted) {
            node->shifted = true;
            spare[carried++] = index;
        } else {
            order[free_place] = index;
            node->place = free_place;
            free_place += step;
        }
    }
    for (int i = 0; i < carried; i++, free_place += step) {
        order[free_place] = spare[i];
        nodes[spare[i]].place = free_place;
        nodes[spare[i]].shifted = false;
    }
}

void tabu_graph_move(Graph *graph, int moved, int target)
{
    Node *nodes = graph->nodes;
    const Node *node = &nodes[moved];
    nodes[node->before].after = node->after;
    nodes[node->after].before = node->before;
    link_after(graph, moved, target);
    int low = node->place;
    int high = node->place;
    if (nodes[target].place > high) {
        high = nodes[target].place;
        shift(graph, low, high, 1);
    } else if (node->after < graph->count && nodes[node->after].place < low) {
        low = nodes[node->after].place;
        shift(graph, high, low, -1);
    }
    retime(graph, low, high);
}
