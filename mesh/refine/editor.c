#include "mesh/refine/editor.h"

#include <stdlib.h>

static vector at(const editor *e, int node) {
    return e->forest->nodes[node].position;
}

static cell *cell_of(const editor *e, int leaf) {
    return &e->forest->leaves[leaf].cell;
}

static int corner(const cell *cell, int k) {
    return cell->node[k % cell_types[cell->kind].corners];
}

int editor_leaf_beside(const editor *e, int from, int to) {
    int leaf = map_find(&e->owner, map_pair(from, to));
    int k = leaf == NONE ? NONE : cell_find_node(cell_of(e, leaf), from);
    return k != NONE && corner(cell_of(e, leaf), k + 1) == to ? leaf : NONE;
}

static bool claim_edges(editor *e, int leaf) {
    const cell *own = cell_of(e, leaf);
    for (int k = 0; k < cell_types[own->kind].corners; k++)
        if (!map_store(&e->owner, map_pair(corner(own, k), corner(own, k + 1)), leaf)) return false;
    return true;
}

static bool list_edges(editor *e, const cell *triangle) {
    if (!RESERVE(e->scratch, e->stack, e->stack_count + 3)) return false;
    for (int k = 0; k < 3; k++, e->stack_count++) {
        e->stack[e->stack_count][START] = corner(triangle, k);
        e->stack[e->stack_count][END] = corner(triangle, k + 1);
    }
    return true;
}

/* Makes a leaf a triangle, and lists its edges for flipping. */
static bool set_triangle(editor *e, int leaf, int a, int b, int c) {
    cell *own = cell_of(e, leaf);
    *own = (cell){own->tag, TRI3, {a, b, c}};
    return list_edges(e, own) && claim_edges(e, leaf);
}

/* Adds a triangle with the root and tag of another leaf. */
static bool add_triangle(editor *e, int like, int a, int b, int c) {
    forest *f = e->forest;
    leaf copy = f->leaves[like];
    return APPEND(f->arena, f->leaves, f->leaf_count, copy) &&
           set_triangle(e, f->leaf_count - 1, a, b, c);
}

static double twice_area(const editor *e, int a, int b, int c) {
    return vector_cross(vector_minus(at(e, b), at(e, a)), vector_minus(at(e, c), at(e, a)));
}

/* The smaller half of a quad that is cut from its corner k. */
static double smaller_half(const editor *e, const cell *quad, int k) {
    return lesser(twice_area(e, corner(quad, k), corner(quad, k + 1), corner(quad, k + 2)),
                  twice_area(e, corner(quad, k), corner(quad, k + 2), corner(quad, k + 3)));
}

static bool make_triangles(editor *e, int leaf) {
    if (leaf == NONE || cell_of(e, leaf)->kind == TRI3) return true;
    const cell quad = *cell_of(e, leaf);
    for (int k = 0; k < 4; k++)
        if (corner(&quad, k) == corner(&quad, k + 1))
            return set_triangle(e, leaf, corner(&quad, k + 1), corner(&quad, k + 2),
                                corner(&quad, k + 3));
    int k = smaller_half(e, &quad, 1) > smaller_half(e, &quad, 0) ? 1 : 0; /* the more even cut */
    return set_triangle(e, leaf, corner(&quad, k), corner(&quad, k + 1), corner(&quad, k + 2)) &&
           add_triangle(e, leaf, corner(&quad, k), corner(&quad, k + 2), corner(&quad, k + 3));
}

/* The corner of a triangle that faces its edge from a node. */
static int apex_of(const editor *e, int leaf, int from) {
    return corner(cell_of(e, leaf), cell_find_node(cell_of(e, leaf), from) + 2);
}

cell editor_follow_longest(const editor *e, int from, int to) {
    while (!editor_is_border(e, from, to)) {
        int beyond = editor_leaf_beside(e, to, from);
        if (beyond == NONE || cell_of(e, beyond)->kind != TRI3) break;
        int apex = apex_of(e, beyond, to);
        double first = vector_distance(at(e, from), at(e, apex));
        double second = vector_distance(at(e, apex), at(e, to));
        if (!(greater(first, second) > vector_distance(at(e, from), at(e, to)))) break;
        if (first > second)
            to = apex;
        else
            from = apex;
    }
    return (cell){0, LINE2, {from, to}};
}

static double angle_at(const editor *e, int node, int from, int to) {
    return vector_angle(vector_minus(at(e, from), at(e, node)),
                        vector_minus(at(e, to), at(e, node)));
}

/* Delaunay's rule: an edge is flipped if the angles that face it add up to over half a turn. */
static bool flip_edges(editor *e) {
    while (e->stack_count) {
        e->stack_count--;
        int a = e->stack[e->stack_count][START];
        int b = e->stack[e->stack_count][END];
        int left = editor_leaf_beside(e, a, b);
        int right = editor_leaf_beside(e, b, a);
        if (left == NONE || right == NONE || cell_of(e, left)->kind != TRI3 ||
            cell_of(e, right)->kind != TRI3 || editor_is_border(e, a, b))
            continue;
        int c = apex_of(e, left, a);
        int d = apex_of(e, right, b);
        bool sound = twice_area(e, c, a, d) > 0 && twice_area(e, d, b, c) > 0;
        bool joined = editor_leaf_beside(e, c, d) != NONE || editor_leaf_beside(e, d, c) != NONE;
        if (!sound || joined) continue; /* in a tangle they may be joined already */
        double facing = angle_at(e, c, a, b) + angle_at(e, d, b, a);
        if (facing <= M_PI + 1e-6) continue; /* four points on a circle must not flip for ever */
        if (!set_triangle(e, left, c, a, d) || !set_triangle(e, right, d, b, c)) return false;
    }
    return true;
}

static bool split_beside(editor *e, int from, int to, int middle) {
    if (!make_triangles(e, editor_leaf_beside(e, from, to))) return false;
    int leaf = editor_leaf_beside(e, from, to);
    if (leaf == NONE) return true;
    int apex = apex_of(e, leaf, from);
    return set_triangle(e, leaf, from, middle, apex) && add_triangle(e, leaf, middle, to, apex);
}

bool editor_fix_edge(editor *e, int a, int b) {
    return map_store(&e->fixed, map_unordered_pair(a, b), 0);
}

/* A border's halves are recorded as the forest's own are, so that they inherit its curve. */
bool editor_split(editor *e, int a, int b) {
    forest *f = e->forest;
    if (editor_leaf_beside(e, a, b) == NONE && editor_leaf_beside(e, b, a) == NONE)
        return true; /* since flipped */
    int middle = f->node_count;
    uint64_t key = map_unordered_pair(a, b);
    draft_node node = {++f->last_tag, vector_between(at(e, a), 0.5, at(e, b)), 0};
    if (!APPEND(f->arena, f->nodes, f->node_count, node)) return false;
    if (editor_is_border(e, a, b)) {
        if (!map_store(&f->middle, key, middle) || !map_store(&f->halved, key, middle))
            return false;
        if (!editor_fix_edge(e, a, middle) || !editor_fix_edge(e, middle, b)) return false;
    }
    return split_beside(e, a, b, middle) && split_beside(e, b, a, middle) && flip_edges(e);
}

bool editor_replace(editor *e, const int *leaves, int leaf_count, int (*triangles)[3], int count) {
    for (int t = 0; t < count; t++) {
        const int *node = triangles[t];
        if (t < leaf_count ? !set_triangle(e, leaves[t], node[0], node[1], node[2])
                           : !add_triangle(e, leaves[0], node[0], node[1], node[2]))
            return false;
    }
    return flip_edges(e);
}

double editor_quality(const editor *e, int a, int b, int c) {
    double squares = pow(vector_distance(at(e, a), at(e, b)), 2) +
                     pow(vector_distance(at(e, b), at(e, c)), 2) +
                     pow(vector_distance(at(e, c), at(e, a)), 2);
    return 2 * sqrt(3) * twice_area(e, a, b, c) / squares;
}

static double worst_quality(const editor *e, const cell *cells, const int *around, int count) {
    double worst = 1;
    for (int i = 0; i < count; i++) {
        const int *node = cells[around[i]].node;
        worst = lesser(worst, editor_quality(e, node[0], node[1], node[2]));
    }
    return worst;
}

/* Tries the mean of a node's neighbours, and then places nearer to where it was. */
static void smooth_node(const editor *e, int node, const cell *cells, const int *around,
                        int count) {
    vector old = at(e, node), mean = old;
    for (int i = 0; i < count; i++) {
        const cell *own = &cells[around[i]];
        int next = corner(own, cell_find_node(own, node) + 1);
        if (own->kind != TRI3 || editor_leaf_beside(e, next, node) == NONE ||
            editor_is_border(e, node, next))
            return;
        mean = vector_step(mean, 1.0 / count, vector_minus(at(e, next), old));
    }
    double before = worst_quality(e, cells, around, count);
    for (int halving = 0; halving < 3; halving++) {
        e->forest->nodes[node].position = vector_between(old, ldexp(1, -halving), mean);
        if (worst_quality(e, cells, around, count) > before) return;
    }
    e->forest->nodes[node].position = old;
}

bool editor_smooth(editor *e) {
    SCRATCH(scratch, e->scratch->report);
    const forest *f = e->forest;
    cell *cells;
    int *start, *around;
    if (!NEW(&scratch, cells, f->leaf_count)) return false;
    for (int i = 0; i < f->leaf_count; i++)
        cells[i] = f->leaves[i].cell;
    if (!cells_list_around(&scratch, cells, f->leaf_count, f->node_count, &start, &around))
        return false;
    for (int n = 0; n < f->node_count; n++) {
        if (n < f->given->node_count && f->nodes[n].tag <= f->given->last_given_tag) continue;
        smooth_node(e, n, cells, &around[start[n]], start[n + 1] - start[n]);
        for (int i = start[n]; i < start[n + 1]; i++)
            if (cells[around[i]].kind == TRI3 && !list_edges(e, &cells[around[i]])) return false;
    }
    return flip_edges(e);
}

bool editor_open(arena *scratch, forest *f, editor *e) {
    *e = (editor){f, scratch, .owner.arena = scratch, .fixed.arena = scratch};
    for (int i = 0; i < f->leaf_count; i++)
        if (!claim_edges(e, i)) return false;
    for (int b = 0; b < f->given->border_count; b++) {
        cell line = mesh_side(f->given, f->given->borders[b].side);
        if (!editor_fix_edge(e, line.node[START], line.node[END])) return false;
    }
    return true;
}

static int by_root(const void *first, const void *second) {
    const leaf *a = first, *b = second;
    for (int k = 0; a->root == b->root && k < 3; k++)
        if (a->cell.node[k] != b->cell.node[k]) return a->cell.node[k] - b->cell.node[k];
    return a->root - b->root;
}

void editor_close(editor *e) {
    qsort(e->forest->leaves, (size_t)e->forest->leaf_count, sizeof *e->forest->leaves, by_root);
}
