#include "solver/platform/clock.h"
#include "solver/platform/parallel.h"

#include <time.h>

const char *const phase_names[PHASES] = {"read", "order", "assemble", "factor", "recover", "write"};

void stopwatch_stop(stopwatch *watch) {
    struct timespec time;
    double now = clock_gettime(CLOCK_MONOTONIC, &time)
                     ? watch->since
                     : (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
    double path = parallel_path_seconds();
    if (watch->running) {
        watch->seconds[watch->current] += now - watch->since;
        watch->critical_path += path - watch->path_since;
    }
    watch->path_since = path;
    watch->since = now;
    watch->running = false;
}

void stopwatch_enter(stopwatch *watch, phase phase, report *report) {
    stopwatch_stop(watch);
    watch->current = phase;
    watch->running = true;
    report_notice(report, NOTICE_PHASE, "%s", phase_names[phase]);
    if (watch->cancelled && atomic_load(watch->cancelled))
        report_error(report, CANCELLED, NULL, "the solve was cancelled");
}
