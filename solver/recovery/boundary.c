/* Stress on the outline where the traction is known. There the traction gives two components, and
   the stretch of the edge itself gives the third, with no extrapolation from inside. */
#include "solver/recovery/boundary.h"

#include "solver/model/evaluate.h"
#include "solver/recovery/conditions.h"
#include "solver/recovery/samples.h"

/* At a sharper convex corner the two tractions fix the stress. A blunter one may be a facet,
   and at one twice as sharp they are too nearly the same condition. */
#define SHARP_CORNER (70 * DEGREE)

typedef struct {
    solution *solution;
    const model *model;
    const constraints *constraints;
    report *report;
    outline_state outline;
} corrector;

/* The law just inside an element; NULL if the modulus all but vanishes at the node, as a soil's may
   at its surface, since the traction then says nothing of the strain. */
static const elasticity *law_at(const corrector *c, int element, int node, elasticity *room) {
    vector position = c->model->mesh->position[node],
           centre = mesh_element_centre(c->model->mesh, element);
    double typical = model_law(c->model, element, centre, room, c->report)->stiffness[XY][XY];
    const elasticity *law =
        model_law(c->model, element, vector_step(position, 1e-9, vector_minus(centre, position)),
                  room, c->report);
    return law->stiffness[XY][XY] > 1e-3 * typical ? law : NULL;
}

/* stress = the part that the traction gives + a (t t) + b (z z). The strain across the plane gives
   one condition on a and b; the stretch, or the normal traction round a corner, gives the other. */
static tensors satisfy(const corrector *c, const conditions *given, const conditions *round_corner,
                       const elasticity *law, int element, int node) {
    const model *model = c->model;
    idealisation idealisation = model->method.idealisation;
    vector position = model->mesh->position[node], n = given->normal, t = vector_left(n);
    double thermal =
        model_material(model, element)->alpha *
        model_region_load(model, c->solution->loading, TEMPERATURE, element, position, c->report).x;
    double nn = vector_dot(given->traction, n), nt = vector_dot(given->traction, t),
           tt[] = {t.x * t.x, t.y * t.y, 0, t.x * t.y};
    tensors value = {.stress = {nn * n.x * n.x + 2 * nt * n.x * t.x,
                                nn * n.y * n.y + 2 * nt * n.y * t.y, 0,
                                nn * n.x * n.y + nt * (n.x * t.y + n.y * t.x)}};
    vector m = round_corner ? round_corner->normal : n;
    double first[COMPONENTS] = {m.x * m.x, m.y * m.y, 0, 2 * m.x * m.y};
    if (!round_corner) elasticity_apply(law->compliance, given->along, first);
    const double *second =
        idealisation == PLANE_STRESS ? (double[COMPONENTS]){[ZZ] = 1} : law->compliance[ZZ];
    double hoop = idealisation == AXISYMMETRIC ? c->solution->displacement[node].x / position.x : 0;
    vector wanted = {round_corner ? vector_dot(round_corner->traction, m)
                                  : given->stretch - thermal,
                     idealisation == PLANE_STRESS ? 0 : hoop - thermal};
    vector rest = vector_minus(wanted, (vector){elasticity_work(first, value.stress),
                                                elasticity_work(second, value.stress)});
    vector of_a = {elasticity_work(first, tt), elasticity_work(second, tt)},
           of_b = {first[ZZ], second[ZZ]};
    for (int i = 0; i < COMPONENTS; i++)
        value.stress[i] += vector_cross(rest, of_b) / vector_cross(of_a, of_b) * tt[i];
    value.stress[ZZ] = vector_cross(of_a, rest) / vector_cross(of_a, of_b);
    sample_complete_strain(idealisation, law, thermal, &value);
    return value;
}

/* The stress at node k of an edge. False where the conditions fail, at a concentrated force, or
   mean little, at a re-entrant corner. */
static bool stress_at(const corrector *c, int edge, int k, int node, tensors *value) {
    const outline_edge *outline = c->model->mesh->outline,
                       *before = &outline[k ? edge : outline[edge].previous];
    int other = k ? outline[edge].next : outline[edge].previous,
        element = side_element(outline[edge].side);
    bool corner = k < 2 && before->corner;
    bool on_roller =
        corner && !c->outline.edges[other].known && constraints_freedom(c->constraints, node) == 1;
    conditions given, beyond;
    elasticity room;
    if (map_find(&c->outline.pointed, (uint64_t)node) != NONE || model_is_on_axis(c->model, node) ||
        (corner && before->turn < 0) || (c->constraints->held[node] && !on_roller) ||
        !conditions_at(&c->outline, edge, k, &given))
        return false;
    bool sharp =
        corner && before->turn > SHARP_CORNER && before->turn < 2 * SHARP_CORNER &&
        c->model->zone_of[side_element(outline[other].side)] == c->model->zone_of[element] &&
        conditions_at(&c->outline, other, !k, &beyond);
    const elasticity *law = law_at(c, element, node, &room);
    if (law) *value = satisfy(c, &given, sharp ? &beyond : NULL, law, element, node);
    return law != NULL;
}

/* On the axis, radial and hoop directions are one, and there is no shear. */
static void impose_axis_symmetry(solution *s) {
    for (int p = 0; p < s->layout->count; p++) {
        if (!model_is_on_axis(s->layout->model, s->layout->points[p].node)) continue;
        double *both[] = {s->tensors[p].stress, s->tensors[p].strain};
        for (int i = 0; i < 2; i++) {
            both[i][XX] = both[i][ZZ] = (both[i][XX] + both[i][ZZ]) / 2;
            both[i][XY] = 0;
        }
    }
}

bool recover_boundary(const constraints *constraints, solution *s, report *report) {
    SCRATCH(scratch, report);
    const mesh *mesh = s->layout->model->mesh;
    corrector c = {s, s->layout->model, constraints, .report = report};
    map corrected = {.arena = &scratch};
    if (!conditions_survey(&scratch, s, &c.outline)) return false;
    for (int edge = 0; edge < mesh->outline_count; edge++) {
        cell line = mesh_side(mesh, mesh->outline[edge].side);
        for (int k = 0; k < cell_types[line.kind].nodes; k++) {
            tensors value, mean = {{0}, {0}};
            if (!stress_at(&c, edge, k, line.node[k], &value)) continue;
            int point =
                layout_point(s->layout, side_element(mesh->outline[edge].side), line.node[k]);
            /* Each of a node's two edges has a say. */
            double share = map_find(&corrected, (uint64_t)point) == NONE ? 1 : 0.5;
            tensors_add(&mean, share, &value);
            tensors_add(&mean, 1 - share, &s->tensors[point]);
            s->tensors[point] = mean;
            if (!map_store(&corrected, (uint64_t)point, 0)) return false;
        }
    }
    if (c.model->method.idealisation == AXISYMMETRIC) impose_axis_symmetry(s);
    return report_clean(report);
}
