/*
 * A schedule as an order of tasks and a machine for each. Every task starts as early as its route,
 * its machine and its pin let it, so any order that keeps the routes gives a schedule; all that can
 * go wrong is that a pinned task starts late. With `permutation`, a job's tasks stand together.
 */
#pragma once

#include "model/shop/shop.h"

typedef struct Slot {
    Ticks start;
    Ticks end;
    int machine; /* -1 asks the next timing for the one that ends it first */
    int before;  /* the task before it on the machine, or -1 */
} Slot;

typedef struct ShopScore {
    Ticks missed; /* by how much the pinned tasks are late, in all */
    double cost;  /* the objective in ticks; a mean as its sum, and negated if it is maximised */
    double guide; /* tells apart schedules whose worst job is the same; 0 for other criteria */
} ShopScore;

typedef struct Booking {
    const Shop *shop;
    int *order;
    Slot *slots; /* by task */
    int *last;   /* for each machine: the last task placed on it, or -1 */
    ShopScore score;
} Booking;

/* The tasks in table order, with nothing placed. */
void booking_init(Booking *line, const Shop *shop);
void booking_free(Booking *line);
void booking_copy(Booking *to, const Booking *from);

/* Takes the order and the machines of any answer, even a faulty or partial one, or of none. */
void booking_load(Booking *line, const ShopAnswer *hint);
NEVER_NULL ShopAnswer *booking_answer(const Booking *line);

/* Puts the order in step with the starts, which changes no time. Not for a permutation. */
void booking_sort(Booking *line);

/* Times the tasks from this place in the order on, and scores the whole. */
void booking_time(Booking *line, int from);

/*
 * The same, but a task drops into the first gap that it fits on its machine, so the order must be
 * sorted before it is timed again. Not for setups or a permutation.
 */
void booking_pack(Booking *line, int from);

/* Scores a booking whose tasks are all placed. */
void booking_score(Booking *line);

static inline Ticks booking_free_at(const Booking *line, int machine)
{
    int last = line->last[machine];
    return last < 0 ? line->shop->machines[machine].ready : line->slots[last].end;
}

static inline Ticks booking_arrival(const Booking *line, int index, Ticks time)
{
    const ShopTask *task = &line->shop->tasks[index];
    const Slot *own = &line->slots[index];
    return task->step ? shop_handover(task - 1, own[-1].start, own[-1].end, time)
                      : line->shop->jobs[task->job].release;
}

/* Where the task would go if it came next, done this way. */
static inline Slot booking_slot(const Booking *line, int index, Way way)
{
    const Shop *shop = line->shop;
    Ticks start = booking_arrival(line, index, way.time);
    int before = -1;
    if (way.time) {
        before = line->last[way.machine];
        Ticks setup = shop->has_setups ? shop_setup(shop, way.machine, before, index) : 0;
        start = shop_earliest(shop, start, booking_free_at(line, way.machine), setup);
    }
    start = MAX(start, shop->tasks[index].pinned);
    return (Slot){
        .start = start, .end = start + way.time, .machine = way.machine, .before = before};
}

static inline void booking_place(Booking *line, int task, Slot slot)
{
    line->slots[task] = slot;
    if (slot.end > slot.start)
        line->last[slot.machine] = task;
}

/* The job's own part in the cost, if it ends at `done` and has waited so long. */
double shop_job_cost(const Shop *shop, const ShopJob *job, Ticks done, Ticks waited);

/* Whether the worst job decides the cost, and whether the machines do. Else the jobs add up. */
bool criterion_is_worst_job(Criterion criterion);
bool criterion_is_of_machines(Criterion criterion);

/* A cost times this is the objective as the judge gives it. */
double shop_cost_factor(const Shop *shop);

/* Fewer missed pins come first, then the cost. */
bool shop_score_better(ShopScore a, ShopScore b);
