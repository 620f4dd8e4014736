/* Each adds the settings and tables of a random plan with small, round numbers. Sizes go from 1. */
#pragma once

#include "model/base/buf.h"
#include "model/base/i18n.h"
#include "solve/random.h"

typedef void Maker(Random *random, int size, Buf *out);

Maker make_shifts, make_levelling, make_roster;
Maker make_shop, make_two_machines, make_network, make_free_network, make_levelled_network,
    make_timetable;
Maker make_balance, make_programme, make_investment, make_capacity, make_reliability, make_tank;

/* Rolls into a variable, since C leaves open the order in which arguments are worked out. */
#define ROLL(name, low, high) const int name = random_between(random, low, high)
