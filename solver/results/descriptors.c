#include "solver/results/descriptors.h"

#include "solver/case/feature.h"

static const result_value totals[] = {
    {"max_displacement", AS_DISPLACEMENT, .title = "max displacement", .has_site = true},
    {"max_von_mises", AS_STRESS, .title = "max von Mises", .has_site = true},
    {"safety_factor", AS_ITSELF, .title = "safety factor", .is_unstudied = true},
    {"strain_energy", AS_ENERGY, .title = "strain energy"},
    {"error_estimate", AS_ERROR, .title = "error estimate", .sense = "in the energy norm"},
    {"ezz", AS_STRAIN, .title = "strain in z"},
    {0},
};

static const result_value resultants[] = {
    {"mz", AS_MOMENT, .is_unstudied = true},
    {NULL, AS_FORCE, .is_unstudied = true},
};

static const result_value regions[] = {
    {"max_von_mises", AS_STRESS, .is_unstudied = true},
    {"safety_factor", AS_ITSELF, .is_unstudied = true},
    {0},
};

static const result_group plain[] = {
    {.values = totals},
    {"imbalance", NAMED_VALUES, "imbalance, taken by inertia", "Imbalance, taken by inertia",
     .values = resultants},
    {"reactions", NAMED_ROWS, "reaction", "Reactions", .values = resultants},
    {"regions", NAMED_ROWS, "region", "Regions", regions, .needs_two_rows = true},
    {0},
};

const result_group probes_group = {"probes", NAMED_ROWS, "probe", .title = "Probes"};

/* Looks in one list. Once it has passed *after, that is NULL. */
static const result_group *next_in(const result_group *list, const result_group **after,
                                   result_scope scope) {
    for (const result_group *g = list; g->key || g->values; g++) {
        if (!*after && g->scope == scope) return g;
        if (g == *after) *after = NULL;
    }
    return NULL;
}

const result_group *result_group_next(const result_group *after, result_scope scope) {
    const result_group *found = next_in(plain, &after, scope);
    FEATURE_EACH (f, results)
        if (!found) found = next_in(f->results, &after, scope);
    return found;
}

const tree *result_group_in(const result_group *group, const tree *owner) {
    const tree *values = group->key ? tree_get(owner, group->key) : NULL;
    return group->needs_two_rows && tree_count(values) < 2 ? NULL : values;
}

double result_number(const tree *map, const char *key) {
    const tree *member = tree_get(map, key);
    return member ? member->number : 0;
}

double result_length(const tree *record) {
    return sqrt(result_number(tree_get(record, "mesh"), "area"));
}

double result_round_off(const result_place *at, dimension dimension) {
    const tree *sizes = tree_get(at->load_case, "round_off");
    if (!at->load_case && dimension != AS_ERROR) dimension = AS_ITSELF;
    switch (dimension) {
    case AS_DISPLACEMENT: return result_number(sizes, "displacement");
    case AS_STRAIN: return result_number(sizes, "displacement") / result_length(at->record);
    case AS_STRESS: return result_number(sizes, "stress");
    case AS_FORCE: return result_number(sizes, "force");
    case AS_MOMENT: return result_number(sizes, "force") * result_length(at->record);
    case AS_ENERGY: return result_number(sizes, "energy");
    case AS_ERROR: return RELATIVE_ROUND_OFF;
    default: return RELATIVE_ROUND_OFF * fabs(at->leaf->number);
    }
}
