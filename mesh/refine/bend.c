/* With F the gradient of the motion from the old places to the new, the distortion at a point is
   |F|^2 / (2 det F): 1 where the shape is kept, and infinite where it collapses. Following Escobar
   and others (2003), det F is replaced by a positive function of it, so that one descent both
   untangles and smooths. */
#include "mesh/refine/forest.h"

#define TOLERABLE 1.5 /* a stretch of 2.6 to 1 */

enum { MAX_SWEEPS = 400, STEP_SIZES = 10 };

typedef struct {
    const cell *cells;
    vector *old, *now;
    const bool *pinned;
    int *around_start, *around;
    shape shapes[ELEMENT_KINDS][MAX_NODES]; /* at each node */
} bender;

/* The centre of a 9-node quad is left to follow the other nodes. */
static cell_kind rim_kind(const cell *cell) {
    return cell->kind == QUAD9 ? QUAD8 : cell->kind;
}

/* F = J_now J_old^-1; by_x and by_y are its columns, times det J_old. The divisor tends to 2 det F
   where that is positive, and to 0 from above where it is not. */
static double distortion(mapping old, mapping now) {
    vector by_x =
        vector_step(vector_times(now.along_xi, old.along_eta.y), -old.along_xi.y, now.along_eta);
    vector by_y =
        vector_step(vector_times(now.along_eta, old.along_xi.x), -old.along_eta.x, now.along_xi);
    double squared = (vector_dot(by_x, by_x) + vector_dot(by_y, by_y)) / pow(old.determinant, 2);
    double determinant = now.determinant / old.determinant;
    return squared / (determinant + sqrt(determinant * determinant + 1e-3));
}

/* The sum of the squared distortions at an element's nodes; *worst is raised to the largest. */
static double element_cost(const bender *b, int element, double *worst) {
    const cell *cell = &b->cells[element];
    cell_kind kind = rim_kind(cell);
    int nodes = cell_types[kind].nodes;
    vector old[MAX_NODES], now[MAX_NODES];
    double cost = 0;
    for (int i = 0; i < nodes; i++) {
        old[i] = b->old[cell->node[i]];
        now[i] = b->now[cell->node[i]];
    }
    for (int i = 0; i < nodes; i++) {
        mapping before = cell_map(nodes, old, &b->shapes[kind][i]);
        double upright = 1e-3 * vector_length(before.along_xi) * vector_length(before.along_eta);
        if (!(before.determinant > upright)) continue; /* it was given with no shape to keep */
        double here = distortion(before, cell_map(nodes, now, &b->shapes[kind][i]));
        *worst = greater(*worst, here);
        cost += here * here;
    }
    return cost;
}

static double node_cost(const bender *b, int node, double *worst) {
    double cost = 0;
    for (int i = b->around_start[node]; i < b->around_start[node + 1]; i++)
        cost += element_cost(b, b->around[i], worst);
    return cost;
}

/* A compass search, with steps that start at a part of the way to the furthest node of an element.
   True if the node was in a distorted element and gained by moving. */
static bool ease_node(const bender *b, int node) {
    double worst = 0, step = 0;
    const double at_first = node_cost(b, node, &worst);
    if (worst <= TOLERABLE) return false;
    const cell *any = &b->cells[b->around[b->around_start[node]]];
    for (int k = 0; k < cell_types[any->kind].corners; k++)
        step = greater(step, vector_distance(b->old[node], b->old[any->node[k]]) / 4);
    double least = at_first;
    for (int size = 0; size < STEP_SIZES; size++)
        for (int way = 0; way < 8; way++) {
            vector from = b->now[node];
            b->now[node] = vector_step(from, ldexp(step, -size),
                                       (vector){cos(way * M_PI / 4), sin(way * M_PI / 4)});
            double cost = node_cost(b, node, &worst);
            if (cost < least)
                least = cost;
            else
                b->now[node] = from;
        }
    return least < 0.999 * at_first;
}

/* Puts the free nodes of the elements round a node in the next sweep. */
static void wake_neighbours(const bender *b, int node, bool *awake) {
    for (int i = b->around_start[node]; i < b->around_start[node + 1]; i++) {
        const cell *cell = &b->cells[b->around[i]];
        for (int k = 0; k < cell_types[rim_kind(cell)].nodes; k++)
            awake[cell->node[k]] = !b->pinned[cell->node[k]];
    }
}

static void ease_all(const bender *b, int node_count, bool *awake) {
    bool moving = true;
    for (int sweep = 0; moving && sweep < MAX_SWEEPS; sweep++) {
        moving = false;
        for (int node = 0; node < node_count; node++) {
            if (!awake[node]) continue;
            awake[node] = false;
            if (!ease_node(b, node)) continue;
            wake_neighbours(b, node, awake);
            moving = true;
        }
    }
}

/* The centre moves as the middle of an 8-node quad would. */
static void carry_centre(const bender *b, const cell *cell) {
    vector *centre = &b->now[cell->node[QUAD_CENTRE]];
    for (int k = 0; k < 8; k++)
        *centre = vector_step(*centre, k < 4 ? -0.25 : 0.5,
                              vector_minus(b->now[cell->node[k]], b->old[cell->node[k]]));
}

bool draft_bend(draft *draft, int element_count, const node_move *moves, int move_count,
                const bool *pinned) {
    if (!move_count) return true;
    SCRATCH(scratch, draft->arena->report);
    bender b = {draft->cells, .pinned = pinned};
    bool *awake;
    if (!NEW(&scratch, b.old, draft->node_count) || !NEW(&scratch, b.now, draft->node_count) ||
        !NEW(&scratch, awake, draft->node_count) ||
        !cells_list_around(&scratch, draft->cells, element_count, draft->node_count,
                           &b.around_start, &b.around))
        return false;
    for (cell_kind kind = 0; kind < LINE2; kind++)
        for (int i = 0; i < cell_types[kind].nodes; i++)
            cell_types[kind].shape(cell_types[kind].reference[i], &b.shapes[kind][i]);
    for (int n = 0; n < draft->node_count; n++)
        b.old[n] = b.now[n] = draft->nodes[n].position;
    for (int m = 0; m < move_count; m++) {
        b.now[moves[m].node] = vector_step(b.now[moves[m].node], 1, moves[m].by);
        wake_neighbours(&b, moves[m].node, awake);
    }
    ease_all(&b, draft->node_count, awake);
    for (int e = 0; e < element_count; e++)
        if (draft->cells[e].kind == QUAD9) carry_centre(&b, &draft->cells[e]);
    for (int n = 0; n < draft->node_count; n++)
        draft->nodes[n].position = b.now[n];
    return true;
}
