/* The tightest limits of the process's control group and those above it, in Linux's version 1 or 2.
   Each is infinite, or beyond any machine, where there is none. */
#ifndef SOLVER_PLATFORM_CGROUP_H
#define SOLVER_PLATFORM_CGROUP_H

/* The limit less what the whole group holds and the kernel cannot reclaim. */
double cgroup_free_memory(void);

/* The quota of processor time, in cores; it need not be whole. */
double cgroup_cores(void);

#endif
