#include "solver/platform/machine.h"

#include <math.h>
#include <sched.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

/* Less than 1 if unknown. */
static long allowed_cores(void) {
#ifndef AIRY_PORTABLE
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
#ifdef _SC_NPROCESSORS_ONLN
    return sysconf(_SC_NPROCESSORS_ONLN);
#else
    return 1;
#endif
}

int machine_cores(void) {
    return (int)fmax(1, fmin((double)allowed_cores(), ceil(cgroup_cores())));
}

/* A size from Linux's /proc, or NaN. */
static double proc_bytes(const char *name, const char *label) {
#ifdef AIRY_PORTABLE
    (void)name;
    (void)label;
    return NAN;
#else
    return 1024 * kernel_figure("/proc", name, label, 0);
#endif
}

static double physical_memory(void) {
    double bytes = proc_bytes("meminfo", "MemAvailable:") + proc_bytes("meminfo", "SwapFree:");
#ifdef _SC_PHYS_PAGES
    long pages = isnan(bytes) ? sysconf(_SC_PHYS_PAGES) : 0;
    if (pages > 0) bytes = (double)pages * (double)sysconf(_SC_PAGESIZE);
#endif
    return bytes;
}

/* By bisection, to a megabyte. The blocks are never touched, so they cost no real memory. */
static double largest_allocation(double refused) {
    double granted = 0;
    while (refused - granted > 1e6) {
        double size = (granted + refused) / 2;
        void *volatile block = malloc((size_t)size); /* volatile, or the call is optimised away */
        if (block)
            granted = size;
        else
            refused = size;
        free(block);
    }
    return granted;
}

static double room_under(int resource, const char *usage_label) {
    const double beyond_any_machine = 1e15;
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return INFINITY;
    double bytes = fmin((double)limit.rlim_cur, beyond_any_machine);
    double used = proc_bytes("self/status", usage_label);
    return isnan(used) ? largest_allocation(bytes) : bytes - used;
}

double machine_address_space(void) {
    return fmin(room_under(RLIMIT_AS, "VmSize:"), room_under(RLIMIT_DATA, "VmData:"));
}

double machine_free_memory(double unused_mappings) {
    double real = fmin(physical_memory(), cgroup_free_memory());
    return fmax(0, fmin(real, machine_address_space() - unused_mappings));
}
