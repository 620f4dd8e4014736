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

Sketch sketch_new(Run *run)
{
    const Roster *roster = run->data;
    int cells = roster->staff_count * roster->day_count;
    Sketch sketch = {.run = run,
                     .roster = roster,
                     .duties = NEW(Duty, cells),
                     .staffed = NEW(int, roster->need_count),
                     .tallies = NEW(Tally, roster->staff_count),
                     .barred = NEW(int, roster->staff_count),
                     .log = shared_new(sizeof(DecisionLog), destroy_log)};
    for (int i = 0; i < cells; i++)
        sketch.duties[i] = DUTY_OFF;
    for (int i = 0; i < roster->need_count; i++) {
        sketch.staffed[i] = roster->needs[i].given;
        sketch.missing += missing_from(&roster->needs[i], sketch.staffed[i]);
    }
    return sketch;
}

void sketch_free(Sketch *sketch)
{
    free(sketch->duties);
    free(sketch->staffed);
    free(sketch->tallies);
    free(sketch->barred);
    free(sketch->steps);
    shared_drop(sketch->log);
}

static void count_shift(Sketch *sketch, int person, int day, Duty duty, int sign)
{
    if (duty == DUTY_OFF)
        return;
    const Roster *roster = sketch->roster;
    Tally *tally = &sketch->tallies[person];
    tally->minutes += sign * roster->shifts[duty].minutes;
    for (int burden = 0; burden < BURDEN_COUNT; burden++)
        tally->burdens[burden] += sign * roster_is_burden(roster, (Burden)burden, day, duty);
    int count = 0;
    const int *served = roster_served(roster, day, duty, &count);
    for (int i = 0; i < count; i++) {
        const Need *need = &roster->needs[served[i]];
        int *staffed = &sketch->staffed[served[i]];
        if (need_fits(need, person)) {
            sketch->missing += missing_from(need, *staffed + sign) - missing_from(need, *staffed);
            *staffed += sign;
        }
    }
}

static void write_cell(Sketch *sketch, int person, int day, Duty duty)
{
    Duty *line = roster_line(sketch->roster, sketch->duties, person);
    count_shift(sketch, person, day, line[day], -1);
    line[day] = duty;
    count_shift(sketch, person, day, duty, 1);
}

void sketch_set(Sketch *sketch, int person, int day, Duty duty)
{
    DecisionLog *log = sketch->log;
    Duty from = roster_line(sketch->roster, sketch->duties, person)[day];
    RESERVE(log->decisions, log->capacity, log->count + 1);
    log->decisions[log->count++] =
        (Decision){.person = person, .day = day, .from = from, .to = duty};
    sketch->barred[person] = 0;
    write_cell(sketch, person, day, duty);
}

void sketch_undo(Sketch *sketch, int count)
{
    while (sketch->log->count > count) {
        Decision last = sketch->log->decisions[--sketch->log->count];
        write_cell(sketch, last.person, last.day, last.from);
    }
}

static void note_breach(void *context, const Breach *breach)
{
    bool *lawful = context;
    *lawful = *lawful && breach->rule == RULE_MIN_MINUTES;
}

bool sketch_is_lawful(const Sketch *sketch, int person)
{
    bool lawful = true;
    rules_check(sketch->roster, person, roster_line(sketch->roster, sketch->duties, person),
                note_breach, &lawful);
    return lawful;
}

bool sketch_is_open(const Sketch *sketch, int person, int day)
{
    const Person *who = &sketch->roster->staff[person];
    return who->pins[day] == DUTY_ANY && !who->absent[day];
}

static bool give_run(Sketch *sketch, int person, Duty shift, int first, int length)
{
    if (first < 0 || first + length > sketch->roster->day_count)
        return false;
    const Duty *line = roster_line(sketch->roster, sketch->duties, person);
    for (int day = first; day < first + length; day++)
        if (line[day] != DUTY_OFF || !sketch_is_open(sketch, person, day))
            return false;
    int before = sketch->log->count;
    for (int day = first; day < first + length; day++)
        sketch_set(sketch, person, day, shift);
    if (sketch_is_lawful(sketch, person))
        return true;
    sketch_undo(sketch, before);
    return false;
}

bool sketch_give(Sketch *sketch, int person, Slot slot)
{
    const Person *who = &sketch->roster->staff[person];
    const Duty *line = roster_line(sketch->roster, sketch->duties, person);
    Breach breach;
    if (sketch->barred[person] == slot.day + 1)
        return false;
    if (!rules_forbid(sketch->roster, person, line, slot.day, slot.shift, &breach)) {
        sketch_set(sketch, person, slot.day, slot.shift);
        return true;
    }
    bool run_may_do = breach.rule == RULE_MIN_RUN || breach.rule == RULE_MIN_OFF;
    int length = CLAMP(who->min_run, 2, sketch->roster->day_count);
    for (int first = slot.day; run_may_do && first > slot.day - length; first--)
        if (give_run(sketch, person, slot.shift, first, length))
            return true;
    /* These rules count days, whatever the shift, so it is no use asking about the day's others. */
    if (breach.rule >= RULE_MAX_RUN)
        sketch->barred[person] = slot.day + 1;
    return false;
}

long sketch_price(const Sketch *sketch, int person, Slot slot)
{
    const Roster *roster = sketch->roster;
    const Person *who = &roster->staff[person];
    long price = roster_cell_cost(roster, person, slot.day, slot.shift) -
                 roster_cell_cost(roster, person, slot.day, DUTY_OFF);
    for (int burden = 0; burden < BURDEN_COUNT; burden++) {
        int has = sketch->tallies[person].burdens[burden];
        if (roster_is_burden(roster, (Burden)burden, slot.day, slot.shift))
            price += roster_burden_cost(roster, who, (Burden)burden, has + 1) -
                     roster_burden_cost(roster, who, (Burden)burden, has);
    }
    int count = 0;
    const int *served = roster_served(roster, slot.day, slot.shift, &count);
    for (int i = 0; i < count; i++) {
        const Need *need = &roster->needs[served[i]];
        int staffed = sketch->staffed[served[i]];
        if (need_fits(need, person))
            price += need_cost(need, staffed + 1) - need_cost(need, staffed);
    }
    return price;
}
