/* curve and surface: selecting by Gmsh's own numbers. */
#include "solver/case/binder.h"

#include <string.h>

typedef struct {
    const mesh *mesh;
    bool curves; /* or else surfaces */
    int count;   /* of borders, or of elements */
} items;

static int number_of(items all, int item) {
    return all.curves ? all.mesh->borders[item].entity : all.mesh->surface[item];
}

static const char *explain_absence(const binder *b, items all, const char *kind, int number) {
    int lowest = INT32_MAX, highest = 0;
    bool unnumbered = false;
    for (int i = 0; i < all.count; i++) {
        int own = number_of(all, i);
        unnumbered |= !own;
        if (own && own < lowest) lowest = own;
        if (own > highest) highest = own;
    }
    const char *name = b->mesh->name;
    if (!highest)
        return text_format(b->arena,
                           "no %s %d in %s, which does not number its %ss; save it from Gmsh in "
                           "format 4.1, or select with group or where",
                           kind, number, name, kind);
    return text_format(b->arena, "no %s %d in %s; \"airy info\" lists those from %d to %d%s", kind,
                       number, name, lowest, highest,
                       unnumbered && all.curves && !b->stage
                           ? ", and format 2.2 keeps only the curves that are in groups"
                           : "");
}

/* A stage may lack one of a list, but some stage must have it. */
static bool check_presence(binder *b, items all, const tree *list, const tree *node, int number,
                           bool present) {
    if (present) return !b->stage || roll_note(b->stage->roll, node, NULL);
    const char *cause = explain_absence(b, all, list->key, number);
    if (!cause) return false;
    if (!b->stage) return FAIL_AT(b->report, node->place, "%s", cause);
    const char *absence = text_format(b->arena, "%s: %s", node->place, cause);
    return absence && roll_note(b->stage->roll, node, absence);
}

static bool check_use(const binder *b, const tree *list, bool curves, selector_use use) {
    if (!list->count)
        return FAIL_AT(b->report, list->place, "%s needs a number or a list of them, as in %s: 1",
                       list->key, list->key);
    if (use.targets & (curves ? ON_EDGES : ON_REGION)) return true;
    const char *instead = "at";
    if (use.targets & ON_EDGES) instead = "curve";
    if (use.targets & ON_REGION) instead = "surface";
    return FAIL_AT(b->report, list->key_place, "%s cannot act on a %s; use %s", use.what, list->key,
                   instead);
}

bool bind_numbered(binder *b, const tree *list, selector_use use, text *label, selection *out) {
    SCRATCH(scratch, b->report);
    bool curves = !strcmp(list->key, "curve");
    items all = {b->mesh, curves, curves ? b->mesh->border_count : b->mesh->element_count};
    map slot_of = {.arena = &scratch}; /* each number's place in the list */
    int *numbers;
    bool *present;
    if (!check_use(b, list, curves, use) || !NEW(&scratch, numbers, list->count) ||
        !NEW(&scratch, present, list->count))
        return false;
    int slot = 0;
    TREE_EACH (node, list) {
        tree named = *node; /* an item of a list has no key for messages to name */
        named.key = list->key;
        if (!expression_whole(b->scope, &named, 1, INT32_MAX, &numbers[slot], b->report))
            return false;
        if (map_find(&slot_of, (uint64_t)numbers[slot]) != NONE)
            return FAIL_AT(b->report, node->place, "%s %d is listed twice; remove or correct one",
                           list->key, numbers[slot]);
        if (!map_store(&slot_of, (uint64_t)numbers[slot], slot)) return false;
        text_add(label, "%s%s%d", slot ? "+" : "", list->key, numbers[slot]);
        slot++;
    }

    int count = 0, *taken = NULL;
    for (int i = 0; i < all.count; i++) {
        slot = map_find(&slot_of, (uint64_t)number_of(all, i));
        if (slot == NONE) continue;
        present[slot] = true;
        if (!APPEND(b->arena, taken, count, curves ? b->mesh->borders[i].side : i)) return false;
    }
    slot = 0;
    TREE_EACH (node, list) {
        if (!check_presence(b, all, list, node, numbers[slot], present[slot])) return false;
        slot++;
    }
    if (!count)
        return FAIL_ABSENT(b, list->first->place,
                           "nothing of %s %d is there, for %s; \"airy info\" lists the numbers",
                           list->key, numbers[0], use.what);
    if (curves) {
        out->sides = taken;
        out->side_count = count;
    } else {
        out->covers = element_set_of(taken, count);
    }
    return true;
}
