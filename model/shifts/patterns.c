/* Which periods a pattern covers, and the covering model that follows from that. */
#include "model/shifts/shifts.h"

#include "model/linear.h"

enum {
    MAX_TERMS = 5000000
};

double shifts_price(const Shifts *shifts, int pattern)
{
    return shifts->least_staff ? 1 : shifts->types[shifts->patterns[pattern].type].cost;
}

bool shifts_works(const Shifts *shifts, int pattern, int period)
{
    const ShiftType *type = &shifts->types[shifts->patterns[pattern].type];
    int offset =
        (period - shifts->patterns[pattern].start + shifts->period_count) % shifts->period_count;
    for (int i = 0; i < type->stretch_count && offset >= type->stretches[i].offset; i++)
        if (offset < type->stretches[i].offset + type->stretches[i].length)
            return true;
    return false;
}

int shifts_find_pattern(const Shifts *shifts, int type, int start)
{
    int low = shifts->types[type].first_pattern;
    int end = low + shifts->types[type].pattern_count;
    for (int high = end; low < high;) {
        int middle = (low + high) / 2;
        if (shifts->patterns[middle].start < start)
            low = middle + 1;
        else
            high = middle;
    }
    return low < end && shifts->patterns[low].start == start ? low : -1;
}

void shifts_count_cover(const Shifts *shifts, const long *counts, long *staffed)
{
    /* Arrivals less departures, over two laps so that a shift may wrap round. */
    int periods = shifts->period_count;
    long *change = NEW(long, 2 * periods + 1);
    for (int i = 0; i < shifts->pattern_count; i++) {
        const ShiftType *type = &shifts->types[shifts->patterns[i].type];
        for (int k = 0; counts[i] && k < type->stretch_count; k++) {
            int from = shifts->patterns[i].start + type->stretches[k].offset;
            change[from] += counts[i];
            change[from + type->stretches[k].length] -= counts[i];
        }
    }
    long present = 0;
    for (int at = 0; at < 2 * periods; at++) {
        present += change[at];
        staffed[at % periods] = present + (at < periods ? 0 : staffed[at - periods]);
    }
    free(change);
}

static void add_variable(const Shifts *shifts, int index, const int *cover_rows, Linear *linear)
{
    const Pattern *pattern = &shifts->patterns[index];
    const ShiftType *type = &shifts->types[pattern->type];
    Buf note = {0};
    shifts_describe_pattern(shifts, index, &note);
    linear_add_variable(linear, (Variable){.note = buf_take(&note),
                                           .cost = shifts_price(shifts, index),
                                           .high = INFINITY,
                                           .whole = true});
    for (int k = 0; k < type->stretch_count; k++) {
        for (int i = 0; i < type->stretches[k].length; i++) {
            int period = (pattern->start + type->stretches[k].offset + i) % shifts->period_count;
            if (shifts->periods[period].reachable)
                linear_add_term(linear, cover_rows[period], index, 1);
        }
    }
}

static void add_limits(const Shifts *shifts, int index, Linear *linear)
{
    const ShiftType *type = &shifts->types[index];
    if (!type->min && type->max < 0)
        return;
    int row = linear_add_constraint(
        linear, (Constraint){.name = string_printf("type%d", index + 1),
                             .note = mem_string(type->name),
                             .low = type->min ? (double)type->min : -INFINITY,
                             .high = type->max < 0 ? INFINITY : (double)type->max});
    for (int i = 0; i < type->pattern_count; i++)
        linear_add_term(linear, row, type->first_pattern + i, 1);
}

bool shifts_linear(const void *data, Linear *linear, Buf *why)
{
    const Shifts *shifts = data;
    long terms = 0;
    for (int i = 0; i < shifts->type_count; i++)
        terms += (long)shifts->types[i].worked * shifts->types[i].pattern_count;
    if (!terms)
        return buf_fail(why,
                        _("no shift type fits into the periods, so the model has no variables"));
    if (terms > MAX_TERMS)
        return buf_fail(why, _("the model would have %ld terms, past the limit of 5,000,000"),
                        terms);

    int *cover_rows = NEW(int, shifts->period_count);
    for (int i = 0; i < shifts->period_count; i++) {
        const Period *period = &shifts->periods[i];
        if (period->reachable)
            cover_rows[i] =
                linear_add_constraint(linear, (Constraint){.name = string_printf("need%d", i + 1),
                                                           .note = mem_string(period->name),
                                                           .low = (double)period->need,
                                                           .high = INFINITY});
    }
    for (int i = 0; i < shifts->pattern_count; i++)
        add_variable(shifts, i, cover_rows, linear);
    for (int i = 0; i < shifts->type_count; i++)
        add_limits(shifts, i, linear);
    free(cover_rows);
    return true;
}
