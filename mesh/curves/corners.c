/* The evidence, strongest first: straight runs; nodes that lie exactly on one circle or conic; the
   curves that Gmsh says the edges belong to; and last, whether a turn is like those beside it. */
#include "mesh/curves/chain.h"
#include "mesh/curves/conic.h"

/* Gmsh gives a circle at least seven edges, which turn by 51 degrees. A hexagon is a polygon. */
#define COARSEST_CURVE (55 * DEGREE)
/* But it gives an arc one for each 60 degrees, and so three to the round end of a slot. */
#define COARSEST_ARC (61 * DEGREE)
/* With nothing to go by but the turns nearby, a sharper one is a corner. */
#define GENTLE (35 * DEGREE)
/* As at the tip of a curved crack, where both faces lie on one circle. */
#define DOUBLED_BACK (150 * DEGREE)
#define LIKE 4 /* turns within this ratio are alike */

typedef struct {
    const chain *chain;
    double *turn; /* at each node; 0 at the ends of an open chain */
    bool *flat;   /* each step: it is known to be straight */
} survey;

static double turn_at(const survey *s, int i) {
    return chain_has(s->chain, i) ? s->turn[chain_wrap(s->chain, i)] : 0;
}

static bool is_inner(const chain *chain, int i) {
    return chain_has(chain, i - 1) && chain_has(chain, i + 1);
}

static bool within_entity(const chain *chain, int i) {
    return is_inner(chain, i) && chain_at(chain, i)->entity &&
           chain_at(chain, i)->entity == chain_at(chain, i - 1)->entity;
}

static bool between_entities(const chain *chain, int i) {
    return is_inner(chain, i) && chain_at(chain, i)->entity && chain_at(chain, i - 1)->entity &&
           !within_entity(chain, i);
}

/* Three nodes in line are part of a straight run, unless a wave passes through the middle one. */
static bool is_in_line(const survey *s, int i) {
    double before = turn_at(s, i - 1);
    double after = turn_at(s, i + 1);
    bool inflection = before * after < -FLAT_TURN * FLAT_TURN &&
                      greater(fabs(before), fabs(after)) < GENTLE &&
                      !between_entities(s->chain, i - 1) && !between_entities(s->chain, i + 1);
    return is_inner(s->chain, i) && fabs(turn_at(s, i)) <= FLAT_TURN && !inflection;
}

/* An entity of one edge may be a short arc, but nothing tells that from a chamfer. */
static bool is_flat(const survey *s, int step) {
    const chain *c = s->chain;
    if (c->bowed) return !chain_at(c, step)->middle && !chain_at(c, step + 1)->middle;
    return is_in_line(s, step) || is_in_line(s, step + 1) ||
           (chain_at(c, step)->entity && !within_entity(c, step) && !within_entity(c, step + 1));
}

/* An entity with both straight runs and turns is only a label, as converters write them. */
static void judge_entities(const survey *s) {
    const chain *c = s->chain;
    int steps = chain_steps(c), start = 0;
    while (start < steps && within_entity(c, start))
        start++;
    for (int first = start, end; first < start + steps; first = end) {
        bool straight = s->flat[chain_wrap(c, first)], turns = false;
        for (end = first + 1; end < start + steps && within_entity(c, end); end++) {
            straight |= s->flat[chain_wrap(c, end)];
            turns |= fabs(turn_at(s, end)) > LEAST_CORNER;
        }
        for (int i = first; i < end; i++)
            chain_at(c, i)->drawn = chain_at(c, i)->entity && !(straight && turns);
    }
}

static bool is_on_drawn_curve(const survey *s, int i) {
    return within_entity(s->chain, i) && chain_at(s->chain, i)->drawn;
}

/* Whether steps from first to last could be those of a curve: none is a line, and either they are
   said to be a curve or some turn between them is slight enough. */
static bool may_curve(const survey *s, int first, int last) {
    bool plausible = false;
    for (int i = first; i < last; i++) {
        if (s->flat[chain_wrap(s->chain, i)]) return false;
        if (i > first) plausible |= is_on_drawn_curve(s, i) || fabs(turn_at(s, i)) < COARSEST_CURVE;
    }
    return plausible;
}

/* Any symmetric four points lie on a circle, and six on a conic; one more is no accident. */
static bool is_on_conic(const survey *s, int i) {
    enum { CIRCLE = 5, CONIC = 7 };
    vector points[CONIC];
    for (int first = i - CIRCLE + 2; first < i; first++)
        if (chain_window(s->chain, first, CIRCLE, points) &&
            may_curve(s, first, first + CIRCLE - 1) && points_on_circle(points, CIRCLE))
            return true;
    for (int first = i - CONIC + 2; first < i; first++)
        if (chain_window(s->chain, first, CONIC, points) &&
            may_curve(s, first, first + CONIC - 1) && points_on_conic(points, CONIC))
            return true;
    return false;
}

bool corners_quadrant(const chain *c, int first, int last, vector *tangent) {
    vector points[MAX_QUADRANT_NODES];
    int count = last - first + 1;
    if (count > MAX_QUADRANT_NODES || !chain_window(c, first, count, points)) return false;
    return points_on_quadrant(points, count, (vector){1, 0}, tangent) ||
           (chain_has(c, first - 1) &&
            points_on_quadrant(points, count, chain_step(c, first - 1), tangent)) ||
           (chain_has(c, last + 1) &&
            points_on_quadrant(points, count, chain_step(c, last), tangent));
}

static bool ends_stretch(const survey *s, int i) {
    const chain *c = s->chain;
    return !is_inner(c, i) || between_entities(c, i) || s->flat[chain_wrap(c, i)] ||
           s->flat[chain_wrap(c, i - 1)];
}

/* Whether the nodes from first to last lie on a circle that touches the steps before and after. */
static bool rounds_off(const survey *s, int first, int last) {
    const chain *c = s->chain;
    vector points[MAX_QUADRANT_NODES];
    int count = last - first + 1;
    for (int i = first + 1; i < last; i++)
        if (fabs(turn_at(s, i)) > COARSEST_ARC) return false;
    return is_inner(c, first) && is_inner(c, last) && chain_window(c, first, count, points) &&
           points_on_tangent_arc(points, count, chain_step(c, first - 1), chain_step(c, last));
}

/* The end of a slot or a notch, in two edges or three. */
static bool is_on_round_end(const survey *s, int i) {
    return rounds_off(s, i - 1, i + 1) || rounds_off(s, i - 2, i + 1) ||
           rounds_off(s, i - 1, i + 2);
}

/* A coarse fillet, or the quarter of a hole that symmetry leaves. */
static bool is_on_quadrant(const survey *s, int i) {
    vector tangent[MAX_QUADRANT_NODES];
    int first = i - 1, last = i + 1;
    while (last - first < MAX_QUADRANT_NODES && !ends_stretch(s, first))
        first--;
    while (last - first < MAX_QUADRANT_NODES && !ends_stretch(s, last))
        last++;
    return may_curve(s, first, last) && corners_quadrant(s->chain, first, last, tangent);
}

/* Two curved edges have tangents of their own, which err by less than the edges themselves turn. */
static bool bowed_edges_agree(const survey *s, int i) {
    vector points[5];
    for (int k = 0; k < 5; k++)
        points[k] = chain_at(s->chain, i - 2 + k)->at;
    double kink = vector_angle(circle_tangent(points, 2), circle_tangent(points + 2, 0));
    double curving = 2 * greater(fabs(turn_at(s, i - 1)), fabs(turn_at(s, i + 1)));
    return fabs(kink) <= lesser(GENTLE, greater(LEAST_CORNER, curving));
}

static bool turns_like_a_neighbour(const survey *s, int i) {
    double turn = turn_at(s, i);
    for (int other = i - 1; other <= i + 1; other += 2) {
        double beside = turn_at(s, other);
        if (beside * turn > 0 && fabs(beside) <= GENTLE && fabs(turn) <= LIKE * fabs(beside))
            return fabs(turn) <= GENTLE;
    }
    return fabs(turn) <= LEAST_CORNER;
}

static bool is_smooth(const survey *s, int i) {
    const chain *c = s->chain;
    if (!is_inner(c, i)) return false;
    if (chain_at(c, i)->middle) return true;
    if (fabs(turn_at(s, i)) > DOUBLED_BACK) return false;
    bool flat_before = s->flat[chain_wrap(c, i - 1)];
    bool flat_after = s->flat[i];
    if (flat_before || flat_after)
        return flat_before && flat_after && fabs(turn_at(s, i)) <= FLAT_TURN;
    bool may_be_hexagon = c->closed && c->count == 6;
    double coarsest = may_be_hexagon ? COARSEST_CURVE : COARSEST_ARC;
    if (is_on_drawn_curve(s, i) && fabs(turn_at(s, i)) < coarsest) return true;
    /* Two arcs of one ellipse are better fitted as one. */
    if (between_entities(c, i)) return is_on_conic(s, i);
    if (c->bowed ? bowed_edges_agree(s, i) : turns_like_a_neighbour(s, i)) return true;
    return is_on_conic(s, i) || is_on_quadrant(s, i) || is_on_round_end(s, i);
}

bool corners_find(chain *c, bool *breaks, report *report) {
    SCRATCH(scratch, report);
    survey s = {.chain = c};
    if (!NEW(&scratch, s.turn, c->count) || !NEW(&scratch, s.flat, c->count)) return false;
    for (int i = 0; i < c->count; i++)
        if (is_inner(c, i)) s.turn[i] = vector_angle(chain_step(c, i - 1), chain_step(c, i));
    for (int i = 0; i < chain_steps(c); i++)
        s.flat[i] = is_flat(&s, i);
    judge_entities(&s);
    for (int i = 0; i < c->count; i++)
        breaks[i] = !is_smooth(&s, i);
    return true;
}
