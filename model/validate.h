/* The checks that follow from a schema alone. Blank rows are passed over. */
#pragma once

#include "model/plan.h"

/* Bad values, missing ones and repeated names. Returns whether there were none. */
bool validate_cells(const Book *book, Faults *faults);

/* Names in `book`, the plan's own or its stored result, that the plan does not define. */
bool validate_references(const Plan *plan, const Book *book, Faults *faults);
