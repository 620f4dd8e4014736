#pragma once

#include "solve/shop/record.h"

/*
 * Anneals from the record's best, for any objective and modification. With `moves` each thread
 * cools once in that many, whatever the clock says; with 0 it goes on until the record is done.
 */
void shop_anneal(ShopRecord *record, int threads, long moves);
