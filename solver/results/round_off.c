#include "solver/results/round_off.h"

#include "solver/results/lookup.h"

#include <math.h>
#include <string.h>

#define LAST_DIGITS 1e-12 /* of the largest value of a kind that lookup.c does not judge */
#define NO_ANGLE 1e-6     /* degrees */

/* Every tree here belongs to the copy, which lookups give back as constant. */
static bool clear(const tree *leaf, double noise) {
    if (!leaf || leaf->kind != TREE_NUMBER || !(fabs(leaf->number) <= noise)) return false;
    ((tree *)leaf)->number = 0;
    return true;
}

static bool is_zero(const tree *map, const char *key) {
    const tree *leaf = tree_get(map, key);
    return leaf && leaf->number == 0;
}

static const tree *error_bar(const tree *record, const figure *f) {
    if (!f->load_case) return tree_find(tree_get(record, "errors"), f->path);
    const tree *own = tree_get(tree_get(record, "cases"), f->load_case);
    const tree *errors = tree_get(own, "errors");
    return errors ? tree_find(errors, f->path + strlen("cases..") + strlen(f->load_case)) : NULL;
}

static void clear_figure(const tree *record, const figure *f) {
    /* No error bar is less than the noise, so one that is hardly more says nothing else. */
    if (clear(f->leaf, f->noise)) clear(error_bar(record, f), 2 * f->noise);
    const tree *series = tree_get(tree_get(record, "convergence"), f->name);
    TREE_EACH (value, tree_get(series, "values"))
        clear(value, f->noise);
    clear(tree_get(series, "extrapolated"), f->noise);
    TREE_EACH (pass, f->probe ? tree_get(record, "passes") : NULL) {
        const tree *probes = tree_get(tree_get(tree_get(pass, "cases"), f->load_case), "probes");
        clear(tree_get(tree_get(probes, f->probe), f->leaf->key), f->noise);
    }
}

static void clear_place(const tree *place, double length) {
    clear(tree_get(place, "x"), LAST_DIGITS * length);
    clear(tree_get(place, "y"), LAST_DIGITS * length);
}

/* What follows from the figures of a load case. */
static void clear_rest_of_case(const tree *own, double length) {
    const tree *noise = tree_find(own, "round_off.stress");
    if (!noise) return; /* it only conducts */
    clear_place(tree_get(own, "peak"), length);
    TREE_EACH (peak, tree_get(own, "peaks")) {
        clear_place(peak, length);
        clear(tree_get(peak, "von_mises"), noise->number);
    }
    TREE_EACH (region, tree_get(own, "regions")) {
        clear_place(region, length);
        clear(tree_get(region, "max_von_mises"), noise->number);
    }
    TREE_EACH (probe, tree_get(own, "probes")) {
        if (!is_zero(probe, "sxy")) continue;
        bool unstressed = is_zero(probe, "sxx") && is_zero(probe, "syy");
        clear(tree_get(probe, "angle"), unstressed ? INFINITY : NO_ANGLE);
    }
    TREE_EACH (crack, tree_get(own, "cracks")) {
        if (!is_zero(crack, "K2")) continue;
        bool unloaded = is_zero(crack, "K1");
        clear(tree_get(crack, "angle"), unloaded ? INFINITY : 100 * NO_ANGLE);
        if (unloaded) clear(tree_get(crack, "J"), INFINITY);
    }
}

static void clear_masses(const tree *modes) {
    double largest = 0;
    TREE_EACH (mode, modes)
        TREE_EACH (mass, tree_get(mode, "effective_mass"))
            largest = fmax(largest, mass->number);
    TREE_EACH (mode, modes)
        TREE_EACH (mass, tree_get(mode, "effective_mass"))
            clear(mass, LAST_DIGITS * largest);
}

const tree *record_without_round_off(arena *arena, const tree *record) {
    tree *copy;
    figures list;
    if (!NEW(arena, copy, 1) || !tree_copy(arena, record, copy) ||
        !record_figures(arena, copy, &list))
        return NULL;
    for (int i = 0; i < list.count; i++)
        clear_figure(copy, &list.items[i]);
    double length = sqrt(tree_find(copy, "mesh.area")->number);
    TREE_EACH (own, tree_get(copy, "cases"))
        clear_rest_of_case(own, length);
    clear(tree_find(copy, "conduction.error_estimate"), LAST_DIGITS);
    clear_masses(tree_get(copy, "modes"));
    return copy;
}
