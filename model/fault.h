/* What is wrong with the input, and where: a line for the command line, a cell for the screen. */
#pragma once

#include "model/table.h"

/* For a fault of a whole table or a whole row. */
enum {
    WHOLE = -1
};

typedef struct Fault {
    const TableSchema *table; /* NULL if the file itself is at fault */
    int row;
    int column;
    int line;
    char *message;
} Fault;

/* Start it as {0}. Only the first thousand faults are kept. */
typedef struct Faults {
    Fault *at;
    int count;
    int capacity;
} Faults;

/* These return false, for `return fault_at(...)`. */
PRINTF(5, 6)
bool fault_at(Faults *faults, const Table *table, int row, int column, const char *format, ...);
PRINTF(3, 4) bool fault_on_line(Faults *faults, int line, const char *format, ...);

/* The fault of this cell, else of its row, else NULL. */
const Fault *faults_find(const Faults *faults, const TableSchema *table, int row, int column);

/* Adds "Demand row 3, need: cause", by the names on the screen. */
void fault_describe(const Fault *fault, Buf *out);

/* Adds "file:line: demand row 3, need: cause". */
void fault_describe_in_file(const Fault *fault, const char *file, Buf *out);

bool faults_full(const Faults *faults);
void faults_free(Faults *faults);
