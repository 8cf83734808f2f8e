/* The best mesh has the same error in every element. With error^2 ~ h^(2p + 2) in each, an element
   with indicator e is replaced by (e / e*)^(2 / (p + 1)) others, where e* is that common error. */
#include "solver/analysis/sizing.h"

#define MARGIN                                                                                     \
    0.85 /* aim this far below the accuracy, or the last passes would only creep up to it */
#define MOST_GROWTH 2.0 /* of an element's size in one pass */
#define SMALLEST 1e-6   /* of the mesh's size */

static void shrink(const solution *s, double accuracy, double *ratio) {
    const mesh *mesh = s->layout->model->mesh;
    double p = cell_types[mesh->elements[0].kind].order, sum = 0;
    if (s->error_estimate == 0) return;
    /* A coarse mesh's indicators cannot be trusted to reach far. */
    double target = greater(MARGIN * accuracy, s->error_estimate / (p == 1 ? 2 : 4));
    for (int e = 0; e < mesh->element_count; e++)
        sum += pow(s->indicator[e] / target, 2 / (p + 1));
    double each = target / sqrt(pow(sum, (p + 1) / p));
    for (int e = 0; e < mesh->element_count; e++)
        ratio[e] = lesser(ratio[e], pow(each / s->indicator[e], 1 / (p + 1)));
}

/* As Gmsh means it: the side of the square or equilateral triangle with the element's area. */
static double element_size(const mesh *mesh, int e) {
    vector position[MAX_NODES];
    cell_kind kind = mesh->elements[e].kind;
    mesh_positions(mesh, &mesh->elements[e], position);
    return sqrt(cell_area(kind, position) * (cell_types[kind].corners == 3 ? 4 / sqrt(3) : 1));
}

double *sizes_for_accuracy(arena *arena, const solution *solutions, int count, double accuracy,
                           double *elements) {
    const mesh *mesh = solutions->layout->model->mesh;
    double *ratio, *sizes;
    if (!NEW(arena, ratio, mesh->element_count) || !NEW(arena, sizes, mesh->node_count))
        return NULL;
    for (int e = 0; e < mesh->element_count; e++)
        ratio[e] = MOST_GROWTH;
    for (int i = 0; i < count; i++)
        shrink(&solutions[i], accuracy, ratio);
    *elements = 0;
    for (int e = 0; e < mesh->element_count; e++)
        *elements += 1 / (ratio[e] * ratio[e]);
    for (int n = 0; n < mesh->node_count; n++) { /* the size that keeps the density of elements */
        double density = 0;
        for (int i = mesh->around_start[n]; i < mesh->around_start[n + 1]; i++)
            density += pow(ratio[mesh->around[i]] * element_size(mesh, mesh->around[i]), -2);
        sizes[n] = greater(SMALLEST * box_size(mesh->bounds),
                           sqrt((mesh->around_start[n + 1] - mesh->around_start[n]) / density));
    }
    return sizes;
}
