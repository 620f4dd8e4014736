#include "bench/made_up/made_up.h"

#include "solve/random.h"

enum {
    YEARS = 13,
    GROUPS_IN_A_YEAR = 7,
    LECTURES = 4, /* of a year; each of its groups has as many classes of its own */
    TEACHERS = 96,
    CLASSES = 412,
};

static const char *const days[] = {"Mon", "Tue", "Wed", "Thu", "Fri"};

static void add_parties(int scale, Buf *out)
{
    static const struct {
        const char *type;
        int count;
        int seats;
    } rooms[] = {{"hall", 4, 200}, {"class", 30, 32}, {"lab", 7, 30}, {"language", 7, 30}};
    buf_add(out, "groups:\n");
    for (int i = 0; i < scale * YEARS * GROUPS_IN_A_YEAR; i++)
        buf_printf(out, "  - {name: %d%c}\n", i / GROUPS_IN_A_YEAR + 1, 'A' + i % GROUPS_IN_A_YEAR);
    buf_add(out, "teachers:\n");
    for (int i = 1; i <= scale * TEACHERS; i++)
        buf_printf(out, "  - {name: T%d}\n", i);
    buf_add(out, "units:\n");
    for (int year = 1; year <= scale * YEARS; year++) {
        buf_printf(out, "  - {name: Y%d, members: [", year);
        for (int i = 0; i < GROUPS_IN_A_YEAR; i++)
            buf_printf(out, "%s%d%c", i ? ", " : "", year, 'A' + i);
        buf_add(out, "]}\n");
    }
    buf_add(out, "rooms:\n");
    for (int type = 0, number = 1; type < COUNT(rooms); type++)
        for (int i = 0; i < scale * rooms[type].count; i++)
            buf_printf(out, "  - {name: R%d, type: %s, seats: %d}\n", number++, rooms[type].type,
                       rooms[type].seats);
}

static void add_classes(int scale, Random *random, Buf *out)
{
    static const char *const lectures[LECTURES] = {"Maths", "Law", "Trade", "Money"};
    static const char *const own[LECTURES][2] = {
        {"Sums", "room_type: class, hours: 2, meetings: 2, min_days: 2"},
        {"Cases", "room_type: class, hours: 3"},
        {"Lab", "room_type: lab, hours: 3"},
        {"German", "room_type: language, hours: 2"}};
    buf_add(out, "classes:\n");
    int count = 0;
    for (; count < scale * YEARS * LECTURES; count++)
        buf_printf(out,
                   "  - {name: %s Y%d, for: [Y%d], teacher: T%d, room_type: hall, hours: 2, "
                   "lecture: true}\n",
                   lectures[count % LECTURES], count / LECTURES + 1, count / LECTURES + 1,
                   random_between(random, 1, scale * TEACHERS));
    for (int i = 0; count < scale * CLASSES; i++, count++) {
        int group = i % (scale * YEARS * GROUPS_IN_A_YEAR);
        int subject = i / (scale * YEARS * GROUPS_IN_A_YEAR);
        int year = group / GROUPS_IN_A_YEAR + 1;
        int letter = 'A' + group % GROUPS_IN_A_YEAR;
        buf_printf(out, "  - {name: %s %d%c, for: [%d%c], teacher: T%d, %s", own[subject][0], year,
                   letter, year, letter, i / 2 % (scale * TEACHERS) + 1, own[subject][1]);
        if (subject == 1)
            buf_printf(out, ", after: [Law Y%d]", year);
        buf_add(out, "}\n");
    }
}

void made_up_faculty(int scale, uint64_t seed, Buf *out)
{
    Random random = random_new(seed, 0);
    buf_add(out, "grafik: 1\nkind: timetable\ntitle: A faculty of the thesis's size (made up)\n"
                 "days: [Mon, Tue, Wed, Thu, Fri]\nhours: 12\nmax_hours_per_day: "
                 "8\nmax_lectures_per_day: 3\n");
    add_parties(scale, out);
    add_classes(scale, &random, out);
    buf_add(out, "blocked:\n");
    for (int teacher = 1; teacher <= scale * TEACHERS; teacher += 3)
        buf_printf(out, "  - {teacher: T%d, day: %s}\n", teacher,
                   days[random_below(&random, COUNT(days))]);
    buf_add(out, "wishes:\n");
    for (int teacher = 2; teacher <= scale * TEACHERS; teacher += 3)
        buf_printf(out, "  - {teacher: T%d, hours: [%s]}\n", teacher,
                   random_below(&random, 2) ? "1-2" : "9-12");
    for (int year = 1; year <= scale * YEARS; year++)
        buf_printf(out, "  - {group: Y%d, day: Fri, hours: [8-12]}\n", year);
}
