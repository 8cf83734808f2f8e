#include "mesh/curves/curve.h"

#include "mesh/curves/conic.h"

/* Point i, round a closed curve as often as need be. */
static int wrap(const curve *c, int i) {
    int spans = c->count - 1;
    return c->closed && spans > 0 ? (i % spans + spans) % spans : i;
}

/* Copies so many points centred on point i, as far as the ends allow. Gives i's place among them.
 */
static int gather(const curve *c, int i, int count, vector *window) {
    int first = i - count / 2;
    if (!c->closed && first + count > c->count) first = c->count - count;
    if (!c->closed && first < 0) first = 0;
    for (int k = 0; k < count; k++)
        window[k] = c->point[wrap(c, first + k)];
    return i - first;
}

static vector estimate_tangent(const curve *c, int i) {
    vector window[5], tangent;
    int distinct = c->closed ? c->count - 1 : c->count;
    if (distinct >= 5) {
        int place = gather(c, i, 5, window);
        if (conic_tangent(window, place, &tangent)) return tangent;
    }
    int place = gather(c, i, 3, window);
    return circle_tangent(window, place);
}

curve *curve_through(arena *arena, const vector *point, int count, bool closed) {
    curve *c;
    if (!NEW(arena, c, 1) || !NEW(arena, c->point, count) || !NEW(arena, c->tangent, count) ||
        !NEW(arena, c->weight, count))
        return NULL;
    c->count = count;
    c->closed = closed;
    for (int i = 0; i < count; i++)
        c->point[i] = point[i];
    for (int i = 0; i < count; i++)
        c->tangent[i] = estimate_tangent(c, i);
    return c;
}

/* Where the tangents at the ends of span i cross, measured from its start. */
static vector apex(const curve *c, int i) {
    vector chord = vector_minus(c->point[i + 1], c->point[i]);
    return vector_times(c->tangent[i], vector_cross(chord, c->tangent[i + 1]) /
                                           vector_cross(c->tangent[i], c->tangent[i + 1]));
}

/* In barycentric coordinates (start, top, end) on the span's ends and apex, the conics that touch
   both tangents are top^2 = 4 weight^2 start end. This gives the one through another point. */
static double weight_through(const curve *c, int i, vector other) {
    vector chord = vector_minus(c->point[i + 1], c->point[i]);
    vector peak = apex(c, i);
    vector arm = vector_minus(other, c->point[i]);
    double top = vector_cross(arm, chord) / vector_cross(peak, chord);
    double end = vector_cross(peak, arm) / vector_cross(peak, chord);
    return sqrt(top * top / (4 * (1 - top - end) * end));
}

/* The mean of what the points on either side ask for, or 0 if no sound conic fits the span. */
static double choose_weight(const curve *c, int i) {
    vector chord = vector_minus(c->point[i + 1], c->point[i]);
    double leaving = vector_angle(c->tangent[i], chord);
    double arriving = vector_angle(chord, c->tangent[i + 1]);
    if (leaving * arriving <= FLAT_TURN * FLAT_TURN || fabs(leaving + arriving) > 0.99 * M_PI)
        return 0;
    double sum = 0;
    int votes = 0;
    for (int other = i - 1; other <= i + 2; other += 3) {
        if (!c->closed && (other < 0 || other >= c->count)) continue;
        sum += weight_through(c, i, c->point[wrap(c, other)]);
        votes++;
    }
    double weight = sum / votes;
    /* A parabola has 1, and an arc of a circle the cosine of half its turn: 0.3 at 145 degrees. */
    return weight > 0.3 && weight < 1.5 ? weight : 0; /* NaN fails too */
}

void curve_shape(curve *c) {
    for (int i = 0; i + 1 < c->count; i++)
        c->weight[i] = choose_weight(c, i);
}

/* A point of a span, measured from the span's start, and the direction of travel there. */
typedef struct {
    vector offset, heading;
} station;

/* The rational Bezier curve on 0, apex and chord: with v = 1 - u and the weight w, it is
   (2 w u v apex + u^2 chord) / (v^2 + 2 w u v + u^2). */
static station on_conic(const curve *c, int i, double u) {
    vector chord = vector_minus(c->point[i + 1], c->point[i]);
    vector peak = apex(c, i);
    double w = c->weight[i];
    double v = 1 - u;
    vector sum = vector_step(vector_times(peak, 2 * w * u * v), u * u, chord);
    vector heading = vector_step(vector_times(peak, w * (v * v - u * u)), u * v + w * u * u, chord);
    return (station){vector_times(sum, 1 / (v * v + 2 * w * u * v + u * u)), heading};
}

/* Hermite's cubic, with the speed at its ends that best mimics a circle. */
static station on_cubic(const curve *c, int i, double u) {
    vector chord = vector_minus(c->point[i + 1], c->point[i]);
    double turn = vector_angle(c->tangent[i], c->tangent[i + 1]);
    double speed = vector_length(chord) / pow(cos(turn / 4), 2);
    double v = 1 - u;
    station at = {vector_times(chord, u * u * (3 - 2 * u)), vector_times(chord, 6 * u * v)};
    at.offset = vector_step(at.offset, speed * u * v * v, c->tangent[i]);
    at.offset = vector_step(at.offset, -speed * u * u * v, c->tangent[i + 1]);
    at.heading = vector_step(at.heading, speed * v * (1 - 3 * u), c->tangent[i]);
    at.heading = vector_step(at.heading, speed * u * (3 * u - 2), c->tangent[i + 1]);
    return at;
}

/* With the offset measured from origin, which keeps the digits of survey coordinates. */
static station evaluate(const curve *c, double along, vector origin) {
    double whole = c->closed ? floor(along) : greater(0, lesser(floor(along), c->count - 2));
    int i = wrap(c, (int)whole);
    double u = along - whole;
    station at = c->weight[i] > 0 ? on_conic(c, i, u) : on_cubic(c, i, u);
    at.offset = vector_step(vector_minus(c->point[i], origin), 1, at.offset);
    return at;
}

vector curve_point(const curve *c, double along) {
    return evaluate(c, along, (vector){0, 0}).offset;
}

vector curve_tangent(const curve *c, double along) {
    return vector_unit(evaluate(c, along, (vector){0, 0}).heading);
}

enum { HALVINGS = 50 };

/* Bisects for the point on the perpendicular bisector of the chord. */
double curve_halfway(const curve *c, double from, double to) {
    vector start = curve_point(c, from);
    vector chord = evaluate(c, to, start).offset;
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (from + to) / 2;
        double reach = vector_dot(evaluate(c, middle, start).offset, chord);
        if (2 * reach < vector_dot(chord, chord))
            from = middle;
        else
            to = middle;
    }
    return (from + to) / 2;
}

/* Bisects for the point where the curve stops approaching. */
double curve_nearest(const curve *c, double from, double to, vector point) {
    double low = lesser(from, to);
    double high = greater(from, to);
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (low + high) / 2;
        station at = evaluate(c, middle, point);
        if (vector_dot(at.offset, at.heading) < 0)
            low = middle;
        else
            high = middle;
    }
    return (low + high) / 2;
}

static double step_length(const curve *c, double from, double to) {
    return vector_length(evaluate(c, to, curve_point(c, from)).offset);
}

static double step_turn(const curve *c, double from, double to) {
    return fabs(vector_angle(curve_tangent(c, from), curve_tangent(c, to)));
}

/* Sums a measure over steps of at most half a span. */
static double accumulate(const curve *c, double from, double to,
                         double (*measure)(const curve *, double, double)) {
    int steps = 1 + (int)(2 * fabs(to - from));
    double step = (to - from) / steps, sum = 0;
    for (int i = 0; i < steps; i++)
        sum += measure(c, from + i * step, from + (i + 1) * step);
    return sum;
}

double curve_length(const curve *c, double from, double to) {
    return accumulate(c, from, to, step_length);
}

double curve_turning(const curve *c, double from, double to) {
    return accumulate(c, from, to, step_turn);
}

static double curvature(const curve *c, double from, double to) {
    return vector_angle(curve_tangent(c, from), curve_tangent(c, to)) / step_length(c, from, to);
}

double curve_doubt(const curve *c, double along) {
    const double step = 1e-4;
    double doubt = 0;
    for (int i = (int)floor(along); i <= (int)floor(along) + 1; i++) {
        if (!c->closed && (i <= 0 || i >= c->count - 1)) continue;
        double jump = curvature(c, i, i + step) - curvature(c, i - step, i);
        doubt = greater(doubt, fabs(jump) * step_length(c, i - 1, i + 1) / 2);
    }
    return doubt;
}
