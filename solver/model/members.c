#include "solver/model/members.h"

#include "solver/model/bearings.h"
#include "solver/model/evaluate.h"

#include <string.h>

/* E is taken at the middle of each edge. */
static double bar_rigidity(const bar_set *bar, const edge *edge, report *report) {
    vector middle = vector_times(
        vector_step(edge->points[0].position, 1, edge->points[edge->count - 1].position), 0.5);
    return bar->area * field_at(&bar->young, middle, report);
}

/* What kn and kt have in common acts alike in all directions. The excess of either acts on the
   interpolated normal or tangential motion of the nodes, so a stiff bed tends to a roller; with
   each facet's own normal it would tend to a clamp. */
static void add_bed_stiffness(const model *model, const member *member, const edge *edge,
                              element_matrix K, report *report) {
    vector normal[3], tangent[3];
    for (int k = 0; k < edge->nodes; k++) {
        normal[k] = bearing_normal(model, member->side, k);
        tangent[k] = vector_left(normal[k]);
    }
    for (int q = 0; q < edge->count; q++) {
        const edge_point *point = &edge->points[q];
        double kn = point->area * field_at(&member->bed->kn, point->position, report);
        double kt = point->area * field_at(&member->bed->kt, point->position, report);
        edge_add_isotropic(edge, point, lesser(kn, kt), K);
        edge_add_spring(edge, point, fabs(kn - kt), kn > kt ? normal : tangent, K);
    }
}

cell model_member_stiffness(const model *model, const member *member, element_matrix K,
                            report *report) {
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
    edge edge;
    cell line = model_edge(model, member->side, FOR_MASS, &edge);
    memset(M, 0, sizeof(element_matrix));
    if (member->bar) bar_add_mass(&edge, member->bar->density * member->bar->area, M);
    return line;
}

static void bed_state(const model *model, const member *member, const double *u,
                      member_state *state, report *report) {
    element_matrix K;
    int unknowns = 2 * cell_types[model_member_stiffness(model, member, K, report).kind].nodes;
    for (int i = 0; i < unknowns; i++) {
        for (int j = 0; j < unknowns; j++)
            state->force[i] += K[i][j] * u[j];
        state->energy += state->force[i] * u[i] / 2;
    }
}

static void bar_state(const model *model, const member *member, const load_case *loading,
                      const double *u, member_state *state, report *report) {
    edge edge;
    model_edge(model, member->side, FOR_STIFFNESS, &edge);
    double rigidity = bar_rigidity(member->bar, &edge, report);
    for (int q = 0; q < edge.count; q++) {
        const edge_point *point = &edge.points[q];
        double strain =
            -member->bar->alpha *
            model_side_load(model, loading, TEMPERATURE, member->side, point->position, report).x;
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
    cell line = mesh_side(model->mesh, member->side);
    double u[MAX_UNKNOWNS] = {0};
    if (member->bar)
        gather_deformation(model, &line, motion, u);
    else
        gather_displacement(&line, motion.displacement, u);
    *state = (member_state){0};
    if (member->bar)
        bar_state(model, member, loading, u, state, report);
    else
        bed_state(model, member, u, state, report);
    return line;
}
