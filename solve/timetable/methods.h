#pragma once

#include "solve/method.h"

extern const Method timetable_auto;
extern const Method timetable_priority_method;
extern const Method timetable_random_method;
extern const Method timetable_mixed_method;
