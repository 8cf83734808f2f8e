#include "mesh/outline.h"

int outline_find(const mesh *mesh, int side) {
    int low = 0, high = mesh->outline_count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (mesh->outline[middle].side < side)
            low = middle + 1;
        else
            high = middle;
    }
    return low < mesh->outline_count && mesh->outline[low].side == side ? low : NONE;
}

/* Swings about the end of a side, through the elements there, to the outer side that leaves it. */
static int next_side(const mesh *mesh, int side) {
    for (;;) {
        side = side_after(mesh, side);
        if (mesh->twin[side] == NONE) return side;
        side = mesh->twin[side];
    }
}

bool outline_trace(arena *arena, mesh *mesh) {
    for (int e = 0; e < mesh->element_count; e++)
        for (int k = 0; k < cell_types[mesh->elements[e].kind].corners; k++) {
            outline_edge edge = {.side = SIDES * e + k};
            if (mesh->twin[edge.side] == NONE &&
                !APPEND(arena, mesh->outline, mesh->outline_count, edge))
                return false;
        }
    for (int i = 0; i < mesh->outline_count; i++) {
        outline_edge *edge = &mesh->outline[i];
        edge->next = outline_find(mesh, next_side(mesh, edge->side));
        mesh->outline[edge->next].previous = i;
    }
    return true;
}
