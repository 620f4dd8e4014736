/* Random numbers from a seed (SplitMix64): the same on every machine. */
#pragma once

#include <stdint.h>

typedef struct Random {
    uint64_t state;
} Random;

static inline uint64_t random_next(Random *random)
{
    uint64_t bits = random->state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94D049BB133111EB);
    return bits ^ (bits >> 31);
}

/* Each stream of a seed, one for a thread say, gives numbers of its own. */
static inline Random random_new(uint64_t seed, int stream)
{
    Random mixer = {seed * UINT64_C(1000003) + (uint64_t)stream};
    return (Random){random_next(&mixer)};
}

/* From 0 to count - 1. */
static inline int random_below(Random *random, int count)
{
    return (int)(((random_next(random) >> 32) * (uint64_t)count) >> 32);
}

/* From low to high, both included. */
static inline int random_between(Random *random, int low, int high)
{
    return low + random_below(random, high - low + 1);
}

/* From 0 up to, but not including, 1. */
static inline double random_unit(Random *random)
{
    return (double)(random_next(random) >> 11) * 0x1p-53;
}

static inline void random_shuffle(Random *random, int *items, int count)
{
    for (int i = count - 1; i > 0; i--) {
        int other = random_below(random, i + 1);
        int item = items[i];
        items[i] = items[other];
        items[other] = item;
    }
}
