#include "render/lines.h"
#include "render/output.h"
#include "tests/support/plans.h"

static void assert_shows(Canvas canvas, Look look, const char *expected)
{
    LOCAL_BUF(text);
    output_text(canvas, look, &text);
    cr_assert_str_eq(text.data, expected);
}

Test(canvas, text_is_measured_in_columns_and_clipped)
{
    Canvas canvas = canvas_new(6, 4);
    canvas_field(canvas, 0, 0, 6, ALIGN_RIGHT, STYLE_PLAIN, "żółć");
    canvas_field(canvas, 0, 1, 4, ALIGN_LEFT, STYLE_PLAIN, "漢字漢");
    canvas_text(canvas_window(canvas, 1, 2, 2, 1), -1, 0, STYLE_PLAIN, "abcd");
    canvas_text(canvas, 0, 3, STYLE_PLAIN, "e\u0301\033x");
    assert_shows(canvas, (Look){0}, "  żółć\n漢 …\n bc\ne\u0301\uFFFDx\n");
    canvas_free(canvas);
}

Test(canvas, lines_join_and_have_an_ascii_form)
{
    Canvas canvas = canvas_new(5, 3);
    line_box(canvas, (Rect){0, 0, 5, 3}, LINE_LIGHT, STYLE_PLAIN);
    line_across(canvas, 0, 4, 1, LINE_HEAVY, STYLE_PLAIN);
    assert_shows(canvas, (Look){0}, "╭───╮\n┝━━━┥\n╰───╯\n");
    assert_shows(canvas, (Look){.ascii = true}, "+---+\n+===+\n+---+\n");
    canvas_free(canvas);
}

Test(canvas, paragraphs_wrap_at_spaces_and_break_long_words)
{
    Canvas canvas = canvas_new(7, CANVAS_ENDLESS);
    cr_assert_eq(canvas_paragraph(canvas, 0, STYLE_PLAIN, "one two three\nabcdefghi"), 4);
    assert_shows(canvas, (Look){0}, "one two\nthree\nabcdefg\nhi\n");
    canvas_free(canvas);
}
