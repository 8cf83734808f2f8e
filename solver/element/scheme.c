#include "solver/element/scheme.h"

#include "solver/element/gauss.h"

#include <stddef.h>

const char *const idealisation_names[] = {"plane_strain", "plane_stress", "axisymmetric",
                                          "generalised_plane_strain", NULL};
const char *const formulation_names[] = {"full", "bbar", "enhanced", "reduced", NULL};

/* Points per direction on quadrilaterals and lines; points in all on triangles. */
static const int rule_size[CELL_KINDS][PURPOSES] = {
    [QUAD4] = {2, 2, 2, 3, 4}, [QUAD8] = {3, 2, 3, 4, 5}, [QUAD9] = {3, 2, 3, 4, 5},
    [TRI3] = {3, 3, 3, 7, 7},  [TRI6] = {7, 3, 7, 7, 28}, [LINE2] = {2, 1, 2, 4, 4},
    [LINE3] = {2, 2, 3, 5, 5},
};

static void add_point(scheme *scheme, vector reference, double weight) {
    rule_point *point = &scheme->points[scheme->end++];
    *point = (rule_point){.reference = reference, .weight = weight};
    cell_types[scheme->kind].shape(reference, &point->shape);
}

/* Symmetric rules, so that results do not depend on which corner comes first: 3 points for
   degree 2, and Radon's 7 for degree 5. The triangle is origin + scale * the reference one. */
static void add_triangle_rule(scheme *scheme, int size, vector origin, double scale) {
    double area = scale * scale / 2;
    if (size == 7)
        add_point(scheme, vector_step(origin, scale, cell_reference_centre(TRI3)), area * 9 / 40);
    for (int orbit = 0; orbit < size / 3; orbit++) {
        double root = orbit ? sqrt(15) : -sqrt(15), a = size == 3 ? 1.0 / 6 : (6 + root) / 21;
        const vector places[] = {{a, a}, {1 - 2 * a, a}, {a, 1 - 2 * a}};
        for (int i = 0; i < 3; i++)
            add_point(scheme, vector_step(origin, scale, places[i]),
                      area * (size == 3 ? 1.0 / 3 : (155 + root) / 1200));
    }
}

static void add_rule(scheme *scheme, int size) {
    const cell_type *type = &cell_types[scheme->kind];
    if (type->corners == 3 && size == 28) { /* Radon's rule on each quarter */
        for (int i = 0; i < 3; i++)
            add_triangle_rule(scheme, 7, vector_times(type->reference[i], 0.5), 0.5);
        add_triangle_rule(scheme, 7, (vector){0.5, 0.5}, -0.5);
    } else if (type->corners == 3) {
        add_triangle_rule(scheme, size, (vector){0, 0}, 1);
    } else {
        double points[2 * MAX_POINTS], weights[MAX_POINTS];
        bool square = type->dimension == 2;
        gauss_tensor(size, type->dimension, points, weights);
        const double *at = points;
        for (int i = 0; i < (square ? size * size : size); i++, at += type->dimension)
            add_point(scheme, (vector){at[0], square ? at[1] : 0}, weights[i]);
    }
}

static int stiffness_size(cell_kind kind, method method) {
    if (cell_types[kind].corners != 4) return rule_size[kind][FOR_STIFFNESS];
    return method.quadrature               ? method.quadrature
           : method.formulation == REDUCED ? 2
                                           : rule_size[kind][FOR_STIFFNESS];
}

void scheme_prepare(scheme *scheme, cell_kind kind, method method, purpose purpose) {
    int own_size = stiffness_size(kind, method),
        size = purpose == FOR_STIFFNESS ? own_size : rule_size[kind][purpose];
    if (cell_types[kind].corners != 4) method.formulation = FULL;
    scheme->kind = kind;
    scheme->method = method;
    scheme->own = scheme->first = scheme->end = 0;
    if ((method.formulation == BBAR || method.formulation == ENHANCED) && purpose != FOR_MASS) {
        add_rule(scheme, own_size);
        scheme->own = scheme->end;
        if (size == own_size) return;
        scheme->first = scheme->end;
    }
    add_rule(scheme, size);
}

void scheme_prepare_at(scheme *scheme, cell_kind kind, method method, const vector *points,
                       int count) {
    scheme_prepare(scheme, kind, method, FOR_STIFFNESS);
    scheme->first = scheme->end = scheme->own;
    for (int i = 0; i < count; i++)
        add_point(scheme, points[i], 1);
}

const char *scheme_objection(cell_kind kind, method method) {
    if (cell_types[kind].corners != 4) return NULL;
    if (method.formulation == ENHANCED && kind != QUAD4)
        return "enhanced is for 4-node quads; on 8- and 9-node quads use full or bbar";
    if (method.formulation == REDUCED && kind != QUAD8)
        return "reduced is for 8-node quads; on others use full or bbar";
    if (method.quadrature == 1 && method.formulation != FULL)
        return "bbar, enhanced and reduced need a quadrature of at least 2";
    return NULL;
}

bool scheme_has_hourglass_modes(cell_kind kind, method method) {
    return cell_types[kind].corners == 4 && stiffness_size(kind, method) < (kind == QUAD9 ? 3 : 2);
}
