#include "solver/case/groups.h"

#include "mesh/util/names.h"

#include <stdlib.h>
#include <string.h>

static bool matches(const group *group, const char *typed, matching how) {
    char *end;
    if (how == BY_NUMBER)
        return text_is_digit(*typed) && strtol(typed, &end, 10) == group->tag && !*end;
    return *typed &&
           (how == BY_NAME ? !strcmp(group->name, typed) : text_same_letters(group->name, typed));
}

/* Groups that match have one key, though others may have it too. */
static uint64_t key_of(const char *name, long number, matching how) {
    if (how == BY_NUMBER) return (uint64_t)number;
    return how == BY_NAME ? text_hash(name) : text_hash_letters(name);
}

bool groups_prepare(arena *arena, const mesh *mesh, group_index *index) {
    if (index->mesh) return true;
    if (!NEW(arena, index->regions, mesh->group_count + 1)) return false;
    for (matching how = 0; how < MATCHINGS; how++) {
        index->first[how].arena = arena;
        if (!NEW(arena, index->next[how], mesh->group_count)) return false;
        for (int g = mesh->group_count - 1; g >= 0; g--) {
            uint64_t key = key_of(mesh->groups[g].name, mesh->groups[g].tag, how);
            index->next[how][g] = map_find(&index->first[how], key);
            if (!map_store(&index->first[how], key, g)) return false;
        }
    }
    index->mesh = mesh;
    return true;
}

int groups_next(const group_index *index, const char *typed, matching how, int after) {
    int g = after == NONE
                ? map_find(&index->first[how], key_of(typed, strtol(typed, NULL, 10), how))
                : index->next[how][after];
    while (g != NONE && !matches(&index->mesh->groups[g], typed, how))
        g = index->next[how][g];
    return g;
}

bool groups_region(arena *arena, group_index *index, int g, element_set *region) {
    const mesh *mesh = index->mesh;
    element_set *kept = &index->regions[g == NONE ? mesh->group_count : g];
    if (!kept->elements) {
        int count = g == NONE ? mesh->element_count : mesh->groups[g].count;
        int *list;
        if (!NEW(arena, list, count)) return false;
        for (int i = 0; i < count; i++)
            list[i] = g == NONE ? i : mesh->groups[g].members[i];
        *kept = element_set_of(list, count);
    }
    *region = *kept;
    return true;
}
