#include "solver/results/lookup.h"

#include "solver/results/quantities.h"

#include <string.h>

#define ROUND_OFF 1e-9

typedef struct {
    arena *arena;
    figures *list;
    const tree *load_case;
    bool alone;     /* it is the only one */
    double length;  /* typical of the mesh */
    double hottest; /* the largest temperature, in size */
} lister;

static double number(const tree *map, const char *key) {
    const tree *member = tree_get(map, key);
    return member ? member->number : 0;
}

static void add(const lister *l, const char *section, const tree *owner, const tree *leaf,
                figure q) {
    if (!leaf || !leaf->key || !l->load_case->key || (owner && !owner->key)) return;
    const char *local = leaf->key;
    if (owner)
        local = text_format(l->arena, "%s.%s.%s", section, owner->key, leaf->key);
    else if (section)
        local = text_format(l->arena, "%s.%s", section, leaf->key);
    if (!local) return;
    q.path = text_format(l->arena, "cases.%s.%s", l->load_case->key, local);
    q.name = l->alone ? local : q.path;
    q.value = leaf->number;
    q.leaf = leaf;
    q.load_case = l->load_case->key;
    if (q.path)
        (void)APPEND(l->arena, l->list->items, l->list->count, q); /* the report is checked */
}

static quantity_kind kind_of(const char *name) {
    QUANTITY_EACH (q, NULL, IN_PROBES)
        if (name && !strcmp(q->name, name)) return q->kind;
    return STRESS;
}

static bool is_named(const tree *leaf, const char *key) {
    return leaf->key && !strcmp(leaf->key, key);
}

/* The arguments are the round-off in each kind of value. */
static void add_links(const lister *l, double displacement, double stress, double force) {
    const tree *own = l->load_case;
    TREE_EACH (body, tree_get(own, "rigid"))
        TREE_EACH (leaf, body)
            add(l, "rigid", body, leaf,
                (figure){.noise = displacement / (is_named(leaf, "rotation") ? l->length : 1)});
    TREE_EACH (tie, tree_get(own, "ties"))
        TREE_EACH (leaf, tie) {
            bool is_force = is_named(leaf, "fx") || is_named(leaf, "fy");
            add(l, "ties", tie, leaf,
                (figure){.noise = is_force ? force : stress, .is_force = is_force});
        }
    TREE_EACH (leaf, tree_get(own, "mean_stress"))
        add(l, "mean_stress", NULL, leaf, (figure){.noise = stress});
    TREE_EACH (leaf, tree_get(own, "imbalance"))
        add(l, "imbalance", NULL, leaf,
            (figure){.noise = force * (is_named(leaf, "mz") ? l->length : 1), .is_force = true});
    add(l, NULL, NULL, tree_get(own, "ezz"), (figure){.noise = displacement / l->length});
}

static void add_cracks_and_sections(const lister *l, double stress, double force) {
    const tree *own = l->load_case;
    TREE_EACH (crack, tree_get(own, "cracks"))
        TREE_EACH (leaf, crack) {
            double size = is_named(leaf, "J") ? leaf->number
                                              : hypot(number(crack, "K1"), number(crack, "K2"));
            double least = is_named(leaf, "J") ? 0 : stress * sqrt(l->length);
            if (!is_named(leaf, "angle") && !is_named(leaf, "spread") && isfinite(leaf->number))
                add(l, "cracks", crack, leaf,
                    (figure){.noise = fmax(100 * ROUND_OFF * fabs(size), least)});
        }
    TREE_EACH (cut, tree_get(own, "sections"))
        TREE_EACH (part, cut) {
            if (part->kind == TREE_NUMBER)
                add(l, "sections", cut, part,
                    (figure){.noise = force * (is_named(part, "M") ? l->length : 1)});
            const char *section =
                cut->key && part->first ? text_format(l->arena, "sections.%s", cut->key) : NULL;
            TREE_EACH (leaf, section ? part : NULL)
                add(l, section, part, leaf, (figure){.noise = stress});
        }
}

static void add_margin(const lister *l, const tree *region, const tree *leaf) {
    if (!leaf) return;
    add(l, region ? "regions" : NULL, region, leaf,
        (figure){.noise = ROUND_OFF * leaf->number, .is_derived = true});
}

static void add_regions(const lister *l, double stress) {
    const tree *regions = tree_get(l->load_case, "regions");
    add_margin(l, NULL, tree_get(l->load_case, "safety_factor"));
    TREE_EACH (region, tree_count(regions) > 1 ? regions : NULL) {
        add(l, "regions", region, tree_get(region, "max_von_mises"),
            (figure){.noise = stress, .is_derived = true});
        add_margin(l, region, tree_get(region, "safety_factor"));
    }
}

static void add_case(lister *l) {
    const tree *own = l->load_case;
    const tree *round_off = tree_get(own, "round_off");
    double force = number(round_off, "force");
    const figure a_displacement = {.noise = number(round_off, "displacement"),
                                   .is_displacement = true};
    const figure a_stress = {.noise = number(round_off, "stress"), .is_stress = true};
    TREE_EACH (probe, tree_get(own, "probes"))
        TREE_EACH (leaf, probe) {
            if (kind_of(leaf->key) == ANGLE)
                continue; /* it follows from the stress, and wraps round */
            figure kind = kind_of(leaf->key) == DISPLACEMENT ? a_displacement : a_stress;
            if (kind_of(leaf->key) == HOTNESS) kind = (figure){.noise = ROUND_OFF * l->hottest};
            kind.probe = probe->key;
            add(l, "probes", probe, leaf, kind);
        }
    add(l, NULL, NULL, tree_get(own, "max_displacement"), a_displacement);
    add(l, NULL, NULL, tree_get(own, "max_von_mises"), a_stress);
    add(l, NULL, NULL, tree_get(own, "strain_energy"),
        (figure){.noise = number(round_off, "energy")});
    const char *const errors[] = {"error_estimate", "l2_error", "energy_error"};
    const char *const forces[] = {"reactions", "bars"};
    for (int i = 0; i < COUNT_OF(errors); i++)
        add(l, NULL, NULL, tree_get(own, errors[i]),
            (figure){.noise = ROUND_OFF, .is_error = true});
    for (int i = 0; i < COUNT_OF(forces); i++)
        TREE_EACH (owner, tree_get(own, forces[i]))
            TREE_EACH (leaf, owner)
                add(l, forces[i], owner, leaf,
                    (figure){.noise = force * (is_named(leaf, "mz") ? l->length : 1),
                             .is_force = true});
    add_regions(l, a_stress.noise);
    add_cracks_and_sections(l, a_stress.noise, force);
    add_links(l, a_displacement.noise, a_stress.noise, force);
}

static void add_homogenised(arena *arena, const tree *own, figures *out) {
    double scale = 0;
    TREE_EACH (row, tree_get(own, "stiffness"))
        TREE_EACH (leaf, row)
            scale = fmax(scale, leaf->number);
    int i = 0;
    TREE_EACH (row, tree_get(own, "stiffness")) {
        int j = 0;
        TREE_EACH (leaf, row) {
            const char *path = text_format(arena, "homogenised.stiffness.%d.%d", i, j++);
            figure q = {
                path,        path, leaf->number, .noise = ROUND_OFF * scale, .is_force = true,
                .leaf = leaf};
            if (!path || !APPEND(arena, out->items, out->count, q)) return;
        }
        i++;
    }
    TREE_EACH (leaf, own) {
        if (leaf->kind != TREE_NUMBER || !leaf->key || isnan(leaf->number)) continue;
        const char *path = text_format(arena, "homogenised.%s", leaf->key);
        figure q = {path, path, leaf->number,
                    .noise = ROUND_OFF * (strcmp(leaf->key, "nu_xy") != 0 ? scale : 1),
                    .leaf = leaf};
        if (!path || !APPEND(arena, out->items, out->count, q)) return;
    }
}

static void add_heat(const lister *l, const tree *record) {
    double scale = 0;
    TREE_EACH (entry, tree_get(record, "heat"))
        scale = fmax(scale, fabs(number(entry, "inflow")));
    scale =
        fmax(scale, fabs(number(tree_get(record, "conduction"), "imbalance")) * 100 / ROUND_OFF);
    TREE_EACH (entry, tree_get(record, "heat")) {
        const char *path = entry->key ? text_format(l->arena, "heat.%s.inflow", entry->key) : NULL;
        figure q = {path, path, number(entry, "inflow"), .noise = ROUND_OFF * scale,
                    .leaf = tree_get(entry, "inflow")};
        if (!path || !APPEND(l->arena, l->list->items, l->list->count, q)) return;
    }
    TREE_EACH (leaf, tree_get(record, "conduction")) {
        if (!is_named(leaf, "min_T") && !is_named(leaf, "max_T")) continue;
        const char *path = is_named(leaf, "min_T") ? "conduction.min_T" : "conduction.max_T";
        figure q = {path, path, leaf->number, .noise = ROUND_OFF * l->hottest, .leaf = leaf};
        if (!APPEND(l->arena, l->list->items, l->list->count, q)) return;
    }
}

bool record_figures(arena *arena, const tree *record, figures *out) {
    const tree *cases = tree_get(record, "cases");
    lister l = {arena, out, .alone = tree_count(cases) == 1,
                .length = sqrt(number(tree_get(record, "mesh"), "area"))};
    int index = 0;
    *out = (figures){0};
    const tree *conduction = tree_get(record, "conduction");
    l.hottest = fmax(fabs(number(conduction, "min_T")), fabs(number(conduction, "max_T")));
    TREE_EACH (each, cases) {
        l.load_case = each;
        add_case(&l);
    }
    add_heat(&l, record);
    add_homogenised(arena, tree_get(record, "homogenised"), out);
    TREE_EACH (frequency, tree_get(record, "frequencies")) {
        const char *path = text_format(arena, "frequencies.%d", index++);
        figure q = {path, path, frequency->number, .noise = ROUND_OFF * frequency->number,
                    .leaf = frequency};
        if (!path || !APPEND(arena, out->items, out->count, q)) return false;
    }
    return report_clean(arena->report);
}

double record_number(arena *arena, const tree *record, const char *load_case, const char *path,
                     const char **why) {
    const tree *cases = tree_get(record, "cases");
    const tree *own = NULL;
    if (load_case)
        own = tree_get(cases, load_case);
    else if (cases->count == 1)
        own = cases->first;
    const tree *found = tree_find(own, path);
    if (!found) found = tree_find(record, path);
    suggestion advice = {.typed = load_case ? load_case : ""};
    *why = NULL;
    if (!own && (load_case || (!found && tree_find(cases->first, path)))) {
        TREE_EACH (each, cases)
            suggestion_offer(&advice, each->key);
        *why = text_format(arena, "%s; %s",
                           load_case ? "no such load case"
                                     : "say which load case this is for, as in cases.NAME.PATH",
                           suggestion_advice(&advice));
    } else if (!found) {
        const char *head = text_format(arena, "%.*s", (int)strcspn(path, "."), path);
        *why = text_format(
            arena, "the results have no such value; %s",
            tree_advise(!own || (head && tree_get(record, head)) ? record : own, path, &advice));
    } else if (found->kind == TREE_NUMBER && isnan(found->number) && strstr(path, "errors.")) {
        *why = "this value has no limit, and so no error bar";
    } else if (found->kind != TREE_NUMBER || isnan(found->number)) {
        *why = "this is not a number";
    } else {
        return found->number;
    }
    return NAN;
}
