/* A fixed sequence that stands in for chance, so that every run gives the same digits. */
#ifndef SOLVER_BASE_RANDOM_H
#define SOLVER_BASE_RANDOM_H

#include <stdint.h>

/* Evenly spread between -1/2 and 1/2. */
static inline double random_next(uint64_t *seed) {
    *seed = *seed * 6364136223846793005u + 1442695040888963407u;
    return (double)(*seed >> 11) / 0x1p53 - 0.5;
}

#endif
