/* Branch and bound on the plain covering model. */
#include "solve/shifts/mip.h"

#include "model/shifts/shifts.h"
#include "solve/lp.h"

static bool should_stop(const void *run)
{
    return run_should_stop(run);
}

static void offer(void *context, const double *values, double objective, double bound)
{
    Run *run = context;
    const Shifts *shifts = run->data;
    ShiftsAnswer *answer = shifts_answer_new(shifts);
    for (int i = 0; i < shifts->pattern_count; i++)
        answer->counts[i] = lround(values[i]);
    run_offer(run, answer, (Claim){.bounded = true, .bound = fmin(bound, objective)});
}

static void solve(Run *run)
{
    Linear linear = {0};
    run_offer(run, shifts_answer_new(run->data), (Claim){0});
    if (shifts_linear(run->data, &linear, NULL)) {
        Lp *lp = lp_new(&linear, (LpStop){.should_stop = should_stop, .context = run});
        LpOutcome outcome =
            lp_solve_whole(lp, &(LpSearch){.improved = offer, .context = run, .cuts = true});
        if (outcome.status == LP_OPTIMAL)
            run_claim(run, (Claim){.optimal = true});
        if (lp_failure(lp))
            run_fail(run, "%s", lp_failure(lp));
        lp_free(lp);
    }
    linear_free(&linear);
}

const Method shifts_mip = {
    .kind = "shifts",
    .name = "mip",
    .help = N_("Finds the cheapest plan by whole-number programming, and proves it"),
    .seconds = 10,
    .solve = solve,
};
