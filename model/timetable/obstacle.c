/* What keeps a meeting from a slot: the hard rules, one placement at a time. */
#include "model/timetable/timetable.h"

static ObstacleType party_obstacle(const Timetable *timetable, const TimetableAnswer *answer,
                                   int meeting, int slot, int party)
{
    const Class *class = class_of(timetable, meeting);
    if (timetable->parties[party].blocked[slot / timetable->hours] &
        hours_from(slot % timetable->hours, class->hours))
        return OBSTACLE_BLOCKED;
    for (int i = 0; i < class->hours; i++) {
        int other = timetable_occupant(timetable, answer, party, slot + i);
        if (other != NOWHERE && other != meeting)
            return OBSTACLE_BUSY;
    }
    return OBSTACLE_NONE;
}

bool timetable_room_is_free(const Timetable *timetable, const TimetableAnswer *answer, int meeting,
                            int slot, int room)
{
    return party_obstacle(timetable, answer, meeting, slot, room) == OBSTACLE_NONE;
}

static ObstacleType day_obstacle(const Timetable *timetable, const TimetableAnswer *answer,
                                 int meeting, int slot, int group)
{
    int hours = class_of(timetable, meeting)->hours;
    int lectures = 1;
    int first = slot - slot % timetable->hours;
    for (int at = first; at < first + timetable->hours; at++) {
        int other = timetable_occupant(timetable, answer, group, at);
        if (other != NOWHERE && other != meeting) {
            hours++;
            lectures += answer->slots[other] == at && class_of(timetable, other)->lecture;
        }
    }
    if (hours > timetable->max_hours)
        return OBSTACLE_LONG_DAY;
    return class_of(timetable, meeting)->lecture && lectures > timetable->max_lectures
               ? OBSTACLE_LECTURES
               : OBSTACLE_NONE;
}

/* Whether another meeting of the class starts between these slots, both included. */
static bool starts_within(const Timetable *timetable, const TimetableAnswer *answer, int index,
                          int meeting, int from, int to)
{
    const Class *class = &timetable->classes[index];
    for (int other = class->first_meeting; other < class->first_meeting + class->meeting_count;
         other++)
        if (other != meeting && answer->slots[other] != NOWHERE && answer->slots[other] >= from &&
            answer->slots[other] <= to)
            return true;
    return false;
}

static Obstacle order_obstacle(const Timetable *timetable, const TimetableAnswer *answer,
                               int meeting, int slot)
{
    const Class *class = class_of(timetable, meeting);
    for (int i = 0; i < class->after_count; i++)
        if (starts_within(timetable, answer, class->after[i], meeting,
                          slot - timetable->classes[class->after[i]].hours + 1,
                          timetable->slot_count))
            return (Obstacle){OBSTACLE_ORDER, class->after[i]};
    for (int i = 0; i < class->before_count; i++)
        if (starts_within(timetable, answer, class->before[i], meeting, 0, slot + class->hours - 1))
            return (Obstacle){OBSTACLE_ORDER, class->before[i]};
    bool overlaps = starts_within(timetable, answer, timetable->meetings[meeting].class, meeting,
                                  slot - class->hours + 1, slot + class->hours - 1);
    return (Obstacle){overlaps ? OBSTACLE_ITSELF : OBSTACLE_NONE, NOWHERE};
}

static Obstacle find_room(const Timetable *timetable, const TimetableAnswer *answer, int meeting,
                          int slot)
{
    const Class *class = class_of(timetable, meeting);
    int largest = NOWHERE;
    for (int i = 0; i < class->room_count; i++) {
        int room = class->rooms[i];
        int seats = timetable->parties[room].seats;
        if (!timetable_room_is_free(timetable, answer, meeting, slot, room))
            continue;
        if (seats < 0 || seats >= class->students)
            return (Obstacle){OBSTACLE_NONE, room};
        largest = largest == NOWHERE || seats > timetable->parties[largest].seats ? room : largest;
    }
    return (Obstacle){largest == NOWHERE ? OBSTACLE_NO_ROOM : OBSTACLE_NONE, largest};
}

Obstacle timetable_obstacle(const Timetable *timetable, const TimetableAnswer *answer, int meeting,
                            int slot)
{
    const Class *class = class_of(timetable, meeting);
    int hour = slot % timetable->hours;
    if (hour + class->hours > timetable->hours)
        return (Obstacle){OBSTACLE_DAY_ENDS, NOWHERE};
    if (class->blocked[slot / timetable->hours] & hours_from(hour, class->hours))
        return (Obstacle){OBSTACLE_CLASS_BLOCKED, NOWHERE};
    for (int i = 0; i < class->attendee_count; i++) {
        int party = class->attendees[i];
        ObstacleType type = party_obstacle(timetable, answer, meeting, slot, party);
        if (type == OBSTACLE_NONE && i < class->group_count)
            type = day_obstacle(timetable, answer, meeting, slot, party);
        if (type != OBSTACLE_NONE)
            return (Obstacle){type, party};
    }
    Obstacle order = order_obstacle(timetable, answer, meeting, slot);
    return order.type != OBSTACLE_NONE ? order : find_room(timetable, answer, meeting, slot);
}
