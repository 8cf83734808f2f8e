/* supports. */
#include "mesh/util/names.h"
#include "solver/case/binder.h"
#include "solver/case/keys.h"

support *bind_add_support(binder *b, int *index) {
    *index = b->model->support_count;
    if (!APPEND(b->arena, b->model->supports, b->model->support_count, (support){0})) return NULL;
    return &b->model->supports[*index];
}

bool bind_body(binder *b, const tree *entry, const reference_point **body, selection *on) {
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
        *body = &b->model->points[named->position];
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

static bool bind_fixed(binder *b, const tree *node, support *s) {
    bool fixed;
    if (!schema_flag(node, &fixed, b->report)) return false;
    if (!fixed) return true;
    if (field_given(&s->ux) || field_given(&s->uy) || field_given(&s->un))
        return FAIL_AT(b->report, node->key_place,
                       "fixed already sets ux and uy to 0; give either it or the displacements");
    s->ux = (field){.name = "ux", .place = node->place};
    s->uy = (field){.name = "uy", .place = node->place};
    if (s->body && !field_given(&s->rotation))
        s->rotation = (field){.name = "rotation", .place = node->place};
    return true;
}

static bool bind_uniform(binder *b, const tree *node, support *s) {
    int axis;
    if (!node) return true;
    if (!schema_keyword(node, axis_names, &axis, b->report)) return false;
    s->uniform[axis] = true;
    return true;
}

static bool check_body_support(binder *b, const tree *entry, const support *s) {
    if (field_given(&s->un) || support_is_foundation(s) || support_is_spring(s) || s->uniform[0] ||
        s->uniform[1])
        return FAIL_AT(b->report, entry->place,
                       "the point of a rigid body takes ux, uy, rotation or fixed; put anything "
                       "else on its group");
    return field_given(&s->ux) || field_given(&s->uy) || field_given(&s->rotation) ||
           FAIL_AT(b->report, entry->place,
                   "this support holds nothing; give ux, uy, rotation or fixed: true");
}

static bool bind_support(binder *b, const tree *entry) {
    support *s = &b->model->supports[b->model->support_count++];
    *s = (support){0};
    s->kn.sign = s->kt.sign = s->kx.sign = s->ky.sign = NOT_NEGATIVE;
    const struct {
        const char *key;
        field *field;
    } fields[] = {{"ux", &s->ux}, {"uy", &s->uy}, {"un", &s->un}, {"kn", &s->kn},
                  {"kt", &s->kt}, {"kx", &s->kx}, {"ky", &s->ky}, {"rotation", &s->rotation}};
    for (int i = 0; i < COUNT_OF(fields); i++)
        if (!bind_field(b, entry, fields[i].key, fields[i].field)) return false;
    if (!bind_body(b, entry, &s->body, &s->on) || !bind_fixed(b, tree_get(entry, "fixed"), s) ||
        !bind_uniform(b, tree_get(entry, "uniform"), s))
        return false;
    if (s->body) return check_body_support(b, entry, s);
    if (field_given(&s->rotation))
        return FAIL_AT(b->report, s->rotation.place,
                       "nodes have no rotation; make the selection a rigid body, and hold that "
                       "with {rigid: NAME, rotation: 0}");
    if (support_is_spring(s) && (field_given(&s->un) || support_is_foundation(s)))
        return FAIL_AT(
            b->report, entry->place,
            "kx and ky act at points, and un, kn and kt on edges; give them separate entries");
    selector_use use = {"a support", ON_POINTS | ON_EDGES | ON_REGION, .optional = false};
    if (field_given(&s->un))
        use = (selector_use){"un", ON_EDGES, .optional = false};
    else if (support_is_foundation(s))
        use = (selector_use){"an elastic foundation", ON_EDGES, .optional = false};
    else if (support_is_spring(s))
        use = (selector_use){"a spring (on edges, use kn and kt)", ON_POINTS, .optional = false};
    else if (!field_given(&s->ux) && !field_given(&s->uy) && !s->uniform[0] && !s->uniform[1])
        return FAIL_AT(b->report, entry->place,
                       "this support holds nothing; give ux, uy, fixed: true, un, kn or kt; or kx, "
                       "ky or uniform");
    if (!bind_selection(b, entry, use, "support", b->number, &s->on)) return false;
    return !field_given(&s->un) || bind_outer_edges(b, &s->on, "un", "give ux or uy");
}

bool bind_supports(binder *b) {
    const tree *list = tree_get(b->root, "supports");
    int bodies = tree_count(tree_get(b->root, "rigid"));
    /* A support may act on a rigid body, which is bound later. */
    if (!NEW(b->arena, b->model->supports, tree_count(list)) ||
        !NEW(b->arena, b->model->points, bodies))
        return false;
    b->number = 0;
    if (!bind_each(b, list, &b->model->support_count, bind_support)) return false;
    if (!schema_flag(tree_get(b->root, "free"), &b->model->setup->free, b->report)) return false;
    b->model->is_linked = b->model->setup->free;
    return true;
}
