/* One thread's search, and the board on which all threads post what they find. */
#pragma once

#include <stdatomic.h>

#include "solve/random.h"
#include "solve/roster/draft.h"
#include "solve/roster/path.h"
#include "solve/run.h"

typedef struct RosterBoard {
    Run *run;
    const RosterTask *task;
    bool repeatable; /* neither the clock nor another thread may sway a search */
    bool open_ended; /* no limit was given, so a search ends when it stalls */
    double cap;      /* when to end, by clock_seconds(), once a roster is drawn up */
    atomic_bool proved;
    atomic_bool drawn_up; /* some thread has made each line as lawful as it can */

    pthread_mutex_t lock;
    Duty *duties;
    Score score;
    int finder; /* of equal rosters, the one from the first thread stands */
    long bound;
    bool unsent;
    double next_offer;
} RosterBoard;

typedef struct RosterSearch {
    RosterBoard *board;
    const RosterTask *task;
    int index;
    Random random;
    Draft draft;
    Duty *best;
    Score best_score;
    bool unposted;
    PathFinder *finder;
    long work; /* in moves tried, or their like */
} RosterSearch;

void roster_board_init(RosterBoard *board, Run *run, const RosterTask *task);
void roster_board_free(RosterBoard *board);

/* Gives the run the best roster posted, with what is proved of it. */
void roster_board_offer(RosterBoard *board);

void roster_search_init(RosterSearch *search, RosterBoard *board, int index);
void roster_search_free(RosterSearch *search);

/* Whether the user or the clock says so. Lines are made lawful until then, whatever the work. */
bool roster_search_must_stop(const RosterSearch *search);

/* Whether there is no more to gain, or no more work allowed, or it must stop. */
bool roster_search_is_over(const RosterSearch *search);

/* How much of what was left of the limits, at that work and time, has been used since: 0 to 1. */
double roster_search_spent(const RosterSearch *search, long work, double time);

/* Remembers the draft if it is no worse than this search's best. */
void roster_search_keep(RosterSearch *search);

/* Posts this search's best, and offers the board's unless one was offered a moment ago. */
void roster_search_post(RosterSearch *search);

/* No lawful roster costs less than this. */
void roster_search_prove(RosterSearch *search, long bound);

/* Goes back to the best roster: the board's where that is allowed, else this search's. */
void roster_search_resume(RosterSearch *search);
