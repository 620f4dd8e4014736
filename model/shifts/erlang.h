/* How many people a stream of calls needs, by the Erlang C formula. */
#pragma once

typedef struct Service {
    double period_minutes;
    double handle_seconds;
    double target; /* the share of calls to be answered in time */
    double within_seconds;
    double shrinkage;     /* the share of paid time spent away from the phones */
    double max_occupancy; /* 1 for no limit */
} Service;

/* The offered traffic in erlangs: how many people would be busy if no call ever waited. */
double erlang_load(const Service *service, double calls);

/* The share of calls answered in time by this many people on the phones. */
double erlang_service_level(const Service *service, double calls, double agents);

/* The fewest people on the phones who meet the target and the limit on occupancy. */
double erlang_agents(const Service *service, double calls);

/* The people to plan so that `agents` are left after shrinkage. */
double erlang_with_shrinkage(const Service *service, double agents);
