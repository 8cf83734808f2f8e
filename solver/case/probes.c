/* probes and lines. */
#include "mesh/curves/borders.h"
#include "mesh/locate.h"
#include "solver/case/binder.h"
#include "solver/model/jumps.h"

enum { MAX_LINE_POINTS = 100000, DEFAULT_LINE_POINTS = 101 };

static bool is_covered(int element, const void *covers) {
    return !covers || ((const bool *)covers)[element];
}

/* The elements that a probe or a line may read from: those of its group, or (NULL) all. */
static bool bind_side(binder *b, const tree *entry, const bool **covers) {
    const tree *group = tree_get(entry, "group");
    *covers = NULL;
    if (!group) return true;
    tree only = *group, holder = {TREE_MAP, .place = entry->place, .first = &only};
    selection region;
    only.next = NULL;
    if (!bind_selection(b, &holder, (selector_use){"a probe", ON_REGION, .optional = false},
                        "probe", 0, &region))
        return false;
    *covers = region.covers;
    return true;
}

typedef struct {
    const model *model;
    int element;
    const bool *covers;
} side_filter;

/* It shares no value of stress with the element, as across an interface or a crack. */
static bool is_other_side(int element, const void *context) {
    const side_filter *own = context;
    const cell *cell = &own->model->mesh->elements[element];
    bool parted = false, joined = false;
    for (int k = 0; k < cell_types[cell->kind].corners; k++) {
        int node = cell->node[k];
        if (cell_find_node(&own->model->mesh->elements[own->element], node) == NONE) continue;
        joined = true;
        parted |= jumps_fan(own->model, element, node) != jumps_fan(own->model, own->element, node);
    }
    return is_covered(element, own->covers) && (parted || !joined);
}

/* The other side of an interface or a crack that a point is on, by its true curve; or no element.
 */
static location other_side(const binder *b, vector at, int element, const bool *covers) {
    const mesh *mesh = b->mesh;
    location none = {.element = NONE};
    if (element == NONE || (!b->model->jumps && !mesh->oddities.touch.count)) return none;
    side_filter filter = {b->model, element, covers};
    location other = locate_nearest(mesh, at, mesh->tolerance, is_other_side, &filter);
    if (other.element == NONE || other.distance <= mesh->tolerance) return other;
    int twin = mesh->twin[other.side];
    bool parts = twin == NONE || (b->model->jumps && b->model->jumps[other.side]);
    bool curved = border_turning(mesh, other.side) > 0;
    return parts && curved && other.distance <= locate_leeway(mesh, &other) ? other : none;
}

/* Of two sides, every mesh must give the same: the earlier material, or else the one that lies
   further in a direction which no drawing favours. */
static bool comes_first(const binder *b, const location *one, const location *other) {
    const int *material_of = b->model->material_of;
    if (material_of[one->element] != material_of[other->element])
        return material_of[one->element] < material_of[other->element];
    vector way = vector_minus(mesh_element_centre(b->mesh, one->element),
                              mesh_element_centre(b->mesh, other->element));
    if (one->side != NONE) way = vector_times(border_normal(b->mesh, one->side, START), -1);
    return vector_dot(way, (vector){0.618, 0.786}) > 0;
}

static probe place(const binder *b, const char *name, vector at, const bool *covers,
                   bool *two_sided) {
    location found = locate_point(b->mesh, at, is_covered, covers);
    location other = other_side(b, at, found.element, covers);
    *two_sided = other.element != NONE;
    if (*two_sided && comes_first(b, &other, &found)) found = other;
    return (probe){name, found.element, at, found.reference};
}

static void warn_of_sides(const binder *b, const tree *entry, const char *what) {
    WARN(b->report,
         "%s: %s \"%s\" is on an interface or a crack, where results jump, and reads only one "
         "side; choose it with group, or move off the line",
         entry->place, what, entry->key);
}

static bool bind_probe(binder *b, const tree *entry) {
    const mesh *mesh = b->mesh;
    const bool *covers;
    vector at;
    if (!expression_point(b->scope,
                          schema_require(entry, "at", "{at: [1, 0], group: steel}", b->report), &at,
                          b->report) ||
        !bind_side(b, entry, &covers))
        return false;
    probe *probe = &b->model->probes[b->model->probe_count++];
    bool two_sided;
    *probe = place(b, entry->key, at, covers, &two_sided);
    if (probe->element == NONE)
        return FAIL_AT(b->report, entry->place,
                       "probe \"%s\" at %s is outside %s; the mesh spans %s to %s", entry->key,
                       spot(at).text, covers ? "its group" : "the mesh",
                       spot(mesh->bounds.low).text, spot(mesh->bounds.high).text);
    if (two_sided) warn_of_sides(b, entry, "probe");
    return true;
}

static bool bind_line(binder *b, const tree *entry) {
    const char *example = "{from: [0, 0], to: [1, 0], points: 50}";
    probe_line *line = &b->model->lines[b->model->line_count++];
    const bool *covers;
    vector from, to;
    *line = (probe_line){entry->key, DEFAULT_LINE_POINTS, NULL};
    if (!expression_point(b->scope, schema_require(entry, "from", example, b->report), &from,
                          b->report) ||
        !expression_point(b->scope, schema_require(entry, "to", example, b->report), &to,
                          b->report) ||
        !expression_whole(b->scope, tree_get(entry, "points"), 2, MAX_LINE_POINTS, &line->count,
                          b->report) ||
        !bind_side(b, entry, &covers) || !NEW(b->arena, line->points, line->count))
        return false;
    bool meets = false;
    int ambiguous = 0;
    for (int i = 0; i < line->count; i++) {
        double t = (double)i / (line->count - 1);
        bool two_sided;
        line->points[i] =
            place(b, entry->key, vector_step(vector_times(from, 1 - t), t, to), covers, &two_sided);
        meets |= line->points[i].element != NONE;
        ambiguous = two_sided ? ambiguous + 1 : 0;
        if (ambiguous == 2)
            warn_of_sides(b, entry, "line"); /* it runs along one; a crossing is plain to see */
    }
    return meets ||
           FAIL_AT(b->report, entry->place,
                   "no point of line \"%s\" is in the mesh; check from and to", entry->key);
}

bool bind_probes(binder *b) {
    const tree *probes = tree_get(b->root, "probes"), *lines = tree_get(b->root, "lines");
    if (!NEW(b->arena, b->model->probes, tree_count(probes)) ||
        !NEW(b->arena, b->model->lines, tree_count(lines)))
        return false;
    TREE_EACH (entry, probes)
        if (!bind_probe(b, entry)) return false;
    TREE_EACH (entry, lines)
        if (!bind_line(b, entry)) return false;
    return true;
}
