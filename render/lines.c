#include "render/lines.h"

/* A cell's `lines` is a number in base 3: the weight of each arm is one digit. */
typedef enum Arm {
    ARM_LEFT = 1,
    ARM_RIGHT = 3,
    ARM_UP = 9,
    ARM_DOWN = 27,
} Arm;

static const uint32_t glyphs[] = U" ─━──╾━╼━│╯┙╰┴┵┕┶┷┃┚┛┖┸┹┗┺┻"
                                 U"│╮┑╭┬┭┍┮┯│┤┥├┼┽┝┾┿╿┦┩┞╀╃┡╄╇"
                                 U"┃┒┓┎┰┱┏┲┳╽┧┪┟╁╅┢╆╈┃┨┫┠╂╉┣╊╋";

static unsigned weight_of(const Cell *cell, Arm arm)
{
    return cell->lines / arm % 3;
}

static void add_arm(Canvas canvas, int x, int y, Arm arm, Weight weight, Style style)
{
    Cell *cell = canvas_cell(canvas, x, y);
    if (!cell)
        return;
    unsigned old = weight_of(cell, arm);
    unsigned lines = cell->lines + (MAX(old, weight) - old) * arm;
    for (unsigned other = ARM_LEFT; other <= ARM_DOWN; other *= 3)
        if (weight_of(cell, (Arm)other) > weight)
            style = cell->style;
    canvas_put(canvas, x, y, style, glyphs[lines]);
    cell->lines = (uint8_t)lines;
}

void line_across(Canvas canvas, int x1, int x2, int y, Weight weight, Style style)
{
    int last = MIN(MAX(x1, x2), canvas.width);
    for (int x = MAX(MIN(x1, x2), -1); x < last; x++) {
        add_arm(canvas, x, y, ARM_RIGHT, weight, style);
        add_arm(canvas, x + 1, y, ARM_LEFT, weight, style);
    }
}

void line_down(Canvas canvas, int x, int y1, int y2, Weight weight, Style style)
{
    int last = MIN(MAX(y1, y2), canvas.height);
    for (int y = MAX(MIN(y1, y2), -1); y < last; y++) {
        add_arm(canvas, x, y, ARM_DOWN, weight, style);
        add_arm(canvas, x, y + 1, ARM_UP, weight, style);
    }
}

void line_box(Canvas canvas, Rect area, Weight weight, Style style)
{
    int right = area.x + area.width - 1;
    int bottom = area.y + area.height - 1;
    line_across(canvas, area.x, right, area.y, weight, style);
    line_across(canvas, area.x, right, bottom, weight, style);
    line_down(canvas, area.x, area.y, bottom, weight, style);
    line_down(canvas, right, area.y, bottom, weight, style);
}

Arms line_arms(uint32_t code)
{
    /* From the end, because a line with one arm borrows the character of the whole line. */
    int lines = COUNT(glyphs) - 2;
    while (lines && glyphs[lines] != code)
        lines--;
    return (Arms){lines / ARM_LEFT % 3, lines / ARM_RIGHT % 3, lines / ARM_UP % 3,
                  lines / ARM_DOWN % 3};
}
