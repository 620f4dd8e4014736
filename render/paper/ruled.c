#include "render/paper/ruled.h"

#include <string.h>

enum {
    HEADER_HEIGHT = 24,
    KEY_LINE = 11,
    KEY_GAP = 14,
    KEY_SPACE = 5,
};

static const double THIN = 0.4;
static const double THICK = 1.1;

/* Returns the height that the key takes in the box. */
static double lay_key(Paper *paper, const char *key, Box box, bool paint)
{
    Font font = {.size = 8};
    Point at = {0, 0};
    for (const char *end = NULL; key && (end = strchr(key, '\n')); key = end + 1) {
        LOCAL_BUF(entry);
        buf_add_bytes(&entry, key, (size_t)(end - key));
        double width = MIN(box.width, paper_text_width(paper, font, buf_text(&entry)));
        if (at.x + width > box.width)
            at = (Point){0, at.y + KEY_LINE};
        if (paint)
            paper_text(paper, (Box){box.x + at.x, box.y + at.y, width, KEY_LINE}, ALIGN_LEFT, font,
                       entry.data);
        at.x += width + KEY_GAP;
    }
    return at.y + KEY_LINE;
}

static void paint_cell(Paper *paper, const RuledCell *cell, Box box)
{
    if (cell->fill != INK_WHITE)
        paper_fill(paper, box, cell->fill);
    double padding = cell->align == ALIGN_CENTRE ? 1 : 3;
    Box words = {box.x + padding, box.y, box.width - 2 * padding, box.height};
    if (cell->note.length) {
        Font small = {.size = cell->font.size * 0.75, .ink = cell->font.ink};
        words.height = box.height * 0.6;
        paper_text(paper, (Box){words.x, box.y + box.height / 2, words.width, box.height / 2},
                   cell->align, small, cell->note.data);
    }
    paper_text(paper, words, cell->align, cell->font, cell->text.data);
    paper_line(paper, (Point){box.x, box.y}, (Point){box.x, box.y + box.height}, INK_BLACK,
               cell->heavy_left ? THICK : THIN);
}

static void paint_row(Paper *paper, const Ruled *table, int row, Box box)
{
    double total = 0;
    for (int i = 0; i < table->columns; i++)
        total += table->widths[i];
    double x = box.x;
    for (int i = 0; i < table->columns; i++) {
        RuledCell cell = {
            .font.size = 9, .align = ALIGN_CENTRE, .fill = INK_WHITE, .heavy_left = i == 0};
        table->cell(table->context, row, i, &cell);
        double width = box.width * table->widths[i] / total;
        paint_cell(paper, &cell, (Box){x, box.y, width, box.height});
        x += width;
        buf_free(&cell.text);
        buf_free(&cell.note);
    }
    paper_line(paper, (Point){x, box.y}, (Point){x, box.y + box.height}, INK_BLACK, THICK);
}

static void rule_across(Paper *paper, Box body, double y, double thickness)
{
    paper_line(paper, (Point){body.x, y}, (Point){body.x + body.width, y}, INK_BLACK, thickness);
}

static void paint_page(Paper *paper, const Ruled *table, int first, int count, double height)
{
    Box body = paper_page(paper, true, table->heading);
    double top = body.y + HEADER_HEIGHT;
    paint_row(paper, table, -1, (Box){body.x, body.y, body.width, HEADER_HEIGHT});
    for (int i = 0; i < count; i++)
        paint_row(paper, table, first + i, (Box){body.x, top + i * height, body.width, height});
    rule_across(paper, body, body.y, THICK);
    for (int i = 0; i <= count; i++)
        rule_across(paper, body, top + i * height, i == 0 || i == count ? THICK : THIN);
    body.y = top + count * height + KEY_SPACE;
    lay_key(paper, table->key, body, true);
}

void ruled_paint(Paper *paper, const Ruled *table)
{
    Box body = paper_body(true);
    double room = body.height - HEADER_HEIGHT - KEY_SPACE - lay_key(paper, table->key, body, false);
    int fit = MAX(1, (int)(room / table->lowest_row));
    int pages = MAX(1, (table->rows + fit - 1) / fit);
    /* The pages share the rows evenly, so that the last is never left with one or two. */
    int each = MAX(1, (table->rows + pages - 1) / pages);
    double height = CLAMP(room / each, table->lowest_row, table->highest_row);
    for (int page = 0; page < pages; page++)
        paint_page(paper, table, page * each, CLAMP(table->rows - page * each, 0, each), height);
}
