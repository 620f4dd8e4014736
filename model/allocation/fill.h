/* Hellwig's tank: whole vessels, each any number of times (Gospodarowicz, 1975, §1.3). */
#pragma once

#include "model/allocation/ledger.h"

extern const Kind fill_kind;

/* The ledger's column. */
enum {
    FILL_COUNT = LEDGER_DECISION
};

/* Amounts are whole numbers of drops: the plan's unit, or a tenth of it and so on if it has
 * decimals. */
typedef struct Tank {
    const Table *vessels;
    double drops; /* in the plan's unit */
    long capacity;
    long sizes[];
} Tank;

/* Drops in the plan's unit, for people. Like NUMBER, it lives for one statement. */
#define TANK_AMOUNT(tank, amount) (number_text((double)(amount) / (tank)->drops, 6).text)

double fill_pours(const Ledger *ledger);
