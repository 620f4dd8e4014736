#include "model/levelling/levelling.h"

#include "tests/support/plans.h"

static void assert_view(const char *name, const char *sample, const char *view, int width,
                        int height, Viewport port)
{
    Result *result = solve_text(sample_text(sample), NULL);
    LOCAL_BUF(text);
    port.live = true;
    draw_view(&(Scene){.model = result->model, .result = result}, view, width, height, &port,
              &text);
    assert_snapshot(name, text.data);
    shared_drop(result);
}

Test(levelling_views, match_their_snapshots)
{
    assert_view("levelling-boxes", "crew-levels", "graph", 54, 20, (Viewport){.x.cursor = 2});
    assert_view("levelling-cards", "crew-levels", "graph", 130, 36, (Viewport){0});
    assert_view("levelling-lanes", "season-crew", "graph", 130, 28, (Viewport){0});
    assert_view("levelling-lines", "season-crew", "graph", 54, 20,
                (Viewport){.zoom = -1, .x.cursor = 4});
    assert_view("levelling-map", "season-crew", "graph", 54, 20, (Viewport){.zoom = -6});
    assert_view("levelling-levels", "season-crew", "levels", 54, 20, (Viewport){.x.cursor = 1});
}

Test(levelling_views, mark_the_node_that_a_step_fills)
{
    Lesson *lesson = lesson_from(sample_text("crew-levels"), NULL);
    LOCAL_BUF(text);
    draw_view(&(Scene){.model = lesson->model, .step = &lesson->steps[8]}, "graph", 78, 15, NULL,
              &text);
    assert_snapshot("levelling-step", text.data);
    assert_draws_anywhere(NULL, lesson);
    shared_drop(lesson);
}

Test(levelling_views, scroll_each_step_into_view)
{
    Lesson *lesson = lesson_from(sample_text("season-crew"), NULL);
    Viewport port = {.live = true};
    for (int i = 1; i < lesson->count - 4; i++) {
        LOCAL_BUF(text);
        port.has_drawn = false;
        draw_view(&(Scene){.model = lesson->model, .step = &lesson->steps[i]}, "graph", 78, 15,
                  &port, &text);
        assert_contains(text.data, "▲");
    }
    shared_drop(lesson);
}

Test(levelling_views, summarise_a_large_graph)
{
    LOCAL_BUF(yaml);
    buf_add(&yaml, "grafik: 1\nkind: levelling\nrise_cost: 2^n\ndemand:\n");
    for (int i = 0; i < 200; i++)
        buf_printf(&yaml, "- {period: d%d, need: %d}\n", i, i * 7 % 60);
    Result *result = solve_text(yaml.data, NULL);
    Lesson *lesson = lesson_from(yaml.data, NULL);
    cr_assert_lt(lesson->count, 100);
    Viewport port = {.live = true};
    LOCAL_BUF(text);
    draw_view(&(Scene){.model = result->model, .result = result}, "graph", 54, 20, &port, &text);
    cr_assert(port.x.shown == 200 && port.y.shown == 60);
    assert_draws_anywhere(result, lesson);
    shared_drop(lesson);
    shared_drop(result);
}
