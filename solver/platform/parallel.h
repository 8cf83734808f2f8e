/* Running independent tasks side by side. */
#ifndef SOLVER_PLATFORM_PARALLEL_H
#define SOLVER_PLATFORM_PARALLEL_H

#include "mesh/util/arena.h"

enum { MAX_THREADS = 32 };

/* A task has an arena and a report of its own; what it allocates passes to the caller's arena. */
typedef bool parallel_task(arena *arena, int task, void *context);

/* Runs tasks 0 to count - 1 (at most MAX_THREADS): each in its own thread if side_by_side and the
   system allows, else in turn. Reports the failure of the lowest task that failed. Tasks that call
   BLAS may run side by side only if libraries_blas_is_reentrant. */
bool parallel_run(arena *arena, int count, bool side_by_side, parallel_task *task, void *context);

/* That of the task which the calling thread runs beside others; else 0. */
int parallel_task_number(void);

/* A clock for the calling thread: its processor time, with each set of tasks that it ran side by
   side counted as the longest of them. It is what a machine with cores to spare would take. */
double parallel_path_seconds(void);

/* The first of total items that falls to a task, when count tasks share them evenly. */
static inline int parallel_first(int total, int task, int count) {
    return (int)((int64_t)total * task / count);
}

#endif
