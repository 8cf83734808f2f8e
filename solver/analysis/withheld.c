#include "solver/analysis/withheld.h"

#include "mesh/curves/borders.h"
#include "solver/constraints/holds.h"
#include "solver/model/evaluate.h"
#include "solver/model/loads.h"

#include <string.h>

/* External less internal forces. */
static vector *unbalanced(arena *arena, const model *model, nodal_motion motion) {
    vector *force;
    bool found = NEW(arena, force, model->node_count) &&
                 loads_add_external(model, model->cases, force, arena->report) &&
                 loads_subtract_internal(model, model->cases, motion, NULL, force, arena->report);
    return found ? force : NULL;
}

static bool is_removed(const subset *before, const subset *after, int element) {
    return before->element_of[element] != NONE && after->element_of[element] == NONE;
}

static bool list_sides(arena *arena, const mesh *whole, const subset *before, const solution *s,
                       const subset *after, withheld *out) {
    for (int side = 0; side < SIDES * whole->element_count; side++) {
        int twin = whole->twin[side];
        if (twin == NONE || subset_side(after, side) == NONE ||
            !is_removed(before, after, side_element(twin)))
            continue;
        if (!APPEND(arena, out->sides, out->side_count, side) ||
            !RESERVE(arena, out->stress, out->side_count))
            return false;
        cell line = mesh_side(whole, side);
        for (int k = 0; k < cell_types[line.kind].nodes; k++) {
            int point = layout_point(s->layout, before->element_of[side_element(twin)],
                                     before->node_of[line.node[k]]);
            memcpy(out->stress[out->side_count - 1][k], s->tensors[point].stress,
                   sizeof s->tensors->stress);
        }
    }
    return true;
}

/* The nodal forces of the stress on the sides. */
static void add_tractions(const subset *after, const model *without, const withheld *from,
                          vector *force) {
    for (int i = 0; i < from->side_count; i++) {
        edge edge;
        cell line = model_edge(without, subset_side(after, from->sides[i]), FOR_MASS, &edge);
        for (const edge_point *point = edge.points; point < edge.points + edge.count; point++)
            for (int k = 0; k < edge.nodes; k++)
                for (int j = 0; j < edge.nodes; j++)
                    force[line.node[k]] = vector_step(
                        force[line.node[k]], point->area * point->value[k] * point->value[j],
                        stress_traction(from->stress[i][j], vector_right(point->tangent)));
    }
}

/* Along a direction that stays held, the difference of forces has in it the reaction on the edge
   that went. It moves nothing, so the traction takes its place and keeps the reactions true. */
static vector beside_supports(const hold *held, vector force, vector traction) {
    if (!held) return force;
    if (held->count == 2) return traction;
    return vector_step(force, vector_dot(vector_minus(traction, force), held->direction[0]),
                       held->direction[0]);
}

/* The removed material also pushed on a rigid body, or a uniform edge, at nodes that go with it.
   Two of the nodes that stay take that force and its moment, and pass them on. */
static void pass_to_link(const mesh *whole, const subset *before, const subset *after,
                         const model *model, const support *link, const vector *pushed,
                         vector *force) {
    int a = NONE, b = NONE; /* the first node that stays, and the furthest from it */
    double reach = 0, moment = 0;
    vector sum = {0, 0};
    for (int n = 0; n < whole->node_count; n++) {
        if (after->node_of[n] == NONE || isnan(pushed[before->node_of[n]].x)) continue;
        if (a == NONE) a = n;
        if (vector_distance(whole->position[n], whole->position[a]) <= reach) continue;
        reach = vector_distance(whole->position[n], whole->position[a]);
        b = n;
    }
    if (a == NONE) return;
    for (int n = 0; n < whole->node_count; n++) {
        int old = before->node_of[n];
        if (old == NONE || after->node_of[n] != NONE || isnan(pushed[old].x)) continue;
        sum = vector_step(sum, 1, pushed[old]);
        moment += vector_cross(vector_minus(whole->position[n], whole->position[a]), pushed[old]);
    }
    bool turns = link->rigid_link && !model_only_slides(model);
    if (turns || link->uniform[0]) force[a].x += sum.x;
    if (link->rigid_link || link->uniform[1]) force[a].y += sum.y;
    if (!turns || b == NONE) return;
    vector across = vector_left(vector_minus(whole->position[b], whole->position[a]));
    force[b] = vector_step(force[b], moment / (reach * reach), across);
    force[a] = vector_step(force[a], -moment / (reach * reach), across);
}

static bool pass_to_links(arena *scratch, const mesh *whole, const subset *before,
                          const subset *after, const model *model, const vector *linked,
                          vector *force) {
    vector *pushed; /* NaN off the link */
    if (!NEW(scratch, pushed, before->mesh.node_count)) return false;
    for (const support *s = model->supports; s < model->supports + model->support_count; s++) {
        int count, *nodes;
        if (!s->rigid_link && !s->uniform[0] && !s->uniform[1]) continue;
        if (!selection_nodes(scratch, model->mesh, &s->on, &nodes, &count)) return false;
        for (int n = 0; n < before->mesh.node_count; n++)
            pushed[n].x = NAN;
        for (int i = 0; i < count; i++)
            pushed[nodes[i]] = linked[nodes[i]];
        pass_to_link(whole, before, after, model, s, pushed, force);
    }
    return true;
}

bool withheld_measure(arena *arena, const mesh *whole, const subset *before, const solution *s,
                      const subset *after, const model *without, withheld *out) {
    SCRATCH(scratch, arena->report);
    vector *moved;
    if (!NEW(&scratch, moved, without->node_count) || !NEW(arena, out->force, whole->node_count))
        return false;
    for (int n = 0; n < whole->node_count; n++)
        if (after->node_of[n] != NONE)
            moved[after->node_of[n]] = s->displacement[before->node_of[n]];
    vector *with_it =
        unbalanced(&scratch, s->layout->model, (nodal_motion){.displacement = s->displacement});
    if (!with_it) return false;
    const vector *without_it = unbalanced(&scratch, without, (nodal_motion){.displacement = moved});
    if (!without_it) return false;

    holds held_before, held_after;
    vector *traction;
    if (!holds_find(&scratch, s->layout->model, &held_before)) return false;
    if (!holds_find(&scratch, without, &held_after)) return false;
    if (!list_sides(arena, whole, before, s, after, out)) return false;
    if (!NEW(&scratch, traction, without->node_count)) return false;
    add_tractions(after, without, out, traction);

    /* A support that goes is part of what is withheld; a link stays. */
    for (int n = 0; n < before->mesh.node_count; n++)
        with_it[n] = beside_supports(holds_at(&held_before, n), with_it[n], (vector){0, 0});
    for (int e = 0; e < whole->element_count; e++) {
        if (!is_removed(before, after, e)) continue;
        for (int k = 0; k < cell_types[whole->elements[e].kind].nodes; k++) {
            int n = whole->elements[e].node[k];
            int now = after->node_of[n];
            if (now == NONE) continue;
            vector lacking = vector_minus(with_it[before->node_of[n]], without_it[now]);
            out->force[n] = beside_supports(holds_at(&held_after, now), lacking, traction[now]);
        }
    }
    return pass_to_links(&scratch, whole, before, after, s->layout->model, with_it, out->force);
}

bool withheld_trim(arena *scratch, const mesh *whole, const subset *before, const model *model,
                   const bool *there, withheld *own) {
    vector *lost;
    int kept = 0;
    if (!NEW(scratch, lost, model->node_count)) return false;
    for (int i = 0; i < own->side_count; i++) {
        withheld one = {.side_count = 1, .sides = &own->sides[i], .stress = &own->stress[i]};
        if (there[side_element(own->sides[i])]) {
            memmove(own->stress[kept], own->stress[i], sizeof *own->stress);
            own->sides[kept++] = own->sides[i];
        } else {
            add_tractions(before, model, &one, lost);
        }
    }
    own->side_count = kept;
    for (int n = 0; n < whole->node_count; n++) {
        bool stays = false;
        for (int i = whole->around_start[n]; i < whole->around_start[n + 1]; i++)
            stays |= there[whole->around[i]];
        own->force[n] =
            stays ? vector_minus(own->force[n], lost[before->node_of[n]]) : (vector){0, 0};
    }
    return true;
}

bool withheld_load(arena *arena, const mesh *whole, const withheld *from, const subset *on,
                   load *out) {
    vector *nodal;
    *out = (load){{"withheld support", .place = from->place},
                  WITHHELD,
                  .x = {"withheld support", from->place, .constant = from->left}};
    if (!NEW(arena, nodal, on->mesh.node_count) || !NEW(arena, out->on.sides, from->side_count) ||
        !NEW(arena, out->stress, from->side_count))
        return false;
    for (int n = 0; n < whole->node_count; n++)
        if (on->node_of[n] != NONE)
            nodal[on->node_of[n]] = vector_times(from->force[n], from->left);
    out->nodal = nodal;

    for (int i = 0; i < from->side_count; i++) {
        int side = subset_side(on, from->sides[i]);
        if (side == NONE || !border_find(&on->mesh, side)) continue;
        for (int k = 0; k < cell_types[mesh_side(&on->mesh, side).kind].nodes; k++)
            for (int c = 0; c < COMPONENTS; c++)
                out->stress[out->on.side_count][k][c] = from->left * from->stress[i][k][c];
        out->on.sides[out->on.side_count++] = side;
    }
    return true;
}
