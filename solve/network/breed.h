/* Schedules as lists of activities: how they are drawn, crossed and justified. */
#pragma once

#include "solve/network/serial.h"
#include "solve/random.h"

typedef struct Member {
    int *lists[2]; /* by direction */
    int *units;
    Ticks *starts;
    Score score;
} Member;

/* One thread's tools. */
typedef struct Breeder {
    Serial serial;
    Random random;
    long passes;
    Ticks *latest;   /* starts that keep the due dates and the critical path, from 0 */
    Ticks *releases; /* of a backward pass */
    Ticks *finishes;
    int *marks;
} Breeder;

void member_init(Member *member, const Packing *packing);
void member_copy(Member *member, const Member *source, int count);
void member_free(Member *member);

/* For `run`, see Serial. */
void breeder_init(Breeder *breeder, const Packing *packing, const Run *run, Random random);
void breeder_free(Breeder *breeder);

/* These make a forward list: by latest starts, blurred by a share of the length; or as an answer.
 */
void breed_by_urgency(Breeder *breeder, Member *child, double blur);
void breed_from_answer(Breeder *breeder, Member *child, const NetworkAnswer *answer);

/* Crosses and mutates. Returns the direction of the list it has made. */
Direction breed_cross(Breeder *breeder, Member *child, const Member *father, const Member *mother);

/* Schedules the forward list as it is. False, here and below, if the run stopped it. */
bool breed_schedule(Breeder *breeder, Member *child);

/* Schedules the list of this direction, pushes everything late, and then early again. */
bool breed_justify(Breeder *breeder, Member *child, Direction direction);
