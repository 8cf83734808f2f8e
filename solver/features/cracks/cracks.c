#include "solver/features/cracks/cracks.h"

#include "mesh/curves/facing.h"
#include "mesh/util/text.h"
#include "solver/features/cracks/fracture.h"
#include "solver/features/cracks/tips.h"
#include "solver/results/corners.h"

#define SLIGHT_OVERLAP 0.02      /* of the largest relative motion of the faces */
#define SLIGHT_NOTCH_ERROR 0.005 /* of J */
#define LEAST_SLIP 1e-12         /* of the largest displacement: less is round-off */

/* Factors of e from an element's size to the nearest that it samples. */
#define FOLDS_IN_ELEMENT 5

static vector displacement_on(const solution *s, int side, double xi) {
    cell line = mesh_side(s->layout->model->mesh, side);
    vector sum = {0, 0};
    shape shape;
    cell_types[line.kind].shape((vector){xi, 0}, &shape);
    for (int k = 0; k < cell_types[line.kind].nodes; k++)
        sum = vector_step(sum, shape.value[k], s->displacement[line.node[k]]);
    return sum;
}

/* On a plane of symmetry, the other face is the mirror of this one about the tip. */
static bool warn_of_overlap(const solution *s, const crack *c, report *report) {
    SCRATCH(scratch, report);
    const mesh *mesh = s->layout->model->mesh;
    int which = c->half < 0 ? 1 : 0; /* the upper face, unless there is only the lower */
    facing other;
    if (!c->half &&
        !facing_build(&scratch, mesh, c->faces[1], c->face_counts[1], (isometry){0}, &other))
        return false;
    double largest = 0, deepest = 0;
    vector where = {0, 0};
    for (int i = 0; i < c->face_counts[which]; i++) {
        int side = c->faces[which][i];
        mapping map = side_map(mesh, side, 0);
        vector opposite = s->displacement[c->tip];
        if (!c->half) {
            contact found = facing_from_side(&other, side, 0);
            if (!found.abreast) continue;
            opposite = displacement_on(s, found.side, found.xi);
        }
        vector relative = vector_minus(displacement_on(s, side, 0), opposite);
        double depth =
            (c->half ? 2 : 1) * vector_dot(relative, vector_right(vector_unit(map.along_xi)));
        largest = greater(largest, vector_length(relative));
        if (depth > deepest) where = map.position;
        deepest = greater(deepest, depth);
    }
    if (deepest > greater(SLIGHT_OVERLAP * largest, 1e-9 * s->max_displacement))
        WARN(report,
             "%s: in load case \"%s\" the faces of crack \"%s\" overlap, by %.3g at %s; real faces "
             "would bear on each other, so its K and J hold only as a part of a load that opens it",
             c->place, s->name, c->name, deepest, spot(where).text);
    return true;
}

/* By how much more one element than another has moved a node that they share. */
static vector slip_at(const solution *s, int element, int other, int node) {
    return vector_minus(solution_moved(s, element, node), solution_moved(s, other, node));
}

/* Material counts its displacement from when it was placed, so that jumps across a joint between
   stages. Unless the jump is uniform, it does work as the tip moves along the joint. */
static bool is_on_slipped_joint(const solution *s, const crack *c) {
    const mesh *mesh = s->layout->model->mesh;
    for (int i = mesh->around_start[c->tip]; i < mesh->around_start[c->tip + 1]; i++) {
        int element = mesh->around[i];
        int side = corner_side(mesh, element, c->tip);
        if (side == NONE || mesh->twin[side] == NONE) continue;
        int other = side_element(mesh->twin[side]);
        vector at_tip = slip_at(s, element, other, c->tip);
        vector ahead = slip_at(s, element, other, mesh_side(mesh, side).node[END]);
        if (vector_distance(at_tip, ahead) > LEAST_SLIP * s->max_displacement) return true;
    }
    return false;
}

/* What acts near the tip, and is in no term of the integrals; or NULL. */
static const char *unseen_work(const solution *s, const crack *c) {
    const model *model = s->layout->model;
    const mesh *mesh = model->mesh;
    if (is_on_slipped_joint(s, c))
        return "its tip is on a joint with material that was added after the body had moved";
    if (s->unstressed) return NULL;

    /* The stress at the reach, since it falls as 1 / sqrt(r). */
    double stress = s->max_von_mises * sqrt(tip_element_size(mesh, c) / c->reach);
    double width =
        width_across(model, mesh->around[mesh->around_start[c->tip]], mesh->position[c->tip]);
    double slight = 1e-4 * stress * c->reach * width; /* a force */
    double pin = c->half ? fabs(vector_dot(s->reaction[c->tip], c->ahead))
                         : vector_length(s->reaction[c->tip]);
    return pin > slight ? "a support at its tip carries force; move that away" : NULL;
}

static fracture mean_of(const fracture *found) {
    fracture mean = {0};
    for (int d = 0; d < DOMAINS; d++) {
        mean.J += found[d].J / DOMAINS;
        mean.K[0] += found[d].K[0] / DOMAINS;
        mean.K[1] += found[d].K[1] / DOMAINS;
    }
    return mean;
}

static double distance_between(const fracture *a, const fracture *b, bool of_intensity) {
    return of_intensity ? hypot(a->K[0] - b->K[0], a->K[1] - b->K[1]) : fabs(a->J - b->J);
}

/* The widest difference between two domains, over their mean. */
static double spread_of(const fracture *found, const fracture *mean, bool of_intensity) {
    double size = distance_between(mean, &(fracture){0}, of_intensity);
    double widest = 0;
    for (int a = 0; a < DOMAINS; a++)
        for (int b = 0; b < a; b++)
            widest = greater(widest, distance_between(&found[a], &found[b], of_intensity));
    return widest > 0 ? widest / size : 0;
}

/* Of the greatest hoop stress (Erdogan and Sih). A closed crack has none. */
static double growth_angle(const double *K) {
    double root = sqrt(K[0] * K[0] + 8 * K[1] * K[1]);
    if (K[0] < -SLIGHT_OVERLAP * fabs(K[1])) return NAN;
    return root > 0 ? 2 * atan(-2 * K[1] / (K[0] + root)) / DEGREE : 0;
}

/* At a V of angle g, Williams' sliding field goes as r^(1/2 + d) with d = g / 2 pi, and the opening
   field still as r^(1/2). So K2 falls by d for each factor of e between the reach and the nearest
   Gauss point, without limit; and the missing wedge takes about d off J. */
notch_error cracks_notch_error(const mesh *mesh, const crack *c, double K1, double K2) {
    double d = tip_opening(mesh, c) / (2 * M_PI);
    double folds = greater(0, log(c->reach / tip_element_size(mesh, c))) + FOLDS_IN_ELEMENT;
    double size = hypot(K1, K2);
    double sliding = size > 0 ? fabs(K2) / size : 0; /* its share of K */
    if (isnan(size)) sliding = 1;                    /* with no K, take the worst */
    return (notch_error){.K = sliding * expm1(d * folds) + d / 10,
                         .J = sliding * sliding * expm1(2 * d * folds) + d};
}

static void warn_of_notch(const solution *s, const crack *c, const fracture *found,
                          report *report) {
    const mesh *mesh = s->layout->model->mesh;
    notch_error error = cracks_notch_error(mesh, c, found->K[0], found->K[1]);
    if (!s->unstressed && isfinite(found->J) && error.J > SLIGHT_NOTCH_ERROR)
        WARN(report,
             "%s: crack \"%s\" is a V of %.2g degrees, so in load case \"%s\" its J may be %.1f%% "
             "below a true crack's, however fine the mesh; draw it as one embedded curve, "
             "and give that as group",
             c->place, c->name, tip_opening(mesh, c) / DEGREE, s->name,
             100 * error.J / (1 + error.J));
}

static void record_crack(arena *arena, const solution *s, const crack *c, tree *entry) {
    fracture found[DOMAINS], mean = {NAN, {NAN, NAN}};
    double spread = NAN;
    if (c->reach > 0) {
        if (!fracture_integrate(s, c, found, arena->report) ||
            !warn_of_overlap(s, c, arena->report))
            return;
        mean = mean_of(found);
        spread = spread_of(found, &mean, !c->no_intensity);
        const char *unseen = unseen_work(s, c);
        if (unseen)
            WARN(arena->report, "%s: in load case \"%s\" crack \"%s\" has no J and no K, since %s",
                 c->place, s->name, c->name, unseen);
        if (unseen) mean.J = spread = NAN;
        if (unseen || c->no_intensity) mean.K[0] = mean.K[1] = NAN;
        warn_of_notch(s, c, &mean, arena->report);
    }
    tree_add_number(arena, entry, "K1", mean.K[0]);
    tree_add_number(arena, entry, "K2", mean.K[1]);
    tree_add_number(arena, entry, "J", mean.J);
    tree_add_number(arena, entry, "angle", isnan(mean.K[0]) ? NAN : growth_angle(mean.K));
    tree_add_number(arena, entry, "spread", spread);
}

void cracks_record(arena *arena, const outcome *solved, const solution *s, tree *out) {
    CRACK_EACH (c, &solved->model)
        record_crack(arena, s, c, tree_section(arena, tree_section(arena, out, "cracks"), c->name));
}

/* The tip's elements cannot hold its field, and that stiffens the crack in proportion to their
 * size. */
bool cracks_warn_of_mesh(outcome *out, report *report) {
    const model *model = &out->model;
    double largest =
        cell_types[model->mesh->elements->kind].order == 2 ? 0.04 : 0.015; /* of the reach */
    CRACK_EACH (c, model)
        if (model->case_count && c->reach > 0 &&
            tip_element_size(model->mesh, c) > largest * c->reach)
            WARN(report,
                 "%s: the elements at the tip of crack \"%s\" are %.3g across, so its K may be "
                 "over 1%% low, whatever the spread; make them under %.2g, or use --tolerance",
                 c->place, c->name, tip_element_size(model->mesh, c), largest * c->reach);
    return true;
}
