/*
 * I − A needs no pivoting: the economy is productive exactly if elimination meets only positive
 * pivots. A large one is solved by summing b + Ab + A²b + ...,
 * which converges on the same condition and needs no square of memory.
 */
#include "model/allocation/inputs.h"

#define LEAST_PIVOT 1e-10

enum {
    MOST_ELIMINATED = 600,     /* services */
    MOST_ITERATED = 300000000, /* inputs times rounds */
};

static int compare_inputs(const void *a, const void *b)
{
    const Input *first = a;
    const Input *second = b;
    const int differences[] = {first->from - second->from, first->to - second->to,
                               first->year - second->year};
    for (int i = 0; i < COUNT(differences); i++)
        if (differences[i])
            return differences[i];
    return first->row - second->row;
}

static bool same_pair(const Input *a, const Input *b)
{
    return a->from == b->from && a->to == b->to;
}

Inputs inputs_read(const Table *services, const Table *table, int year_column, const Names *years,
                   Faults *faults)
{
    Inputs inputs = {
        .size = services->count, .at = NEW(Input, table->count), .count = table->count};
    Names names = {0};
    table_index(services, LEDGER_NAME, &names);
    for (int row = 0; row < table->count; row++)
        inputs.at[row] = (Input){
            .from = names_find(&names, table_text(table, row, INPUT_FROM)),
            .to = names_find(&names, table_text(table, row, INPUT_TO)),
            .per_unit = table_number(table, row, INPUT_PER_UNIT),
            .year =
                year_column < 0 ? 0 : names_find(years, table_text(table, row, year_column)) + 1,
            .row = row};
    names_free(&names);
    qsort(inputs.at, (size_t)inputs.count, sizeof *inputs.at, compare_inputs);
    for (const Input *input = inputs.at + 1; input < inputs.at + inputs.count; input++)
        if (same_pair(input, input - 1) && input->year == input[-1].year)
            fault_at(faults, table, input->row, INPUT_TO,
                     _("what %s takes from %s is already in row %d"),
                     ledger_name(services, input->to), ledger_name(services, input->from),
                     input[-1].row + 1);
    return inputs;
}

Inputs inputs_in_year(const Inputs *all, int year)
{
    Inputs inputs = {.size = all->size, .at = NEW(Input, all->count)};
    for (const Input *input = all->at; input < all->at + all->count; input++) {
        if (input->year > year)
            continue;
        inputs.count -= inputs.count && same_pair(input, &inputs.at[inputs.count - 1]);
        inputs.at[inputs.count++] = *input;
    }
    return inputs;
}

double *inputs_final(const Inputs *inputs, const double *gross)
{
    double *final = CLONE(gross, inputs->size);
    for (const Input *input = inputs->at; input < inputs->at + inputs->count; input++)
        final[input->from] -= input->per_unit * gross[input->to];
    return final;
}

static void subtract_row(double *restrict row, const double *restrict pivot_row, double factor,
                         int count)
{
    for (int i = 0; i < count; i++)
        row[i] -= factor * pivot_row[i];
}

/* These return the service at which the surplus runs out, or -1. */
static int eliminate(const Inputs *inputs, bool transposed, double *values)
{
    size_t size = (size_t)inputs->size;
    double *matrix = NEW(double, size *size);
    for (size_t i = 0; i < size; i++)
        matrix[i * size + i] = 1;
    for (const Input *input = inputs->at; input < inputs->at + inputs->count; input++)
        matrix[(size_t)(transposed ? input->to : input->from) * size +
               (size_t)(transposed ? input->from : input->to)] -= input->per_unit;
    size_t done = 0;
    for (; done < size && matrix[done * size + done] > LEAST_PIVOT; done++) {
        const double *pivot = &matrix[done * size + done];
        for (size_t row = done + 1; row < size; row++) {
            double factor = matrix[row * size + done] / *pivot;
            if (factor != 0)
                subtract_row(&matrix[row * size + done], pivot, factor, (int)(size - done));
            values[row] -= factor * values[done];
        }
    }
    for (size_t row = size; done == size && row-- > 0;) {
        for (size_t column = row + 1; column < size; column++)
            values[row] -= matrix[row * size + column] * values[column];
        values[row] /= matrix[row * size + row];
    }
    free(matrix);
    return done < size ? (int)done : -1;
}

/* Passes on what each service has been asked for but not yet passed on. */
static int iterate(const Inputs *inputs, bool transposed, double *values)
{
    double *fresh = CLONE(values, inputs->size);
    double *next = NEW(double, inputs->size);
    int worst = 0;
    for (long work = 0; worst >= 0 && fresh[worst] < 1e100 && work < MOST_ITERATED;
         work += inputs->count + 2L * inputs->size) {
        for (const Input *input = inputs->at; input < inputs->at + inputs->count; input++)
            next[transposed ? input->to : input->from] +=
                input->per_unit * fresh[transposed ? input->from : input->to];
        worst = -1;
        for (int i = 0; i < inputs->size; i++) {
            values[i] += fresh[i] = next[i];
            next[i] = 0;
            if (fresh[i] > 1e-15 * values[i] && (worst < 0 || fresh[i] > fresh[worst]))
                worst = i;
        }
    }
    free(fresh);
    free(next);
    return worst;
}

static int solve(const Inputs *inputs, bool transposed, double *values)
{
    return (inputs->size <= MOST_ELIMINATED ? eliminate : iterate)(inputs, transposed, values);
}

void inputs_solve(const Inputs *inputs, bool transposed, double *values)
{
    solve(inputs, transposed, values);
}

bool inputs_are_productive(const Inputs *inputs, const Table *services, Faults *faults)
{
    double *ones = NEW(double, inputs->size);
    for (int i = 0; i < inputs->size; i++)
        ones[i] = 1;
    int culprit = solve(inputs, false, ones);
    free(ones);
    if (culprit >= 0 && faults)
        fault_at(faults, services, culprit, LEDGER_NAME,
                 _("the economy cannot produce a surplus: making a unit of %s uses up a whole one "
                   "or more, directly or through the others; lower its inputs"),
                 ledger_name(services, culprit));
    return culprit < 0;
}
