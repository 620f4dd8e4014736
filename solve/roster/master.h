/* The linear programme that mixes whole stretches of lines to cover the needs most cheaply. */
#pragma once

#include "solve/roster/mix.h"
#include "solve/roster/search.h"

/* Some people, whose lines are lawful, on some days. The rest of the draft stays as it is. */
typedef struct Patch {
    const int *people;
    int count;
    int first;
    int end;
} Patch;

typedef struct LineColumn {
    int member; /* an index into the patch's people */
    int variable;
    int idle; /* solves since it was last of use */
    bool retired;
    Duty duties[LONGEST_STRETCH];
} LineColumn;

typedef struct Master {
    RosterSearch *search;
    Patch patch;
    int span;
    Mix mix;

    int first_need; /* a row for each need from this one, and then one for each member */
    int need_count;
    double *wanted; /* for each of them, from the patch */
    double *duals;
    double *centre; /* the duals that gave the best estimate */
    double offset;  /* the cost of the draft outside the programme */

    double *prices; /* for each member, day and duty + 1; INFINITY once ruled out */
    bool *settled;  /* for each member: only one stretch is left */
    LineColumn *columns;
    int column_count;
    int column_capacity;

    double value;    /* of the last solve, as a cost of the whole draft */
    double bound;    /* on that cost, for what has not been ruled out */
    double estimate; /* the same, if the paths found were the shortest */
} Master;

/* Starts with the draft's own lines. */
void master_init(Master *master, RosterSearch *search, Patch patch);
void master_free(Master *master);

/*
 * Solves and adds columns by turns, until the value is within `slack` of the least, or for so many
 * rounds. Returns false if it was stopped, or if the value cannot get down to `cutoff`.
 */
bool master_solve(Master *master, int rounds, double slack, double cutoff);

/* Rules out every other duty for a member on a day of the patch. Some column must agree. */
void master_fix(Master *master, int member, int step, Duty duty);
