#include "mesh/curves/facing.h"

#include <stdlib.h>

#define FACING (-0.5) /* the cosine between two normals is below this */

vector facing_direction(const facing *f, vector direction) {
    return vector_step(vector_times(direction, f->heading.x), f->heading.y, vector_left(direction));
}

vector facing_direction_back(const facing *f, vector direction) {
    return vector_step(vector_times(direction, f->heading.x), f->heading.y,
                       vector_right(direction));
}

vector facing_point(const facing *f, vector point) {
    return vector_step(f->move.to, 1, facing_direction(f, vector_minus(point, f->move.from)));
}

/* A side as moved is middle + xi half + xi^2 bulge. */
typedef struct {
    vector middle, half, bulge;
} parabola;

static parabola parabola_of(const facing *f, int side) {
    cell line = mesh_side(f->mesh, side);
    vector start = facing_point(f, f->mesh->position[line.node[START]]);
    vector end = facing_point(f, f->mesh->position[line.node[END]]);
    vector chord_middle = vector_between(start, 0.5, end);
    vector middle =
        line.kind == LINE3 ? facing_point(f, f->mesh->position[line.node[MIDDLE]]) : chord_middle;
    return (parabola){middle, vector_times(vector_minus(end, start), 0.5),
                      vector_minus(chord_middle, middle)};
}

/* Box b holds sides [first, end), and boxes 2 b and 2 b + 1 hold their halves. */
static box fill_boxes(const facing *f, int b, int first, int end) {
    if (end - first > 1) {
        int middle = (first + end) / 2;
        box lower = fill_boxes(f, 2 * b, first, middle);
        box upper = fill_boxes(f, 2 * b + 1, middle, end);
        f->boxes[b] = box_union(lower, upper);
        return f->boxes[b];
    }
    parabola p = parabola_of(f, f->sides[first]);
    box chord = box_with(box_with(EMPTY_BOX, vector_step(p.middle, 1, p.half)),
                         vector_minus(p.middle, p.half));
    f->boxes[b] = box_padded(chord, vector_length(p.bulge));
    return f->boxes[b];
}

static int ascending(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

bool facing_build(arena *arena, const mesh *mesh, const int *sides, int count, isometry move,
                  facing *f) {
    *f = (facing){mesh, move, {cos(move.angle), sin(move.angle)}, .count = count};
    if (!NEW(arena, f->sides, count) || !NEW(arena, f->boxes, 4L * count)) return false;
    for (int i = 0; i < count; i++)
        f->sides[i] = sides[i];
    /* Their numbers follow the mesh's space-filling curve, so each half lies close together. */
    qsort(f->sides, (size_t)count, sizeof *f->sides, ascending);
    fill_boxes(f, 1, 0, count);
    return true;
}

bool facing_has(const facing *f, int side) {
    return bsearch(&side, f->sides, (size_t)f->count, sizeof side, ascending) != NULL;
}

typedef struct {
    const facing *facing;
    vector point, normal;
    double distance;
    contact best;
} search;

/* Gauss-Newton steps, of which one is enough for a straight side. */
static void try_side(search *s, int side) {
    parabola p = parabola_of(s->facing, side);
    vector from_middle = vector_minus(s->point, p.middle);
    vector offset = from_middle;
    vector along = p.half;
    double xi = 0;
    for (int step = 0; step < 20; step++) {
        double next =
            greater(-1, lesser(1, xi + vector_dot(offset, along) / vector_dot(along, along)));
        if (fabs(next - xi) < 1e-15) break;
        xi = next;
        offset = vector_step(vector_step(from_middle, -xi, p.half), -xi * xi, p.bulge);
        along = vector_step(p.half, 2 * xi, p.bulge);
    }
    vector tangent = vector_unit(along);
    if (vector_dot(vector_right(tangent), s->normal) > FACING ||
        !(vector_length(offset) < s->distance))
        return;
    double past = fabs(vector_dot(offset, tangent));
    double apart = fabs(vector_cross(offset, tangent));
    s->distance = vector_length(offset);
    s->best = (contact){side, xi, offset, past <= apart / 2 + 1e-6 * vector_length(p.half)};
}

static double distance_to(box bounds, vector point) {
    return vector_length(
        (vector){greater(0, greater(bounds.low.x - point.x, point.x - bounds.high.x)),
                 greater(0, greater(bounds.low.y - point.y, point.y - bounds.high.y))});
}

static void descend(search *s, int b, int first, int end) {
    const box *boxes = s->facing->boxes;
    if (distance_to(boxes[b], s->point) >= s->distance) return;
    if (end - first == 1) {
        try_side(s, s->facing->sides[first]);
        return;
    }
    int middle = (first + end) / 2;
    int lower = 2 * b;
    int upper = lower + 1;
    bool upper_is_nearer =
        distance_to(boxes[upper], s->point) < distance_to(boxes[lower], s->point);
    if (upper_is_nearer) descend(s, upper, middle, end);
    descend(s, lower, first, middle);
    if (!upper_is_nearer) descend(s, upper, middle, end);
}

contact facing_nearest(const facing *f, vector point, vector normal) {
    search s = {f, point, normal, INFINITY, {.side = NONE}};
    descend(&s, 1, 0, f->count);
    return s.best;
}

contact facing_from_side(const facing *f, int side, double xi) {
    mapping map = side_map(f->mesh, side, xi);
    return facing_nearest(f, map.position, vector_right(vector_unit(map.along_xi)));
}
