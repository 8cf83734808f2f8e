/* Cracks under a tolerance. */
#include "solver/analysis/halving.h"
#include "solver/features/cracks/cracks.h"
#include "solver/features/cracks/tips.h"

/* Adds to an error bar what refinement cannot remove, and so is not asked to. */
static void widen(tree *entry, const char *key, double by) {
    tree *bar = tree_get(entry, key);
    if (bar) bar->number += by;
}

/* The error falls as the size of the tip's elements does, so one halving leaves as much as it took.
   A crack that is not loaded is judged against the stress in the body. */
static void judge_crack(halving *j, const solution *s, const crack *c, const tree *before,
                        const tree *after, tree *entry) {
    double K1 = tree_get_number(after, "K1");
    double K2 = tree_get_number(after, "K2");
    double size = hypot(K1, K2); /* NaN if the crack has no K */
    double spread = tree_get_number(after, "spread") + j->doubt + ROUND_OFF;
    double least = j->least_stress * sqrt(c->reach);
    double change = hypot(K1 - tree_get_number(before, "K1"), K2 - tree_get_number(before, "K2"));
    double bar = 2 * change + spread * size;
    halving_add(j, entry, "K1", bar, greater(size, least), c->name);
    tree_add_number(j->arena, entry, "K2", c->half && isfinite(bar) ? 0 : bar);

    /* J goes as the square of K, and so has twice its relative error. */
    double J = fabs(tree_get_number(after, "J"));
    double least_J = isnan(size) ? 1e-4 * s->strain_energy / c->reach : J * pow(least / size, 2);
    double change_of_J = fabs(tree_get_number(after, "J") - tree_get_number(before, "J"));
    halving_add(j, entry, "J", 2 * change_of_J + 2 * spread * J, greater(J, least_J), c->name);

    double of_angle = 2 * bar / size / DEGREE;
    if (c->half) of_angle = 0 * tree_get_number(after, "angle"); /* exact, unless it is NaN */
    tree_add_number(j->arena, entry, "angle", of_angle);
    if (c->reach == 0 || c->half) return;
    notch_error notch = cracks_notch_error(s->layout->model->mesh, c, K1, K2);
    widen(entry, "K1", notch.K * size);
    widen(entry, "K2", notch.K * size);
    widen(entry, "J", notch.J * J);
    widen(entry, "angle", 2 * notch.K / DEGREE);
}

void cracks_error_bars(halving *j) {
    CRACK_EACH (c, &j->fine->model)
        judge_crack(j, j->solution, c, tree_get(tree_get(j->before, "cracks"), c->name),
                    tree_get(tree_get(j->after, "cracks"), c->name),
                    tree_section(j->arena, tree_section(j->arena, j->errors, "cracks"), c->name));
}

/* Elements shrink towards a tip in proportion to their distance, down to a size that the tolerance
 * sets. */
static void mark_crack(const mesh *mesh, const crack *c, double tolerance, bool *marked) {
    bool quadratic = cell_types[mesh->elements->kind].order == 2;
    double smallest = (quadratic ? 2 : 0.5) * tolerance * c->reach;
    for (int e = 0; e < mesh->element_count; e++) {
        double distance = vector_distance(mesh_element_centre(mesh, e), mesh->position[c->tip]);
        double size = box_size(mesh_element_box(mesh, e));
        marked[e] |=
            distance < c->reach + size && size > greater(smallest, lesser(distance, c->reach / 3));
    }
}

void cracks_mark(const outcome *out, double tolerance, bool *marked) {
    CRACK_EACH (c, &out->model)
        if (out->model.case_count && c->reach > 0)
            mark_crack(out->model.mesh, c, tolerance, marked);
}
