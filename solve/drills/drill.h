/* Fresh small plans to practise a method on. */
#pragma once

#include "solve/method.h"

enum {
    USUAL_DRILL_SIZE = 2,
    LARGEST_DRILL_SIZE = 9,
};

/*
 * Adds a plan, as YAML, whose lesson by this method has questions and an answer that holds. The
 * same seed and size give the same plan. The method must teach.
 */
void drill_make(const Method *method, uint64_t seed, int size, Buf *out);
