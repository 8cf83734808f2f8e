/* The B-bar method: the volumetric strain is replaced by its L2 projection onto constants
   (4-node quads) or onto linear fields (8- and 9-node quads). */
#include "solver/base/dense.h"
#include "solver/fem/element/element.h"

static double dilatation(const double *strain, int normals) {
    return strain[XX] + strain[YY] + (normals == 3 ? strain[ZZ] : 0);
}

/* With P the basis (1, x, y), each column of B has its dilatation d replaced by P fit, where
   (int P' P) fit = int P' d. The normal strains share the change equally. */
bool element_project_dilatation(element *e) {
    const scheme *scheme = e->scheme;
    int terms = cell_types[scheme->kind].order == 1 ? 1 : 3;
    int normals = scheme->method.idealisation == PLANE_STRESS ? 2 : 3;
    double basis[MAX_POINTS][3];
    dense_matrix gram = {{0}};
    for (int q = 0; q < scheme->end; q++) {
        vector arm = vector_minus(e->points[q].position, e->points[0].position);
        basis[q][0] = 1;
        basis[q][1] = arm.x;
        basis[q][2] = arm.y;
        if (q >= scheme->own) continue;
        for (int a = 0; a < terms; a++)
            for (int b = 0; b <= a; b++)
                gram[a][b] += e->points[q].volume * basis[q][a] * basis[q][b];
    }
    if (!dense_factor(terms, gram, 1e-14)) return false;
    for (int i = 0; i <= e->unknowns; i++) {
        double fit[3] = {0};
        for (int q = 0; q < scheme->own && q < scheme->end; q++)
            for (int a = 0; a < terms; a++)
                fit[a] +=
                    e->points[q].volume * basis[q][a] * dilatation(e->points[q].B[i], normals);
        dense_solve(terms, gram, fit);
        for (int q = 0; q < scheme->end; q++) {
            double *strain = e->points[q].B[i];
            double change = -dilatation(strain, normals);
            for (int a = 0; a < terms; a++)
                change += fit[a] * basis[q][a];
            for (int c = 0; c < normals; c++)
                strain[c] += change / normals;
        }
    }
    return true;
}
