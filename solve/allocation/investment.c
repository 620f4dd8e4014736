/* The best service gets all that it can use, then the next: moving any unit further down would
 * lose. */
#include "solve/allocation/methods.h"

#include "model/allocation/investment.h"
#include "solve/allocation/tutor.h"

static int compare_outlets(const void *a, const void *b, void *context)
{
    const Investment *investment = context;
    int first = *(const int *)a;
    int second = *(const int *)b;
    double lead = investment->outlets[first].rate - investment->outlets[second].rate;
    return lead == 0 ? first - second : (lead > 0) == investment->for_labour ? 1 : -1;
}

static void solve(Run *run)
{
    const Investment *investment = run->data;
    int count = investment->services->count;
    int *order = sorted_indices(count, compare_outlets, investment);
    double *amounts = NEW(double, count);
    Tutor tutor = {.run = run, .picture = "shares", .decisions = amounts};
    tutor_open(&tutor,
               _("A fund of %s must all be spent. Each unit should go where it does the most good, "
                 "so the services are served in order of merit, each up to its ceiling.\n"
                 "efficiency: what a unit of the fund yields in a service. labour: the work that "
                 "it takes there. ceiling: the most that the service can use."),
               FIGURE(investment->fund));
    double left = investment->fund;
    int last = order[0];
    for (int i = 0; i < count && left > 1e-12 * investment->fund; i++) {
        last = order[i];
        amounts[last] = fmin(left, investment->outlets[last].ceiling);
        left -= amounts[last];
        if (tutor_has_room(&tutor))
            tutor_tell(&tutor, last, _("The next in merit"),
                       investment->for_labour ? _("Of those that wait, %s takes the least labour: "
                                                  "%s. It gets %s, and %s is left.")
                                              : _("Of those that wait, %s is the most efficient: "
                                                  "%s. It gets %s, and %s is left."),
                       ledger_name(investment->services, last),
                       FIGURE(investment->outlets[last].rate), FIGURE(amounts[last]), FIGURE(left));
    }
    offer_decisions(run, amounts, (Claim){.optimal = !ledger_exceeds(left, 0)});
    if (result_holds(run->best))
        tutor_close(&tutor,
                    _("No other sharing does better than %s. The fund runs out at %s, so raising a "
                      "ceiling helps only for a service that is better than that."),
                    FIGURE(run->best->objective), ledger_name(investment->services, last));
    else
        tutor_close(&tutor, "%s", value_name(&run->best->problems, 0));
    free(amounts);
    free(order);
}

const Method investment_auto = {.kind = "investment",
                                .name = "auto",
                                .help = N_("Serves the services in order of merit"),
                                .teaches = true,
                                .solve = solve};
