/* A result on paper: its views, and then its problems. */
#pragma once

#include "render/paper/paper.h"
#include "render/view.h"

/* One view, or every view for NULL. There is always at least one page. */
void report_paint(const Painter *painter, const Result *result, const View *only);
