/* Results and lessons as text, for the commands `show` and `steps`. */
#pragma once

#include "render/output.h"
#include "render/view.h"

/* Adds the title, the headline, the problems and one view, or every view for NULL. */
void print_result(const Result *result, const View *only, int width, Look look, Buf *out);

/* Adds one step: its number and title, its words and its picture. */
void print_step(const Model *model, const Step *step, long number, int width, Look look, Buf *out);
