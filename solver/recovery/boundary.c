/* Stress on the outline where the traction is known. There the traction gives two components, and
   the stretch of the edge itself gives the third, with no extrapolation from inside. */
#include "solver/recovery/boundary.h"

#include "mesh/curves/borders.h"
#include "solver/fem/model/evaluate.h"
#include "solver/fem/recovery/samples.h"

/* At a sharper convex corner the two tractions fix the stress. A blunter one may be a facet,
   and at one twice as sharp they are too nearly the same condition. */
#define SHARP_CORNER (70 * DEGREE)

typedef struct {
    solution *solution;
    const model *model;
    const constraints *constraints;
    report *report;
    const outline_state *outline;
} corrector;

/* Across the plane: stress zz = 0 in plane stress; else the strain is 0 or uniform, or u / r in an
   axisymmetric model. On the axis, the hoop stress is the radial one. */
static stretch_condition across_the_plane(const corrector *c, const elasticity *law,
                                          const double *eigenstrain, int element, int node) {
    idealisation idealisation = c->model->method.idealisation;
    stretch_condition across = {.row[ZZ] = 1};
    if (idealisation == PLANE_STRESS) return across;
    if (model_is_on_axis(c->model, node)) return (stretch_condition){.row = {[XX] = -1, [ZZ] = 1}};
    for (int i = 0; i < COMPONENTS; i++)
        across.row[i] = law->compliance[ZZ][i];
    if (idealisation == AXISYMMETRIC)
        across.value =
            solution_moved(c->solution, element, node).x / c->model->mesh->position[node].x;
    across.value += solution_ezz(c->solution) - eigenstrain[ZZ];
    return across;
}

/* The normal traction on the other edge at a corner, in the place of the stretch. */
static stretch_condition round_the_corner(const conditions *beyond) {
    vector m = beyond->normal;
    return (stretch_condition){{m.x * m.x, m.y * m.y, 0, 2 * m.x * m.y},
                               vector_dot(beyond->traction, m)};
}

/* With n the normal and t the tangent,
       stress = known + along (t t) + across (z z),
   where the traction gives known = nn (n n) + nt (n t + t n). Each of the two conditions,
   row . stress = value, is one equation for along and across; Cramer's rule solves them. */
static void satisfy(const conditions *given, const stretch_condition *in_plane,
                    const stretch_condition *out_of_plane, double *stress) {
    vector n = given->normal;
    vector t = vector_left(n);
    double nn = vector_dot(given->traction, n);
    double nt = vector_dot(given->traction, t);
    const double tt[] = {t.x * t.x, t.y * t.y, 0, t.x * t.y};
    const double known[] = {nn * n.x * n.x + 2 * nt * n.x * t.x,
                            nn * n.y * n.y + 2 * nt * n.y * t.y, 0,
                            nn * n.x * n.y + nt * (n.x * t.y + n.y * t.x)};
    vector wanted = {in_plane->value - elasticity_work(in_plane->row, known),
                     out_of_plane->value - elasticity_work(out_of_plane->row, known)};
    vector per_along = {elasticity_work(in_plane->row, tt), elasticity_work(out_of_plane->row, tt)};
    vector per_across = {in_plane->row[ZZ], out_of_plane->row[ZZ]};
    double determinant = vector_cross(per_along, per_across);
    double along = vector_cross(wanted, per_across) / determinant;
    for (int i = 0; i < COMPONENTS; i++)
        stress[i] = known[i] + along * tt[i];
    stress[ZZ] = vector_cross(per_along, wanted) / determinant;
}

/* A node that is held takes its edge's value only at a corner with a supported edge: on a roller,
   which is a mirror; or at a clamp if the elements are linear, whose patches would miss the growth
   of a bending moment towards the root. */
static bool may_correct_held(const corrector *c, int node, int edge, int other, double turn) {
    bool linear = c->outline->edges[edge].count == 1;
    return turn > 0 && !c->outline->edges[other].known &&
           (linear || c->constraints->restraint[node] == 1);
}

/* The stress at node k of an edge. False where the conditions fail, at a concentrated force, or
   mean little, at a re-entrant corner or the tip of a cone. */
static bool stress_at(const corrector *c, int edge, int k, int node, tensors *value) {
    const model *model = c->model;
    const outline_edge *outline = model->mesh->outline;
    int other = k == START ? outline[edge].previous : outline[edge].next;
    int element = side_element(outline[edge].side);
    double turn = k == MIDDLE ? 0 : border_corner(model->mesh, outline[edge].side, k);
    conditions given, beyond;
    if (map_find(&c->outline->pointed, (uint64_t)node) != NONE || turn < 0) return false;
    if (model_is_on_axis(model, node) && fabs(turn - M_PI / 2) > LEAST_CORNER) return false;
    if (c->constraints->restraint[node] && !may_correct_held(c, node, edge, other, turn))
        return false;
    if (!conditions_at(c->outline, edge, k, &given)) return false;
    vector at = model->mesh->position[node];
    elasticity room;
    const elasticity *law = conditions_law(model, element, at, &room);
    if (!law) return false;
    bool sharp = turn > SHARP_CORNER && turn < 2 * SHARP_CORNER &&
                 jumps_fan(model, side_element(outline[other].side), node) ==
                     jumps_fan(model, element, node);
    if (sharp) sharp = conditions_at(c->outline, other, k == START ? END : START, &beyond);
    double eigenstrain[COMPONENTS];
    conditions_eigenstrain(c->solution, element, at, eigenstrain, c->report);
    stretch_condition in_plane = sharp ? round_the_corner(&beyond) : given.stretch;
    stretch_condition out_of_plane = across_the_plane(c, law, eigenstrain, element, node);
    satisfy(&given, &in_plane, &out_of_plane, value->stress);
    sample_complete_strain(model->method.idealisation, law, eigenstrain, value);
    return true;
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

bool recover_boundary(const constraints *constraints, outline_state *outline, solution *s,
                      report *report) {
    SCRATCH(scratch, report);
    const mesh *mesh = s->layout->model->mesh;
    corrector c = {s, s->layout->model, constraints, report, outline};
    map corrected = {.arena = &scratch};
    conditions_sample(outline, s, report);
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
