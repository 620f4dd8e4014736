/* Leontief's matrix A: what each service takes from each other for a unit that it makes. */
#pragma once

#include "model/allocation/ledger.h"

/* The first columns of a table of inputs. */
enum {
    INPUT_FROM,
    INPUT_TO,
    INPUT_PER_UNIT,
};
// clang-format off
#define INPUT_COLUMNS(per_unit_flags) \
    LEDGER_NAME_COLUMN("from", N_("The service that supplies")), \
    LEDGER_NAME_COLUMN("to", N_("The service that takes")), \
    {.key = "per_unit", .type = TYPE_NUMBER, .flags = (per_unit_flags), .help = N_("What it takes for each unit that it makes")}
// clang-format on

typedef struct Input {
    int from;
    int to;
    double per_unit;
    int year; /* from which it holds; 0 for the first */
    int row;
} Input;

/* In order of `from`, then `to`, then year. */
typedef struct Inputs {
    int size; /* how many services there are */
    Input *at;
    int count;
} Inputs;

/* `year_column` is -1 for none; else `years` gives each name its number. A pair may stand once a
 * year. */
Inputs inputs_read(const Table *services, const Table *table, int year_column, const Names *years,
                   Faults *faults);

/* Those that hold in the year. Free `at` of both. */
Inputs inputs_in_year(const Inputs *all, int year);

/* A fresh array: what is left of each gross output once the services have taken theirs. */
NEVER_NULL double *inputs_final(const Inputs *inputs, const double *gross);

/* Whether the economy can produce a surplus. If not, a service gets a fault, unless `faults` is
 * NULL. */
bool inputs_are_productive(const Inputs *inputs, const Table *services, Faults *faults);

/* For a productive economy: turns b into the x of x = Ax + b, or if `transposed` of x = xA + b. */
void inputs_solve(const Inputs *inputs, bool transposed, double *values);
