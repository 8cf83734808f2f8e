/* What the machine can give this process. */
#ifndef SOLVER_PLATFORM_MACHINE_H
#define SOLVER_PLATFORM_MACHINE_H

/* The cores that the process may run on. */
int machine_cores(void);

/* Bytes that can still be had: the least of free memory, the container's limit and the process's
   limits, of which the last must also leave unused_mappings free. Infinite if unknown. */
double machine_free_memory(double unused_mappings);

#endif
