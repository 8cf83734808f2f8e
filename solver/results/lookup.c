#include "solver/results/lookup.h"

#include "mesh/util/names.h"
#include "solver/results/descriptors.h"
#include "solver/results/quantities.h"

#include <string.h>

typedef struct {
    arena *arena;
    figures *list;
    const result_group *group;
    result_place at;
} lister;

/* A baseline may have a value that is no quantity, which is then compared and found missing. */
static result_value describe_probed(const char *key) {
    result_value own = {key, AS_ITSELF, .has_site = true};
    QUANTITY_EACH (q, NULL, IN_PROBES) {
        if (strcmp(q->name, key) != 0) continue;
        own.round_off = q->round_off;
        if (q->kind == DISPLACEMENT) own.dimension = AS_DISPLACEMENT;
        if (q->kind == STRESS) own.dimension = AS_STRESS;
        if (q->kind == ANGLE) own.dimension = NOT_JUDGED; /* it wraps round */
    }
    return own;
}

static result_value describe(const result_group *group, const char *key) {
    if (group == &probes_group) return describe_probed(key);
    const result_value *v = group->values;
    while (v->key && strcmp(v->key, key) != 0)
        v++;
    return *v;
}

/* The path is from the load case, if there is one. A failure is in the report. */
static void add_figure(const lister *l, result_value v, const char *path) {
    const result_place *at = &l->at;
    if (!at->leaf || v.dimension == NOT_JUDGED) return;
    if (v.is_optional && !isfinite(at->leaf->number)) return;
    const char *load_case = at->load_case ? at->load_case->key : NULL;
    figure f = {.path = load_case ? text_format(l->arena, "cases.%s.%s", load_case, path) : path,
                .value = at->leaf->number,
                .noise = v.round_off ? v.round_off(at) : result_round_off(at, v.dimension),
                .load_case = load_case,
                .probe = l->group == &probes_group ? at->row->key : NULL,
                .is_error = v.dimension == AS_ERROR,
                .is_stress = v.has_site && v.dimension == AS_STRESS,
                .is_displacement = v.has_site && v.dimension == AS_DISPLACEMENT,
                .is_studied = !v.is_unstudied,
                .leaf = at->leaf};
    f.name = tree_count(tree_get(at->record, "cases")) == 1 ? path : f.path;
    if (f.path) (void)APPEND(l->arena, l->list->items, l->list->count, f);
}

/* Each value at any depth under a node. In a list, its position serves as its key. */
static void add_members(lister *l, const tree *node, const char *path) {
    TREE_EACH (member, node) {
        const char *key = member->key ? member->key : text_format(l->arena, "%d", member->position);
        const char *longer = key ? text_format(l->arena, "%s.%s", path, key) : NULL;
        if (!longer) return;
        l->at.row = node;
        l->at.leaf = member;
        if (member->kind < TREE_LIST)
            add_figure(l, describe(l->group, key), longer);
        else
            add_members(l, member, longer);
    }
}

static void add_group(lister *l, const result_group *group, const tree *owner) {
    l->group = group;
    if (group->key) {
        add_members(l, result_group_in(group, owner), group->key);
        return;
    }
    RESULT_VALUE_EACH (v, group) {
        l->at.row = owner;
        l->at.leaf = tree_get(owner, v->key);
        add_figure(l, *v, v->key);
    }
}

bool record_figures(arena *arena, const tree *record, figures *out) {
    lister l = {arena, out, .at.record = record};
    *out = (figures){0};
    TREE_EACH (own, tree_get(record, "cases")) {
        if (!own->key) continue;
        l.at.load_case = own;
        add_group(&l, &probes_group, own);
        RESULT_GROUP_EACH (g, IN_EACH_CASE)
            if (g->values) add_group(&l, g, own);
    }
    l.at.load_case = NULL;
    for (result_scope scope = WITH_THE_MESH; scope <= AFTER_THE_CASES; scope++)
        RESULT_GROUP_EACH (g, scope)
            if (g->values) add_group(&l, g, record);
    return report_clean(arena->report);
}

const tree *figure_error_bar(const tree *record, const figure *f) {
    if (!f->load_case) return tree_find(tree_get(record, "errors"), f->path);
    const tree *own = tree_get(tree_get(record, "cases"), f->load_case);
    return tree_find(tree_get(own, "errors"), f->path + strlen("cases..") + strlen(f->load_case));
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
