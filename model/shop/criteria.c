/*
 * The thirteen criteria of §4.2. F7 is the right way up, and tardiness counts from the end of the
 * last operation, where the printed formulas take its start.
 */
#include "model/shop/shop.h"

#include <math.h>

bool criterion_is_maximised(Criterion criterion)
{
    return (criterion >= CRITERION_LOAD && criterion <= CRITERION_BUSY_SHARE) ||
           criterion >= CRITERION_MEAN_EARLINESS;
}

/* Adds a job's part in ticks, and returns when it ends. */
static Ticks add_job(const ShopJob *job, const int *machines, const Ticks *starts,
                     const Ticks *ends, double *criteria)
{
    Ticks done = job->release;
    Ticks waited = 0;
    for (int task = job->first; task < job->first + job->count; task++) {
        if (machines[task] >= 0) {
            waited += MAX(0, starts[task] - done);
            done = MAX(done, ends[task]);
        }
    }
    double late = job->due == NO_TIME ? 0 : job->weight * (double)(done - job->due);
    criteria[CRITERION_MEAN_COMPLETION] += job->weight * (double)done;
    criteria[CRITERION_MAX_WAIT] = fmax(criteria[CRITERION_MAX_WAIT], job->weight * (double)waited);
    criteria[CRITERION_TOTAL_WAIT] += job->weight * (double)waited;
    criteria[CRITERION_MAX_TARDINESS] = fmax(criteria[CRITERION_MAX_TARDINESS], late);
    criteria[CRITERION_TOTAL_TARDINESS] += fmax(0, late);
    criteria[CRITERION_TOTAL_EARLINESS] += fmax(0, -late);
    return done;
}

static void add_machines(const Shop *shop, const int *machines, const Ticks *starts,
                         const Ticks *ends, Ticks makespan, double *criteria)
{
    Ticks from = shop->window_from;
    Ticks to = shop->window_to == NO_TIME ? makespan : shop->window_to;
    Ticks *last = NEW(Ticks, shop->machine_count);
    double work = 0;
    double open = 0;
    double load = 0;
    for (int task = 0; task < shop->task_count; task++) {
        if (machines[task] < 0 || ends[task] == starts[task])
            continue;
        work += (double)(ends[task] - starts[task]);
        load += (double)MAX(0, MIN(to, ends[task]) - MAX(from, starts[task]));
        last[machines[task]] = MAX(last[machines[task]], ends[task]);
    }
    for (int machine = 0; machine < shop->machine_count; machine++)
        open += (double)last[machine];
    criteria[CRITERION_LOAD] = load / (double)shop->scale;
    criteria[CRITERION_UTILISATION] =
        to > from ? load / ((double)(to - from) * shop->machine_count) : 0;
    criteria[CRITERION_BUSY_SHARE] = open > 0 ? work / open : 0;
    free(last);
}

void shop_criteria(const Shop *shop, const int *machines, const Ticks *starts, const Ticks *ends,
                   double *criteria)
{
    for (int i = 0; i < CRITERION_COUNT; i++)
        criteria[i] = 0;
    Ticks makespan = 0;
    int jobs = 0;
    for (const ShopJob *job = shop->jobs; job < shop->jobs + shop->job_count; job++) {
        if (job->count) {
            Ticks done = add_job(job, machines, starts, ends, criteria);
            makespan = MAX(makespan, done);
            jobs++;
        }
    }
    criteria[CRITERION_MAKESPAN] = (double)makespan;
    for (int i = 0; i < CRITERION_COUNT; i++)
        criteria[i] /= (double)shop->scale;
    criteria[CRITERION_MEAN_COMPLETION] /= jobs;
    criteria[CRITERION_MEAN_WAIT] = criteria[CRITERION_TOTAL_WAIT] / jobs;
    criteria[CRITERION_MEAN_TARDINESS] = criteria[CRITERION_TOTAL_TARDINESS] / jobs;
    criteria[CRITERION_MEAN_EARLINESS] = criteria[CRITERION_TOTAL_EARLINESS] / jobs;
    add_machines(shop, machines, starts, ends, makespan, criteria);
}
