/*
 * Each thread breeds a population of its own. A child that resembles a member competes with that
 * member alone, which keeps the population varied. One that has stalled is drawn afresh, larger.
 * Threads report between rounds of fixed work, so the plan does not depend on their speed.
 */
#include "solve/network/evolve.h"

#include "solve/network/breed.h"
#include "solve/threads.h"

enum {
    FIRST_SIZE = 24,
    LARGEST_SIZE = 400,
    ROOM = 1000000,        /* members times activities, for each thread */
    ROUND_WORK = 500000,   /* passes times activities */
    STALL = 150,           /* children for each member */
    SAMPLE = 32,           /* activities by which two members are compared */
    SLOW_TO_JUDGE = 20000, /* activities: a last offer would hold up the stop */
};

typedef struct Island {
    const NetworkRecord *record;
    Breeder breeder;
    Member members[LARGEST_SIZE];
    int made;  /* members with memory */
    int count; /* members alive */
    int size;
    Member child;
    Member best;
    Score leader; /* the best of this population */
    long stalled;
    long until; /* passes */
    bool seeded;
    char apart[64]; /* from the next thread's cache line */
} Island;

struct Evolution {
    NetworkRecord *record;
    Island *islands;
    int count;
    long passes; /* of each island */
};

static void offer(NetworkRecord *record, const Member *member)
{
    network_record_offer(record, member->score, member->starts, member->units);
}

/* The earliest starts, if they happen to fit: in a huge network a hasty pass could miss them. */
static void try_earliest(NetworkRecord *record, Breeder *breeder)
{
    const Packing *packing = &record->packing;
    const Network *network = packing->network;
    Ticks *times = NEW(Ticks, packing->count);
    Ticks *starts = NEW(Ticks, packing->count);
    for (int i = 0; i < packing->count; i++)
        times[i] = activity_time(&network->activities[i], packing->most_units[i]);
    network_earliest(network, times, starts);
    Profile *profiles = network_profiles(network, starts, packing->most_units);
    bool fits = true;
    for (int i = 0; i < network->resource_count; i++)
        fits &= profiles[i].peak <= network->resources[i].capacity;
    for (int i = 0; i < packing->count; i++) {
        starts[i] /= packing->grain;
        times[i] /= packing->grain;
    }
    if (fits)
        network_record_offer(record, packing_score(packing, starts, times, breeder->finishes),
                             starts, packing->most_units);
    network_profiles_free(profiles, network->resource_count);
    free(times);
    free(starts);
}

void evolution_first_answer(NetworkRecord *record)
{
    Breeder breeder;
    Member member;
    breeder_init(&breeder, &record->packing, NULL, random_new(0, 0));
    member_init(&member, &record->packing);
    if (record->run->start) {
        breed_from_answer(&breeder, &member, record->run->start->answer);
        breed_schedule(&breeder, &member);
        offer(record, &member);
    }
    if (!record->run->start || !network_record_done(record)) {
        breed_by_urgency(&breeder, &member, 0);
        breed_schedule(&breeder, &member);
        offer(record, &member);
    }
    if (!network_record_done(record))
        try_earliest(record, &breeder);
    member_free(&member);
    breeder_free(&breeder);
}

/* Whether the starts differ, on average, by no more than a small part of a typical time. */
static bool resemble(const Packing *packing, const Member *a, const Member *b)
{
    int stride = MAX(1, packing->count / SAMPLE);
    Ticks allowed = packing->horizon / stride / 4;
    for (int i = 0; i < packing->count && allowed >= 0; i += stride)
        allowed -= labs(a->starts[i] - b->starts[i]);
    return allowed >= 0;
}

static Member *find_rival(Island *island)
{
    Member *worst = island->members;
    for (int i = 1; i < island->count; i++)
        if (score_better(worst->score, island->members[i].score))
            worst = &island->members[i];
    if (score_better(worst->score, island->child.score))
        return NULL;
    for (int i = 0; i < island->count; i++) {
        Member *member = &island->members[i];
        if (!resemble(&island->record->packing, member, &island->child))
            continue;
        if (score_better(member->score, island->child.score))
            return NULL;
        worst = member;
    }
    return worst;
}

static void admit(Island *island)
{
    const Packing *packing = &island->record->packing;
    const Member *child = &island->child;
    if (score_better(child->score, island->best.score))
        member_copy(&island->best, child, packing->count);
    if (score_better(child->score, island->leader)) {
        island->leader = child->score;
        island->stalled = 0;
    }
    if (island->count < island->size && island->count == island->made)
        member_init(&island->members[island->made++], packing);
    Member *place =
        island->count < island->size ? &island->members[island->count++] : find_rival(island);
    if (place)
        member_copy(place, child, packing->count);
}

static void start_afresh(Island *island, int size)
{
    int room = ROOM / MAX(1, island->record->packing.count);
    island->size = CLAMP(size, 2, MIN(room, LARGEST_SIZE));
    island->count = 0;
    island->leader.overrun = INT64_MAX;
}

static const Member *choose_parent(Island *island)
{
    const Member *a = &island->members[random_below(&island->breeder.random, island->count)];
    const Member *b = &island->members[random_below(&island->breeder.random, island->count)];
    return score_better(a->score, b->score) ? a : b;
}

static Direction conceive(Island *island)
{
    Breeder *breeder = &island->breeder;
    const Result *start = island->record->run->start;
    if (island->count == island->size) {
        const Member *father = choose_parent(island);
        return breed_cross(breeder, &island->child, father, choose_parent(island));
    }
    if (start && !island->seeded)
        breed_from_answer(breeder, &island->child, start->answer);
    else
        breed_by_urgency(breeder, &island->child, (double)island->count / island->size);
    island->seeded = true;
    return FORWARD;
}

static void *run_round(void *item)
{
    Island *island = item;
    const NetworkRecord *record = island->record;
    for (int i = 0; island->breeder.passes < island->until; i++) {
        if (i % 8 == 0 && run_should_stop(record->run))
            break;
        if (!breed_justify(&island->breeder, &island->child, conceive(island)))
            break;
        admit(island);
        if (!score_better(record->bound, island->best.score))
            break;
        if (++island->stalled > (long)STALL * island->size)
            start_afresh(island, island->size * 2);
    }
    return NULL;
}

Evolution *evolution_new(NetworkRecord *record)
{
    const Run *run = record->run;
    int count = MAX(1, run->options.threads);
    Evolution *evolution = NEW(Evolution, 1);
    *evolution = (Evolution){.record = record, .islands = NEW(Island, count)};
    for (; evolution->count < count && !network_record_done(record); evolution->count++) {
        Island *island = &evolution->islands[evolution->count];
        island->record = record;
        breeder_init(&island->breeder, &record->packing, run,
                     random_new(run->options.seed, evolution->count));
        member_init(&island->child, &record->packing);
        member_init(&island->best, &record->packing);
        start_afresh(island, FIRST_SIZE << (evolution->count % 2));
    }
    return evolution;
}

void evolution_free(Evolution *evolution)
{
    for (int i = 0; i < evolution->count; i++) {
        Island *island = &evolution->islands[i];
        for (int member = 0; member < island->made; member++)
            member_free(&island->members[member]);
        member_free(&island->child);
        member_free(&island->best);
        breeder_free(&island->breeder);
    }
    free(evolution->islands);
    free(evolution);
}

void evolution_run(Evolution *evolution, long patience)
{
    NetworkRecord *record = evolution->record;
    long iterations = record->run->options.iterations;
    long limit = iterations ? MAX(1, iterations / MAX(1, evolution->count)) : INT64_MAX;
    long round = CLAMP(ROUND_WORK / MAX(1, record->packing.count), 1, patience);
    long improved = evolution->passes;
    while (evolution->count && evolution->passes < limit &&
           evolution->passes - improved < patience && !network_record_done(record)) {
        evolution->passes = MIN(limit, evolution->passes + round);
        for (int i = 0; i < evolution->count; i++)
            evolution->islands[i].until = evolution->passes;
        threads_run(run_round, evolution->islands, sizeof(Island), evolution->count);
        const Member *best = &evolution->islands[0].best;
        for (int i = 1; i < evolution->count; i++)
            if (score_better(evolution->islands[i].best.score, best->score))
                best = &evolution->islands[i].best;
        if (score_better(best->score, record->best))
            improved = evolution->passes;
        if (record->packing.count < SLOW_TO_JUDGE || !run_should_stop(record->run))
            offer(record, best);
    }
}
