/* What a timetable's priority rules may read: of a class that waits, and of a position for it. */
#pragma once

#include "model/priority.h"

enum {
    CLASS_M,
    CLASS_GROUPS,
    CLASS_LENGTH,
    CLASS_SIZE,
    CLASS_IS_LECTURE,
    CLASS_VARIABLE_COUNT
};
enum {
    POSITION_ROOMS,
    POSITION_GROUP_GAPS,
    POSITION_TEACHER_GAPS,
    POSITION_DAY,
    POSITION_HOUR,
    POSITION_VARIABLE_COUNT
};

extern const Priorities class_priorities;
extern const Priorities position_priorities;
