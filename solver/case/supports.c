/* supports. */
#include "solver/case/binder.h"

static bool bind_fixed(binder *b, const tree *node, support *s) {
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1", NULL};
    int word = 0;
    if (node && !schema_keyword(node, words, &word, b->report)) return false;
    if (word % 2 == 0) return true;
    if (field_given(&s->ux) || field_given(&s->uy) || field_given(&s->un))
        return FAIL_AT(b->report, node->key_place,
                       "fixed already sets ux and uy to 0; give either it or the displacements");
    s->ux = (field){.name = "ux", .place = node->place};
    s->uy = (field){.name = "uy", .place = node->place};
    return true;
}

static bool bind_support(binder *b, const tree *entry) {
    support *s = &b->model->supports[b->model->support_count++];
    s->kn.sign = s->kt.sign = NOT_NEGATIVE;
    if (!(bind_field(b, entry, "ux", &s->ux) && bind_field(b, entry, "uy", &s->uy) &&
          bind_field(b, entry, "un", &s->un) && bind_field(b, entry, "kn", &s->kn) &&
          bind_field(b, entry, "kt", &s->kt) && bind_fixed(b, tree_get(entry, "fixed"), s)))
        return false;
    selector_use use = {"a support", ON_POINTS | ON_EDGES | ON_REGION, false};
    if (field_given(&s->un))
        use = (selector_use){"un", ON_EDGES, false};
    else if (support_is_bed(s))
        use = (selector_use){"an elastic bed", ON_EDGES, false};
    else if (!field_given(&s->ux) && !field_given(&s->uy))
        return FAIL_AT(b->report, entry->place,
                       "this support holds nothing; give ux, uy, fixed: true, un, kn or kt");
    return bind_selection(b, entry, use, "support", b->model->support_count, &s->on) &&
           (!field_given(&s->un) || bind_outer_edges(b, &s->on, "un", "give ux or uy"));
}

bool bind_supports(binder *b) {
    const tree *list = tree_get(b->root, "supports");
    if (!NEW(b->arena, b->model->supports, tree_count(list))) return false;
    TREE_EACH (entry, list)
        if (!bind_support(b, entry)) return false;
    return true;
}
