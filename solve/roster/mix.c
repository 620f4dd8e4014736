/*
 * The primal simplex method with a dense inverse and Devex pricing (Harris, 1973). A roster's bases
 * have a few hundred rows and are nearly full, and are solved again hundreds of times. On those
 * this is several times as fast as GLPK, which is made for sparse ones.
 */
#include "solve/roster/mix.h"

#include <string.h>

enum {
    MOST_PIVOTS = 100 /* for each row, in one solve */
};

static const double TINY = 1e-11;
static const double LEAST_PIVOT = 1e-6;
static const double LEAST_GAIN = 1e-4;
static const double LEEWAY = 1e-9;

void mix_init(Mix *mix, const double *totals, int rows)
{
    *mix = (Mix){.rows = rows,
                 .inverse = NEW(double, (size_t)rows *(size_t)rows),
                 .basis = NEW(int, rows),
                 .values = CLONE(totals, rows),
                 .duals = NEW(double, rows),
                 .entering = NEW(double, rows),
                 .leaving = NEW(double, rows)};
    for (int row = 0; row < rows; row++) {
        mix->inverse[row * rows + row] = 1;
        mix->basis[row] = -1;
    }
}

void mix_free(Mix *mix)
{
    free(mix->inverse);
    free(mix->basis);
    free(mix->values);
    free(mix->duals);
    free(mix->entering);
    free(mix->leaving);
    free(mix->columns);
    free(mix->live);
    free(mix->entries);
}

int mix_add(Mix *mix, double cost, const Entry *entries, int count)
{
    RESERVE(mix->columns, mix->column_capacity, mix->column_count + 1);
    RESERVE(mix->live, mix->live_capacity, mix->live_count + 1);
    RESERVE(mix->entries, mix->entry_capacity, mix->entry_count + count);
    memcpy(mix->entries + mix->entry_count, entries, (size_t)count * sizeof *entries);
    mix->columns[mix->column_count] =
        (MixColumn){.first = mix->entry_count, .count = count, .row = -1, .cost = cost};
    mix->entry_count += count;
    mix->live[mix->live_count++] = mix->column_count;
    return mix->column_count++;
}

void mix_retire(Mix *mix, int column, double penalty)
{
    mix->columns[column].retired = true;
    mix->columns[column].cost += penalty;
}

static void add_multiple(double *restrict to, const double *restrict from, double factor, int count)
{
    for (int i = 0; i < count; i++)
        to[i] += factor * from[i];
}

static double times_column(const Mix *mix, const double *row, const MixColumn *column)
{
    const Entry *entries = mix->entries + column->first;
    double sum = 0;
    for (int i = 0; i < column->count; i++)
        sum += row[entries[i].constraint] * entries[i].factor;
    return sum;
}

static void express(Mix *mix, const MixColumn *column)
{
    const Entry *entries = mix->entries + column->first;
    memset(mix->entering, 0, (size_t)mix->rows * sizeof *mix->entering);
    for (int i = 0; i < column->count; i++)
        add_multiple(mix->entering, mix->inverse + entries[i].constraint * mix->rows,
                     entries[i].factor, mix->rows);
}

/* Leaves the new inverse's row in `leaving`. */
static void pivot(Mix *mix, int column, int row)
{
    double scale = 1 / mix->entering[row];
    for (int i = 0; i < mix->rows; i++) {
        double *part = mix->inverse + i * mix->rows;
        double factor = fabs(part[row]) > TINY ? part[row] * scale : 0;
        if (factor != 0)
            add_multiple(part, mix->entering, -factor, mix->rows);
        part[row] = mix->leaving[i] = factor;
    }
    double value = mix->values[row] * scale;
    add_multiple(mix->values, mix->entering, -value, mix->rows);
    mix->values[row] = value;
    if (mix->basis[row] >= 0)
        mix->columns[mix->basis[row]].row = -1;
    mix->basis[row] = column;
    mix->columns[column].row = row;
    mix->pivots++;
}

void mix_make_basic(Mix *mix, int column, int row)
{
    express(mix, &mix->columns[column]);
    pivot(mix, column, row);
}

static void price_afresh(Mix *mix)
{
    for (int row = 0; row < mix->rows; row++)
        mix->entering[row] = mix->columns[mix->basis[row]].cost;
    for (int i = 0; i < mix->rows; i++) {
        double dual = 0;
        for (int row = 0; row < mix->rows; row++)
            dual += mix->entering[row] * mix->inverse[i * mix->rows + row];
        mix->duals[i] = dual;
    }
    int kept = 0;
    for (int i = 0; i < mix->live_count; i++) {
        MixColumn *column = &mix->columns[mix->live[i]];
        column->reduced = column->cost - times_column(mix, mix->duals, column);
        column->weight = column->count;
        if (!column->retired || column->row >= 0)
            mix->live[kept++] = mix->live[i];
    }
    mix->live_count = kept;
}

static int choose_column(const Mix *mix)
{
    int chosen = -1;
    double steepest = 0;
    for (int i = 0; i < mix->live_count; i++) {
        const MixColumn *column = &mix->columns[mix->live[i]];
        double square = column->reduced * column->reduced;
        if (column->reduced < -LEAST_GAIN && square > steepest * column->weight &&
            column->row < 0 && !column->retired) {
            steepest = square / column->weight;
            chosen = mix->live[i];
        }
    }
    return chosen;
}

/* Of the rows that reach 0 first, or nearly so, the one with the largest pivot. */
static int choose_row(const Mix *mix)
{
    double reach = INFINITY;
    for (int row = 0; row < mix->rows; row++)
        if (mix->entering[row] > LEAST_PIVOT)
            reach = MIN(reach, (MAX(0, mix->values[row]) + LEEWAY) / mix->entering[row]);
    int chosen = -1;
    for (int row = 0; row < mix->rows; row++)
        if (mix->entering[row] > LEAST_PIVOT && mix->values[row] <= reach * mix->entering[row] &&
            (chosen < 0 || mix->entering[row] > mix->entering[chosen]))
            chosen = row;
    return chosen;
}

static void reprice(Mix *mix, MixColumn *entered)
{
    double reduced = entered->reduced;
    double weight = 1;
    for (int row = 0; row < mix->rows; row++)
        weight += mix->entering[row] * mix->entering[row];
    add_multiple(mix->duals, mix->leaving, reduced, mix->rows);
    entered->reduced = 0;
    entered->weight = 1;
    for (int i = 0; i < mix->live_count; i++) {
        MixColumn *column = &mix->columns[mix->live[i]];
        if (column->row >= 0)
            continue;
        double share = times_column(mix, mix->leaving, column);
        column->reduced -= reduced * share;
        column->weight = MAX(column->weight, share * share * weight);
    }
}

bool mix_solve(Mix *mix, LpStop stop)
{
    price_afresh(mix);
    for (int pivots = 0; pivots < MOST_PIVOTS * mix->rows; pivots++) {
        int column = choose_column(mix);
        if (column < 0)
            return true;
        express(mix, &mix->columns[column]);
        int row = choose_row(mix);
        if (row < 0 || (pivots % 16 == 15 && stop.should_stop(stop.context)))
            return false;
        mix->values[row] = MAX(0, mix->values[row]);
        pivot(mix, column, row);
        reprice(mix, &mix->columns[column]);
    }
    return false;
}

double mix_objective(const Mix *mix)
{
    double objective = 0;
    for (int row = 0; row < mix->rows; row++)
        objective += mix->columns[mix->basis[row]].cost * mix->values[row];
    return objective;
}
