/*
 * Column generation. The duals of the needs become the prices of a shortest path for each person.
 * They swing wildly at first, so they are drawn towards the best so far (Wentges, 1997).
 */
#include "solve/roster/master.h"

#include <string.h>

enum {
    IDLE_SOLVES = 6, /* after which a column is retired, to keep the programme small */
};

static const double SMOOTHING = 0.7;
static const double TOLERANCE = 1e-3;
static const double NUDGE = 1e-6;

static const Need *need_of(const Master *master, int row)
{
    return &master->search->task->roster->needs[master->first_need + row];
}

static double *prices_of(const Master *master, int member)
{
    return master->prices + member * master->span * master->search->task->duties;
}

/* Adds 1 to `amounts` for each row that the stretch serves, and returns its price. */
static double count_stretch(const Master *master, int member, const Duty *duties, double *amounts)
{
    const RosterTask *task = master->search->task;
    int person = master->patch.people[member];
    double price = 0;
    for (int step = 0; step < master->span; step++) {
        int day = master->patch.first + step;
        int count = 0;
        const int *served = duties[step] == DUTY_OFF
                                ? NULL
                                : roster_served(task->roster, day, duties[step], &count);
        for (int i = 0; i < count; i++)
            amounts[served[i] - master->first_need] +=
                need_fits(&task->roster->needs[served[i]], person);
        price += (double)task_prices(task, person, day)[duties[step]];
    }
    return price;
}

/* Adds it only if its reduced cost is below `limit`. */
static bool add_column(Master *master, int member, const Duty *duties, double limit)
{
    double *amounts = NEW(double, master->need_count);
    Entry *entries = NEW(Entry, master->need_count + 1);
    double price = count_stretch(master, member, duties, amounts);
    double reduced = price - master->duals[master->need_count + member];
    int count = 0;
    for (int row = 0; row < master->need_count; row++) {
        reduced -= amounts[row] * master->duals[row];
        if (amounts[row] > 0)
            entries[count++] = (Entry){row, amounts[row]};
    }
    entries[count++] = (Entry){master->need_count + member, 1};
    if (reduced < limit) {
        RESERVE(master->columns, master->column_capacity, master->column_count + 1);
        LineColumn *column = &master->columns[master->column_count++];

        *column = (LineColumn){.member = member,
                               .variable = mix_add(&master->mix, price, entries, count)};
        memcpy(column->duties, duties, (size_t)master->span * sizeof *duties);
    }
    free(entries);
    free(amounts);
    return reduced < limit;
}

/* A row on which some may be spare for nothing is taken to allow any number. */
static double spare_price(const Need *need)
{
    return need->free_spare ? 0 : (double)need->spare_cost;
}

/* The totals are nudged apart at random, or the simplex method would stall on ties. */
static void start_programme(Master *master)
{
    const int *staffed = master->search->draft.staffed + master->first_need;
    int rows = master->need_count + master->patch.count;
    double *totals = NEW(double, rows);
    for (int row = 0; row < master->need_count; row++) {
        int lacking = need_of(master, row)->people - staffed[row];
        master->wanted[row] += lacking;
        master->offset -= (double)need_cost(need_of(master, row), staffed[row]);
        totals[row] = master->wanted[row] +
                      (lacking > 0 ? NUDGE : -NUDGE) * (1 + random_unit(&master->search->random));
    }
    for (int row = master->need_count; row < rows; row++)
        totals[row] = 1;
    mix_init(&master->mix, totals, rows);
    free(totals);
    for (int row = 0; row < master->need_count; row++) {
        const Need *need = need_of(master, row);
        int lacking = mix_add(&master->mix, (double)need->short_cost, &(Entry){row, 1}, 1);
        int spare = mix_add(&master->mix, spare_price(need), &(Entry){row, -1}, 1);
        mix_make_basic(&master->mix, staffed[row] < need->people ? lacking : spare, row);
    }
}

static void copy_prices(Master *master, int member)
{
    const RosterTask *task = master->search->task;
    const long *own = task_prices(task, master->patch.people[member], master->patch.first) - 1;
    for (int i = 0; i < master->span * task->duties; i++)
        prices_of(master, member)[i] = own[i] == PRICE_BARRED ? INFINITY : (double)own[i];
}

static bool should_stop(void *context)
{
    return roster_search_is_over(context);
}

void master_init(Master *master, RosterSearch *search, Patch patch)
{
    const RosterTask *task = search->task;
    const Day *days = task->roster->days;
    int first_need = days[MAX(0, patch.first - 1)].first_need;
    int needs = days[MIN(task->days, patch.end + 1)].first_need - first_need;
    int span = patch.end - patch.first;
    *master = (Master){.search = search,
                       .patch = patch,
                       .span = span,

                       .first_need = first_need,
                       .need_count = needs,
                       .wanted = NEW(double, needs),
                       .duals = NEW(double, needs + patch.count),
                       .centre = NEW(double, needs),
                       .offset = (double)search->draft.score.cost,
                       .prices = NEW(double, patch.count *span * task->duties),
                       .settled = NEW(bool, patch.count),
                       .bound = -INFINITY,
                       .estimate = -INFINITY};
    for (int member = 0; member < patch.count; member++) {
        const Duty *line = draft_line(&search->draft, patch.people[member]);
        master->offset -= count_stretch(master, member, line + patch.first, master->wanted);
        copy_prices(master, member);
    }
    start_programme(master);
    for (int member = 0; member < patch.count; member++) {

        add_column(master, member, draft_line(&search->draft, patch.people[member]) + patch.first,
                   INFINITY);
        mix_make_basic(&master->mix, master->columns[member].variable, needs + member);
    }
}

void master_free(Master *master)
{
    mix_free(&master->mix);
    free(master->wanted);
    free(master->duals);
    free(master->centre);
    free(master->prices);
    free(master->settled);
    free(master->columns);
}

static void retire(Master *master, LineColumn *column)
{
    column->retired = true;
    mix_retire(&master->mix, column->variable,
               2.0 * master->span * (double)master->search->task->dearest);
}

void master_fix(Master *master, int member, int step, Duty duty)
{
    int duties = master->search->task->duties;
    for (int other = DUTY_OFF; other + 1 < duties; other++)
        if (other != duty)
            prices_of(master, member)[step * duties + other + 1] = INFINITY;
    for (LineColumn *column = master->columns; column < master->columns + master->column_count;
         column++)
        if (column->member == member && !column->retired && column->duties[step] != duty)
            retire(master, column);
}

static bool solve_programme(Master *master)
{
    long pivots = master->mix.pivots;
    if (!mix_solve(&master->mix, (LpStop){should_stop, master->search}))
        return false;
    int rows = master->need_count + master->patch.count;
    master->search->work += (master->mix.pivots - pivots + 10) * rows / 2;
    master->value = master->offset + mix_objective(&master->mix);
    for (int row = 0; row < rows; row++)
        master->duals[row] = master->mix.duals[row];
    return true;
}

static void retire_idle(Master *master, int count)
{
    for (LineColumn *column = master->columns; column < master->columns + count; column++) {
        if (column->retired)
            continue;
        column->idle = master->mix.columns[column->variable].reduced > 0.5 ? column->idle + 1 : 0;
        if (column->idle > IDLE_SOLVES)
            retire(master, column);
    }
}

static void price_days(const Master *master, int member, const double *duals, double *prices)
{
    const RosterTask *task = master->search->task;
    memcpy(prices, prices_of(master, member),
           (size_t)master->span * (size_t)task->duties * sizeof *prices);
    for (int row = 0; row < master->need_count; row++) {
        const Need *need = need_of(master, row);
        for (int i = 0; need_fits(need, master->patch.people[member]) && i < need->slot_count;
             i++) {
            Slot slot = task->roster->slots[need->first_slot + i];
            if (slot.day >= master->patch.first && slot.day < master->patch.end)
                prices[(slot.day - master->patch.first) * task->duties + slot.shift + 1] -=
                    duals[row];
        }
    }
}

/* A settled member's only stretch is priced without a search. */
static PathOutcome price_member(Master *master, int member, const double *duals)
{
    RosterSearch *search = master->search;
    const RosterTask *task = search->task;
    int person = master->patch.people[member];
    double *prices = NEW(double, master->span * task->duties);
    price_days(master, member, duals, prices);
    PathOutcome outcome = {.found = true};
    if (master->settled[member]) {
        for (int i = 0; i < master->span * task->duties; i++)
            outcome.price += prices[i] < INFINITY ? prices[i] : 0;
        outcome.bound = outcome.price;
    } else {
        Duty *line = CLONE(draft_line(&search->draft, person), task->days);
        PathQuery query = {.person = person,
                           .first = master->patch.first,
                           .end = master->patch.end,
                           .prices = prices};
        outcome = path_find(search->finder, &query, line);
        search->work += outcome.work;
        if (outcome.found && !line_damage(task, person, line))
            add_column(master, member, line + query.first, -TOLERANCE);
        free(line);
    }
    free(prices);
    return outcome;
}

/* Returns an estimate of the least value, which is a bound only if every path was the shortest. */
static double generate(Master *master, const double *duals)
{
    double estimate = master->offset;
    for (int row = 0; row < master->need_count; row++)
        estimate += duals[row] * master->wanted[row];
    double bound = estimate;
    for (int member = 0; member < master->patch.count; member++) {
        if (roster_search_is_over(master->search))
            return -INFINITY;
        PathOutcome outcome = price_member(master, member, duals);
        estimate += outcome.found ? outcome.price : -INFINITY;
        bound += outcome.bound;
    }
    master->bound = fmax(master->bound, bound);
    return estimate;
}

/* Where smoothed duals give no column, they move on towards the programme's own. */
static void add_columns(Master *master, double slack)
{
    int count = master->column_count;
    double *duals = NEW(double, master->need_count);
    for (int miss = 0; miss < 3 && master->column_count == count; miss++) {
        double pull = master->estimate > -INFINITY ? SMOOTHING * (2 - miss) / 2 : 0;
        for (int row = 0; row < master->need_count; row++) {
            const Need *need = need_of(master, row);
            double dual = pull * master->centre[row] + (1 - pull) * master->duals[row];
            duals[row] = CLAMP(dual, -spare_price(need), (double)need->short_cost);
        }
        double reached = generate(master, duals);
        if (reached > master->estimate) {
            master->estimate = reached;
            memcpy(master->centre, duals, (size_t)master->need_count * sizeof *duals);
        }
        if (pull == 0 || master->value - master->estimate <= slack)
            break;
    }
    free(duals);
}

bool master_solve(Master *master, int rounds, double slack, double cutoff)
{
    /* Ruling out stretches cannot lower the least value, so an earlier estimate still serves. */
    for (int round = 0; solve_programme(master); round++) {
        int count = master->column_count;
        if (round == rounds || master->value - master->estimate <= slack)
            return true;
        add_columns(master, slack);
        if (master->estimate > cutoff)
            return false;
        if (master->column_count == count)
            return !roster_search_is_over(master->search);
        retire_idle(master, count);
    }
    return false;
}
