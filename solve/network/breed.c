/*
 * A child keeps a stretch of its father's list and has the rest in its mother's order (after
 * the peak crossover of Valls, Ballestín and Quintanilla, 2008). Parents are crossed in either
 * direction of time (Debels and Vanhoucke, 2005).
 */
#include "solve/network/breed.h"

#include <string.h>

enum {
    MUTATIONS = 3
};

void member_init(Member *member, const Packing *packing)
{
    *member = (Member){.lists = {NEW(int, packing->count), NEW(int, packing->count)},
                       .units = NEW(int, packing->count),
                       .starts = NEW(Ticks, packing->count),
                       .score = {.overrun = INT64_MAX}};
}

void member_copy(Member *member, const Member *source, int count)
{
    memcpy(member->lists[FORWARD], source->lists[FORWARD], (size_t)count * sizeof(int));
    memcpy(member->lists[BACKWARD], source->lists[BACKWARD], (size_t)count * sizeof(int));
    memcpy(member->units, source->units, (size_t)count * sizeof(int));
    memcpy(member->starts, source->starts, (size_t)count * sizeof(Ticks));
    member->score = source->score;
}

void member_free(Member *member)
{
    free(member->lists[FORWARD]);
    free(member->lists[BACKWARD]);
    free(member->units);
    free(member->starts);
}

/* In grains, and no later than `end`. */
static Ticks due_of(const Packing *packing, int activity, Ticks end)
{
    const Network *network = packing->network;
    int product = network->activities[activity].product;
    if (network->goal == GOAL_MAKESPAN || product < 0 || network->products[product].due == NO_TIME)
        return end;
    return MIN(end, network->products[product].due / packing->grain);
}

static void find_latest(Breeder *breeder)
{
    const Packing *packing = breeder->serial.packing;
    const Network *network = packing->network;
    const Mode *mode = &breeder->serial.mode;
    Ticks *latest = breeder->latest;
    Ticks least = INT64_MAX;
    for (int place = packing->count - 1; place >= 0; place--) {
        int index = network->order[place];
        Ticks end = due_of(packing, index, packing->horizon);
        for (int i = network->out_from[index]; i < network->out_from[index + 1]; i++) {
            const Wait *wait = &mode->waits[BACKWARD][i];
            end = MIN(end, latest[wait->other] + mode->times[wait->other] - wait->distance);
        }
        latest[index] = end - mode->times[index];
        least = MIN(least, latest[index]);
    }
    for (int i = 0; i < packing->count; i++)
        latest[i] -= least;
}

void breeder_init(Breeder *breeder, const Packing *packing, const Run *run, Random random)
{
    *breeder = (Breeder){.random = random,
                         .latest = NEW(Ticks, packing->count),
                         .releases = NEW(Ticks, packing->count),
                         .finishes = NEW(Ticks, packing->network->product_count),
                         .marks = NEW(int, packing->count)};
    serial_init(&breeder->serial, packing, run);
    find_latest(breeder);
}

void breeder_free(Breeder *breeder)
{
    serial_free(&breeder->serial);
    free(breeder->latest);
    free(breeder->releases);
    free(breeder->finishes);
    free(breeder->marks);
}

static void list_by_keys(Breeder *breeder, Member *child)
{
    const Packing *packing = breeder->serial.packing;
    memcpy(child->lists[FORWARD], packing->network->order, (size_t)packing->count * sizeof(int));
    serial_sort(&breeder->serial, FORWARD, child->lists[FORWARD]);
}

static int draw_units(Breeder *breeder, int index)
{
    const Packing *packing = breeder->serial.packing;
    const Activity *activity = &packing->network->activities[index];
    if (activity->crew < 0)
        return 0;
    int units = random_between(&breeder->random, activity->min_units, packing->most_units[index]);
    Ticks time = MAX(1, activity_time(activity, units));
    /* The smallest crew that is as quick. */
    return (int)MAX(activity->min_units, (activity->work + time - 1) / time);
}

void breed_by_urgency(Breeder *breeder, Member *child, double blur)
{
    const Packing *packing = breeder->serial.packing;
    Ticks length = packing->network->length / packing->grain;
    for (int i = 0; i < packing->count; i++) {
        length = MAX(length, breeder->latest[i]);
        bool drawn = random_unit(&breeder->random) < blur;
        child->units[i] = drawn ? draw_units(breeder, i) : packing->most_units[i];
    }
    for (int i = 0; i < packing->count; i++)
        breeder->serial.keys[i] =
            breeder->latest[i] + (Ticks)(blur * (double)length * random_unit(&breeder->random));
    list_by_keys(breeder, child);
}

void breed_from_answer(Breeder *breeder, Member *child, const NetworkAnswer *answer)
{
    const Packing *packing = breeder->serial.packing;
    for (int i = 0; i < packing->count; i++) {
        int least = packing->network->activities[i].min_units;
        breeder->serial.keys[i] = answer->starts[i] == NO_TIME ? 0 : answer->starts[i];
        child->units[i] = CLAMP(answer->units[i], least, packing->most_units[i]);
    }
    list_by_keys(breeder, child);
}

static bool waits_for(const Mode *mode, Direction direction, int activity, int other)
{
    for (int i = mode->from[direction][activity]; i < mode->from[direction][activity + 1]; i++)
        if (mode->waits[direction][i].other == other)
            return true;
    return false;
}

/* Moves one activity by a random distance, or until an arc holds it. */
static void shift_one(Breeder *breeder, Direction direction, int *list)
{
    const Mode *mode = &breeder->serial.mode;
    int place = random_below(&breeder->random, breeder->serial.packing->count);
    int target = random_below(&breeder->random, breeder->serial.packing->count);
    int moved = list[place];
    for (; place < target && !waits_for(mode, direction, list[place + 1], moved); place++)
        list[place] = list[place + 1];
    for (; place > target && !waits_for(mode, direction, moved, list[place - 1]); place--)
        list[place] = list[place - 1];
    list[place] = moved;
}

Direction breed_cross(Breeder *breeder, Member *child, const Member *father, const Member *mother)
{
    const Packing *packing = breeder->serial.packing;
    Random *random = &breeder->random;
    int count = packing->count;
    Direction direction = packing->reversible && random_below(random, 2) ? BACKWARD : FORWARD;
    int length = random_between(random, count / 4, count * 3 / 4);
    int first = random_between(random, -length / 4, count - (length * 3 / 4));
    first = CLAMP(first, 0, count - length);
    int *list = child->lists[direction];
    int *parts = breeder->marks;
    for (int i = 0; i < count; i++) {
        list[i] = father->lists[direction][i];
        parts[list[i]] = (i >= first) + (i >= first + length);
    }
    int places[] = {0, first, first + length};
    for (int i = 0; i < count; i++) {
        int index = mother->lists[direction][i];
        list[places[parts[index]]++] = index;
    }
    memcpy(list + first, father->lists[direction] + first, (size_t)length * sizeof *list);
    for (int i = random_between(random, 1, MUTATIONS); i > 0; i--)
        shift_one(breeder, direction, list);
    for (int i = 0; packing->network->has_crews && i < count; i++)
        child->units[i] = random_below(random, count) ? (parts[i] == 1 ? father : mother)->units[i]
                                                      : draw_units(breeder, i);
    return direction;
}

/* Keeps the schedule unless the child has a better one. */
static bool pass_forward(Breeder *breeder, Member *child)
{
    Serial *serial = &breeder->serial;
    const Packing *packing = serial->packing;
    breeder->passes++;
    if (!serial_pass(serial, FORWARD, child->lists[FORWARD], packing->releases))
        return false;
    Score score = packing_score(packing, serial->starts, serial->mode.times, breeder->finishes);
    if (!score_better(child->score, score)) {
        child->score = score;
        memcpy(child->starts, serial->starts, (size_t)packing->count * sizeof(Ticks));
    }
    serial_turn(serial, FORWARD, child->lists[FORWARD], child->lists[BACKWARD]);
    return true;
}

/* No product is pushed past both its due date and the finish it had. */
static bool pass_backward(Breeder *breeder, Member *child)
{
    Serial *serial = &breeder->serial;
    const Packing *packing = serial->packing;
    bool dated = packing->network->goal != GOAL_MAKESPAN;
    for (int i = 0; dated && i < packing->count; i++) {
        int product = packing->network->activities[i].product;
        Ticks finish = product < 0 ? 0 : breeder->finishes[product];
        breeder->releases[i] = serial->end - MAX(finish, due_of(packing, i, serial->end));
    }
    breeder->passes++;
    if (!serial_pass(serial, BACKWARD, child->lists[BACKWARD], dated ? breeder->releases : NULL))
        return false;
    serial_turn(serial, BACKWARD, child->lists[BACKWARD], child->lists[FORWARD]);
    return true;
}

static void begin(Breeder *breeder, Member *child)
{
    child->score.overrun = INT64_MAX;
    if (breeder->serial.packing->network->has_crews)
        mode_set(&breeder->serial.mode, breeder->serial.packing, child->units);
}

bool breed_schedule(Breeder *breeder, Member *child)
{
    begin(breeder, child);
    return pass_forward(breeder, child);
}

bool breed_justify(Breeder *breeder, Member *child, Direction direction)
{
    begin(breeder, child);
    return (direction == BACKWARD || pass_forward(breeder, child)) &&
           pass_backward(breeder, child) && pass_forward(breeder, child);
}
