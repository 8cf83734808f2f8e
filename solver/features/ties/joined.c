/* One set of edges follows the other. It is cut into stretches wherever its traction may jump. The
   nodes inside a stretch are joined weakly, and its two ends point to point, which is what lets an
   end be held, or be in a second joint. The test function of each end is shared out among its
   neighbours, so that together they still hold a uniform traction, and at order 2 a linear one.
   Where the leaders of a lap end inside an edge, the stretch stops short of that edge. Its end's
   test function then runs on over the remnant, and the point that is joined is the leaders' end. */
#include "solver/features/ties/joined.h"

#include "mesh/curves/borders.h"
#include "mesh/curves/facing.h"
#include "solver/features/ties/joints.h"
#include "solver/features/ties/laps.h"
#include "solver/features/ties/mortar.h"
#include "solver/fem/model/extras.h"
#include "solver/fem/model/jumps.h"

#include <stdlib.h>

#define NEGLIGIBLE 1e-10 /* of a gap's measure, or of an edge's length */

typedef struct {
    int count;
    double *xi;
} break_list;

typedef struct {
    arena *scratch;
    const model *model;
    const dirichlet_conditions *holds;
    const uint8_t *restraint;
    relations *rows;
    pressure_points *pressure_points;
    const joint *joint;
    int follower;         /* 0 for "group", 1 for "to" */
    const facing *across; /* the leaders */
    map index;            /* of each following side */
    break_list *breaks;   /* by that index */
} joiner;

/* The nodes of a stretch, in order. A closed one lists its first node only once. */
typedef struct {
    int count;
    bool closed;
    struct stop {
        gap gap;
        int side, place; /* one that has the node, and where */
    } * stops;
    remnant beyond[2]; /* its START and END */
} stretch;

typedef struct stop stop;

static vector normal_at(const joiner *j, const stop *s) {
    return border_normal(j->model->mesh, s->side, s->place);
}

static vector position_of(const joiner *j, int node) {
    return j->model->mesh->position[node];
}

/* A bonded node is joined along a direction and across it; a sliding one, or a temperature, once.
 */
static int rows_per_node(const joiner *j) {
    return j->joint->slides || j->model->is_scalar ? 1 : 2;
}

static vector row_direction(const joiner *j, vector first, int row) {
    if (j->model->is_scalar) return (vector){0, 1};
    return row == 0 ? first : vector_left(first);
}

/* Matching meshes leave each node one leader, and crumbs. */
static void drop_crumbs(gap *g) {
    int kept = 0;
    double total = 0;
    for (int i = 0; i < g->count; i++) {
        if (fabs(g->leaders[i].weight) < NEGLIGIBLE * g->measure) continue;
        total += g->leaders[i].weight;
        g->leaders[kept++] = g->leaders[i];
    }
    g->count = kept;
    for (int i = 0; i < kept; i++)
        g->leaders[i].weight *= g->measure / total;
}

/* In a cell, u = leaders' u + mean strain times the arm from them. */
static bool add_mean_strain(const joiner *j, const gap *g, vector weights) {
    const model *model = j->model;
    vector arm = {0, 0};
    if (model->strain_node == NONE) return true;
    for (const share *s = g->leaders; s < g->leaders + g->count; s++)
        arm = vector_step(arm, -s->weight / extras_length(model),
                          vector_minus(position_of(j, g->node), position_of(j, s->node)));
    return relation_add(j->rows, model->strain_node,
                        (vector){weights.x * arm.x, weights.y * arm.y}) &&
           relation_add(j->rows, model->strain_node + 1,
                        (vector){weights.x * arm.y + weights.y * arm.x, 0});
}

/* On a curve a node lies off its leaders' facets. It rides on the nearest as on a rigid arm, so
   that a rotation strains nothing and moments balance. */
static bool add_rigid_arm(const joiner *j, const gap *g, vector weights) {
    vector arm = {0, 0};
    for (const share *s = g->leaders; s < g->leaders + g->count; s++)
        arm = vector_step(arm, s->weight,
                          vector_minus(position_of(j, g->node),
                                       facing_point(j->across, position_of(j, s->node))));
    cell line = mesh_side(j->model->mesh, g->opposite);
    vector chord = vector_minus(position_of(j, line.node[END]), position_of(j, line.node[START]));
    if (model_only_slides(j->model) ||
        vector_length(arm) <= NEGLIGIBLE * g->measure * vector_length(chord))
        return true;
    vector per_end =
        vector_times(vector_left(chord), vector_cross(arm, weights) / vector_dot(chord, chord));
    return relation_add(j->rows, line.node[START], per_end) &&
           relation_add(j->rows, line.node[END], vector_times(per_end, -1));
}

/* Adds weights . (gap + overlap along the normal) to the latest relation. */
static bool add_gap(const joiner *j, const gap *g, vector normal, vector weights) {
    relation *row = relation_latest(j->rows);
    vector at = vector_step(position_of(j, g->node), 1, g->shift);
    double overlap = field_at(&j->joint->overlap, at, j->rows->arena->report);
    row->value -= overlap * g->measure * vector_dot(weights, normal);
    row->slides = j->joint->slides;
    row->slack += PARALLEL * fabs(overlap) * g->measure;
    row->push = vector_step(row->push, j->follower ? -g->measure : g->measure, weights);
    if (!relation_add(j->rows, g->node, vector_times(weights, g->measure))) return false;
    vector turned = j->model->is_scalar ? weights : facing_direction_back(j->across, weights);
    for (const share *s = g->leaders; s < g->leaders + g->count; s++)
        if (!relation_add(j->rows, s->node, vector_times(turned, -s->weight))) return false;
    bool in_cell = j->joint->periodic && !joint_is_cyclic(j->joint);
    return in_cell ? add_mean_strain(j, g, weights) : add_rigid_arm(j, g, weights);
}

static const stop *end_of(const stretch *s, int end) {
    return &s->stops[end == START ? 0 : s->count - 1];
}

/* The part of an end's test function that goes to stop i. At order 2 the traction is extrapolated,
   t0 = 2 t1 - t2; otherwise t0 = t1. An axisymmetric model's quadratic edge has r t for its
   multiplier. */
static double part_of_end(const joiner *j, const stretch *s, int end, int i) {
    int steps = end == START ? i : s->count - 1 - i;
    bool quadratic = s->stops[1].place == MIDDLE;
    bool extrapolates = quadratic && s->count > 3;
    if (steps == 2 && extrapolates) return -1;
    if (steps != 1) return 0;
    if (extrapolates) return 2;
    double radius = position_of(j, s->stops[i].gap.node).x;
    bool grows = quadratic && j->model->method.idealisation == AXISYMMETRIC && radius > 0;
    return grows ? position_of(j, end_of(s, end)->gap.node).x / radius : 1;
}

static bool add_remnant(const joiner *j, const remnant *piece, vector direction, double part) {
    for (int i = 0; i < piece->count; i++) {
        const point_gap *g = &piece->samples[i];
        vector weights = vector_times(j->joint->slides ? g->normal : direction, part);
        if (!add_gap(j, &g->gap, g->normal, weights)) return false;
    }
    return true;
}

/* Adds a part of the gap at an end of a stretch, and beyond it, to the latest relation. */
static bool add_end(const joiner *j, const stretch *s, int end, vector direction, double part) {
    const stop *own = end_of(s, end);
    vector normal = normal_at(j, own);
    vector weights = vector_times(j->joint->slides ? normal : direction, part);
    return add_gap(j, &own->gap, normal, weights) &&
           add_remnant(j, &s->beyond[end], direction, part);
}

/* The rows of a node inside a stretch. A stretch of one linear edge has none, and uses its end. */
static bool join_weakly(const joiner *j, const stretch *s, int i) {
    const stop *own = &s->stops[i];
    for (int k = 0; k < rows_per_node(j); k++) {
        vector direction = row_direction(j, normal_at(j, own), k);
        if (!relation_begin(j->rows, j->joint->support[0], own->gap.node, 0) ||
            !add_gap(j, &own->gap, normal_at(j, own), direction))
            return false;
        for (int end = START; !s->closed && end <= END; end++) {
            double part = part_of_end(j, s, end, i);
            if (part != 0 && !add_end(j, s, end, direction, part)) return false;
        }
        if (i == 0 && !add_remnant(j, &s->beyond[START], direction, 1)) return false;
    }
    return true;
}

/* Where a roller holds either side, the rows lie along and across it. The one across then repeats
   the rollers, to within the doubt in their normals. */
static bool join_end(const joiner *j, const stop *end) {
    gap g;
    if (!mortar_at_end(j->scratch, j->across, end->side, end->place, &g)) return false;
    const dirichlet_node *own = dirichlet_at(j->holds, g.node);
    const dirichlet_node *leader = dirichlet_at(j->holds, g.leaders->node);
    vector normal = normal_at(j, end);
    vector direction = normal;
    if (!j->joint->slides && leader) direction = facing_direction(j->across, leader->direction[0]);
    if (!j->joint->slides && own) direction = own->direction[0];
    for (int k = 0; k < rows_per_node(j); k++) {
        if (!relation_begin(j->rows, j->joint->support[0], g.node, 0) ||
            !add_gap(j, &g, normal, row_direction(j, direction, k)))
            return false;
        if (own && leader) relation_latest(j->rows)->leeway = PARALLEL;
    }
    return true;
}

static bool join_tip(const joiner *j, const point_gap *tip) {
    for (int k = 0; k < rows_per_node(j); k++)
        if (!relation_begin(j->rows, j->joint->support[0], tip->gap.node, 0) ||
            !add_gap(j, &tip->gap, tip->normal, row_direction(j, tip->normal, k)))
            return false;
    return true;
}

/* Makes the pressure at stop i, times a factor, a term of a pressure point. The stops inside a
   stretch have their rows in order from first_row, each with the one along the normal first. */
static void read_stop(const joiner *j, const stretch *s, int i, int first_row, double factor,
                      pressure_point *g) {
    int first_inside = s->closed ? 0 : 1;
    g->rows[g->count] = first_row + (i - first_inside) * rows_per_node(j);
    g->factors[g->count] = -factor / mortar_width(j->model, s->stops[i].side, &s->stops[i].gap);
    g->count++;
}

/* An end has no rows, so its pressure is extrapolated from the two stops next to it, if there are
   two: p = (1 + reach) p1 - reach p2. */
static void read_end(const joiner *j, const stretch *s, int i, int first_row, pressure_point *g) {
    int inside = s->count - 2;
    int inwards = i == 0 ? 1 : -1;
    g->at_end = true;
    g->opposite = facing_from_side(j->across, s->stops[i].side, -NEAR_SIDE_END * inwards).side;
    if (inside == 1) read_stop(j, s, i + inwards, first_row, 1, g);
    if (inside < 2) return;
    vector near = position_of(j, s->stops[i + inwards].gap.node);
    vector far = position_of(j, s->stops[i + 2 * inwards].gap.node);
    double reach = vector_distance(position_of(j, g->node), near) / vector_distance(near, far);
    read_stop(j, s, i + inwards, first_row, 1 + reach, g);
    read_stop(j, s, i + 2 * inwards, first_row, -reach, g);
}

static bool add_pressure_point(const joiner *j, const stretch *s, int i, int first_row) {
    const stop *own = &s->stops[i];
    pressure_point g = {.joint = j->joint,
                        .side = own->side,
                        .node = own->gap.node,
                        .xi = cell_types[LINE3].reference[own->place].x,
                        .across = j->across,
                        .normal = normal_at(j, own),
                        .opposite = NONE};
    if (!s->closed && (i == 0 || i == s->count - 1))
        read_end(j, s, i, first_row, &g);
    else
        read_stop(j, s, i, first_row, 1, &g);
    return APPEND(j->rows->arena, j->pressure_points->items, j->pressure_points->count, g);
}

static bool join_stretch(const joiner *j, const stretch *s) {
    int last = s->count - 1;
    for (int i = 0; i <= last; i++)
        drop_crumbs(&s->stops[i].gap);
    for (int end = START; !s->closed && end <= END; end++) {
        const remnant *piece = &s->beyond[end];
        if (!(piece->count ? join_tip(j, &piece->tip) : join_end(j, end_of(s, end)))) return false;
    }
    int first_row = j->rows->count;
    int at_each_end = s->closed ? 0 : 1;
    for (int i = at_each_end; i <= last - at_each_end; i++)
        if (!join_weakly(j, s, i)) return false;
    if (s->count == 2 && !join_weakly(j, s, 0)) return false;
    if (j->joint->periodic) return true;
    for (int i = 0; i <= last; i++)
        if (!add_pressure_point(j, s, i, first_row)) return false;
    return true;
}

static bool same_across(const joiner *j, int before, int after) {
    contact a = facing_from_side(j->across, before, NEAR_SIDE_END);
    contact b = facing_from_side(j->across, after, -NEAR_SIDE_END);
    return a.side == NONE || b.side == NONE ||
           j->model->material_of[side_element(a.side)] ==
               j->model->material_of[side_element(b.side)];
}

static bool follows(const joiner *j, int side) {
    return map_find(&j->index, (uint64_t)side) != NONE &&
           (!j->joint->laps || facing_covers(j->across, side));
}

/* The following side that continues one past its START or END with no jump in traction, or NONE. */
static int continuation(const joiner *j, int side, int end) {
    int other = border_continuation(j->model->mesh, side, end);
    int node = mesh_side(j->model->mesh, side).node[end];
    if (other == NONE || !follows(j, other) ||
        jumps_fan(j->model, side_element(side), node) !=
            jumps_fan(j->model, side_element(other), node))
        return NONE;
    bool same = end == END ? same_across(j, side, other) : same_across(j, other, side);
    return same ? other : NONE;
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static bool add_stop(const joiner *j, stretch *s, int side, int place) {
    stop added = {{.node = mesh_side(j->model->mesh, side).node[place]}, side, place};
    return APPEND(j->scratch, s->stops, s->count, added);
}

static bool follow_stretch(const joiner *j, int first, bool *done, stretch *s) {
    if (!add_stop(j, s, first, START)) return false;
    for (int side = first, next; side != NONE && !s->closed; side = next) {
        int start = s->count - 1;
        int index = map_find(&j->index, (uint64_t)side);
        next = continuation(j, side, END);
        s->closed = next == first;
        done[index] = true;
        bool quadratic = mesh_side(j->model->mesh, side).kind == LINE3;
        if ((quadratic && !add_stop(j, s, side, MIDDLE)) ||
            (!s->closed && !add_stop(j, s, side, END)))
            return false;
        gap *gaps[] = {&s->stops[start].gap, &s->stops[s->closed ? 0 : s->count - 1].gap,
                       quadratic ? &s->stops[start + 1].gap : NULL};
        const break_list *breaks = &j->breaks[index];
        if (!mortar_integrate(j->scratch, j->model, j->across, side, breaks->xi, breaks->count,
                              gaps))
            return false;
    }
    return true;
}

static bool find_remnants(const joiner *j, stretch *s) {
    for (int end = START; j->joint->laps && !s->closed && end <= END; end++) {
        int own = end_of(s, end)->side;
        int side = border_continuation(j->model->mesh, own, end);
        int index = side == NONE ? NONE : map_find(&j->index, (uint64_t)side);
        if (index == NONE || follows(j, side)) continue;
        const break_list *breaks = &j->breaks[index];
        if (!mortar_remnant(j->scratch, j->model, j->across, side, end == START ? END : START,
                            breaks->xi, breaks->count, &s->beyond[end]))
            return false;
    }
    return true;
}

static bool add_break(joiner *j, const facing *followers, int leader, double xi) {
    contact found = facing_from_side(followers, leader, xi);
    if (found.side == NONE || !found.abreast || fabs(found.xi) > 1 - 1e-7) return true;
    break_list *list = &j->breaks[map_find(&j->index, (uint64_t)found.side)];
    return APPEND(j->scratch, list->xi, list->count, found.xi);
}

/* Where the leaders' corner nodes fall inside the following sides. */
static bool find_breaks(joiner *j, const facing *followers) {
    if (!NEW(j->scratch, j->breaks, followers->count)) return false;
    for (int i = 0; i < followers->count; i++)
        if (!map_store(&j->index, (uint64_t)followers->sides[i], i)) return false;
    for (int i = 0; i < j->across->count; i++) {
        int side = j->across->sides[i];
        int next = border_continuation(j->model->mesh, side, END);
        bool last = j->joint->laps && (next == NONE || !facing_has(j->across, next));
        if (!add_break(j, followers, side, -1)) return false;
        if (last && !add_break(j, followers, side, 1)) return false;
    }
    for (break_list *list = j->breaks; list < j->breaks + followers->count; list++)
        if (list->count) qsort(list->xi, (size_t)list->count, sizeof *list->xi, ascending);
    return true;
}

/* Twice the free directions of the nodes: two sides share each corner. */
static int free_nodes(const joiner *j, int set) {
    const selection *edges = &j->model->supports[j->joint->support[set]].on;
    int count = 0;
    for (int i = 0; i < edges->side_count; i++) {
        cell line = mesh_side(j->model->mesh, edges->sides[i]);
        for (int k = 0; k < cell_types[line.kind].nodes; k++)
            count += (2 - j->restraint[line.node[k]]) * (k == MIDDLE ? 2 : 1);
    }
    return count;
}

/* The area of the elements along a set's sides. */
static double area_beside(const joiner *j, int set) {
    const mesh *mesh = j->model->mesh;
    const selection *edges = &j->model->supports[j->joint->support[set]].on;
    double area = 0;
    for (int i = 0; i < edges->side_count; i++)
        area += mesh_element_area(mesh, side_element(edges->sides[i]));
    return area;
}

/* The set with more freedom follows, if it is wholly covered; or else that with the smaller
   elements. The order of the two does not count, and that of the elements only between equals. */
static int choose_follower(const joiner *j) {
    const joint *own = j->joint;
    if (own->covered[0] != own->covered[1]) return own->covered[1];
    int excess = free_nodes(j, 1) - free_nodes(j, 0);
    if (excess) return excess > 0;
    double ratio = area_beside(j, 1) / area_beside(j, 0);
    if (fabs(ratio - 1) > 1e-6) return ratio < 1;
    return own->across[0].sides[0] > own->across[1].sides[0];
}

static bool join(joiner *j) {
    bool *done;
    j->follower = choose_follower(j);
    j->across = &j->joint->across[j->follower];
    const facing *followers = &j->joint->across[1 - j->follower];
    if (!find_breaks(j, followers) || !NEW(j->scratch, done, followers->count)) return false;
    for (int loops = 0; loops < 2; loops++) /* open stretches first; what is left is closed */
        for (int i = 0; i < followers->count; i++) {
            stretch s = {0};
            int side = followers->sides[i];
            if (done[i] || !follows(j, side)) continue;
            if (!loops && continuation(j, side, START) != NONE) continue;
            if (!follow_stretch(j, side, done, &s) || !find_remnants(j, &s) || !join_stretch(j, &s))
                return false;
        }
    return true;
}

bool joined_constrain(const model *model, constraints *constraints) {
    joint_list *all = feature_kept(model, "ties");
    relations *rows = &constraints->relations;
    if (!all) return true;
    all->pressure_points = (pressure_points){0};
    constraints_count(model, constraints);
    for (int k = 0; k < all->count; k++) {
        SCRATCH(scratch, rows->arena->report);
        joiner j = {.scratch = &scratch,
                    .model = model,
                    .holds = &constraints->holds,
                    .restraint = constraints->restraint,
                    .rows = rows,
                    .pressure_points = &all->pressure_points,
                    .joint = &all->items[k],
                    .index.arena = &scratch};
        if (!join(&j)) return false;
    }
    return report_clean(rows->arena->report);
}
