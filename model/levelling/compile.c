/* From the tables of a levelling plan to the shape of its graph and its tables of costs. */
#include "model/levelling/columns.h"

#include <math.h>

#include "model/levelling/graph.h"

static const double most_levels = 1e5;
static const double most_nodes = 2e6;
static const double most_arcs = 5e9;

/* Leaves room to add up the costs of the longest plan. */
static const double largest_cost = 1e300;

static const char *const variables[] = {"n", NULL};

bool levelling_check_cost(const char *text, Buf *why)
{
    return formula_check(text, variables, why);
}

double levelling_cost(const Formula *formula, int n)
{
    return n ? formula_evaluate(formula, &(double){n}) : 0;
}

static void destroy_plan(void *object)
{
    Levelling *plan = object;
    free(plan->names);
    free(plan->needs);
    shared_drop(plan->surplus);
    shared_drop(plan->rise);
    shared_drop(plan->fall);
    free(plan->first_node);
    free(plan->surplus_costs);
    free(plan->change_costs);
    free(plan->entry_costs);
}

/* Returns the period with the largest need. */
static int read_demand(Levelling *plan, const Table *demand)
{
    int peak = 0;
    plan->period_count = demand->count;
    plan->names = NEW(const char *, demand->count);
    plan->needs = NEW(int, demand->count);
    for (int i = 0; i < demand->count; i++) {
        plan->names[i] = table_text(demand, i, DEMAND_PERIOD);
        plan->needs[i] = table_int(demand, i, DEMAND_NEED);
        if (plan->needs[i] > plan->needs[peak])
            peak = i;
    }
    return peak;
}

/* Returns the limit that the graph would pass, or NULL. */
static const char *measure_graph(Levelling *plan)
{
    double nodes = 1;
    for (int column = 1; column <= graph_end(plan); column++) {
        int rows = graph_rows(plan, column);
        nodes += rows;
        plan->arc_count += (double)rows * graph_rows(plan, column - 1);
        plan->depth = MAX(plan->depth, rows);
    }
    if (plan->depth > most_levels)
        return _("100,000 levels");
    if (nodes > most_nodes)
        return _("2,000,000 nodes");
    return plan->arc_count > most_arcs ? _("5,000,000,000 arcs") : NULL;
}

static bool shape_graph(Levelling *plan, const Book *book, int peak, Faults *faults)
{
    const Table *settings = book->tables[SETTINGS];
    bool capped = table_has(settings, 0, SETTING_MAX_LEVEL);
    plan->top = capped ? table_int(settings, 0, SETTING_MAX_LEVEL) : plan->needs[peak];
    plan->top = MAX(plan->top, plan->initial);
    if (plan->top < plan->needs[peak])
        return fault_at(faults, settings, 0, SETTING_MAX_LEVEL,
                        _("period %s needs %d people; allow at least as many, or leave this empty"),
                        plan->names[peak], plan->needs[peak]);

    const char *limit = measure_graph(plan);
    if (limit) {
        LOCAL_BUF(why);
        buf_printf(&why,
                   _("with levels up to %d the graph is past the limit of %s; count people in "
                     "teams, or use fewer periods"),
                   plan->top, limit);
        if (plan->top == plan->needs[peak])
            return fault_at(faults, book->tables[LEVELLING_DEMAND], peak, DEMAND_NEED, "%s",
                            why.data);
        return fault_at(faults, settings, 0,
                        plan->top == plan->initial ? SETTING_INITIAL : SETTING_MAX_LEVEL, "%s",
                        why.data);
    }
    plan->first_node = NEW(int, graph_end(plan) + 2);
    for (int column = 0; column <= graph_end(plan); column++)
        plan->first_node[column + 1] = plan->first_node[column] + graph_rows(plan, column);
    return true;
}

/* Only the first n without a cost is reported for each setting. */
static double price(const Formula *formula, int n, const Table *settings, int column,
                    Faults *faults)
{
    double cost = levelling_cost(formula, n);
    if (fabs(cost) <= largest_cost)
        return cost;
    if (!faults_find(faults, settings->schema, 0, column))
        fault_at(faults, settings, 0, column,
                 _("at n = %d the formula divides by zero, takes the root of a negative number or "
                   "grows too large; it must give a cost for every n that can occur"),
                 n);
    return 0;
}

static double price_change(const Levelling *plan, int fall, const Table *settings, Faults *faults)
{
    return fall > 0 ? price(plan->fall, fall, settings, SETTING_FALL_COST, faults)
                    : price(plan->rise, -fall, settings, SETTING_RISE_COST, faults);
}

static void price_graph(Levelling *plan, const Table *settings, Faults *faults)
{
    plan->surplus = formula_compile(table_text(settings, 0, SETTING_SURPLUS_COST), variables, NULL);
    plan->rise = formula_compile(table_text(settings, 0, SETTING_RISE_COST), variables, NULL);
    plan->fall = formula_compile(table_text(settings, 0, SETTING_FALL_COST), variables, NULL);
    plan->surplus_costs = NEW(double, plan->depth);
    plan->change_costs = NEW(double, 2 * plan->depth - 1);
    plan->entry_costs = NEW(double, graph_rows(plan, 1));
    for (int n = 1; n < plan->depth; n++)
        plan->surplus_costs[n] = price(plan->surplus, n, settings, SETTING_SURPLUS_COST, faults);

    int most_rise = 0;
    int most_fall = 0;
    for (int i = 1; i < plan->period_count; i++) {
        most_rise = MAX(most_rise, plan->top - plan->needs[i - 1]);
        most_fall = MAX(most_fall, plan->top - plan->needs[i]);
    }
    double *no_change = plan->change_costs + plan->depth - 1;
    for (int n = 1; n <= most_rise; n++)
        no_change[-n] = price_change(plan, -n, settings, faults);
    for (int n = 1; n <= most_fall; n++)
        no_change[n] = price_change(plan, n, settings, faults);
    for (int level = plan->needs[0]; plan->initial != NO_LEVEL && level <= plan->top; level++)
        plan->entry_costs[plan->top - level] =
            price_change(plan, plan->initial - level, settings, faults);
}

void *levelling_compile(const Book *book, Faults *faults)
{
    const Table *settings = book->tables[SETTINGS];
    Levelling *plan = shared_new(sizeof *plan, destroy_plan);
    plan->initial = table_has(settings, 0, SETTING_INITIAL)
                        ? table_int(settings, 0, SETTING_INITIAL)
                        : NO_LEVEL;
    int peak = read_demand(plan, book->tables[LEVELLING_DEMAND]);
    if (shape_graph(plan, book, peak, faults))
        price_graph(plan, settings, faults);
    return plan;
}
