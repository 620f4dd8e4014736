/*
 * Builds every schedule in which no task could start sooner without changing a machine's sequence.
 * Tasks are added in the order of their starts, so each schedule is met once; in a permutation,
 * whole jobs are added. Where it is safe, no task is started after another could have been done
 * (Giffler and Thompson, 1960).
 */
#include "solve/shop/exact.h"

#include <limits.h>
#include <math.h>

#include "solve/shop/bound.h"

typedef struct Tree {
    ShopRecord *record;
    const Shop *shop;
    ShopBounds *bounds;
    Booking line;
    int *placed; /* for each job */
    long nodes_left;
    bool fills_gaps;
} Tree;

/* Waits between overlapping tasks, and load in a window that opens late, can gain by a delay. */
static bool sooner_is_no_worse(const Shop *shop)
{
    if (shop->objective >= CRITERION_MAX_WAIT && shop->objective <= CRITERION_MEAN_WAIT)
        return !shop->has_transfers;
    if (shop->objective == CRITERION_LOAD || shop->objective == CRITERION_UTILISATION)
        return !shop->window_from;
    return true;
}

/* Whether moving a task into an earlier gap, on any of its machines, never does harm. */
static bool may_fill_gaps(const Shop *shop)
{
    bool ends_decide =
        shop->objective <= CRITERION_MEAN_COMPLETION || shop->objective >= CRITERION_MAX_TARDINESS;
    return !shop->permutation && !shop->has_setups && (ends_decide || !shop->has_choice);
}

static int next_task(const Tree *tree, int job)
{
    const ShopJob *route = &tree->shop->jobs[job];
    return tree->placed[job] < route->count ? route->first + tree->placed[job] : -1;
}

/* A later start than this would leave a gap that some task fits in. */
static Ticks latest_start(const Tree *tree)
{
    Ticks latest = LONG_MAX;
    for (int job = 0; tree->fills_gaps && job < tree->shop->job_count; job++) {
        int task = next_task(tree, job);
        for (int way = 0; task >= 0 && way < tree->shop->tasks[task].way_count; way++) {
            Slot slot = booking_slot(&tree->line, task, tree->shop->tasks[task].ways[way]);
            latest = MIN(latest, MAX(slot.start, slot.end - 1));
        }
    }
    return latest;
}

static bool may_follow(const Tree *tree, int before, int task, Ticks start)
{
    const Shop *shop = tree->shop;
    if (before < 0)
        return true;
    if (shop->permutation)
        return task == before + 1 || next_task(tree, shop->tasks[before].job) < 0;
    Ticks clock = tree->line.slots[before].start;
    return start > clock || (start == clock && task > before);
}

static bool is_promising(Tree *tree, Ticks clock)
{
    ShopScore best = tree->record->best.score;
    double bound = shop_bound_from(tree->bounds, &tree->line, tree->placed, clock,
                                   best.missed ? INFINITY : best.cost);
    return isfinite(bound) && shop_score_better((ShopScore){.cost = bound}, best);
}

/* Returns false if it gave up. */
static bool branch(Tree *tree, int depth)
{
    const Shop *shop = tree->shop;
    Booking *line = &tree->line;
    if (depth == shop->task_count) {
        booking_score(line);
        shop_record_offer(tree->record, line);
        return true;
    }
    int before = depth ? line->order[depth - 1] : -1;
    Ticks latest = latest_start(tree);
    for (int job = 0; job < shop->job_count; job++) {
        int task = next_task(tree, job);
        for (int way = 0; task >= 0 && way < shop->tasks[task].way_count; way++) {
            Slot slot = booking_slot(line, task, shop->tasks[task].ways[way]);
            if (slot.start > latest || !may_follow(tree, before, task, slot.start))
                continue;
            if (--tree->nodes_left < 0 ||
                (tree->nodes_left % 128 == 0 && shop_record_done(tree->record)))
                return false;
            int last = line->last[slot.machine];
            line->order[depth] = task;
            booking_place(line, task, slot);
            tree->placed[job]++;
            if (is_promising(tree, shop->permutation ? 0 : slot.start) && !branch(tree, depth + 1))
                return false;
            tree->placed[job]--;
            line->last[slot.machine] = last;
        }
    }
    return true;
}

void shop_exact_search(ShopRecord *record, long nodes)
{
    const Shop *shop = record->shop;
    Tree tree = {.record = record,
                 .shop = shop,
                 .bounds = shop_bounds_new(shop),
                 .placed = NEW(int, shop->job_count),
                 .nodes_left = nodes,
                 .fills_gaps = may_fill_gaps(shop)};
    booking_init(&tree.line, shop);
    if (branch(&tree, 0) && sooner_is_no_worse(shop) && !record->best.score.missed)
        shop_record_bound(record, record->best.score.cost);
    booking_free(&tree.line);
    free(tree.placed);
    shop_bounds_free(tree.bounds);
}
