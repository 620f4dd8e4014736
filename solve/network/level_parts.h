/* What the files of the levelling search share. */
#pragma once

#include "model/network/network.h"
#include "solve/random.h"
#include "solve/run.h"

/* What is known of the plan before any search. Threads only read it. */
typedef struct LevelFacts {
    const Network *network;
    bool summed;    /* the goal is a sum over time, and not a matter of peaks */
    Ticks unit;     /* every time in the plan is a multiple of it */
    long *most;     /* for each resource: no load is larger */
    long *grain;    /* every load is a multiple of it */
    long *floors;   /* no peak is smaller */
    double **rates; /* of the loads below LEVEL_RATES, for a summed goal */
    bool rising;    /* no rate falls as the load grows */
    Claim claim;    /* the lower bound */
} LevelFacts;

enum {
    LEVEL_RATES = 1 << 14
};

LevelFacts level_facts_new(const Network *network);
void level_facts_free(LevelFacts *facts);

static inline double level_rate(const LevelFacts *facts, int resource, long load)
{
    return load < LEVEL_RATES
               ? facts->rates[resource][load]
               : network_load_rate(facts->network, facts->network->goal, resource, load);
}

/* The load that must never be passed, or UNLIMITED. */
static inline long level_limit(const Network *network, int resource)
{
    return network->soft_capacity ? UNLIMITED : network->resources[resource].capacity;
}

/* What a resource's peak adds to GOAL_PEAK or GOAL_CAPACITY_COST. */
static inline double level_peak_cost(const Network *network, int resource, long peak)
{
    const Resource *used = &network->resources[resource];
    return network->goal == GOAL_PEAK ? (double)peak
                                      : used->price * (double)MAX(0, peak - used->capacity);
}

/* An activity's uses, with its crew as the last. */
static inline int level_use_count(const Activity *activity)
{
    return activity->use_count + (activity->crew >= 0);
}

static inline Use level_use(const Activity *activity, int index, int units)
{
    return index < activity->use_count ? activity->uses[index] : (Use){activity->crew, units};
}

/* A schedule that keeps the links and the deadline, though perhaps not the capacities. */
typedef struct LevelPlan {
    Ticks *starts;
    int *units;
    double excess; /* load × time above hard capacities */
    double cost;
} LevelPlan;

LevelPlan level_plan_new(const Network *network);
void level_plan_copy(const Network *network, LevelPlan *to, const LevelPlan *from);
bool level_plan_better(const LevelPlan *a, const LevelPlan *b);
void level_plan_free(LevelPlan *plan);

/* One resource's load under the plan in hand. */
typedef struct LevelTrack {
    LoadStep *steps; /* the first is at time 0 */
    int count;
    long peak;     /* as last measured */
    long target;   /* load above it is penalised */
    double weight; /* of that penalty */
} LevelTrack;

/* One thread's share of the search. */
typedef struct Leveller {
    const Run *run;
    const LevelFacts *facts;
    const Network *network;
    Random random;
    long moves; /* to try in the next round */
    LevelPlan plan;
    LevelPlan best;
    Ticks *times;
    Ticks *earliest;
    Ticks *latest;
    LevelTrack *tracks;
    double smoothing; /* the weight of the squared load, where the goal is a matter of peaks */
    double above;     /* load × time above the targets */
} Leveller;

/* The last step that begins no later than this time. */
int level_step_at(const LevelTrack *track, Ticks time);

/* Puts an activity on the tracks (sign 1) or takes it off (-1). Returns the change in energy. */
double level_place(Leveller *leveller, int activity, Ticks start, int units, int sign);

/* Takes up a plan: its times, its windows and its loads. */
void level_adopt(Leveller *leveller, const LevelPlan *plan);

/* Works out the peaks, `above` and the plan's cost, and keeps the plan if it is the best. */
void level_measure(Leveller *leveller);

/* Schedules afresh, each activity as early as the targets allow, in a slightly random order. */
void level_rebuild(Leveller *leveller);

/* One round of annealing from the leveller's best plan. For threads_run(). */
void *level_round(void *item);
