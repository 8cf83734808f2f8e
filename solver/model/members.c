#include "solver/model/members.h"

#include "solver/base/twofold.h"
#include "solver/model/bearings.h"
#include "solver/model/evaluate.h"
#include "solver/model/faces.h"
#include "solver/model/loads.h"

#include <string.h>

/* E is taken at the middle of each edge. */
static double bar_rigidity(const bar_set *bar, const edge *edge, report *report) {
    vector middle = vector_times(
        vector_step(edge->points[0].position, 1, edge->points[edge->count - 1].position), 0.5);
    return bar->area * field_at(&bar->young, middle, report);
}

static void bed_directions(const model *model, const member *member, int nodes, vector *normal,
                           vector *tangent) {
    for (int k = 0; k < nodes; k++) {
        normal[k] = bearing_normal(model, member->side, k);
        tangent[k] = vector_left(normal[k]);
    }
}

/* What kn and kt have in common acts alike in all directions. The excess of either acts on the
   interpolated normal or tangential motion of the nodes, so a stiff bed tends to a roller; with
   each facet's own normal it would tend to a clamp. */
static void add_bed_stiffness(const model *model, const member *member, const edge *edge,
                              element_matrix K, report *report) {
    vector normal[3] = {{0}}, tangent[3] = {{0}};
    bed_directions(model, member, edge->nodes, normal, tangent);
    for (int q = 0; q < edge->count; q++) {
        const edge_point *point = &edge->points[q];
        double kn =
            point->area * loads_on_face(model, &member->bed->kn, member->side, point, report);
        double kt =
            point->area * loads_on_face(model, &member->bed->kt, member->side, point, report);
        edge_add_isotropic(edge, point, lesser(kn, kt), K);
        edge_add_spring(edge, point, fabs(kn - kt), kn > kt ? normal : tangent, K);
    }
}

static cell point_matrix(const member *member, vector diagonal, element_matrix A) {
    A[0][0] = diagonal.x;
    A[1][1] = diagonal.y;
    A[0][1] = A[1][0] = 0;
    return (cell){.kind = POINT1, .node = {member->node}};
}

vector model_spring(const model *model, const member *member, report *report) {
    if (!member->bed) return (vector){0, 0};
    return (vector){face_value(model, &member->bed->kx, member->node, report),
                    face_value(model, &member->bed->ky, member->node, report)};
}

cell model_member_stiffness(const model *model, const member *member, element_matrix K,
                            report *report) {
    if (member->node != NONE) return point_matrix(member, model_spring(model, member, report), K);
    edge edge;
    cell line = model_edge(model, member->side, member->bar ? FOR_STIFFNESS : FOR_MASS, &edge);
    memset(K, 0, sizeof(element_matrix));
    if (member->bar)
        bar_add_stiffness(&edge, bar_rigidity(member->bar, &edge, report), K);
    else
        add_bed_stiffness(model, member, &edge, K, report);
    return line;
}

cell model_member_mass(const model *model, const member *member, element_matrix M) {
    double mass = member->mass ? member->mass->mass : 0;
    if (member->node != NONE) return point_matrix(member, (vector){mass, mass}, M);
    edge edge;
    cell line = model_edge(model, member->side, FOR_MASS, &edge);
    memset(M, 0, sizeof(element_matrix));
    if (member->bar) bar_add_mass(&edge, member->bar->density * member->bar->area, M);
    return line;
}

/* A node's motion along a direction, which keeps its digits beside a far larger motion across. */
static double motion_along(nodal_motion motion, int node, vector direction) {
    vector u = motion.displacement[node];
    vector remainder = motion_remainder(motion, node);
    twofold sum = {0, 0};
    sum = twofold_step(sum, direction.x, (twofold){u.x, remainder.x});
    sum = twofold_step(sum, direction.y, (twofold){u.y, remainder.y});
    return twofold_value(sum);
}

/* Adds the force and energy of a spring on the interpolated motion along the nodes' directions. */
static void add_spring_state(const cell *line, const edge_point *point, double stiffness,
                             const vector *direction, nodal_motion motion, member_state *state) {
    int nodes = cell_types[line->kind].nodes;
    double stretch = 0;
    for (int k = 0; k < nodes; k++)
        stretch += point->value[k] * motion_along(motion, line->node[k], direction[k]);
    for (int k = 0; k < nodes; k++) {
        double force = point->value[k] * stiffness * stretch;
        state->force[2L * k] += force * direction[k].x;
        state->force[2L * k + 1] += force * direction[k].y;
    }
    state->energy += stiffness * stretch * stretch / 2;
}

/* The springs of add_bed_stiffness, one by one. In K u, the slide of an inclined edge along a stiff
   bed would give large terms that cancel. */
static void add_bed_state(const model *model, const member *member, const edge_point *point,
                          nodal_motion motion, member_state *state, report *report) {
    static const vector along_x[3] = {{1, 0}, {1, 0}, {1, 0}};
    static const vector along_y[3] = {{0, 1}, {0, 1}, {0, 1}};
    cell line = mesh_side(model->mesh, member->side);
    vector normal[3] = {{0}}, tangent[3] = {{0}};
    bed_directions(model, member, cell_types[line.kind].nodes, normal, tangent);
    double kn = point->area * loads_on_face(model, &member->bed->kn, member->side, point, report);
    double kt = point->area * loads_on_face(model, &member->bed->kt, member->side, point, report);
    add_spring_state(&line, point, lesser(kn, kt), along_x, motion, state);
    add_spring_state(&line, point, lesser(kn, kt), along_y, motion, state);
    add_spring_state(&line, point, fabs(kn - kt), kn > kt ? normal : tangent, motion, state);
}

vector model_bed_force(const model *model, const member *member, const edge_point *point,
                       nodal_motion motion, report *report) {
    member_state state = {0};
    motion.origin = member->origin;
    add_bed_state(model, member, point, motion, &state, report);
    const double *f = state.force;
    return (vector){-(f[0] + f[2] + f[4]), -(f[1] + f[3] + f[5])};
}

static void bar_state(const model *model, const member *member, const load_case *loading,
                      const double *u, member_state *state, report *report) {
    edge edge;
    model_edge(model, member->side, FOR_STIFFNESS, &edge);
    double rigidity = bar_rigidity(member->bar, &edge, report);
    for (int q = 0; q < edge.count; q++) {
        const edge_point *point = &edge.points[q];
        double rise =
            model_side_load(model, loading, TEMPERATURE, member->side, point->position, report).x;
        double strain = -member->bar->alpha * (rise + member->withheld_rise[q]);
        for (int i = 0; i < 2 * edge.nodes; i++)
            strain += bar_strain_term(point, i) * u[i];
        for (int i = 0; i < 2 * edge.nodes; i++)
            state->force[i] += point->length * bar_strain_term(point, i) * rigidity * strain;
        state->axial_force[q] = rigidity * strain;
        state->energy += point->length * rigidity * strain * strain / 2;
    }
}

cell model_member_state(const model *model, const member *member, const load_case *loading,
                        nodal_motion motion, member_state *state, report *report) {
    cell line = member->node == NONE ? mesh_side(model->mesh, member->side)
                                     : (cell){.kind = POINT1, .node = {member->node}};
    *state = (member_state){0};
    motion.origin = loading ? member->origin : NULL;
    if (member->bar) {
        double u[MAX_UNKNOWNS] = {0};
        gather_deformation(model, &line, motion, u);
        bar_state(model, member, loading, u, state, report);
    } else if (member->node != NONE) {
        vector k = model_spring(model, member, report);
        vector u = vector_step(motion.displacement[member->node], 1,
                               motion_remainder(motion, member->node));
        *state = (member_state){{k.x * u.x, k.y * u.y},
                                .energy = (k.x * u.x * u.x + k.y * u.y * u.y) / 2};
    } else {
        edge edge;
        model_edge(model, member->side, FOR_MASS, &edge);
        for (int q = 0; q < edge.count; q++)
            add_bed_state(model, member, &edge.points[q], motion, state, report);
    }
    return line;
}
