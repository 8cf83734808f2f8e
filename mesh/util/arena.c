#include "mesh/util/arena.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

/* The header in front of each allocation. */
typedef struct block {
    alignas(max_align_t) struct block *older;
    struct block *newer;
    size_t capacity;
    void (*release)(void *); /* if set, the allocation holds a pointer to pass to it */
} block;

void *(*arena_resize_large)(void *memory, size_t from, size_t to);

static bool is_large(size_t capacity) {
    return arena_resize_large && capacity >= (size_t)1 << 20;
}

static block *take(size_t capacity, bool zeroed) {
    size_t bytes = sizeof(block) + capacity;
    if (is_large(capacity)) return arena_resize_large(NULL, 0, bytes);
    return zeroed ? calloc(1, bytes) : malloc(bytes);
}

static block *enlarge(block *header, size_t capacity) {
    size_t bytes = sizeof *header + capacity;
    size_t before = sizeof *header + header->capacity;
    if (!is_large(capacity)) return realloc(header, bytes);
    if (is_large(header->capacity)) return arena_resize_large(header, before, bytes);
    block *large = take(capacity, false);
    if (!large) return NULL;
    memcpy(large, header, before);
    free(header);
    return large;
}

static bool too_large(int64_t count, size_t size) {
    return count < 0 || (uint64_t)count > PTRDIFF_MAX / 4 / size;
}

static void *exhausted(arena *arena, int64_t count, size_t size) {
    report_error(arena->report, NO_RESOURCES, NULL,
                 "out of memory (%.3g MB more was needed); use a coarser mesh or a larger machine",
                 (double)count * (double)size / 1e6);
    return NULL;
}

/* Points its neighbours at a block that is new or has moved, and gives the memory after it. */
static void *link_block(arena *arena, block *header, size_t capacity) {
    header->capacity = capacity;
    if (header->older) header->older->newer = header;
    if (header->newer)
        header->newer->older = header;
    else
        arena->newest = header;
    return header + 1;
}

static void *allocate(arena *arena, int64_t count, size_t size, bool zeroed) {
    block *header = too_large(count, size) ? NULL : take((size_t)count * size, zeroed);
    if (!header) return exhausted(arena, count, size);
    *header = (block){.older = arena->newest};
    return link_block(arena, header, (size_t)count * size);
}

void *arena_allocate(arena *arena, int64_t count, size_t size) {
    return allocate(arena, count, size, true);
}

void *arena_allocate_unset(arena *arena, int64_t count, size_t size) {
    return allocate(arena, count, size, false);
}

static void *grow(arena *arena, void *memory, int64_t count, size_t size) {
    if (!memory) return arena_allocate(arena, count, size);
    if (too_large(count, size)) return exhausted(arena, count, size);
    block *header = (block *)memory - 1;
    size_t bytes = (size_t)count * size;
    if (bytes <= header->capacity) return memory;
    if (bytes < 2 * header->capacity) bytes = 2 * header->capacity;
    header = enlarge(header, bytes);
    return header ? link_block(arena, header, bytes) : exhausted(arena, count, size);
}

bool arena_reserve(arena *arena, void *slot, int64_t count, size_t size) {
    void *memory;
    memcpy(&memory, slot, sizeof memory);
    memory = grow(arena, memory, count, size);
    if (!memory) return false;
    memcpy(slot, &memory, sizeof memory);
    return true;
}

bool arena_adopt(arena *arena, void *object, void (*release)(void *)) {
    void **slot;
    if (!NEW(arena, slot, 1)) {
        release(object);
        return false;
    }
    *slot = object;
    arena->newest->release = release;
    return true;
}

void arena_close(arena *arena) {
    while (arena->newest) {
        block *header = arena->newest;
        arena->newest = header->older;
        if (header->release) header->release(*(void **)(header + 1));
        if (is_large(header->capacity))
            arena_resize_large(header, sizeof *header + header->capacity, 0);
        else
            free(header);
    }
}

void arena_absorb(arena *into, arena *from) {
    if (!from->newest) return;
    block *oldest = from->newest;
    while (oldest->older)
        oldest = oldest->older;
    oldest->older = into->newest;
    if (into->newest) into->newest->newer = oldest;
    into->newest = from->newest;
    from->newest = NULL;
}
