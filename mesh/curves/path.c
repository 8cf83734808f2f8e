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

/* The other side at a node, or NONE. */
static int side_beyond(const junctions *at, int node, int index) {
    int first = map_find(&at->first, (uint64_t)node);
    return first == index ? map_find(&at->second, (uint64_t)node) : first;
}

/* The nearest end; or, if there is none, the nearest node. */
static int choose_start(const mesh *mesh, const int *sides, int count, const junctions *at,
                        vector near) {
    int best = NONE;
    bool best_is_end = false;
    double least = INFINITY;
    for (int i = 0; i < count; i++)
        for (int end = START; end <= END; end++) {
            int node = mesh_side(mesh, sides[i]).node[end];
            bool is_end = map_find(&at->second, (uint64_t)node) == NONE;
            double distance = vector_distance(mesh->position[node], near);
            bool better = is_end == best_is_end ? distance < least : is_end;
            if (best != NONE && !better) continue;
            best = node;
            best_is_end = is_end;
            least = distance;
        }
    return best;
}

/* Gives how many sides were passed, and adds twice the area that they sweep. */
static int walk(const mesh *mesh, const int *sides, int count, const junctions *at, int start,
                int index, path_step *steps, double *swept) {
    int passed = 0;
    int node = start;
    double distance = 0;
    while (index != NONE && passed < count) {
        cell line = mesh_side(mesh, sides[index]);
        bool backwards = line.node[END] == node;
        int far = line.node[backwards ? START : END];
        *swept += vector_cross(vector_minus(mesh->position[node], mesh->position[start]),
                               vector_minus(mesh->position[far], mesh->position[start]));
        distance += length_of(mesh, sides[index]);
        steps[passed++] = (path_step){sides[index], backwards, distance};
        if (far == start) break;
        node = far;
        index = side_beyond(at, node, index);
    }
    return passed;
}

bool path_order(arena *arena, const mesh *mesh, const int *sides, int count, vector near,
                path_step **steps, bool *is_one) {
    SCRATCH(scratch, arena->report);
    junctions at = {{.arena = &scratch}, {.arena = &scratch}};
    *is_one = false;
    if (!NEW(arena, *steps, count)) return false;
    for (int i = 0; i < count; i++)
        for (int end = START; end <= END; end++) {
            uint64_t node = (uint64_t)mesh_side(mesh, sides[i]).node[end];
            if (map_find(&at.second, node) != NONE) return true; /* a third side: it branches */
            map *vacant = map_find(&at.first, node) == NONE ? &at.first : &at.second;
            if (!map_store(vacant, node, i)) return false;
        }
    int start = choose_start(mesh, sides, count, &at, near);
    int one_way = map_find(&at.first, (uint64_t)start);
    int other_way = map_find(&at.second, (uint64_t)start);
    double swept = 0;
    *is_one = walk(mesh, sides, count, &at, start, one_way, *steps, &swept) == count;
    if (other_way != NONE && swept < 0)
        walk(mesh, sides, count, &at, start, other_way, *steps, &swept);
    return true;
}
