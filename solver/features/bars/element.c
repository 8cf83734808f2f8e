/* One edge of a bar, with 2 or 3 nodes. */
#include "solver/features/bars/bars.h"
#include "solver/fem/model/evaluate.h"

/* E is taken at the middle of each edge. */
static double bar_rigidity(const bar_set *bar, const edge *edge, report *report) {
    vector middle = vector_times(
        vector_step(edge->points[0].position, 1, edge->points[edge->count - 1].position), 0.5);
    return bar->area * field_at(&bar->young, middle, report);
}

/* K = integral of B' E A B, with B the axial strain. */
void bar_add_stiffness(const edge *edge, double rigidity, element_matrix K) {
    for (int q = 0; q < edge->count; q++) {
        double B[6];
        for (int i = 0; i < 2 * edge->nodes; i++)
            B[i] = edge_strain_term(&edge->points[q], i);
        edge_add_outer_product(2 * edge->nodes, B, rigidity * edge->points[q].length, K);
    }
}

void bar_add_mass(const edge *edge, double mass_per_length, element_matrix M) {
    for (int q = 0; q < edge->count; q++)
        edge_add_isotropic(edge, &edge->points[q], mass_per_length * edge->points[q].length, M);
}

static void bar_stiffness(const model *model, const member *member, element_matrix K,
                          report *report) {
    edge edge;
    model_edge(model, member->side, FOR_STIFFNESS, &edge);
    bar_add_stiffness(&edge, bar_rigidity(member_bar(member), &edge, report), K);
}

static double mass_per_length(const member *member) {
    return member_bar(member)->density * member_bar(member)->area;
}

static void bar_mass(const model *model, const member *member, element_matrix M) {
    edge edge;
    model_edge(model, member->side, FOR_MASS, &edge);
    bar_add_mass(&edge, mass_per_length(member), M);
}

static void bar_state(const model *model, const member *member, const load_case *loading,
                      nodal_motion motion, member_state *state, report *report) {
    edge edge;
    cell line = model_edge(model, member->side, FOR_STIFFNESS, &edge);
    double u[MAX_UNKNOWNS] = {0};
    gather_deformation(model, &line, motion, u);
    double rigidity = bar_rigidity(member_bar(member), &edge, report);
    for (int q = 0; q < edge.count; q++) {
        const edge_point *point = &edge.points[q];
        double rise =
            model_side_load(model, loading, TEMPERATURE, member->side, point->position, report).x;
        double strain = -member_bar(member)->alpha * (rise + member->further_rise[q]);
        for (int i = 0; i < 2 * edge.nodes; i++)
            strain += edge_strain_term(point, i) * u[i];
        for (int i = 0; i < 2 * edge.nodes; i++)
            state->force[i] += point->length * edge_strain_term(point, i) * rigidity * strain;
        state->axial_force[q] = rigidity * strain;
        state->energy += point->length * rigidity * strain * strain / 2;
    }
}

static void bar_weigh(const model *model, const member *member, const load_case *loading,
                      vector *force, report *report) {
    edge edge;
    model_edge(model, member->side, FOR_MASS, &edge);
    for (const edge_point *point = edge.points; point < edge.points + edge.count; point++) {
        double mass = mass_per_length(member) * point->length;
        vector gravity =
            model_side_load(model, loading, GRAVITY, member->side, point->position, report);
        for (int k = 0; k < edge.nodes; k++)
            force[k] = vector_step(force[k], mass * point->value[k], gravity);
    }
}

const member_type bar_type = {.is_axial = true,
                              .stiffness = bar_stiffness,
                              .mass = bar_mass,
                              .state = bar_state,
                              .weigh = bar_weigh};
