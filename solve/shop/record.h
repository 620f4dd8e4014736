/* What the searches of `auto` share: the best schedule, the bound, and when to stop. */
#pragma once

#include "solve/run.h"
#include "solve/shop/booking.h"

typedef struct ShopRecord {
    Run *run;
    const Shop *shop;
    pthread_mutex_t lock;
    Booking best;
    double bound; /* on the cost */
    bool proved;
    bool patient; /* a stall does not end the search */
    double improved_at;
} ShopRecord;

void shop_record_init(ShopRecord *record, Run *run);
void shop_record_free(ShopRecord *record);

/* The run's earlier answer stands, just as it is, until something is strictly better. */
void shop_record_take_start(ShopRecord *record);

/* Any thread may call these. The second takes over a fresh answer; with NULL it makes its own. */
void shop_record_offer(ShopRecord *record, const Booking *line);
void shop_record_offer_answer(ShopRecord *record, ShopAnswer *answer);

/* No schedule that keeps every pin costs less than this. */
void shop_record_bound(ShopRecord *record, double bound);

/* Whether the best is proved, the run is over, or the search has stalled. */
bool shop_record_done(ShopRecord *record);
