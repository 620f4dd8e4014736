#include "model/fault.h"

enum {
    KEPT_FAULTS = 1000
};

bool faults_full(const Faults *faults)
{
    return faults->count >= KEPT_FAULTS;
}

PRINTF(3, 0) static void add(Faults *faults, Fault fault, const char *format, va_list arguments)
{
    if (faults_full(faults))
        return;
    fault.message = string_vprintf(format, arguments);
    RESERVE(faults->at, faults->capacity, faults->count + 1);
    faults->at[faults->count++] = fault;
}

static int line_of(const Table *table, int row, int column)
{
    if (row == WHOLE)
        return table->line;
    if (column != WHOLE && table_cell(table, row, column)->line)
        return table_cell(table, row, column)->line;
    return table->rows[row]->line;
}

bool fault_at(Faults *faults, const Table *table, int row, int column, const char *format, ...)
{
    Fault fault = {
        .table = table->schema, .row = row, .column = column, .line = line_of(table, row, column)};
    va_list arguments;
    va_start(arguments, format);
    add(faults, fault, format, arguments);
    va_end(arguments);
    return false;
}

bool fault_on_line(Faults *faults, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add(faults, (Fault){.row = WHOLE, .column = WHOLE, .line = line}, format, arguments);
    va_end(arguments);
    return false;
}

const Fault *faults_find(const Faults *faults, const TableSchema *table, int row, int column)
{
    const Fault *of_row = NULL;
    for (int i = 0; i < faults->count; i++) {
        const Fault *fault = &faults->at[i];
        if (fault->table != table || fault->row != row)
            continue;
        if (fault->column == column)
            return fault;
        if (fault->column == WHOLE && !of_row)
            of_row = fault;
    }
    return of_row;
}

/* A file's reader looks for its keys; the screen's, for the names on its tabs and columns. */
static void describe(const Fault *fault, bool on_screen, Buf *out)
{
    LOCAL_BUF(place);
    const TableSchema *table = fault->table;
    const char *name = table && table->key && on_screen && table->title ? _(table->title)
                       : table                                          ? table->key
                                                                        : NULL;
    if (name && fault->row == WHOLE)
        buf_add(&place, name);
    else if (name)
        buf_printf(&place, _("%s row %d"), name, fault->row + 1);
    if (table && fault->column != WHOLE) {
        const Column *column = &table->columns[fault->column];
        buf_separate(&place, ", ");
        if (on_screen)
            column_label(column, &place);
        else
            buf_printf(&place, "%s%s%s", column->group ? column->group : "",
                       column->group ? "." : "", column->key);
    }
    buf_separate(&place, ": ");
    buf_printf(out, "%s%s", buf_text(&place), fault->message);
}

void fault_describe(const Fault *fault, Buf *out)
{
    describe(fault, true, out);
}

void fault_describe_in_file(const Fault *fault, const char *file, Buf *out)
{
    if (fault->line || fault->table)
        buf_printf(out, "%s:%d: ", file, MAX(fault->line, 1));
    else
        buf_printf(out, "%s: ", file);
    describe(fault, false, out);
}

void faults_free(Faults *faults)
{
    for (int i = 0; i < faults->count; i++)
        free(faults->at[i].message);
    free(faults->at);
    *faults = (Faults){0};
}
