/* The planner driven through a real terminal, as a supervisor would drive it. */
#include "tests/support/program.h"

TestSuite(terminal, .init = scratch_enter, .fini = scratch_leave, .timeout = 120);

static void open_sample(const char *name)
{
    LOCAL_BUF(command);
    buf_printf(&command, "grafik %s.yaml", name);
    write_sample(name);
    screen_start(80, 24, command.data);
    press_and_see("", "optimal");
}

Test(terminal, an_edit_is_solved_saved_and_accepted)
{
    open_sample("exchange-day");
    press_and_see("", "511 h · 83 staff");
    press_and_see(DOWN RIGHT, "One more at 09:00 would cost");
    press_and_see("60" ENTER, "exchange-day.yaml *");
    press_and_lose("", "511 h");
    press_and_see(CTRL_S, "Saved");
    screen_end(CTRL_Q);
    run_expecting(0, "grafik check exchange-day.yaml");
    assert_contains(last_output(), "optimal");
    assert_contains(read_file("exchange-day.yaml"), "{period: \"09:00\", need: 60}");
}

Test(terminal, keys_in_one_burst_still_save_a_solved_plan)
{
    open_sample("exchange-day");
    screen_end(RIGHT "33" ENTER CTRL_S CTRL_Q);
    run_expecting(0, "grafik check exchange-day.yaml");
    assert_contains(read_file("exchange-day.yaml"), "need: 33, staffed:");
}

Test(terminal, a_plan_is_made_from_nothing)
{
    screen_start(80, 24, "grafik");
    press_and_see("each shift" ENTER, "Just type");
    press_and_see("Mon" ENTER CTRL_D CTRL_D, "Wed");
    press_and_see(UP UP UP RIGHT "4" ENTER "5" ENTER "3" ENTER CTRL_T, "length");
    press_and_see("day off" TAB TAB "1" ENTER, "optimal · cost 12 · 6 staff");
    press_and_see(CTRL_S, "Save as");
    press_and_see("week" ENTER, "Saved week.yaml");
    screen_end(CTRL_Q);
    run_expecting(0, "grafik check week.yaml");

    screen_start(80, 24, "grafik");
    press_and_see("week.y" ENTER, "optimal · cost 12");
    screen_end(CTRL_Q);
}

Test(terminal, a_bad_value_is_marked_and_the_last_result_stays)
{
    open_sample("days-off");
    press_and_see(RIGHT "many" ENTER, "\"many\" should be a whole number");
    press_and_see("", "last good result: cost 186");
    press_and_see("", "!many");
    press_and_see(CTRL_S, "as a draft");
    screen_end(CTRL_Q);
    run_expecting(2, "grafik check days-off.yaml");
    assert_contains(last_errors(), "days-off.yaml:6: demand row 1, need:");

    screen_start(80, 24, "grafik days-off.yaml");
    press_and_see("", "!many");
    press_and_see(RIGHT "30" ENTER, "optimal · cost 186");
    screen_end(CTRL_Q "n");
}

Test(terminal, undo_and_redo_restore_the_plan_and_the_saved_mark)
{
    open_sample("days-off");
    press_and_see(RIGHT "40" ENTER, "cost 240");
    press_and_see(CTRL_Z, "cost 186");
    press_and_lose("", "yaml *");
    press_and_see(CTRL_Y, "cost 240");
    press_and_see(CTRL_Y, "nothing to redo");
    press_and_see(CTRL_Q, "Save the changes");
    press_and_lose("c", "Save the changes");
    screen_end(CTRL_Q "n");
    cr_assert_str_eq(read_file("days-off.yaml"), sample_text("days-off"));
}

Test(terminal, the_question_before_quitting_can_save)
{
    open_sample("days-off");
    screen_end(RIGHT "40" ENTER CTRL_Q "y");
    assert_contains(read_file("days-off.yaml"), "objective: 240");
}

Test(terminal, a_pasted_block_fills_cells_and_is_one_undo)
{
    screen_start(80, 24, "grafik");
    press_and_see("each shift" ENTER, "Just type");
    press_and_see(PASTED("Need\tPeriod\r\n1 200\t\"a\"\"b\"\r\n7\tŚroda\r\n"), "Środa");
    press_and_see("", "a\"b");
    press_and_see("", "1200");
    press_and_see(CTRL_Z, "Just type");
    screen_end(CTRL_Q);
}

Test(terminal, rows_are_moved_copied_found_and_deleted)
{
    open_sample("days-off");
    press_and_see(CTRL_F "sat" ENTER, "row 6 of 7");
    press_and_see(ALT_UP, "row 5 of 7");
    press_and_see(CTRL_U, "Sat (2)");
    press_and_see(SHIFT_DOWN CTRL_K, "Deleted 2 rows");
    press_and_see(UP RIGHT CTRL_C UP CTRL_V CTRL_A, "row 5 of 7");
    press_and_see(CTRL_S, "Saved");
    screen_end(CTRL_Q);
    assert_contains(read_file("days-off.yaml"),
                    "{period: Thu, need: 26}\n  - {period: Sat, need: 26}\n  - {period: Sun,");
}

Test(terminal, references_are_picked_and_follow_a_rename)
{
    open_sample("exchange-day");
    press_and_see(CTRL_T END LEFT LEFT ENTER, "leave it empty");
    press_and_see("19" ENTER CTRL_P "demand" ENTER CTRL_F "19:00" ENTER "evening" ENTER, "evening");
    screen_end(CTRL_S CTRL_Q);
    assert_contains(read_file("exchange-day.yaml"), "length: 5, latest: evening}");
}

Test(terminal, polish_letters_work_under_any_locale)
{
    static const char *const commands[] = {"env LC_ALL=C grafik days-off.yaml",
                                           "env LC_ALL=xx_YY.UTF-8 grafik days-off.yaml"};
    for (int i = 0; i < COUNT(commands); i++) {
        write_sample("days-off");
        screen_start(80, 24, commands[i]);
        press_and_see("Żółćx\177 ę" ENTER, "Żółć ę");
        screen_end(CTRL_S CTRL_Q);
        assert_contains(read_file("days-off.yaml"), "{period: Żółć ę, need: 30}");
    }
}

Test(terminal, the_mouse_selects_and_presses_the_bar)
{
    open_sample("exchange-day");
    click_and_see("12:00", "row 5 of 16");
    press_and_see("\033[<65;5;8M", "row 8 of 16");
    click_and_see("Settings", "cyclic");
    click_and_see("Gantt", "[Gantt]");
    click_and_see("F1 Help", "EVERYWHERE");
    press_and_lose(ESCAPE, "EVERYWHERE");
    cr_assert(pty_click(screen_pty(), "F10 Quit"));
    screen_end("");
}

Test(terminal, the_screen_follows_a_resize)
{
    open_sample("exchange-day");
    pty_resize(screen_pty(), 20, 6);
    press_and_see("", "too");
    pty_resize(screen_pty(), 160, 50);
    press_and_see("", "Ctrl-P Actions");
    press_and_see("", "Trunk exchange");
    screen_end(CTRL_Q);
}

Test(terminal, the_lesson_steps_and_plays)
{
    open_sample("crew-levels");
    press_and_see(F7, " 1/");
    press_and_see(RIGHT RIGHT LEFT, " 2/");
    press_and_see(" ", " 4/");
    press_and_see(END HOME, " 1/");
    press_and_see(F7, "[Demand]");
    screen_end(CTRL_Q);
}

Test(terminal, other_optima_are_browsed_and_the_chosen_one_reopens)
{
    open_sample("days-off");
    press_and_see(TAB, "of 84 equally good");
    press_and_see("[", "Equally good plan 84 of 84");
    screen_end(CTRL_S CTRL_Q);
    run_expecting(0, "cp days-off.yaml chosen.yaml");

    screen_start(80, 24, "grafik days-off.yaml");
    press_and_see(TAB, "of 84 equally good");
    press_and_see(CTRL_S, "Saved");
    screen_end(CTRL_Q);
    run_expecting(0, "cmp days-off.yaml chosen.yaml");
}

Test(terminal, a_method_is_chosen_and_the_model_exported)
{
    open_sample("days-off");
    press_and_see(F6 "simplex" ENTER F8 "lp" ENTER ENTER, "Exported days-off.lp");
    screen_end(CTRL_S CTRL_Q);
    assert_contains(read_file("days-off.lp"), "Subject To");
    assert_contains(read_file("days-off.yaml"), "method: simplex");
}

Test(terminal, a_file_that_cannot_be_read_leaves_the_plan_open)
{
    write_file("broken.yaml", "grafik: 1\nkind: shifts\ndemnd: []\n");
    write_sample("leave");
    open_sample("days-off");
    press_and_see(CTRL_O "bro" ENTER, "broken.yaml:3: unknown key");
    press_and_lose(ENTER, "broken.yaml");
    press_and_see("", "cost 186");
    press_and_see(CTRL_O "lea" ENTER, "cost 1540");
    screen_end(CTRL_Q);
}

Test(terminal, ascii_and_no_colour_are_obeyed)
{
    write_sample("crew-levels");
    screen_start(80, 24, "env NO_COLOR=1 grafik --ascii crew-levels.yaml");
    press_and_see("", "optimal");
    press_and_see(F7 RIGHT RIGHT RIGHT, " 4/");
    screen_end(CTRL_Q);
    const char *raw = screen_pty()->raw.data;
    cr_assert_null(strstr(raw, "38;5;"));
    for (; *raw; raw++)
        cr_assert_lt((unsigned char)*raw, 0x80, "not ASCII: %.20s", raw);
}
