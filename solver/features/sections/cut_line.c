#include "solver/features/sections/cut_line.h"

/* Nodes within the mesh's tolerance of the line are on it, which moves an oblique crossing more. */
double cut_line_leeway(const cut_line *line) {
    return lesser(100 * line->mesh->tolerance, 1e-3 * line->length);
}

bool cut_line_ends_at(const cut_line *line, vector point) {
    vector arm = vector_minus(point, line->origin);
    double along = vector_dot(arm, line->tangent);
    return fabs(vector_cross(line->tangent, arm)) < line->mesh->tolerance &&
           lesser(fabs(along), fabs(along - line->length)) <= cut_line_leeway(line);
}

static double level_at(const cut_line *line, vector point, double margin) {
    if (line->round_end && cut_line_ends_at(line, point)) return 0;
    if (line->round_end) return line->line_is_left ? -1 : 1;
    double level = vector_cross(line->tangent, vector_minus(point, line->origin));
    return fabs(level) < margin ? 0 : level;
}

double cut_line_level(const cut_line *line, int node) {
    return level_at(line, line->mesh->position[node], 0);
}

/* Along a side, the level is a[0] + a[1] xi + a[2] xi^2. */
static void level_along(const cut_line *line, int side, double margin, double a[3]) {
    cell edge = mesh_side(line->mesh, side);
    double level[3] = {0};
    for (int k = 0; k < cell_types[edge.kind].nodes; k++)
        level[k] = level_at(line, line->mesh->position[edge.node[k]], margin);
    double mean = (level[START] + level[END]) / 2;
    a[0] = edge.kind == LINE3 ? level[MIDDLE] : mean;
    a[1] = (level[END] - level[START]) / 2;
    a[2] = mean - a[0];
}

int cut_line_crossings(const cut_line *line, int side, double margin, double xi[2]) {
    double a[3];
    level_along(line, side, margin, a);
    double discriminant = a[1] * a[1] - 4 * a[0] * a[2];
    if (discriminant < -1e-12 * a[1] * a[1]) return 0;
    /* a sum that cannot cancel */
    double q = -(a[1] + copysign(sqrt(greater(discriminant, 0)), a[1])) / 2;
    const double roots[] = {q != 0 ? a[0] / q : INFINITY, a[2] != 0 ? q / a[2] : INFINITY};
    int count = 0;
    for (int i = 0; i < 2; i++)
        if (fabs(roots[i]) <= 1 + 1e-9) xi[count++] = roots[i];
    return count;
}

double cut_line_along(const cut_line *line, int side, double xi) {
    return vector_dot(vector_minus(side_map(line->mesh, side, xi).position, line->origin),
                      line->tangent);
}

static bool is_left(const cut_line *line, double level) {
    return level == 0 ? line->line_is_left : level > 0;
}

bool cut_line_has_on_left(const cut_line *line, vector point) {
    return is_left(line, level_at(line, point, line->mesh->tolerance));
}

side_pieces cut_line_split(const cut_line *line, int side) {
    const mesh *mesh = line->mesh;
    cell edge = mesh_side(mesh, side);
    double a[3], xi[2];
    level_along(line, side, mesh->tolerance, a);
    int crossings = cut_line_crossings(line, side, mesh->tolerance, xi);
    side_pieces pieces = {.xi = {-1}, .first = INFINITY, .last = -INFINITY};
    for (int i = 0; i < crossings; i++) {
        double at = i == 0 ? lesser(xi[0], xi[crossings - 1]) : greater(xi[0], xi[1]);
        pieces.first = lesser(pieces.first, cut_line_along(line, side, at));
        pieces.last = greater(pieces.last, cut_line_along(line, side, at));
        if (fabs(at) < 1 - 1e-9) pieces.xi[++pieces.count] = at;
    }
    pieces.xi[++pieces.count] = 1;
    for (int i = 0; i < pieces.count; i++) {
        double middle = (pieces.xi[i] + pieces.xi[i + 1]) / 2;
        pieces.left[i] = is_left(line, a[0] + middle * (a[1] + middle * a[2]));
        for (int k = 0; k < cell_types[edge.kind].nodes; k++)
            pieces.divided |=
                pieces.left[i] != cut_line_has_on_left(line, mesh->position[edge.node[k]]);
    }
    return pieces;
}
