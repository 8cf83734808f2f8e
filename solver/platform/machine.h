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

#endif
