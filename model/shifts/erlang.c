/*
 * Erlang C is reached through the recursion for 1/B, which neither overflows nor cancels. That
 * recursion forgets its start within a few standard deviations, so it need not begin at 0 agents.
 */
#include "model/shifts/erlang.h"

#include <math.h>

double erlang_load(const Service *service, double calls)
{
    return calls * service->handle_seconds / (service->period_minutes * 60);
}

static double inverse_blocking(double load, double agents)
{
    double inverse = 1;
    for (long n = lround(fmax(1, load - 12 * sqrt(load))); n <= lround(agents); n++)
        inverse = 1 + inverse * (double)n / load;
    return inverse;
}

static double level_from(const Service *service, double load, double agents, double inverse)
{
    double waiting = agents / (inverse * (agents - load) + load);
    return 1 - waiting * exp((load - agents) * service->within_seconds / service->handle_seconds);
}

double erlang_service_level(const Service *service, double calls, double agents)
{
    double load = erlang_load(service, calls);
    if (load <= 0 || agents > load + 20 * sqrt(load) + 50)
        return 1;
    return agents > load ? level_from(service, load, agents, inverse_blocking(load, agents)) : 0;
}

/* 21 / 0.7 comes out a hair above 30, and must not round up to 31. */
static double round_up(double quotient)
{
    return ceil(quotient * (1 - 1e-13));
}

double erlang_agents(const Service *service, double calls)
{
    double load = erlang_load(service, calls);
    if (load <= 0)
        return 0;
    double agents = floor(load) + 1;
    double inverse = inverse_blocking(load, agents);
    while (level_from(service, load, agents, inverse) < service->target) {
        agents++;
        inverse = 1 + inverse * agents / load;
    }
    return fmax(agents, round_up(load / service->max_occupancy));
}

double erlang_with_shrinkage(const Service *service, double agents)
{
    return round_up(agents / (1 - service->shrinkage));
}
