#include "solver/model/evaluate.h"
#include "mesh/util/text.h"
#include "solver/base/twofold.h"
#include "solver/model/extras.h"

#include <inttypes.h>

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
    purpose = schemes[purpose].own ? FOR_ESTIMATE : FOR_STIFFNESS;
    return element_place(element, &schemes[purpose], thickness) ||
           model_refuse_element(model, index, report);
}

const elasticity *model_law(const model *model, int element, vector at, elasticity *room,
                            report *report) {
    const material *material = model_material(model, element);
    idealisation idealisation = model->method.idealisation;
    if (material->young.function)
        *room = elasticity_isotropic(idealisation, field_at(&material->young, at, report),
                                     material->poisson);
    else if (material->angle.function)
        *room = elasticity_orthotropic(idealisation, &material->constants,
                                       DEGREE * field_at(&material->angle, at, report));
    else
        return &material->law;
    return room;
}

vector model_region_load(const model *model, const load_case *loading, load_kind kind, int element,
                         vector at, report *report) {
    vector sum = {0, 0};
    for (int l = 0; loading && l < model->load_count; l++) {
        const load *load = &model->loads[l];
        if (load->kind != kind || loading->factor[l] == 0 || !load->on.covers[element]) continue;
        sum = vector_step(sum, loading->factor[l],
                          (vector){field_at(&load->x, at, report), field_at(&load->y, at, report)});
    }
    return sum;
}

vector model_side_load(const model *model, const load_case *loading, load_kind kind, int side,
                       vector at, report *report) {
    vector own = model_region_load(model, loading, kind, side_element(side), at, report);
    int twin = model->mesh->twin[side];
    if (twin == NONE) return own;
    return vector_times(
        vector_step(own, 1,
                    model_region_load(model, loading, kind, side_element(twin), at, report)),
        0.5);
}

double model_thermal_strain(const model *model, const load_case *loading, int element, vector at,
                            report *report) {
    double alpha = model_material(model, element)->alpha;
    return alpha == 0
               ? 0
               : alpha * model_region_load(model, loading, TEMPERATURE, element, at, report).x;
}

bool model_formulate(const model *model, int index, const load_case *loading, element *element,
                     report *report) {
    for (int q = 0; q < element->scheme->end; q++) {
        element_point *point = &element->points[q];
        point->law = model_law(model, index, point->position, &element->laws[q], report);
        point->thermal = model_thermal_strain(model, loading, index, point->position, report);
    }
    if (model->stretch_node != NONE) element_add_stretch(element, extras_length(model));
    return report_clean(report) &&
           (element_formulate(element) || model_refuse_element(model, index, report));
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
    double thickness =
        (model_material(model, side_element(side))->thickness +
         model_material(model, side_element(twin == NONE ? side : twin))->thickness) /
        2;
    edge_place(edge, scheme, position, thickness);
    return line;
}

bool model_element_mass(const model *model, int index, element *element, element_matrix M,
                        report *report) {
    if (!model_place(model, index, FOR_MASS, element, report)) return false;
    element_mass(element, model_material(model, index)->density, M);
    return true;
}

/* The rigid motion is node 0's slide, and the turn about it that best fits the other nodes; a ring
   has only the slide along its axis. Any such motion would do, if it is taken away exactly. */
void gather_deformation(const model *model, const cell *cell, nodal_motion motion, double *u) {
    bool ring = model->method.idealisation == AXISYMMETRIC;
    int nodes = cell_types[cell->kind].nodes;
    const vector *position = model->mesh->position;
    vector origin = position[cell->node[0]];
    vector slide = motion.displacement[cell->node[0]];
    if (ring) slide.x = 0;
    double swept = 0;
    double inertia = 0;
    for (int i = 1; i < nodes; i++) {
        vector arm = vector_minus(position[cell->node[i]], origin);
        swept += vector_cross(arm, vector_minus(motion.displacement[cell->node[i]], slide));
        inertia += vector_dot(arm, arm);
    }
    double turn = ring || inertia == 0 ? 0 : swept / inertia;
    for (int i = 0; i < nodes; i++) {
        vector at = position[cell->node[i]];
        vector moved = motion.displacement[cell->node[i]];
        vector remainder = motion.remainder ? motion.remainder[cell->node[i]] : (vector){0, 0};
        twofold x = twofold_sum(moved.x, -slide.x);
        twofold y = twofold_sum(moved.y, -slide.y);
        x = twofold_step(x, turn, twofold_sum(at.y, -origin.y));
        y = twofold_step(y, -turn, twofold_sum(at.x, -origin.x));
        *u++ = twofold_value(x) + remainder.x;
        *u++ = twofold_value(y) + remainder.y;
    }
    if (model->stretch_node != NONE) *u = motion.displacement[model->stretch_node].x;
}

void scatter_forces(const model *model, const cell *cell, double factor, const double *own,
                    vector *force) {
    for (int i = 0; i < cell_types[cell->kind].nodes; i++, own += 2)
        force[cell->node[i]] = vector_step(force[cell->node[i]], factor, (vector){own[0], own[1]});
    if (model->stretch_node != NONE) force[model->stretch_node].x += factor * *own;
}
