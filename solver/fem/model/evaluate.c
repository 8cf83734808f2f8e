#include "solver/fem/model/evaluate.h"

#include "mesh/util/text.h"
#include "solver/base/twofold.h"
#include "solver/fem/model/extras.h"

#include <inttypes.h>
#include <string.h>

bool model_refuse_element(const model *model, int index, report *report) {
    vector at = mesh_element_centre(model->mesh, index);
    report_error(report, UNSOLVABLE, model->mesh->name,
                 "element %" PRIu64
                 ", near %s, is folded or has no area; mesh again with smaller elements there (for "
                 "curved elements, try Mesh.HighOrderOptimize = 1)",
                 model->mesh->elements[index].tag, spot(at).text);
    return false;
}

bool model_place(const model *model, int index, purpose purpose, element *element, report *report) {
    const cell *cell = &model->mesh->elements[index];
    const scheme *schemes = model->schemes[cell->kind];
    double thickness = model_material(model, index)->thickness;
    mesh_positions(model->mesh, cell, element->position);
    if (element_place(element, &schemes[purpose], thickness)) return true;
    /* An element that is merely not convex can be inside out at the points of a finer rule. */
    int coarser = schemes[purpose].own ? FOR_ESTIMATE : FOR_STIFFNESS;
    if (element_place(element, &schemes[coarser], thickness)) return true;
    return model_refuse_element(model, index, report);
}

const elasticity *model_law(const model *model, int element, vector at, elasticity *room,
                            report *report) {
    const material *material = model_material(model, element);
    idealisation idealisation = model->method.idealisation;
    if (material->young.function && model->is_scalar)
        *room = elasticity_of_scalar(field_at(&material->young, at, report));
    else if (material->young.function)
        *room = elasticity_isotropic(idealisation, field_at(&material->young, at, report),
                                     material->poisson);
    else if (material->angle.function)
        *room = elasticity_orthotropic(idealisation, &material->constants,
                                       DEGREE * field_at(&material->angle, at, report));
    else
        return &material->law;
    return room;
}

double model_shear_modulus(const model *model, int element, vector at) {
    report trial = {0};
    elasticity room;
    return model_law(model, element, at, &room, &trial)->stiffness[XY][XY];
}

vector model_region_load(const model *model, const load_case *loading, load_kind kind, int element,
                         vector at, report *report) {
    vector sum = {0, 0};
    for (const cover *c = load_case_at(loading, element); c; c = c->next) {
        const load *load = &model->loads[c->entry];
        if (load->kind != kind) continue;
        sum = vector_step(sum, loading->factor[c->entry], load_at(load, at, report));
    }
    return sum;
}

/* A case gives tensor components, so of_shear is 2 for a strain and 1 for a stress. */
static void add_tensor(const load *load, double factor, double of_shear, vector at, double *sum,
                       report *report) {
    sum[XX] += factor * field_at(&load->x, at, report);
    sum[YY] += factor * field_at(&load->y, at, report);
    sum[ZZ] += factor * field_at(&load->z, at, report);
    sum[XY] += factor * of_shear * field_at(&load->xy, at, report);
}

initial_state model_initial_state(const model *model, const load_case *loading, int element,
                                  vector at, report *report) {
    initial_state sum = {{0}, {0}};
    if (model_leader_of(model, element)) return sum;
    double alpha = model_material(model, element)->alpha;
    for (const cover *c = load_case_at(loading, element); c; c = c->next) {
        const load *load = &model->loads[c->entry];
        double factor = loading->factor[c->entry];
        if (load->kind == INITIAL_STRESS) add_tensor(load, factor, 1, at, sum.stress, report);
        if (load->kind == INITIAL_STRAIN) add_tensor(load, factor, 2, at, sum.strain, report);
        if (load->kind != TEMPERATURE || alpha == 0) continue;
        double expansion = alpha * factor * field_at(&load->x, at, report);
        for (int normal = XX; normal <= ZZ; normal++)
            sum.strain[normal] += expansion;
    }
    return sum;
}

void model_eigenstrain(const model *model, const load_case *loading, int element, vector at,
                       double *strain, report *report) {
    initial_state state = model_initial_state(model, loading, element, at, report);
    double elastic[COMPONENTS] = {0};
    if (stress_size(state.stress) > 0) {
        elasticity room;
        const elasticity *law = model_law(model, element, at, &room, report);
        elasticity_apply(law->compliance, state.stress, elastic);
    }
    for (int c = 0; c < COMPONENTS; c++)
        strain[c] = state.strain[c] - elastic[c];
}

/* A formulation alters an eigenstrain as it does any other, but leaves a stress as given. */
bool model_formulate(const model *model, int index, const load_case *loading, element *element,
                     report *report) {
    initial_state states[MAX_POINTS];
    int points = element->scheme->end;
    bool has_state = loading && load_case_has_state(loading);
    for (int q = 0; q < points; q++) {
        element_point *point = &element->points[q];
        point->law = model_law(model, index, point->position, &element->laws[q], report);
        memset(point->eigenstrain, 0, sizeof point->eigenstrain);
        if (!has_state) continue;
        states[q] = model_initial_state(model, loading, index, point->position, report);
        memcpy(point->eigenstrain, states[q].strain, sizeof point->eigenstrain);
    }
    if (model->axial_strain_node != NONE) element_add_axial_strain(element, extras_length(model));
    if (!report_clean(report)) return false;
    if (!element_formulate(element)) return model_refuse_element(model, index, report);

    for (int q = 0; has_state && q < points; q++)
        element_prestress(element, &element->points[q], states[q].stress);
    const vector *origin = load_case_origin(loading, index);
    if (origin) {
        double u[MAX_UNKNOWNS] = {0};
        gather_deformation(model, &model->mesh->elements[index],
                           (nodal_motion){.displacement = origin}, u);
        element_shift_origin(element, u);
    }
    return true;
}

bool model_element(const model *model, int index, purpose purpose, const load_case *loading,
                   element *element, report *report) {
    return model_place(model, index, purpose, element, report) &&
           model_formulate(model, index, loading, element, report);
}

cell model_edge(const model *model, int side, purpose purpose, edge *edge) {
    cell_kind kind = mesh_side(model->mesh, side).kind;
    return model_edge_by(model, side, &model->schemes[kind][purpose], edge);
}

cell model_edge_by(const model *model, int side, const scheme *scheme, edge *edge) {
    cell line = mesh_side(model->mesh, side);
    vector position[MAX_NODES];
    mesh_positions(model->mesh, &line, position);
    int twin = model->mesh->twin[side]; /* either element may own an inner side */
    double thickness = model_material(model, side_element(side))->thickness;
    if (twin != NONE)
        thickness = (thickness + model_material(model, side_element(twin))->thickness) / 2;
    edge_place(edge, scheme, position, thickness);
    return line;
}

bool model_element_mass(const model *model, int index, element *element, element_matrix M,
                        report *report) {
    if (!model_place(model, index, FOR_MASS, element, report)) return false;
    element_mass(element, model_material(model, index)->density, M);
    return true;
}

/* The rigid motion is node 0's slide, and the turn about it that best fits the other nodes; an
   axisymmetric model has only the slide along its axis. Any such motion would do, if it is taken
   away exactly. */
void gather_deformation(const model *model, const cell *cell, nodal_motion motion, double *u) {
    bool only_slides = model_only_slides(model);
    int nodes = cell_types[cell->kind].nodes;
    const vector *position = model->mesh->position;
    vector origin = position[cell->node[0]];
    vector slide = motion.displacement[cell->node[0]];
    if (only_slides) slide.x = 0;
    double swept = 0;
    double inertia = 0;
    for (int i = 1; i < nodes; i++) {
        vector arm = vector_minus(position[cell->node[i]], origin);
        swept += vector_cross(arm, vector_minus(motion.displacement[cell->node[i]], slide));
        inertia += vector_dot(arm, arm);
    }
    double turn = only_slides || inertia == 0 ? 0 : swept / inertia;
    for (int i = 0; i < nodes; i++) {
        vector at = position[cell->node[i]];
        vector moved = motion.displacement[cell->node[i]];
        vector remainder = motion_remainder(motion, cell->node[i]);
        twofold x = twofold_sum(moved.x, -slide.x);
        twofold y = twofold_sum(moved.y, -slide.y);
        x = twofold_step(x, turn, twofold_sum(at.y, -origin.y));
        y = twofold_step(y, -turn, twofold_sum(at.x, -origin.x));
        *u++ = twofold_value(x) + remainder.x;
        *u++ = twofold_value(y) + remainder.y;
    }
    if (model->axial_strain_node != NONE) *u = motion.displacement[model->axial_strain_node].x;
}

void scatter_forces(const model *model, const cell *cell, double factor, const double *own,
                    vector *force) {
    for (int i = 0; i < cell_types[cell->kind].nodes; i++, own += 2)
        force[cell->node[i]] = vector_step(force[cell->node[i]], factor, (vector){own[0], own[1]});
    if (model->axial_strain_node != NONE) force[model->axial_strain_node].x += factor * *own;
}
