/* The process-wide state of the numerical libraries, borrowed and put back. The only mutable
   statics in the library are here, because that state is not ours to partition. */
#ifndef SOLVER_PLATFORM_LIBRARIES_H
#define SOLVER_PLATFORM_LIBRARIES_H

#include "mesh/util/arena.h"

/* OpenBLAS maps so many bytes for each thread that calls it, and retries for ever if it cannot. */
#define BLAS_MAPPING 140e6

/* Keeps OpenBLAS to one thread until the arena closes: our own threads each call it, and results
   then do not depend on its settings. Concurrent solves share one loan. */
bool libraries_borrow_blas(arena *arena);

/* Takes ARPACK, which keeps state between calls, until the arena closes. */
bool libraries_borrow_arpack(arena *arena);

/* Sets how many OpenMP regions may be active in the calling thread, and returns the old number.
   CHOLMOD asks for four threads in loops too short to pay for them; 0 makes those serial. */
int libraries_limit_openmp(int levels);

#endif
