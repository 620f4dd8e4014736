#pragma once

#include "solve/method.h"

extern const Method balance_auto;
extern const Method programme_auto;
extern const Method investment_auto;
extern const Method capacity_auto;
extern const Method reliability_auto;
extern const Method fill_auto;
extern const Method fill_greedy;
extern const Method fill_monte_carlo;
