#include "render/shifts/views.h"

const char *shifts_period_label(const void *context, int period, Buf *scratch)
{
    (void)scratch;
    const Shifts *shifts = context;
    return shifts->periods[period].name;
}

static int compare_starts(const void *a, const void *b, void *context)
{
    const Pattern *patterns = context;
    const Pattern *one = &patterns[*(const int *)a];
    const Pattern *other = &patterns[*(const int *)b];
    return one->start != other->start ? one->start - other->start : one->type - other->type;
}

int *shifts_used_patterns(const Result *result, int *count)
{
    const Shifts *shifts = result->model->data;
    const ShiftsAnswer *answer = result->answer;
    int *used = NEW(int, shifts->pattern_count);
    *count = 0;
    for (int i = 0; i < shifts->pattern_count; i++)
        if (answer->counts[i])
            used[(*count)++] = i;
    qsort_r(used, (size_t)*count, sizeof *used, compare_starts, shifts->patterns);
    return used;
}

void shifts_describe_cover(const Result *result, int period, Buf *out)
{
    const Shifts *shifts = result->model->data;
    const ShiftsAnswer *answer = result->answer;
    const char *name = shifts->periods[period].name;
    long need = shifts->periods[period].need;
    long staffed = answer->staffed[period];
    if (staffed == need)
        buf_printf(out, _("%s: %ld needed, %ld at work."), name, need, staffed);
    else
        buf_printf(out,
                   staffed > need ? _("%s: %ld needed, %ld at work, %ld spare.")
                                  : _("%s: %ld needed, %ld at work, %ld SHORT."),
                   name, need, staffed, labs(staffed - need));
}

long shifts_peak(const Result *result)
{
    const Shifts *shifts = result->model->data;
    const ShiftsAnswer *answer = result->answer;
    long peak = 0;
    for (int i = 0; i < shifts->period_count; i++)
        peak = MAX(peak, MAX(shifts->periods[i].need, answer->staffed[i]));
    return peak;
}

void shifts_mark_more(Canvas canvas, const Axis *rows, int x, int top)
{
    if (rows->first > 0)
        canvas_put(canvas, x, top, STYLE_ACCENT, U'↑');
    if (rows->first + rows->shown < rows->count)
        canvas_put(canvas, x, top + rows->shown - 1, STYLE_ACCENT, U'↓');
}
