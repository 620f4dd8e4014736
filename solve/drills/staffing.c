#include "solve/drills/makers.h"

/* Shifts without breaks in a day that does not wrap keep every tableau in whole numbers. */
void make_shifts(Random *random, int size, Buf *out)
{
    buf_add(out, "demand:\n");
    for (int period = 0; period < 2 + size; period++)
        buf_printf(out, "  - {period: \"%02d:00\", need: %d}\n", 8 + period,
                   random_between(random, 1, 9));
    ROLL(cost, 3, 5);
    buf_printf(out,
               "shift_types:\n  - {name: 2 h, length: 2, cost: %d}\n  - {name: 3 h, length: 3, "
               "cost: %d}\n",
               cost, cost + random_between(random, 1, 2));
}

void make_levelling(Random *random, int size, Buf *out)
{
    ROLL(surplus, 2, 5);
    ROLL(hiring, 2, 6);
    ROLL(parting, 1, 4);
    buf_printf(out, "surplus_cost: %d * n\nrise_cost: %d + n\nfall_cost: %d * n\ndemand:\n",
               surplus, hiring, parting);
    for (int period = 1; period <= 2 + size; period++)
        buf_printf(out, "  - {period: \"%d\", need: %d}\n", period,
                   random_between(random, 2, size < 4 ? 4 : 5));
}

void make_roster(Random *random, int size, Buf *out)
{
    int people = 3 + (size + 1) / 2;
    buf_printf(out,
               "start: 2027-02-01\ndays: %d\nlaw: eu\nshift_types:\n  - {name: early, start: "
               "\"06:00\", end: \"14:00\"}\n"
               "  - {name: late, start: \"14:00\", end: \"22:00\"}\nstaff:\n",
               2 + size);
    for (int i = 0; i < people; i++)
        buf_printf(out, "  - {name: %c}\n", 'A' + i);
    buf_printf(out,
               "demand:\n  - {shift: early, need: %d}\n  - {shift: late, need: 1}\nabsences:\n",
               people > 4 ? 2 : 1);
    ROLL(absent, 0, people - 1);
    ROLL(day, 1, 1 + size);
    buf_printf(out, "  - {staff: %c, from: 2027-02-%02d, to: 2027-02-%02d}\n", 'A' + absent, day,
               day + 1);
}
