/* Tall blocks of vectors, and the products of them that Lanczos's method needs. Threads share the
 * rows. */
#ifndef SOLVER_LINALG_BASIS_H
#define SOLVER_LINALG_BASIS_H

#include "mesh/util/arena.h"
#include "solver/linalg/lanes.h"

typedef struct {
    int size, threads, count;
    lanes **blocks;
} basis;

/* A small matrix has a row of lanes for each vector of the basis. */

/* C = V' x */
bool basis_dot(basis V, const lanes *x, lanes *C, report *report);

/* x -= V C */
bool basis_subtract(basis V, const lanes *C, lanes *x, report *report);

/* Makes block k of V what V C[k] was, for k up to count; the C lie one after another. */
bool basis_combine(basis V, const lanes *C, int count, report *report);

#endif
