/* Linear multipoint constraints that a case states itself: equations, and uniform displacements. */
#include "solver/case/binder.h"
#include "solver/case/keys.h"
#include "solver/fem/constraints/constraints.h"
#include "solver/output/plot/symbols.h"

/* The sum of factors[i] . u[nodes[i]] over its support's nodes is the value. */
typedef struct {
    int support;
    vector *factors;
    double value;
} equation;

typedef struct {
    int count;
    equation *items;
} equation_list;

static inline equation_list equations_of(const model *model) {
    const equation_list *kept = feature_kept(model, "equations");
    return kept ? *kept : (equation_list){0};
}

static bool bind_term(binder *b, const tree *entry, int *node, vector *factor) {
    const tree *ux = tree_get(entry, "ux");
    const tree *uy = tree_get(entry, "uy");
    selection on;
    if (!bind_selection(b, entry, (selector_use){"a term", ON_POINTS, .optional = false}, "term", 0,
                        &on) ||
        !expression_number(b->scope, ux, &factor->x, b->report) ||
        !expression_number(b->scope, uy, &factor->y, b->report))
        return false;
    if (on.node_count != 1)
        return FAIL_AT(
            b->report, entry->place,
            "\"%s\" has %d points, and a term is the motion of one; give each its own term",
            on.label, on.node_count);
    *node = on.nodes[0];
    return ux || uy ||
           FAIL_AT(b->report, entry->place,
                   "this term has no factor; give ux or uy, as in {at: [0, 1], ux: -1}");
}

static bool bind_equation(binder *b, const tree *entry, equation *eq) {
    support *own = bind_add_support(b, &eq->support);
    if (!own) return false;
    own->link.noun = "equation";
    selection *on = &own->on;
    const tree *name = tree_get(entry, "name");
    const tree *terms = schema_require(
        entry, "terms", "terms: [{at: [0, 0], ux: 1}, {at: [1, 0], ux: -1}]", b->report);
    on->place = entry->place;
    on->label = name ? name->text : text_format(b->arena, "equation%d", entry->position + 1);
    if (!terms || !on->label || !NEW(b->arena, on->nodes, terms->count) ||
        !NEW(b->arena, eq->factors, terms->count))
        return false;
    double size = 0;
    TREE_EACH (term, terms) {
        int i = on->node_count++;
        if (!bind_term(b, term, &on->nodes[i], &eq->factors[i])) return false;
        size += fabs(eq->factors[i].x) + fabs(eq->factors[i].y);
    }
    if (size == 0)
        return FAIL_AT(b->report, entry->place,
                       "this equation relates nothing; give a term whose factor is not 0");
    return expression_number(b->scope, tree_get(entry, "equals"), &eq->value, b->report);
}

static bool bind(binder *b) {
    const tree *entries = tree_get(b->root, "equations");
    if (!tree_count(entries) || b->model->is_scalar) return true;
    equation_list *all = feature_keep(b->arena, b->model, "equations", sizeof *all);
    if (!all || !NEW(b->arena, all->items, entries->count)) return false;
    if (!model_allow_touching(b->arena, b->model)) return false;
    b->model->is_linked = true;
    TREE_EACH (entry, entries) {
        equation *eq = &all->items[all->count++];
        if (!bind_equation(b, entry, eq)) return false;
        b->model->setup->links_displace |= eq->value != 0;
        const selection *terms = &b->model->supports[eq->support].on;
        for (int i = 0; i < terms->node_count; i++)
            b->model->setup->may_touch[terms->nodes[i]] = true;
    }
    return true;
}

/* direction . (u[i] - u[0]) = 0, for each node i of a support. */
static bool share(const model *model, int s, vector direction, relations *rows) {
    SCRATCH(scratch, rows->arena->report);
    int count, *nodes;
    if (!selection_nodes(&scratch, model->mesh, &model->supports[s].on, &nodes, &count))
        return false;
    for (int i = 1; i < count; i++)
        if (!relation_on_node(rows, s, nodes[i], direction, 0) ||
            !relation_add(rows, nodes[0], vector_times(direction, -1)))
            return false;
    return true;
}

static bool add_equation(const model *model, const equation *eq, relations *rows) {
    const selection *on = &model->supports[eq->support].on;
    if (!relation_begin(rows, eq->support, on->nodes[0], eq->value)) return false;
    relation_latest(rows)->leeway = 1e-12; /* its factors are exact, however unequal */
    for (int i = 0; i < on->node_count; i++)
        if (!relation_add(rows, on->nodes[i], eq->factors[i])) return false;
    return true;
}

static bool constrain(const model *model, constraints *constraints) {
    relations *rows = &constraints->relations;
    const equation_list all = equations_of(model);
    for (int s = 0; s < model->support_count; s++)
        for (int k = 0; k < 2; k++)
            if (model->supports[s].uniform[k] && !share(model, s, component_axis(k), rows))
                return false;
    for (int e = 0; e < all.count; e++)
        if (!add_equation(model, &all.items[e], rows)) return false;
    return true;
}

static bool draw_symbols(const view *view) {
    const equation_list all = equations_of(view->model);
    for (int e = 0; e < all.count; e++)
        symbols_dots(view, &view->model->supports[all.items[e].support].on, 3, 1);
    return true;
}

extern const feature_keys equations_keys;

const feature equations_feature = {
    .keys = &equations_keys,
    .bind = bind,
    .constrain = constrain,
    .draw_symbols = draw_symbols,
};
