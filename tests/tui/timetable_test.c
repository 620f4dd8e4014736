/* A timetable in the office: moved by hand, imported, printed and put in a calendar. */
#include "tests/support/program.h"

TestSuite(timetable_screen, .init = scratch_enter, .fini = scratch_leave, .timeout = 180);

#define PLAN                                                                                       \
    "grafik: 1\nkind: timetable\ndays: [Tue, Thu]\nhours: 3\nterm_start: 2027-03-24\nterm_weeks: " \
    "2\n"                                                                                          \
    "groups: [{name: A}]\nteachers: [{name: Lis}]\nrooms: [{name: R}, {name: S}]\n"                \
    "classes: [{name: Law, for: [A], teacher: Lis}, {name: Post, for: [A]}]\nblocked: [{teacher: " \
    "Lis, day: Thu, hours: [1]}]\n"
#define SOLVED                                                                                     \
    PLAN "result:\n  placements: [{class: Law, day: Tue, hour: 1, room: R}, {class: Post, day: "   \
         "Tue, hour: 3, room: R}]\n"

Test(timetable_screen, a_class_is_moved_swapped_and_pinned)
{
    write_file("plan.yaml", SOLVED);
    screen_start(80, 24, "grafik plan.yaml");
    press_and_see("", "A · 2 h · 1 gap");
    press_and_see(TAB ENTER, "○ it can start here");
    press_and_see(RIGHT, "Thu 08:00 · teacher Lis is blocked");
    press_and_see(ENTER, "Law cannot go to Thu 08:00");
    press_and_see(DOWN ENTER, "Law goes to Thu 09:00, room R. Cost 4 → 0.");
    press_and_see("p", "Law is pinned");
    press_and_see(ENTER LEFT DOWN ENTER, "Post goes to Thu 09:00");
    press_and_see("rS" ENTER, "Law goes to Tue 10:00, room S");
    press_and_see(RIGHT UP "x", "1 unplaced");
    press_and_see(UP ENTER ENTER, "Post goes to Thu 08:00");
    press_and_see(CTRL_S, "Saved");
    screen_end(CTRL_Q);
    run_expecting(0, "grafik check plan.yaml");
    assert_contains(read_file("plan.yaml"), "pins:\n  - {class: Law, day: Tue, hour: 3, room: S}");
}

Test(timetable_screen, its_tables_come_from_a_spreadsheet)
{
    write_file("plan.yaml", PLAN);
    write_file("classes.csv", "Nazwa;Dla;Nauczyciel;Godziny\nPrawo;A;Lis;2\nPoczta;A;;3\n");
    run_expecting(0, "grafik import classes.csv --into plan.yaml --table classes | grafik solve -");
    assert_contains(last_output(), "{name: Prawo, for: [A], teacher: Lis, hours: 2}");
    assert_contains(last_output(), "{class: Poczta, day: ");
}

Test(timetable_screen, it_is_printed_and_put_in_a_calendar)
{
    write_file("plan.yaml", SOLVED);
    run_expecting(0, "grafik export plan.yaml -o lis.ics --for Lis && cat lis.ics");
    assert_contains(last_output(), "DTSTART:20270330T080000\r\nDTEND:20270330T090000\r\nSUMMARY:"
                                   "Law\r\nLOCATION:R\r\nRRULE:FREQ=WEEKLY;COUNT=2");
    cr_assert_null(strstr(last_output(), "Post"));
    run_expecting(0, "grafik export plan.yaml -o out.pdf && pdftotext -layout out.pdf -");
    assert_contains(last_output(), "teacher Lis");
    assert_contains(last_output(), "Lis · room R");
    assert_contains(last_output(), "Page 4");
}
