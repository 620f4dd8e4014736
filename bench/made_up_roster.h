/* Made-up rosters for measuring speed. */
#pragma once

#include <stdint.h>

#include "model/base/buf.h"

/*
 * Adds the YAML of a telephone exchange in March 2027 under the Polish law, with skills, part time,
 * absences and wishes. Demand takes about 96% of the hours that the staff may work.
 */
void made_up_exchange(int people, uint64_t seed, Buf *out);
