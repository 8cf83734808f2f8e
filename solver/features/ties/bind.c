/* ties and periodic pairs, as a case gives them. */
#include "solver/features/ties/ties.h"

static bool bind_joint(binder *b, const tree *entry, joint *j) {
    bool periodic = j->periodic;
    int number = entry->position + 1;
    const tree *to = schema_require(
        entry, "to", periodic ? "{group: left, to: right}" : "{group: bore, to: shaft}", b->report);
    if (!to) return false;
    if (!b->model->is_scalar) { /* heat crosses any tie alike */
        if (!schema_flag(tree_get(entry, "slide"), &j->slides, b->report)) return false;
        if (!bind_field(b, entry, "overlap", &j->overlap)) return false;
    }
    selector_use use = {periodic ? "a periodic edge" : "a tie", ON_EDGES, .joins = true};
    const char *stem = periodic ? "periodic" : "tie";
    for (int k = 0; k < 2; k++) {
        support *link = bind_add_support(b, &j->support[k]);
        if (!link) return false;
        link->link = (link_kind){periodic ? "periodic pair" : "tie", .owner = j->support[0],
                                 .slides = j->slides, .repeats = periodic};
        if (!bind_selection(b, k ? to : entry, use, k ? "to" : stem, number, &link->on) ||
            !bind_outer_edges(
                b, &link->on, use.what,
                "the surfaces are already joined there, so give each a curve of its own"))
            return false;
        link->on.place = entry->place;
    }
    return true;
}

bool ties_bind(binder *b, const tree *entries, bool periodic) {
    if (!tree_count(entries)) return true;
    joint_list *all = feature_kept(b->model, "ties");
    if (!all) all = feature_keep(b->arena, b->model, "ties", sizeof *all);
    if (!all) return false;
    b->model->is_linked = b->model->setup->has_joints = true;
    TREE_EACH (entry, entries) {
        joint added = {.periodic = periodic};
        if (!bind_joint(b, entry, &added) || !APPEND(b->arena, all->items, all->count, added))
            return false;
        b->model->setup->links_displace |= !field_is_zero(&added.overlap);
    }
    return true;
}
