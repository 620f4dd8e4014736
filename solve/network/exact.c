/*
 * Every choice of crews is searched in turn. Where an activity may start before its predecessor, a
 * schedule cannot be built in order of time. Then the search takes the earliest starts, finds some
 * activities that overload a resource together, and tries each way to put one after another
 * (Bartusch, Möhring and Radermacher, 1988).
 */
#include "solve/network/exact.h"

#include <string.h>

typedef struct Sequence {
    int first;
    int second;
    const struct Sequence *earlier; /* the choices above this one */
} Sequence;

bool proof_go_on(Proof *proof)
{
    if (--proof->nodes % 256 == 0 && network_record_done(proof->record))
        proof->nodes = -1;
    return proof->nodes >= 0;
}

static bool delay(Ticks *start, Ticks least)
{
    bool early = *start < least;
    *start = MAX(*start, least);
    return early;
}

/* False if the newest choice closes a cycle, which shows in its delaying its own first activity. */
static bool settle(const Proof *proof, const Sequence *newest, Ticks *starts)
{
    const Network *network = proof->record->packing.network;
    const Mode *mode = &proof->mode;
    Ticks anchor = newest ? starts[newest->first] : 0;
    for (bool moved = true; moved;) {
        moved = false;
        for (const Sequence *pair = newest; pair; pair = pair->earlier)
            moved |= delay(&starts[pair->second], starts[pair->first] + mode->times[pair->first]);
        for (int place = 0; place < network->activity_count; place++) {
            int index = network->order[place];
            for (int i = network->in_from[index]; i < network->in_from[index + 1]; i++) {
                const Wait *wait = &mode->waits[FORWARD][i];
                moved |= delay(&starts[index], starts[wait->other] + wait->distance);
            }
        }
        if (newest && starts[newest->first] > anchor)
            return false;
    }
    return true;
}

/* Lists activities that run at this moment and do not fit together; 0 if all fit. */
static int find_clash(const Proof *proof, const Ticks *starts, Ticks moment, int *clash)
{
    const Packing *packing = &proof->record->packing;
    uint64_t *spare = CLONE(packing->idle, packing->words + 1);
    bool fits = true;
    int count = 0;
    for (int i = 0; fits && i < packing->count; i++) {
        const uint64_t *need = mode_need(&proof->mode, packing, i);
        if (moment < starts[i] || moment >= starts[i] + proof->mode.times[i] ||
            packing_fits(packing, packing->guards, need))
            continue;
        clash[count++] = i;
        fits = packing_fits(packing, spare, need);
        for (int word = 0; word < packing->words; word++)
            spare[word] -= need[word];
    }
    free(spare);
    return fits ? 0 : count;
}

static void proof_by_pairs(Proof *proof, const Sequence *newest, const Ticks *before)
{
    NetworkRecord *record = proof->record;
    Ticks starts[EXACT_ACTIVITIES];
    memcpy(starts, before, (size_t)record->packing.count * sizeof *starts);
    if (!proof_go_on(proof) || !settle(proof, newest, starts))
        return;
    Score score = packing_score(&record->packing, starts, proof->mode.times, proof->finishes);
    if (!score_better(score, record->best))
        return;
    int clash[EXACT_ACTIVITIES];
    int count = 0;
    for (int i = 0; !count && i < record->packing.count; i++)
        count = find_clash(proof, starts, starts[i], clash);
    if (!count)
        network_record_offer(record, score, starts, proof->units);
    for (int first = 0; first < count; first++)
        for (int second = 0; second < count; second++)
            if (first != second)
                proof_by_pairs(proof, &(Sequence){clash[first], clash[second], newest}, starts);
}

/* Counts through the crews like an odometer, past those that are larger but no quicker. */
static bool next_crews(Proof *proof)
{
    const Packing *packing = &proof->record->packing;
    for (int i = 0; i < packing->count; i++) {
        const Activity *activity = &packing->network->activities[i];
        Ticks quicker = activity_time(activity, proof->units[i]) - 1;
        if (activity->crew >= 0 && quicker >= activity_time(activity, packing->most_units[i]) &&
            quicker > 0) {
            proof->units[i] = (int)((activity->work + quicker - 1) / quicker);
            return true;
        }
        proof->units[i] = activity->min_units;
    }
    return false;
}

void network_exact_search(NetworkRecord *record, long nodes)
{
    const Packing *packing = &record->packing;
    const Network *network = packing->network;
    if (packing->count > EXACT_ACTIVITIES || network_record_done(record))
        return;
    Proof proof = {
        .record = record, .nodes = nodes, .finishes = NEW(Ticks, network->product_count)};
    mode_init(&proof.mode, packing);
    for (int i = 0; i < packing->count; i++)
        proof.units[i] = network->activities[i].min_units;
    do {
        mode_set(&proof.mode, packing, proof.units);
        bool overtaking = false;
        for (int i = 0; i < network->arc_count; i++)
            overtaking |= proof.mode.waits[FORWARD][i].distance < 0;
        if (overtaking)
            proof_by_pairs(&proof, NULL, packing->releases);
        else
            proof_by_starts(&proof);
    } while (proof.nodes >= 0 && next_crews(&proof));
    if (proof.nodes >= 0)
        network_record_prove(record);
    mode_free(&proof.mode);
    free(proof.finishes);
}
