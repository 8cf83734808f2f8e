#include "mesh/msh/scheme.h"

enum { GMSH_TRIANGLE = 3, GMSH_QUADRANGLE = 4 }; /* topologies, numbered as they have corners */
enum { COEFFICIENTS, EXPONENTS };                /* the two matrices of a basis */

#define ROUNDING 1e-12 /* of the coefficients in a file */

typedef struct {
    int rows, columns;
    double *entries;
} matrix;

static double entry_of(const matrix *m, int row, int column) {
    return column < m->columns ? m->entries[(int64_t)row * m->columns + column] : 0;
}

static bool read_matrix(arena *arena, scanner *in, matrix *m) {
    m->rows = scan_count(in, 4, 1, "the number of rows");
    m->columns = scan_count(in, 4, m->rows ? m->rows : 1, "the number of columns");
    int64_t count = (int64_t)m->rows * m->columns;
    if (!scan_ok(in) || !NEW(arena, m->entries, count)) return false;
    for (int64_t i = 0; i < count; i++) {
        scan_begin(in);
        m->entries[i] = scan_real(in, "an entry of a matrix");
        if (!isfinite(m->entries[i]))
            return SCAN_FAIL(in,
                             "this matrix has an entry that is not finite; save the view again");
    }
    return scan_ok(in);
}

/* Whether u^a v^b is a combination of an element's shape functions. */
static bool spans(cell_kind kind, double a, double b) {
    int order = cell_types[kind].order;
    if (a != floor(a) || b != floor(b) || a < 0 || b < 0) return false;
    if (cell_types[kind].corners == 3) return a + b <= order;
    return a <= order && b <= order && (kind != QUAD8 || a + b < 4);
}

static bool tabulate(arena *arena, const matrix pair[2], cell_kind kind, view_basis *basis) {
    const cell_type *type = &cell_types[kind];
    *basis = (view_basis){.count = pair[COEFFICIENTS].rows};
    if (!NEW(arena, basis->at_node, basis->count)) return false;
    for (int i = 0; i < basis->count; i++) {
        double *value = basis->at_node[i];
        for (int j = 0; j < pair[COEFFICIENTS].columns; j++) {
            double factor = entry_of(&pair[COEFFICIENTS], i, j);
            double a = entry_of(&pair[EXPONENTS], j, 0);
            double b = entry_of(&pair[EXPONENTS], j, 1);
            if (factor == 0 || entry_of(&pair[EXPONENTS], j, 2) != 0) continue; /* w is 0 */
            basis->too_high |= !spans(kind, a, b);
            for (int k = 0; k < type->nodes; k++)
                value[k] += factor * pow(type->reference[k].x, a) * pow(type->reference[k].y, b);
        }
        for (int k = 0; k < type->nodes; k++)
            if (fabs(value[k] - rint(value[k])) < ROUNDING) value[k] = rint(value[k]);
    }
    return true;
}

bool view_basis_is_nodal(const view_basis *basis, cell_kind kind) {
    if (basis->too_high || basis->count != cell_types[kind].nodes) return false;
    for (int i = 0; i < basis->count; i++)
        for (int k = 0; k < basis->count; k++)
            if (basis->at_node[i][k] != (i == k)) return false;
    return true;
}

/* One pair of matrices for the values, and perhaps a second for the geometry. */
static bool read_topology(arena *arena, scanner *in, view_scheme *scheme) {
    SCRATCH(scratch, arena->report);
    matrix pairs[2][2] = {0};
    scan_begin(in);
    int topology = scan_int(in, "an element topology");
    int count = scan_int(in, "the number of matrices");
    if (count != 2 && count != 4)
        return SCAN_FAIL(in, "an interpolation scheme has 2 or 4 matrices for a topology, not %d",
                         count);
    for (int p = 0; p < count / 2; p++) {
        matrix *pair = pairs[p];
        if (!read_matrix(&scratch, in, &pair[COEFFICIENTS]) ||
            !read_matrix(&scratch, in, &pair[EXPONENTS]))
            return false;
        if (!pair[COEFFICIENTS].rows || pair[COEFFICIENTS].columns != pair[EXPONENTS].rows)
            return SCAN_FAIL(in, "an interpolation scheme needs a row of coefficients for each "
                                 "function, and a row of exponents for each column of those");
    }
    for (cell_kind kind = 0; kind < LINE2; kind++) {
        if (topology != (cell_types[kind].corners == 3 ? GMSH_TRIANGLE : GMSH_QUADRANGLE)) continue;
        view_basis geometry;
        if (!tabulate(arena, pairs[0], kind, &scheme->of[kind])) return false;
        if (count == 2) continue;
        if (!tabulate(&scratch, pairs[1], kind, &geometry)) return false;
        scheme->of[kind].remaps = !view_basis_is_nodal(&geometry, kind);
    }
    return true;
}

bool view_scheme_read(arena *arena, scanner *in, view_scheme *scheme) {
    for (int count = scan_count(in, 4, 2, "the number of topologies"); count > 0; count--)
        if (!read_topology(arena, in, scheme)) return false;
    return scan_ok(in);
}
