#include "solve/drills/makers.h"

enum {
    MOST_MACHINES = 4
};

static void add_jobs(Random *random, int jobs, int machines, bool shuffled, Buf *out)
{
    buf_add(out, "machines:\n");
    for (int i = 1; i <= machines; i++)
        buf_printf(out, "  - {name: M%d}\n", i);
    buf_add(out, "jobs:\n");
    for (int job = 0; job < jobs; job++)
        buf_printf(out, "  - {name: %c}\n", 'A' + job);
    buf_add(out, "operations:\n");
    for (int job = 0; job < jobs; job++) {
        int route[MOST_MACHINES] = {1, 2, 3, 4};
        random_shuffle(random, route, shuffled ? machines : 0);
        for (int i = 0; i < machines; i++)
            buf_printf(out, "  - {job: %c, group: M%d, time: %d}\n", 'A' + job, route[i],
                       random_between(random, 1, shuffled ? 6 : 9));
    }
}

void make_shop(Random *random, int size, Buf *out)
{
    add_jobs(random, 2 + size, MIN(MOST_MACHINES, 2 + size / 3), true, out);
}

void make_two_machines(Random *random, int size, Buf *out)
{
    add_jobs(random, 2 + size, 2, false, out);
}

/* The first three start freely, and each later one follows one or two of the four before it. */
static void add_activities(Random *random, int count, int longest, int most_crew, Buf *out)
{
    buf_add(out, "activities:\n");
    for (int i = 0; i < count; i++) {
        buf_printf(out, "  - {name: %c, time: %d", 'A' + i, random_between(random, 1, longest));
        if (most_crew)
            buf_printf(out, ", uses: {crew: %d}", random_between(random, 1, most_crew));
        int first = random_between(random, MAX(0, i - 4), MAX(0, i - 1));
        int second = random_between(random, first, MAX(0, i - 1));
        if (i >= 3)
            buf_printf(out, second > first ? ", after: [%c, %c]" : ", after: [%c]", 'A' + first,
                       'A' + second);
        buf_add(out, "}\n");
    }
}

void make_free_network(Random *random, int size, Buf *out)
{
    add_activities(random, 3 + 2 * size, 7, 0, out);
}

void make_network(Random *random, int size, Buf *out)
{
    buf_add(out, "resources:\n  - {name: crew, capacity: 4}\n");
    add_activities(random, 3 + 2 * size, 5, 3, out);
}

void make_levelled_network(Random *random, int size, Buf *out)
{
    buf_add(out, "objective: peak\nresources:\n  - {name: crew}\n");
    add_activities(random, 3 + size, 3, 5, out);
}

void make_timetable(Random *random, int size, Buf *out)
{
    int hours = 3 + size / 2;
    buf_printf(out,
               "days: [Mon, Tue]\nhours: %d\ngroups: [{name: G1}, {name: G2}]\nteachers: [{name: "
               "T1}, {name: T2}]\nrooms: [{name: R1}, {name: R2}]\nclasses:\n",
               hours);
    static const char *const groups[] = {"G1", "G2", "G1, G2"};
    for (int i = 0; i < 2 + size; i++) {
        ROLL(who, 0, 2);
        ROLL(teacher, 1, 2);
        buf_printf(out, "  - {name: %c, for: [%s], teacher: T%d, hours: %d}\n", 'A' + i,
                   groups[who], teacher, random_between(random, 1, 2));
    }
    buf_printf(out, "blocked:\n  - {teacher: T1, day: Mon, hours: [%d]}\n",
               random_between(random, 1, hours));
}
