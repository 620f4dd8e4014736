#include "render/paper/report.h"

#include "render/paper/picture.h"
#include "render/paper/type.h"

static void paint_view(Paper *paper, const View *view, const Scene *scene)
{
    if (view->paper) {
        view->paper(paper, scene);
        return;
    }
    Canvas canvas = canvas_new(LANDSCAPE_COLUMNS, CANVAS_ENDLESS);
    view_print(view, canvas, scene);
    picture_paint(paper, canvas, _(view->title));
    canvas_free(canvas);
}

static void paint_problems(Paper *paper, const Value *problems)
{
    Canvas canvas = canvas_new(PORTRAIT_COLUMNS, CANVAS_ENDLESS);
    Canvas indented = canvas_window(canvas, 2, 0, canvas.width - 2, canvas.height);
    for (int i = 0; i < value_name_count(problems); i++) {
        int y = canvas_drawn_height(canvas);
        canvas_put(canvas, 0, y, STYLE_BAD, U'•');
        canvas_paragraph(indented, y, STYLE_PLAIN, value_name(problems, i));
    }
    picture_paint(paper, canvas, _("Problems"));
    canvas_free(canvas);
}

void report_paint(const Painter *painter, const Result *result, const View *only)
{
    const Model *model = result->model;
    LOCAL_BUF(headline);
    result_describe(result, &headline);
    Paper paper = {.painter = painter,
                   .type = type_new(),
                   .title = table_text(model->book.tables[SETTINGS], 0, SETTING_TITLE),
                   .headline = buf_text(&headline)};
    const Scene scene = {.model = model, .result = result};
    const View *view = NULL;
    for (int i = 0; result->answer && (view = view_at(model->kind, i)); i++)
        if (view_is_printed(view, only, &scene))
            paint_view(&paper, view, &scene);
    if (value_name_count(&result->problems) || !paper.pages)
        paint_problems(&paper, &result->problems);
    type_free(paper.type);
}
