/*
 * Mending a gap by handovers: someone takes the empty place and gives up another shift to stay
 * lawful, someone else takes that one, and so on. Short chains are tried before long ones.
 */
#include "solve/roster/greedy.h"

enum {
    LONGEST_CHAIN = 4,
    CELLS_FOR_A_GAP = 1000000, /* of lines checked, before a gap is given up */
    CELLS_IN_ALL = 20000000,
    MENDINGS_TOLD = 40,
};

typedef struct Handovers {
    Sketch *sketch;
    int first;    /* its first decision */
    long missing; /* before it */
    long cells;   /* left to check */
} Handovers;

static bool extend(Handovers *chain, const Need *need, int links);

static bool is_in_chain(const Handovers *chain, int person)
{
    const DecisionLog *log = chain->sketch->log;
    for (int i = chain->first; i < log->count; i++)
        if (log->decisions[i].person == person)
            return true;
    return false;
}

/* A need that the decisions from `first` on have left short, or NULL. */
static const Need *left_short(const Sketch *sketch, int first)
{
    const Roster *roster = sketch->roster;
    for (int i = first; i < sketch->log->count; i++) {
        Decision made = sketch->log->decisions[i];
        int count = 0;
        const int *served =
            made.from == DUTY_OFF ? NULL : roster_served(roster, made.day, made.from, &count);
        for (int k = 0; k < count; k++) {
            const Need *need = &roster->needs[served[k]];
            if (!need->priced && need_fits(need, made.person) &&
                sketch->staffed[served[k]] < need->people)
                return need;
        }
    }
    return NULL;
}

/* The person takes the slot and gives up `freed`, unless that is the slot's own day. */
static bool try_link(Handovers *chain, int person, Slot slot, int freed, int links)
{
    Sketch *sketch = chain->sketch;
    int first = sketch->log->count;
    sketch_set(sketch, person, slot.day, slot.shift);
    if (freed != slot.day)
        sketch_set(sketch, person, freed, DUTY_OFF);
    bool closed = sketch->missing < chain->missing;
    const Need *next = closed || links == 1 ? NULL : left_short(sketch, first);
    chain->cells--;
    if (closed || next) {
        chain->cells -= sketch->roster->day_count;
        if (sketch_is_lawful(sketch, person) && (closed || extend(chain, next, links - 1)))
            return true;
    }
    sketch_undo(sketch, first);
    return false;
}

static bool try_person(Handovers *chain, int person, Slot slot, int links)
{
    const Sketch *sketch = chain->sketch;
    const Duty *line = roster_line(sketch->roster, sketch->duties, person);
    if (line[slot.day] == slot.shift || !sketch_is_open(sketch, person, slot.day))
        return false;
    if (try_link(chain, person, slot, slot.day, links))
        return true;
    for (int day = 0; day < sketch->roster->day_count && chain->cells > 0; day++)
        if (day != slot.day && line[day] != DUTY_OFF && sketch_is_open(sketch, person, day) &&
            try_link(chain, person, slot, day, links))
            return true;
    return false;
}

static bool extend(Handovers *chain, const Need *need, int links)
{
    const Roster *roster = chain->sketch->roster;
    for (int person = 0; person < roster->staff_count && chain->cells > 0; person++) {
        if (!need_fits(need, person) || is_in_chain(chain, person))
            continue;
        if (run_should_stop(chain->sketch->run))
            return false;
        for (int i = 0; i < need->slot_count; i++)
            if (try_person(chain, person, roster->slots[need->first_slot + i], links))
                return true;
    }
    return false;
}

static bool mend_place(Sketch *sketch, const Need *need, long *cells)
{
    Handovers chain = {.sketch = sketch,
                       .first = sketch->log->count,
                       .missing = sketch->missing,
                       .cells = CELLS_FOR_A_GAP};
    bool mended = false;
    for (int links = 1; links <= LONGEST_CHAIN && !mended; links++)
        mended = extend(&chain, need, links);
    *cells -= CELLS_FOR_A_GAP - chain.cells;
    return mended;
}

void greedy_mend(Sketch *sketch)
{
    const Roster *roster = sketch->roster;
    long cells = CELLS_IN_ALL;
    int told = 0;
    for (long before = sketch->missing + 1; sketch->missing < before;) {
        before = sketch->missing;
        for (int i = 0; i < roster->need_count && cells > 0; i++) {
            const Need *need = &roster->needs[i];
            if (!need->priced && sketch->staffed[i] < need->people &&
                mend_place(sketch, need, &cells) && told++ < MENDINGS_TOLD)
                greedy_tell_mending(sketch, need);
        }
    }
    greedy_tell_mending(sketch, NULL);
}
