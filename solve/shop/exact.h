#pragma once

#include "solve/shop/record.h"

/*
 * Branch and bound. Offers what it finds, and proves the record's best optimal if it gets through
 * the tree within this many nodes, unless the objective could gain by holding work back.
 */
void shop_exact_search(ShopRecord *record, long nodes);
