/* Sharing a fund among services, each up to its ceiling (Galoch, 1968, §3.2). */
#pragma once

#include "model/allocation/ledger.h"

extern const Kind investment_kind;

/* The ledger's columns. */
enum {
    INVESTMENT_AMOUNT = LEDGER_DECISION,
    INVESTMENT_SHARE
};

typedef struct Outlet {
    double rate;    /* of a unit of the fund: its efficiency, or its labour */
    double ceiling; /* INFINITY for none */
} Outlet;

typedef struct Investment {
    const Table *services;
    double fund;
    bool for_labour; /* the least of it; else the most efficiency */
    Outlet outlets[];
} Investment;
