#include "mesh/curves/conic.h"

/* Directions that agree to this many radians are no coincidence. */
#define COINCIDENT 1e-5

/* Inversion about the point turns the circle into a line parallel to its tangent. */
vector circle_tangent(const vector point[3], int k) {
    vector ahead = vector_minus(point[(k + 1) % 3], point[k]);
    vector behind = vector_minus(point[(k + 2) % 3], point[k]);
    return vector_unit(vector_step(vector_times(ahead, vector_dot(behind, behind)),
                                   -vector_dot(ahead, ahead), behind));
}

static bool turn_one_way(const vector *point, int count) {
    double sense = points_turn(point) > 0 ? 1 : -1;
    for (int i = 0; i + 2 < count; i++)
        if (!(sense * points_turn(point + i) > FLAT_TURN)) return false;
    return true;
}

/* With the point at the origin and the others at a, b, c and d, let L_ab(x) = (a - x) x (b - x),
   which vanishes on the line ab. The conic is L_ab L_cd / (a x b)(c x d) = L_ad L_cb / (a x d)(c x
   b), and its tangent is the alternating sum of (b - a) / (a x b) round the quadrilateral abcd. */
bool conic_tangent(const vector point[5], int k, vector *tangent) {
    if (!turn_one_way(point, 5)) return false;
    vector sum = {0, 0};
    for (int i = 0; i < 4; i++) {
        vector from = vector_minus(point[(k + 1 + i) % 5], point[k]);
        vector to = vector_minus(point[(k + 1 + (i + 1) % 4) % 5], point[k]);
        sum = vector_step(sum, (i % 2 ? -1 : 1) / vector_cross(from, to), vector_minus(to, from));
    }
    /* Point it along the curve, which leaves it on the side that the points turn to. */
    vector chord = k < 4 ? vector_minus(point[k + 1], point[k]) : vector_minus(point[4], point[3]);
    double sense = points_turn(point) > 0 ? 1 : -1;
    double side = vector_cross(sum, chord) * sense * (k < 4 ? 1 : -1);
    if (!isfinite(side) || side == 0) return false;
    *tangent = vector_unit(vector_times(sum, side > 0 ? 1 : -1));
    /* On an arc that is convex, the tangent keeps to the outside of both its chords. */
    if (k == 0 || k == 4) return fabs(vector_angle(*tangent, chord)) < M_PI / 2;
    return sense * vector_cross(vector_minus(point[k], point[k - 1]), *tangent) > 0;
}

static bool agree(vector a, vector b) {
    return fabs(vector_angle(a, b)) < COINCIDENT;
}

bool points_on_circle(const vector *point, int count) {
    for (int i = 0; i + 3 < count; i++)
        if (!agree(circle_tangent(point + i, 1), circle_tangent(point + i + 1, 0))) return false;
    return turn_one_way(point, count);
}

bool points_on_tangent_arc(const vector *point, int count, vector at_first, vector at_last) {
    return points_on_circle(point, count) && agree(circle_tangent(point, 0), at_first) &&
           agree(circle_tangent(point + count - 3, 2), at_last);
}

/* Two conics that share four points and a tangent are the same. */
bool points_on_conic(const vector *point, int count) {
    for (int i = 0; i + 5 < count; i++) {
        vector before, after;
        if (!conic_tangent(point + i, 2, &before) || !conic_tangent(point + i + 1, 1, &after) ||
            !agree(before, after))
            return false;
    }
    return true;
}

/* The quadrant is centre + a cos t + b sin t, where a and b run from the centre to its ends. */
static bool on_quadrant(const vector *point, int count, vector centre, vector *tangent) {
    vector a = vector_minus(point[0], centre);
    vector b = vector_minus(point[count - 1], centre);
    for (int i = 0; i < count; i++) {
        vector arm = vector_minus(point[i], centre);
        double cosine = vector_dot(arm, a) / vector_dot(a, a);
        double sine = vector_dot(arm, b) / vector_dot(b, b);
        if (!(fabs(hypot(cosine, sine) - 1) < COINCIDENT) || lesser(cosine, sine) < -COINCIDENT)
            return false;
        tangent[i] = vector_unit(vector_step(vector_times(b, cosine), -sine, a));
    }
    return true;
}

bool points_on_quadrant(const vector *point, int count, vector axis, vector *tangent) {
    if (count < 3 || !turn_one_way(point, count)) return false;
    vector along = vector_unit(axis);
    vector span = vector_minus(point[count - 1], point[0]);
    vector leg = vector_times(along, vector_dot(span, along));
    return on_quadrant(point, count, vector_step(point[0], 1, leg), tangent) ||
           on_quadrant(point, count, vector_minus(point[count - 1], leg), tangent);
}
