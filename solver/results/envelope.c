#include "solver/results/envelope.h"

#include <math.h>
#include <string.h>

static void keep(arena *arena, tree *entry, const char *key, const char *case_key, bool better,
                 double value, const char *name) {
    tree *number = tree_get(entry, key), *label = tree_get(entry, case_key);
    if (!number) {
        tree_add_number(arena, entry, key, value);
        tree_add_text(arena, entry, case_key, name);
    } else if (better && label) {
        number->number = value;
        label->text = name;
    }
}

static double kept(const tree *entry, const char *key) {
    return tree_get(entry, key) ? tree_get(entry, key)->number : 0;
}

/* The extreme is the largest in size; of a safety factor, the least. */
static void add_value(arena *arena, tree *map, const tree *leaf, const char *name, bool is_signed) {
    if (!leaf) return;
    tree *entry = tree_section(arena, map, leaf->key);
    double value = leaf->number;
    bool beyond = strcmp(leaf->key, "safety_factor") != 0 ? fabs(value) > fabs(kept(entry, "value"))
                                                          : value < kept(entry, "value");
    keep(arena, entry, "value", "case", beyond, value, name);
    if (!is_signed) return;
    keep(arena, entry, "min", "min_case", value < kept(entry, "min"), value, name);
    keep(arena, entry, "max", "max_case", value > kept(entry, "max"), value, name);
}

void envelope_record(arena *arena, int count, tree *root) {
    static const char *const extremes[] = {"max_displacement", "max_von_mises", "safety_factor"};
    if (count < 2) return;
    tree *envelope = tree_add(arena, root, "envelope", TREE_MAP);
    for (const tree *own = tree_first(tree_get(root, "cases")); own && count-- > 0;
         own = own->next) {
        for (int i = 0; i < COUNT_OF(extremes); i++)
            add_value(arena, envelope, tree_get(own, extremes[i]), own->key, false);
        tree *probes = tree_section(arena, envelope, "probes");
        TREE_EACH (probe, tree_get(own, "probes"))
            TREE_EACH (leaf, probe)
                if (strcmp(leaf->key, "angle") != 0)
                    add_value(arena, tree_section(arena, probes, probe->key), leaf, own->key, true);
    }
}
