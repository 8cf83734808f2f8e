/* A hash table from 64-bit keys to indices. */
#ifndef MESH_UTIL_MAP_H
#define MESH_UTIL_MAP_H

#include "mesh/util/arena.h"

enum { NONE = -1 }; /* in place of an index */

/* Start it as {.arena = arena}. */
typedef struct {
    arena *arena;
    struct map_slot *slots;
    int64_t capacity, count;
} map;

/* The index stored under key, or NONE. */
int map_find(const map *map, uint64_t key);

/* Stores a non-negative index under key, in place of any other. */
bool map_store(map *map, uint64_t key, int index);

static inline uint64_t map_pair(int first, int second) {
    return (uint64_t)(uint32_t)first << 32 | (uint32_t)second;
}

/* The key of two indices in either order. */
static inline uint64_t map_unordered_pair(int a, int b) {
    return a < b ? map_pair(a, b) : map_pair(b, a);
}

#endif
