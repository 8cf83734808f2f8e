/* Where displacement goes as r^e, halving the elements multiplies the error in any value by only
   ratio = 2^(-2 e), whatever their order, and that error does not cancel as a smooth field's does.
   An estimate sees about what one halving would gain, so what is left then is the rest of a
   geometric series. */
#include "solver/features/adapt/pollution.h"

#include "mesh/curves/facing.h"
#include "solver/model/attachments.h"
#include "solver/results/steps.h"

/* One over the sine of a triangle's largest angle. It locks from 160 degrees. */
#define FLAT 3
#define LONGEST_FLAT_TAIL 3

static bool can_have_corners(const model *model, int side) {
    return model->mesh->twin[side] == NONE || (model->jumps && model->jumps[side]);
}

static void raise_round(const mesh *mesh, int node, double exponent, double *tails) {
    double ratio = pow(2, -2 * exponent);
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++)
        tails[mesh->around[i]] = greater(tails[mesh->around[i]], ratio / (1 - ratio));
}

/* The wedge runs on across a tie, where its tip may be inside a side and have no node. */
static void raise_across_ties(const model *model, int side, int end, double exponent,
                              double *tails) {
    attachments list = attachments_of(model, side);
    for (int i = 0; i < list.count; i++) {
        const support *link = list.items[i].support;
        if (!link || !link->link.across) continue;
        int other = facing_from_side(link->link.across, side, end == START ? -1 : 1).side;
        for (int far = START; other != NONE && far <= END; far++)
            raise_round(model->mesh, mesh_side(model->mesh, other).node[far], exponent, tails);
    }
}

static bool raise_at_ends(outcome *out, int side, double *tails) {
    const model *model = &out->model;
    for (int end = START; end <= END; end++) {
        int node = mesh_side(model->mesh, side).node[end];
        corner_law law;
        if (!singularity_of_corner(&out->singularities, model, node, &law)) return false;
        if (law.cause) raise_round(model->mesh, node, law.exponent, tails);
        if (law.cause && law.exponent < CRACK_EXPONENT)
            raise_across_ties(model, side, end, law.exponent, tails);
        if (steps_bar_ends(model, side, end) || steps_firm_foundation_ends(model, side, end))
            raise_round(model->mesh, node, CRACK_EXPONENT, tails);
    }
    return true;
}

/* Closing a gap among slender elements makes flat triangles. One of those locks in bending, and so
   do its four children, which are as flat and lie in the same line. */
static double tail_of_shape(const mesh *mesh, int element) {
    const cell *cell = &mesh->elements[element];
    if (cell_types[cell->kind].corners != 3) return 0;
    double flatness = 0;
    for (int k = 0; k < 3; k++) {
        vector corner = mesh->position[cell->node[k]];
        vector first = vector_unit(vector_minus(mesh->position[cell->node[(k + 1) % 3]], corner));
        vector second = vector_unit(vector_minus(mesh->position[cell->node[(k + 2) % 3]], corner));
        if (vector_dot(first, second) < 0) flatness = 1 / fabs(vector_cross(first, second));
    }
    return flatness > FLAT ? lesser(flatness / FLAT, LONGEST_FLAT_TAIL) : 0;
}

const double *pollution_find(arena *arena, outcome *out) {
    const mesh *mesh = out->model.mesh;
    double *tails;
    if (!NEW(arena, tails, mesh->element_count)) return NULL;
    for (int e = 0; !out->model.is_scalar && e < mesh->element_count; e++)
        tails[e] = tail_of_shape(mesh, e);
    for (int e = 0; e < mesh->element_count; e++)
        for (int k = 0; k < cell_types[mesh->elements[e].kind].corners; k++)
            if (can_have_corners(&out->model, SIDES * e + k) &&
                !raise_at_ends(out, SIDES * e + k, tails))
                return NULL;
    return tails;
}

double pollution_at_singularity(double tail) {
    double ratio = greater(sqrt(tail / (1 + tail)), 0.5);
    return ratio / (1 - ratio);
}
