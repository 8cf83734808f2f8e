/* loads, cases and combinations. */
#include "solver/case/binder.h"

#include <string.h>

enum { MAX_LOAD_CASES = 1000 };

static const struct {
    const char *key;
    selector_use use;
} kinds[LOAD_KINDS] = {
    [TRACTION] = {"traction", {"a traction", ON_EDGES, false}},
    [PRESSURE] = {"pressure", {"a pressure", ON_EDGES, false}},
    [FORCE] = {"force", {"a force", ON_POINTS | ON_EDGES, false}},
    [BODY] = {"body", {"a body force", ON_REGION, true}},
    [GRAVITY] = {"gravity", {"gravity", ON_REGION, true}},
    [TEMPERATURE] = {"temperature", {"a temperature", ON_REGION, true}},
};

static bool bind_load(binder *b, const tree *entry, load_kind kind, const tree *value) {
    load load = {.kind = kind};
    bool pair = value->kind == TREE_LIST;
    if (!expression_field(b->arena, b->scope, pair ? value->first : value, value->key, &load.x) ||
        !expression_field(b->arena, b->scope, pair ? value->last : NULL, value->key, &load.y) ||
        !bind_selection(b, entry, kinds[kind].use, "load", b->model->load_count + 1, &load.on))
        return false;
    if (load.on.node_count && load.on.side_count)
        return FAIL_AT(b->report, entry->place,
                       "\"%s\" has both points and curves, so a total force cannot be shared out; "
                       "give each its own group",
                       load.on.label);
    if (kind == PRESSURE && !bind_outer_edges(b, &load.on, "a pressure", "give a traction"))
        return false;
    return APPEND(b->arena, b->model->loads, b->model->load_count, load);
}

static bool bind_list(binder *b, const tree *list) {
    TREE_EACH (entry, list) {
        int before = b->model->load_count;
        for (load_kind kind = 0; kind < LOAD_KINDS; kind++) {
            const tree *value = tree_get(entry, kinds[kind].key);
            if (value && !bind_load(b, entry, kind, value)) return false;
        }
        if (b->model->load_count == before)
            return FAIL_AT(b->report, entry->place,
                           "this load has no value; give traction, pressure, force, body, gravity "
                           "or temperature");
    }
    return true;
}

static load_case *add_case(binder *b, const char *name, int common) {
    load_case *added = &b->model->cases[b->model->case_count++];
    added->name = name;
    if (!NEW(b->arena, added->factor, b->model->load_count)) return NULL;
    for (int l = 0; l < common; l++)
        added->factor[l] = 1;
    return added;
}

/* Case c has the loads from first[c] to first[c + 1]; those before first[0] are common. */
static bool bind_combination(binder *b, const tree *cases, const int *first, const tree *entry) {
    if (tree_get(cases, entry->key))
        return FAIL_AT(b->report, entry->key_place,
                       "\"%s\" names both a case and a combination; rename one", entry->key);
    if (!entry->count)
        return FAIL_AT(b->report, entry->key_place,
                       "combination \"%s\" is empty; give {case: factor}", entry->key);
    load_case *combination = add_case(b, entry->key, first[0]);
    if (!combination) return false;
    TREE_EACH (term, entry) {
        suggestion advice = {.typed = term->key};
        int c = 0;
        double factor;
        for (; c < tree_count(cases) && strcmp(b->model->cases[c].name, term->key) != 0; c++)
            suggestion_offer(&advice, b->model->cases[c].name);
        if (c == tree_count(cases))
            return FAIL_AT(b->report, term->key_place, "no load case \"%s\" under cases; %s",
                           term->key, suggestion_advice(&advice));
        if (!expression_number(b->scope, term, &factor, b->report)) return false;
        for (int l = first[c]; l < first[c + 1]; l++)
            combination->factor[l] = factor;
    }
    return true;
}

bool bind_loads(binder *b) {
    const tree *cases = tree_get(b->root, "cases"),
               *combinations = tree_get(b->root, "combinations");
    int total = tree_count(cases) + tree_count(combinations), *first, c = 0;
    if (total > MAX_LOAD_CASES)
        return FAIL_AT(b->report, b->root->place,
                       "there are over %d cases and combinations, which is the limit",
                       MAX_LOAD_CASES);
    if (!NEW(b->arena, first, tree_count(cases) + 1) ||
        !NEW(b->arena, b->model->cases, total + 1) || !bind_list(b, tree_get(b->root, "loads")))
        return false;
    first[0] = b->model->load_count;
    TREE_EACH (entry, cases) {
        if (!bind_list(b, tree_get(entry, "loads"))) return false;
        first[++c] = b->model->load_count;
    }
    c = 0;
    TREE_EACH (entry, cases) {
        load_case *own = add_case(b, entry->key, first[0]);
        if (!own) return false;
        for (int l = first[c]; l < first[c + 1]; l++)
            own->factor[l] = 1;
        c++;
    }
    TREE_EACH (entry, combinations)
        if (!bind_combination(b, cases, first, entry)) return false;
    bool modes_alone = b->model->modes && !model_is_loaded(b->model);
    return total || modes_alone || add_case(b, "default", first[0]);
}
