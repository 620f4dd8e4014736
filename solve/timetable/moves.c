/*
 * The neighbours of a timetable. Most are chains: a meeting goes to another slot, those in its way
 * go as far the other way, and so on. A chain of one is a move, of two a swap, and a longer one is
 * Kempe's. The rest change only rooms.
 */
#include "solve/timetable/moves.h"

#include <math.h>

/* Of a hundred moves, those below each of these are of its kind; the rest are plain chains. */
enum {
    CLASS_ROOMS = 3,
    MEETING_ROOM = 10,
    CHAIN_CLAIMING_ROOM = 20,
    CHAIN_WITH_ROOMS = 60,
};

enum {
    LONGEST_CHAIN = 6
};

typedef struct Move {
    Slate *slate;
    const Timetable *timetable;
    Random *random;
    Change changes[MAX_CHANGES];
    int count;
    int longest;
} Move;

static bool is_member(const Move *move, int meeting)
{
    for (int i = 0; i < move->count; i++)
        if (move->changes[i].meeting == meeting)
            return true;
    return false;
}

static bool add(Move *move, int meeting, int slot, int room)
{
    if (move->count == move->longest || !slate_is_open(move->slate, meeting, slot))
        return false;
    move->changes[move->count++] = (Change){meeting, slot, room};
    return true;
}

static bool grow_chain(Move *move, bool with_rooms)
{
    const Slate *slate = move->slate;
    for (int at = 0; at < move->count; at++) {
        Change change = move->changes[at];
        const Class *class = class_of(move->timetable, change.meeting);
        int shift = change.slot - slate->slots[change.meeting];
        for (int i = 0; i < class->attendee_count + with_rooms; i++) {
            int party = i < class->attendee_count ? class->attendees[i] : change.room;
            for (int hour = 0; hour < class->hours; hour++) {
                int other = slate_occupant(slate, party, change.slot + hour);
                if (other != NOWHERE && !is_member(move, other) &&
                    !add(move, other, slate->slots[other] - shift, slate->rooms[other]))
                    return false;
            }
        }
    }
    return true;
}

/* Whether the room will be free for this member, once all have moved. */
static bool will_be_free(const Move *move, int at, int room)
{
    const Change *change = &move->changes[at];
    int hours = class_of(move->timetable, change->meeting)->hours;
    for (int hour = 0; hour < hours; hour++) {
        int other = slate_occupant(move->slate, room, change->slot + hour);
        if (other != NOWHERE && !is_member(move, other))
            return false;
    }
    for (const Change *other = move->changes; other < change; other++)
        if (other->room == room && other->slot < change->slot + hours &&
            change->slot < other->slot + class_of(move->timetable, other->meeting)->hours)
            return false;
    return true;
}

static int sibling_room(const Move *move, int meeting)
{
    const Class *class = class_of(move->timetable, meeting);
    return move->slate
        ->rooms[class->first_meeting + random_below(move->random, class->meeting_count)];
}

/* A room that its class has already, or else a free one that lacks the fewest seats. */
static bool find_room(Move *move, int at)
{
    Change *change = &move->changes[at];
    const Class *class = class_of(move->timetable, change->meeting);
    if (move->timetable->meetings[change->meeting].pinned_room != NOWHERE) {
        change->room = move->timetable->meetings[change->meeting].pinned_room;
        return class_can_use(class, change->room);
    }
    int wanted[] = {sibling_room(move, change->meeting), change->room};
    for (int i = 0; i < COUNT(wanted); i++) {
        change->room = wanted[i];
        if (change->room != NOWHERE && will_be_free(move, at, change->room))
            return true;
    }
    change->room = NOWHERE;
    int least = 0;
    for (int left = MIN(class->room_count, 64), i = random_below(move->random, class->room_count);
         left--; i = i ? i - 1 : class->room_count - 1) {
        if (!will_be_free(move, at, class->rooms[i]))
            continue;
        int lack = seats_lacking(class, &move->timetable->parties[class->rooms[i]]);
        if (change->room == NOWHERE || lack < least) {
            change->room = class->rooms[i];
            least = lack;
        }
        if (!lack)
            break;
    }
    return change->room != NOWHERE;
}

static bool find_rooms(Move *move, int first)
{
    for (int at = first; at < move->count; at++)
        if (!find_room(move, at))
            return false;
    return true;
}

/* Puts the meeting in the room, and whoever is there in the room that it leaves. */
static bool trade_room(Move *move, int meeting, int room)
{
    const Slate *slate = move->slate;
    int slot = slate->slots[meeting];
    if (slot == NOWHERE || slate->rooms[meeting] == room)
        return true;
    if (is_member(move, meeting) || !slate_room_suits(slate, meeting, room) ||
        !add(move, meeting, slot, room))
        return false;
    for (int hour = 0; hour < class_of(move->timetable, meeting)->hours; hour++) {
        int other = slate_occupant(slate, room, slot + hour);
        if (other != NOWHERE && !is_member(move, other) &&
            !(slate_room_suits(slate, other, slate->rooms[meeting]) &&
              add(move, other, slate->slots[other], slate->rooms[meeting])))
            return false;
    }
    return true;
}

static bool change_rooms(Move *move, int meeting, bool whole_class, double most)
{
    const Class *class = class_of(move->timetable, meeting);
    const Party *parties = move->timetable->parties;
    int room = random_below(move->random, 2) ? sibling_room(move, meeting) : NOWHERE;
    if (room == NOWHERE || room == move->slate->rooms[meeting])
        room = class->rooms[random_below(move->random, class->room_count)];
    int lost = seats_lacking(class, &parties[room]) -
               seats_lacking(class, &parties[move->slate->rooms[meeting]]);
    if (lost * move->timetable->weights[MERIT_SEATS] >
            most + move->timetable->weights[MERIT_ROOM_CHANGES] &&
        random_below(move->random, 8))
        return false;
    move->longest = MAX_CHANGES;
    int first = whole_class ? class->first_meeting : meeting;
    for (int at = first; at < first + (whole_class ? class->meeting_count : 1); at++)
        if (!trade_room(move, at, room))
            return false;
    return move->count > 0;
}

/* The chain's first keeps its room, and whoever has that room then looks for another. */
static bool claim_room(Move *move)
{
    const Change *first = move->changes;
    int other = slate_occupant(move->slate, first->room, first->slot);
    if (other != NOWHERE && !is_member(move, other))
        move->changes[move->count++] = (Change){other, move->slate->slots[other], first->room};
    return find_rooms(move, 1);
}

/* An unplaced meeting takes a free place; or else that of one other, which is then unplaced. */
static bool try_insertion(Move *move, int meeting, int slot, double most)
{
    const Class *class = class_of(move->timetable, meeting);
    if (!add(move, meeting, slot, NOWHERE))
        return false;
    for (int i = 0; i < class->attendee_count; i++) {
        int other = slate_occupant(move->slate, class->attendees[i], slot);
        if (other == NOWHERE || is_member(move, other))
            continue;
        if (move->count > 1 || move->timetable->meetings[other].pinned_slot != NOWHERE)
            return false;
        move->changes[move->count++] = (Change){other, NOWHERE, NOWHERE};
    }
    return find_room(move, 0) &&
           slate_try(move->slate, move->changes, move->count, move->count == 1 ? INFINITY : most);
}

bool timetable_try_move(Slate *slate, Random *random, double most)
{
    /* Clearing the whole list of changes would take as long as most moves do. */
    Move move;
    move.slate = slate;
    move.timetable = slate->timetable;
    move.random = random;
    move.count = 0;
    int meeting = random_below(random, move.timetable->meeting_count);
    int slot = random_below(random, move.timetable->slot_count);
    int kind = random_below(random, 100);
    move.longest = random_below(random, 2) ? LONGEST_CHAIN : 2;
    if (slate->slots[meeting] == NOWHERE)
        return try_insertion(&move, meeting, slot, most);
    bool made = false;
    if (kind < MEETING_ROOM) {
        made = change_rooms(&move, meeting, kind < CLASS_ROOMS, most);
    } else {
        bool claims = kind < CHAIN_CLAIMING_ROOM;
        bool with_rooms = !claims && kind < CHAIN_WITH_ROOMS;
        made = slot != slate->slots[meeting] && add(&move, meeting, slot, slate->rooms[meeting]) &&
               grow_chain(&move, with_rooms) &&
               (with_rooms || (claims ? claim_room(&move) : find_rooms(&move, 0)));
    }
    return made && slate_try(slate, move.changes, move.count, most);
}
