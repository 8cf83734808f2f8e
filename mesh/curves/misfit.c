#include "mesh/curves/borders.h"
#include "mesh/curves/facing.h"

/* From a point to the true curves of a side of the other set and of its two neighbours. */
static double distance_to_curves(const facing *across, int side, vector point) {
    const mesh *mesh = across->mesh;
    vector arm = facing_direction_back(across, vector_minus(point, across->move.to));
    vector unmoved = vector_step(across->move.from, 1, arm);
    const int near[] = {side, border_continuation(mesh, side, START),
                        border_continuation(mesh, side, END)};
    double least = INFINITY;
    for (int k = 0; k < 3; k++)
        if (near[k] != NONE && facing_has(across, near[k]) && border_find(mesh, near[k])->curve)
            least = lesser(least, border_gap(mesh, near[k], unmoved));
    return least;
}

/* How far apart the true curves are: facets and parabolas stand off them by a known amount. Where
   a curve bends sharply, that is not the amount at the nearest point of the facet. */
static double true_distance(const facing *across, int side, double xi, const contact *found) {
    const mesh *mesh = across->mesh;
    if (found->side == NONE) return INFINITY;
    vector at = side_map(mesh, side, xi).position;
    double own = border_gap(mesh, side, at);
    double other = border_gap(mesh, found->side, side_map(mesh, found->side, found->xi).position);
    double by_facet = vector_length(found->offset) - 1.25 * other;
    if (by_facet > 1.25 * own)
        by_facet = lesser(by_facet, distance_to_curves(across, found->side, at));
    return by_facet - 1.25 * own;
}

/* How far the curve that was fitted to a side's nodes may be from the one that was drawn. Tangents
   that are wrong by an angle bow a span by a quarter of that times its length. */
static double curve_leeway(const mesh *mesh, int side) {
    const border *b = border_find(mesh, side);
    if (!b->curve) return 0;
    double along = (b->along[START] + b->along[END]) / 2;
    double span = curve_length(b->curve, floor(along), floor(along) + 1);
    double doubt = 0;
    for (int step = -1; step <= 1; step++) /* each tangent is fitted to the spans on both sides */
        doubt = greater(doubt, curve_doubt(b->curve, along + step));
    return doubt * span / 4;
}

/* The part of a distance between two sides that their nodes leave in no doubt. */
static double sure_distance(const facing *across, int side, const contact *found, double distance) {
    if (!found->abreast || distance <= 0) return distance;
    return distance - curve_leeway(across->mesh, side) - curve_leeway(across->mesh, found->side);
}

bool facing_meets(const facing *across, int side, double xi, contact *found) {
    *found = facing_from_side(across, side, xi);
    if (!found->abreast) return false;
    double distance = true_distance(across, side, xi, found);
    return sure_distance(across, side, found, distance) <=
           FURTHEST_MISFIT * box_size(across->boxes[1]);
}

misfit misfit_worst(const int *sides, int count, const facing *across, bool laps) {
    misfit worst = {0};
    for (int i = 0; i < count; i++)
        for (int xi = -1; xi <= 1; xi++) {
            vector at = side_map(across->mesh, sides[i], xi).position;
            contact found = facing_from_side(across, sides[i], xi);
            if (laps && !found.abreast) continue;
            double distance = true_distance(across, sides[i], xi, &found);
            if (distance > worst.distance) worst = (misfit){distance, at, worst.sure};
            worst.sure = greater(worst.sure, sure_distance(across, sides[i], &found, distance));
        }
    return worst;
}

bool facing_covers(const facing *across, int side) {
    contact found;
    return facing_meets(across, side, -NEAR_SIDE_END, &found) &&
           facing_meets(across, side, 0, &found) &&
           facing_meets(across, side, NEAR_SIDE_END, &found);
}
