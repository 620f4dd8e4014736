#include "tests/support/plans.h"

#include "render/chart.h"
#include "render/print.h"

static const char week[] = "result: {shifts: [{type: day off, start: Mon, count: 1},"
                           " {type: day off, start: Tue, count: 2},"
                           " {type: day off, start: Wed, count: 3},"
                           " {type: day off, start: Fri, count: 1},"
                           " {type: day off, start: Sat, count: 5},"
                           " {type: day off, start: Sun, count: 19}]}\n";

static Result *week_result(void)
{
    LOCAL_BUF(yaml);
    buf_printf(&yaml, "%s%s", sample_text("days-off"), week);
    return stored_from(yaml.data);
}

/* A cyclic plan in which p1 alone is short, by one person. */
static Result *long_result(int periods, long people)
{
    LOCAL_BUF(yaml);
    buf_add(&yaml, "grafik: 1\nkind: shifts\ncyclic: true\ndemand:\n");
    for (int i = 0; i < periods; i++)
        buf_printf(&yaml, "  - {period: p%d, need: %ld}\n", i, i == 1 ? people + 1 : people / 2);
    buf_printf(&yaml,
               "shift_types: [{name: all, length: %d}, {name: split, mask: '11011'}]\n"
               "result: {shifts: [{type: all, start: p0, count: %ld},"
               " {type: split, start: p%d, count: 3}]}\n",
               periods, people, periods - 4);
    return stored_from(yaml.data);
}

static void draw(const Result *result, const char *view, Viewport *port, Buf *out)
{
    draw_view(&(Scene){.model = result->model, .result = result}, view, 46, 18, port, out);
}

static void assert_views(const char *name, Result *result)
{
    LOCAL_BUF(text);
    draw(result, "cover", &(Viewport){.live = true, .x.cursor = 1}, &text);
    draw(result, "roster", NULL, &text);
    draw(result, "roster", &(Viewport){.live = true, .zoom = -1, .y.cursor = 5}, &text);
    draw(result, "gantt", NULL, &text);
    print_result(result, view_at(result->model->kind, 0), 80, (Look){.ascii = true}, &text);
    assert_snapshot(name, text.data);
    assert_draws_anywhere(result, NULL);
    shared_drop(result);
}

Test(shifts_views, week)
{
    assert_views("shifts-week", week_result());
}

Test(shifts_views, shortfall_break_and_wrap)
{
    assert_views("shifts-short", long_result(12, 6));
}

Test(shifts_views, a_crowded_column_keeps_its_shortfall)
{
    Result *result = long_result(672, 999999999);
    Viewport port = {.live = true};
    LOCAL_BUF(text);
    draw(result, "cover", &port, &text);
    cr_assert_eq(port.x.shown, 672);
    cr_assert_lt(strstr(text.data, "╳"), strstr(text.data, "╰"));
    assert_contains(text.data, "p1: 1000000000");
    assert_draws_anywhere(result, NULL);
    shared_drop(result);
}

Test(shifts_views, a_billion_people_are_grouped_until_zoomed)
{
    Result *result = long_result(7, 999999999);
    LOCAL_BUF(text);
    draw(result, "roster", NULL, &text);
    assert_contains(text.data, "×999999999");
    draw(result, "roster", &(Viewport){.live = true, .zoom = 1, .y.cursor = 1000000000}, &text);
    assert_contains(text.data, "Person 1000000001 of 1000000002, split");
    shared_drop(result);
}

Test(shifts_views, a_scale_reaches_its_highest_value)
{
    for (int rows = 1; rows < 40; rows++) {
        for (long high = 1; high < 2000000000; high = high * 3 + 1) {
            Scale scale = scale_fit((double)high, rows, true);
            cr_assert_leq(scale.rows, rows);
            cr_assert_leq(scale_height(&scale, (double)high), scale.rows + 1e-6);
        }
    }
}
