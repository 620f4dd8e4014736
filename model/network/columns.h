/* The columns of a network plan, for the code that reads and changes its tables. */
#pragma once

#include "model/network/network.h"

enum {
    NETWORK_OBJECTIVE = PLAN_SETTING_COUNT,
    NETWORK_DEADLINE,
    NETWORK_LOAD_COST,
    NETWORK_RULE
};
enum {
    ACTIVITY_NAME,
    ACTIVITY_TIME,
    ACTIVITY_AFTER,
    ACTIVITY_USES,
    ACTIVITY_FROM,
    ACTIVITY_TO,
    ACTIVITY_PRODUCT,
    ACTIVITY_WORK,
    ACTIVITY_RESOURCE,
    ACTIVITY_MIN_UNITS,
    ACTIVITY_MAX_UNITS,
};
enum {
    RESOURCE_NAME,
    RESOURCE_CAPACITY,
    RESOURCE_PRICE
};
enum {
    LINK_FROM,
    LINK_TO,
    LINK_TYPE,
    LINK_LAG
};
enum {
    PRODUCT_NAME,
    PRODUCT_RELEASE,
    PRODUCT_DUE,
    PRODUCT_WEIGHT
};

enum {
    NETWORK_SCHEDULE = SETTINGS + 1
};
enum {
    TIMED_ACTIVITY,
    TIMED_START,
    TIMED_END,
    TIMED_UNITS,
    TIMED_TOTAL_FLOAT,
    TIMED_FREE_FLOAT,
    TIMED_INDEPENDENT_FLOAT
};

extern const char *const load_variables[];

/* The kind's operations. */
void *network_compile(const Book *plan, Faults *faults);
bool network_rule_out(const void *data, Buf *why);
void *network_read(const void *data, const Book *stored, Faults *faults);
void network_judge(const void *data, void *judged, Result *result);
void network_write(const void *data, const void *written, Book *stored);
void network_summarise(const Result *result, Buf *out);
void network_remark(const Result *result, int table, int row, Buf *out);
void network_outcome_start(const Result *result, int row, Buf *out);
void network_outcome_float(const Result *result, int row, Buf *out);
void network_outcome_peak(const Result *result, int row, Buf *out);
void network_outcome_finish(const Result *result, int row, Buf *out);

/* The part of network_compile() that gathers the arcs and orders the activities. */
bool network_compile_arcs(Network *network, const Book *plan, Faults *faults);
