/* Input and output between services, and their growth from two funds (Galoch, 1968, §2.2). */
#pragma once

#include "model/allocation/inputs.h"

extern const Kind balance_kind;

/* The ledger's columns. */
enum {
    BALANCE_GROSS = LEDGER_DECISION,
    BALANCE_FINAL,
    BALANCE_FULL_LABOUR,
    BALANCE_GROSS_GROWTH,
    BALANCE_FINAL_GROWTH,
    BALANCE_BOTTLENECK,
};

typedef enum Fund {
    FUND_INVESTMENT,
    FUND_LABOUR,
    FUND_COUNT
} Fund;

extern const char *const fund_names[];

/* Of one service in one year. */
typedef struct Growth {
    double allowed[FUND_COUNT]; /* by its share of each fund; INFINITY if that is no limit */
    Fund bottleneck;
    double gross;
    double final;
} Growth;

typedef struct Balance {
    const Table *services;
    const Table *years; /* after the first */
    int count;
    Inputs inputs;       /* of the first year */
    bool *held;          /* its gross output is given, and its final output follows */
    double *given;       /* the gross output if it is held, else the final */
    double *full_labour; /* NULL if no service names its labour */
    Growth *growth;      /* for each year and service; NULL if there is no fund */
} Balance;

/* For balance.c and balance_compile.c. */
enum {
    BALANCE_INPUTS = LEDGER_TABLE + 1,
    BALANCE_YEARS,
    BALANCE_COEFFICIENTS,
};
enum {
    BALANCE_FUNDS = PLAN_SETTING_COUNT, /* one for each Fund */
    YEAR_FUNDS = 1,
    COEFFICIENT_YEAR = 0,
    COEFFICIENT_SERVICE,
    COEFFICIENT_FIRST, /* what a unit takes of each Fund, and then the share */
};
enum {
    SUPPLIER_FINAL = LEDGER_NAME + 1,
    SUPPLIER_GROSS,
    SUPPLIER_CAPITAL, /* as from COEFFICIENT_FIRST */
    SUPPLIER_LABOUR,
    SUPPLIER_SHARE,
    SUPPLIER_LAST_GROSS,
};
enum {
    INPUT_FLOW = INPUT_PER_UNIT + 1,
    INPUT_YEAR
};

void *balance_compile(const Book *plan, Faults *faults);
