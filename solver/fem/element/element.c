#include "solver/fem/element/element.h"

#include "solver/platform/speed.h"

#include <string.h>

/* A node with shape function N and displacement (u, v) gives the strains
     exx = u dN/dx,   eyy = v dN/dy,   ezz = u N / r in an axisymmetric model,   gamma = u dN/dy + v
   dN/dx, where grad N = dN/dxi grad xi + dN/deta grad eta, and those gradients are the rows of
   J^-1. */
static UNROLLED bool place(element *e, const scheme *scheme, int nodes, double thickness) {
    bool axisymmetric = scheme->method.idealisation == AXISYMMETRIC;
    e->scheme = scheme;
    e->unknowns = 2 * nodes;
    for (int q = 0; q < scheme->end; q++) {
        const shape *shape = &scheme->points[q].shape;
        mapping map = cell_map(nodes, e->position, shape);
        double width = axisymmetric ? 2 * M_PI * map.position.x : thickness;
        element_point *point = &e->points[q];
        point->position = map.position;
        point->volume = scheme->points[q].weight * map.determinant * width;
        if (!(map.determinant > 0 && point->volume > 0)) return false;

        double scale = 1 / map.determinant;
        double per_radius = axisymmetric ? 1 / map.position.x : 0;
        vector grad_xi = vector_times(vector_right(map.along_eta), scale);
        vector grad_eta = vector_times(vector_left(map.along_xi), scale);
        for (int i = 0; i < nodes; i++) {
            vector local = shape->gradient[i];
            vector gradient = vector_step(vector_times(grad_xi, local.x), local.y, grad_eta);
            double *of_u = point->B[2L * i];
            double *of_v = point->B[2L * i + 1];
            of_u[XX] = gradient.x;
            of_u[YY] = 0;
            of_u[ZZ] = shape->value[i] * per_radius;
            of_u[XY] = gradient.y;
            of_v[XX] = 0;
            of_v[YY] = gradient.y;
            of_v[ZZ] = 0;
            of_v[XY] = gradient.x;
        }
    }
    return true;
}

/* Here and in element_stiffness, the 4-node quad gets a copy whose loops have a known length. */
VECTORISED bool element_place(element *e, const scheme *scheme, double thickness) {
    return scheme->kind == QUAD4 ? place(e, scheme, 4, thickness)
                                 : place(e, scheme, cell_types[scheme->kind].nodes, thickness);
}

void element_add_axial_strain(element *e, double length) {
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
            e->points[q].B[e->unknowns][c] = -e->points[q].eigenstrain[c];
    if (!e->scheme->own) return true; /* its strain is that of its shape functions */
    return e->scheme->method.formulation == BBAR ? element_project_dilatation(e)
                                                 : element_condense_modes(e);
}

void element_prestress(const element *e, element_point *point, const double *stress) {
    double strain[COMPONENTS];
    elasticity_apply(point->law->compliance, stress, strain);
    for (int c = 0; c < COMPONENTS; c++) {
        point->B[e->unknowns][c] += strain[c];
        point->eigenstrain[c] -= strain[c];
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
        double weighted[COMPONENTS][MAX_UNKNOWNS]; /* volume D B */
        for (int j = 0; j < n; j++) {
            double stress[COMPONENTS];
            elasticity_apply(point->law->stiffness, point->B[j], stress);
            for (int c = 0; c < COMPONENTS; c++)
                weighted[c][j] = point->volume * stress[c];
        }
        for (int i = 0; i < n; i++) {
            const double xx = point->B[i][XX];
            const double yy = point->B[i][YY];
            const double zz = point->B[i][ZZ];
            const double xy = point->B[i][XY];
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

/* Unknown i moves node i / 2, and is coupled only to those in its own direction. */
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
