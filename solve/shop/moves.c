#include "solve/shop/moves.h"

#include <string.h>

enum {
    FEW_TASKS = 5000,
    NO_MOVE = -1 /* a move returns this, or the first place in the order that it changed */
};

static void note_places(ShopMover *mover)
{
    for (int place = 0; place < mover->shop->task_count; place++)
        mover->places[mover->now.order[place]] = place;
}

void shop_mover_init(ShopMover *mover, const Booking *start, Random random)
{
    const Shop *shop = start->shop;
    *mover = (ShopMover){.shop = shop,
                         .random = random,
                         .places = NEW(int, shop->task_count),
                         .tasks = NEW(int, shop->task_count),
                         .marked = NEW(bool, shop->job_count + shop->machine_count)};
    booking_init(&mover->now, shop);
    booking_init(&mover->trial, shop);
    booking_copy(&mover->now, start);
    booking_time(&mover->now, 0);
    note_places(mover);
}

void shop_mover_free(ShopMover *mover)
{
    booking_free(&mover->now);
    booking_free(&mover->trial);
    free(mover->places);
    free(mover->tasks);
    free(mover->marked);
}

static bool chance(ShopMover *mover, int percent)
{
    return random_below(&mover->random, 100) < percent;
}

static int any_task(ShopMover *mover)
{
    return random_below(&mover->random, mover->shop->task_count);
}

/* A task that had better end sooner: one that misses its pin, or the last of a costly job. */
static int pressing_task(ShopMover *mover)
{
    const Shop *shop = mover->shop;
    const Slot *slots = mover->now.slots;
    int task = any_task(mover);
    for (int i = 0; mover->now.score.missed && i < shop->task_count; i++) {
        int other = (task + i) % shop->task_count;
        if (shop->tasks[other].pinned != NO_TIME && slots[other].start > shop->tasks[other].pinned)
            return other;
    }
    bool worst = criterion_is_worst_job(shop->objective) && shop->objective != CRITERION_MAX_WAIT;
    bool tardy =
        shop->objective == CRITERION_MEAN_TARDINESS || shop->objective == CRITERION_TOTAL_TARDINESS;
    for (int tries = 0; tries < shop->job_count; tries++) {
        const ShopJob *job = &shop->jobs[shop->tasks[any_task(mover)].job];
        task = job->first + job->count - 1;
        double cost = shop_job_cost(shop, job, slots[task].end, 0);
        if (worst ? cost >= mover->now.score.cost : !tardy || cost > 0)
            break;
    }
    return task;
}

/* One of the tasks that wait for their machine on the chain without slack to a pressing task. */
static int critical_task(ShopMover *mover)
{
    const Shop *shop = mover->shop;
    const Slot *slots = mover->now.slots;
    int count = 0;
    for (int task = pressing_task(mover); task >= 0;) {
        const Slot *slot = &slots[task];
        bool queued = slot->before >= 0 &&
                      slot->start == slots[slot->before].end +
                                         shop_setup(shop, slot->machine, slot->before, task);
        if (queued || shop->tasks[task].way_count > 1)
            mover->tasks[count++] = task;
        task = queued ? slot->before : shop->tasks[task].step ? task - 1 : -1;
    }
    return count ? mover->tasks[random_below(&mover->random, count)] : any_task(mover);
}

/*
 * Walks the order from `moved` to `fixed`, either way, and carries `moved` past `fixed` with the
 * rest of its route that lies between. If `alone`, it also carries all that is tied to those on
 * other machines, so that only one machine's sequence changes; that may prove impossible.
 */
static int carry(ShopMover *mover, int moved, int fixed, bool alone)
{
    const Shop *shop = mover->shop;
    const Slot *slots = mover->now.slots;
    bool *jobs = mover->marked;
    bool *machines = jobs + shop->job_count;
    int from = mover->places[moved];
    int to = mover->places[fixed];
    int step = to > from ? 1 : -1;
    int count = 0;
    int out = from;
    jobs[shop->tasks[moved].job] = true;
    for (int place = from; place != to + step; place += step) {
        int task = mover->now.order[place];
        if (jobs[shop->tasks[task].job] || machines[slots[task].machine]) {
            mover->tasks[count++] = task;
            jobs[shop->tasks[task].job] = true;
            machines[slots[task].machine] = alone && task != moved;
        } else {
            mover->trial.order[out] = task;
            out += step;
        }
    }
    bool tied = jobs[shop->tasks[fixed].job];
    for (int i = 0; i < count; i++, out += step) {
        int task = mover->trial.order[out] = mover->tasks[i];
        jobs[shop->tasks[task].job] = machines[slots[task].machine] = false;
    }
    return tied ? NO_MOVE : MIN(from, to);
}

/* The task goes ahead of one before it on its machine, or that one's turn is put off. */
static int overtake(ShopMover *mover, int task)
{
    const Slot *slots = mover->now.slots;
    int ahead = slots[task].before;
    if (ahead < 0)
        return NO_MOVE;
    int further = chance(mover, 10) ? 90 : 40;
    while (slots[ahead].before >= 0 && chance(mover, further))
        ahead = slots[ahead].before;
    bool alone = chance(mover, 30);
    return chance(mover, 50) ? carry(mover, task, ahead, alone) : carry(mover, ahead, task, alone);
}

/* The task takes another machine; a neighbour there may give way, or take the one that it left. */
static int change_machine(ShopMover *mover, int index)
{
    const Shop *shop = mover->shop;
    const ShopTask *task = &shop->tasks[index];
    Slot *slots = mover->trial.slots;
    int old = slots[index].machine;
    int machine = task->ways[random_below(&mover->random, task->way_count - 1)].machine;
    machine = machine == old ? task->ways[task->way_count - 1].machine : machine;
    slots[index].machine = machine;
    int from = mover->places[index];
    int step = chance(mover, 50) ? 1 : -1;
    int place = from + step;
    while (place >= 0 && place < shop->task_count &&
           (slots[mover->now.order[place]].machine != machine || chance(mover, 25)))
        place += step;
    if (place < 0 || place == shop->task_count || chance(mover, 30))
        return from;
    int other = mover->now.order[place];
    if (chance(mover, 50) && shop_time_on(&shop->tasks[other], old) != NO_TIME) {
        slots[other].machine = old;
        return MIN(from, place);
    }
    return shop->permutation ? from : carry(mover, index, other, false);
}

/* Two jobs change places: each takes, as far as it can, the turns that the other had. */
static int swap_jobs(ShopMover *mover, const ShopJob *a, const ShopJob *b)
{
    const int *places = mover->places;
    int shared = MIN(a->count, b->count);
    int next_a = a->first;
    int next_b = b->first;
    for (int i = 0, k = 0; i < a->count || k < b->count;) {
        bool was_a = k == b->count || (i < a->count && places[a->first + i] < places[b->first + k]);
        int step = was_a ? i++ : k++;
        int place = places[(was_a ? a : b)->first + step];
        mover->trial.order[place] = was_a == (step < shared) ? next_b++ : next_a++;
    }
    return MIN(places[a->first], places[b->first]);
}

/* In a permutation: `a` and `b` change places, or the first of them moves just past the other. */
static int reorder_jobs(ShopMover *mover, const ShopJob *a, const ShopJob *b)
{
    const int *places = mover->places;
    if (chance(mover, 60))
        return places[a->first] < places[b->first]
                   ? carry(mover, a->first, b->first + b->count - 1, false)
                   : carry(mover, a->first + a->count - 1, b->first, false);
    const ShopJob *early = places[a->first] < places[b->first] ? a : b;
    const ShopJob *late = early == a ? b : a;
    int from = places[early->first];
    int between = places[late->first] - from - early->count;
    const int *old = mover->now.order + from;
    int *order = mover->trial.order + from;
    memcpy(order, old + early->count + between, (size_t)late->count * sizeof *order);
    memcpy(order + late->count, old + early->count, (size_t)between * sizeof *order);
    memcpy(order + late->count + between, old, (size_t)early->count * sizeof *order);
    return from;
}

static int move_jobs(ShopMover *mover, int task)
{
    const Shop *shop = mover->shop;
    int reach = MIN(shop->task_count, 8 * shop->task_count / shop->job_count);
    int place = mover->places[task] + random_between(&mover->random, -reach, reach);
    bool near = place >= 0 && place < shop->task_count && chance(mover, 70);
    const ShopJob *a = &shop->jobs[shop->tasks[task].job];
    const ShopJob *b =
        &shop->jobs[shop->tasks[near ? mover->now.order[place] : any_task(mover)].job];
    if (a == b)
        return NO_MOVE;
    int from = shop->permutation ? reorder_jobs(mover, a, b) : swap_jobs(mover, a, b);
    if (shop->has_choice && chance(mover, 50))
        for (int i = from; i < shop->task_count; i++)
            mover->trial.slots[mover->trial.order[i]].machine = -1;
    return from;
}

/* The whole job takes all its turns sooner, or later. */
static int shift_job(ShopMover *mover, const ShopJob *job)
{
    int count = mover->shop->task_count;
    int reach = MAX(1, count >> random_below(&mover->random, 4));
    int shift = random_between(&mover->random, -reach, reach);
    int next = job->first;
    int end = job->first + job->count;
    int *out = mover->trial.order;
    for (int place = 0; place < count; place++) {
        int task = mover->now.order[place];
        while (next < end && mover->places[next] + shift <= place)
            *out++ = next++;
        if (task < job->first || task >= end)
            *out++ = task;
    }
    while (next < end)
        *out++ = next++;
    return MAX(0, mover->places[job->first] + MIN(0, shift));
}

bool shop_mover_try(ShopMover *mover)
{
    const Shop *shop = mover->shop;
    booking_copy(&mover->trial, &mover->now);
    int task = chance(mover, shop->permutation ? 80 : 15) ? any_task(mover) : critical_task(mover);
    int from = NO_MOVE;
    if (shop->tasks[task].way_count > 1 && chance(mover, 45))
        from = change_machine(mover, task);
    else if (shop->permutation || chance(mover, 8))
        from = move_jobs(mover, task);
    else if (chance(mover, 30))
        from = shift_job(mover, &shop->jobs[shop->tasks[task].job]);
    else
        from = overtake(mover, task);
    if (from == NO_MOVE)
        return false;
    if (shop->permutation || shop->has_setups)
        booking_time(&mover->trial, from);
    else
        booking_pack(&mover->trial, from);
    return true;
}

/* Few tasks are out of step after one move, so sorting by insertion is the quickest. */
static void keep_in_step(Booking *line)
{
    for (int place = 1; place < line->shop->task_count; place++) {
        int task = line->order[place];
        int at = place;
        for (; at && line->slots[line->order[at - 1]].start > line->slots[task].start; at--)
            line->order[at] = line->order[at - 1];
        line->order[at] = task;
    }
}

void shop_mover_accept(ShopMover *mover)
{
    Booking old = mover->now;
    mover->now = mover->trial;
    mover->trial = old;
    if (!mover->shop->permutation && mover->shop->task_count > FEW_TASKS)
        booking_sort(&mover->now);
    else if (!mover->shop->permutation)
        keep_in_step(&mover->now);
    note_places(mover);
}
