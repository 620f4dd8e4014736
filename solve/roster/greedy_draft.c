/* The greedy method's roster in the making: changes that are counted, logged and can be undone. */
#include "solve/roster/greedy.h"

static void destroy_log(void *object)
{
    DecisionLog *log = object;
    for (int i = 0; i < log->stage_count; i++)
        free(log->stages[i].verdicts);
    free(log->stages);
    free(log->decisions);
}

static int missing_from(const Need *need, int staffed)
{
    return need->priced ? 0 : MAX(0, need->people - staffed);
}

Draft draft_new(Run *run)
{
    const Roster *roster = run->data;
    int cells = roster->staff_count * roster->day_count;
    Draft draft = {.run = run,
                   .roster = roster,
                   .duties = NEW(Duty, cells),
                   .staffed = NEW(int, roster->need_count),
                   .tallies = NEW(Tally, roster->staff_count),
                   .barred = NEW(int, roster->staff_count),
                   .log = shared_new(sizeof(DecisionLog), destroy_log)};
    for (int i = 0; i < cells; i++)
        draft.duties[i] = DUTY_OFF;
    for (int i = 0; i < roster->need_count; i++) {
        draft.staffed[i] = roster->needs[i].given;
        draft.missing += missing_from(&roster->needs[i], draft.staffed[i]);
    }
    return draft;
}

void draft_free(Draft *draft)
{
    free(draft->duties);
    free(draft->staffed);
    free(draft->tallies);
    free(draft->barred);
    free(draft->steps);
    shared_drop(draft->log);
}

static void count_shift(Draft *draft, int person, int day, Duty duty, int sign)
{
    if (duty == DUTY_OFF)
        return;
    const Roster *roster = draft->roster;
    Tally *tally = &draft->tallies[person];
    tally->minutes += sign * roster->shifts[duty].minutes;
    for (int burden = 0; burden < BURDEN_COUNT; burden++)
        tally->burdens[burden] += sign * roster_is_burden(roster, (Burden)burden, day, duty);
    int count = 0;
    const int *served = roster_served(roster, day, duty, &count);
    for (int i = 0; i < count; i++) {
        const Need *need = &roster->needs[served[i]];
        int *staffed = &draft->staffed[served[i]];
        if (need_fits(need, person)) {
            draft->missing += missing_from(need, *staffed + sign) - missing_from(need, *staffed);
            *staffed += sign;
        }
    }
}

static void write_cell(Draft *draft, int person, int day, Duty duty)
{
    Duty *line = roster_line(draft->roster, draft->duties, person);
    count_shift(draft, person, day, line[day], -1);
    line[day] = duty;
    count_shift(draft, person, day, duty, 1);
}

void draft_set(Draft *draft, int person, int day, Duty duty)
{
    DecisionLog *log = draft->log;
    Duty from = roster_line(draft->roster, draft->duties, person)[day];
    RESERVE(log->decisions, log->capacity, log->count + 1);
    log->decisions[log->count++] =
        (Decision){.person = person, .day = day, .from = from, .to = duty};
    draft->barred[person] = 0;
    write_cell(draft, person, day, duty);
}

void draft_undo(Draft *draft, int count)
{
    while (draft->log->count > count) {
        Decision last = draft->log->decisions[--draft->log->count];
        write_cell(draft, last.person, last.day, last.from);
    }
}

static void note_breach(void *context, const Breach *breach)
{
    bool *lawful = context;
    *lawful = *lawful && breach->rule == RULE_MIN_MINUTES;
}

bool draft_is_lawful(const Draft *draft, int person)
{
    bool lawful = true;
    rules_check(draft->roster, person, roster_line(draft->roster, draft->duties, person),
                note_breach, &lawful);
    return lawful;
}

bool draft_is_open(const Draft *draft, int person, int day)
{
    const Person *who = &draft->roster->staff[person];
    return who->pins[day] == DUTY_ANY && !who->absent[day];
}

static bool give_run(Draft *draft, int person, Duty shift, int first, int length)
{
    if (first < 0 || first + length > draft->roster->day_count)
        return false;
    const Duty *line = roster_line(draft->roster, draft->duties, person);
    for (int day = first; day < first + length; day++)
        if (line[day] != DUTY_OFF || !draft_is_open(draft, person, day))
            return false;
    int before = draft->log->count;
    for (int day = first; day < first + length; day++)
        draft_set(draft, person, day, shift);
    if (draft_is_lawful(draft, person))
        return true;
    draft_undo(draft, before);
    return false;
}

bool draft_give(Draft *draft, int person, Slot slot)
{
    const Person *who = &draft->roster->staff[person];
    const Duty *line = roster_line(draft->roster, draft->duties, person);
    Breach breach;
    if (draft->barred[person] == slot.day + 1)
        return false;
    if (!rules_forbid(draft->roster, person, line, slot.day, slot.shift, &breach)) {
        draft_set(draft, person, slot.day, slot.shift);
        return true;
    }
    bool run_may_do = breach.rule == RULE_MIN_RUN || breach.rule == RULE_MIN_OFF;
    int length = CLAMP(who->min_run, 2, draft->roster->day_count);
    for (int first = slot.day; run_may_do && first > slot.day - length; first--)
        if (give_run(draft, person, slot.shift, first, length))
            return true;
    /* These rules count days, whatever the shift, so it is no use asking about the day's others. */
    if (breach.rule >= RULE_MAX_RUN)
        draft->barred[person] = slot.day + 1;
    return false;
}

long draft_price(const Draft *draft, int person, Slot slot)
{
    const Roster *roster = draft->roster;
    const Person *who = &roster->staff[person];
    long price = roster_cell_cost(roster, person, slot.day, slot.shift) -
                 roster_cell_cost(roster, person, slot.day, DUTY_OFF);
    for (int burden = 0; burden < BURDEN_COUNT; burden++) {
        int has = draft->tallies[person].burdens[burden];
        if (roster_is_burden(roster, (Burden)burden, slot.day, slot.shift))
            price += roster_burden_cost(roster, who, (Burden)burden, has + 1) -
                     roster_burden_cost(roster, who, (Burden)burden, has);
    }
    int count = 0;
    const int *served = roster_served(roster, slot.day, slot.shift, &count);
    for (int i = 0; i < count; i++) {
        const Need *need = &roster->needs[served[i]];
        int staffed = draft->staffed[served[i]];
        if (need_fits(need, person))
            price += need_cost(need, staffed + 1) - need_cost(need, staffed);
    }
    return price;
}
