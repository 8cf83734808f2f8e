/* From a draft to a mesh: distinct anticlockwise elements and used nodes, numbered for locality. */
#include "mesh/draft.h"
#include "mesh/locate.h"
#include "mesh/outline.h"
#include "mesh/util/text.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    arena *arena, *scratch;
    const draft *draft;
    mesh *mesh;
    int surface_count, *order; /* the draft's surface cells, along the curve */
    bool *turned;              /* each element, if the draft has it clockwise */
} builder;

static bool measure(builder *b) {
    const draft *draft = b->draft;
    box bounds = EMPTY_BOX;
    double low = INFINITY, high = -INFINITY;
    for (int c = 0; c < draft->cell_count; c++) {
        const cell_type *type = &cell_types[draft->cells[c].kind];
        if (type->dimension != 2) continue;
        b->order[b->surface_count++] = c;
        for (int i = 0; i < type->nodes; i++) {
            const draft_node *node = &draft->nodes[draft->cells[c].node[i]];
            bounds = box_with(bounds, node->position);
            low = lesser(low, node->z);
            high = greater(high, node->z);
        }
    }
    b->mesh->bounds = bounds;
    b->mesh->z = high;
    if (!b->surface_count)
        return FAIL_AT(
            b->arena->report, draft->name,
            "the mesh has no triangles or quadrilaterals; once any physical group exists Gmsh "
            "saves only grouped elements, so add a Physical Surface to the .geo (and if you run "
            "Gmsh yourself, give it -2)");
    char normal = "xyz"[plane_axis(draft->frame.plane, 2)];
    if (!draft_is_flat(bounds, low, high))
        return FAIL_AT(
            b->arena->report, draft->name,
            "the mesh is not parallel to the %s plane (%c runs from %.9g to %.9g), which "
            "is the nearest of XY, XZ and YZ; draw or Rotate the geometry so that %c is "
            "constant",
            plane_name(draft->frame.plane), normal, low, high, normal);
    if (box_size(bounds) < 1e-30 || box_size(bounds) > 1e30)
        return FAIL_AT(b->arena->report, draft->name,
                       "the mesh is %g across; choose units that put that between 1e-30 and 1e30",
                       box_size(bounds));
    return true;
}

/* Moves bit i of the lowest 16 to bit 2i. */
static uint32_t spread_bits(uint32_t bits) {
    bits = (bits | bits << 8) & 0x00FF00FFu;
    bits = (bits | bits << 4) & 0x0F0F0F0Fu;
    bits = (bits | bits << 2) & 0x33333333u;
    return (bits | bits << 1) & 0x55555555u;
}

static vector centre_of(const builder *b, int index) {
    const cell *cell = &b->draft->cells[index];
    box bounds = EMPTY_BOX;
    for (int i = 0; i < cell_types[cell->kind].corners; i++)
        bounds = box_with(bounds, b->draft->nodes[cell->node[i]].position);
    return box_centre(bounds);
}

/* The bits of x and y, interleaved: points that are close mostly get keys that are close. */
static uint32_t morton_key(box within, vector centre) {
    vector at = vector_times(vector_minus(centre, within.low), 65535 / box_size(within));
    return spread_bits((uint32_t)at.x) | spread_bits((uint32_t)at.y) << 1;
}

/* An item to sort is a key in the upper half of a word, and a cell in the lower. */
enum { KEY_SHIFT = 32 };

static bool same_key(uint64_t a, uint64_t b) {
    return a >> KEY_SHIFT == b >> KEY_SHIFT;
}

/* A radix sort by key, back and forth between two arrays. Gives the one that has the result. */
static uint64_t *sort_by_key(uint64_t *from, uint64_t *to, int count) {
    enum { DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS };
    for (int shift = KEY_SHIFT; shift < 64; shift += DIGIT_BITS) {
        int start[DIGITS + 1] = {0};
        for (int i = 0; i < count; i++)
            start[(from[i] >> shift) % DIGITS + 1]++;
        for (int digit = 0; digit < DIGITS; digit++)
            start[digit + 1] += start[digit];
        for (int i = 0; i < count; i++)
            to[start[(from[i] >> shift) % DIGITS]++] = from[i];
        uint64_t *sorted = to;
        to = from;
        from = sorted;
    }
    return from;
}

/* Sorts cells by Morton key. Repeats of a cell have one key, which marks them as suspects. Where a
   graded mesh is finer than the keys, the many cells that share one are sorted within their own
   box. */
static bool sort_along_curve(const builder *b, box within, int *order, int count, bool *suspect) {
    enum { CROWD = 64 };
    SCRATCH(scratch, b->arena->report);
    uint64_t *items, *spare;
    if (!NEW(&scratch, items, count) || !NEW(&scratch, spare, count)) return false;
    for (int i = 0; i < count; i++) {
        uint64_t key = morton_key(within, centre_of(b, order[i]));
        items[i] = key << KEY_SHIFT | (uint32_t)order[i];
    }
    items = sort_by_key(items, spare, count);
    for (int i = 0; i < count; i++) {
        order[i] = (int)(items[i] & UINT32_MAX);
        if (i && same_key(items[i], items[i - 1])) suspect[i] = suspect[i - 1] = true;
    }
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && same_key(items[end], items[first]))
            end++;
        if (end - first < CROWD) continue;
        box own = EMPTY_BOX;
        for (int i = first; i < end; i++)
            own = box_with(own, centre_of(b, order[i]));
        if (box_size(own) <= 1e-15 * box_size(b->mesh->bounds)) continue; /* all at one place */
        if (!sort_along_curve(b, own, order + first, end - first, suspect + first)) return false;
    }
    return true;
}

static bool same_nodes(const cell *a, const cell *b) {
    for (int i = 0; i < cell_types[a->kind].nodes; i++)
        if (a->kind != b->kind || cell_find_node(b, a->node[i]) == NONE) return false;
    return true;
}

/* A sum, so that it is the same for any order of the nodes. */
static uint64_t hash_of_nodes(const cell *cell) {
    uint64_t sum = 0;
    for (int i = 0; i < cell_types[cell->kind].nodes; i++) {
        uint64_t mixed = (uint64_t)(cell->node[i] + 1) * 0x9E3779B97F4A7C15u;
        sum += (mixed ^ mixed >> 31) * 0xBF58476D1CE4E5B9u;
    }
    return sum;
}

/* Sets *element to an earlier element with the same nodes, if there is one. */
static bool find_repeat(const mesh *mesh, map *seen, const cell *cell, int *element) {
    for (uint64_t key = hash_of_nodes(cell);;
         key++) { /* where hashes collide, the next key is used */
        int earlier = map_find(seen, key);
        if (earlier == NONE) return map_store(seen, key, *element);
        if (same_nodes(cell, &mesh->elements[earlier])) {
            *element = earlier;
            return true;
        }
    }
}

static int use_node(builder *b, int node) {
    mesh *mesh = b->mesh;
    if (b->draft->node_of[node] == NONE) {
        mesh->position[mesh->node_count] = b->draft->nodes[node].position;
        mesh->node_tag[mesh->node_count] = b->draft->nodes[node].tag;
        b->draft->node_of[node] = mesh->node_count++;
    }
    return b->draft->node_of[node];
}

/* A curved side can fold an element so far that its area changes sign. Its corners then still tell
   which way it runs, and it is refused later as folded, or straightened. */
static bool is_clockwise(cell_kind kind, const vector *position, double area) {
    const cell_type *type = &cell_types[kind];
    if (type->order == 1) return area < 0;
    double of_corners = cell_area(type->corners == 4 ? QUAD4 : TRI3, position);
    for (int i = 0; of_corners * area < 0 && i < type->nodes; i++)
        if (cell_map_at(kind, position, type->reference[i]).determinant * area < 0)
            return of_corners < 0;
    return area < 0;
}

static bool copy_elements(builder *b, const bool *suspect) {
    mesh *mesh = b->mesh;
    map seen = {.arena = b->scratch};
    double thinnest = INFINITY;
    for (int n = 0; n < b->draft->node_count; n++)
        b->draft->node_of[n] = NONE;
    for (int i = 0; i < b->surface_count; i++) {
        cell cell = b->draft->cells[b->order[i]];
        for (int k = 0; k < cell_types[cell.kind].nodes; k++)
            cell.node[k] = use_node(b, cell.node[k]);
        int *element = &b->draft->element_of[b->order[i]];
        *element = mesh->element_count;
        if (suspect[i] && !find_repeat(mesh, &seen, &cell, element)) return false;
        if (*element != mesh->element_count) continue;
        vector position[MAX_NODES] = {{0}};
        mesh_positions(mesh, &cell, position);
        double area = cell_area(cell.kind, position);
        bool clockwise = is_clockwise(cell.kind, position, area);
        if (clockwise) cell_reverse(&cell);
        b->turned[*element] = clockwise;
        mesh->oddities.clockwise += clockwise;
        mesh->area += fabs(area);
        mesh->kind_count[cell.kind]++;
        mesh->elements[mesh->element_count++] = cell;
        double length = greater(1e-300, box_size(mesh_element_box(mesh, *element)));
        thinnest = lesser(thinnest, fabs(area) / length);
    }
    /* Above the rounding of coordinates in a file, yet well within the thinnest element. */
    mesh->tolerance = lesser(1e-6 * box_size(mesh->bounds), 1e-2 * thinnest);
    mesh->oddities.duplicates = b->surface_count - mesh->element_count;
    mesh->oddities.unused_nodes = b->draft->node_count - mesh->node_count;
    return true;
}

static bool number_surfaces(const builder *b) {
    const draft *draft = b->draft;
    const entity_runs *runs = &draft->cell_entities;
    if (!NEW(b->arena, b->mesh->surface, b->mesh->element_count)) return false;
    for (int r = 0; r < runs->count; r++) {
        int end = r + 1 < runs->count ? runs->runs[r + 1].first : draft->cell_count;
        int number = draft_number_of(draft, runs->runs[r].entity);
        for (int c = runs->runs[r].first; c < end; c++)
            if (cell_types[draft->cells[c].kind].dimension == 2)
                b->mesh->surface[b->draft->element_of[c]] = number;
    }
    return true;
}

/* A mesher lists all the elements of a surface one way round, so one that runs against the rest is
   inside out. Where turning such elements made edges overlap, they are turned back: the topology is
   then true, and they are the overlap. */
static bool find_tangles(const builder *b) {
    mesh tangled = *b->mesh;
    mesh *mesh = b->mesh;
    map first = {.arena = b->scratch}; /* element of each surface */
    double *area;                      /* of each surface as it was listed, at that element */
    if (!NEW(b->scratch, area, mesh->element_count) ||
        !NEW(b->arena, tangled.elements, mesh->element_count))
        return false;
    for (int e = mesh->element_count - 1; e >= 0; e--)
        if (!map_store(&first, (uint64_t)mesh->surface[e], e)) return false;
    for (int e = 0; e < mesh->element_count; e++)
        area[map_find(&first, (uint64_t)mesh->surface[e])] +=
            b->turned[e] ? -mesh_element_area(mesh, e) : mesh_element_area(mesh, e);
    finding inside_out = {0};
    for (int e = 0; e < mesh->element_count; e++) {
        tangled.elements[e] = mesh->elements[e];
        if (b->turned[e] == (area[map_find(&first, (uint64_t)mesh->surface[e])] < 0)) continue;
        cell_reverse(&tangled.elements[e]);
        tangled.area -= 2 * greater(0, mesh_element_area(mesh, e));
        tangled.oddities.clockwise += b->turned[e] ? -1 : 1;
        finding_note(&inside_out, e, mesh_element_centre(mesh, e));
    }
    tangled.part_count = 0;
    oddities *odd = &tangled.oddities;
    odd->overlap = odd->mixed_order = odd->unshared_middle = odd->hinge = (finding){0};
    if (!mesh_connect(b->arena, &tangled)) return false;
    if (odd->overlap.count) return true;
    odd->overlap = inside_out;
    *mesh = tangled;
    return true;
}

static int member_of(const builder *b, int index) {
    const cell *cell = &b->draft->cells[index];
    switch (cell_types[cell->kind].dimension) {
    case 0: return b->draft->node_of[cell->node[0]];
    case 1:
        return mesh_find_side(b->mesh, b->draft->node_of[cell->node[START]],
                              b->draft->node_of[cell->node[END]]);
    default: return b->draft->element_of[index];
    }
}

static bool copy_groups(builder *b) {
    mesh *mesh = b->mesh;
    bool *taken;
    if (!NEW(b->scratch, taken, (int64_t)MAX_NODES * mesh->element_count) ||
        !NEW(b->arena, mesh->groups, b->draft->group_count))
        return false;
    for (int g = 0; g < b->draft->group_count; g++) {
        const group *from = &b->draft->groups[g];
        group *to = &mesh->groups[mesh->group_count++];
        *to = (group){text_format(b->arena, "%s", from->name), from->tag, from->dimension,
                      .strays = from->strays};
        if (!to->name || !NEW(b->arena, to->members, from->count)) return false;
        for (int i = 0; i < from->count; i++) {
            int member = member_of(b, from->members[i]);
            to->strays += member == NONE;
            if (member == NONE || taken[member]) continue;
            taken[member] = true;
            to->members[to->count++] = member;
        }
        for (int i = 0; i < to->count; i++)
            taken[to->members[i]] = false;
    }
    mesh_sort_groups(mesh);
    return true;
}

static bool make_elements(builder *b) {
    const draft *draft = b->draft;
    mesh *mesh = b->mesh;
    bool *suspect;
    if (!NEW(b->scratch, b->order, draft->cell_count)) return false;
    if (!measure(b)) return false;
    if (!NEW(b->scratch, suspect, b->surface_count)) return false;
    if (!sort_along_curve(b, mesh->bounds, b->order, b->surface_count, suspect)) return false;
    if (!NEW(b->scratch, b->turned, b->surface_count) ||
        !NEW(b->arena, mesh->position, draft->node_count) ||
        !NEW(b->arena, mesh->node_tag, draft->node_count) ||
        !NEW(b->arena, mesh->elements, b->surface_count))
        return false;
    return copy_elements(b, suspect);
}

bool draft_finish(arena *arena, draft *draft, mesh *out) {
    SCRATCH(scratch, arena->report);
    *out = (mesh){.name = text_format(arena, "%s", draft->name),
                  .last_given_tag = UINT64_MAX,
                  .frame = draft->frame,
                  .oddities = {.tags_zeroed = draft->tags_zeroed,
                               .garbled_names = draft->garbled_names,
                               .missing_partitions = draft->missing_partitions}};
    builder b = {.arena = arena, .scratch = &scratch, .draft = draft, .mesh = out};
    if (!out->name || !NEW(draft->arena, draft->node_of, draft->node_count) ||
        !NEW(draft->arena, draft->element_of, draft->cell_count))
        return false;
    for (const cell *own = draft->cells; own < draft->cells + draft->cell_count; own++)
        if (own->tag > out->last_cell_tag) out->last_cell_tag = own->tag;
    if (!make_elements(&b)) return false;
    if (!number_surfaces(&b)) return false;
    if (!mesh_connect(arena, out)) return false;
    if (out->oddities.overlap.count && !find_tangles(&b)) return false;
    if (!copy_groups(&b)) return false;
    return outline_trace(arena, out) && locate_prepare(arena, out);
}
