#include "solve/shop/board.h"

#include <string.h>

/* A search for a gap looks at so many, and then only at the lane's last so many. */
enum {
    GAPS_TRIED = 1024
};

Board board_new(const Shop *shop)
{
    return (Board){.shop = shop,
                   .answer = shop_answer_new(shop),
                   .lanes = NEW(BoardLane, shop->machine_count),
                   .order = NEW(int, shop->task_count)};
}

void board_free(Board *board)
{
    for (int i = 0; i < board->shop->machine_count; i++)
        free(board->lanes[i].bookings);
    free(board->lanes);
    free(board->order);
    shared_drop(board->answer);
}

static int started_by(const BoardLane *lane, Ticks time)
{
    int low = 0;
    int high = lane->count;
    if (!high || lane->bookings[high - 1].start <= time)
        return high;
    while (low < high) {
        int middle = (low + high) / 2;
        if (lane->bookings[middle].start <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const Booking *board_last(const Board *board, int machine, Ticks time)
{
    int count = started_by(&board->lanes[machine], time);
    return count ? &board->lanes[machine].bookings[count - 1] : NULL;
}

/* Whether a booking can keep its start if `before`, ending at `end`, comes just before it. */
static bool can_follow(const Board *board, int machine, int before, Ticks end, const Booking *next)
{
    const Shop *shop = board->shop;
    if (end > next->start)
        return false;
    Ticks arrival = shop_arrival(shop, board->answer, next->task, next->end - next->start);
    return shop_earliest(shop, arrival, end, shop_setup(shop, machine, before, next->task)) <=
           next->start;
}

/* The next place after `at` with a gap of this length, in a search that began at `first`. */
static int next_gap(const BoardLane *lane, int first, int at, Ticks time)
{
    do {
        at = at == first + GAPS_TRIED ? MAX(at + 1, lane->count - GAPS_TRIED) : at + 1;
    } while (at < lane->count && lane->bookings[at].start - lane->bookings[at - 1].end < time);
    return at;
}

Berth board_fit(const Board *board, int task, Way way, Ticks from)
{
    const Shop *shop = board->shop;
    const BoardLane *lane = &board->lanes[way.machine];
    Ticks arrival = shop_arrival(shop, board->answer, task, way.time);
    Ticks pin = shop->tasks[task].pinned;
    Berth berth = {.machine = way.machine, .start = MAX(arrival, pin), .end = MAX(arrival, pin)};
    if (!way.time)
        return berth;
    berth.at = shop->permutation ? lane->count : started_by(lane, MAX(from, berth.start));
    for (int first = berth.at;; berth.at = next_gap(lane, first, berth.at, way.time)) {
        int before = berth.at ? lane->bookings[berth.at - 1].task : -1;
        berth.free =
            berth.at ? lane->bookings[berth.at - 1].end : shop->machines[way.machine].ready;
        Ticks setup = shop_setup(shop, way.machine, before, task);
        Ticks earliest = shop_earliest(shop, arrival, berth.free, setup);
        berth.start = MAX(earliest, pin);
        berth.end = berth.start + way.time;
        if (berth.at == lane->count ||
            can_follow(board, way.machine, task, berth.end, &lane->bookings[berth.at]))
            return berth;
    }
}

Berth board_best_fit(const Board *board, int task)
{
    const ShopTask *at = &board->shop->tasks[task];
    Berth best = board_fit(board, task, at->ways[0], 0);
    for (int i = 1; i < at->way_count; i++) {
        Berth berth = board_fit(board, task, at->ways[i], 0);
        bool keeps_pin = berth.start == at->pinned;
        if (keeps_pin == (best.start == at->pinned) ? berth.end < best.end : keeps_pin)
            best = berth;
    }
    return best;
}

void board_place(Board *board, int task, Berth berth)
{
    board->answer->machines[task] = berth.machine;
    board->answer->starts[task] = berth.start;
    board->answer->ends[task] = berth.end;
    board->order[board->placed++] = task;
    if (berth.end == berth.start)
        return;
    BoardLane *lane = &board->lanes[berth.machine];
    RESERVE(lane->bookings, lane->capacity, lane->count + 1);
    Booking *booking = &lane->bookings[berth.at];
    memmove(booking + 1, booking, (size_t)(lane->count++ - berth.at) * sizeof *booking);
    *booking = (Booking){berth.start, berth.end, task};
}

static int compare_latest(const void *first, const void *second)
{
    const Booking *a = first;
    const Booking *b = second;
    return a->start != b->start ? (a->start < b->start ? -1 : 1) : a->task - b->task;
}

/* Lists the tasks up to each job's last pin by their latest starts, and returns their number. */
static int list_urgent(const Shop *shop, Booking *urgent)
{
    int count = 0;
    for (const ShopJob *job = shop->jobs; job < shop->jobs + shop->job_count; job++) {
        bool bound = false;
        Ticks latest = 0;
        for (int task = job->first + job->count - 1; task >= job->first; task--) {
            const ShopTask *at = &shop->tasks[task];
            bound = bound || at->pinned != NO_TIME;
            latest = at->pinned != NO_TIME ? at->pinned : latest - at->time;
            if (bound)
                urgent[count++] = (Booking){.start = latest, .task = task};
        }
    }
    qsort(urgent, (size_t)count, sizeof *urgent, compare_latest);
    return count;
}

void board_book_pins(Board *board, bool routes)
{
    const Shop *shop = board->shop;
    Booking *urgent = NEW(Booking, shop->task_count);
    int count = list_urgent(shop, urgent);
    /* Pins with one machine go first, so that those with a choice do not take their places. */
    for (int choice = 0; choice < 2 && !shop->permutation; choice++) {
        for (int i = 0; i < count; i++) {
            const ShopTask *at = &shop->tasks[urgent[i].task];
            if (at->pinned != NO_TIME && (at->way_count > 1) == choice)
                board_place(board, urgent[i].task, board_best_fit(board, urgent[i].task));
        }
    }
    for (int i = 0; routes && i < count; i++) {
        const ShopJob *job = &shop->jobs[shop->tasks[urgent[i].task].job];
        int last = shop->permutation ? job->first + job->count - 1 : urgent[i].task;
        for (int task = job->first; task <= last; task++)
            if (!board_has(board, task))
                board_place(board, task, board_best_fit(board, task));
    }
    free(urgent);
}

int board_missed_pin(const Board *board)
{
    const Shop *shop = board->shop;
    const ShopAnswer *answer = board->answer;
    for (int task = 0; shop->has_pinned_starts && task < shop->task_count; task++) {
        Ticks start = answer->starts[task];
        Ticks time = answer->ends[task] - start;
        if (shop->tasks[task].pinned == NO_TIME)
            continue;
        Ticks ready = shop_arrival(shop, answer, task, time);
        const Booking *before = board_last(board, answer->machines[task], start - 1);
        if (time && shop->attached_setups)
            ready += shop_setup(shop, answer->machines[task], before ? before->task : -1, task);
        if (start != shop->tasks[task].pinned || start < ready)
            return task;
    }
    return -1;
}
