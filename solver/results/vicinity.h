/* A node of a solution and the elements round it, as the tests for a singularity see them. */
#ifndef SOLVER_RESULTS_VICINITY_H
#define SOLVER_RESULTS_VICINITY_H

#include "solver/recovery/reading.h"

#define LEAST_STEP 1e-3 /* of the stress there: a smaller step would never show */
#define PURSUED 1e-3    /* of a stretch of outline: too near a point for any other feature */

typedef struct {
    const solution *solution;
    const model *model;
    const mesh *mesh;
    int node;
    const int *around, *around_end;
    double stress; /* the largest component there */
} vicinity;

static inline vicinity vicinity_of(const solution *s, int node) {
    const mesh *mesh = s->layout->model->mesh;
    vicinity here = {.solution = s,
                     .model = s->layout->model,
                     .mesh = mesh,
                     .node = node,
                     .around = &mesh->around[mesh->around_start[node]],
                     .around_end = &mesh->around[mesh->around_start[node + 1]],
                     .stress = s->stress_noise / LEAST_STEP};
    for (int p = node; p != NONE; p = s->layout->points[p].next)
        here.stress = greater(here.stress, stress_size(s->tensors[p].stress));
    return here;
}

/* The highest of a node's values. */
static inline double von_mises_at(const solution *s, int node) {
    double height = 0;
    for (int p = node; p != NONE; p = s->layout->points[p].next)
        height = greater(height, stress_von_mises(s->tensors[p].stress));
    return height;
}

/* Of the largest element round a node. */
static inline double size_around(const mesh *mesh, int node) {
    double size = 0;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++)
        size = greater(size, box_size(mesh_element_box(mesh, mesh->around[i])));
    return size;
}

#endif
