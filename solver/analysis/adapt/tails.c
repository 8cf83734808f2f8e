/* Where displacement goes as r^e, halving the elements multiplies the error in any value by only
   ratio = 2^(-2 e), whatever their order, and that error does not cancel as a smooth field's does.
   An estimate sees about what one halving would gain, so what is left then is the rest of a
   geometric series. */
#include "solver/analysis/adapt/tails.h"

#include "solver/model/attachments.h"
#include "solver/results/steps.h"

static bool can_have_corners(const model *model, int side) {
    return model->mesh->twin[side] == NONE || (model->jumps && model->jumps[side]);
}

static void raise_round(const mesh *mesh, int node, double exponent, double *tails) {
    double ratio = pow(2, -2 * exponent);
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++)
        tails[mesh->around[i]] = greater(tails[mesh->around[i]], ratio / (1 - ratio));
}

static bool raise_at_ends(outcome *out, int side, double *tails) {
    const model *model = &out->model;
    for (int end = START; end <= END; end++) {
        int node = mesh_side(model->mesh, side).node[end];
        corner_law law;
        if (!singularity_of_corner(&out->singularities, model, node, &law)) return false;
        if (law.cause) raise_round(model->mesh, node, law.exponent, tails);
        if (steps_bar_ends(model, side, end) || steps_firm_bed_ends(model, side, end))
            raise_round(model->mesh, node, CRACK_EXPONENT, tails);
    }
    return true;
}

const double *tails_find(arena *arena, outcome *out) {
    const mesh *mesh = out->model.mesh;
    double *tails;
    if (!NEW(arena, tails, mesh->element_count)) return NULL;
    for (int e = 0; e < mesh->element_count; e++)
        for (int k = 0; k < cell_types[mesh->elements[e].kind].corners; k++)
            if (can_have_corners(&out->model, SIDES * e + k) &&
                !raise_at_ends(out, SIDES * e + k, tails))
                return NULL;
    return tails;
}

double tails_at_singularity(double tail) {
    double ratio = greater(sqrt(tail / (1 + tail)), 0.5);
    return ratio / (1 - ratio);
}
