/* A network drawn from nothing, through a real terminal. */
#include "tests/support/program.h"

TestSuite(network_screen, .init = scratch_enter, .fini = scratch_leave, .timeout = 180);

Test(network_screen, a_network_is_built_and_changed_in_its_graph)
{
    screen_start(80, 24, "grafik");
    press_and_see("limited res" ENTER, "A row for each activity");
    press_and_see("Dig" TAB "3" ENTER, "makespan 3");
    press_and_see(TAB "aDig" ENTER, "called Dig already");
    press_and_see("Pour" ENTER "2" ENTER, "Pour takes 2");
    press_and_see("nRoof" ENTER "4" ENTER, "Roof takes 4");
    press_and_see("l", "Move to what comes after Roof");
    click_and_see("Pour 2", "Press l to link Roof → Pour");
    press_and_see("l", "makespan 6");
    press_and_see("l", "Move to what comes after Pour");
    click_and_see("Dig", "close the cycle Pour → Dig → Pour");
    press_and_see("l", "Not linked");
    press_and_see("t" ENTER "SS" ENTER "7" ENTER, "makespan 9");
    press_and_see("ename" ENTER "Clear" ENTER, "Clear takes 3");
    press_and_see("u" ENTER, "makespan 6");
    press_and_see("x", "Removed Clear");
    press_and_see(CTRL_S "house" ENTER, "Saved house.yaml");
    screen_end(CTRL_Q);
    run_expecting(0, "grafik check house.yaml");
    assert_contains(read_file("house.yaml"), "{name: Pour, time: 2, after: [Roof]}");
}

Test(network_screen, events_become_lists_and_a_missed_deadline_is_undone)
{
    write_file("road.yaml", "grafik: 1\nkind: network\ndeadline: 5\nactivities:\n"
                            "  - {name: A, time: 2, from: 1, to: 2}\n"
                            "  - {name: B, time: 3, from: 2, to: 3}\n"
                            "  - {name: C, time: 1, from: 2, to: 3}\n");
    screen_start(80, 24, "grafik road.yaml");
    press_and_see("", "makespan 5");
    press_and_see(TAB ENTER ENTER "9" ENTER, "Ctrl-Z takes this back");
    press_and_see(CTRL_Z, "A takes 2");
    press_and_see("uB" ENTER, "makespan 3");
    press_and_see(CTRL_S, "Saved road.yaml");
    screen_end(CTRL_Q);
    assert_contains(read_file("road.yaml"), "{name: C, time: 1, after: [A]}");
}
