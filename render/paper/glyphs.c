#include "render/paper/glyphs.h"

#include "render/lines.h"

/* Neighbours overlap by this much, or a viewer would show a hairline between them. */
static const double BLEED = 0.2;

static const uint32_t arrows[] = U"▶►▸→◀◄◂←▲▲▴↑▼▼▾↓";
static const uint32_t dashes[] = U"╌┄╍┅╎┆┊";
static const uint32_t doubles[] = U"═║╔╗╚╝";
static const uint32_t diagonals[] = U"╱╲╳";

static int find(const uint32_t *codes, uint32_t code)
{
    for (int i = 0; codes[i]; i++)
        if (codes[i] == code)
            return i;
    return -1;
}

static Arms arms_of(uint32_t code)
{
    int index = find(U"┌┐└┘═║╔╗╚╝╌┄╍┅╎┆┊", code);
    return line_arms(index < 0 ? code : U"╭╮╰╯━┃┏┓┗┛──━━│││"[index]);
}

static bool is_block(uint32_t code)
{
    return code >= U'▀' && code <= U'▕';
}

bool glyph_stretches(uint32_t code)
{
    return find(U"─━═▀▁▂▃▄▅▆▇█░▒▓▔", code) >= 0;
}

bool glyph_is_shape(uint32_t code)
{
    if (code < U'←')
        return false;
    Arms arms = arms_of(code);
    return arms.left || arms.right || arms.up || arms.down || is_block(code) ||
           find(arrows, code) >= 0 || find(diagonals, code) >= 0;
}

bool glyph_runs_down(uint32_t code)
{
    return code >= U'─' && arms_of(code).down;
}

static void paint_block(Paper *paper, Box cell, uint32_t code, Ink ink)
{
    Box part = {0, 0, 1, 1};
    if (code == U'▀' || code == U'▔') {
        part.height = code == U'▀' ? 0.5 : 0.125;
    } else if (code <= U'█') {
        part.height = (code - U'▀') / 8.0;
        part.y = 1 - part.height;
    } else if (code <= U'▏') {
        part.width = (U'▐' - code) / 8.0;
    } else if (code == U'▐' || code == U'▕') {
        part.width = code == U'▐' ? 0.5 : 0.125;
        part.x = 1 - part.width;
    } else {
        ink = ink_tint(ink, (double[]){0.2, 0.42, 0.68}[code - U'░']);
    }
    paper_fill(paper,
               (Box){cell.x + part.x * cell.width, cell.y + part.y * cell.height,
                     part.width * cell.width + BLEED, part.height * cell.height + BLEED},
               ink);
}

/* `pen` is the thickness of a light line. */
static void paint_arms(Paper *paper, Box cell, Arms arms, Ink ink, double pen)
{
    const double thickness[] = {0, pen, pen * 2.8};
    double x = cell.x + cell.width / 2;
    double y = cell.y + cell.height / 2;
    double past_x = thickness[MAX(arms.up, arms.down)] / 2 + BLEED / 2;
    double past_y = thickness[MAX(arms.left, arms.right)] / 2 + BLEED / 2;
    if (arms.left)
        paper_line(paper, (Point){cell.x - BLEED, y}, (Point){x + past_x, y}, ink,
                   thickness[arms.left]);
    if (arms.right)
        paper_line(paper, (Point){x - past_x, y}, (Point){cell.x + cell.width + BLEED, y}, ink,
                   thickness[arms.right]);
    if (arms.up)
        paper_line(paper, (Point){x, cell.y - BLEED}, (Point){x, y + past_y}, ink,
                   thickness[arms.up]);
    if (arms.down)
        paper_line(paper, (Point){x, y - past_y}, (Point){x, cell.y + cell.height + BLEED}, ink,
                   thickness[arms.down]);
}

/* The point at these shares of the cell's width and height. */
static Point within(Box cell, double x, double y)
{
    return (Point){cell.x + x * cell.width, cell.y + y * cell.height};
}

static void paint_dashes(Paper *paper, Box cell, Arms arms, Ink ink, double pen)
{
    if (arms.left) {
        paper_line(paper, within(cell, 0.2, 0.5), within(cell, 0.8, 0.5), ink,
                   arms.left == LINE_LIGHT ? pen : pen * 2.8);
        return;
    }
    paper_line(paper, within(cell, 0.5, 0.12), within(cell, 0.5, 0.38), ink, pen);
    paper_line(paper, within(cell, 0.5, 0.62), within(cell, 0.5, 0.88), ink, pen);
}

/* `arrows` has four for each direction: two large heads, a small one, and one with a shaft. */
static void paint_arrow(Paper *paper, Box cell, int index, Ink ink, double pen)
{
    Point way = (Point[]){{1, 0}, {-1, 0}, {0, -1}, {0, 1}}[index / 4];
    Point middle = within(cell, 0.5, 0.5);
    double reach = cell.width / 2;
    double half = reach * (index % 4 < 2 ? 1 : 0.7);
    bool has_shaft = index % 4 == 3;
    double back = has_shaft ? 0 : half;
    Point base = {middle.x - way.x * back, middle.y - way.y * back};
    double tip = has_shaft ? reach : half;
    Point head[] = {{middle.x + way.x * tip, middle.y + way.y * tip},
                    {base.x + way.y * half, base.y + way.x * half},
                    {base.x - way.y * half, base.y - way.x * half}};
    paper->painter->shape(paper->painter->state, head, COUNT(head), ink, 0);
    if (has_shaft)
        paper_line(paper, within(cell, 0.5 - way.x / 2, 0.5 - way.y / 3), middle, ink, pen);
}

void glyph_paint(Paper *paper, Box cell, uint32_t code, Ink ink)
{
    double pen = cell.height / 17;
    if (is_block(code)) {
        paint_block(paper, cell, code, ink);
    } else if (find(arrows, code) >= 0) {
        paint_arrow(paper, cell, find(arrows, code), ink, pen);
    } else if (find(dashes, code) >= 0) {
        paint_dashes(paper, cell, arms_of(code), ink, pen);
    } else if (find(diagonals, code) >= 0) {
        if (code != U'╲')
            paper_line(paper, within(cell, 0, 1), within(cell, 1, 0), ink, pen);
        if (code != U'╱')
            paper_line(paper, within(cell, 0, 0), within(cell, 1, 1), ink, pen);
    } else {
        paint_arms(paper, cell, arms_of(code), ink, pen);
        if (find(doubles, code) >= 0)
            paint_arms(paper, cell, arms_of(code), INK_WHITE, pen / 3);
    }
}
