/* Wall-clock time, by phase of a run. */
#ifndef SOLVER_PLATFORM_CLOCK_H
#define SOLVER_PLATFORM_CLOCK_H

#include "mesh/util/report.h"

#include <stdatomic.h>

typedef enum {
    PHASE_READ,
    PHASE_ORDER,
    PHASE_ASSEMBLE,
    PHASE_FACTOR,
    PHASE_RECOVER,
    PHASE_WRITE,
    PHASES
} phase;

extern const char *const phase_names[PHASES];

/* Start it zeroed. */
typedef struct {
    double seconds[PHASES], since;
    double critical_path, path_since; /* of all phases, by parallel_path_seconds */
    phase current;
    bool running;
    const atomic_bool *cancelled; /* or NULL */
} stopwatch;

/* Ends the current phase, starts another, and tells the listener. If the run has been cancelled,
   the report fails. */
void stopwatch_enter(stopwatch *watch, phase phase, report *report);
void stopwatch_stop(stopwatch *watch);

#endif
