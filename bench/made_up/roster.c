#include "bench/made_up/made_up.h"

#include "solve/random.h"

enum {
    DAYS = 31,
    WORKING_DAYS = 22,
    QUIET_DAYS = 9,
};

static const char *const shifts[] = {"early", "late", "night"};

static bool is_half_time(int person)
{
    return person % 8 == 7;
}

static void add_staff(int people, Random *random, Buf *out)
{
    buf_add(out, "staff:\n");
    for (int person = 0; person < people; person++) {
        bool senior = person % 5 == 0;
        bool foreign = person % 4 == 1 || !random_below(random, 10);
        buf_printf(out, "  - {name: Operator %d, skills: [%s%s%s]%s%s}\n", person + 1,
                   senior ? "senior" : "", senior && foreign ? ", " : "",
                   foreign ? "international" : "", is_half_time(person) ? ", fte: 0.5" : "",
                   person % 7 == 3 ? ", no_nights: true" : "");
    }
}

/* Every sixth person is away for one of the first three weeks. Returns the shifts that are left. */
static double add_absences(int people, Random *random, Buf *out)
{
    double supply = 0;
    buf_add(out, "absences:\n");
    for (int person = 0; person < people; person++) {
        bool away = person % 6 == 2;
        supply += (WORKING_DAYS - (away ? 5 : 0)) * (is_half_time(person) ? 0.5 : 1);
        int monday = 1 + 7 * random_below(random, 3);
        if (away)
            buf_printf(out,
                       "  - {staff: Operator %d, from: 2027-03-%02d, to: 2027-03-%02d, reason: "
                       "leave}\n",
                       person + 1, monday, monday + 6);
    }
    return supply;
}

static void add_day_kind(const char *days, int total, Buf *out)
{
    int nights = MAX(1, total / 7);
    int needs[] = {total - nights - total * 3 / 8, total * 3 / 8, nights};
    for (int shift = 0; shift < COUNT(shifts); shift++) {
        const char *row = "  - {days: [%s], shift: %s, need: %d%s}\n";
        buf_printf(out, row, days, shifts[shift], MAX(0, needs[shift]), "");
        if (needs[shift] >= 7)
            buf_printf(out, row, days, shifts[shift], needs[shift] / 7, ", skill: senior");
        if (needs[shift] >= 5)
            buf_printf(out, row, days, shifts[shift], needs[shift] / 5, ", skill: international");
    }
}

static void add_wishes(int people, Random *random, Buf *out)
{
    buf_add(out, "wishes:\n");
    for (int person = 1; person <= people; person++) {
        buf_printf(out, "  - {staff: Operator %d, date: 2027-03-%02d, want: false}\n", person,
                   random_between(random, 1, DAYS / 2));
        int day = random_between(random, DAYS / 2 + 1, DAYS);
        if (!random_below(random, 2))
            buf_printf(out, "  - {staff: Operator %d, date: 2027-03-%02d, shift: %s, want: true}\n",
                       person, day, shifts[random_below(random, 2)]);
    }
}

void made_up_exchange(int people, uint64_t seed, Buf *out)
{
    Random random = random_new(seed, 0);
    buf_printf(out,
               "grafik: 1\nkind: roster\ntitle: A made-up exchange\nnotes: Made-up staff.\n"
               "start: 2027-03-01\ndays: %d\nlaw: pl\nshift_types:\n"
               "  - {name: early, start: \"06:00\", end: \"14:00\"}\n"
               "  - {name: late, start: \"14:00\", end: \"22:00\"}\n"
               "  - {name: night, start: \"22:00\", end: \"06:00\"}\n",
               DAYS);
    add_staff(people, &random, out);
    double places = 0.96 * add_absences(people, &random, out);
    int busy = (int)(places / (WORKING_DAYS + 0.6 * QUIET_DAYS));
    buf_add(out, "demand:\n");
    add_day_kind("Mon, Tue, Wed, Thu, Fri", busy, out);
    add_day_kind("Sat, Sun, holiday", (int)((places - busy * WORKING_DAYS) / QUIET_DAYS), out);
    add_wishes(people, &random, out);
}
