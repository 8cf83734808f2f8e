#include "solver/case/variable.h"

#include "mesh/curves/borders.h"

static location nearest_anywhere(const mesh *mesh, vector at) {
    double reach = 1e-3 * box_size(mesh->bounds);
    location found = locate_nearest(mesh, at, reach, NULL, NULL);
    while (found.distance > reach && isfinite(reach)) {
        reach = lesser(4 * reach, 1.01 * found.distance);
        found = locate_nearest(mesh, at, reach, NULL, NULL);
    }
    return found;
}

double variable_at(const variable *v, vector at, int *guess, const char **fault) {
    const mesh *mesh = v->values.mesh;
    location found = locate_inside(mesh, at, *guess);
    if (found.element == NONE) found = locate_point(mesh, at, NULL, NULL);
    if (found.element == NONE && v->extends) found = nearest_anywhere(mesh, at);
    if (found.element == NONE) {
        if (isnan(v->outside)) *fault = v->why_outside;
        return v->outside;
    }
    *guess = found.element;
    double value = interpolant_at(&v->values, &found);
    if (isnan(value) && isnan(v->missing)) *fault = v->why_missing;
    return isnan(value) ? v->missing : value;
}
