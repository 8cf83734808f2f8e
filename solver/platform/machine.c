#include "solver/platform/machine.h"

#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

int machine_cores(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

/* The number after label in one of the kernel's files, or NaN, which fmin passes over. */
static double kernel_figure(const char *path, const char *label) {
    FILE *file = fopen(path, "re");
    if (!file) return NAN;
    double figure = NAN;
    char line[256], *end;
    while (isnan(figure) && fgets(line, sizeof line, file)) {
        if (strncmp(line, label, strlen(label)) != 0) continue;
        figure = strtod(line + strlen(label), &end);
        if (end == line + strlen(label)) figure = NAN;
    }
    return fclose(file) == 0 ? figure : NAN;
}

static double own_bytes(const char *label) {
    return 1024 * kernel_figure("/proc/self/status", label);
}

static double process_limit(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) || limit.rlim_cur == RLIM_INFINITY ? INFINITY
                                                                          : (double)limit.rlim_cur;
}

double machine_free_memory(double unused_mappings) {
    double bytes = 1024 * (kernel_figure("/proc/meminfo", "MemAvailable:") +
                           kernel_figure("/proc/meminfo", "SwapFree:"));
    double container = fmin(kernel_figure("/sys/fs/cgroup/memory.max", ""),
                            kernel_figure("/sys/fs/cgroup/memory/memory.limit_in_bytes", ""));
    bytes = fmin(bytes, container - own_bytes("VmRSS:"));
    bytes = fmin(bytes, process_limit(RLIMIT_AS) - own_bytes("VmSize:") - unused_mappings);
    bytes = fmin(bytes, process_limit(RLIMIT_DATA) - own_bytes("VmData:") - unused_mappings);
    return fmax(0, fmin(bytes, INFINITY));
}
