/* The roster's auto method: the known answers, repair, and the same plan from the same seed. */
#include "model/roster/roster.h"
#include "tests/support/plans.h"

#define THREE_SHIFTS                                                                               \
    "shift_types:\n"                                                                               \
    "  - {name: early, start: \"06:00\", end: \"14:00\"}\n"                                        \
    "  - {name: late, start: \"14:00\", end: \"22:00\"}\n"                                         \
    "  - {name: night, start: \"22:00\", end: \"06:00\"}\n"
#define FROM_MONDAY "grafik: 1\nkind: roster\nstart: 2027-03-01\n"

static Result *solve_within(const char *yaml, long iterations, int threads)
{
    SolveOptions options = {.iterations = iterations, .threads = threads, .seed = 1};
    return solve_text_with(yaml, &options);
}

static const RosterAnswer *answer_of(const Result *result)
{
    return result->answer;
}

static void assert_full_month(const char *sample, int shifts)
{
    Result *result = solve_within(sample_text(sample), 40000, 1);
    const Roster *roster = result->model->data;
    cr_assert_eq(result->status, STATUS_FEASIBLE);
    cr_assert_eq(answer_of(result)->assignments, shifts);
    for (int person = 0; person < roster->staff_count; person++) {
        cr_assert_eq(answer_of(result)->tallies[person].minutes, roster->staff[person].norm);
        cr_assert_eq(answer_of(result)->tallies[person].unmet_wishes, 0);
    }
    shared_drop(result);
}

Test(roster_auto, the_exchange_is_covered_with_everyone_at_their_norm)
{
    assert_full_month("exchange-month", 234);
}

Test(roster_auto, the_post_office_is_covered_with_everyone_at_their_norm)
{
    assert_full_month("post-office-month", 112);
}

Test(roster_auto, no_night_is_given_before_a_pinned_morning)
{
    Result *result =
        solve_within(FROM_MONDAY "days: 2\nlaw: pl\n" THREE_SHIFTS "staff: [{name: A}]\n"
                                 "demand: [{date: 2027-03-01, shift: night, need: 1}]\n"
                                 "pins: [{staff: A, date: 2027-03-02, shift: early}]\n",
                     500, 1);
    cr_assert_neq(answer_of(result)->duties[0], 2);
    cr_assert_eq(answer_of(result)->duties[1], 0);
    cr_assert_eq(answer_of(result)->uncovered, 1);
    cr_assert_eq(result->breaches, 0);
    shared_drop(result);
}

Test(roster_auto, unlawful_pins_are_kept_and_nothing_else_is_broken)
{
    Result *result =
        solve_within(FROM_MONDAY "days: 7\nlaw: eu\n" THREE_SHIFTS "staff: [{name: A}]\n"
                                 "demand: [{shift: early, need: 1}]\n"
                                 "pins:\n"
                                 "  - {staff: A, date: 2027-03-01, shift: night}\n"
                                 "  - {staff: A, date: 2027-03-02, shift: early}\n",
                     2000, 1);
    cr_assert_eq(answer_of(result)->duties[0], 2);
    cr_assert_eq(answer_of(result)->duties[1], 0);
    cr_assert_eq(result->breaches, 1);
    cr_assert_eq(answer_of(result)->assignments, 6);
    shared_drop(result);
}

Test(roster_auto, twelve_shifts_are_shared_evenly_among_seven)
{
    Result *result = solve_within(
        FROM_MONDAY "days: 4\n" THREE_SHIFTS
                    "staff: [{name: A}, {name: B}, {name: C}, {name: D}, {name: E}, {name: F}, "
                    "{name: G}]\ndemand: [{shift: early, need: 3}]\n",
        2000, 1);
    int with[5] = {0};
    for (int person = 0; person < 7; person++)
        with[answer_of(result)->tallies[person].burdens[BURDEN_SHIFTS]]++;
    cr_assert_eq(with[2], 5);
    cr_assert_eq(with[1], 2);
    shared_drop(result);
}

Test(roster_auto, both_who_are_free_work_and_the_gap_is_named)
{
    Result *result = solve_within(
        FROM_MONDAY "days: 1\n" THREE_SHIFTS "staff: [{name: A}, {name: B}, {name: C}]\n"
                    "demand: [{shift: late, need: 3}]\n"
                    "absences: [{staff: C, from: 2027-03-01, to: 2027-03-01}]\n",
        500, 1);
    cr_assert_eq(result->status, STATUS_PARTIAL);
    cr_assert_eq(answer_of(result)->assignments, 2);
    assert_contains(result->problems.items->at[0].name, "1 short");
    shared_drop(result);
}

/* Ten weeks with tight personal limits and priced rows, so that lines are planned in stretches. */
static void write_long_plan(Buf *out)
{
    buf_add(out,
            FROM_MONDAY "days: 70\n" THREE_SHIFTS
                        "weights: {fairness: 0, idle: 0, long_runs: 0, lone_days: 0, changes: 0}\n"
                        "demand:\n"
                        "  - {shift: early, need: 2, short_weight: 100, spare_weight: 1}\n"
                        "  - {shift: night, need: 1, short_weight: 100, spare_weight: 1}\n"
                        "staff:\n");
    for (int person = 0; person < 4; person++)
        buf_printf(out,
                   "  - {name: P%d, min_minutes: 21120, max_minutes: 21600, max_run: 5, min_run: 2,"
                   " min_off: 2, max_weekends: 5, max_shifts: {night: 12}}\n",
                   person);
}

static void assert_repeats(const char *yaml)
{
    Result *first = solve_within(yaml, 4000, 2);
    Result *second = solve_within(yaml, 4000, 2);
    const Roster *roster = first->model->data;
    cr_assert_eq(first->breaches, 0);
    cr_assert_arr_eq(answer_of(first)->duties, answer_of(second)->duties,
                     sizeof(Duty) * roster->staff_count * roster->day_count);
    shared_drop(first);
    shared_drop(second);
}

Test(roster_auto, a_limit_on_iterations_gives_the_same_lawful_plan_again)
{
    LOCAL_BUF(yaml);
    write_long_plan(&yaml);
    assert_repeats(buf_text(&yaml));
    assert_repeats(sample_text("exchange-month"));
}

/* Repairs the roster under the plan's text with `old` replaced. */
static Result *repair_edited(const Result *solved, const char *yaml, const char *old,
                             const char *replacement)
{
    const char *at = strstr(yaml, old);
    cr_assert(at);
    char *edited = string_printf("%.*s%s%s", (int)(at - yaml), yaml, replacement, at + strlen(old));
    Model *model = model_from(edited);
    Result *start =
        result_judge(model, roster_answer_new(model->data, answer_of(solved)->duties, NULL), "");
    SolveOptions options = {.repair = true, .iterations = 15000, .threads = 1, .seed = 1};
    Result *result = method_solve(model, &options, start, NULL, NULL);
    shared_drop(start);
    shared_drop(model);
    free(edited);
    return result;
}

Test(roster_auto, a_sick_call_is_mended_and_the_past_is_left_alone)
{
    const char *yaml = sample_text("exchange-month");
    Result *solved = solve_within(yaml, 10000, 1);
    Result *same = repair_edited(solved, yaml, "law: pl", "law: pl");
    cr_assert_eq(answer_of(same)->changed, 0);

    Result *mended = repair_edited(solved, yaml, "absences:\n",
                                   "repair_from: 2027-03-15\nabsences:\n"
                                   "  - {staff: Dorota, from: 2027-03-15, to: 2027-03-17}\n");
    const RosterAnswer *answer = answer_of(mended);
    cr_assert_eq(mended->status, STATUS_FEASIBLE);
    cr_assert(answer->changed > 0 && answer->changed <= 12, "%d changes", answer->changed);
    for (int cell = 0; cell < 12 * 31; cell++)
        cr_assert(cell % 31 >= 14 || answer->duties[cell] == answer->before[cell]);
    shared_drop(mended);
    shared_drop(same);
    shared_drop(solved);
}
