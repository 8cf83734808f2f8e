#include "solver/fem/element/scheme.h"

#include "solver/fem/element/gauss.h"

#include <stddef.h>

const char *const idealisation_names[] = {"plane_strain", "plane_stress", "axisymmetric",
                                          "generalised_plane_strain", NULL};
const char *const formulation_names[] = {"full", "bbar", "enhanced", "reduced", NULL};

/* For stiffness, samples, the estimate, mass and the exact error: points per direction on
   quadrilaterals and lines; points in all on triangles. */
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

/* The three points with area coordinates (a, a, 1 - 2a), on origin + scale * the reference
 * triangle. */
static void add_orbit(scheme *scheme, vector origin, double scale, double a, double weight) {
    const vector places[] = {{a, a}, {1 - 2 * a, a}, {a, 1 - 2 * a}};
    for (int i = 0; i < 3; i++)
        add_point(scheme, vector_step(origin, scale, places[i]), weight);
}

/* Symmetric rules, so that results do not depend on which corner comes first: 3 points for
   degree 2, and Radon's 7 for degree 5. */
static void add_triangle_rule(scheme *scheme, int size, vector origin, double scale) {
    double area = scale * scale / 2;
    if (size == 3) {
        add_orbit(scheme, origin, scale, 1.0 / 6, area / 3);
        return;
    }
    double root = sqrt(15);
    add_point(scheme, vector_step(origin, scale, cell_reference_centre(TRI3)), area * 9 / 40);
    add_orbit(scheme, origin, scale, (6 - root) / 21, area * ((155 - root) / 1200));
    add_orbit(scheme, origin, scale, (6 + root) / 21, area * ((155 + root) / 1200));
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
        int count = square ? size * size : size;
        for (int i = 0; i < count; i++, at += type->dimension)
            add_point(scheme, (vector){at[0], square ? at[1] : 0}, weights[i]);
    }
}

static int stiffness_size(cell_kind kind, method method) {
    bool is_quadrilateral = cell_types[kind].corners == 4;
    if (is_quadrilateral && method.quadrature) return method.quadrature;
    if (is_quadrilateral && method.formulation == REDUCED) return 2;
    return rule_size[kind][FOR_STIFFNESS];
}

void scheme_prepare(scheme *scheme, cell_kind kind, method method, purpose purpose) {
    int own_size = stiffness_size(kind, method);
    int size = purpose == FOR_STIFFNESS ? own_size : rule_size[kind][purpose];
    if (cell_types[kind].corners != 4) method.formulation = FULL;
    scheme->kind = kind;
    scheme->method = method;
    scheme->own = scheme->first = scheme->end = 0;
    bool alters_strain = method.formulation == BBAR || method.formulation == ENHANCED;
    if (alters_strain && purpose != FOR_MASS) {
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
    int needed = kind == QUAD9 ? 3 : 2;
    return cell_types[kind].corners == 4 && stiffness_size(kind, method) < needed;
}
