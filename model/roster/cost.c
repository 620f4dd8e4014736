/* The soft rules: what a line costs. */
#include "model/roster/roster.h"

const char *duty_name(const Roster *roster, Duty duty)
{
    return duty < 0 ? _("off") : roster->shifts[duty].name;
}

bool wish_is_met(const Wish *wish, Duty duty)
{
    return (wish->shift == DUTY_ANY ? duty != DUTY_OFF : duty == wish->shift) == wish->want;
}

bool roster_is_idle(const Roster *roster, int person, int day, Duty shift)
{
    int count = 0;
    const int *served = roster_served(roster, day, shift, &count);
    for (int i = 0; i < count; i++)
        if (roster->needs[served[i]].people && need_fits(&roster->needs[served[i]], person))
            return false;
    return true;
}

/* Without a norm to fill, a shift that nobody needs must not come free. */
static long shift_cost(const Roster *roster, int person, int day, Duty duty)
{
    if (duty == DUTY_OFF)
        return 0;
    return (roster->law == LAW_PL ? 0 : roster->weights.fairness) +
           (roster_is_idle(roster, person, day, duty) ? roster->weights.idle : 0);
}

long roster_cell_cost(const Roster *roster, int person, int day, Duty duty)
{
    const Person *who = &roster->staff[person];
    long cost = shift_cost(roster, person, day, duty);
    for (int i = 0; i < who->wish_count && who->wishes[i].day <= day; i++)
        if (who->wishes[i].day == day && !wish_is_met(&who->wishes[i], duty))
            cost += who->wishes[i].cost;
    return cost;
}

long roster_hours_cost(const Roster *roster, const Person *person, int minutes)
{
    return roster->weights.hours * MAX(0, person->norm - minutes) / 60;
}

bool roster_is_burden(const Roster *roster, Burden burden, int day, Duty shift)
{
    if (shift == DUTY_OFF)
        return false;
    if (burden == BURDEN_NIGHTS)
        return roster->shifts[shift].is_night;
    if (burden == BURDEN_WEEKEND_DAYS)
        return roster->days[day].weekday >= SATURDAY;
    return burden == BURDEN_SHIFTS || roster->days[day].holiday;
}

long roster_burden_cost(const Roster *roster, const Person *person, Burden burden, int count)
{
    long excess = MAX(0, count - person->fair[burden]);
    return roster->weights.fairness * excess * excess;
}

static void tally_day(const Roster *roster, const Person *person, const Duty *line, int day,
                      Tally *tally)
{
    Duty duty = line[day];
    Duty before = duty_on(roster, person, line, day - 1);
    bool working = duty != DUTY_OFF;
    if (day > 0 && day + 1 < roster->day_count)
        tally->lone_days +=
            (before != DUTY_OFF) != working && (line[day + 1] != DUTY_OFF) != working;
    if (!working)
        return;
    Weekday weekday = roster->days[day].weekday;
    tally->minutes += roster->shifts[duty].minutes;
    tally->overlong_days += roster_run_beside(roster, person, line, day, -1) == USUAL_RUN;
    tally->changes += before != DUTY_OFF && before != duty;
    tally->weekends +=
        weekday == SATURDAY || (weekday == SUNDAY && (day == 0 || before == DUTY_OFF));
    for (int burden = 0; burden < BURDEN_COUNT; burden++)
        tally->burdens[burden] += roster_is_burden(roster, (Burden)burden, day, duty);
}

Tally roster_tally(const Roster *roster, int person, const Duty *line)
{
    const Person *who = &roster->staff[person];
    Tally tally = {0};
    for (int day = 0; day < roster->day_count; day++) {
        tally_day(roster, who, line, day, &tally);
        tally.cost += shift_cost(roster, person, day, line[day]);
    }
    for (const Wish *wish = who->wishes; wish < who->wishes + who->wish_count; wish++) {
        if (!wish_is_met(wish, line[wish->day])) {
            tally.unmet_wishes++;
            tally.cost += wish->cost;
        }
    }
    for (int burden = 0; burden < BURDEN_COUNT; burden++)
        tally.cost += roster_burden_cost(roster, who, (Burden)burden, tally.burdens[burden]);
    tally.cost += roster_hours_cost(roster, who, tally.minutes) +
                  roster->weights.lone_days * tally.lone_days +
                  roster->weights.changes * tally.changes +
                  roster->weights.long_runs * tally.overlong_days;
    return tally;
}

void roster_count_line(const Roster *roster, int person, const Duty *line, int sign, int *staffed)
{
    for (int day = 0; day < roster->day_count; day++) {
        int count = 0;
        const int *served =
            line[day] == DUTY_OFF ? NULL : roster_served(roster, day, line[day], &count);
        for (int i = 0; i < count; i++)
            staffed[served[i]] += need_fits(&roster->needs[served[i]], person) ? sign : 0;
    }
}
