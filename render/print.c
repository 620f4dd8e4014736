#include "render/print.h"

#include "render/lines.h"

static void add_paragraph(Canvas page, Style style, const char *text)
{
    canvas_paragraph(page, canvas_drawn_height(page), style, text);
}

static void add_blank_line(Canvas page)
{
    canvas_put(page, 0, canvas_drawn_height(page), STYLE_PLAIN, ' ');
}

static void add_heading(Canvas page, const char *title)
{
    int y = canvas_drawn_height(page);
    line_across(page, 0, page.width - 1, y, LINE_LIGHT, STYLE_FAINT);
    canvas_printf(page, 2, y, STYLE_ACCENT | STYLE_BOLD, " %s ", title);
}

void print_result(const Result *result, const View *only, int width, Look look, Buf *out)
{
    const Model *model = result->model;
    Canvas page = canvas_new(width, CANVAS_ENDLESS);
    const char *title = table_text(model->book.tables[SETTINGS], 0, SETTING_TITLE);
    if (title)
        add_paragraph(page, STYLE_BOLD, title);
    LOCAL_BUF(headline);
    buf_printf(&headline, "%s · ", model->kind->name);
    result_describe(result, &headline);
    add_paragraph(page, STYLE_PLAIN, headline.data);
    for (int i = 0; i < value_name_count(&result->problems); i++)
        add_paragraph(page, STYLE_BAD, value_name(&result->problems, i));

    const Scene scene = {.model = model, .result = result};
    const View *view = NULL;
    for (int i = 0; result->answer && (view = view_at(model->kind, i)); i++) {
        if (!view_is_printed(view, only, &scene))
            continue;
        add_blank_line(page);
        add_heading(page, _(view->title));
        view_print(view, page, &scene);
    }
    output_text(page, look, out);
    canvas_free(page);
}

void print_step(const Model *model, const Step *step, long number, int width, Look look, Buf *out)
{
    Canvas page = canvas_new(width, CANVAS_ENDLESS);
    LOCAL_BUF(heading);
    buf_printf(&heading, _("Step %ld: %s"), number, step->title);
    add_heading(page, heading.data);
    add_paragraph(page, STYLE_PLAIN, step->text);
    add_blank_line(page);
    if (step->picture) {
        view_print(view_find(model->kind, step->picture, NULL), page,
                   &(Scene){.model = model, .step = step});
        add_blank_line(page);
    }
    output_text(page, look, out);
    canvas_free(page);
}
