/*
 * The positions that waiting classes have left, and the two conditions for a timetable to exist
 * (Gospodarowicz, 1975, §6.3.3): each class has a position, and the positions of a group's or a
 * teacher's classes cover as many hours as those classes take.
 */
#pragma once

#include "solve/timetable/slate.h"

typedef struct Prospects {
    const Slate *slate;
    int *next;      /* for each class: its first meeting that waits, or NOWHERE */
    int *left;      /* how many wait */
    bool *pressed;  /* a condition has failed for it: it goes first, without regard to wishes */
    Hours *starts;  /* for each class and day */
    int *counts;    /* for each class: M */
    Hours *covered; /* for each party and day */
    int *needed;    /* for each party: the hours of its waiting meetings */
    bool *short_of_hours;
} Prospects;

/* Every unplaced meeting that has no pin waits. */
Prospects prospects_new(const Slate *slate);
void prospects_free(Prospects *prospects);

/* The class's next meeting waits no more: it has been placed, or given up. */
void prospects_strike(Prospects *prospects, int class);

/* Presses the classes for which a condition fails, and says so unless `note` is NULL. */
void prospects_check(Prospects *prospects, Buf *note);

/* How many rooms are free for the class there; `first` gets the first with seats for all, or the
 * largest. */
int prospects_rooms(const Prospects *prospects, int class, int slot, int *first);
