/* A schedule by latest starts at once, and then the evolutionary search. */
#include "solve/network/auto.h"

#include "solve/network/evolve.h"

enum {
    PATIENCE = 2000, /* passes for each activity */
};

static void solve(Run *run)
{
    const Network *network = run->data;
    if (network->goal >= GOAL_CAPACITY_COST) {
        run_fail(run, _("The method auto cannot level resources."));
        return;
    }
    NetworkRecord record;
    network_record_init(&record, run);
    if (network->goal == GOAL_MAKESPAN && !network->has_crews)
        network_record_bound(&record, (Score){.value = network_units(network, network->length)});
    evolution_first_answer(&record);
    bool limited = run->options.time_limit > 0 || run->options.iterations;
    Evolution *evolution = evolution_new(&record);
    evolution_run(evolution, limited ? INT64_MAX : (long)PATIENCE * network->activity_count);
    evolution_free(evolution);
    network_record_free(&record);
}

const Method network_auto = {
    .kind = "network",
    .name = "auto",
    .help = N_("Gives a schedule at once, goes on making it better, and proves small ones optimal"),
    .seconds = 10,
    .solve = solve,
};
