#include "solver/platform/pages.h"

#include "mesh/util/arena.h"

#include <sys/mman.h>
#include <unistd.h>

void pages_prefer_huge(void *memory, size_t bytes) {
#ifdef AIRY_PORTABLE
    (void)memory;
    (void)bytes;
#else
    if (bytes < (size_t)4 << 20) return;
    /* Advising whole pages around the array keeps its mapping in one piece for realloc. */
    size_t lead = (uintptr_t)memory % (size_t)sysconf(_SC_PAGESIZE);
    (void)madvise((char *)memory - lead, bytes + lead, MADV_HUGEPAGE); /* only a hint */
#endif
}

__attribute__((constructor)) static void advise_arenas(void) {
    arena_prepare_block = pages_prefer_huge;
}
