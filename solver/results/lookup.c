#include "solver/results/lookup.h"

#include "solver/results/quantities.h"

#include <string.h>

#define ROUND_OFF 1e-9

typedef struct {
    arena *arena;
    figures *list;
    const tree *load_case;
    bool alone;    /* it is the only one */
    double length; /* typical of the mesh */
} lister;

static double number(const tree *map, const char *key) {
    const tree *member = tree_get(map, key);
    return member ? member->number : 0;
}

static void add(const lister *l, const char *section, const tree *owner, const tree *leaf,
                figure q) {
    if (!leaf || !leaf->key || !l->load_case->key || (owner && !owner->key)) return;
    const char *local =
        owner ? text_format(l->arena, "%s.%s.%s", section, owner->key, leaf->key) : leaf->key;
    if (!local) return;
    q.path = text_format(l->arena, "cases.%s.%s", l->load_case->key, local);
    q.name = l->alone ? local : q.path;
    q.value = leaf->number;
    q.load_case = l->load_case->key;
    if (q.path)
        (void)APPEND(l->arena, l->list->items, l->list->count, q); /* the report is checked */
}

static bool is_displacement(const char *name) {
    QUANTITY_EACH (q, IN_PROBES)
        if (name && !strcmp(q->name, name)) return q->kind == DISPLACEMENT;
    return false;
}

static void add_case(lister *l) {
    const tree *own = l->load_case;
    double displacement = number(own, "max_displacement"), stress = number(own, "max_von_mises"),
           energy = number(own, "strain_energy");
    /* In an unstressed body these are themselves round-off, and give no scale. */
    double least_stress = number(own, "stress_noise") / ROUND_OFF;
    stress = fmax(stress, least_stress);
    energy = fmax(energy, ROUND_OFF * least_stress * displacement * l->length);
    double force = fmax(displacement > 0 ? energy / displacement : 0, least_stress * l->length);
    const figure a_displacement = {.noise = ROUND_OFF * displacement, .is_displacement = true};
    const figure a_stress = {.noise = ROUND_OFF * stress, .is_stress = true};
    TREE_EACH (probe, tree_get(own, "probes"))
        TREE_EACH (leaf, probe) {
            figure kind = is_displacement(leaf->key) ? a_displacement : a_stress;
            kind.probe = probe->key;
            add(l, "probes", probe, leaf, kind);
        }
    add(l, NULL, NULL, tree_get(own, "max_displacement"), a_displacement);
    add(l, NULL, NULL, tree_get(own, "max_von_mises"), a_stress);
    add(l, NULL, NULL, tree_get(own, "strain_energy"), (figure){.noise = ROUND_OFF * energy});
    const char *const errors[] = {"error_estimate", "l2_error", "energy_error"}, *const forces[] = {
                                                                                     "reactions",
                                                                                     "bars"};
    for (int i = 0; i < COUNT_OF(errors); i++)
        add(l, NULL, NULL, tree_get(own, errors[i]),
            (figure){.noise = ROUND_OFF, .is_error = true});
    TREE_EACH (support, tree_get(own, "reactions"))
        force = fmax(force, hypot(number(support, "fx"), number(support, "fy")));
    for (int i = 0; i < COUNT_OF(forces); i++)
        TREE_EACH (owner, tree_get(own, forces[i]))
            TREE_EACH (leaf, owner)
                add(l, forces[i], owner, leaf,
                    (figure){.noise = ROUND_OFF * force *
                                      (leaf->key && !strcmp(leaf->key, "mz") ? l->length : 1),
                             .is_force = true});
}

bool record_figures(arena *arena, const tree *record, figures *out) {
    const tree *cases = tree_get(record, "cases");
    lister l = {arena, out, .alone = tree_count(cases) == 1,
                .length = sqrt(number(tree_get(record, "mesh"), "area"))};
    int index = 0;
    *out = (figures){0};
    TREE_EACH (each, cases) {
        l.load_case = each;
        add_case(&l);
    }
    TREE_EACH (frequency, tree_get(record, "frequencies")) {
        const char *path = text_format(arena, "frequencies.%d", index++);
        figure q = {path, path, frequency->number, .noise = ROUND_OFF * frequency->number};
        if (!path || !APPEND(arena, out->items, out->count, q)) return false;
    }
    return report_clean(arena->report);
}

double record_number(arena *arena, const tree *record, const char *load_case, const char *path,
                     const char **why) {
    const tree *cases = tree_get(record, "cases"), *own = load_case ? tree_get(cases, load_case)
                                                          : cases->count == 1 ? cases->first
                                                                              : NULL;
    const tree *found = tree_find(own, path) ? tree_find(own, path) : tree_find(record, path);
    suggestion advice = {.typed = load_case ? load_case : ""};
    *why = NULL;
    if (!own && (load_case || (!found && tree_find(cases->first, path)))) {
        TREE_EACH (each, cases)
            suggestion_offer(&advice, each->key);
        *why = text_format(arena, "%s; %s",
                           load_case ? "no such load case" : "say which load case this is for",
                           suggestion_advice(&advice));
    } else if (!found) {
        const char *head = text_format(arena, "%.*s", (int)strcspn(path, "."), path);
        *why = text_format(
            arena, "the results have no such value; %s",
            tree_advise(!own || (head && tree_get(record, head)) ? record : own, path, &advice));
    } else if (found->kind != TREE_NUMBER || isnan(found->number)) {
        *why = "this is not a number";
    } else {
        return found->number;
    }
    return NAN;
}
