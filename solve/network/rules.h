/* The methods that build a network's schedule directly: the critical path, and priority rules. */
#pragma once

#include "solve/method.h"

extern const Method network_cpm_method;
extern const Method network_priority_method;
extern const Method network_random_method;
extern const Method network_mixed_method;
extern const Method network_learning_method;
extern const Method network_lookahead_method;
