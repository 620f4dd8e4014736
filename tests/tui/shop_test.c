/* A dispatcher's shop, through a real terminal. */
#include "tests/support/program.h"

TestSuite(shop_screen, .init = scratch_enter, .fini = scratch_leave, .timeout = 180);

Test(shop_screen, a_new_shop_is_routed_solved_and_changed_by_hand)
{
    screen_start(80, 24, "grafik");
    press_and_see("their routes" ENTER, "A row for each machine");
    press_and_see("Saw" ENTER "Mill" ENTER CTRL_T "Axle" ENTER CTRL_T "Axle" TAB "Saw" TAB
                  "3" ENTER,
                  "makespan 3");
    press_and_see(TAB F4 F4 "aMill" ENTER "soon" ENTER, "should be a number");
    press_and_see("4" ENTER, "Saw 3 ─▸[Mill 4]");
    press_and_see("nHub" ENTER "Saw" ENTER "1" ENTER, "[Saw 1]");
    press_and_see("t5" ENTER, "optimal · makespan 8");
    click_and_see("By machine", "Hub/1 on Saw, 3–8");
    press_and_see("<", "Hub/1 now goes before Axle/1: makespan 8 → 12.");
    press_and_see("p", "Pinned on Saw at 0");
    press_and_see("r", "optimal · makespan 12");
    press_and_see(CTRL_S "works" ENTER, "Saved works.yaml");
    screen_end(CTRL_Q);
    run_expecting(0, "grafik check works.yaml");
    assert_contains(read_file("works.yaml"),
                    "pins:\n  - {job: Hub, step: 1, machine: Saw, start: 0}");
}
