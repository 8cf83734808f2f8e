#include "mesh/refine/forest.h"

#include "mesh/util/text.h"

#include <inttypes.h>

/* A piece of a cell, by its corners among the sites of a quadratic cell: corners, then the middles
   of the sides, then the centre. A triangle ends with NONE. */
typedef int piece[4];

typedef struct {
    int count;
    piece pieces[4];
} pattern;

static const pattern whole_quad = {1, {{0, 1, 2, 3}}};
static const pattern whole_triangle = {1, {{0, 1, 2, NONE}}};
static const pattern quad_in_four = {4, {{0, 4, 8, 7}, {4, 1, 5, 8}, {8, 5, 2, 6}, {7, 8, 6, 3}}};
static const pattern triangle_in_four = {
    4, {{0, 3, 5, NONE}, {3, 1, 4, NONE}, {5, 4, 2, NONE}, {4, 5, 3, NONE}}};

static const pattern triangle_in_quads = {3, {{0, 3, 6, 5}, {3, 1, 4, 6}, {6, 4, 2, 5}}};

/* For a leaf with side 0 halved; with sides 0 and 1; and with sides 0 and 2. */
static const pattern triangle_in_two = {2, {{0, 3, 2, NONE}, {3, 1, 2, NONE}}};
static const pattern quad_in_triangles = {3, {{0, 4, 3, NONE}, {4, 2, 3, NONE}, {4, 1, 2, NONE}}};
static const pattern quad_in_three = {3, {{0, 4, 8, 3}, {4, 1, 5, 8}, {8, 5, 2, 3}}};
static const pattern quad_in_two = {2, {{0, 4, 6, 3}, {4, 1, 2, 6}}};

/* Where new nodes go: into the forest, or into a draft if they only close gaps. */
typedef struct {
    arena *arena;
    draft_node **nodes;
    int *count;
    uint64_t *last_tag;
    const map *known; /* middles that are already there */
    map *added;
} new_nodes;

/* A cell being cut up. */
typedef struct {
    new_nodes *new_nodes;
    const cell *parent;
    vector site_at[MAX_NODES]; /* in its reference coordinates */
    int corners, site[MAX_NODES];
    vector position[MAX_NODES];
} cutter;

/* The new node, or NONE on failure. */
static int add_node(const cutter *c, vector reference) {
    new_nodes *n = c->new_nodes;
    if (*n->count == MAX_MESH_SIZE) {
        report_error(n->arena->report, NO_RESOURCES, NULL,
                     "the finer mesh would have over %d nodes, which is the limit", MAX_MESH_SIZE);
        return NONE;
    }
    vector position = cell_map_at(c->parent->kind, c->position, reference).position;
    *n->last_tag += 1;
    draft_node node = {*n->last_tag, position, 0};
    if (!APPEND(n->arena, *n->nodes, *n->count, node)) return NONE;
    return *n->count - 1;
}

/* The node between two others, made at a reference point if it is new; NONE on failure. */
static int middle_node(const cutter *c, int a, int b, vector reference) {
    if (a == b) return a; /* a collapsed side */
    uint64_t key = map_unordered_pair(a, b);
    int node = map_find(c->new_nodes->known, key);
    if (node == NONE) node = map_find(c->new_nodes->added, key);
    if (node != NONE) return node;
    node = add_node(c, reference);
    return node != NONE && map_store(c->new_nodes->added, key, node) ? node : NONE;
}

static int site_node(cutter *c, int site) {
    if (c->site[site] != NONE) return c->site[site];
    if (site == 2 * c->corners) {
        c->site[site] = add_node(c, c->site_at[site]);
    } else {
        int side = site - c->corners;
        int start = c->site[side];
        int end = c->site[(side + 1) % c->corners];
        c->site[site] = middle_node(c, start, end, c->site_at[site]);
    }
    return c->site[site];
}

/* The same site after so many turns of the cell, a side at a time. */
static int turned(const cutter *c, int site, int turns) {
    if (site == 2 * c->corners) return site;
    return site - site % c->corners + (site + turns) % c->corners;
}

static bool make_piece(cutter *c, const int *sites, int turns, element_kinds kinds, cell *out) {
    *out = (cell){c->parent->tag, sites[3] == NONE ? kinds.triangle : kinds.quad, {0}};
    const cell_type *type = &cell_types[out->kind];
    vector at[4] = {{0}}, centre = {0, 0};
    for (int k = 0; k < type->corners; k++) {
        at[k] = c->site_at[turned(c, sites[k], turns)];
        centre = vector_step(centre, 0.25, at[k]);
        out->node[k] = site_node(c, turned(c, sites[k], turns));
        if (out->node[k] == NONE) return false;
    }
    for (int k = 0; type->order == 2 && k < type->corners; k++) {
        int next = (k + 1) % type->corners;
        out->node[type->corners + k] =
            middle_node(c, out->node[k], out->node[next], vector_between(at[k], 0.5, at[next]));
        if (out->node[type->corners + k] == NONE) return false;
    }
    if (out->kind != QUAD9) return true;
    out->node[QUAD_CENTRE] = add_node(c, centre);
    return out->node[QUAD_CENTRE] != NONE;
}

/* Cuts a cell by a pattern, turned so many times, into pieces of the given kinds. */
static bool cut(new_nodes *n, const cell *parent, const pattern *pattern, int turns,
                element_kinds kinds, cell pieces[4]) {
    const cell_type *type = &cell_types[parent->kind];
    cutter c = {n, parent, .corners = type->corners};
    for (int k = 0; k <= 2 * c.corners; k++)
        c.site_at[k] = k < 2 * c.corners ? type->reference[k] : cell_reference_centre(parent->kind);
    for (int k = 0; k < MAX_NODES; k++) {
        c.site[k] = k < type->nodes ? parent->node[k] : NONE;
        if (k < type->nodes) c.position[k] = (*n->nodes)[parent->node[k]].position;
    }
    for (int i = 0; i < pattern->count; i++)
        if (!make_piece(&c, pattern->pieces[i], turns, kinds, &pieces[i])) return false;
    return true;
}

static element_kinds kinds_like(const cell *cell) {
    bool linear = cell_types[cell->kind].order == 1;
    return (element_kinds){cell->kind, linear ? TRI3 : TRI6};
}

static new_nodes new_nodes_of(forest *f) {
    return (new_nodes){f->arena, &f->nodes, &f->node_count, &f->last_tag, &f->middle, &f->middle};
}

static uint64_t side_key(const cell *cell, int k) {
    return map_unordered_pair(cell->node[k], cell->node[(k + 1) % cell_types[cell->kind].corners]);
}

static bool is_a_corner(const mesh *mesh, int node) {
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++) {
        const cell *cell = &mesh->elements[mesh->around[i]];
        if (cell_find_node(cell, node) < cell_types[cell->kind].corners) return true;
    }
    return false;
}

/* If a middle node is a corner too, the halves of its side may be given sides. Unless they are
   shorter, halving could lead back to the whole, and never end. */
static bool halves_may_lead_back(const mesh *mesh, const cell *line) {
    const int *node = line->node;
    if (node[START] == node[END] || !is_a_corner(mesh, node[MIDDLE])) return false;
    vector start = mesh->position[node[START]];
    vector end = mesh->position[node[END]];
    vector middle = mesh->position[node[MIDDLE]];
    return greater(vector_distance(start, middle), vector_distance(middle, end)) >=
           vector_distance(start, end);
}

static bool keep_middles(forest *f, int element) {
    const cell *own = &f->given->elements[element];
    const cell_type *type = &cell_types[own->kind];
    for (int k = 0; type->order == 2 && k < type->corners; k++) {
        cell line = mesh_side(f->given, SIDES * element + k);
        if (halves_may_lead_back(f->given, &line)) {
            report_error(f->arena->report, UNSOLVABLE, f->given->name,
                         "element %" PRIu64 ", near %s, is folded: a mid-side node is not between "
                         "the ends of its side; mesh again",
                         own->tag, spot(mesh_element_centre(f->given, element)).text);
            return false;
        }
        if (!map_store(&f->middle, side_key(own, k), line.node[MIDDLE])) return false;
    }
    return true;
}

bool forest_plant(arena *arena, const mesh *given, const element_kinds *kinds, forest *f) {
    *f = (forest){arena,
                  given,
                  given->node_count,
                  given->element_count,
                  .middle.arena = arena,
                  .halved.arena = arena,
                  .centre.arena = arena};
    if (!NEW(arena, f->nodes, f->node_count) || !NEW(arena, f->leaves, f->leaf_count)) return false;
    for (int n = 0; n < f->node_count; n++)
        f->nodes[n] = (draft_node){given->node_tag[n], given->position[n], 0};
    f->last_tag = mesh_highest_node_tag(given);
    int order = kinds ? cell_types[kinds->quad].order : 0;
    for (int e = 0; e < f->leaf_count; e++) {
        f->leaves[e] = (leaf){given->elements[e], e};
        if (order != 1 && !keep_middles(f, e)) return false;
    }
    new_nodes n = new_nodes_of(f);
    for (int e = 0; kinds && e < f->leaf_count; e++) {
        const cell_type *type = &cell_types[given->elements[e].kind];
        cell pieces[4];
        if (type->order == order) continue;
        if (!cut(&n, &given->elements[e], type->corners == 4 ? &whole_quad : &whole_triangle, 0,
                 *kinds, pieces))
            return false;
        f->leaves[e].cell = pieces[0];
    }
    return true;
}

/* A bit for each side of a cell that a neighbour has halved. */
static unsigned halved_sides(const forest *f, const cell *cell) {
    unsigned sides = 0;
    for (int k = 0; k < cell_types[cell->kind].corners; k++)
        sides |= (unsigned)(map_find(&f->halved, side_key(cell, k)) != NONE) << k;
    return sides;
}

/* No pattern closes a cell with all sides but one halved, or with a side in quarters. */
static bool must_split(const forest *f, const cell *cell) {
    int corners = cell_types[cell->kind].corners, halved = 0;
    for (int k = 0; k < corners; k++) {
        int start = cell->node[k];
        int end = cell->node[(k + 1) % corners];
        int middle = forest_halved(f, start, end);
        if (middle == NONE) continue;
        if (forest_halved(f, start, middle) != NONE || forest_halved(f, middle, end) != NONE)
            return true;
        halved++;
    }
    return halved >= corners - 1;
}

/* Into four of its own kind; or, if quad is not CELL_KINDS, into quads of that kind. */
static const pattern *splitting_pattern(const cell *parent, cell_kind quad) {
    if (cell_types[parent->kind].corners == 4) return &quad_in_four;
    return quad == CELL_KINDS ? &triangle_in_four : &triangle_in_quads;
}

static bool split_leaf(forest *f, const cell *parent, cell_kind quad, cell pieces[4]) {
    new_nodes n = new_nodes_of(f);
    int corners = cell_types[parent->kind].corners;
    element_kinds kinds = kinds_like(parent);
    if (corners == 3) kinds.quad = quad;
    if (!cut(&n, parent, splitting_pattern(parent, quad), 0, kinds, pieces)) return false;
    int centre = pieces[0].node[2]; /* of a quad: see quad_in_four */
    for (int k = 0; k < corners; k++) {
        int middle = map_find(&f->middle, side_key(parent, k));
        uint64_t edge = map_pair(parent->node[k], parent->node[(k + 1) % corners]);
        if (parent->kind == QUAD4 && !map_store(&f->centre, edge, centre)) return false;
        bool collapsed = parent->node[k] == parent->node[(k + 1) % corners];
        if (!collapsed && !map_store(&f->halved, side_key(parent, k), middle)) return false;
    }
    return true;
}

/* Replaces each chosen leaf (all, if chosen is NULL) by its pieces, working back from the end. */
static bool split_chosen(forest *f, const bool *chosen, cell_kind quad) {
    int64_t to = 0;
    for (int i = 0; i < f->leaf_count; i++)
        to += !chosen || chosen[i] ? splitting_pattern(&f->leaves[i].cell, quad)->count : 1;
    if (to > MAX_MESH_SIZE)
        return FAIL(f->arena->report, NO_RESOURCES,
                    "the finer mesh would have over %d elements, which is the limit",
                    MAX_MESH_SIZE);
    if (!RESERVE(f->arena, f->leaves, to)) return false;
    int from = f->leaf_count;
    f->leaf_count = (int)to;
    while (from-- > 0) {
        leaf old = f->leaves[from];
        cell pieces[4] = {old.cell};
        bool splits = !chosen || chosen[from];
        if (splits && !split_leaf(f, &old.cell, quad, pieces)) return false;
        for (int i = splits ? splitting_pattern(&old.cell, quad)->count : 1; i > 0; i--)
            f->leaves[--to] = (leaf){pieces[i - 1], old.root};
    }
    return true;
}

bool forest_split_all(forest *f, cell_kind quad) {
    return split_chosen(f, NULL, quad);
}

bool forest_split(forest *f, const bool *marked) {
    SCRATCH(scratch, f->arena->report);
    bool *needed = NULL;
    for (bool any = true; any; marked = needed) {
        if (!split_chosen(f, marked, CELL_KINDS) || !RESERVE(&scratch, needed, f->leaf_count))
            return false;
        any = false;
        for (int i = 0; i < f->leaf_count; i++) {
            needed[i] = must_split(f, &f->leaves[i].cell);
            any |= needed[i];
        }
    }
    return true;
}

/* The pattern that closes a cell with these sides halved, and how often it is turned. */
static const pattern *closing_pattern(int corners, unsigned sides, int *turns) {
    enum { SIDE_0 = 1, SIDE_1 = 2, SIDE_2 = 4 };
    unsigned all = (1u << corners) - 1;
    for (*turns = 0; *turns < corners; ++*turns) {
        unsigned seen = (sides >> *turns | sides << (corners - *turns)) & all; /* a rotation */
        if (seen == SIDE_0) return corners == 3 ? &triangle_in_two : &quad_in_triangles;
        if (seen == (SIDE_0 | SIDE_1)) return &quad_in_three;
        if (seen == (SIDE_0 | SIDE_2)) return &quad_in_two;
    }
    return NULL;
}

/* Closing a collapsed quad leaves a triangle on its side of no length, which covers nothing. */
static bool is_empty_triangle(const cell *cell) {
    const int *node = cell->node;
    return cell_types[cell->kind].corners == 3 &&
           (node[0] == node[1] || node[1] == node[2] || node[2] == node[0]);
}

bool forest_close(const forest *f, draft *draft, int *first_cell) {
    SCRATCH(scratch, draft->arena->report);
    map added = {.arena = &scratch};
    uint64_t last_tag = f->last_tag;
    new_nodes n = {draft->arena, &draft->nodes, &draft->node_count, &last_tag, &f->middle, &added};
    for (int i = 0; i < f->node_count; i++)
        if (!draft_add_node(draft, f->nodes[i])) return false;
    for (int i = 0; i < f->leaf_count; i++) {
        const cell *own = &f->leaves[i].cell;
        cell pieces[4] = {*own};
        int turns;
        const pattern *pattern =
            closing_pattern(cell_types[own->kind].corners, halved_sides(f, own), &turns);
        if (pattern && !cut(&n, own, pattern, turns, kinds_like(own), pieces)) return false;
        for (int k = 0; k < (pattern ? pattern->count : 1); k++) {
            if (pattern && is_empty_triangle(&pieces[k])) continue;
            if (!draft_add_cell(draft, &pieces[k])) return false;
        }
        first_cell[i + 1] = draft->cell_count;
    }
    return true;
}
