/* Random changes to a booking, aimed at the tasks that hold up the jobs that cost. */
#pragma once

#include "solve/random.h"
#include "solve/shop/booking.h"

typedef struct ShopMover {
    const Shop *shop;
    Random random;
    Booking now;
    Booking trial;
    int *places;  /* of each task in now.order */
    int *tasks;   /* room for a chain, or for tasks in transit */
    bool *marked; /* by job, and then by machine; all false between moves */
} ShopMover;

void shop_mover_init(ShopMover *mover, const Booking *start, Random random);
void shop_mover_free(ShopMover *mover);

/* Makes `trial` a timed neighbour of `now`. False if the move drawn leads nowhere. */
bool shop_mover_try(ShopMover *mover);

/* The trial becomes `now`. */
void shop_mover_accept(ShopMover *mover);
