/* Running jobs side by side, and handing over their results in order.

   Jobs run in copies of this process, so one that crashes or is killed loses no other, and
   none waits for another's turn at BLAS. The copies end when this process does, however
   that happens. Each has an equal share of the free memory. One that outgrows it, is short of any
   resource or dies, is run again with no other beside it; so a job must be safe to repeat. */
#ifndef SOLVER_PLATFORM_PROGRAM_JOBS_H
#define SOLVER_PLATFORM_PROGRAM_JOBS_H

#include "mesh/util/map.h"
#include "mesh/util/text.h"

typedef struct {
    int count;
    int cores; /* to use in all; 0 for those available. With 1, jobs run in turn in this process */
    void *context;

    /* Does a job, with so many others at most beside it, and adds any bytes to its result, whose
       arena it may use. It gives NO_RESOURCES if it might do better alone. All else that it changes
       in memory may be lost, or seen by a later job. It leaves standard output alone; standard
       error comes out in order. */
    status (*work)(void *context, int job, int others, text *result);

    /* Takes the result of each job in turn, which lasts for the call; or else NULL, and why there
       is none. False stops the run. */
    bool (*take)(void *context, int job, const char *result, size_t size, const char *loss);

    /* May be NULL. Called several times a second while jobs run side by side, with the number that
       are done; and with NONE before anything is written to standard error. */
    void (*show)(int done, int count);
} jobs;

/* Call it while the process has no other thread at work. */
bool jobs_run(const jobs *jobs, report *report);

#endif
