/* Made-up shifts plans for measuring speed. */
#pragma once

#include <stdint.h>

#include "model/base/buf.h"

typedef struct MadeUpWeek {
    int night; /* the need in the small hours */
    int peak;  /* the need on a weekday morning */
    bool cyclic;
    uint64_t seed;
} MadeUpWeek;

/* Adds the YAML of a week by quarter hours: 672 periods, and four shift types with breaks. */
void made_up_week(MadeUpWeek week, Buf *out);
