/* rigid, ties, periodic and equations. */
#include "solver/case/binder.h"

#include <string.h>

static support *add_support(binder *b, int *index) {
    *index = b->model->support_count++;
    b->model->supports[*index] = (support){0};
    return &b->model->supports[*index];
}

bool bind_body(binder *b, const tree *entry, const rigid_body **body, selection *on) {
    const tree *node = tree_get(entry, "rigid");
    const tree *name = tree_get(entry, "name");
    *body = NULL;
    if (!node) return true;
    const tree *bodies = tree_get(b->root, "rigid");
    const tree *named = tree_get(bodies, node->text);
    if (named) {
        if (selector_is_given(entry))
            return FAIL_AT(
                b->report, entry->place,
                "rigid already says where this acts, at the body's point; leave out group, "
                "curve, surface, at and where");
        *body = &b->model->bodies[named->position];
        *on = (selection){.label = name ? name->text : named->key, .place = entry->place};
        return true;
    }
    suggestion advice = {.typed = node->text};
    TREE_EACH (known, bodies)
        suggestion_offer(&advice, known->key);
    return FAIL_AT(b->report, node->place, "no rigid body \"%s\"; %s", node->text,
                   tree_count(bodies)
                       ? suggestion_advice(&advice)
                       : "define it, as in rigid: {plate: {group: end, at: [0, 0]}}");
}

static bool bind_rigid(binder *b, const tree *entry) {
    rigid_body *body = &b->model->bodies[b->model->body_count++];
    *body = (rigid_body){.name = entry->key, .at = {NAN, NAN}};
    support *link = add_support(b, &body->support);
    link->rigid_link = body;
    const tree *at = tree_get(entry, "at");
    if (at && !selector_is_named(entry) && !tree_get(entry, "where"))
        return FAIL_AT(b->report, entry->place,
                       "at is only the point that rigid body \"%s\" moves with; add group or "
                       "where, to say what is rigid",
                       body->name);
    selector_use use = {"a rigid body", ON_POINTS | ON_EDGES | ON_REGION, .owns_at = true};
    if (!bind_selection(b, entry, use, "rigid", b->model->body_count, &link->on)) return false;
    link->on.label = body->name;
    return !at || expression_point(b->scope, at, &body->at, b->report);
}

static bool bind_joint(binder *b, const tree *entry, bool periodic, int number) {
    joint *j = &b->model->joints[b->model->joint_count++];
    j->periodic = periodic;
    const tree *to = schema_require(
        entry, "to", periodic ? "{group: left, to: right}" : "{group: bore, to: shaft}", b->report);
    if (!to) return false;
    if (!b->model->conducts) { /* heat crosses any tie alike */
        if (!schema_flag(tree_get(entry, "slide"), &j->slides, b->report)) return false;
        if (!bind_field(b, entry, "overlap", &j->overlap)) return false;
    }
    selector_use use = {periodic ? "a periodic edge" : "a tie", ON_EDGES, .joins = true};
    const char *stem = periodic ? "periodic" : "tie";
    for (int k = 0; k < 2; k++) {
        support *link = add_support(b, &j->support[k]);
        link->joint_link = j;
        if (!bind_selection(b, k ? to : entry, use, k ? "to" : stem, number, &link->on) ||
            !bind_outer_edges(
                b, &link->on, use.what,
                "the surfaces are already joined there, so give each a curve of its own"))
            return false;
        link->on.place = entry->place;
    }
    return true;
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

static bool bind_equation(binder *b, const tree *entry) {
    equation *eq = &b->model->equations[b->model->equation_count++];
    selection *on = &add_support(b, &eq->support)->on;
    const tree *name = tree_get(entry, "name");
    const tree *terms = schema_require(
        entry, "terms", "terms: [{at: [0, 0], ux: 1}, {at: [1, 0], ux: -1}]", b->report);
    on->place = entry->place;
    on->label = name ? name->text : text_format(b->arena, "equation%d", b->model->equation_count);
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

bool bind_joints(binder *b) {
    int ties = 0, pairs = 0;
    TREE_EACH (entry, tree_get(b->root, "ties"))
        if (!bind_joint(b, entry, false, ++ties)) return false;
    TREE_EACH (entry, tree_get(b->root, "periodic"))
        if (!bind_joint(b, entry, true, ++pairs)) return false;
    return true;
}

/* A link relates whole displacements, so it would strain what was placed on a body that had moved.
 */
static bool check_not_added(binder *b, const selection *on) {
    SCRATCH(scratch, b->report);
    const mesh *mesh = b->mesh;
    int count, *nodes;
    if (!selection_nodes(&scratch, mesh, on, &nodes, &count)) return false;
    for (int i = 0; i < count; i++) {
        bool original = false;
        for (int a = mesh->around_start[nodes[i]]; a < mesh->around_start[nodes[i] + 1]; a++)
            original |= b->stage->placed[mesh->around[a]] == 0;
        if (!original)
            return FAIL_AT(
                b->report, on->place,
                "\"%s\" is on added material at %s, and ties, periodic edges, rigid "
                "bodies, equations and uniform cannot go with that; let the added surface share "
                "its nodes with the rest",
                on->label, spot(mesh->position[nodes[i]]).text);
    }
    return true;
}

bool bind_links(binder *b) {
    int first = b->model->support_count;
    TREE_EACH (entry, tree_get(b->root, "equations"))
        if (!bind_equation(b, entry)) return false;
    TREE_EACH (entry, tree_get(b->root, "rigid"))
        if (!bind_rigid(b, entry)) return false;
    if (!bind_joints(b)) return false;
    for (int s = 0; b->stage && s < b->model->support_count; s++) {
        const support *own = &b->model->supports[s];
        if ((s >= first || own->uniform[0] || own->uniform[1]) && !check_not_added(b, &own->on))
            return false;
    }
    return true;
}
