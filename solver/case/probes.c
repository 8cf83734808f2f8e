/* probes, lines and polar. */
#include "mesh/curves/borders.h"
#include "mesh/curves/path.h"
#include "mesh/locate.h"
#include "solver/case/binder.h"
#include "solver/fem/model/jumps.h"
#include "solver/platform/machine.h"

enum { MAX_LINE_POINTS = 100000, DEFAULT_LINE_POINTS = 101 };

bool bind_side(binder *b, const tree *entry, const char *what, const element_set **covers) {
    *covers = NULL;
    if (!selector_is_named(entry)) return true;
    selection *region;
    if (!NEW(b->arena, region, 1)) return false;
    if (!bind_named(b, entry, (selector_use){what, ON_REGION, .optional = false}, region))
        return false;
    *covers = &region->covers;
    return true;
}

typedef struct {
    const model *model;
    int element;
    const element_set *covers;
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
    return element_set_admits(element, own->covers) &&
           ((parted && !own->model->is_scalar) || !joined);
}

/* The other side of an interface or a crack that a point is on, by its true curve; or no element.
 */
static location other_side(const binder *b, vector at, int element, const element_set *covers) {
    const mesh *mesh = b->mesh;
    location none = {.element = NONE};
    if (element == NONE || (!b->model->jumps && !mesh->oddities.touch.count)) return none;
    side_filter filter = {b->model, element, covers};
    location other = locate_nearest(mesh, at, mesh->tolerance, is_other_side, &filter);
    if (other.element == NONE || other.distance <= mesh->tolerance) return other;
    int twin = mesh->twin[other.side];
    bool parts = twin == NONE || (b->model->jumps && b->model->jumps[other.side]);
    bool curved = border_turning(mesh, other.side) > 0;
    /* Small elements further along the same side are within the leeway too, but face away. */
    vector inwards = vector_minus(mesh_element_centre(mesh, element), at);
    bool faces = vector_dot(border_normal(mesh, other.side, START), inwards) > 0;
    return parts && curved && faces && other.distance <= locate_leeway(mesh, &other) ? other : none;
}

static bool is_rigid(const binder *b, int element) {
    return element != NONE && model_leader_of(b->model, element);
}

/* Of two sides, every mesh must give the same: the one that is not rigid, the earlier material, or
   else the one that lies further in a direction which no drawing favours. */
static bool comes_first(const binder *b, const location *one, const location *other) {
    const int *material_of = b->model->material_of;
    if (is_rigid(b, one->element) != is_rigid(b, other->element)) return !is_rigid(b, one->element);
    if (material_of[one->element] != material_of[other->element])
        return material_of[one->element] < material_of[other->element];
    vector way = vector_minus(mesh_element_centre(b->mesh, one->element),
                              mesh_element_centre(b->mesh, other->element));
    if (one->side != NONE) way = vector_times(border_normal(b->mesh, one->side, START), -1);
    return vector_dot(way, (vector){0.618, 0.786}) > 0;
}

static probe place(const binder *b, const char *name, vector at, const element_set *covers,
                   bool *two_sided) {
    location found = locate_point(b->mesh, at, element_set_admits, covers);
    location other = other_side(b, at, found.element, covers);
    *two_sided = other.element != NONE && is_rigid(b, found.element) == is_rigid(b, other.element);
    if (other.element != NONE && comes_first(b, &other, &found)) found = other;
    return (probe){name, found.element, at, found.reference};
}

static void warn_of_sides(const binder *b, const tree *entry, const char *what) {
    WARN(b->report,
         "%s: %s \"%s\" is on an interface or a crack, where results jump, and reads only one "
         "side; choose it with group, or move off the line",
         entry->place, what, entry->key);
}

static void warn_of_rigid(const binder *b, const tree *entry, const char *what, int element) {
    WARN(b->report,
         "%s: %s \"%s\" is in rigid body \"%s\", where the stress is not determined, and is given "
         "as 0; to find it, use a stiff material in place of rigid",
         entry->place, what, entry->key, model_leader_of(b->model, element)->name);
}

/* The mesh's bounds explain nothing about a point that is within them. */
static bool refuse_gap(binder *b, const tree *entry, vector at) {
    location nearest = locate_nearest(b->mesh, at, box_size(b->mesh->bounds), NULL, NULL);
    return FAIL_ABSENT(b, entry->place,
                       "probe \"%s\" at %s is in a hole or beyond an edge, %.3g from the nearest "
                       "material; move it onto the body",
                       entry->key, spot(at).text, nearest.distance);
}

static bool bind_probe(binder *b, const tree *entry) {
    const mesh *mesh = b->mesh;
    const element_set *covers;
    vector at;
    const tree *point = schema_require(entry, "at", "{at: [1, 0], group: steel}", b->report);
    if (!expression_point(b->scope, point, &at, b->report)) return false;
    if (!bind_side(b, entry, "a probe", &covers)) return false;
    probe *probe = &b->model->setup->probes[b->model->setup->probe_count++];
    bool two_sided;
    *probe = place(b, entry->key, at, covers, &two_sided);
    if (probe->element == NONE && !covers && box_holds(mesh->bounds, at))
        return refuse_gap(b, entry, at);
    if (probe->element == NONE)
        return FAIL_ABSENT(b, entry->place,
                           "probe \"%s\" at %s is outside %s; the mesh spans %s to %s", entry->key,
                           spot(at).text, covers ? "its group" : "the mesh",
                           spot(mesh->bounds.low).text, spot(mesh->bounds.high).text);
    if (two_sided) warn_of_sides(b, entry, "probe");
    if (is_rigid(b, probe->element)) warn_of_rigid(b, entry, "probe", probe->element);
    return true;
}

bool bind_ends(binder *b, const tree *entry, const char *example, vector *from, vector *to) {
    const tree *start = schema_require(entry, "from", example, b->report);
    if (!expression_point(b->scope, start, from, b->report)) return false;
    const tree *end = schema_require(entry, "to", example, b->report);
    return expression_point(b->scope, end, to, b->report);
}

static bool place_straight(binder *b, const tree *entry, const element_set *covers,
                           probe_line *line, bool *two_sided) {
    vector from, to;
    if (!bind_ends(b, entry, "{from: [0, 0], to: [1, 0], points: 50}", &from, &to)) return false;
    for (int i = 0; i < line->count; i++) {
        double t = (double)i / (line->count - 1);
        line->points[i] = place(b, entry->key, vector_step(vector_times(from, 1 - t), t, to),
                                covers, &two_sided[i]);
        line->distances[i] = vector_distance(line->points[i].at, from);
    }
    return true;
}

/* By default a curve starts at its left. */
static bool place_along(binder *b, const tree *entry, const element_set *covers, probe_line *line,
                        bool *two_sided) {
    SCRATCH(scratch, b->report);
    const mesh *mesh = b->mesh;
    const tree *from = tree_get(entry, "from");
    selection on;
    path_step *steps;
    bool is_one;
    double far = 1e3 * box_size(mesh->bounds);
    vector near = vector_step(box_centre(mesh->bounds), far, (vector){-1, -1e-3});
    if (tree_get(entry, "to"))
        return FAIL_AT(b->report, entry->place,
                       "along follows a whole curve; leave out to, and use from to choose the end "
                       "that it starts at");
    if (!bind_named(b, tree_get(entry, "along"),
                    (selector_use){"a line", ON_EDGES, .optional = false}, &on) ||
        (from && !expression_point(b->scope, from, &near, b->report)) ||
        !path_order(&scratch, mesh, on.sides, on.side_count, near, &steps, &is_one))
        return false;
    if (!is_one)
        return FAIL_AT(b->report, entry->place,
                       "\"%s\" branches or is in pieces, so a line cannot follow it; give each "
                       "piece its own Physical Curve",
                       on.label);
    const path_step *step = steps;
    for (int i = 0; i < line->count; i++) {
        double distance = steps[on.side_count - 1].distance * i / (line->count - 1);
        line->distances[i] = distance;
        while (step < steps + on.side_count - 1 && step->distance < distance)
            step++;
        double before = step == steps ? 0 : step[-1].distance;
        double xi = 2 * (distance - before) / (step->distance - before) - 1;
        vector at = side_map(mesh, step->side, step->backwards ? -xi : xi).position;
        int own = side_element(step->side);
        if (mesh->twin[step->side] == NONE && element_set_admits(own, covers))
            line->points[i] =
                (probe){entry->key, own, at, locate_in_element(mesh, own, at).reference};
        else
            line->points[i] = place(b, entry->key, at, covers, &two_sided[i]);
    }
    return true;
}

static bool count_points(binder *b, const tree *line, int *count) {
    *count = DEFAULT_LINE_POINTS;
    return expression_whole(b->scope, tree_get(line, "points"), 2, MAX_LINE_POINTS, count,
                            b->report);
}

static bool bind_line(binder *b, const tree *entry) {
    SCRATCH(scratch, b->report);
    probe_line *line = &b->model->setup->lines[b->model->setup->line_count++];
    const element_set *covers;
    bool *two_sided;
    *line = (probe_line){.name = entry->key};
    if (!count_points(b, entry, &line->count) ||
        !bind_side(b, entry, "the group of a line", &covers))
        return false;
    if (!NEW(b->arena, line->points, line->count) || !NEW(b->arena, line->distances, line->count) ||
        !NEW(&scratch, two_sided, line->count))
        return false;
    bool placed = tree_get(entry, "along") ? place_along(b, entry, covers, line, two_sided)
                                           : place_straight(b, entry, covers, line, two_sided);
    if (!placed) return false;
    bool meets = false, runs_along = false; /* a crossing is plain to see */
    int rigid = NONE;
    for (int i = 0; i < line->count; i++) {
        if (rigid == NONE && is_rigid(b, line->points[i].element)) rigid = line->points[i].element;
        meets |= line->points[i].element != NONE;
        runs_along |= i > 0 && two_sided[i] && two_sided[i - 1];
    }
    if (runs_along) warn_of_sides(b, entry, "line");
    if (rigid != NONE) warn_of_rigid(b, entry, "part of line", rigid);
    return meets ||
           FAIL_ABSENT(b, entry->place, "no point of line \"%s\" is in the mesh; check from and to",
                       entry->key);
}

/* Each stage keeps the points of its own lines. */
static bool check_room_for_lines(binder *b, const tree *lines) {
    int solved = b->stage && b->stage->number > 0 ? b->stage->number - 1 : 0;
    int copies = b->stage ? tree_count(tree_get(b->root, "stages")) - solved : 1;
    double points = 0;
    TREE_EACH (entry, lines) {
        int count;
        if (!count_points(b, entry, &count)) return false;
        points += count;
    }
    if (points == 0) return true;
    double needed = points * (sizeof(probe) + sizeof(double)) * copies;
    double available = machine_free_memory(0);
    if (needed <= available) return true;
    report_error(b->report, NO_RESOURCES, lines->key_place,
                 "out of memory: the %.0f points of the lines need %.3g GB, and %.3g GB is "
                 "available; ask for fewer points or lines",
                 points, needed / 1e9, available / 1e9);
    return false;
}

bool bind_probes(binder *b) {
    const tree *probes = tree_get(b->root, "probes");
    const tree *lines = tree_get(b->root, "lines");
    const tree *pole = tree_get(b->root, "polar");
    if (!NEW(b->arena, b->model->setup->probes, tree_count(probes)) ||
        !NEW(b->arena, b->model->setup->lines, tree_count(lines)))
        return false;
    if (!check_room_for_lines(b, lines)) return false;
    if (b->model->is_scalar) pole = NULL;
    if (!bind_each(b, probes, &b->model->setup->probe_count, bind_probe) ||
        !bind_each(b, lines, &b->model->setup->line_count, bind_line))
        return false;
    b->model->setup->has_pole = pole != NULL;
    return !pole || expression_point(b->scope, pole, &b->model->setup->pole, b->report);
}
