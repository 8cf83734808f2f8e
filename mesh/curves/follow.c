#include "mesh/curves/follow.h"

#include "mesh/curves/conic.h"
#include "mesh/curves/curve.h"

/* A stroke that turns more at one point is a polyline, and is no guide. */
#define KINK (10 * DEGREE)
#define CLOSE 1e-4 /* of an edge's length: a node so near to a stroke is on it */

enum { MAX_HITS = 16 };

typedef struct {
    const curve *curve; /* NULL if it is straight */
    vector from, to;
    double length;
} guide;

/* One span of a guide. */
typedef struct {
    int guide, index;
    box bounds;
} span;

typedef struct {
    int guide_count, span_count, leaves;
    guide *guides;
    span *spans;
    box *tree; /* box i holds boxes 2i and 2i + 1; span s is box leaves + s */
} atlas;

/* The guides that pass through a point, and their parameters there. */
typedef struct {
    vector point;
    double reach;
    int count, guide[MAX_HITS];
    double along[MAX_HITS], distance[MAX_HITS];
} hits;

static bool add_span(arena *scratch, atlas *a, int index, vector from, vector to, double margin) {
    span added = {a->guide_count, index,
                  box_padded(box_with(box_with(EMPTY_BOX, from), to), margin)};
    return APPEND(scratch, a->spans, a->span_count, added);
}

static bool add_stroke(arena *arena, arena_type *scratch, atlas *a, const stroke *s) {
    double sharpest = 0;
    if (s->count < 2) return true;
    guide added = {NULL, s->points[0], s->points[s->count - 1], 0};
    for (int i = 1; i < s->count; i++) {
        added.length += vector_distance(s->points[i - 1], s->points[i]);
        if (i > 1) sharpest = greater(sharpest, fabs(points_turn(s->points + i - 2)));
    }
    if (!(sharpest < KINK && added.length > 0)) return true;
    if (sharpest <= FLAT_TURN)
        return add_span(scratch, a, 0, added.from, added.to, 0) &&
               APPEND(scratch, a->guides, a->guide_count, added);
    /* A closed curve may have a corner at its seam, as a drop has. */
    bool closed = vector_distance(added.from, added.to) < 1e-9 * added.length &&
                  fabs(points_turn((vector[]){s->points[s->count - 2], added.from, s->points[1]})) <
                      2 * sharpest;
    curve *made = curve_through(arena, s->points, s->count, closed);
    if (!made) return false;
    curve_shape(made);
    added.curve = made;
    for (int i = 0; i + 1 < s->count; i++)
        if (!add_span(scratch, a, i, s->points[i], s->points[i + 1],
                      vector_distance(s->points[i], s->points[i + 1]) * KINK))
            return false;
    return APPEND(scratch, a->guides, a->guide_count, added);
}

static bool build_tree(arena *scratch, atlas *a) {
    for (a->leaves = 1; a->leaves < a->span_count;)
        a->leaves *= 2;
    if (!NEW(scratch, a->tree, 2L * a->leaves)) return false;
    for (int s = 0; s < a->leaves; s++)
        a->tree[a->leaves + s] = s < a->span_count ? a->spans[s].bounds : EMPTY_BOX;
    for (int i = a->leaves - 1; i > 0; i--)
        a->tree[i] = box_union(a->tree[2L * i], a->tree[2L * i + 1]);
    return true;
}

static void try_span(const atlas *a, const span *s, hits *found) {
    const guide *g = &a->guides[s->guide];
    double along;
    vector nearest;
    if (g->curve) {
        along = curve_nearest(g->curve, s->index, s->index + 1, found->point);
        nearest = curve_point(g->curve, along);
    } else {
        vector chord = vector_minus(g->to, g->from);
        along = vector_dot(vector_minus(found->point, g->from), chord) / vector_dot(chord, chord);
        nearest = vector_step(g->from, along, chord);
    }
    double distance = vector_distance(nearest, found->point);
    int slot = 0;
    while (slot < found->count && found->guide[slot] != s->guide)
        slot++;
    if (slot == MAX_HITS) return;
    bool is_new = slot == found->count;
    double to_beat = is_new ? found->reach : found->distance[slot];
    if (!(distance <= to_beat)) return;
    if (is_new) found->count++;
    found->guide[slot] = s->guide;
    found->along[slot] = along;
    found->distance[slot] = distance;
}

static void search(const atlas *a, int i, hits *found) {
    if (!box_holds(box_padded(a->tree[i], found->reach), found->point)) return;
    if (i >= a->leaves) {
        try_span(a, &a->spans[i - a->leaves], found);
        return;
    }
    search(a, 2 * i, found);
    search(a, 2 * i + 1, found);
}

/* The way along a guide between two parameters, and its length; round a closed one, the shorter. */
static double take_path(const guide *g, double from, double to, border *path) {
    path->curve = g->curve;
    path->span = g->length;
    path->along[START] = from;
    path->along[END] = to;
    if (!g->curve) return fabs(to - from) * g->length;
    double length = curve_length(g->curve, from, to);
    if (!g->curve->closed || 2 * length <= g->length) return length;
    path->along[END] += (to > from ? -1 : 1) * (g->curve->count - 1);
    return g->length - length;
}

static void follow(const atlas *a, const mesh *mesh, border *b) {
    cell line = mesh_side(mesh, b->side);
    hits start = {.point = mesh->position[line.node[START]]};
    hits end = {.point = mesh->position[line.node[END]]};
    start.reach = end.reach = CLOSE * vector_distance(start.point, end.point);
    search(a, 1, &start);
    search(a, 1, &end);
    double shortest = INFINITY;
    for (int i = 0; i < start.count; i++)
        for (int k = 0; k < end.count; k++) {
            if (start.guide[i] != end.guide[k]) continue;
            border path = *b;
            double length =
                take_path(&a->guides[start.guide[i]], start.along[i], end.along[k], &path);
            if (length >= shortest) continue;
            shortest = length;
            *b = path;
        }
    if (shortest < INFINITY && b->curve && line.kind == LINE3)
        b->along[MIDDLE] = curve_nearest(b->curve, b->along[START], b->along[END],
                                         mesh->position[line.node[MIDDLE]]);
}

bool borders_follow_drawing(arena *arena, mesh *mesh, const drawing *drawing) {
    SCRATCH(scratch, arena->report);
    atlas a = {0};
    for (int s = 0; s < drawing->count; s++)
        if (!add_stroke(arena, &scratch, &a, &drawing->strokes[s])) return false;
    if (!a.span_count) return true;
    if (!build_tree(&scratch, &a)) return false;
    for (int b = 0; b < mesh->border_count; b++)
        follow(&a, mesh, &mesh->borders[b]);
    return true;
}
