#pragma once

#include "solve/shop/record.h"

/* Whether it is a plain permutation flow shop, with the makespan as its objective. */
bool shop_flow_suits(const Shop *shop);

/* Searches until the record is done, or each thread has inserted options.iterations jobs. */
void shop_flow_search(ShopRecord *record, int threads);
