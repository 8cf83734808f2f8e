#include "solver/features/stages/deconfinement.h"

#include "mesh/curves/borders.h"
#include "mesh/curves/facing.h"
#include "solver/features/stages/kept_forces.h"
#include "solver/fem/element/gauss.h"
#include "solver/fem/model/evaluate.h"
#include "solver/fem/model/loads.h"
#include "solver/model/attachments.h"

#include <string.h>

#define ROUND_OFF 1e-10 /* of the forces of the constraints */
enum { POINTS = 4, BISECTIONS = 50 };

/* External less internal forces. */
static vector *unbalanced(arena *arena, const model *model, nodal_motion motion) {
    vector *force;
    bool found = NEW(arena, force, model->node_count) &&
                 loads_add_external(model, model->cases, force, arena->report) &&
                 loads_subtract_internal(model, model->cases, motion, NULL, force, arena->report);
    return found ? force : NULL;
}

static const double *stress_at(const solution *s, int side, int k) {
    int node = mesh_side(s->layout->model->mesh, side).node[k];
    return s->tensors[layout_point(s->layout, side_element(side), node)].stress;
}

/* Takes a traction from that of a stress, on a side with this normal. */
static void subtract_traction(vector traction, vector normal, double *stress) {
    vector a = vector_step(traction, -vector_dot(traction, normal) / 2, normal);
    stress[XX] -= 2 * a.x * normal.x;
    stress[YY] -= 2 * a.y * normal.y;
    stress[XY] -= a.x * normal.y + a.y * normal.x;
}

/* At node k of a side that is laid bare. The traction is the side's own, less the loads that stay.
   Where a bar or a support stays too, it is that of the element that went. */
static void find_stress(const removal *r, const solution *s, int whole_side, int k,
                        double *stress) {
    const model *before = r->before.model, *after = r->after.model;
    int old = subset_side(r->before.subset, whole_side);
    int now = subset_side(r->after.subset, whole_side);
    int twin = before->mesh->twin[old];
    if (twin != NONE && !attached_loads_only(after, now)) {
        const double *beyond = stress_at(s, twin, k == MIDDLE ? MIDDLE : START + END - k);
        double widening = model_material(before, side_element(twin))->thickness /
                          model_material(before, side_element(old))->thickness;
        for (int c = 0; c < COMPONENTS; c++)
            stress[c] = widening * beyond[c];
        return;
    }
    report trial = {0}; /* a sound load may be singular at a node */
    vector at = after->mesh->position[mesh_side(after->mesh, now).node[k]];
    vector normal = border_normal(after->mesh, now, k);
    vector loads = attached_traction(after, after->cases, now, at, normal, &trial);
    memcpy(stress, stress_at(s, old, k), sizeof s->tensors->stress);
    if (report_clean(&trial)) subtract_traction(loads, normal, stress);
}

/* Whether material lay against a side, with shared nodes or through a joint. */
static bool is_covered(const model *model, int side) {
    return model->mesh->twin[side] != NONE || attached_tie(model, side);
}

static bool list_sides(arena *arena, const removal *r, const solution *s, withheld *out) {
    const mesh *mesh = r->after.model->mesh;
    for (const outline_edge *e = mesh->outline; e < mesh->outline + mesh->outline_count; e++) {
        int side = subset_whole_side(r->after.subset, e->side);
        int old = subset_side(r->before.subset, side);
        if (!is_covered(r->before.model, old) || is_covered(r->after.model, e->side)) continue;
        if (!APPEND(arena, out->sides, out->side_count, side) ||
            !RESERVE(arena, out->stress, out->side_count))
            return false;
        for (int k = 0; k < cell_types[mesh_side(mesh, e->side).kind].nodes; k++)
            find_stress(r, s, side, k, out->stress[out->side_count - 1][k]);
    }
    return true;
}

/* Adds the nodal forces of a stress, given at the nodes of a side, between two values of xi. */
static void add_traction(const model *model, int side, double (*stress)[COMPONENTS], double from,
                         double to, vector *force) {
    cell line = mesh_side(model->mesh, side);
    double points[POINTS], weights[POINTS];
    gauss_legendre(POINTS, points, weights);
    for (int q = 0; q < POINTS; q++) {
        double xi = (from + to) / 2 + points[q] * (to - from) / 2;
        shape shape;
        cell_types[line.kind].shape((vector){xi, 0}, &shape);
        mapping map = side_map(model->mesh, side, xi);
        double weight = weights[q] * fabs(to - from) / 2 *
                        width_across(model, side_element(side), map.position);
        for (int k = 0; k < cell_types[line.kind].nodes; k++)
            for (int j = 0; j < cell_types[line.kind].nodes; j++)
                force[line.node[k]] =
                    vector_step(force[line.node[k]], weight * shape.value[k] * shape.value[j],
                                stress_traction(stress[j], vector_right(map.along_xi)));
    }
}

/* The xi at which the other face ends, going from one end of a side to the end given, -1 or 1. If
   it has not begun at the first, as when it lies wholly inside the side, it is taken to have no
   end. */
static double covered_until(const facing *across, int side, int end) {
    contact found;
    double covered = -NEAR_SIDE_END * end, bare = NEAR_SIDE_END * end;
    if (facing_meets(across, side, bare, &found) || !facing_meets(across, side, covered, &found))
        return end;
    for (int step = 0; step < BISECTIONS; step++) {
        double middle = (covered + bare) / 2;
        if (facing_meets(across, side, middle, &found))
            covered = middle;
        else
            bare = middle;
    }
    return covered;
}

/* Where a tie comes to end inside a side, adds the traction on the piece that it lets go. */
static void add_piece(const removal *r, const solution *s, const facing *was, const facing *is,
                      int side, vector *force) {
    int whole_side = subset_whole_side(r->after.subset, side);
    int old = subset_side(r->before.subset, whole_side);
    double stress[3][COMPONENTS] = {{0}};
    for (int k = 0; k < cell_types[mesh_side(is->mesh, side).kind].nodes; k++)
        find_stress(r, s, whole_side, k, stress[k]);
    for (int end = -1; end <= 1; end += 2)
        add_traction(r->after.model, side, stress, covered_until(is, side, end),
                     covered_until(was, old, end), force);
}

/* The nodal forces of the traction on all that is laid bare. */
static void add_tractions(const removal *r, const solution *s, const withheld *own, vector *force) {
    const model *after = r->after.model;
    for (int i = 0; i < own->side_count; i++)
        add_traction(after, subset_side(r->after.subset, own->sides[i]), own->stress[i], -1, 1,
                     force);
    const support *was = r->before.model->supports; /* a stage has every joint, in one order */
    for (const support *is = after->supports; is < after->supports + after->support_count; is++) {
        if (!is->link.across) continue;
        while (!was->link.across)
            was++;
        for (int i = 0; i < is->on.ragged_count; i++)
            add_piece(r, s, was->link.across, is->link.across, is->on.ragged[i], force);
        was++;
    }
}

/* A bar has the mean temperature of its two sides, and then that of the one that stays. */
static bool measure_rises(arena *arena, const removal *r, model *without, withheld *out) {
    const model *before = r->before.model;
    const mesh *whole = r->after.whole;
    if (without->setup->bar_count && !NEW(arena, out->rise, (int64_t)SIDES * whole->element_count))
        return false;
    for (member *m = without->members; m < without->members + without->member_count; m++) {
        if (!member_bar(m)) break;
        int side = subset_whole_side(r->after.subset, m->side);
        int old = subset_side(r->before.subset, side);
        if (before->mesh->twin[old] == NONE || without->mesh->twin[m->side] != NONE) continue;
        edge edge;
        model_edge(without, m->side, FOR_STIFFNESS, &edge);
        for (int q = 0; q < edge.count; q++) {
            vector at = edge.points[q].position;
            double lost =
                model_side_load(before, before->cases, TEMPERATURE, old, at, arena->report).x -
                model_side_load(without, without->cases, TEMPERATURE, m->side, at, arena->report).x;
            out->rise[side][q] = out->rise[whole->twin[side]][edge.count - 1 - q] = lost;
            m->further_rise[q] += lost;
        }
    }
    return report_clean(arena->report);
}

/* The displacement, less the one that the relations make of its leading components. */
static vector *measure_misfit(arena *arena, const removal *r, const vector *moved) {
    SCRATCH(scratch, arena->report);
    const model *after = r->after.model;
    vector *misfit;
    if (!NEW(&scratch, misfit, after->node_count)) return NULL;
    memcpy(misfit, moved, (size_t)after->node_count * sizeof *misfit);
    affine_prescribe(&r->are->map, after->cases, misfit);
    for (int n = 0; n < after->node_count; n++)
        misfit[n] = vector_minus(moved[n], misfit[n]);
    return standing_keep(arena, r->after, MOTIONS, misfit);
}

/* A constraint's share on what went is the traction on the bared sides, less the change in the
   unbalanced force. The force withheld is what the constraints that stay then leave unbalanced. */
static vector *measure_force(arena *arena, removal r, const solution *s, nodal_motion moved,
                             const withheld *own) {
    SCRATCH(scratch, arena->report);
    int nodes = r.after.subset->mesh.node_count + 2 * r.after.model->point_count;
    const vector *with_it = unbalanced(&scratch, r.before.model, solution_motion(s));
    vector *force = with_it ? unbalanced(&scratch, r.after.model, moved) : NULL;
    vector *share = force ? standing_pass(&scratch, r.before, r.after, FORCES, with_it) : NULL;
    if (!share) return NULL;
    for (int n = 0; n < nodes; n++)
        share[n] = vector_minus(force[n], share[n]);
    add_tractions(&r, s, own, share);
    r.lost_share = share;

    const vector *kept = kept_forces(&scratch, &r);
    if (!kept) return NULL;
    double size = 0, gross = 0;
    for (int n = 0; n < nodes; n++) {
        force[n] = vector_minus(vector_times(force[n], -1), kept[n]);
        size += vector_length(force[n]);
        gross += vector_length(kept[n]);
    }
    /* On a periodic body with no other load, round-off would pass for one that is not balanced. */
    if (size < ROUND_OFF * gross) memset(force, 0, (size_t)nodes * sizeof *force);
    return standing_keep(arena, r.after, FORCES, force);
}

bool deconfinement_measure(arena *arena, const mesh *whole, const subset *before,
                           const outcome *solved, const subset *after, model *without,
                           withheld *out) {
    SCRATCH(scratch, arena->report);
    const solution *s = solved->solutions;
    dirichlet_conditions held;
    constraints remaining;
    removal r = {{whole, before, &solved->model},
                 {whole, after, without},
                 &solved->constraints,
                 &remaining,
                 .multipliers = s->multipliers};
    nodal_motion moved = {.displacement =
                              standing_pass(&scratch, r.before, r.after, MOTIONS, s->displacement)};
    if (!moved.displacement) return false;
    if (s->remainder) {
        moved.remainder = standing_pass(&scratch, r.before, r.after, MOTIONS, s->remainder);
        if (!moved.remainder) return false;
    }
    if (!dirichlet_find(&scratch, without, &held) ||
        !analyse_constraints(&scratch, without, &held, &remaining) ||
        !list_sides(arena, &r, s, out) || !measure_rises(arena, &r, without, out))
        return false;
    out->misfit = measure_misfit(arena, &r, moved.displacement);
    out->force = out->misfit ? measure_force(arena, r, s, moved, out) : NULL;
    return out->force != NULL;
}

static bool has_element_at(const mesh *whole, const bool *there, int node) {
    for (int i = whole->around_start[node]; i < whole->around_start[node + 1]; i++)
        if (there[whole->around[i]]) return true;
    return false;
}

bool deconfinement_trim(arena *scratch, standing before, const bool *there, withheld *own) {
    const mesh *whole = before.whole;
    vector *lost;
    int kept = 0;
    if (!NEW(scratch, lost, before.model->node_count)) return false;
    for (int i = 0; i < own->side_count; i++) {
        if (there[side_element(own->sides[i])]) {
            memmove(own->stress[kept], own->stress[i], sizeof *own->stress);
            own->sides[kept++] = own->sides[i];
        } else {
            add_traction(before.model, subset_side(before.subset, own->sides[i]), own->stress[i],
                         -1, 1, lost);
        }
    }
    own->side_count = kept;
    for (int n = 0; n < whole->node_count; n++)
        if (has_element_at(whole, there, n))
            own->force[n] = vector_minus(own->force[n], lost[before.subset->node_of[n]]);
        else
            own->force[n] = own->misfit[n] = (vector){0, 0};
    for (int side = 0; own->rise && side < SIDES * whole->element_count; side++) {
        int twin = whole->twin[side];
        if (twin != NONE && !there[side_element(side)] && !there[side_element(twin)])
            memset(own->rise[side], 0, sizeof *own->rise);
    }
    return true;
}

bool deconfinement_load(arena *arena, const withheld *from, const subset *on, load *out) {
    *out = (load){{"withheld support", .place = from->place},
                  NODAL,
                  .x = {"withheld support", from->place, .constant = from->left}};
    if (!NEW(arena, out->on.sides, from->side_count) || !NEW(arena, out->stress, from->side_count))
        return false;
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

static void add_rises(standing body, const withheld *from, model *model) {
    for (member *m = model->members; m < model->members + model->member_count && member_bar(m); m++)
        for (int q = 0; q < COUNT_OF(m->further_rise); q++)
            m->further_rise[q] +=
                from->left * from->rise[subset_whole_side(body.subset, m->side)][q];
}

bool deconfinement_apply(arena *arena, const mesh *whole, const withheld *all, const subset *on,
                         model *model) {
    standing body = {whole, on, model};
    const withheld *from = all;
    vector *misfit = NULL;
    for (load *own = model->loads; own < model->loads + model->load_count; own++) {
        if (own->kind != NODAL) continue;
        while (from->left == 0)
            from++;
        vector *force;
        if (!NEW(arena, force, model->node_count)) return false;
        if (!misfit && !NEW(arena, misfit, model->node_count)) return false;
        standing_add(body, FORCES, from->left, from->force, force);
        standing_add(body, MOTIONS, from->left, from->misfit, misfit);
        if (from->rise) add_rises(body, from, model);
        own->nodal = force;
        from++;
    }
    model->misfit = misfit;
    return true;
}
