/* The places of the schema's columns, and the kind's operations. For this folder only. */
#pragma once

#include "model/levelling/levelling.h"

enum {
    SETTING_SURPLUS_COST = PLAN_SETTING_COUNT,
    SETTING_RISE_COST,
    SETTING_FALL_COST,
    SETTING_INITIAL,
    SETTING_MAX_LEVEL,
};

enum {
    DEMAND_PERIOD,
    DEMAND_NEED,
};

enum {
    STORED_LEVELS = 1 /* the table */
};

enum {
    STORED_PERIOD,
    STORED_NEED,
    STORED_LEVEL,
};

bool levelling_check_cost(const char *text, Buf *why);

/* What the formula gives for n people: nothing for none. */
double levelling_cost(const Formula *formula, int n);

void *levelling_compile(const Book *book, Faults *faults);
void *levelling_read(const void *data, const Book *stored, Faults *faults);
void levelling_judge(const void *data, void *answer, Result *result);
void levelling_write(const void *data, const void *answer, Book *stored);
void levelling_summarise(const Result *result, Buf *out);
void levelling_remark(const Result *result, int table, int row, Buf *out);
bool levelling_linear(const void *data, Linear *linear, Buf *why);

void levelling_outcome_level(const Result *result, int row, Buf *out);
void levelling_outcome_spare(const Result *result, int row, Buf *out);
void levelling_outcome_cost(const Result *result, int row, Buf *out);
