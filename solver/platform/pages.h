/* Huge pages, without which page faults dominate the first pass over a large array. */
#ifndef SOLVER_PLATFORM_PAGES_H
#define SOLVER_PLATFORM_PAGES_H

#include <stddef.h>

/* Asks for them under memory that is still untouched. Arenas do so for their own blocks. */
void pages_prefer_huge(void *memory, size_t bytes);

#endif
