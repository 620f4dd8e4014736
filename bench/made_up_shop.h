/* Made-up job shops for measuring speed. */
#pragma once

#include <stdint.h>

#include "model/base/buf.h"

/* Adds the YAML of jobs that each visit every machine once, in a random order, for 1 to 99. */
void made_up_shop(int jobs, int machines, uint64_t seed, Buf *out);
