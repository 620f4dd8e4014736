#include "solve/roster/draft.h"

#include <string.h>

#include "model/roster/rules.h"

static void count_cover(Draft *draft, int person, int day, Duty shift, int sign)
{
    const RosterTask *task = draft->task;
    int count = 0;
    const int *served = roster_served(task->roster, day, shift, &count);
    for (int i = 0; i < count; i++) {
        int need = served[i];
        if (need_fits(&task->roster->needs[need], person)) {
            draft->score.cost -= task_need_cost(task, need, draft->staffed[need]);
            draft->staffed[need] += sign;
            draft->score.cost += task_need_cost(task, need, draft->staffed[need]);
        }
    }
}

static void count_burdens(Draft *draft, int person, int day, Duty old, Duty duty)
{
    const RosterTask *task = draft->task;
    const uint8_t *bits = task->burdens + day * task->duties + 1;
    const int *fair = task->roster->staff[person].fair;
    int *counts = draft->loads[person].burdens;
    for (unsigned differ = bits[old] ^ bits[duty]; differ; differ &= differ - 1) {
        int burden = __builtin_ctz(differ);
        int sign = bits[duty] >> burden & 1 ? 1 : -1;
        long excess = counts[burden] + (sign > 0) - fair[burden];
        counts[burden] += sign;
        if (excess > 0) /* the step between two squares */
            draft->score.cost += sign * task->roster->weights.fairness * (2 * excess - 1);
    }
}

/* The cost of the lone days, changes of shift and long runs in which this day has a part. */
static long pattern_cost(const RosterTask *task, const Person *person, const Duty *line, int day)
{
    int lone = 0;
    for (int at = MAX(1, day - 1); at <= day + 1 && at + 1 < task->days; at++)
        lone += ((line[at - 1] ^ line[at]) & (line[at + 1] ^ line[at])) < 0;
    int changes = 0;
    int overlong = 0;
    if (line[day] != DUTY_OFF) {
        Duty before = duty_on(task->roster, person, line, day - 1);
        Duty after = duty_on(task->roster, person, line, day + 1);
        changes =
            (before != DUTY_OFF && before != line[day]) + (after != DUTY_OFF && after != line[day]);
        overlong = roster_run_beside(task->roster, person, line, day, -1) + 1 +
                   roster_run_beside(task->roster, person, line, day, 1) - USUAL_RUN;
    }
    return task->roster->weights.lone_days * lone + task->roster->weights.changes * changes +
           task->roster->weights.long_runs * MAX(0, overlong);
}

static bool is_sole_weekend_day(const RosterTask *task, const Duty *line, int day)
{
    Weekday weekday = task->roster->days[day].weekday;
    int other = weekday == SATURDAY ? day + 1 : day - 1;
    return weekday >= SATURDAY && (other < 0 || other >= task->days || line[other] == DUTY_OFF);
}

void draft_put(Draft *draft, int person, int day, Duty duty)
{
    const RosterTask *task = draft->task;
    const Roster *roster = task->roster;
    const Person *who = &roster->staff[person];
    Workload *load = &draft->loads[person];
    Duty *line = draft_line(draft, person);
    Duty old = line[day];
    int minutes = load->minutes;
    if (old != DUTY_OFF) {
        count_cover(draft, person, day, old, -1);
        load->minutes -= roster->shifts[old].minutes;
    }
    if (duty != DUTY_OFF) {
        count_cover(draft, person, day, duty, 1);
        load->minutes += roster->shifts[duty].minutes;
    }
    if (is_sole_weekend_day(task, line, day))
        load->weekends += (duty != DUTY_OFF) - (old != DUTY_OFF);
    draft->counts[person * task->duties + old + 1]--;
    draft->counts[person * task->duties + duty + 1]++;
    count_burdens(draft, person, day, old, duty);

    /* A new draft holds days off even where they are barred, at no price. */
    const long *prices = task_prices(task, person, day);
    long change = prices[duty] - (prices[old] == PRICE_BARRED ? 0 : prices[old]);
    if (who->norm > 0 && minutes != load->minutes)
        change +=
            roster_hours_cost(roster, who, load->minutes) - roster_hours_cost(roster, who, minutes);
    change -= task->linear ? 0 : pattern_cost(task, who, line, day);
    line[day] = duty;
    change += task->linear ? 0 : pattern_cost(task, who, line, day);
    draft->score.cost += change;
}

void draft_set_damage(Draft *draft, int person, long damage)
{
    draft->score.damage += damage - draft->loads[person].damage;
    draft->loads[person].damage = damage;
}

void draft_set_line(Draft *draft, int person, const Duty *line)
{
    const Duty *own = draft_line(draft, person);
    if (!memcmp(own, line, (size_t)draft->task->days * sizeof *line))
        return;
    for (int day = 0; day < draft->task->days; day++)
        if (own[day] != line[day])
            draft_put(draft, person, day, line[day]);
    draft_set_damage(draft, person, line_damage(draft->task, person, line));
}

void draft_set_all(Draft *draft, const Duty *duties)
{
    for (int person = 0; person < draft->task->people; person++)
        draft_set_line(draft, person, roster_line(draft->task->roster, duties, person));
}

static void start_line(Draft *draft, int person)
{
    const RosterTask *task = draft->task;
    Duty *line = draft_line(draft, person);
    for (int day = 0; day < task->days; day++)
        line[day] = DUTY_OFF;
    draft->score.cost += roster_hours_cost(task->roster, &task->roster->staff[person], 0);
    for (int day = 0; day < task->days; day++) {
        long price = task_prices(task, person, day)[DUTY_OFF];
        if (price == PRICE_BARRED)
            draft_put(draft, person, day, task->fixed[person * task->days + day]);
        else
            draft->score.cost += price;
    }
    draft_set_damage(draft, person, line_damage(task, person, line));
}

void draft_init(Draft *draft, const RosterTask *task)
{
    const Roster *roster = task->roster;
    *draft = (Draft){.task = task,
                     .duties = NEW(Duty, task->people * task->days),
                     .staffed = NEW(int, roster->need_count),
                     .loads = NEW(Workload, task->people),
                     .counts = NEW(int, task->people * task->duties)};
    for (int i = 0; i < roster->need_count; i++) {
        draft->staffed[i] = roster->needs[i].given;
        draft->score.cost += task_need_cost(task, i, draft->staffed[i]);
    }
    for (int person = 0; person < task->people; person++)
        start_line(draft, person);
}

void draft_free(Draft *draft)
{
    free(draft->duties);
    free(draft->staffed);
    free(draft->loads);
    free(draft->counts);
}

static void add_damage(void *context, const Breach *breach)
{
    long *damage = context;
    long extent = breach->rule == RULE_SUCCESSION ? 1 : abs(breach->amount - breach->limit);
    if (breach->rule == RULE_MIN_MINUTES)
        *damage += extent;
    else if (breach->rule == RULE_MIN_RUN || breach->rule == RULE_MIN_OFF)
        *damage += (1L << 21) + extent;
    else
        *damage += (1L << 32) + (extent << 22);
}

long line_damage(const RosterTask *task, int person, const Duty *line)
{
    long damage = 0;
    rules_check(task->roster, person, line, add_damage, &damage);
    return damage;
}

static bool run_holds(const RosterTask *task, const Person *person, const Duty *line, int day)
{
    bool working = line[day] != DUTY_OFF;
    int least = working ? person->min_run : person->min_off;
    int most = working ? person->max_run : NO_LIMIT;
    int enough = most == NO_LIMIT ? least : NO_LIMIT;
    int first = day;
    int end = day + 1;
    while (end - first < enough && first > 0 && (line[first - 1] != DUTY_OFF) == working)
        first--;
    while (end - first < enough && end < task->days && (line[end] != DUTY_OFF) == working)
        end++;
    if (first > 0)
        return end - first <= most && (end == task->days || end - first >= least);
    while (most != NO_LIMIT && duty_on(task->roster, person, line, first - 1) != DUTY_OFF)
        first--;
    return end - first <= most;
}

bool line_holds_around(const RosterTask *task, int person, const Duty *line, int day)
{
    const Person *who = &task->roster->staff[person];
    bool last = day + 1 == task->days;
    if (!task_follows(task, day, duty_on(task->roster, who, line, day - 1), line[day]) ||
        (!last && !task_follows(task, day + 1, line[day], line[day + 1])))
        return false;
    if (who->max_run == NO_LIMIT && who->min_run <= 1 && who->min_off <= 1)
        return true;
    return run_holds(task, who, line, day) &&
           (day == 0 || (line[day - 1] ^ line[day]) >= 0 || run_holds(task, who, line, day - 1)) &&
           (last || (line[day + 1] ^ line[day]) >= 0 || run_holds(task, who, line, day + 1));
}

bool draft_totals_hold(const Draft *draft, int person)
{
    const Person *who = &draft->task->roster->staff[person];
    const Workload *load = &draft->loads[person];
    return load->minutes >= who->min_minutes && load->minutes <= who->max_minutes &&
           load->minutes <= who->law_minutes && load->weekends <= who->max_weekends &&
           load->burdens[BURDEN_SHIFTS] <= who->law_days;
}

bool draft_has_gap(const Draft *draft)
{
    const Roster *roster = draft->task->roster;
    for (int i = 0; i < roster->need_count; i++)
        if (!roster->needs[i].priced && draft->staffed[i] < roster->needs[i].people)
            return true;
    return false;
}
