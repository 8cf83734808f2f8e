#include "solver/features/sections/cuts.h"

#include "mesh/curves/borders.h"
#include "mesh/locate.h"
#include "mesh/util/text.h"
#include "solver/features/sections/band.h"
#include "solver/fem/element/gauss.h"
#include "solver/model/attachments.h"

#include <stdlib.h>

#define LEAST_HOLE 1e-3 /* of the cut: a smaller gap is between the facets of a tie */
#define NEAR_OUTLINE                                                                               \
    0.01 /* of the cut: one that ends this near the outline is meant to reach it                   \
          */
#define GRAZING (DEGREE / 10) /* a cut that crosses an edge at less is meant to run along it */
enum { POINTS = 4 };

typedef struct {
    arena *scratch;
    const model *model;
    const element_set *covers;
    cut_line line;
    const char *place;
    int count;
    double *breaks; /* distances at which it meets a side */
} cutter;

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static bool add_breaks(int element, void *context) {
    cutter *c = context;
    double margin = 1e-3 * c->model->mesh->tolerance;
    if (!element_set_admits(element, c->covers)) return true;
    for (int k = 0; k < cell_types[c->model->mesh->elements[element].kind].corners; k++) {
        double xi[2];
        for (int i = cut_line_crossings(&c->line, SIDES * element + k, margin, xi) - 1; i >= 0;
             i--) {
            double along = cut_line_along(&c->line, SIDES * element + k, xi[i]);
            if (along > 0 && along < c->line.length &&
                !APPEND(c->scratch, c->breaks, c->count, along))
                return false;
        }
    }
    return true;
}

static bool find_breaks(cutter *c) {
    vector end = vector_step(c->line.origin, c->line.length, c->line.tangent);
    if (!APPEND(c->scratch, c->breaks, c->count, 0) ||
        !APPEND(c->scratch, c->breaks, c->count, c->line.length) ||
        !locate_along(c->model->mesh, c->line.origin, end, c->model->mesh->tolerance, add_breaks,
                      c))
        return false;
    qsort(c->breaks, (size_t)c->count, sizeof *c->breaks, ascending);
    return true;
}

static vector point_at(const cutter *c, double along) {
    return vector_step(c->line.origin, along, c->line.tangent);
}

static bool is_nearly_parallel(const cutter *c, int side) {
    const mesh *mesh = c->model->mesh;
    if (side == NONE || border_find(mesh, side)->curve) return false;
    cell line = mesh_side(mesh, side);
    double rise =
        cut_line_level(&c->line, line.node[END]) - cut_line_level(&c->line, line.node[START]);
    return fabs(rise) < GRAZING * mesh_side_chord(mesh, side);
}

/* Whether the cut touches a straight side, and all but runs along it. */
static bool grazes(const cutter *c, int side) {
    double margin = c->model->mesh->tolerance;
    if (!is_nearly_parallel(c, side)) return false;
    cell line = mesh_side(c->model->mesh, side);
    double start = cut_line_along(&c->line, side, -1);
    double end = cut_line_along(&c->line, side, 1);
    double from = greater(0, lesser(start, end)); /* the part that is abreast of the cut */
    double to = lesser(c->line.length, greater(start, end));
    if (to - from <= margin) return false;
    double level = cut_line_level(&c->line, line.node[START]);
    double slope = (cut_line_level(&c->line, line.node[END]) - level) / (end - start);
    double first = level + slope * (from - start);
    double last = level + slope * (to - start);
    return lesser(first, last) <= margin && greater(first, last) >= -margin;
}

/* Where the straight edge that a side is part of ends, beyond its START or END. */
static vector end_of_edge(const cutter *c, int side, int end) {
    const mesh *mesh = c->model->mesh;
    while (is_nearly_parallel(c, border_continuation(mesh, side, end)))
        side = border_continuation(mesh, side, end);
    return mesh->position[mesh_side(mesh, side).node[end]];
}

/* Ends that are typed to a few digits put a cut a little askew to the edge, interface or bar that
   it is meant to follow. Part of it would then be clipped, or read the other side. */
static void align_with_edge(cutter *c) {
    const mesh *mesh = c->model->mesh;
    const border *longest = NULL;
    for (const border *b = mesh->borders; b < mesh->borders + mesh->border_count; b++)
        if ((!longest || b->span > longest->span) && grazes(c, b->side)) longest = b;
    if (!longest) return;
    vector start = end_of_edge(c, longest->side, START);
    vector along = vector_unit(vector_minus(end_of_edge(c, longest->side, END), start));
    c->line.origin =
        vector_step(start, vector_dot(vector_minus(c->line.origin, start), along), along);
    c->line.tangent = vector_times(along, copysign(1, vector_dot(along, c->line.tangent)));
}

/* Along an edge, round-off would pick either element, and mix two materials in one section. */
static int element_on_left(const cutter *c, double from, double to, int found) {
    const mesh *mesh = c->model->mesh;
    double step = lesser(mesh->tolerance, (to - from) / 100);
    vector beside = vector_step(point_at(c, (from + to) / 2), step, vector_left(c->line.tangent));
    location left = locate_nearest(mesh, beside, step, element_set_admits, c->covers);
    return left.element != NONE && left.distance < step / 2 ? left.element : found;
}

static bool add_points(arena *arena, const cutter *c, int element, double from, double to,
                       section *cut) {
    double points[POINTS], weights[POINTS];
    gauss_legendre(POINTS, points, weights);
    for (int q = 0; q < POINTS; q++) {
        double along = (from + to) / 2 + points[q] * (to - from) / 2;
        probe place = {cut->name, element, point_at(c, along),
                       locate_in_element(c->model->mesh, element, point_at(c, along)).reference};
        if (!APPEND(arena, cut->points, cut->point_count,
                    ((section_point){place, along, weights[q] * (to - from) / 2})))
            return false;
    }
    return true;
}

/* For an edge of a bar that ends on the cut, the side of the cut that it is on, as 1 or -1; else 0.
 */
static int side_of_bar(const cutter *c, const section_bar *bar) {
    if (fabs(bar->xi) < 1 - 1e-6) return 0;
    vector middle = side_map(c->model->mesh, c->model->members[bar->member].side, 0).position;
    return vector_cross(c->line.tangent, vector_minus(middle, c->line.origin)) > 0 ? 1 : -1;
}

/* Where bars reach a node from both sides of the cut, each side has the whole force, so their mean
 * is taken. */
static void share_bars(const cutter *c, section *cut) {
    for (section_bar *a = cut->bars; a < cut->bars + cut->bar_count; a++)
        for (section_bar *b = cut->bars; b < a; b++)
            if (fabs(a->along - b->along) <= c->model->mesh->tolerance &&
                side_of_bar(c, a) * side_of_bar(c, b) < 0)
                a->share = b->share = 0.5;
}

static bool add_bars(arena *arena, const cutter *c, double start, double end, section *cut) {
    const model *model = c->model;
    double margin = model->mesh->tolerance;
    for (int m = 0; m < model->member_count && member_bar(&model->members[m]); m++) {
        int side = model->members[m].side;
        int twin = model->mesh->twin[side];
        double xi[2];
        bool covered = element_set_admits(side_element(side), c->covers) ||
                       (twin != NONE && element_set_admits(side_element(twin), c->covers));
        if (!covered) continue;
        for (int i = cut_line_crossings(&c->line, side, margin, xi) - 1; i >= 0; i--) {
            section_bar bar = {m, xi[i], cut_line_along(&c->line, side, xi[i]), 1};
            double beyond = greater(start - bar.along, bar.along - end);
            if (beyond > margin && beyond < LEAST_HOLE * (end - start))
                WARN(arena->report,
                     "%s: section \"%s\" ends just short of bar \"%s\", so its forces leave that "
                     "out; to count it, run the section on past it",
                     c->place, cut->name, member_bar(&model->members[m])->on.label);
            if (beyond > margin) continue;
            if (!APPEND(arena, cut->bars, cut->bar_count, bar)) return false;
        }
    }
    share_bars(c, cut);
    return true;
}

/* Rounded ends may also put a cut just to the right of an interface, whose left it should read. */
static void warn_of_interface(const cutter *c, double start, double end, const section *cut,
                              report *report) {
    const mesh *mesh = c->model->mesh;
    const int *material_of = c->model->material_of;
    for (const border *b = mesh->borders; b < mesh->borders + mesh->border_count; b++) {
        int twin = mesh->twin[b->side];
        if (twin == NONE || !is_nearly_parallel(c, b->side)) continue;
        if (material_of[side_element(b->side)] == material_of[side_element(twin)]) continue;
        double along = cut_line_along(&c->line, b->side, 0);
        double gap = cut_line_level(&c->line, mesh_side(mesh, b->side).node[START]);
        if (along < start || along > end) continue;
        if (gap <= mesh->tolerance || gap > LEAST_HOLE * (end - start)) continue;
        WARN(report,
             "%s: section \"%s\" runs just beside an interface, and reads the material on the "
             "right of that; give its ends more digits, or name the side with group",
             c->place, cut->name);
        return;
    }
}

/* Where the cut is in the body, as distances along it. */
typedef struct {
    double start, end;
    double hole, hole_at; /* the length and the middle of the longest gap */
} extent;

static bool clip(arena *arena, cutter *c, section *cut, extent *in) {
    const mesh *mesh = c->model->mesh;
    *in = (extent){INFINITY, -INFINITY, 0, 0};
    c->count = cut->point_count = 0;
    if (!find_breaks(c)) return false;
    for (int i = 1; i < c->count; i++) {
        double from = c->breaks[i - 1];
        double to = c->breaks[i];
        if (to - from <= 1e-6 * mesh->tolerance) continue;
        location found = locate_nearest(mesh, point_at(c, (from + to) / 2), mesh->tolerance,
                                        element_set_admits, c->covers);
        if (found.element == NONE || found.distance > lesser(mesh->tolerance, (to - from) / 100))
            continue;
        if (cut->point_count && from - in->end > in->hole) {
            in->hole = from - in->end;
            in->hole_at = (from + in->end) / 2;
        }
        in->start = lesser(in->start, from);
        in->end = to;
        if (!add_points(arena, c, element_on_left(c, from, to, found.element), from, to, cut))
            return false;
    }
    return true;
}

/* An end that is typed to a few digits, or is on the true curve of a hole, may stop just inside the
   outline. Gives how far beyond it that is, looking ahead (1) or back (-1); or 0. */
static double short_of_outline(const cutter *c, double end, int way, double length) {
    const mesh *mesh = c->model->mesh;
    double least = INFINITY;
    for (const outline_edge *e = mesh->outline; e < mesh->outline + mesh->outline_count; e++) {
        double xi[2];
        if (!element_set_admits(side_element(e->side), c->covers)) continue;
        for (int i = cut_line_crossings(&c->line, e->side, 0, xi) - 1; i >= 0; i--) {
            double beyond = way * (cut_line_along(&c->line, e->side, xi[i]) - end);
            double faceting = border_gap(mesh, e->side, side_map(mesh, e->side, xi[i]).position);
            if (beyond > -mesh->tolerance && beyond < NEAR_OUTLINE * length + 1.5 * faceting)
                least = lesser(least, beyond);
        }
    }
    return isfinite(least) && least > mesh->tolerance ? least : 0;
}

static bool reach_outline(arena *arena, cutter *c, section *cut, extent *in) {
    double back = short_of_outline(c, in->start, -1, in->end - in->start);
    double ahead = short_of_outline(c, in->end, 1, in->end - in->start);
    if (back + ahead == 0) return true;
    c->line.origin = point_at(c, in->start - back);
    c->line.length = back + in->end - in->start + ahead;
    return clip(arena, c, cut, in);
}

/* A rigid body that the cut passes through, or ends on; or NULL. */
static const reference_point *rigid_body_met(const model *model, const section *cut,
                                             bool *counted) {
    const band *band = &cut->band;
    for (const int *side = band->sides; side < band->sides + band->side_count; side++) {
        attachments list = attachments_of(model, *side);
        for (const attachment *a = list.items; a < list.items + list.count; a++)
            if (a->support && a->support->link.leader && !band_has_link(band, a->support, *side))
                return a->support->link.leader;
    }
    *counted = band->elements.count > 0;
    const reference_point *body = NULL;
    for (int i = 0; i < cut->point_count && !body; i++)
        body = model_leader_of(model, cut->points[i].place.element);
    return body;
}

static void warn_of_rigid_body(const cutter *c, const section *cut, report *report) {
    bool counted = false;
    const reference_point *body = rigid_body_met(c->model, cut, &counted);
    if (body && counted)
        WARN(report,
             "%s: section \"%s\" passes through rigid body \"%s\", which has no stress, so its "
             "forces are the totals, but tt and zz are those of the other material",
             c->place, cut->name, body->name);
    else if (body)
        WARN(report,
             "%s: section \"%s\" does not pass right through rigid body \"%s\", so its forces "
             "leave out what that carries; for the totals, cut clear of it",
             c->place, cut->name, body->name);
}

bool cut_place(arena *arena, const model *model, const element_set *covers, const char *place,
               section *cut) {
    SCRATCH(scratch, arena->report);
    cut_line line = {model->mesh, cut->from, vector_unit(vector_minus(cut->to, cut->from)),
                     .length = vector_distance(cut->from, cut->to)};
    cutter c = {&scratch, model, covers, line, .place = place};
    extent in;
    align_with_edge(&c);
    if (!clip(arena, &c, cut, &in)) return false;
    if (!(in.end - in.start > model->mesh->tolerance))
        return FAIL_AT(arena->report, place,
                       "section \"%s\" does not pass through %s; check from and to", cut->name,
                       covers ? "its group" : "the body");
    if (!reach_outline(arena, &c, cut, &in)) return false;
    if (in.hole > LEAST_HOLE * (in.end - in.start))
        WARN(arena->report,
             "%s: section \"%s\" crosses a hole at %s; its forces are the totals, but its stresses "
             "are fitted across the hole, so give each ligament a section of its own",
             place, cut->name, spot(point_at(&c, in.hole_at)).text);
    if (!covers) warn_of_interface(&c, in.start, in.end, cut, arena->report);
    if (!add_bars(arena, &c, in.start, in.end, cut)) return false;
    for (int i = 0; i < cut->point_count; i++)
        cut->points[i].along -= in.start;
    for (int i = 0; i < cut->bar_count; i++)
        cut->bars[i].along -= in.start;
    cut->from = point_at(&c, in.start);
    cut->to = point_at(&c, in.end);
    if (!band_find(arena, model, covers, cut)) return false;
    warn_of_rigid_body(&c, cut, arena->report);
    return true;
}
