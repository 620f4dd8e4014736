#include "model/formats/foreign.h"

#include <ctype.h>
#include <string.h>

#include "model/base/text.h"
#include "model/limits.h"

// clang-format off
const ForeignFormat *const foreign_formats[] = {
    &nrp_format,
    &ctt_format,
    &psplib_format,
    &patterson_format,
    &jobshop_format,
    &flexible_format,
    &flowshop_format,
    NULL,
};
// clang-format on

const ForeignFormat *foreign_find(const char *name, const char *text)
{
    if (!name && (strstr(text, "grafik:") || strstr(text, "\"grafik\"")))
        return NULL;
    for (const ForeignFormat *const *format = foreign_formats; *format; format++)
        if (name ? text_equal((*format)->name, name) : (*format)->recognises(text))
            return *format;
    return NULL;
}

bool foreign_read(const ForeignFormat *format, Plan *plan, const char *text, Faults *faults)
{
    Scanner scanner = {.at = text, .line = 1, .faults = faults};
    *plan = plan_new(format->kind);
    plan->foreign = true;
    bool done = format->read(&scanner, &plan->book);
    buf_free(&scanner.word);
    for (int i = 0; done && i < plan->book.schema->table_count; i++) {
        const Table *table = plan->book.tables[i];
        if (table->count > LIMIT_ROWS)
            done = fault_on_line(faults, table->rows[LIMIT_ROWS]->line,
                                 _("past the limit of 200,000 rows in a table"));
    }
    return done;
}

int foreign_first_numbers(const char *text, int skipped)
{
    Scanner scanner = {.at = text, .comment = '#'};
    skipped += scanner_skip(&scanner) && isalpha((unsigned char)*scanner.at);
    for (; scanner_skip(&scanner) && skipped > 0; skipped--)
        scanner_next_line(&scanner);
    int count = 0;
    for (size_t length; scanner_line_goes_on(&scanner); scanner.at += length, count++)
        if (!(length = strspn(scanner.at, "0123456789.")))
            return 0;
    return count;
}
