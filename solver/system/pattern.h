/* The lower triangle of a symmetric matrix in compressed columns, with rows ascending. */
#ifndef SOLVER_SYSTEM_PATTERN_H
#define SOLVER_SYSTEM_PATTERN_H

#include <stdint.h>

typedef struct {
    int size;
    int64_t *start, *row;
} pattern;

#endif
