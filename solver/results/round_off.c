#include "solver/results/round_off.h"

#include "solver/results/descriptors.h"
#include "solver/results/lookup.h"

#include <math.h>

/* Every tree here belongs to the copy, which lookups give back as constant. */
bool round_off_clear(const tree *leaf, double noise) {
    if (!leaf || leaf->kind != TREE_NUMBER || !(fabs(leaf->number) <= noise)) return false;
    ((tree *)leaf)->number = 0;
    return true;
}

bool round_off_is_zero(const tree *map, const char *key) {
    const tree *leaf = tree_get(map, key);
    return leaf && leaf->number == 0;
}

static void clear_figure(const tree *record, const figure *f) {
    /* No error bar is less than the noise, so one that is hardly more says nothing else. */
    if (round_off_clear(f->leaf, f->noise))
        round_off_clear(figure_error_bar(record, f), 2 * f->noise);
    const tree *series = tree_get(tree_get(record, "convergence"), f->name);
    TREE_EACH (value, tree_get(series, "values"))
        round_off_clear(value, f->noise);
    round_off_clear(tree_get(series, "extrapolated"), f->noise);
    TREE_EACH (pass, f->probe ? tree_get(record, "passes") : NULL) {
        const tree *probes = tree_get(tree_get(tree_get(pass, "cases"), f->load_case), "probes");
        round_off_clear(tree_get(tree_get(probes, f->probe), f->leaf->key), f->noise);
    }
}

static void clear_place(const tree *place, double length) {
    round_off_clear(tree_get(place, "x"), LAST_DIGITS * length);
    round_off_clear(tree_get(place, "y"), LAST_DIGITS * length);
}

/* What follows from the figures of a load case. */
static void clear_rest_of_case(const tree *own, double length) {
    const tree *noise = tree_find(own, "round_off.stress");
    if (!noise) return; /* it only conducts */
    clear_place(tree_get(own, "peak"), length);
    TREE_EACH (peak, tree_get(own, "peaks")) {
        clear_place(peak, length);
        round_off_clear(tree_get(peak, "von_mises"), noise->number);
    }
    TREE_EACH (region, tree_get(own, "regions")) {
        clear_place(region, length);
        round_off_clear(tree_get(region, "max_von_mises"), noise->number);
    }
    TREE_EACH (probe, tree_get(own, "probes")) {
        if (!round_off_is_zero(probe, "sxy")) continue;
        bool unstressed = round_off_is_zero(probe, "sxx") && round_off_is_zero(probe, "syy");
        round_off_clear(tree_get(probe, "angle"), unstressed ? INFINITY : NO_ANGLE);
    }
}

static void clear_groups(const tree *owner, result_scope scope) {
    RESULT_GROUP_EACH (g, scope)
        if (g->clear_round_off) g->clear_round_off(tree_get(owner, g->key));
}

const tree *record_without_round_off(arena *arena, const tree *record) {
    tree *copy;
    figures list;
    if (!NEW(arena, copy, 1) || !tree_copy(arena, record, copy) ||
        !record_figures(arena, copy, &list))
        return NULL;
    for (int i = 0; i < list.count; i++)
        clear_figure(copy, &list.items[i]);
    TREE_EACH (own, tree_get(copy, "cases")) {
        clear_rest_of_case(own, result_length(copy));
        clear_groups(own, IN_EACH_CASE);
    }
    for (result_scope scope = WITH_THE_MESH; scope <= AFTER_THE_CASES; scope++)
        clear_groups(copy, scope);
    return copy;
}
