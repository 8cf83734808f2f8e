#include "solver/features/periodic/cell.h"

#include "solver/features/ties/joints.h"

/* A cell that repeats in one direction is the slice of a layer, as wide as its mesh. */
static double area_of_slice(const mesh *mesh, vector period) {
    double low = INFINITY, high = -INFINITY;
    for (int i = 0; i < mesh->outline_count; i++)
        for (int xi = -1; xi <= 0; xi++) {
            vector at = side_map(mesh, mesh->outline[i].side, xi).position;
            double level = vector_cross(period, vector_minus(at, mesh->bounds.low));
            low = lesser(low, level);
            high = greater(high, level);
        }
    return high - low;
}

periodic_cell periodic_cell_of(const model *model) {
    const mesh *mesh = model->mesh;
    periodic_cell cell = {0};
    double area = INFINITY, thickness = 0;
    const joint_list joints = joints_of(model);
    for (const joint *a = joints.items; a < joints.items + joints.count; a++) {
        if (!a->periodic || joint_is_cyclic(a)) continue;
        bool repeats = vector_distance(cell.period, joint_translation(a)) < 1e-6 * mesh->tolerance;
        cell.period = joint_translation(a);
        if (repeats && cell.directions) continue; /* it spans nothing new */
        for (const joint *b = joints.items; b < a; b++) {
            double spanned = fabs(vector_cross(cell.period, joint_translation(b)));
            if (b->periodic && !joint_is_cyclic(b) && spanned > mesh->area / 2)
                area = lesser(area, spanned);
        }
        cell.directions = isfinite(area) ? 2 : 1;
    }
    if (cell.directions == 0) return cell;
    for (int m = 0; m < model->material_count; m++)
        thickness = greater(thickness, model->materials[m].thickness);
    if (model->method.idealisation == AXISYMMETRIC)
        thickness = 2 * M_PI * box_centre(mesh->bounds).x;
    cell.volume = thickness * (cell.directions == 2 ? area : area_of_slice(mesh, cell.period));
    return cell;
}
