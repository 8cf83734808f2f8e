/* Each part of the mesh, and each reference point, moves by (slide x, slide y, turn). Every
   restraint is a linear condition on these, and the free motions are the null space of the Gram
   matrix of the conditions. A normal is only as true as the mesh's coordinates, so a condition
   along one has a doubt: a small part of the slip across it. A motion that is held by less than
   that is free. */
#include "solver/fem/constraints/free_motion.h"

#include "mesh/util/sets.h"
#include "mesh/util/text.h"
#include "solver/fem/model/extras.h"
#include "solver/fem/model/members.h"
#include "solver/platform/lapack.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define NEGLIGIBLE 1e-13  /* of the largest eigenvalue: a lever under 3e-7 of the part's size */
#define NORMAL_DOUBT 3e-4 /* radians: six digits, and a hundred edges to a radius */
enum { MAX_LINKED_PARTS = 400, MAX_LISTED_MOTIONS = 60 };
enum { SLIDE_X, SLIDE_Y, TURN, MOTIONS }; /* the turn is scaled by the size of its body */

typedef struct {
    box bounds;
    double gram[MOTIONS][MOTIONS], doubt[MOTIONS][MOTIONS];
    int element;     /* the one with the lowest tag */
    int next, place; /* the next part in its linkage, and its place there */
    bool grounded;
} body;

/* One body's share of a condition on several, such as a hinge. */
typedef struct {
    int body;
    double row[MOTIONS];
    bool last; /* of its condition */
    bool is_doubt;
} coupling;

typedef struct {
    arena *arena;
    const model *model;
    int body_count;
    body *bodies;
    int coupling_count;
    coupling *couplings;
    const char *alternative; /* ends a refusal */
} frame;

/* How far each of a body's motions moves a point in a direction. */
static void leverage(const body *body, vector at, vector direction, double row[MOTIONS]) {
    row[SLIDE_X] = direction.x;
    row[SLIDE_Y] = direction.y;
    row[TURN] = vector_cross(vector_minus(at, box_centre(body->bounds)), direction) /
                box_size(body->bounds);
}

static void add_condition(double gram[MOTIONS][MOTIONS], const double row[MOTIONS]) {
    for (int i = 0; i < MOTIONS; i++)
        for (int j = 0; j < MOTIONS; j++)
            gram[i][j] += row[i] * row[j];
}

static void restrain(body *body, vector at, vector direction) {
    double row[MOTIONS];
    leverage(body, at, direction, row);
    add_condition(body->gram, row);
}

static vector doubt_of(vector normal) {
    return vector_times(vector_left(normal), NORMAL_DOUBT);
}

static void restrain_along_normal(body *body, vector at, vector normal) {
    double row[MOTIONS];
    restrain(body, at, normal);
    leverage(body, at, doubt_of(normal), row);
    add_condition(body->doubt, row);
}

/* The body of a node of any kind, and its leverage there; NONE for a node that is a strain. */
static int leverage_on_node(const frame *f, int node, vector direction, double row[MOTIONS]) {
    const mesh *mesh = f->model->mesh;
    const reference_point *rigid = extras_point(f->model, node);
    if (!rigid && node >= mesh->node_count) return NONE;
    int b = rigid ? mesh->part_count + (int)(rigid - f->model->points)
                  : mesh->part[mesh->around[mesh->around_start[node]]];
    leverage(&f->bodies[b], rigid ? rigid->at : mesh->position[node], direction, row);
    if (rigid && node == rigid->turn) {
        row[SLIDE_X] = row[SLIDE_Y] = 0;
        row[TURN] = direction.x * rigid->reach / box_size(f->bodies[b].bounds);
    }
    return b;
}

/* Adds to the condition whose couplings start at first. */
static bool couple(frame *f, int first, coupling added) {
    for (coupling *c = f->couplings + first; c < f->couplings + f->coupling_count; c++) {
        if (c->body != added.body) continue;
        for (int i = 0; i < MOTIONS; i++)
            c->row[i] += added.row[i];
        return true;
    }
    return APPEND(f->arena, f->couplings, f->coupling_count, added);
}

static bool add_relation(frame *f, const relations *rows, const relation *r, bool is_doubt) {
    const term *terms = &rows->terms[r->first];
    int first = f->coupling_count;
    double size = 0;
    for (int t = 0; t < r->count; t++)
        size = greater(size, fabs(terms[t].weight));
    for (int t = 0; t < r->count; t++) {
        vector direction = vector_times(component_axis(terms[t].component), terms[t].weight / size);
        coupling added = {.is_doubt = is_doubt};
        if (is_doubt) direction = doubt_of(direction);
        added.body = leverage_on_node(f, terms[t].component / 2, direction, added.row);
        if (added.body != NONE && !couple(f, first, added)) return false;
    }
    if (f->coupling_count > first) f->couplings[f->coupling_count - 1].last = true;
    return true;
}

/* Two conditions: in x and in y, body a moves the point as far as body b does. */
static bool add_hinge(frame *f, int a, int b, vector at) {
    if (a == b) return true;
    for (int k = 0; k < 2; k++) {
        coupling of_a = {.body = a};
        coupling of_b = {.body = b, .last = true};
        leverage(&f->bodies[a], at, component_axis(k), of_a.row);
        leverage(&f->bodies[b], at, vector_times(component_axis(k), -1), of_b.row);
        if (!APPEND(f->arena, f->couplings, f->coupling_count, of_a)) return false;
        if (!APPEND(f->arena, f->couplings, f->coupling_count, of_b)) return false;
    }
    return true;
}

static void restrain_by_member(frame *f, const member *member) {
    body *body = &f->bodies[f->model->mesh->part[side_element(member->side)]];
    held_line lines[MAX_HELD_LINES];
    int count = member->type->holds(f->model, member, lines, f->arena->report);
    for (int i = 0; i < count; i++)
        (lines[i].is_normal ? restrain_along_normal : restrain)(body, lines[i].at,
                                                                lines[i].direction);
}

static bool list_bodies(frame *f) {
    const mesh *mesh = f->model->mesh;
    f->body_count = mesh->part_count + f->model->point_count;
    if (!NEW(f->arena, f->bodies, f->body_count)) return false;
    for (int p = 0; p < f->body_count; p++)
        f->bodies[p] = (body){.bounds = EMPTY_BOX, .element = NONE, .next = NONE};
    for (int e = 0; e < mesh->element_count; e++) {
        body *body = &f->bodies[mesh->part[e]];
        if (body->element == NONE || mesh->elements[e].tag < mesh->elements[body->element].tag)
            body->element = e;
    }
    for (int i = 0; i < mesh->outline_count; i++) {
        body *body = &f->bodies[mesh->part[side_element(mesh->outline[i].side)]];
        body->bounds =
            box_with(body->bounds, mesh->position[mesh_side(mesh, mesh->outline[i].side).node[0]]);
    }
    for (int b = 0; b < f->model->point_count; b++) {
        const reference_point *rigid = &f->model->points[b];
        f->bodies[mesh->part_count + b].bounds =
            box_padded(box_with(EMPTY_BOX, rigid->at), rigid->reach);
    }
    for (int p = 0; f->model->method.idealisation == AXISYMMETRIC && p < mesh->part_count; p++) {
        f->bodies[p].gram[SLIDE_X][SLIDE_X] = 1; /* both would stretch the hoop */
        f->bodies[p].gram[TURN][TURN] = 1;
    }
    return true;
}

static bool gather(frame *f, const constraints *constraints) {
    const mesh *mesh = f->model->mesh;
    for (int h = 0; h < constraints->holds.count; h++) {
        const dirichlet_node *hold = &constraints->holds.items[h];
        body *body = &f->bodies[mesh->part[mesh->around[mesh->around_start[hold->node]]]];
        vector at = mesh->position[hold->node];
        bool rolls =
            hold->support[0] != NONE && field_given(&f->model->supports[hold->support[0]].un);
        if (rolls)
            restrain_along_normal(body, at, hold->ideal);
        else
            restrain(body, at, hold->ideal);
        if (hold->count == 2) restrain(body, at, hold->direction[1]);
    }
    for (const member *m = f->model->members; m < f->model->members + f->model->member_count; m++)
        if (m->ground) restrain_by_member(f, m);
    const relations *rows = &constraints->relations;
    for (int r = constraints->dirichlet_rows; r < rows->count; r++) {
        if (!add_relation(f, rows, &rows->items[r], false)) return false;
        if (rows->items[r].slides && !add_relation(f, rows, &rows->items[r], true)) return false;
    }
    for (int n = 0; mesh->oddities.hinge.count && n < mesh->node_count; n++)
        for (int i = mesh->around_start[n] + 1; i < mesh->around_start[n + 1]; i++)
            if (!add_hinge(f, mesh->part[mesh->around[i - 1]], mesh->part[mesh->around[i]],
                           mesh->position[n]))
                return false;
    return report_clean(f->arena->report);
}

static double quadratic_form(int64_t n, const double *matrix, const double *motion) {
    double sum = 0;
    for (int64_t i = 0; i < n; i++)
        for (int64_t j = 0; j < n; j++)
            sum += motion[i] * matrix[i * n + j] * motion[j];
    return sum;
}

/* Replaces a Gram matrix with its eigenvectors, the null ones first, and counts those. */
static bool null_space(report *report, int n, double *gram, const double *doubt, int *count) {
    SCRATCH(scratch, report);
    int work_size = 64 * n;
    int info;
    double *values;
    if (!NEW(&scratch, values, n + work_size)) return false;
    dsyev_("V", "L", &n, gram, &n, values, values + n, &work_size, &info, 1, 1);
    if (info)
        return FAIL(report, UNSOLVABLE,
                    "the test for rigid-body motion failed (LAPACK dsyev gave %d)", info);
    double least = NEGLIGIBLE * greater(values[n - 1], 1);
    for (*count = 0; *count < n; ++*count)
        if (values[*count] > least + quadratic_form(n, doubt, gram + (int64_t)n * *count)) break;
    return true;
}

/* Drops the shares of grounded bodies. A condition that is left with one body becomes that body's.
 */
static void simplify_couplings(frame *f) {
    int kept = 0, first = 0;
    for (int i = 0; i < f->coupling_count; i++) {
        coupling own = f->couplings[i];
        if (!f->bodies[own.body].grounded) f->couplings[kept++] = own;
        if (!own.last) continue;
        if (kept == first + 1) {
            body *alone = &f->bodies[f->couplings[first].body];
            add_condition(own.is_doubt ? alone->doubt : alone->gram, f->couplings[first].row);
            kept = first;
        }
        if (kept > first) f->couplings[kept - 1].last = true;
        first = kept;
    }
    f->coupling_count = kept;
}

/* A body that is held becomes ground, and may then hold its neighbours. */
static bool spread_ground(frame *f) {
    for (int before = NONE; before != f->coupling_count;) {
        for (int p = 0; p < f->body_count; p++) {
            if (f->bodies[p].grounded) continue;
            double gram[MOTIONS * MOTIONS];
            double doubt[MOTIONS * MOTIONS];
            memcpy(gram, f->bodies[p].gram, sizeof gram);
            memcpy(doubt, f->bodies[p].doubt, sizeof doubt);
            int free = 0;
            if (!null_space(f->arena->report, MOTIONS, gram, doubt, &free)) return false;
            f->bodies[p].grounded = free == 0;
        }
        before = f->coupling_count;
        simplify_couplings(f);
    }
    return true;
}

static double tidy(double value, double scale) {
    return fabs(value) < 1e-7 * scale ? 0 : value;
}

static bool refuse_motion(const frame *f, const body *body, const double *motion, int count) {
    const mesh *mesh = f->model->mesh;
    double size = box_size(body->bounds);
    vector slide = {motion[SLIDE_X], motion[SLIDE_Y]};
    double held_in_x = body->gram[SLIDE_X][SLIDE_X];
    double held_in_y = body->gram[SLIDE_Y][SLIDE_Y];
    bool no_x = held_in_x <= NEGLIGIBLE * held_in_y;
    bool no_y = held_in_y <= NEGLIGIBLE * held_in_x;
    bool linked = body->next != NONE || body->place > 0;
    char how[256];
    if (!linked && count == MOTIONS) {
        (void)snprintf(how, sizeof how,
                       "slide in x, slide in y and turn, since nothing holds it; add supports");
    } else if (!linked && (no_x || no_y)) {
        (void)snprintf(how, sizeof how, "slide in %c%s; hold u%c at one of its points",
                       no_x ? 'x' : 'y', count > 1 ? " and to turn" : "", no_x ? 'x' : 'y');
    } else if (fabs(motion[TURN]) < NORMAL_DOUBT * vector_length(slide)) {
        slide = vector_unit(vector_times(slide, slide.x < 0 ? -1 : 1));
        (void)snprintf(how, sizeof how,
                       "slide along (%.4g, %.4g); hold one of its points in that direction",
                       tidy(slide.x, 1), tidy(slide.y, 1));
    } else {
        vector pivot =
            vector_step(box_centre(body->bounds), size / motion[TURN], vector_left(slide));
        (void)snprintf(how, sizeof how, "turn about %s; hold it at a second point",
                       spot((vector){tidy(pivot.x, size), tidy(pivot.y, size)}).text);
    }
    vector near = mesh_element_centre(mesh, body->element);
    return FAIL(f->arena->report, UNSOLVABLE,
                "the part with element %" PRIu64 ", near %s, is free to %s%s%s",
                mesh->elements[body->element].tag, spot(near).text, how,
                mesh->oddities.hinge.count
                    ? " (parts joined at one node form a hinge, which carries no moment)"
                    : "",
                f->alternative);
}

/* In a linkage's matrix of order n, the entry for motion i of body a and motion j of body b. */
static int entry_of(int n, const body *a, int i, const body *b, int j) {
    return n * (MOTIONS * a->place + i) + MOTIONS * b->place + j;
}

/* Adds row row' for the condition whose couplings run from start to last. */
static void add_coupled(const frame *f, const coupling *start, const coupling *last, int n,
                        double *sum) {
    for (const coupling *a = start; a <= last; a++)
        for (const coupling *b = start; b <= last; b++)
            for (int i = 0; i < MOTIONS; i++)
                for (int j = 0; j < MOTIONS; j++)
                    sum[entry_of(n, &f->bodies[a->body], i, &f->bodies[b->body], j)] +=
                        a->row[i] * b->row[j];
}

static void add_couplings(const frame *f, int *leader, int first, int n, double *gram,
                          double *doubt) {
    const coupling *start = f->couplings;
    for (const coupling *c = start; c < f->couplings + f->coupling_count; c++) {
        if (!c->last) continue;
        if (sets_leader(leader, c->body) == first)
            add_coupled(f, start, c, n, c->is_doubt ? doubt : gram);
        start = c + 1;
    }
}

/* Names the part of the mesh that moves most. */
static bool refuse_linkage(const frame *f, int first, const double *motion, int count) {
    const body *mover = &f->bodies[first];
    double largest = 0;
    for (int p = first; p != NONE; p = f->bodies[p].next)
        for (int i = 0; p < f->model->mesh->part_count && i < MOTIONS; i++) {
            double size = fabs(motion[MOTIONS * f->bodies[p].place + i]);
            if (size > largest) mover = &f->bodies[p];
            largest = greater(largest, size);
        }
    if (mover->element == NONE)
        return FAIL(f->arena->report, UNSOLVABLE,
                    "rigid body \"%s\" is too small to hold its point from turning; move at nearer",
                    f->model->points[first - f->model->mesh->part_count].name);
    return refuse_motion(f, mover, &motion[(int64_t)MOTIONS * mover->place], count);
}

/* Adds a motion of a linkage as a displacement of every node. */
static bool list_motion(const frame *f, int *leader, int first, const double *motion,
                        free_motions *out) {
    vector *field;
    if (out->count == MAX_LISTED_MOTIONS)
        return FAIL(
            out->arena->report, UNSOLVABLE,
            "the model has over %d free motions, too many to balance; hold or join its parts",
            MAX_LISTED_MOTIONS);
    if (!NEW(out->arena, field, f->model->node_count)) return false;
    for (int component = 0; component < 2 * f->model->node_count; component++) {
        double row[MOTIONS];
        int b = leverage_on_node(f, component / 2, component_axis(component), row);
        if (b == NONE || sets_leader(leader, b) != first) continue;
        for (int i = 0; i < MOTIONS; i++)
            *component_of(field, component) += row[i] * motion[MOTIONS * f->bodies[b].place + i];
    }
    return APPEND(out->arena, out->fields, out->count, field);
}

/* A linkage is a set of loose bodies coupled to each other; it may still be rigid, as an arch is.
 */
static bool check_linkage(const frame *f, int *leader, int first, free_motions *motions) {
    SCRATCH(scratch, f->arena->report);
    int parts = 0, count;
    for (int p = first; p != NONE; p = f->bodies[p].next)
        f->bodies[p].place = parts++;
    if (parts > MAX_LINKED_PARTS)
        return FAIL(scratch.report, UNSOLVABLE,
                    "%d parts hang on each other by single nodes or ties, too many to test for a "
                    "mechanism; join them along edges",
                    parts);
    int n = MOTIONS * parts;
    double *gram, *doubt;
    if (!NEW(&scratch, gram, (int64_t)n * n) || !NEW(&scratch, doubt, (int64_t)n * n)) return false;
    for (int p = first; p != NONE; p = f->bodies[p].next)
        for (int i = 0; i < MOTIONS; i++)
            for (int j = 0; j < MOTIONS; j++) {
                const body *own = &f->bodies[p];
                gram[entry_of(n, own, i, own, j)] = own->gram[i][j];
                doubt[entry_of(n, own, i, own, j)] = own->doubt[i][j];
            }
    if (parts > 1) add_couplings(f, leader, first, n, gram, doubt);
    if (!null_space(scratch.report, n, gram, doubt, &count)) return false;
    if (!motions) return count == 0 || refuse_linkage(f, first, gram, count);
    if (!motions->arena) motions->count += count;
    for (int64_t k = 0; motions->arena && k < count; k++)
        if (!list_motion(f, leader, first, gram + k * n, motions)) return false;
    return true;
}

static bool examine(const model *model, const constraints *constraints, int anchor,
                    const char *alternative, free_motions *motions, report *report) {
    SCRATCH(scratch, report);
    frame f = {.arena = &scratch, .model = model, .alternative = alternative};
    int *leader;
    if (!list_bodies(&f) || !gather(&f, constraints)) return false;
    if (anchor != NONE) f.bodies[anchor].grounded = true;
    if (!spread_ground(&f) || !NEW(&scratch, leader, f.body_count)) return false;
    for (int p = 0; p < f.body_count; p++)
        leader[p] = p;
    for (int c = 0; c < f.coupling_count; c++)
        if (!f.couplings[c].last) sets_join(leader, f.couplings[c].body, f.couplings[c + 1].body);
    for (int p = f.body_count - 1; p >= 0; p--) {
        body *first = &f.bodies[sets_leader(leader, p)];
        if (first == &f.bodies[p]) continue;
        f.bodies[p].next = first->next;
        first->next = p;
    }
    for (int p = 0; p < f.body_count; p++)
        if (!f.bodies[p].grounded && leader[p] == p && !check_linkage(&f, leader, p, motions))
            return false;
    return true;
}

bool free_motion_find(const model *model, const constraints *constraints, free_motions *motions,
                      report *report) {
    return examine(model, constraints, NONE, "", motions, report);
}

bool free_motion_refuse(const model *model, const constraints *constraints, int anchor,
                        const char *alternative, report *report) {
    return examine(model, constraints, anchor, alternative, NULL, report);
}
