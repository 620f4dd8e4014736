/*
 * A small linear programme of equations, to which columns keep being added. Its values are only
 * nearly right: nothing may be proved from them.
 */
#pragma once

#include "solve/lp.h"

typedef struct MixColumn {
    int first; /* of its entries */
    int count;
    int row;      /* where it is basic, or -1 */
    bool retired; /* it may not enter again */
    double cost;
    double reduced;
    double weight;
} MixColumn;

typedef struct Mix {
    int rows;
    double *inverse; /* of the basis, by columns */
    int *basis;
    double *values; /* of the basic columns */
    double *duals;
    double *entering; /* the column and the row of a pivot */
    double *leaving;

    MixColumn *columns;
    int column_count;
    int column_capacity;
    int *live; /* the columns that are basic or may enter */
    int live_count;
    int live_capacity;
    Entry *entries;
    int entry_count;
    int entry_capacity;
    long pivots;
} Mix;

void mix_init(Mix *mix, const double *totals, int rows);
void mix_free(Mix *mix);

/* Returns the column's index. */
int mix_add(Mix *mix, double cost, const Entry *entries, int count);

/* Before the first solve each row must be given a column, such that no value is below 0. */
void mix_make_basic(Mix *mix, int column, int row);

/* If the column is basic, the penalty on its cost drives it out. */
void mix_retire(Mix *mix, int column, double penalty);

/* Returns false if it was stopped, or lost its way. */
bool mix_solve(Mix *mix, LpStop stop);

double mix_objective(const Mix *mix);

static inline double mix_value(const Mix *mix, int column)
{
    return mix->columns[column].row < 0 ? 0 : mix->values[mix->columns[column].row];
}
