#pragma once

#include <stdint.h>

#include "model/base/buf.h"

/* At a scale of 1 it has the size of the thesis's case: 91 groups, 48 rooms and 412 classes. */
void made_up_faculty(int scale, uint64_t seed, Buf *out);
