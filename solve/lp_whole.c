/* GLPK's own branch and bound, begun from a sliced simplex and watched through its callback. */
#include "solve/lp_inner.h"

#include <float.h>
#include <string.h>

typedef struct Watch {
    Lp *lp;
    const LpSearch *search;
    LpOutcome *outcome;
    bool start_pending;
} Watch;

static bool within(double value, double low, double high)
{
    return value >= low - 1e-7 && value <= high + 1e-7;
}

/* GLPK would take an infeasible vector on trust, and call it optimal. */
static bool is_feasible(Lp *lp, const double *values)
{
    glp_prob *problem = lp->problem;
    for (int i = 1; i <= lp->variable_count; i++) {
        double value = values[i - 1];
        if (!within(value, glp_get_col_lb(problem, i), glp_get_col_ub(problem, i)) ||
            (glp_get_col_kind(problem, i) != GLP_CV && value != floor(value)))
            return false;
    }
    for (int i = 1; i <= lp->constraint_count; i++) {
        double sum = 0;
        for (int k = glp_get_mat_row(problem, i, lp->indices, lp->numbers); k > 0; k--)
            sum += lp->numbers[k] * values[lp->indices[k] - 1];
        if (!within(sum, glp_get_row_lb(problem, i), glp_get_row_ub(problem, i)))
            return false;
    }
    return true;
}

/* GLPK does not announce what its rounding heuristic finds, so every callback looks. */
static void collect(const Watch *watch)
{
    Lp *lp = watch->lp;
    LpOutcome *outcome = watch->outcome;
    int status = glp_mip_status(lp->problem);
    double objective = glp_mip_obj_val(lp->problem);
    if ((status != GLP_FEAS && status != GLP_OPT) ||
        (outcome->values && objective == outcome->objective))
        return;
    for (int i = 0; i < lp->variable_count; i++)
        lp->best[i] = glp_mip_col_val(lp->problem, i + 1);
    outcome->values = lp->best;
    outcome->objective = objective;
    if (watch->search->improved)
        watch->search->improved(watch->search->context, lp->best, objective, outcome->bound);
}

static void watch_tree(glp_tree *tree, void *context)
{
    Watch *watch = context;
    Lp *lp = watch->lp;
    if (watch->start_pending && glp_ios_reason(tree) == GLP_IHEUR) {
        watch->start_pending = false;
        memcpy(lp->numbers + 1, watch->search->start, (size_t)lp->variable_count * sizeof(double));
        glp_ios_heur_sol(tree, lp->numbers);
    }
    int node = glp_ios_reason(tree) == GLP_ISELECT ? glp_ios_best_node(tree) : 0;
    if (node && fabs(glp_ios_node_bound(tree, node)) < DBL_MAX)
        watch->outcome->bound = glp_ios_node_bound(tree, node);
    collect(watch);
    int nodes = 0;
    glp_ios_tree_size(tree, NULL, NULL, &nodes);
    if (lp_should_stop(lp) || (watch->search->node_limit && nodes > watch->search->node_limit))
        glp_ios_terminate(tree);
}

static LpStatus run_search(Lp *lp, const LpSearch *search, LpOutcome *outcome)
{
    Watch watch = {.lp = lp,
                   .search = search,
                   .outcome = outcome,
                   .start_pending = search->start && is_feasible(lp, search->start)};
    glp_iocp settings;
    glp_init_iocp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.cb_func = watch_tree;
    settings.cb_info = &watch;
    settings.mip_gap = search->gap;
    settings.tol_obj = 1e-10;
    settings.gmi_cuts = settings.mir_cuts = search->cuts ? GLP_ON : GLP_OFF;
    int code = glp_intopt(lp->problem, &settings);
    collect(&watch);
    if (code == GLP_ESTOP || code == GLP_EMIPGAP)
        return LP_STOPPED;
    if (code)
        return lp_give_up(lp, code);
    if (!outcome->values)
        return LP_INFEASIBLE;
    outcome->bound = outcome->objective;
    return LP_OPTIMAL;
}

static LpStatus search_guarded(Lp *lp, const LpSearch *search, LpOutcome *outcome)
{
    GUARD(lp, LP_FAILED);
    outcome->bound = glp_get_obj_dir(lp->problem) == GLP_MAX ? INFINITY : -INFINITY;
    LpStatus status = lp_run_simplex(lp);
    if (status != LP_OPTIMAL)
        return status;
    outcome->bound = lp_objective(lp);
    return run_search(lp, search, outcome);
}

LpOutcome lp_solve_whole(Lp *lp, const LpSearch *search)
{
    lp_make_room(lp, lp->variable_count);
    free(lp->best);
    lp->best = NEW(double, lp->variable_count);
    LpOutcome outcome = {.bound = -INFINITY};
    outcome.status = search_guarded(lp, search, &outcome);
    return outcome;
}
