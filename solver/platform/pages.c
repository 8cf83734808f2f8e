/* Huge pages for the large blocks of arenas, without which page faults dominate the first pass over
   an array. malloc can give none at a block's start, which it has touched before any advice can be
   given; and it is the host's. A sanitizer sees only what comes from malloc. */
#include "mesh/util/arena.h"

#if !defined(AIRY_PORTABLE) && !defined(AIRY_SANITIZED)

#include <sys/mman.h>

#define HUGE_PAGE ((size_t)2 << 20)
#define SMALL_PAGE ((size_t)64 << 10) /* a multiple of any system's */

/* A last huge page is taken if the block half fills it. */
static size_t mapped_size(size_t bytes) {
    size_t page = bytes % HUGE_PAGE >= HUGE_PAGE / 2 ? HUGE_PAGE : SMALL_PAGE;
    return (bytes + page - 1) / page * page;
}

/* What cannot be unmapped or advised is merely wasted. */
static void *map_aligned(size_t size) {
    char *wide =
        mmap(NULL, size + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (wide == MAP_FAILED) return NULL;
    size_t lead = (HUGE_PAGE - (uintptr_t)wide % HUGE_PAGE) % HUGE_PAGE;
    if (lead) (void)munmap(wide, lead);
    (void)munmap(wide + lead + size, HUGE_PAGE - lead);
    (void)madvise(wide + lead, size, MADV_HUGEPAGE);
    return wide + lead;
}

static void *resize(void *memory, size_t from, size_t to) {
    if (!memory) return map_aligned(mapped_size(to));
    if (to == 0) {
        (void)munmap(memory, mapped_size(from));
        return NULL;
    }
    void *moved = mremap(memory, mapped_size(from), mapped_size(to), MREMAP_MAYMOVE);
    return moved == MAP_FAILED ? NULL : moved;
}

__attribute__((constructor)) static void serve_arenas(void) {
    arena_resize_large = resize;
}

#endif
