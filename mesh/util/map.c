#include "mesh/util/map.h"

typedef struct map_slot {
    uint64_t key;
    int index;
    bool used;
} slot;

/* Linear probing from a well-mixed start; the table is never more than half full. */
static slot *slot_of(const map *map, uint64_t key) {
    uint64_t mask = (uint64_t)map->capacity - 1;
    uint64_t at = (key ^ key >> 32) * 0x9E3779B97F4A7C15u;
    at = ((at ^ at >> 29) * 0xBF58476D1CE4E5B9u) >> 24;
    while (map->slots[at & mask].used && map->slots[at & mask].key != key)
        at++;
    return &map->slots[at & mask];
}

int map_find(const map *map, uint64_t key) {
    const slot *found = map->count ? slot_of(map, key) : NULL;
    return found && found->used ? found->index : NONE;
}

static bool enlarge(map *table) {
    map larger = *table;
    larger.capacity = table->capacity ? 4 * table->capacity : 16;
    if (!NEW(table->arena, larger.slots, larger.capacity)) return false;
    for (int64_t i = 0; i < table->capacity; i++)
        if (table->slots[i].used) *slot_of(&larger, table->slots[i].key) = table->slots[i];
    *table = larger;
    return true;
}

bool map_store(map *map, uint64_t key, int index) {
    if (2 * map->count >= map->capacity && !enlarge(map)) return false;
    slot *found = slot_of(map, key);
    map->count += !found->used;
    *found = (slot){key, index, true};
    return true;
}
