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

void fault_describe(const Fault *fault, Buf *out)
{
    LOCAL_BUF(place);
    if (fault->table && fault->table->key && fault->row == WHOLE)
        buf_add(&place, fault->table->key);
    else if (fault->table && fault->table->key)
        buf_printf(&place, _("%s row %d"), fault->table->key, fault->row + 1);
    if (fault->table && fault->column != WHOLE) {
        const Column *column = &fault->table->columns[fault->column];
        buf_separate(&place, ", ");
        if (column->group)
            buf_printf(&place, "%s.", column->group);
        buf_add(&place, column->key);
    }
    buf_separate(&place, ": ");
    buf_printf(out, "%s%s", buf_text(&place), fault->message);
}

void fault_describe_in_file(const Fault *fault, const char *file, Buf *out)
{
    if (fault->line || fault->table)
        buf_printf(out, "%s:%d: ", file, MAX(fault->line, 1));
    else
        buf_printf(out, "%s: ", file);
    fault_describe(fault, out);
}

void faults_free(Faults *faults)
{
    for (int i = 0; i < faults->count; i++)
        free(faults->at[i].message);
    free(faults->at);
    *faults = (Faults){0};
}
