/* The process-wide state of the numerical libraries, borrowed and put back. */
#ifndef SOLVER_PLATFORM_LIBRARIES_H
#define SOLVER_PLATFORM_LIBRARIES_H

#include "mesh/util/arena.h"

/* OpenBLAS maps so many bytes for each thread that calls it, and retries for ever if it cannot. */
#define BLAS_MAPPING 140e6

/* Until the arena closes, which it must in the same thread, BLAS and LAPACK may be called, and
   start no threads: results then do not depend on their settings. */
bool libraries_borrow_blas(arena *arena);

/* Whether tasks that call BLAS may run side by side. */
bool libraries_blas_is_reentrant(void);

/* The first call in each thread that a borrower starts. */
void libraries_enter_thread(void);

/* Sets how many OpenMP regions may be active in the calling thread, and returns the old number.
   CHOLMOD asks for four threads in loops too short to pay for them; 0 makes those serial. No region
   then pins the thread to a core. */
int libraries_limit_openmp(int levels);

#endif
