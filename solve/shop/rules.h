/* The shop's methods that follow rules: the forms of the priority method, and Johnson's. */
#pragma once

#include "solve/method.h"

extern const Method shop_priority_method;
extern const Method shop_serial_method;
extern const Method shop_random_method;
extern const Method shop_mixed_method;
extern const Method shop_learning_method;
extern const Method shop_lookahead_method;
extern const Method shop_johnson_method;
