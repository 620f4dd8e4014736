/* An answer to a levelling plan: its judge, and its way to and from a stored result. */
#include "model/levelling/columns.h"

#include <math.h>

static void destroy_answer(void *object)
{
    LevellingAnswer *answer = object;
    free(answer->levels);
    free(answer->surplus_costs);
    free(answer->change_costs);
}

LevellingAnswer *levelling_answer_new(const Levelling *plan)
{
    LevellingAnswer *answer = shared_new(sizeof *answer, destroy_answer);
    answer->levels = NEW(int, plan->period_count);
    answer->surplus_costs = NEW(double, plan->period_count);
    answer->change_costs = NEW(double, plan->period_count);
    for (int i = 0; i < plan->period_count; i++)
        answer->levels[i] = NO_LEVEL;
    return answer;
}

/* Only a level that breaks a rule can lead to an n for which the formula has no value. */
static double cost_or_nothing(const Formula *formula, int n)
{
    double cost = levelling_cost(formula, n);
    return isfinite(cost) ? cost : 0;
}

static void judge_level(const Levelling *plan, int period, int level, Result *result)
{
    const char *name = plan->names[period];
    int need = plan->needs[period];
    if (level == NO_LEVEL)
        result_breach(result, _("Period %s has no level."), name);
    else if (level < need)
        result_gap(result, need - level,
                   _("Period %s: %d short, with %d needed and a level of %d."), name, need - level,
                   need, level);
    else if (level > plan->top)
        result_breach(result, _("Period %s: a level of %d is above the highest allowed, %d."), name,
                      level, plan->top);
}

void levelling_judge(const void *data, void *answer, Result *result)
{
    const Levelling *plan = data;
    LevellingAnswer *chosen = answer;
    *chosen = (LevellingAnswer){.levels = chosen->levels,
                                .surplus_costs = chosen->surplus_costs,
                                .change_costs = chosen->change_costs};
    int before = plan->initial;
    for (int i = 0; i < plan->period_count; i++) {
        int level = chosen->levels[i];
        judge_level(plan, i, level, result);
        if (level == NO_LEVEL)
            continue;
        int spare = MAX(0, level - plan->needs[i]);
        int rise = before == NO_LEVEL ? 0 : level - before;
        chosen->surplus_costs[i] = cost_or_nothing(plan->surplus, spare);
        chosen->change_costs[i] = cost_or_nothing(rise > 0 ? plan->rise : plan->fall, abs(rise));
        chosen->surplus_cost += chosen->surplus_costs[i];
        chosen->change_cost += chosen->change_costs[i];
        chosen->spare += spare;
        chosen->changes += rise != 0;
        before = level;
    }
    result->objective = chosen->surplus_cost + chosen->change_cost;
}

void *levelling_read(const void *data, const Book *stored, Faults *faults)
{
    const Levelling *plan = data;
    const Table *rows = stored->tables[STORED_LEVELS];
    LevellingAnswer *answer = levelling_answer_new(plan);
    Names periods = {0};
    for (int i = 0; i < plan->period_count; i++)
        names_add(&periods, plan->names[i], i);
    for (int row = 0; row < rows->count; row++) {
        const char *name = table_text(rows, row, STORED_PERIOD);
        int *level = &answer->levels[names_find(&periods, name)];
        if (*level == NO_LEVEL)
            *level = table_int(rows, row, STORED_LEVEL);
        else
            fault_at(faults, rows, row, STORED_PERIOD,
                     _("period %s already has a level; give it only one"), name);
    }
    names_free(&periods);
    return answer;
}

void levelling_write(const void *data, const void *answer, Book *stored)
{
    const Levelling *plan = data;
    const LevellingAnswer *chosen = answer;
    Table *rows = book_edit(stored, STORED_LEVELS);
    for (int i = 0; i < plan->period_count; i++) {
        if (chosen->levels[i] == NO_LEVEL)
            continue;
        int row = table_append(rows);
        table_set_text(rows, row, STORED_PERIOD, plan->names[i]);
        table_set_number(rows, row, STORED_NEED, plan->needs[i]);
        table_set_number(rows, row, STORED_LEVEL, chosen->levels[i]);
    }
}
