#include "tui/classroom.h"

#include "model/base/clock.h"
#include "tui/view_pane.h"

#define STEP_SECONDS 1.2

enum {
    WIDEST_TEXT = 110
};

void classroom_close(Classroom *classroom)
{
    worker_submit(classroom->worker, (Task){0});
    shared_drop(classroom->model);
    shared_drop(classroom->lesson);
    free(classroom->failure);
    *classroom = (Classroom){.worker = classroom->worker, .port.live = true};
}

static void ask_for_lesson(App *app)
{
    const Document *document = &app->document;
    Task task = {.type = TASK_LESSON, .model = document->model, .options = document->options};
    task.options.method = method_for_lesson(document->plan.kind, task.options.method)->name;
    classroom_close(&app->classroom);
    app->classroom.model = shared_keep(document->model);
    worker_submit(app->classroom.worker, task);
}

static void go_to_step(Classroom *classroom, int at)
{
    /* Keys pressed while the lesson is still being made count too. */
    int last = classroom->lesson ? classroom->lesson->count - 1 : FAR;
    classroom->at = CLAMP(at, 0, last);
    classroom->port.has_drawn = false;
    classroom->playing = classroom->playing && classroom->at < last;
    classroom->next_step_time = clock_seconds() + STEP_SECONDS;
}

double classroom_update(App *app)
{
    Classroom *classroom = &app->classroom;
    if (app->tab == TAB_STEPS && app->document.model && classroom->model != app->document.model)
        ask_for_lesson(app);
    News news = worker_take_news(classroom->worker);
    if (news.solved) {
        SHARED_SET(classroom->lesson, news.lesson);
        classroom->failure = news.failure;
        news.failure = NULL;
        go_to_step(classroom, classroom->at);
    }
    news_free(&news);
    if (classroom->playing && clock_seconds() >= classroom->next_step_time)
        go_to_step(classroom, classroom->at + 1);
    return classroom->playing ? MAX(0, classroom->next_step_time - clock_seconds()) : -1;
}

static void draw_heading(const Classroom *classroom, Canvas canvas)
{
    int count = classroom->lesson->count;
    int x = canvas_printf(canvas, 0, 0, STYLE_FAINT, "%d/%d ", classroom->at + 1, count);
    x = canvas_text(canvas, x, 0, STYLE_ACCENT | STYLE_BOLD,
                    classroom->lesson->steps[classroom->at].title);
    int width = MIN(20, canvas.width - x - 2);
    if (width < 6)
        return;
    x = canvas.width - width;
    canvas_fill(canvas, (Rect){x, 0, width, 1}, STYLE_FAINT, U'─');
    canvas_fill(canvas, (Rect){x, 0, (int)((long)width * (classroom->at + 1) / count), 1},
                STYLE_ACCENT, U'━');
}

static void draw_step(Classroom *classroom, Canvas canvas)
{
    const Step *step = &classroom->lesson->steps[classroom->at];
    const Model *model = classroom->lesson->model;
    draw_heading(classroom, canvas_window(canvas, 1, 0, canvas.width - 2, 1));
    int width = MIN(canvas.width - 2, WIDEST_TEXT);
    int lines = paragraph_height(step->text, width);
    if (!step->picture) {
        Canvas page = canvas_window(canvas, 1, 2, width, canvas.height - 2);
        classroom->port.y.first *= classroom->port.has_drawn;
        classroom->port.has_drawn = true;
        axis_scroll(&classroom->port.y, lines, page.height);
        canvas_paragraph(page, -classroom->port.y.first, STYLE_PLAIN, step->text);
        return;
    }
    /* The words get the same room at most steps, so that the picture stands still. */
    lines = MAX(lines, canvas.height > 24 ? 4 : 3);
    canvas_paragraph(canvas_window(canvas, 1, 1, width, lines), 0, STYLE_PLAIN, step->text);
    view_draw(view_find(model->kind, step->picture, NULL),
              canvas_window(canvas, 0, lines + 1, canvas.width, canvas.height - lines - 1),
              &(Scene){.model = model, .step = step}, &classroom->port);
}

void classroom_draw(App *app, Canvas canvas)
{
    Classroom *classroom = &app->classroom;
    Canvas padded = canvas_window(canvas, 1, 0, canvas.width - 2, canvas.height);
    if (classroom->lesson && classroom->lesson->count)
        draw_step(classroom, canvas);
    else if (classroom->failure)
        canvas_paragraph(padded, 1, STYLE_WARN, classroom->failure);
    else
        canvas_paragraph(padded, 1, STYLE_FAINT,
                         app->document.model
                             ? _("Working through the method…")
                             : _("The lesson begins when the tables are complete."));
}

void classroom_toggle(App *app, int unused)
{
    (void)unused;
    bool leaving = app->tab == TAB_STEPS && app->pane == PANE_VIEW;
    view_pane_select(app, leaving ? 0 : TAB_STEPS);
    app->pane = leaving ? PANE_TABLE : PANE_VIEW;
}

void classroom_step(App *app, int by)
{
    app->classroom.playing = false;
    go_to_step(&app->classroom, app->classroom.at + by);
}

void classroom_play(App *app, int unused)
{
    (void)unused;
    Classroom *classroom = &app->classroom;
    classroom->playing = !classroom->playing;
    bool at_end = classroom->lesson && classroom->at + 1 >= classroom->lesson->count;
    if (classroom->playing)
        go_to_step(classroom, at_end ? 0 : classroom->at + 1);
}
