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

bool withheld_measure(arena *arena, const mesh *whole, const subset *before, const solution *s,
                      const subset *after, const model *without, withheld *out) {
    SCRATCH(scratch, arena->report);
    vector *moved;
    if (!NEW(&scratch, moved, without->node_count) || !NEW(arena, out->force, whole->node_count))
        return false;
    for (int n = 0; n < whole->node_count; n++)
        if (after->node_of[n] != NONE)
            moved[after->node_of[n]] = s->displacement[before->node_of[n]];
    const vector *with_it =
        unbalanced(&scratch, s->layout->model, (nodal_motion){.displacement = s->displacement});
    const vector *without_it =
        with_it ? unbalanced(&scratch, without, (nodal_motion){.displacement = moved}) : NULL;
    holds held_before, held_after;
    vector *traction;
    if (!without_it || !holds_find(&scratch, s->layout->model, &held_before) ||
        !holds_find(&scratch, without, &held_after) ||
        !list_sides(arena, whole, before, s, after, out) ||
        !NEW(&scratch, traction, without->node_count))
        return false;
    add_tractions(after, without, out, traction);

    for (int e = 0; e < whole->element_count; e++)
        for (int k = 0;
             is_removed(before, after, e) && k < cell_types[whole->elements[e].kind].nodes; k++) {
            int n = whole->elements[e].node[k], old = before->node_of[n], now = after->node_of[n];
            if (now == NONE) continue;
            /* A support that goes is part of what is withheld; a link stays. */
            vector linked =
                beside_supports(holds_at(&held_before, old), with_it[old], (vector){0, 0});
            out->force[n] = beside_supports(holds_at(&held_after, now),
                                            vector_minus(linked, without_it[now]), traction[now]);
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
