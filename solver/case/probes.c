/* probes and lines. */
#include "mesh/locate.h"
#include "solver/case/binder.h"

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
    if (!bind_selection(b, &holder, (selector_use){"a probe", ON_REGION, false}, "probe", 0,
                        &region))
        return false;
    *covers = region.covers;
    return true;
}

static probe place(const binder *b, const char *name, vector at, const bool *covers) {
    location found = locate_point(b->mesh, at, is_covered, covers);
    return (probe){name, found.element, at, found.reference};
}

typedef struct {
    const model *model;
    int zone;
} zone_filter;

static bool is_in_other_zone(int element, const void *context) {
    const zone_filter *filter = context;
    return filter->model->zone_of[element] != filter->zone;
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
    *probe = place(b, entry->key, at, covers);
    if (probe->element == NONE)
        return FAIL_AT(b->report, entry->place,
                       "probe \"%s\" at (%g, %g) is outside %s; the mesh spans x from %g to %g and "
                       "y from %g to %g",
                       entry->key, at.x, at.y, covers ? "its group" : "the mesh",
                       mesh->bounds.low.x, mesh->bounds.high.x, mesh->bounds.low.y,
                       mesh->bounds.high.y);
    zone_filter filter = {b->model, b->model->zone_of[probe->element]};
    if (!covers && b->model->zone_count > 1 &&
        locate_nearest(mesh, at, mesh->tolerance, is_in_other_zone, &filter).distance <=
            mesh->tolerance)
        WARN(b->report,
             "%s: probe \"%s\" is on an interface, where stress jumps, and reads one side (in "
             "\"%s\"); choose it with {at: [%g, %g], group: ...}",
             entry->place, entry->key, model_material(b->model, probe->element)->on.label, at.x,
             at.y);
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
    for (int i = 0; i < line->count; i++) {
        double t = (double)i / (line->count - 1);
        line->points[i] =
            place(b, entry->key, vector_step(vector_times(from, 1 - t), t, to), covers);
        meets |= line->points[i].element != NONE;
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
