#include "solve/network/record.h"

static Claim claim_of(const NetworkRecord *record)
{
    bool optimal = record->proved && !record->best.overrun;
    return (Claim){.optimal = optimal,
                   .bounded = true,
                   .bound = optimal ? record->best.value : record->bound.value};
}

static NetworkAnswer *answer_of(const Network *network, const Ticks *starts, Ticks grain,
                                const int *units)
{
    NetworkAnswer *answer = network_answer_new(network);
    for (int i = 0; i < network->activity_count; i++) {
        answer->starts[i] = starts[i] * grain;
        answer->units[i] = units[i];
    }
    return answer;
}

void network_record_init(NetworkRecord *record, Run *run)
{
    *record = (NetworkRecord){.run = run, .best = {.overrun = INT64_MAX}};
    packing_init(&record->packing, run->data);
    if (run->start && result_holds(run->start) && run->start->shortfall <= 0) {
        const NetworkAnswer *start = run->start->answer;
        record->best = (Score){.value = run->start->objective};
        run_offer(run, answer_of(run->data, start->starts, 1, start->units), (Claim){0});
    }
}

void network_record_free(NetworkRecord *record)
{
    packing_free(&record->packing);
}

void network_record_offer(NetworkRecord *record, Score score, const Ticks *starts, const int *units)
{
    if (!score_better(score, record->best))
        return;
    record->best = score;
    record->proved = !score_better(record->bound, score);
    /* The judge counts late activities, while the search measures how late the last one is. */
    run_replace(record->run, answer_of(record->run->data, starts, record->packing.grain, units),
                claim_of(record));
}

void network_record_bound(NetworkRecord *record, Score bound)
{
    record->bound = bound;
    record->proved = !score_better(bound, record->best);
    run_claim(record->run, claim_of(record));
}

void network_record_prove(NetworkRecord *record)
{
    record->proved = true;
    run_claim(record->run, claim_of(record));
}

bool network_record_done(const NetworkRecord *record)
{
    return record->proved || run_should_stop(record->run);
}
