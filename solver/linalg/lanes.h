/* Four vectors, interleaved. A pass over a large matrix waits for memory, and so serves four for
   the price of one. */
#ifndef SOLVER_LINALG_LANES_H
#define SOLVER_LINALG_LANES_H

#include <stdint.h>

enum { LANES = 4 };

typedef double lanes __attribute__((vector_size(LANES * sizeof(double)), aligned(sizeof(double))));

/* From so many vectors, one after another; the lanes left over are zero. And back. */
void lanes_gather(int size, int count, const double *vectors, lanes *x);
void lanes_scatter(int size, int count, const lanes *x, double *vectors);

#endif
