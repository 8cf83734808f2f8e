/* Anticlockwise triangles that fit each other and a valid boundary cover each point once. So any
   filling of the rim with such triangles will do, and no test of intersection is needed. */
#include "mesh/refine/editor.h"

#include <string.h>

#define FLAT 1e-7 /* the quality of a triangle whose corners are in line, but for round-off */

enum { MAX_LEAVES = 24, MAX_RIM = 2 * MAX_LEAVES + 2 };

typedef struct {
    editor *editor;
    const bool *held;
    int leaf_count, leaves[MAX_LEAVES];
    int rim_count, rim[MAX_RIM]; /* nodes, with the cavity on the left; one may be met twice */
    int swallowed;               /* the number of nodes inside */
    /* Of the polygon from rim node i to j: the worst quality in its best filling, and the node that
       faces the edge between those two. */
    double worst[MAX_RIM][MAX_RIM];
    int apex[MAX_RIM][MAX_RIM];
    int triangle_count, triangles[MAX_RIM][3];
} cavity;

static int rim_node(const cavity *c, int i) {
    return c->rim[i % c->rim_count];
}

static bool is_outside(const cavity *c, int leaf) {
    for (int i = 0; i < c->leaf_count; i++)
        if (c->leaves[i] == leaf) return false;
    return leaf != NONE;
}

static void remove_from_rim(cavity *c, int i) {
    c->rim_count--;
    memmove(&c->rim[i], &c->rim[i + 1], (size_t)(c->rim_count - i) * sizeof *c->rim);
}

/* Where the rim runs to a node and straight back, that node is inside. */
static void swallow_nodes(cavity *c) {
    for (int i = 0; i < c->rim_count && c->rim_count > 4; i++) {
        int node = c->rim[i];
        int next = rim_node(c, i + 1);
        bool held = node < c->editor->forest->given->node_count && c->held[node];
        if (held || next != rim_node(c, i + c->rim_count - 1) ||
            editor_is_border(c->editor, node, next))
            continue;
        remove_from_rim(c, i);
        remove_from_rim(c, i % c->rim_count);
        c->swallowed++;
        i = -1;
    }
}

/* Adds the leaf beyond the rim's edge from its node i. */
static void add_leaf(cavity *c, int i, int leaf) {
    const cell *own = &c->editor->forest->leaves[leaf].cell;
    int corners = cell_types[own->kind].corners;
    int first = cell_find_node(own, c->rim[i]);
    memmove(&c->rim[i + corners - 1], &c->rim[i + 1],
            (size_t)(c->rim_count - i - 1) * sizeof *c->rim);
    for (int k = 1; k < corners - 1; k++)
        c->rim[i + k] = own->node[(first + k) % corners];
    c->rim_count += corners - 2;
    c->leaves[c->leaf_count++] = leaf;
    swallow_nodes(c);
}

/* Grows breadth first. False if borders, or the limit, leave nothing to add. */
static bool grow(cavity *c) {
    for (int l = 0; l < c->leaf_count && c->leaf_count < MAX_LEAVES; l++)
        for (int i = 0; i < c->rim_count; i++) {
            int from = c->rim[i];
            int to = rim_node(c, i + 1);
            int beyond = editor_leaf_beside(c->editor, to, from);
            if (editor_leaf_beside(c->editor, from, to) != c->leaves[l] || !is_outside(c, beyond) ||
                editor_is_border(c->editor, from, to))
                continue;
            add_leaf(c, i, beyond);
            return true;
        }
    return false;
}

static bool is_edge_elsewhere(const cavity *c, int a, int b) {
    return is_outside(c, editor_leaf_beside(c->editor, a, b)) ||
           is_outside(c, editor_leaf_beside(c->editor, b, a)) || editor_is_border(c->editor, a, b);
}

/* The filling whose worst triangle is best, by dynamic programming; gives that quality. */
static double find_filling(cavity *c) {
    int last = c->rim_count - 1;
    for (int span = 1; span <= last; span++)
        for (int i = 0, j = span; j <= last; i++, j++) {
            c->worst[i][j] = span == 1 ? 1 : 0;
            if (span < last && is_edge_elsewhere(c, c->rim[i], c->rim[j])) continue;
            for (int k = i + 1; k < j; k++) {
                double worst = lesser(c->worst[i][k], c->worst[k][j]);
                if (worst <= c->worst[i][j]) continue;
                double own = editor_quality(c->editor, c->rim[i], c->rim[k], c->rim[j]);
                if (!(own > c->worst[i][j])) continue;
                c->worst[i][j] = lesser(worst, own);
                c->apex[i][j] = k;
            }
        }
    return c->worst[0][last];
}

static void add_triangle(cavity *c, int first, int second, int third) {
    memcpy(c->triangles[c->triangle_count++], (int[]){first, second, third}, sizeof(int[3]));
}

static void list_triangles(cavity *c, int i, int j) {
    if (j == i + 1) return;
    int k = c->apex[i][j];
    add_triangle(c, c->rim[i], c->rim[k], c->rim[j]);
    list_triangles(c, i, k);
    list_triangles(c, k, j);
}

/* Puts a node at the centroid of the largest triangle, in the place of one that was swallowed. */
static bool add_inner_node(cavity *c) {
    forest *f = c->editor->forest;
    int *chosen = c->triangles[0];
    double largest = 0;
    vector centroid = {0, 0};
    for (int t = 0; t < c->triangle_count; t++) {
        vector at[3];
        for (int k = 0; k < 3; k++)
            at[k] = f->nodes[c->triangles[t][k]].position;
        if (cell_area(TRI3, at) <= largest) continue;
        largest = cell_area(TRI3, at);
        chosen = c->triangles[t];
        centroid = cell_map_at(TRI3, at, cell_reference_centre(TRI3)).position;
    }
    int node = f->node_count;
    add_triangle(c, chosen[1], chosen[2], node);
    add_triangle(c, chosen[2], chosen[0], node);
    chosen[2] = node;
    return APPEND(f->arena, f->nodes, f->node_count, ((draft_node){++f->last_tag, centroid, 0}));
}

bool cavity_refill(editor *e, int leaf, const bool *held, bool *filled) {
    const cell *own = &e->forest->leaves[leaf].cell;
    cavity c = {e, held, 1, {leaf}, .rim_count = cell_types[own->kind].corners};
    memcpy(c.rim, own->node, (size_t)c.rim_count * sizeof *c.rim);
    do
        *filled = find_filling(&c) > FLAT;
    while (!*filled && grow(&c));
    if (!*filled) return true;
    list_triangles(&c, 0, c.rim_count - 1);
    for (int i = 0; i < c.swallowed; i++)
        if (!add_inner_node(&c)) return false;
    return editor_replace(e, c.leaves, c.leaf_count, c.triangles, c.triangle_count);
}
