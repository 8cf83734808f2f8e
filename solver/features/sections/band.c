#include "solver/features/sections/band.h"

#include "mesh/curves/facing.h"
#include "mesh/locate.h"
#include "solver/model/attachments.h"

#include <limits.h>

typedef struct {
    arena *arena;
    const model *model;
    const element_set *covers;
    band band;
    int count, *elements;
    map index;      /* of those */
    double spanned; /* the length of the cut that they account for */
    bool open;      /* one runs on beyond an end of the cut */
} finder;

/* The distances along the line between which something is divided by it. */
typedef struct {
    double first, last;
} interval;

static const interval NOWHERE = {INFINITY, -INFINITY};

static interval with_side(const cut_line *line, int side, interval met) {
    side_pieces pieces = cut_line_split(line, side);
    if (!pieces.divided) return met;
    return (interval){lesser(met.first, pieces.first), greater(met.last, pieces.last)};
}

static interval with_element(const cut_line *line, int element, interval met) {
    for (int k = 0; k < cell_types[line->mesh->elements[element].kind].corners; k++)
        met = with_side(line, SIDES * element + k, met);
    return met;
}

/* Whether it is not empty, and lies on the cut with a margin to spare at each end. */
static bool is_within(const cut_line *line, interval met, double margin) {
    return met.first <= met.last && met.first > margin && met.last < line->length - margin;
}

static double overlap_of(const cut_line *line, interval met) {
    return lesser(met.last, line->length) - greater(met.first, 0);
}

static bool add_element(finder *f, int element) {
    return map_store(&f->index, (uint64_t)element, f->count) &&
           APPEND(f->arena, f->elements, f->count, element);
}

/* Takes the elements that hold a length of the cut, or touch it between its ends. */
static bool visit(int element, void *context) {
    finder *f = context;
    const cut_line *line = &f->band.line;
    if (!element_set_admits(element, f->covers)) return true;
    interval met = with_element(line, element, NOWHERE);
    double overlap = overlap_of(line, met);
    bool mostly_in = 2 * overlap >= met.last - met.first - line->mesh->tolerance;
    if (!mostly_in || !is_within(line, met, -cut_line_leeway(line))) {
        f->open |= overlap > cut_line_leeway(line);
        return true;
    }
    if (overlap <= 0 && !is_within(line, met, cut_line_leeway(line))) return true;
    f->spanned += overlap;
    return add_element(f, element);
}

/* Whether the element across a side, which starts or ends at an end of the cut, goes on round it.
 */
static bool leads_round_end(const finder *f, int side) {
    const mesh *mesh = f->model->mesh;
    cut_line line = f->band.line;
    cell edge = mesh_side(mesh, side);
    int across = side_element(mesh->twin[side]);
    line.line_is_left = !line.line_is_left; /* so that an element on the far side shows */
    return (cut_line_ends_at(&line, mesh->position[edge.node[START]]) ||
            cut_line_ends_at(&line, mesh->position[edge.node[END]])) &&
           element_set_admits(across, f->covers) &&
           overlap_of(&line, with_element(&line, across, NOWHERE)) <= cut_line_leeway(&line);
}

/* Follows the elements round each end of the cut, as far as the outline. */
static bool go_round_ends(finder *f) {
    const mesh *mesh = f->model->mesh;
    int on_cut = f->count, *copy;
    for (int i = 0; i < f->count; i++) {
        cut_line line = f->band.line;
        line.round_end = i >= on_cut;
        for (int k = 0; k < cell_types[mesh->elements[f->elements[i]].kind].corners; k++) {
            int side = SIDES * f->elements[i] + k;
            int twin = mesh->twin[side];
            if (twin == NONE || map_find(&f->index, (uint64_t)side_element(twin)) != NONE) continue;
            if (cut_line_split(&line, side).divided && leads_round_end(f, side) &&
                !add_element(f, side_element(twin)))
                return false;
        }
    }
    if (!NEW(f->arena, copy, f->count - on_cut)) return false;
    for (int i = on_cut; i < f->count; i++)
        copy[i - on_cut] = f->elements[i];
    f->band.round_ends = element_set_of(copy, f->count - on_cut);
    f->band.elements = element_set_of(f->elements, f->count);
    return true;
}

static bool divides(const band *band, int side) {
    cut_line line = band_line(band, side_element(side));
    return element_set_has(band->elements, side_element(side)) &&
           cut_line_split(&line, side).divided;
}

/* The band is closed if each side that it divides is outer, or is divided from across it too. */
static bool list_sides(finder *f) {
    band *band = &f->band;
    const mesh *mesh = f->model->mesh;
    ELEMENT_EACH (e, band->elements)
        for (int k = 0; k < cell_types[mesh->elements[e].kind].corners; k++) {
            int side = SIDES * e + k;
            int twin = mesh->twin[side];
            if (!divides(band, side)) continue;
            f->open |= twin != NONE && !divides(band, twin);
            if (side > twin && !APPEND(f->arena, band->sides, band->side_count, side)) return false;
        }
    return true;
}

static bool add_link(finder *f, const support *link, int side) {
    return APPEND(f->arena, f->band.links, f->band.link_count, ((band_link){link, side}));
}

/* The forces in a rigid body are known only for a cut through the whole of it. Where the cut ends
   on a rigid edge, that is a support. */
static bool add_rigid_bodies(finder *f) {
    const model *model = f->model;
    const cut_line *line = &f->band.line;
    for (const reference_point *body = model->points; body < model->points + model->point_count;
         body++) {
        const support *link = &model->supports[body->support];
        interval met = NOWHERE;
        for (int i = 0; i < link->on.side_count; i++)
            met = with_side(line, link->on.sides[i], met);
        ELEMENT_EACH (e, link->on.covers)
            met = with_element(line, e, met);
        double margin = link->on.covers.count ? -cut_line_leeway(line) : cut_line_leeway(line);
        if (is_within(line, met, margin) && !add_link(f, link, NONE)) return false;
    }
    return true;
}

static bool touches_band(const band *band, int side) {
    const mesh *mesh = band->line.mesh;
    cell line = mesh_side(mesh, side);
    for (int end = START; end <= END; end++)
        for (int i = mesh->around_start[line.node[end]]; i < mesh->around_start[line.node[end] + 1];
             i++)
            if (element_set_has(band->elements, mesh->around[i])) return true;
    return false;
}

/* A joint is inside the section if the cut goes on from its other face, or misses the part of the
   side that it joins. */
static bool cut_crosses(const finder *f, const support *link, int side) {
    const cut_line line = band_line(&f->band, side_element(side));
    isometry move = link->link.across->move;
    double rise = vector_cross(line.tangent, vector_minus(move.to, move.from));
    if (link->link.repeats && (move.angle != 0 || fabs(rise) > cut_line_leeway(&line)))
        return false;
    double xi[2] = {0, 0};
    contact opposite;
    cut_line_crossings(&line, side, line.mesh->tolerance, xi);
    return !facing_meets(link->link.across, side, NEAR_SIDE_END * *xi, &opposite) ||
           touches_band(&f->band, opposite.side);
}

static bool add_joints(finder *f) {
    for (const int *side = f->band.sides; side < f->band.sides + f->band.side_count; side++) {
        attachments list = attachments_of(f->model, *side);
        for (int i = 0; i < list.count; i++) {
            const support *link = list.items[i].support;
            if (link && link->link.across && cut_crosses(f, link, *side) &&
                !add_link(f, link, *side))
                return false;
        }
    }
    return true;
}

bool band_has_link(const band *band, const support *link, int side) {
    for (const band_link *own = band->links; own < band->links + band->link_count; own++)
        if (own->link == link && (own->side == NONE || own->side == side)) return true;
    return false;
}

/* A support on a region acts inside its elements, with a force that is known only at the nodes. */
static bool is_held_inside(const finder *f) {
    ELEMENT_EACH (e, f->band.elements)
        for (const cover *c = overlay_at(f->model->held, e); c; c = c->next)
            if (!band_has_link(&f->band, &f->model->supports[c->entry], NONE)) return true;
    return false;
}

/* The sides of a band on which a support acts, with a traction that is only estimated. */
static int count_supported(const model *model, const band *band) {
    int count = 0;
    for (const int *side = band->sides; side < band->sides + band->side_count; side++) {
        attachments list = attachments_of(model, *side);
        for (const attachment *a = list.items; a < list.items + list.count; a++)
            count += a->support && !support_is_foundation(a->support) &&
                     !band_has_link(band, a->support, *side);
    }
    return count;
}

/* The traction on such an edge is known, and the recovered stress has it. */
static bool runs_along_free_edge(const model *model, const section *cut) {
    for (const section_point *p = cut->points; p < cut->points + cut->point_count; p++) {
        bool on_edge = false;
        const cell *own = &model->mesh->elements[p->place.element];
        for (int k = 0; k < cell_types[own->kind].corners; k++) {
            int side = SIDES * p->place.element + k;
            cell edge = mesh_side(model->mesh, side);
            vector start = model->mesh->position[edge.node[START]];
            vector chord = vector_unit(vector_minus(model->mesh->position[edge.node[END]], start));
            on_edge |= model->mesh->twin[side] == NONE && attached_loads_only(model, side) &&
                       fabs(vector_cross(chord, vector_minus(p->place.at, start))) <
                           model->mesh->tolerance;
        }
        if (!on_edge) return false;
    }
    return true;
}

/* A cut through nodes is taken to pass just to their left; or just to their right, if only there
   does it run from outline to outline, or miss the end of a support. */
bool band_find(arena *arena, const model *model, const element_set *covers, section *cut) {
    const mesh *mesh = model->mesh;
    cut_line line = {mesh, cut->from, vector_unit(vector_minus(cut->to, cut->from)),
                     .length = vector_distance(cut->from, cut->to)};
    double inside = 0;
    int fewest = runs_along_free_edge(model, cut) ? 1 : INT_MAX; /* supports that are too many */
    for (int i = 0; i < cut->point_count; i++)
        inside += cut->points[i].length;
    for (int attempt = 0; attempt < 2 && fewest > 0; attempt++) {
        line.line_is_left = attempt == 1;
        SCRATCH(scratch, arena->report);
        finder f = {arena, model, covers, .band.line = line, .index.arena = &scratch};
        if (!locate_along(mesh, cut->from, cut->to, mesh->tolerance, visit, &f)) return false;
        if (!go_round_ends(&f) || !list_sides(&f) || !add_rigid_bodies(&f) || !add_joints(&f))
            return false;
        if (f.open || f.spanned < 0.99 * inside || is_held_inside(&f)) continue;
        int supported = count_supported(model, &f.band);
        if (supported >= fewest) continue;
        f.band.ends_on_support = supported > 0;
        cut->band = f.band;
        fewest = supported;
    }
    return true;
}
