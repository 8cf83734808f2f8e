#include "solver/element/element.h"

#include "solver/platform/speed.h"

#include <string.h>

static UNROLLED bool place(element *e, const scheme *scheme, int nodes, double thickness) {
    bool ring = scheme->method.idealisation == AXISYMMETRIC;
    e->scheme = scheme;
    e->unknowns = 2 * nodes;
    for (int q = 0; q < scheme->end; q++) {
        const shape *shape = &scheme->points[q].shape;
        mapping map = cell_map(nodes, e->position, shape);
        element_point *point = &e->points[q];
        point->position = map.position;
        point->volume = scheme->points[q].weight * map.determinant *
                        (ring ? 2 * M_PI * map.position.x : thickness);
        if (!(map.determinant > 0 && point->volume > 0)) return false;
        double scale = 1 / map.determinant, per_radius = ring ? 1 / map.position.x : 0;
        vector of_xi = vector_times(vector_right(map.along_eta), scale),
               of_eta = vector_times(vector_left(map.along_xi), scale);
        double(*B)[COMPONENTS] = point->B;
        for (int i = 0; i < nodes; i++, B += 2) {
            vector gradient = vector_step(vector_times(of_xi, shape->gradient[i].x),
                                          shape->gradient[i].y, of_eta);
            B[0][XX] = B[1][XY] = gradient.x;
            B[1][YY] = B[0][XY] = gradient.y;
            B[0][ZZ] = shape->value[i] * per_radius;
            B[0][YY] = B[1][XX] = B[1][ZZ] = 0;
        }
    }
    return true;
}

VECTORISED bool element_place(element *e, const scheme *scheme, double thickness) {
    return scheme->kind == QUAD4 ? place(e, scheme, 4, thickness)
                                 : place(e, scheme, cell_types[scheme->kind].nodes, thickness);
}

void element_add_stretch(element *e, double length) {
    int last = 2 * cell_types[e->scheme->kind].nodes;
    e->unknowns = last + 1;
    for (int q = 0; q < e->scheme->end; q++) {
        double *column = e->points[q].B[last];
        column[XX] = column[YY] = column[XY] = 0;
        column[ZZ] = 1 / length;
    }
}

bool element_formulate(element *e) {
    for (int q = 0; q < e->scheme->end; q++)
        for (int c = 0; c < COMPONENTS; c++)
            e->points[q].B[e->unknowns][c] = -e->points[q].free_strain[c];
    if (!e->scheme->own) return true;
    return e->scheme->method.formulation == BBAR ? element_project_dilatation(e)
                                                 : element_condense_modes(e);
}

void element_prestress(const element *e, element_point *point, const double *stress) {
    double strain[COMPONENTS];
    elasticity_apply(point->law->compliance, stress, strain);
    for (int c = 0; c < COMPONENTS; c++) {
        point->B[e->unknowns][c] += strain[c];
        point->free_strain[c] -= strain[c];
    }
}

void element_shift_origin(element *e, const double *u) {
    for (element_point *point = e->points; point < e->points + e->scheme->end; point++)
        for (int i = 0; i < e->unknowns; i++)
            for (int c = 0; c < COMPONENTS; c++)
                point->B[e->unknowns][c] -= point->B[i][c] * u[i];
}

static UNROLLED void integrate_stiffness(const element *e, int n, element_matrix K) {
    for (int i = 0; i < n; i++)
        memset(K[i], 0, (size_t)n * sizeof **K);
    for (int q = e->scheme->first; q < e->scheme->end; q++) {
        const element_point *point = &e->points[q];
        double weighted[COMPONENTS][MAX_UNKNOWNS];
        for (int j = 0; j < n; j++) {
            double stress[COMPONENTS];
            elasticity_apply(point->law->stiffness, point->B[j], stress);
            for (int c = 0; c < COMPONENTS; c++)
                weighted[c][j] = point->volume * stress[c];
        }
        for (int i = 0; i < n; i++) {
            const double xx = point->B[i][XX], yy = point->B[i][YY], zz = point->B[i][ZZ],
                         xy = point->B[i][XY];
            for (int j = 0; j < n; j++)
                K[i][j] += xx * weighted[XX][j] + yy * weighted[YY][j] + zz * weighted[ZZ][j] +
                           xy * weighted[XY][j];
        }
    }
}

VECTORISED void element_stiffness(const element *e, element_matrix K) {
    if (e->unknowns == 8)
        integrate_stiffness(e, 8, K);
    else
        integrate_stiffness(e, e->unknowns, K);
}

void element_mass(const element *e, double density, element_matrix M) {
    for (int i = 0; i < e->unknowns; i++)
        memset(M[i], 0, (size_t)e->unknowns * sizeof **M);
    for (int q = e->scheme->first; q < e->scheme->end; q++) {
        const double *N = e->scheme->points[q].shape.value;
        for (int i = 0; i < e->unknowns; i++)
            for (int j = i % 2; j < e->unknowns; j += 2)
                M[i][j] += density * e->points[q].volume * N[i / 2] * N[j / 2];
    }
}

void element_internal_force(const element *e, const double *u, double *force) {
    memset(force, 0, (size_t)e->unknowns * sizeof *force);
    for (int q = e->scheme->first; q < e->scheme->end; q++) {
        const element_point *point = &e->points[q];
        double strain[COMPONENTS], stress[COMPONENTS];
        element_elastic_strain(e, point, u, strain);
        elasticity_apply(point->law->stiffness, strain, stress);
        for (int i = 0; i < e->unknowns; i++)
            for (int c = 0; c < COMPONENTS; c++)
                force[i] += point->volume * point->B[i][c] * stress[c];
    }
}
