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

typedef struct Chain {
    Draft *draft;
    int first;    /* its first decision */
    long missing; /* before it */
    long cells;   /* left to check */
} Chain;

static bool extend(Chain *chain, const Need *need, int links);

static bool is_in_chain(const Chain *chain, int person)
{
    const DecisionLog *log = chain->draft->log;
    for (int i = chain->first; i < log->count; i++)
        if (log->decisions[i].person == person)
            return true;
    return false;
}

/* A need that the decisions from `first` on have left short, or NULL. */
static const Need *left_short(const Draft *draft, int first)
{
    const Roster *roster = draft->roster;
    for (int i = first; i < draft->log->count; i++) {
        Decision made = draft->log->decisions[i];
        int count = 0;
        const int *served =
            made.from == DUTY_OFF ? NULL : roster_served(roster, made.day, made.from, &count);
        for (int k = 0; k < count; k++) {
            const Need *need = &roster->needs[served[k]];
            if (!need->priced && need_fits(need, made.person) &&
                draft->staffed[served[k]] < need->people)
                return need;
        }
    }
    return NULL;
}

/* The person takes the slot and gives up `freed`, unless that is the slot's own day. */
static bool try_link(Chain *chain, int person, Slot slot, int freed, int links)
{
    Draft *draft = chain->draft;
    int first = draft->log->count;
    draft_set(draft, person, slot.day, slot.shift);
    if (freed != slot.day)
        draft_set(draft, person, freed, DUTY_OFF);
    bool closed = draft->missing < chain->missing;
    const Need *next = closed || links == 1 ? NULL : left_short(draft, first);
    chain->cells--;
    if (closed || next) {
        chain->cells -= draft->roster->day_count;
        if (draft_is_lawful(draft, person) && (closed || extend(chain, next, links - 1)))
            return true;
    }
    draft_undo(draft, first);
    return false;
}

static bool try_person(Chain *chain, int person, Slot slot, int links)
{
    const Draft *draft = chain->draft;
    const Duty *line = roster_line(draft->roster, draft->duties, person);
    if (line[slot.day] == slot.shift || !draft_is_open(draft, person, slot.day))
        return false;
    if (try_link(chain, person, slot, slot.day, links))
        return true;
    for (int day = 0; day < draft->roster->day_count && chain->cells > 0; day++)
        if (day != slot.day && line[day] != DUTY_OFF && draft_is_open(draft, person, day) &&
            try_link(chain, person, slot, day, links))
            return true;
    return false;
}

static bool extend(Chain *chain, const Need *need, int links)
{
    const Roster *roster = chain->draft->roster;
    for (int person = 0; person < roster->staff_count && chain->cells > 0; person++) {
        if (!need_fits(need, person) || is_in_chain(chain, person))
            continue;
        if (run_should_stop(chain->draft->run))
            return false;
        for (int i = 0; i < need->slot_count; i++)
            if (try_person(chain, person, roster->slots[need->first_slot + i], links))
                return true;
    }
    return false;
}

static bool mend_place(Draft *draft, const Need *need, long *cells)
{
    Chain chain = {.draft = draft,
                   .first = draft->log->count,
                   .missing = draft->missing,
                   .cells = CELLS_FOR_A_GAP};
    bool mended = false;
    for (int links = 1; links <= LONGEST_CHAIN && !mended; links++)
        mended = extend(&chain, need, links);
    *cells -= CELLS_FOR_A_GAP - chain.cells;
    return mended;
}

void greedy_mend(Draft *draft)
{
    const Roster *roster = draft->roster;
    long cells = CELLS_IN_ALL;
    int told = 0;
    for (long before = draft->missing + 1; draft->missing < before;) {
        before = draft->missing;
        for (int i = 0; i < roster->need_count && cells > 0; i++) {
            const Need *need = &roster->needs[i];
            if (!need->priced && draft->staffed[i] < need->people &&
                mend_place(draft, need, &cells) && told++ < MENDINGS_TOLD)
                greedy_tell_mending(draft, need);
        }
    }
    greedy_tell_mending(draft, NULL);
}
