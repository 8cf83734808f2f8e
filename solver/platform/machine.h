/* What the machine can give this process. */
#ifndef SOLVER_PLATFORM_MACHINE_H
#define SOLVER_PLATFORM_MACHINE_H

/* The cores that the process may run on, or its control group's quota rounded up, if less. */
int machine_cores(void);

/* Bytes that the process's own limits still let it map. Infinite if it has none. */
double machine_address_space(void);

/* Bytes that can still be had: the least of free memory, the control group's and the address
   space, of which the last must also leave unused_mappings free. Infinite if unknown. */
double machine_free_memory(double unused_mappings);

/* cgroup.c: the tightest limits of the process's control group and those above it, in Linux's
   version 1 or 2. Each is infinite, or beyond any machine, where there is none. */

/* The limit less what the whole group holds and the kernel cannot reclaim. */
double cgroup_free_memory(void);

/* The quota of processor time, in cores; it need not be whole. */
double cgroup_cores(void);

/* figures.c: numbers from the kernel's text files. What is unknown is NaN, which fmin passes over.
 */

/* The number after label, at the start of a line of folder/name, and after skipped other numbers.
   A word such as "max" is no number. */
double kernel_figure(const char *folder, const char *name, const char *label, int skipped);

#endif
