#include "mesh/curves/borders.h"
#include "mesh/refine/editor.h"
#include "mesh/refine/refine.h"

#define NEEDLE 4    /* times a curve's own size: a larger element there calls for grading */
#define LONGEST 1.8 /* times the size wanted at either end: a longer edge is split */
#define GROWTH 0.5  /* of the size wanted, with distance */
#define FOIL 5000   /* the length over the thickness of a wall that is left as it is */

#define FLATTEST (15 * DEGREE) /* the least by which a corner may fall short of a straight line */

enum { MAX_SWEEPS = 100, SMOOTHINGS = 4 };

typedef struct {
    forest *forest;
    editor editor;
    double *size; /* wanted at each node */
    int chosen_count;
    cell *chosen; /* edges */
} grader;

static double distance(const grader *g, int a, int b) {
    return vector_distance(g->forest->nodes[a].position, g->forest->nodes[b].position);
}

/* Lowers the size wanted at a node to what grows from another. True if that changed it. */
static bool spread_size(const grader *g, int from, int to) {
    double size = g->size[from] + GROWTH * distance(g, from, to);
    if (!(size < 0.99 * g->size[to])) return false;
    g->size[to] = size;
    return true;
}

static bool split(grader *g, int a, int b) {
    int middle = g->forest->node_count;
    if (!editor_split(&g->editor, a, b) ||
        !RESERVE(g->editor.scratch, g->size, g->forest->node_count))
        return false;
    if (middle == g->forest->node_count) return true;
    g->size[middle] = lesser(g->size[a], g->size[b]) + GROWTH * distance(g, a, middle);
    return true;
}

/* Whether a node that grading added has come too close to the border that a triangle has as its
   side k. No flip can mend that, so the border must be split (Ruppert). */
static bool is_encroached(const grader *g, const cell *own, int k) {
    int a = own->node[k];
    int b = own->node[(k + 1) % 3];
    int apex = own->node[(k + 2) % 3];
    if (own->kind != TRI3 || apex < g->forest->given->node_count ||
        !editor_is_border(&g->editor, a, b))
        return false;
    /* The triangle is flat (if isosceles, over 106 degrees), and the border not already short. */
    double length = distance(g, a, b);
    return length > 0.8 * (distance(g, a, apex) + distance(g, b, apex)) &&
           length > 0.3 * g->size[apex];
}

/* Spreads sizes along a leaf's edges, and splits the longest if any is too long. */
static bool improve(grader *g, int leaf, bool *busy) {
    const cell own = g->forest->leaves[leaf].cell;
    int corners = cell_types[own.kind].corners, chosen = 0;
    bool too_long = false;
    double longest = 0;
    for (int k = 0; k < corners; k++) {
        int a = own.node[k];
        int b = own.node[(k + 1) % corners];
        if (spread_size(g, a, b) || spread_size(g, b, a)) *busy = true;
        if (is_encroached(g, &own, k)) {
            *busy = true;
            return split(g, a, b);
        }
        too_long |= distance(g, a, b) > LONGEST * lesser(g->size[a], g->size[b]);
        if (distance(g, a, b) > longest) chosen = k;
        longest = greater(longest, distance(g, a, b));
    }
    if (!too_long) return true;
    *busy = true;
    /* Halving a shorter side of the neighbour would flatten it, and beside a border no flip mends
       that. So its longest side goes first (Rivara). */
    cell edge =
        editor_follow_longest(&g->editor, own.node[chosen], own.node[(chosen + 1) % corners]);
    return split(g, edge.node[START], edge.node[END]);
}

static bool has_needle(const mesh *mesh, int node, double size) {
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++)
        if (box_size(mesh_element_box(mesh, mesh->around[i])) > NEEDLE * size) return true;
    return false;
}

/* A quad on a coarse curve is left to be split in four, which keeps a structured mesh so. */
static bool is_to_be_halved(const mesh *mesh, int side, double turning) {
    return mesh->elements[side_element(side)].kind == TRI3 && border_turning(mesh, side) > turning;
}

/* Whether a side of an element runs on into the next with hardly a turn. */
static bool runs_on(const mesh *mesh, int side, int next) {
    double turn = vector_angle(border_tangent(mesh, side, END), border_tangent(mesh, next, START));
    return fabs(turn) < FLATTEST;
}

/* An element with two sides along one curve would have a flat corner between them, and so would its
   children. This gives its side that faces the end of a curved one, if that is so; else NONE. */
static int side_facing_flat_corner(const mesh *mesh, int side) {
    if (side == NONE || border_turning(mesh, side) == 0) return NONE;
    int next = side_after(mesh, side);
    int previous = side_before(mesh, side);
    if (border_find(mesh, next) && runs_on(mesh, side, next)) return side_after(mesh, next);
    if (border_find(mesh, previous) && runs_on(mesh, previous, side))
        return side_before(mesh, previous);
    return NONE;
}

static bool is_on_outline(const mesh *mesh, int node) {
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++) {
        int element = mesh->around[i];
        if (mesh->twin[SIDES * element + cell_find_node(&mesh->elements[element], node)] == NONE)
            return true;
    }
    return false;
}

/* Gmsh spans a thin wall with one row of slivers. They lock in bending, and splitting them in four
   leaves them as slender, so their long sides are halved first. The tip of a wedge would be halved
   for ever, and a foil into too many pieces. */
static bool spans_thin_wall(const mesh *mesh, const border *b) {
    const cell *own = &mesh->elements[side_element(b->side)];
    if (!b->entity || b->curve || cell_types[own->kind].corners != 3 || mesh->twin[b->side] != NONE)
        return false;
    int next = side_after(mesh, b->side);
    if (mesh->twin[next] == NONE || mesh->twin[side_before(mesh, b->side)] == NONE) return false;
    cell line = mesh_side(mesh, b->side);
    int apex = mesh_side(mesh, next).node[END];
    vector along = vector_minus(mesh->position[line.node[END]], mesh->position[line.node[START]]);
    vector across = vector_minus(mesh->position[apex], mesh->position[line.node[START]]);
    double thickness = fabs(vector_cross(vector_unit(along), across));
    return vector_length(along) > NEEDLE * thickness && b->span < FOIL * thickness &&
           is_on_outline(mesh, apex);
}

/* Lists the edges to split first, each once. */
static bool choose_edges(grader *g, arena *scratch, double turning) {
    const mesh *mesh = g->forest->given;
    map listed = {.arena = scratch};
    for (int b = 0; b < mesh->border_count; b++) {
        int side = mesh->borders[b].side;
        bool halved =
            is_to_be_halved(mesh, side, turning) || spans_thin_wall(mesh, &mesh->borders[b]);
        const int wanted[] = {halved ? side : NONE, side_facing_flat_corner(mesh, side),
                              side_facing_flat_corner(mesh, mesh->twin[side])};
        for (int i = 0; i < COUNT_OF(wanted); i++) {
            if (wanted[i] == NONE) continue;
            cell line = mesh_side(mesh, wanted[i]);
            uint64_t key = map_unordered_pair(line.node[START], line.node[END]);
            if (line.node[START] == line.node[END] || map_find(&listed, key) != NONE) continue;
            if (!map_store(&listed, key, 0) || !APPEND(scratch, g->chosen, g->chosen_count, line))
                return false;
        }
    }
    return true;
}

static double shortest_side(const mesh *mesh, int element) {
    double shortest = INFINITY;
    for (int k = 0; k < cell_types[mesh->elements[element].kind].corners; k++)
        shortest = lesser(shortest, mesh_side_chord(mesh, SIDES * element + k));
    return shortest;
}

/* Gmsh gives a short line one edge. If it has several, with only slender elements on them, those
   are the rows of a structured mesh, along which a where or a field may step. */
static bool ends_rows(const mesh *mesh, const border *b, int node) {
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++)
        if (shortest_side(mesh, mesh->around[i]) > b->span) return false;
    return mesh_side_chord(mesh, b->side) < 0.999 * b->span;
}

/* A short line of the drawing, such as the floor of a slot, may have needles on it too. Quads, rows
   and meshes that are not Gmsh's are left, since they are slender by design. */
static bool line_has_needle(const mesh *mesh, const border *b, int end) {
    cell_kind kind = mesh->elements[side_element(b->side)].kind;
    int node = mesh_side(mesh, b->side).node[end];
    return b->entity && !b->curve && cell_types[kind].corners == 3 &&
           has_needle(mesh, node, b->span) && !ends_rows(mesh, b, node);
}

bool grading_is_wanted_at_lines(const mesh *mesh) {
    for (const border *b = mesh->borders; b < mesh->borders + mesh->border_count; b++)
        if (line_has_needle(mesh, b, START) || line_has_needle(mesh, b, END) ||
            spans_thin_wall(mesh, b))
            return true;
    return false;
}

static bool start_from_line(const grader *g, const border *b) {
    const mesh *mesh = g->forest->given;
    bool found = false;
    for (int end = START; end <= END; end++) {
        int node = mesh_side(mesh, b->side).node[end];
        if (!line_has_needle(mesh, b, end)) continue;
        g->size[node] = lesser(g->size[node], mesh_side_chord(mesh, b->side));
        found = true;
    }
    return found;
}

/* Sets the size at the nodes that grading starts from, and says whether there are any. */
static bool find_sources(const grader *g, double turning) {
    const mesh *mesh = g->forest->given;
    bool found = false;
    for (int b = 0; b < mesh->border_count; b++) {
        int side = mesh->borders[b].side;
        if (!mesh->borders[b].curve) {
            found |= start_from_line(g, &mesh->borders[b]);
            continue;
        }
        bool halved = is_to_be_halved(mesh, side, turning);
        /* A little over half the edge; or the length over which its curve turns as far as it may.
         */
        double share = halved ? 0.6 : greater(1, turning / border_turning(mesh, side));
        double size = mesh_side_chord(mesh, side) * share;
        for (int end = START; end <= END && size > 0; end++) {
            int node = mesh_side(mesh, side).node[end];
            if (!halved && !has_needle(mesh, node, size)) continue;
            g->size[node] = lesser(g->size[node], size);
            found = true;
        }
    }
    return found;
}

bool forest_grade(forest *f, double turning, bool *changed) {
    SCRATCH(scratch, f->arena->report);
    grader g = {.forest = f};
    if (!NEW(&scratch, g.size, f->node_count)) return false;
    for (int n = 0; n < f->node_count; n++)
        g.size[n] = INFINITY;
    if (!choose_edges(&g, &scratch, turning)) return false;
    *changed = find_sources(&g, turning) || g.chosen_count;
    if (!*changed) return true;
    if (!editor_open(&scratch, f, &g.editor)) return false;
    for (int i = 0; i < g.chosen_count; i++)
        if (!split(&g, g.chosen[i].node[START], g.chosen[i].node[END])) return false;
    bool busy = true;
    for (int sweep = 0; busy && sweep < MAX_SWEEPS; sweep++) {
        busy = false;
        for (int i = 0, count = f->leaf_count; i < count; i++)
            if (!improve(&g, i, &busy)) return false;
    }
    for (int i = 0; i < SMOOTHINGS; i++)
        if (!editor_smooth(&g.editor)) return false;
    editor_close(&g.editor);
    return true;
}
