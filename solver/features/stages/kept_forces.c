#include "solver/features/stages/kept_forces.h"

#include "solver/model/attachments.h"

#include <string.h>

/* Adds the force of one of the relations that were, on the nodes of before. */
static void add_force_of(const removal *r, const relation *row, vector *force) {
    const relations *rows = &r->were->relations;
    double multiplier = r->multipliers[row - rows->items];
    for (const term *t = &rows->terms[row->first]; t < &rows->terms[row->first + row->count]; t++)
        *component_of(force, t->component) += multiplier * t->weight;
}

/* Adds C' m to sum, with the multipliers m that match the wanted forces on the components that the
   relations eliminate. Overwrites wanted. */
static void add_nearest(const affine *map, vector *wanted, vector *sum) {
    for (int n = 0; n < map->model->node_count; n++)
        sum[n] = vector_step(sum[n], 1, wanted[n]);
    affine_carry(map, wanted, NULL);
    for (int n = 0; n < map->model->node_count; n++)
        sum[n] = vector_minus(sum[n], wanted[n]);
}

/* For each support of before, its number in after, or NONE. They keep their order. */
static int *match_supports(arena *arena, const model *before, const model *after) {
    int *now;
    if (!NEW(arena, now, before->support_count)) return NULL;
    for (int s = 0, next = 0; s < before->support_count; s++) {
        const selection *on = &before->supports[s].on;
        const selection *other = next < after->support_count ? &after->supports[next].on : NULL;
        bool stays = other && other->place == on->place && !strcmp(other->label, on->label);
        now[s] = stays ? next++ : NONE;
    }
    return now;
}

/* The supports that hold an entry's selections, from its own on: a joint has two. */
static int selections_of(const support *entry) {
    return entry->link.across ? 2 : 1;
}

static bool has_shrunk(const support *was, const support *is) {
    for (int k = 0; k < selections_of(was); k++)
        if (is[k].on.side_count != was[k].on.side_count ||
            is[k].on.node_count != was[k].on.node_count ||
            is[k].on.covers.count != was[k].on.covers.count)
            return true;
    return false;
}

static bool still_has(const removal *r, const support *entry, int whole_side) {
    int side = subset_side(r->after.subset, whole_side);
    int twin = r->after.whole->twin[whole_side];
    if (side == NONE && twin != NONE) side = subset_side(r->after.subset, twin);
    attachments list = side == NONE ? (attachments){0} : attachments_of(r->after.model, side);
    for (int i = 0; i < list.count; i++)
        if (list.items[i].support == entry) return true;
    return false;
}

static void mark_nodes(const removal *r, cell whole_cell, bool *marked) {
    for (int k = 0; k < cell_types[whole_cell.kind].nodes; k++) {
        int node = r->after.subset->node_of[whole_cell.node[k]];
        if (node != NONE) marked[node] = true;
    }
}

/* Marks the nodes of after that are on an edge or an element that a selection has lost, or
   on an edge in which a tie ends. */
static void mark_losses(const removal *r, const support *was, const support *is, bool *marked) {
    const mesh *whole = r->before.whole;
    for (int i = 0; i < was->on.side_count; i++) {
        int side = subset_whole_side(r->before.subset, was->on.sides[i]);
        if (!still_has(r, is, side)) mark_nodes(r, mesh_side(whole, side), marked);
    }
    for (int i = 0; is->link.across && i < is->on.ragged_count; i++)
        mark_nodes(r, mesh_side(whole, subset_whole_side(r->after.subset, is->on.ragged[i])),
                   marked);
    ELEMENT_EACH (e, was->on.covers) {
        int element = r->before.subset->whole_element[e];
        if (r->after.subset->element_of[element] == NONE)
            mark_nodes(r, whole->elements[element], marked);
    }
}

/* One entry's relations in after, and their map as if there were no others. */
static bool close_alone(arena *arena, const removal *r, int owner, relations *own, affine *map) {
    const relations *all = &r->are->relations;
    *own = (relations){arena, .term_count = all->term_count, .terms = all->terms};
    for (const relation *row = all->items; row < all->items + all->count; row++) {
        if (row->owner != owner) continue;
        if (!APPEND(arena, own->items, own->count, *row)) return false;
        relation_latest(own)->value = 0;
    }
    return affine_close(arena, r->after.model, own, map);
}

/* Where only one of a node's components is eliminated, as on a roller or a sliding tie, no force
   acts across its relation. Such a part would be matched in x or in y, whichever that is. */
static void keep_normal_parts(const relations *rows, const affine *map, vector *force) {
    for (int r = 0; r < rows->count; r++) {
        int pivot = map->rows[r].pivot;
        if (pivot == NONE || map->row_of[pivot ^ 1] >= 0) continue;
        const term *terms = &rows->terms[rows->items[r].first];
        vector normal = {0, 0};
        for (const term *t = terms; t < terms + rows->items[r].count; t++)
            if (t->component / 2 == pivot / 2)
                *component_of(&normal, t->component % 2) += t->weight;
        if (vector_length(normal) == 0) continue;
        normal = vector_unit(normal);
        force[pivot / 2] = vector_times(normal, vector_dot(force[pivot / 2], normal));
    }
}

/* Adds the forces of one entry's relations that match those wanted. Where the normal turns, a
   relation pushes a neighbour along the edge too, which upsets a match in x or y: so what is left
   along the normals is matched again. */
static bool add_fitted(const removal *r, int owner, const vector *wanted, vector *sum,
                       report *report) {
    enum { SWEEPS = 16 };
    SCRATCH(scratch, report);
    int nodes = r->after.model->node_count;
    relations own;
    affine map;
    vector *fitted, *left;
    if (!NEW(&scratch, fitted, nodes) || !NEW(&scratch, left, nodes) ||
        !close_alone(&scratch, r, owner, &own, &map))
        return false;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
        for (int n = 0; n < nodes; n++)
            left[n] = vector_minus(wanted[n], fitted[n]);
        keep_normal_parts(&own, &map, left);
        add_nearest(&map, left, fitted);
    }
    for (int n = 0; n < nodes; n++)
        sum[n] = vector_step(sum[n], 1, fitted[n]);
    return true;
}

/* An entry that has shrunk has other relations. They are fitted to its forces by themselves, so
   that what a rigid body, say, passed on from the nodes that went does not fall to its support. */
static bool add_shrunk(const removal *r, int old, int now, vector *sum, report *report) {
    SCRATCH(scratch, report);
    const relations *rows = &r->were->relations;
    const support *was = &r->before.model->supports[old];
    vector *exerted;
    if (!NEW(&scratch, exerted, r->before.model->node_count)) return false;
    for (const relation *row = rows->items; row < rows->items + rows->count; row++)
        if (row->owner == old) add_force_of(r, row, exerted);

    vector *wanted = standing_pass(&scratch, r->before, r->after, FORCES, exerted);
    bool *at_loss;
    if (!wanted || !NEW(&scratch, at_loss, r->after.model->node_count)) return false;
    for (int k = 0; k < selections_of(was); k++)
        mark_losses(r, &was[k], &r->after.model->supports[now + k], at_loss);
    for (int n = 0; n < r->after.model->node_count; n++)
        if (at_loss[n]) wanted[n] = vector_minus(wanted[n], r->lost_share[n]);

    return add_fitted(r, now, wanted, sum, report);
}

vector *kept_forces(arena *arena, const removal *r) {
    SCRATCH(scratch, arena->report);
    const model *before = r->before.model;
    const support *supports = r->after.model->supports;
    const relations *rows = &r->were->relations;
    const int *now = match_supports(&scratch, before, r->after.model);
    vector *of_intact, *kept;
    if (!now || !NEW(&scratch, of_intact, before->node_count)) return NULL;
    for (const relation *row = rows->items; row < rows->items + rows->count; row++) {
        int s = row->owner;
        if (s == NONE || (now[s] != NONE && !has_shrunk(&before->supports[s], &supports[now[s]])))
            add_force_of(r, row, of_intact);
    }

    vector *wanted = standing_pass(&scratch, r->before, r->after, FORCES, of_intact);
    if (!wanted || !NEW(arena, kept, r->after.model->node_count)) return NULL;
    for (int s = 0; s < before->support_count; s += selections_of(&before->supports[s]))
        if (now[s] != NONE && has_shrunk(&before->supports[s], &supports[now[s]]) &&
            !add_shrunk(r, s, now[s], wanted, arena->report))
            return NULL;
    add_nearest(&r->are->map, wanted, kept);
    return kept;
}
