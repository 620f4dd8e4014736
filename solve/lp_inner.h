/* What the two halves of the GLPK wrapper share. For lp.c and lp_whole.c alone. */
#pragma once

#include <glpk.h>
#include <setjmp.h>

#include "solve/lp.h"

/* GLPK keeps its state for each thread, so this does too. */
typedef struct Session {
    jmp_buf escape;
    Lp *programmes;
    char message[160];
} Session;

extern _Thread_local Session lp_session;

struct Lp {
    glp_prob *problem; /* NULL once lost */
    Lp *next;
    LpStop stop;
    char *failure;
    int variable_count;
    int constraint_count;
    bool use_primal; /* at first, and after a change that spoils the duals */

    /* GLPK counts from 1, so these leave their first item unused. */
    int *indices;
    double *numbers;
    int index_capacity;
    int number_capacity;
    double *best;
};

/* Leaves the function if the programme is lost, now or during the GLPK calls that follow. */
#define GUARD(lp, ...)                                                                             \
    do {                                                                                           \
        if (!(lp)->problem)                                                                        \
            return __VA_ARGS__;                                                                    \
        lp_session.message[0] = '\0';                                                              \
        if (setjmp(lp_session.escape)) {                                                           \
            lp_lose_all();                                                                         \
            return __VA_ARGS__;                                                                    \
        }                                                                                          \
    } while (0)

/* After an error in GLPK: frees its state, and marks the thread's programmes as lost. */
void lp_lose_all(void);

/* For this many items in `indices` and `numbers`. */
void lp_make_room(Lp *lp, int count);

bool lp_should_stop(const Lp *lp);

/* Records GLPK's return code as the failure. */
LpStatus lp_give_up(Lp *lp, int code);

/* The caller sets the guard. */
LpStatus lp_run_simplex(Lp *lp);
