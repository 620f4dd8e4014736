/* Each adds a plan with so many services, stages, periods or vessels. */
#pragma once

#include <stdint.h>

#include "model/base/buf.h"

/* Each service takes from `suppliers` of the others. */
void made_up_balance(int count, int suppliers, uint64_t seed, Buf *out);

/* The first `falling` services have economies of scale. */
void made_up_programme(int count, int suppliers, int falling, uint64_t seed, Buf *out);

void made_up_investment(int count, uint64_t seed, Buf *out);
void made_up_capacity(int count, uint64_t seed, Buf *out);

/* `limit` is a line of settings, or "". */
void made_up_device(int count, const char *limit, uint64_t seed, Buf *out);

/* The vessels hold from `least` to 1,000. */
void made_up_tank(int count, int least, long capacity, uint64_t seed, Buf *out);
