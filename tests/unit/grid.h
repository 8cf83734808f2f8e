/* Small meshes and models, made in memory. Each function fails the test if it fails. */
#ifndef TESTS_UNIT_GRID_H
#define TESTS_UNIT_GRID_H

#include "solver/fem/model/model.h"

/* A rectangle from its lower left corner, in across by up 4-node quads. */
typedef struct {
    vector corner, size;
    int across, up;
} grid;

/* The grids share no nodes. */
const mesh *grid_mesh(arena *arena, int count, const grid *grids);

#define GRID_YOUNG 200.0
#define GRID_POISSON 0.25
#define GRID_DENSITY 3.0

/* Plane stress in that material, 1 thick and fully integrated, with no supports or loads. */
model *grid_model(arena *arena, const mesh *mesh, int threads);

int grid_node_at(const mesh *mesh, vector at);

#endif
