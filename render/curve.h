/* A cost against one decision, with the chosen point marked. */
#pragma once

#include "render/view.h"

typedef struct Curve {
    const char *title;
    double from;
    double to;
    double chosen;
    double chosen_cost;

    /* NAN where there is none. It may clear `allowed`, for a point outside the plan's limits. */
    double (*cost)(const void *context, double x, bool *allowed);
    void (*label)(double x, Buf *out);
    const void *context;
} Curve;

void curve_draw(Canvas canvas, const Curve *curve);
