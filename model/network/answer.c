/* A network's schedule: making one, and its way to and from a stored result. */
#include "model/network/columns.h"

#include <math.h>

static void destroy_answer(void *object)
{
    NetworkAnswer *answer = object;
    free(answer->starts);
    free(answer->units);
    free(answer->times);
    free(answer->floats);
    free(answer->faulty);
    free(answer->finishes);
    network_profiles_free(answer->early_profiles, answer->profile_count);
    network_profiles_free(answer->profiles, answer->profile_count);
}

NetworkAnswer *network_answer_new(const Network *network)
{
    int count = network->activity_count;
    NetworkAnswer *answer = shared_new(sizeof *answer, destroy_answer);
    *answer = (NetworkAnswer){.starts = NEW(Ticks, count),
                              .units = NEW(int, count),
                              .times = NEW(Ticks, count),
                              .floats = NEW(Floats, count),
                              .faulty = NEW(bool, count),
                              .finishes = NEW(Ticks, network->product_count)};
    for (int i = 0; i < count; i++) {
        answer->starts[i] = NO_TIME;
        answer->units[i] = network->activities[i].max_units;
    }
    return answer;
}

/* Without `units`, the crew is the smallest that does the work by the stored end. */
static int crew_in(const Network *network, const Activity *activity, const Table *rows, int row)
{
    if (activity->crew < 0 || table_has(rows, row, TIMED_UNITS))
        return activity->crew < 0 ? 0 : table_int(rows, row, TIMED_UNITS);
    Ticks time =
        lround((table_number(rows, row, TIMED_END) - table_number(rows, row, TIMED_START)) *
               (double)network->scale);
    return time > 0 ? (int)CLAMP((activity->work + time - 1) / time, activity->min_units,
                                 activity->max_units)
                    : activity->max_units;
}

static bool read_row(const Network *network, const Table *rows, int row, int index,
                     NetworkAnswer *answer, Faults *faults)
{
    const Activity *activity = &network->activities[index];
    double start = table_number(rows, row, TIMED_START);
    if (answer->starts[index] != NO_TIME)
        return fault_at(faults, rows, row, TIMED_ACTIVITY, _("%s is scheduled twice"),
                        activity->name);
    if (!ticks_are_whole(network->scale, start))
        return fault_at(faults, rows, row, TIMED_START,
                        _("%s has more decimals than any time in the plan"),
                        number_text(start, 12).text);
    answer->starts[index] = lround(start * (double)network->scale);
    answer->units[index] = crew_in(network, activity, rows, row);
    Ticks time = activity_time(activity, answer->units[index]);
    double end = network_units(network, answer->starts[index] + time);
    return !table_has(rows, row, TIMED_END) ||
           number_close(end, table_number(rows, row, TIMED_END)) ||
           fault_at(faults, rows, row, TIMED_END, _("%s takes %s, so it would end at %s"),
                    activity->name, NETWORK_TIME(network, time), NUMBER(end));
}

void *network_read(const void *data, const Book *stored, Faults *faults)
{
    const Network *network = data;
    const Table *rows = stored->tables[NETWORK_SCHEDULE];
    NetworkAnswer *answer = network_answer_new(network);
    Names names = {0};
    for (int i = 0; i < network->activity_count; i++)
        names_add(&names, network->activities[i].name, i);
    for (int row = 0; row < rows->count; row++)
        read_row(network, rows, row, names_find(&names, table_text(rows, row, TIMED_ACTIVITY)),
                 answer, faults);
    names_free(&names);
    return answer;
}

void network_write(const void *data, const void *written, Book *stored)
{
    const Network *network = data;
    const NetworkAnswer *answer = written;
    for (int i = 0; i < GOAL_COUNT; i++)
        table_set_number(book_edit(stored, SETTINGS), 0, RESULT_SETTING_COUNT + i,
                         number_tidy(answer->criteria[i]));
    Table *rows = book_edit(stored, NETWORK_SCHEDULE);
    for (int i = 0; i < network->activity_count; i++) {
        if (answer->starts[i] == NO_TIME)
            continue;
        int row = table_append(rows);
        table_set_text(rows, row, TIMED_ACTIVITY, network->activities[i].name);
        table_set_number(rows, row, TIMED_START, network_units(network, answer->starts[i]));
        table_set_number(rows, row, TIMED_END,
                         network_units(network, answer->starts[i] + answer->times[i]));
        if (answer->units[i])
            table_set_number(rows, row, TIMED_UNITS, answer->units[i]);
        table_set_number(rows, row, TIMED_TOTAL_FLOAT,
                         network_units(network, answer->floats[i].total));
        table_set_number(rows, row, TIMED_FREE_FLOAT,
                         network_units(network, answer->floats[i].free));
        table_set_number(rows, row, TIMED_INDEPENDENT_FLOAT,
                         network_units(network, answer->floats[i].independent));
    }
}
