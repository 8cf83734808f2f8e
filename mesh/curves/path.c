#include "mesh/curves/path.h"

/* By Simpson's rule on the speed along a parabola. */
static double length_of(const mesh *mesh, int side) {
    cell line = mesh_side(mesh, side);
    vector position[MAX_NODES];
    double sum = 0;
    mesh_positions(mesh, &line, position);
    for (int xi = -1; xi <= 1; xi++)
        sum += (xi ? 1 : 4) *
               vector_length(cell_map_at(line.kind, position, (vector){xi, 0}).along_xi) / 3;
    return sum;
}

typedef struct {
    map first, second; /* the sides at each node, as indices */
} junctions;

static int choose_start(const mesh *mesh, const int *sides, int count, const junctions *at,
                        vector near) {
    int best = NONE;
    bool best_is_end = false;
    for (int i = 0; i < 2 * count; i++) {
        int node = mesh_side(mesh, sides[i / 2]).node[i % 2];
        bool is_end = map_find(&at->second, (uint64_t)node) == NONE;
        if (best != NONE && is_end < best_is_end) continue;
        if (best == NONE || is_end > best_is_end ||
            vector_distance(mesh->position[node], near) <
                vector_distance(mesh->position[best], near))
            best = node;
        best_is_end = is_end;
    }
    return best;
}

/* Gives how many sides were passed, and adds twice the area that they sweep. */
static int walk(const mesh *mesh, const int *sides, int count, const junctions *at, int start,
                int index, path_step *steps, double *swept) {
    int passed = 0;
    for (int node = start; index != NONE && passed < count && (passed == 0 || node != start);
         passed++) {
        cell line = mesh_side(mesh, sides[index]);
        bool backwards = line.node[END] == node;
        int far = line.node[backwards ? START : END];
        *swept += vector_cross(vector_minus(mesh->position[node], mesh->position[start]),
                               vector_minus(mesh->position[far], mesh->position[start]));
        steps[passed] =
            (path_step){sides[index], backwards,
                        (passed ? steps[passed - 1].distance : 0) + length_of(mesh, sides[index])};
        node = far;
        index = map_find(map_find(&at->first, (uint64_t)node) == index ? &at->second : &at->first,
                         (uint64_t)node);
    }
    return passed;
}

bool path_order(arena *arena, const mesh *mesh, const int *sides, int count, vector near,
                path_step **steps, bool *is_one) {
    SCRATCH(scratch, arena->report);
    junctions at = {{.arena = &scratch}, {.arena = &scratch}};
    *is_one = false;
    if (!NEW(arena, *steps, count)) return false;
    for (int i = 0; i < 2 * count; i++) {
        uint64_t node = (uint64_t)mesh_side(mesh, sides[i / 2]).node[i % 2];
        if (map_find(&at.second, node) != NONE) return true;
        if (!map_store(map_find(&at.first, node) == NONE ? &at.first : &at.second, node, i / 2))
            return false;
    }
    int start = choose_start(mesh, sides, count, &at, near),
        other_way = map_find(&at.second, (uint64_t)start);
    double swept = 0;
    *is_one = walk(mesh, sides, count, &at, start, map_find(&at.first, (uint64_t)start), *steps,
                   &swept) == count;
    if (other_way != NONE && swept < 0)
        walk(mesh, sides, count, &at, start, other_way, *steps, &swept);
    return true;
}
