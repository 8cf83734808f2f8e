/* A copy of this process that does the jobs it is given, one by one, and sends back their results.
 */
#ifndef SOLVER_PLATFORM_PROGRAM_WORKER_H
#define SOLVER_PLATFORM_PROGRAM_WORKER_H

#include "solver/platform/program/jobs.h"

#include <sys/types.h>

/* A pipe that nothing is written to. Workers end when it closes, as it does if we are killed. */
typedef struct {
    int reading, writing;
} lifeline;

bool lifeline_open(lifeline *line);
void lifeline_close(const lifeline *line);

typedef struct {
    const jobs *jobs;
    int others;    /* that may run beside it; with any, its standard error is sent back too */
    double memory; /* bytes, beyond which the worker gives up; may be infinite */
} worker_task;

/* Start it zeroed. */
typedef struct {
    pid_t process; /* 0 if there is none */
    int socket;    /* to poll */
} worker;

/* Start it as {.received.arena = arena}. */
typedef struct {
    text received;

    /* Once it is over: */
    const char *said;   /* on standard error, if that was held */
    const char *result; /* NULL unless it arrived whole, and then: */
    size_t size;
    status status;
    int signal; /* that killed the worker, or 0 */
} reply;

/* False if the system refuses a process or a socket. */
bool worker_start(worker *worker, const lifeline *line, worker_task task);

/* Gives an idle worker a job. If it has died, worker_receive finds that. */
void worker_give(const worker *worker, int job);

/* Takes what has been sent, waiting if that is nothing. False once the reply is whole, or the
   worker has ended. */
bool worker_receive(worker *worker, reply *reply);

/* Ends a worker, if there is one, that is idle or whose lifeline is closed. */
void worker_stop(worker *worker);

#endif
