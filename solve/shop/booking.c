#include "solve/shop/booking.h"

#include <limits.h>
#include <string.h>

void booking_init(Booking *line, const Shop *shop)
{
    *line = (Booking){.shop = shop,
                      .order = NEW(int, shop->task_count),
                      .slots = NEW(Slot, shop->task_count),
                      .last = NEW(int, shop->machine_count),
                      .score = {.missed = LONG_MAX}};
    for (int task = 0; task < shop->task_count; task++) {
        line->order[task] = task;
        line->slots[task].machine = -1;
    }
    for (int machine = 0; machine < shop->machine_count; machine++)
        line->last[machine] = -1;
}

void booking_free(Booking *line)
{
    free(line->order);
    free(line->slots);
    free(line->last);
}

void booking_copy(Booking *to, const Booking *from)
{
    size_t count = (size_t)from->shop->task_count;
    memcpy(to->order, from->order, count * sizeof *to->order);
    memcpy(to->slots, from->slots, count * sizeof *to->slots);
    to->score = from->score;
}

static int compare_starts(const void *first, const void *second, void *context)
{
    const Slot *slots = context;
    int a = *(const int *)first;
    int b = *(const int *)second;
    return slots[a].start != slots[b].start ? (slots[a].start < slots[b].start ? -1 : 1) : a - b;
}

void booking_sort(Booking *line)
{
    qsort_r(line->order, (size_t)line->shop->task_count, sizeof(int), compare_starts, line->slots);
}

/* The starts only serve to sort by: they never fall along a route, and new work comes last. */
static void take_hint(Booking *line, const ShopAnswer *hint)
{
    const Shop *shop = line->shop;
    for (int index = 0; index < shop->task_count; index++) {
        const ShopTask *task = &shop->tasks[index];
        Slot *slot = &line->slots[index];
        int machine = hint ? hint->machines[index] : -1;
        Ticks start = machine >= 0 ? hint->starts[index] : LONG_MAX;
        start = task->pinned != NO_TIME ? task->pinned : start;
        if (task->step)
            start = shop->permutation ? slot[-1].start : MAX(start, slot[-1].start);
        *slot = (Slot){.start = start,
                       .machine = shop_time_on(task, machine) == NO_TIME ? -1 : machine};
    }
}

void booking_load(Booking *line, const ShopAnswer *hint)
{
    take_hint(line, hint);
    booking_sort(line);
    booking_time(line, 0);
}

ShopAnswer *booking_answer(const Booking *line)
{
    ShopAnswer *answer = shop_answer_new(line->shop);
    for (int task = 0; task < line->shop->task_count; task++) {
        answer->machines[task] = line->slots[task].machine;
        answer->starts[task] = line->slots[task].start;
    }
    return answer;
}

/* Leaves the machines as they were before this place in the order. */
static void rewind_to(Booking *line, int place)
{
    int unknown = line->shop->machine_count;
    for (int machine = 0; machine < unknown; machine++)
        line->last[machine] = -1;
    while (unknown && place--) {
        const Slot *slot = &line->slots[line->order[place]];
        if (line->last[slot->machine] < 0 && slot->end > slot->start) {
            line->last[slot->machine] = line->order[place];
            unknown--;
        }
    }
}

static Slot chosen_slot(const Booking *line, int index)
{
    const ShopTask *task = &line->shop->tasks[index];
    int machine = line->slots[index].machine;
    Slot best = {.end = LONG_MAX};
    for (const Way *way = task->ways; way < task->ways + task->way_count; way++) {
        if (machine >= 0 && way->machine != machine)
            continue;
        Slot slot = booking_slot(line, index, *way);
        if (slot.end < best.end)
            best = slot;
    }
    return best;
}

void booking_time(Booking *line, int from)
{
    const Shop *shop = line->shop;
    rewind_to(line, from);
    for (int place = from; place < shop->task_count; place++) {
        int index = line->order[place];
        const ShopTask *task = &shop->tasks[index];
        booking_place(line, index,
                      task->way_count == 1 ? booking_slot(line, index, task->ways[0])
                                           : chosen_slot(line, index));
    }
    booking_score(line);
}

/* Where the task fits first, done this way. `*after` is the task that would follow it, or -1. */
static inline Slot packed_slot(const Booking *line, int index, Way way, int *after)
{
    const Slot *slots = line->slots;
    Ticks arrival = MAX(booking_arrival(line, index, way.time), line->shop->tasks[index].pinned);
    Slot slot = {.start = arrival, .machine = way.machine, .before = -1};
    *after = -1;
    for (int next = -1, before = line->last[way.machine]; way.time;
         next = before, before = slots[before].before) {
        Ticks free_at = before < 0 ? line->shop->machines[way.machine].ready : slots[before].end;
        Ticks start = MAX(arrival, free_at);
        if (next < 0 || start + way.time <= slots[next].start) {
            slot.start = start;
            slot.before = before;
            *after = next;
        }
        if (before < 0 || slots[before].start < arrival + way.time)
            break;
    }
    slot.end = slot.start + way.time;
    return slot;
}

void booking_pack(Booking *line, int from)
{
    const Shop *shop = line->shop;
    rewind_to(line, from);
    for (int place = from; place < shop->task_count; place++) {
        int index = line->order[place];
        const ShopTask *task = &shop->tasks[index];
        int machine = line->slots[index].machine;
        Slot best = {.end = LONG_MAX};
        int follower = -1;
        for (const Way *way = task->ways; way < task->ways + task->way_count; way++) {
            if (machine >= 0 && way->machine != machine)
                continue;
            int after = -1;
            Slot slot = packed_slot(line, index, *way, &after);
            if (slot.end < best.end) {
                best = slot;
                follower = after;
            }
        }
        if (follower < 0) {
            booking_place(line, index, best);
        } else {
            line->slots[index] = best;
            line->slots[follower].before = index;
        }
    }
    booking_score(line);
}
