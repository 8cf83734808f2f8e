#include "solver/case/stage.h"

#include "mesh/util/text.h"

#include <stdio.h>

bool roll_note(roll *r, const tree *entry, const char *absence) {
    arena *arena = r->index.arena;
    int index = map_find(&r->index, (uintptr_t)entry);
    if (index != NONE) {
        if (!absence) r->absences[index] = NULL;
        return true;
    }
    const char *kept = absence ? text_format(arena, "%s", absence) : NULL;
    if (absence && !kept) return false;
    if (!map_store(&r->index, (uintptr_t)entry, r->count)) return false;
    return APPEND(arena, r->absences, r->count, kept);
}

bool roll_check(const roll *r, report *to) {
    for (int i = 0; i < r->count; i++) {
        if (!r->absences[i]) continue;
        report first = {.status = BAD_INPUT};
        (void)snprintf(first.message, sizeof first.message, "%.900s (in every stage)",
                       r->absences[i]);
        report_forward(to, &first);
        return false;
    }
    return true;
}
