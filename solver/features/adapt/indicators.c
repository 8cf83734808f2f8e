/* A share is the product of two estimates, weighted where its error cancels less than usual. */
#include "solver/features/adapt/indicators.h"

#include "solver/features/adapt/pollution.h"
#include "solver/results/point_forces.h"

/* The force on a redundant point support dies away only as 1 / log h, so what one halving changes
   there is a small part of what is still to come. */
#define LOGARITHMIC_TAIL 100

/* A tenth of a bound is expected to be error, but all of a corner's tail is, and it may take only
   half of what is allowed. */
#define TAIL_WEIGHT 20

#define STOCKY 4         /* the length over the width of an element that is no sliver */
#define SLIVER_WEIGHT 10 /* at most */

static void weigh_point_supports(const outcome *out, const solution *s, double *share) {
    const mesh *mesh = out->model.mesh;
    for (int i = 0; i < out->model.support_count; i++)
        for (int k = 0; k < out->model.supports[i].on.node_count; k++) {
            int node = out->model.supports[i].on.nodes[k];
            if (!point_force_at(&out->constraints, s, node)) continue;
            for (int a = mesh->around_start[node]; a < mesh->around_start[node + 1]; a++)
                share[mesh->around[a]] *= LOGARITHMIC_TAIL;
        }
}

/* Each piece of material at a hinge has one side of the outline that leaves it. */
static void weigh_hinges(const mesh *mesh, const solution *s, double *share) {
    for (int i = 0; i < mesh->outline_count; i++) {
        int side = mesh->outline[i].side;
        if (point_force_at_hinge(s, mesh_side(mesh, side).node[START]))
            share[side_element(side)] *= LOGARITHMIC_TAIL;
    }
}

/* At a step in temperature the error is the same at every scale, and reaches no further. */
static void ignore_steps(const outcome *out, double *share) {
    const mesh *mesh = out->model.mesh;
    const dirichlet_conditions *holds = &out->constraints.holds;
    for (const dirichlet_node *h = holds->items; h < holds->items + holds->count; h++)
        for (int e = 0; h->support[1] != NONE && e < mesh->element_count; e++) {
            double distance =
                vector_distance(mesh_element_centre(mesh, e), mesh->position[h->node]);
            share[e] *= lesser(1, pow(distance / box_size(mesh->bounds), 2));
        }
}

/* An error is a small part of its bound because the terms cancel. In a sliver under bending they do
   not: it is too stiff in one direction, and halving leaves it as slender as it was. */
static double weight_of_shape(const mesh *mesh, int element) {
    const cell *cell = &mesh->elements[element];
    vector position[MAX_NODES];
    double longest = 0;
    mesh_positions(mesh, cell, position);
    for (int k = 0; k < cell_types[cell->kind].corners; k++)
        longest = greater(longest, mesh_side_chord(mesh, SIDES * element + k));
    double slenderness = longest * longest / cell_area(cell->kind, position);
    if (cell_types[cell->kind].corners == 3) slenderness /= 2;
    return greater(1, lesser(slenderness / STOCKY, SLIVER_WEIGHT));
}

/* A mode is its own adjoint solution, and its frequency errs by half the squared estimate. */
static double plain_share(const solution *s, const goal *g, const double *adjoint, int element) {
    double own = s->indicator[element];
    if (g->kind == FREQUENCY) return own * (s->frequency * own / 2);
    return g->kind == TOTALS ? own * own : own * (s->energy_norm * adjoint[element]);
}

/* The node is a singular one whose own displacement is asked for, or NONE. */
static double tail_of(const mesh *mesh, const double *tails, int element, int node) {
    bool touches = node != NONE && cell_find_node(&mesh->elements[element], node) != NONE;
    return touches ? pollution_at_singularity(tails[element]) : tails[element];
}

bool indicators_find(outcome *out, goal *g, const double *adjoint, const double *tails,
                     double *share) {
    const solution *s = &out->solutions[g->solution];
    const mesh *mesh = out->model.mesh;
    const char *cause = NULL;
    if (g->node != NONE && !singularity_at(&out->singularities, s, g->node, &cause)) return false;
    int singular = cause ? g->node : NONE;

    for (int e = 0; e < mesh->element_count; e++)
        share[e] = plain_share(s, g, adjoint, e);
    if (out->model.is_scalar && g->kind == TOTALS) ignore_steps(out, share);
    for (int e = 0; e < mesh->element_count; e++) {
        double tail = tail_of(mesh, tails, e, singular);
        g->pollution += tail * share[e];
        share[e] *= greater(goal_is_stress(g) ? weight_of_shape(mesh, e) : 1, TAIL_WEIGHT * tail);
    }
    weigh_point_supports(out, s, share);
    weigh_hinges(mesh, s, share);

    for (int e = 0; e < mesh->element_count; e++) {
        g->bound += share[e];
        g->tail += tail_of(mesh, tails, e, singular) * share[e];
    }
    if (g->bound > 0) g->tail /= g->bound;
    return true;
}
