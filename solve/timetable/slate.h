/*
 * A timetable being worked on. It never breaks a hard rule, though meetings may be unplaced, and it
 * keeps its cost up to date: a change costs only the days that it touches.
 */
#pragma once

#include "model/timetable/timetable.h"

enum {
    MAX_CHANGES = 12
};

/* A slot of NOWHERE takes the meeting off the slate. */
typedef struct Change {
    int meeting;
    int slot;
    int room;
} Change;

/* One party's day. */
typedef struct SlateDay {
    Hours busy;
    Hours starts; /* of its meetings */
    Hours blocked;
    Hours wished_free;
    uint8_t length; /* in busy hours */
    uint8_t lectures;
    uint8_t gaps;
    bool touched; /* by the change that is being tried */
    int party;
    double cost;
} SlateDay;

/* Kept only while a criterion that needs the whole week has a weight. */
typedef struct SlateWeek {
    int hours;
    int gaps;
    int unevenness;
} SlateWeek;

typedef struct SlateTotals {
    double sum;  /* of the criteria that add up */
    double idle; /* over the rooms in use */
    int rooms_in_use;
} SlateTotals;

typedef struct Slate {
    const Timetable *timetable;
    int *slots; /* for each meeting */
    int *rooms;
    int *occupants; /* for each party and slot */
    SlateDay *days; /* for each party and day */
    int unplaced;
    double cost;

    /* Optional, and set on an empty slate: a price for each meeting that leaves this slot. */
    const int *homes;
    double home_weight;

    /* For slate.c. */
    uint8_t day_of[MAX_DAYS * MAX_HOURS];
    uint8_t hour_of[MAX_DAYS * MAX_HOURS];
    Hours *open;     /* for each class and day: the starts that no blocked hour forbids */
    int *day_counts; /* for each class: the days on which it meets */
    double gap_weights[PARTY_ROOM + 1];
    bool weekly;
    SlateWeek *weeks;
    SlateTotals totals;
    struct Saved *journal;
    int journal_count;
} Slate;

/* With nothing placed. */
Slate slate_new(const Timetable *timetable);
void slate_free(Slate *slate);

/*
 * Makes the changes, each of another meeting, unless that would break a hard rule or raise the cost
 * by more than `most`.
 */
bool slate_try(Slate *slate, const Change *changes, int count, double most);

/* One change at any cost. */
bool slate_put(Slate *slate, int meeting, int slot, int room);

/* Clears the slate, and places as many of these as hold: the pinned first. */
void slate_load(Slate *slate, const int *slots, const int *rooms);

/* A fresh answer. */
NEVER_NULL TimetableAnswer *slate_answer(const Slate *slate);

/* The hours of a day at which an unplaced meeting could start, if it had a room. */
Hours slate_starts(const Slate *slate, int meeting, int day, bool keep_wishes);

/* The hours at which a room is free for this long. */
Hours slate_room_starts(const Slate *slate, int room, int day, int hours, bool keep_wishes);

static inline SlateDay *slate_day(const Slate *slate, int party, int day)
{
    return &slate->days[party * slate->timetable->day_count + day];
}

static inline int slate_occupant(const Slate *slate, int party, int slot)
{
    return slate->occupants[party * slate->timetable->slot_count + slot];
}

/* Whether the meeting could start there on an empty slate. The slot may be out of range. */
static inline bool slate_is_open(const Slate *slate, int meeting, int slot)
{
    const Timetable *timetable = slate->timetable;
    const Meeting *own = &timetable->meetings[meeting];
    return slot >= 0 && slot < timetable->slot_count &&
           (own->pinned_slot == NOWHERE || own->pinned_slot == slot) &&
           slate->open[own->class * timetable->day_count + slate->day_of[slot]] >>
                   slate->hour_of[slot] &
               1;
}

static inline bool slate_room_suits(const Slate *slate, int meeting, int room)
{
    int pinned = slate->timetable->meetings[meeting].pinned_room;
    return (pinned == NOWHERE || pinned == room) &&
           class_can_use(class_of(slate->timetable, meeting), room);
}
