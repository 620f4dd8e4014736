#include "tui/history.h"

#include <string.h>

enum {
    MAX_SNAPSHOTS = 1000,
    MIN_SNAPSHOTS = 10,
    MAX_ROWS = 500000,
};

/* A result's rows are new each time; a plan's are shared, and cost only their pointers. */
static long weight_of(const Plan *plan)
{
    long rows = 0;
    for (int i = 0; i < MAX_TABLES; i++) {
        rows += plan->stored.tables[i] ? plan->stored.tables[i]->count : 0;
        rows += plan->book.tables[i] ? plan->book.tables[i]->count / 16 : 0;
    }
    return rows;
}

void history_push(History *history, Snapshot snapshot)
{
    long room = CLAMP(MAX_ROWS / (weight_of(&snapshot.plan) + 1), MIN_SNAPSHOTS, MAX_SNAPSHOTS);
    while (history->count >= room) {
        plan_free(&history->snapshots[0].plan);
        history->count--;
        memmove(history->snapshots, history->snapshots + 1,
                (size_t)history->count * sizeof snapshot);
    }
    RESERVE(history->snapshots, history->capacity, history->count + 1);
    history->snapshots[history->count++] = snapshot;
}

bool history_pop(History *history, Snapshot *snapshot)
{
    if (!history->count)
        return false;
    *snapshot = history->snapshots[--history->count];
    return true;
}

void history_free(History *history)
{
    for (int i = 0; i < history->count; i++)
        plan_free(&history->snapshots[i].plan);
    free(history->snapshots);
    *history = (History){0};
}
