#include "mesh/curves/chain.h"
#include "mesh/curves/conic.h"

/* One end of a stretch. */
typedef struct {
    vector *tangent; /* the curve's own, or the stretch's direction if it is straight */
    double doubt;    /* radians by which that may be wrong */
} stretch_end;

typedef struct {
    curve *curve; /* NULL if it is straight */
    vector direction;
    stretch_end start, end;
} stretch;

static double curvature(const vector point[3]) {
    return 2 * sin(points_turn(point)) / vector_distance(point[0], point[2]);
}

/* The tangent at an end is extrapolated. It is as uncertain as the curvature is changeable there,
   unless the points are on a conic. Three that are evenly spaced are taken for an arc. */
static double doubt_at(const curve *c, bool at_start) {
    enum { CONIC = 6 };
    int taken = c->count < CONIC ? c->count : CONIC;
    vector points[CONIC] = {{0}}; /* from the end inwards */
    for (int k = 0; k < taken; k++)
        points[k] = c->point[at_start ? k : c->count - 1 - k];
    if (taken == CONIC && points_on_conic(points, CONIC)) return 0;
    double change;
    if (taken == 3) {
        double ratio =
            vector_distance(points[0], points[1]) / vector_distance(points[1], points[2]);
        change = fabs(ratio - 1) < 1e-5 ? 0 : 1;
    } else {
        double near = curvature(points);
        double far = curvature(points + 1);
        change = lesser(1, 2 * fabs(near - far) / greater(fabs(near), fabs(far)));
    }
    return change > 1e-4 ? change * fabs(points_turn(points)) : 0;
}

static bool is_straight(const vector *points, int count) {
    for (int i = 0; i + 2 < count; i++)
        if (fabs(points_turn(points + i)) > FLAT_TURN) return false;
    return true;
}

/* Fits the nodes from first to last, of which points has room for a copy. */
static bool fit(arena *arena, chain *c, int first, int last, bool closed, vector *points,
                stretch *out) {
    int count = last - first + 1;
    double span = 0;
    for (int k = 0; k < count; k++) {
        points[k] = chain_at(c, first + k)->at;
        if (k) span += vector_distance(points[k], points[k - 1]);
    }
    out->direction = vector_unit(vector_minus(points[count - 1], points[0]));
    out->start = out->end = (stretch_end){&out->direction, 0};
    if (!is_straight(points, count)) {
        curve *made = curve_through(arena, points, count, closed);
        if (!made) return false;
        out->curve = made;
        vector exact[MAX_QUADRANT_NODES];
        bool known = !closed && corners_quadrant(c, first, last, exact);
        for (int k = 0; known && k < count; k++)
            made->tangent[k] = exact[k];
        made->guessed = !c->bowed;
        out->start = (stretch_end){&made->tangent[0], known ? 0 : doubt_at(made, true)};
        out->end = (stretch_end){&made->tangent[count - 1], known ? 0 : doubt_at(made, false)};
    }
    for (int k = 0; k + 1 < count; k++) {
        chain_node *node = chain_at(c, first + k);
        node->curve = out->curve;
        node->along = k;
        node->span = span;
    }
    return true;
}

static void rotate(vector *v, double angle) {
    *v = vector_step(vector_times(*v, cos(angle)), sin(angle), vector_left(*v));
}

/* Stretches that may well be tangent, or square as at a plane of symmetry, are made exactly so. The
   less certain tangent gives way. */
static void reconcile(stretch_end before, stretch_end after) {
    double doubt = before.doubt + after.doubt;
    double kink = vector_angle(*before.tangent, *after.tangent);
    double quarters = round(kink / (M_PI / 2));
    double miss = kink - quarters * M_PI / 2;
    if (doubt == 0 || fabs(quarters) > 1 || fabs(miss) > doubt) return;
    if (before.doubt > 0) rotate(before.tangent, miss * before.doubt / doubt);
    if (after.doubt > 0) rotate(after.tangent, -miss * after.doubt / doubt);
}

bool stretches_fit(arena *arena, chain *c) {
    SCRATCH(scratch, arena->report);
    bool *breaks;
    vector *points;
    stretch *stretches;
    if (!NEW(&scratch, breaks, c->count) || !NEW(&scratch, points, c->count + 1) ||
        !NEW(&scratch, stretches, c->count) || !corners_find(c, breaks, arena->report))
        return false;
    int start = 0, count = 0;
    while (start < c->count && !breaks[start])
        start++;
    bool unbroken = start == c->count;
    int stop = start + chain_steps(c);
    for (int first = start, last; first < stop; first = last) {
        for (last = first + 1; last < stop && !breaks[chain_wrap(c, last)];)
            last++;
        if (!fit(arena, c, first, last, unbroken, points, &stretches[count])) return false;
        count++;
    }
    for (int i = 0; !unbroken && i < (c->closed ? count : count - 1); i++)
        reconcile(stretches[i].end, stretches[(i + 1) % count].start);
    for (int i = 0; i < count; i++)
        if (stretches[i].curve) curve_shape(stretches[i].curve);
    return true;
}
