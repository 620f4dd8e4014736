#include "solve/timetable/existence.h"

#include <string.h>

static Hours find_starts(const Prospects *prospects, int index, int day)
{
    const Slate *slate = prospects->slate;
    const Class *class = &slate->timetable->classes[index];
    bool keep_wishes = !prospects->pressed[index];
    Hours starts =
        prospects->left[index] ? slate_starts(slate, prospects->next[index], day, keep_wishes) : 0;
    Hours roomless = starts;
    for (int i = 0; i < class->room_count && roomless; i++)
        roomless &= ~slate_room_starts(slate, class->rooms[i], day, class->hours, keep_wishes);
    return starts & ~roomless;
}

static void review_starts(Prospects *prospects, int index, int day)
{
    Hours *starts = &prospects->starts[index * prospects->slate->timetable->day_count + day];
    prospects->counts[index] -= hours_count(*starts);
    *starts = find_starts(prospects, index, day);
    prospects->counts[index] += hours_count(*starts);
}

static void review_class(Prospects *prospects, int index)
{
    for (int day = 0; day < prospects->slate->timetable->day_count; day++)
        review_starts(prospects, index, day);
}

static void find_covered(Prospects *prospects)
{
    const Timetable *timetable = prospects->slate->timetable;
    int days = timetable->day_count;
    memset(prospects->covered, 0, (size_t)timetable->first_room * (size_t)days * sizeof(Hours));
    for (int index = 0; index < timetable->class_count; index++) {
        const Class *class = &timetable->classes[index];
        for (int day = 0; prospects->counts[index] && day < days; day++) {
            Hours covered = prospects->starts[index * days + day];
            for (int hour = 1; hour < class->hours; hour++)
                covered |= covered << 1;
            for (int i = 0; i < class->attendee_count; i++)
                prospects->covered[class->attendees[i] * days + day] |= covered;
        }
    }
}

static void review_all(Prospects *prospects)
{
    for (int index = 0; index < prospects->slate->timetable->class_count; index++)
        review_class(prospects, index);
}

static void count_in(Prospects *prospects, int index, int meetings)
{
    const Class *class = &prospects->slate->timetable->classes[index];
    prospects->left[index] += meetings;
    prospects->next[index] = class->first_meeting + class->meeting_count - prospects->left[index];
    for (int i = 0; i < class->attendee_count; i++)
        prospects->needed[class->attendees[i]] += meetings * class->hours;
}

Prospects prospects_new(const Slate *slate)
{
    const Timetable *timetable = slate->timetable;
    Prospects prospects = {.slate = slate,
                           .next = NEW(int, timetable->class_count),
                           .left = NEW(int, timetable->class_count),
                           .pressed = NEW(bool, timetable->class_count),
                           .starts = NEW(Hours, timetable->class_count * timetable->day_count),
                           .counts = NEW(int, timetable->class_count),
                           .covered = NEW(Hours, timetable->first_room * timetable->day_count),
                           .needed = NEW(int, timetable->first_room),
                           .short_of_hours = NEW(bool, timetable->first_room)};
    for (int i = 0; i < timetable->meeting_count; i++)
        if (timetable->meetings[i].pinned_slot == NOWHERE)
            count_in(&prospects, timetable->meetings[i].class, 1);
    review_all(&prospects);
    return prospects;
}

void prospects_free(Prospects *prospects)
{
    free(prospects->next);
    free(prospects->left);
    free(prospects->pressed);
    free(prospects->starts);
    free(prospects->counts);
    free(prospects->covered);
    free(prospects->needed);
    free(prospects->short_of_hours);
}

void prospects_strike(Prospects *prospects, int class)
{
    const Slate *slate = prospects->slate;
    const Class *own = &slate->timetable->classes[class];
    int slot = slate->slots[prospects->next[class]];
    count_in(prospects, class, -1);
    review_class(prospects, class);
    for (int i = 0; i < own->before_count; i++)
        review_class(prospects, own->before[i]);
    for (int index = 0; slot != NOWHERE && index < slate->timetable->class_count; index++)
        if (prospects->counts[index])
            review_starts(prospects, index, slate->day_of[slot]);
}

/* The second condition. Each party is found short only once. */
static bool is_newly_short(Prospects *prospects, int party, Buf *note)
{
    const Timetable *timetable = prospects->slate->timetable;
    int hours = 0;
    for (int day = 0; prospects->needed[party] && day < timetable->day_count; day++)
        hours += hours_count(prospects->covered[party * timetable->day_count + day]);
    if (hours >= prospects->needed[party] || prospects->short_of_hours[party])
        return false;
    prospects->short_of_hours[party] = true;
    if (note && !note->length) {
        LOCAL_BUF(who);
        party_describe(&timetable->parties[party], &who);
        buf_printf(note,
                   _("The second check fails for %s (hours left: %d, needed: %d), so its classes "
                     "go first, wishes aside."),
                   who.data, hours, prospects->needed[party]);
    }
    return true;
}

void prospects_check(Prospects *prospects, Buf *note)
{
    const Timetable *timetable = prospects->slate->timetable;
    bool failed = false;
    for (int index = 0; index < timetable->class_count; index++) {
        if (!prospects->left[index] || prospects->pressed[index] || prospects->counts[index])
            continue;
        prospects->pressed[index] = failed = true;
        if (note && !note->length)
            buf_printf(note,
                       _("The first check fails: %s has M = 0, so it goes first, wishes aside."),
                       timetable->classes[index].name);
    }
    find_covered(prospects);
    for (int party = 0; party < timetable->first_room; party++)
        failed |= is_newly_short(prospects, party, note);
    for (int index = 0; failed && index < timetable->class_count; index++)
        for (int i = 0; i < timetable->classes[index].attendee_count; i++)
            prospects->pressed[index] |=
                prospects->short_of_hours[timetable->classes[index].attendees[i]];
    if (failed)
        review_all(prospects);
}

int prospects_rooms(const Prospects *prospects, int class, int slot, int *first)
{
    const Slate *slate = prospects->slate;
    const Class *own = &slate->timetable->classes[class];
    const Party *parties = slate->timetable->parties;
    int count = 0;
    for (int i = 0; i < own->room_count; i++) {
        int room = own->rooms[i];
        if (slate_room_starts(slate, room, slate->day_of[slot], own->hours,
                              !prospects->pressed[class]) >>
                    slate->hour_of[slot] &
                1 &&
            (!count++ || seats_lacking(own, &parties[room]) < seats_lacking(own, &parties[*first])))
            *first = room;
    }
    return count;
}
