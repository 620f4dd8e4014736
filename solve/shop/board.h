/* A schedule while it is built: what stands on each machine, and where one more task would fit. */
#pragma once

#include "model/shop/shop.h"

typedef struct Booking {
    Ticks start;
    Ticks end;
    int task;
} Booking;

typedef struct BoardLane {
    Booking *bookings; /* by start */
    int count;
    int capacity;
} BoardLane;

typedef struct Board {
    const Shop *shop;
    ShopAnswer *answer;
    BoardLane *lanes; /* for each machine */
    int *order;       /* the tasks as they were placed */
    int placed;
} Board;

/* A place for a task. */
typedef struct Berth {
    int machine;
    int at;     /* in the machine's lane */
    Ticks free; /* when the booking before it ends */
    Ticks start;
    Ticks end;
} Berth;

Board board_new(const Shop *shop);
void board_free(Board *board);

static inline bool board_has(const Board *board, int task)
{
    return board->answer->machines[task] >= 0;
}

/* The last booking that starts by this time, or NULL. */
const Booking *board_last(const Board *board, int machine, Ticks time);

/*
 * The first place on this way's machine that comes after every booking started by `from`. Under
 * `permutation` it comes after them all.
 */
Berth board_fit(const Board *board, int task, Way way, Ticks from);

/* The place, on any machine, where the task ends first. */
Berth board_best_fit(const Board *board, int task);

void board_place(Board *board, int task, Berth berth);

/*
 * Books the pinned starts as fixed intervals. With `routes` it also books all that leads up to
 * them, the most urgent first. Under `permutation` it books only with `routes`, and whole jobs.
 */
void board_book_pins(Board *board, bool routes);

/* A task of the full board that breaks a rule because of a pin, or -1. */
int board_missed_pin(const Board *board);
