/*
 * Art. 151¹¹: each worked Sunday needs a day off of its own within six days, and each worked
 * holiday one within the period. That is a matching, found by augmenting paths, with the days that
 * people would expect tried first.
 */
#include "model/roster/rules.h"

typedef struct Matching {
    const Roster *roster;
    const Person *person;
    const Duty *line;
    int known_from; /* the first day of which the history tells */
    Lieu *lieu;
    int *owner; /* for each day, with room for the history: 1 + the index in lieu, or 0 */
    int *tried; /* the search in which the day was last tried */
} Matching;

static bool can_be_given(const Matching *matching, int day)
{
    const Roster *roster = matching->roster;
    if (day < matching->known_from || day >= roster->day_count)
        return false;
    return roster->days[day].weekday != SUNDAY && !roster->days[day].holiday &&
           !(day >= 0 && matching->person->absent[day]) &&
           duty_on(roster, matching->person, matching->line, day) == DUTY_OFF;
}

/* With `pushing`, takes a day from another Sunday or holiday if that can have a different one. */
static bool find_day(Matching *matching, int index, int search, bool pushing)
{
    const Roster *roster = matching->roster;
    int worked = matching->lieu[index].worked;
    bool sunday = roster->days[worked].weekday == SUNDAY;
    int reach = sunday ? LIEU_REACH : roster->day_count;
    for (int i = 0; i < 2 * reach; i++) {
        int day = i < reach ? worked + 1 + i : worked - 1 - (i - reach);
        int at = day + HISTORY_DAYS;
        if ((day < 0 && !sunday) || !can_be_given(matching, day) || matching->tried[at] == search)
            continue;
        if (matching->owner[at] && !pushing)
            continue;
        matching->tried[at] = search;
        if (!matching->owner[at] || find_day(matching, matching->owner[at] - 1, search, true)) {
            matching->owner[at] = index + 1;
            matching->lieu[index].off = day;
            return true;
        }
    }
    return false;
}

/* Of the history, only a Sunday whose six days reach into the period concerns us. */
static int list_worked(const Matching *matching)
{
    const Roster *roster = matching->roster;
    int count = 0;
    for (int day = -LIEU_REACH; day < roster->day_count; day++) {
        const Day *date = &roster->days[day];
        if ((date->weekday == SUNDAY || (date->holiday && day >= 0)) &&
            rules_day_is_worked(roster, matching->person, matching->line, day))
            matching->lieu[count++] = (Lieu){.worked = day, .off = LIEU_NONE};
    }
    return count;
}

int rules_days_in_lieu(const Roster *roster, const Person *person, const Duty *line, Lieu *lieu)
{
    if (roster->law != LAW_PL)
        return 0;
    int size = roster->day_count + HISTORY_DAYS;
    Matching matching = {.roster = roster,
                         .person = person,
                         .line = line,
                         .lieu = lieu,
                         .owner = NEW(int, 2 * size)};
    matching.tried = matching.owner + size;
    for (int day = -1; day >= -HISTORY_DAYS; day--)
        matching.known_from =
            duty_on(roster, person, line, day) != DUTY_OFF ? day : matching.known_from;

    /* Those that may wait for the next period go last, so that they take no day from the others. */
    int count = list_worked(&matching);
    for (int turn = 0; turn < 2 * count; turn++) {
        int i = turn % count;
        bool may_wait = roster->days[lieu[i].worked].weekday == SUNDAY &&
                        lieu[i].worked + LIEU_REACH >= roster->day_count;
        if (may_wait == (turn >= count) && !find_day(&matching, i, 2 * i + 1, false) &&
            !find_day(&matching, i, 2 * i + 2, true) && may_wait)
            lieu[i].off = LIEU_LATER;
    }
    free(matching.owner);
    return count;
}
