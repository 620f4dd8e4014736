#include "model/formats/foreign.h"

#include <string.h>

#include "model/base/text.h"
#include "model/limits.h"

// clang-format off
const ForeignFormat *const foreign_formats[] = {
    &nrp_format,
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
