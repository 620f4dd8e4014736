#include "tests/support/plans.h"

#include "model/shifts/shifts.h"
#include "model/shifts/tableau_picture.h"
#include "render/print.h"
#include "solve/random.h"

/* Three periods in a ring, two at a time: half a person on each start would do. */
static const char ring[] = "grafik: 1\nkind: shifts\ncyclic: true\n"
                           "demand: [{period: a, need: 1}, {period: b, need: 1},"
                           " {period: c, need: 1, prefer_off: 1}]\n"
                           "shift_types: [{name: pair, length: 2, cost: 0.1}]\n";

static void assert_sample(const char *name, double cost, long staff, double off)
{
    Result *result = solve_text(sample_text(name), "simplex");
    const ShiftsAnswer *answer = result->answer;
    cr_assert_eq(result->status, STATUS_OPTIMAL);
    cr_assert_eq(result->objective, cost);
    cr_assert_eq(answer->staff, staff);
    cr_assert_eq(answer->preferred_off, off);
    shared_drop(result);
}

Test(simplex, right_answers)
{
    assert_sample("days-off", 186, 31, 19);
    assert_sample("leave", 1540, 140, 130);
    assert_sample("exchange-day", 511, 83, 0);
}

static const Step *find_step(const Lesson *lesson, const char *title)
{
    for (int i = 0; i < lesson->count; i++)
        if (strstr(lesson->steps[i].title, title))
            return &lesson->steps[i];
    return NULL;
}

static void add_random_plan(Random *random, Buf *yaml)
{
    static const char *const shapes[] = {"length: 2", "length: 3", "absent: 1", "mask: '101'",
                                         "mask: '1101'"};
    static const char *const costs[] = {"1", "2", "0.3", "2.5", "3"};
    int periods = random_between(random, 3, 5);
    buf_printf(yaml, "grafik: 1\nkind: shifts\ncyclic: %s\nobjective: %s\ndemand:\n",
               random_below(random, 4) ? "true" : "false",
               random_below(random, 4) ? "cost" : "staff");
    for (int i = 0; i < periods; i++) {
        int need = random_below(random, 4);
        buf_printf(yaml, "  - {period: p%d, need: %d, prefer_off: %s}\n", i, need,
                   random_below(random, 3) ? "0" : costs[random_below(random, COUNT(costs))]);
    }
    buf_add(yaml, "shift_types:\n");
    for (int i = 0, types = periods < 5 ? random_between(random, 1, 2) : 1; i < types; i++) {
        buf_printf(yaml, "  - {name: t%d, %s", i, shapes[random_below(random, COUNT(shapes))]);
        buf_printf(yaml, ", cost: %s", costs[random_below(random, COUNT(costs))]);
        if (!random_below(random, 4))
            buf_printf(yaml, ", min: %d", random_between(random, 1, 2));
        if (!random_below(random, 3))
            buf_printf(yaml, ", max: %d", random_between(random, 2, 3));
        buf_add(yaml, "}\n");
    }
}

static double preferred_off(const Result *result)
{
    return ((const ShiftsAnswer *)result->answer)->preferred_off;
}

/* Tries every way to add up to `left` people to the patterns from `from` on. */
static void assert_unbeaten(const Result *found, long *counts, int from, int left, const char *yaml)
{
    const Shifts *shifts = found->model->data;
    ShiftsAnswer *answer = shifts_answer_new(shifts);
    memcpy(answer->counts, counts, (size_t)shifts->pattern_count * sizeof *counts);
    Result *other = result_judge(found->model, answer, "all");
    bool beaten =
        result_better(other, found) ||
        (!result_better(found, other) && preferred_off(other) > preferred_off(found) + 1e-9);
    if (beaten)
        cr_assert_fail("%g beats %g in\n%s", other->objective, found->objective, yaml);
    shared_drop(other);
    for (int i = from; left && i < shifts->pattern_count; i++) {
        counts[i]++;
        assert_unbeaten(found, counts, i, left - 1, yaml);
        counts[i]--;
    }
}

Test(simplex, agrees_with_brute_force)
{
    static const char *const titles[] = {"Branch 2", "An artificial stays", "The cost is known"};
    int seen[COUNT(titles)] = {0};
    int degenerate = 0;
    Random random = random_new(1968, 0);
    for (int round = 0; round < 150; round++) {
        LOCAL_BUF(yaml);
        add_random_plan(&random, &yaml);
        Result *result = solve_text(yaml.data, "simplex");
        long counts[8] = {0};
        cr_assert(result->claim.optimal, "%s", yaml.data);
        assert_unbeaten(result, counts, 0, 7, yaml.data);

        Lesson *lesson = lesson_from(yaml.data, "simplex");
        for (int i = 0; i < COUNT(titles); i++)
            seen[i] += find_step(lesson, titles[i]) != NULL;
        for (int i = 0; i < lesson->count; i++)
            degenerate += strstr(lesson->steps[i].text, "Bland") != NULL;
        cr_assert_str_eq(lesson->steps[lesson->count - 1].title, "What it means");
        shared_drop(lesson);
        shared_drop(result);
    }
    for (int i = 0; i < COUNT(titles); i++)
        cr_assert_gt(seen[i], 0, "no case has the step %s", titles[i]);
    cr_assert_gt(degenerate, 0);
}

static void add_screen(const Lesson *lesson, const char *title, Buf *out)
{
    const Step *step = find_step(lesson, title);
    cr_assert(step, "there is no step %s", title);
    buf_printf(out, "%s\n%s\n", step->title, step->text);
    draw_view(&(Scene){.model = lesson->model, .step = step}, step->picture, 78, 14, NULL, out);
}

Test(simplex, lesson_on_the_screen)
{
    Lesson *lesson = lesson_from(sample_text("leave"), "simplex");
    LOCAL_BUF(text);
    add_screen(lesson, "Artificial variables", &text);
    add_screen(lesson, "Pivot 1: the ratio test", &text);
    add_screen(lesson, "Pivot 12: the new tableau", &text);
    add_screen(lesson, "Preferred time off", &text);
    assert_snapshot("simplex-leave", text.data);
    for (int i = 0; i < lesson->count; i++)
        if (lesson->steps[i].picture)
            cr_assert_leq(paragraph_height(lesson->steps[i].text, 78), 4);
    const TableauPicture *entering = find_step(lesson, "Pivot 2: the entering")->state;
    const TableauPicture *leaving = find_step(lesson, "Pivot 2: the ratio")->state;
    cr_assert_eq(entering->sheet, leaving->sheet);
    assert_draws_anywhere(NULL, lesson);
    shared_drop(lesson);
}

Test(simplex, printed_lesson_with_branches)
{
    Lesson *lesson = lesson_from(ring, "simplex");
    LOCAL_BUF(text);
    for (int i = 0; i < lesson->count; i++)
        print_step(lesson->model, &lesson->steps[i], i + 1, 80, (Look){0}, &text);
    assert_snapshot("simplex-ring", text.data);
    assert_draws_anywhere(NULL, lesson);
    shared_drop(lesson);
}

Test(simplex, an_unreachable_period_is_named)
{
    const char *yaml = "grafik: 1\nkind: shifts\n"
                       "demand: [{period: a, need: 2}, {period: b, need: 1}]\n"
                       "shift_types: [{name: one, length: 1, latest: a}]\n";
    Result *result = solve_text(yaml, "simplex");
    Lesson *lesson = lesson_from(yaml, "simplex");
    cr_assert_eq(result->status, STATUS_PARTIAL);
    cr_assert_eq(result->objective, 2);
    assert_contains(find_step(lesson, "Out of reach")->text, ": b.");
    shared_drop(lesson);
    shared_drop(result);
}

Test(simplex, a_free_shift_does_not_grow_without_end)
{
    Result *result =
        solve_text("grafik: 1\nkind: shifts\n"
                   "demand: [{period: a, need: 2}, {period: b, need: 1, prefer_off: 1}]\n"
                   "shift_types: [{name: one, length: 1, cost: 0}]\n",
                   "simplex");
    cr_assert_eq(result->status, STATUS_OPTIMAL);
    cr_assert_eq(((const ShiftsAnswer *)result->answer)->staff, 3);
    shared_drop(result);
}

static void assert_names_mip(const char *yaml, long iterations, const char *reason)
{
    Model *model = model_from(yaml);
    LOCAL_BUF(why);
    SolveOptions options = {.method = "simplex", .iterations = iterations};
    Result *result = method_solve(model, &options, NULL, NULL, &why);
    for (int i = 0; result && i < value_name_count(&result->problems); i++)
        buf_add(&why, value_name(&result->problems, i));
    assert_contains(buf_text(&why), reason);
    assert_contains(buf_text(&why), "mip");
    shared_drop(result);
    shared_drop(model);
}

Test(simplex, too_much_work_names_mip)
{
    LOCAL_BUF(yaml);
    buf_add(&yaml, "grafik: 1\nkind: shifts\nshift_types: [{name: day, length: 8}]\ndemand:\n");
    for (int i = 0; i < 200; i++)
        buf_printf(&yaml, "  - {period: p%d, need: 1}\n", i);
    assert_names_mip(yaml.data, 0, "200 rows by 593 columns");
    assert_names_mip("grafik: 1\nkind: shifts\ncyclic: true\n"
                     "demand: [{period: a, need: 1}, {period: b, need: 1}, {period: c, need: 1},"
                     " {period: d, need: 1}, {period: e, need: 1}, {period: f, need: 1}]\n"
                     "shift_types: [{name: split, mask: '101'}]\n",
                     1, "gave up");
}
