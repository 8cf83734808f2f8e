/* An arena owns allocations and frees them together, so no early return can leak.
   A function that takes an arena allocates its results there, and reports failure through it. */
#ifndef MESH_UTIL_ARENA_H
#define MESH_UTIL_ARENA_H

#include "mesh/util/report.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    report *report;
    struct block *newest;
} arena;

/* Zeroed room for count items, or NULL with the failure reported. */
void *arena_allocate(arena *arena, int64_t count, size_t size);

/* The same with any content, for what is about to be filled. */
void *arena_allocate_unset(arena *arena, int64_t count, size_t size);

/* Makes room for at least count items in the array (or NULL) whose pointer is at slot, keeping its
   contents, even on failure. New room is not zeroed. Growth is geometric. */
bool arena_reserve(arena *arena, void *slot, int64_t count, size_t size);

/* Calls release(object) when the arena closes; at once, if that cannot be arranged. */
bool arena_adopt(arena *arena, void *object, void (*release)(void *));

/* Hands all that one arena owns to another. */
void arena_absorb(arena *into, arena *from);

/* Frees everything, newest first. The arena can then be used again. */
void arena_close(arena *arena);

/* If set, it has the blocks of a megabyte or more: it makes a zeroed one if memory is NULL, frees
   one if to is 0, and otherwise acts as realloc. Set it only before any arena is used. */
extern void *(*arena_resize_large)(void *memory, size_t from, size_t to);

#define NEW(arena, array, count)                                                                   \
    (((array) = arena_allocate(arena, count, sizeof(__typeof__(*(array))))) != NULL)
#define NEW_UNSET(arena, array, count)                                                             \
    (((array) = arena_allocate_unset(arena, count, sizeof(__typeof__(*(array))))) != NULL)
#define RESERVE(arena, array, count)                                                               \
    arena_reserve(arena, &(array), count, sizeof(__typeof__(*(array))))
#define APPEND(arena, array, count, item)                                                          \
    (RESERVE(arena, array, (int64_t)(count) + 1) && ((array)[(count)++] = (item), true))

/* Declares an arena that closes when its scope ends. */
#define SCRATCH(name, to) arena_type name __attribute__((cleanup(arena_close))) = {(to), NULL}
typedef arena arena_type; /* a name for the type that no parameter called "arena" hides */

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

#endif
