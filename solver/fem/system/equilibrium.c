#include "solver/fem/system/equilibrium.h"

#include "solver/base/twofold.h"
#include "solver/fem/model/extras.h"
#include "solver/fem/model/loads.h"

#include <cblas.h>
#include <string.h>

#define SETTLED 1e-10     /* a correction this small, in size and in energy norm, is the last */
#define FORCE_FLOOR 1e-10 /* of the gross force: the scale where no force is carried */
#define SAFETY 10         /* on the last correction, as a measure of the error */
enum { MAX_CORRECTIONS = 12 };

/* External less internal forces at the nodes; with only as for loads_subtract_internal. */
static vector *find_unbalanced(arena *arena, const model *model, const equilibrium *state,
                               const bool *only) {
    vector *force;
    if (!NEW(arena, force, model->node_count)) return NULL;
    memcpy(force, state->force, (size_t)model->node_count * sizeof *force);
    nodal_motion motion = {state->displacement, state->remainder, NULL};
    if (!loads_subtract_internal(model, state->initial, motion, only, force, arena->report))
        return NULL;
    return force;
}

/* The same along the unknowns. */
static bool find_residual(const unknowns *unknowns, const equilibrium *state, const bool *only,
                          double *residual, report *report) {
    SCRATCH(scratch, report);
    const vector *force = find_unbalanced(&scratch, unknowns->model, state, only);
    if (force) unknowns_gather(unknowns, force, residual);
    return force != NULL;
}

/* How far the supports are from balancing the loads, relative to the forces that these carry and
   a floor. Only the elements at the supports are needed, since the others balance themselves. */
static bool measure_imbalance(const unknowns *unknowns, const equilibrium *state, double floor,
                              double *imbalance, report *report) {
    SCRATCH(scratch, report);
    const mesh *mesh = unknowns->model->mesh;
    vector *unbalanced = find_unbalanced(&scratch, unknowns->model, state, unknowns->map->follows);
    if (!unbalanced) return false;
    double carried = floor;
    for (int n = 0; n < unknowns->model->node_count; n++) {
        if (unknowns->map->follows[n]) carried += fabs(unbalanced[n].x) + fabs(unbalanced[n].y);
        carried += fabs(state->force[n].x) + fabs(state->force[n].y);
    }
    affine_carry(unknowns->map, unbalanced, NULL);
    resultant left = {{0, 0}, 0};
    for (int n = 0; n < unknowns->model->node_count; n++)
        resultant_add(&left, unknowns->model, n, unbalanced[n], box_centre(mesh->bounds));
    double missing = fabs(left.force.y);
    if (!model_only_slides(unknowns->model)) /* the hoop takes these in an axisymmetric model */
        missing += fabs(left.force.x) + fabs(left.moment) / box_size(mesh->bounds);
    *imbalance = missing == 0 ? 0 : missing / carried;
    return true;
}

static void add_digits(double *value, double *remainder, double step) {
    twofold sum = twofold_add((twofold){*value, *remainder}, step);
    sum = twofold_sum(sum.high, sum.low);
    *value = sum.high;
    *remainder = sum.low;
}

static bool apply_correction(const unknowns *unknowns, const double *correction, equilibrium *state,
                             report *report) {
    SCRATCH(scratch, report);
    int nodes = unknowns->model->node_count;
    vector *step;
    if (!NEW(&scratch, step, nodes)) return false;
    unknowns_scatter(unknowns, correction, step);
    for (int n = 0; n < nodes; n++) {
        add_digits(&state->displacement[n].x, &state->remainder[n].x, step[n].x);
        add_digits(&state->displacement[n].y, &state->remainder[n].y, step[n].y);
    }
    return true;
}

/* Iterative refinement: K d = f - K u, and u += d, until d is negligible or stops shrinking.
   Gives the size of the last d. */
static bool correct(const equations *eq, const double *f, double *u, equilibrium *state,
                    double *last, report *report) {
    SCRATCH(scratch, report);
    int n = eq->unknowns.count;
    double *residual, *correction;
    if (!NEW(&scratch, residual, n) || !NEW(&scratch, correction, n)) return false;
    double previous_work = INFINITY;
    for (int step = 0; step < MAX_CORRECTIONS; step++) {
        bool converged;
        if (!find_residual(&eq->unknowns, state, NULL, residual, report)) return false;
        cblas_dcopy(n, residual, 1, correction, 1);
        if (!conjugate_solve(eq, correction, &converged, report)) return false;
        if (!apply_correction(&eq->unknowns, correction, state, report)) return false;
        cblas_daxpy(n, 1, correction, 1, u, 1);
        double size = verify_largest(n, correction);
        double work = fabs(cblas_ddot(n, residual, 1, correction, 1));
        bool settled = eq->risk < TRUSTED_RISK && size <= SETTLED * verify_largest(n, u) &&
                       work <= SETTLED * SETTLED * fabs(cblas_ddot(n, f, 1, u, 1));
        bool stalled = !(work < previous_work / 4);
        *last = converged ? size : INFINITY;
        if (settled || stalled) break;
        previous_work = work;
    }
    return true;
}

/* A body that stays still, as one heated between walls, is judged by the displacement that its
   load would give against the stiffness of a single node. */
static double displacement_scale(const equations *eq, const double *f, const equilibrium *state) {
    double scale = verify_largest(eq->unknowns.count, f) / eq->factor.largest_diagonal;
    for (int n = 0; n < eq->unknowns.model->node_count; n++)
        scale =
            greater(scale, greater(fabs(state->displacement[n].x), fabs(state->displacement[n].y)));
    return scale;
}

/* The size of the forces that cancel in the equations. Those of added material's origin may cancel
   those of a prescribed displacement before f is formed, so they are counted too. */
static bool measure_gross_force(const unknowns *unknowns, const double *f, const equilibrium *state,
                                double *gross, report *report) {
    SCRATCH(scratch, report);
    const bool *held = unknowns->map->follows;
    *gross = cblas_dasum(unknowns->count, f, 1);
    if (!state->initial || !state->initial->origins) return true;
    equilibrium from_rest = *state;
    from_rest.initial = NULL;
    const vector *force = find_unbalanced(&scratch, unknowns->model, &from_rest, held);
    if (!force) return false;
    for (int n = 0; n < unknowns->model->node_count; n++)
        if (held[n]) *gross += fabs(force[n].x) + fabs(force[n].y);
    return true;
}

static bool refine(arena *arena, const equations *eq, const double *f, double *u,
                   equilibrium *state) {
    report *report = arena->report;
    SCRATCH(scratch, report);
    const unknowns *unknowns = &eq->unknowns;
    double last, sensitivity, imbalance, *noise;
    if (!NEW(arena, state->remainder, unknowns->model->node_count)) return false;
    if (!correct(eq, f, u, state, &last, report)) return false;

    const vector *reaction =
        find_unbalanced(&scratch, unknowns->model, state, unknowns->map->follows);
    if (!reaction || !NEW(&scratch, noise, unknowns->count)) return false;
    if (!verify_noise(unknowns, state->force, reaction, state->displacement, noise, report))
        return false;
    if (!verify_sensitivity(eq, noise, &sensitivity, report)) return false;
    double error = SAFETY * last + sensitivity;
    if (error > 0) error /= displacement_scale(eq, f, state);

    double gross;
    if (!measure_gross_force(unknowns, f, state, &gross, report)) return false;
    if (!measure_imbalance(unknowns, state, FORCE_FLOOR * gross, &imbalance, report)) return false;
    return verify_error(eq, error + imbalance, "the displacements and reactions", report);
}

/* Takes u, from the factor, as the solution of K u = f, and refines it if there is cause. */
static bool settle(arena *arena, const equations *eq, const double *f, double *u,
                   equilibrium *state) {
    report *report = arena->report;
    double imbalance;
    if (!verify_residual(eq, f, u, &state->residual, report)) return false;
    unknowns_scatter(&eq->unknowns, u, state->displacement);
    if (!measure_imbalance(&eq->unknowns, state, 0, &imbalance, report)) return false;
    bool sound = eq->risk <= HARMLESS_RISK && imbalance <= HARMLESS_RISK;
    return sound || eq->unknowns.count == 0 || refine(arena, eq, f, u, state);
}

bool equilibrium_solve(arena *arena, equations *eq, int count, equilibrium *states) {
    SCRATCH(scratch, arena->report);
    int64_t n = eq->unknowns.count;
    double *f, *u;
    if (!NEW(&scratch, f, count * n) || !NEW_UNSET(&scratch, u, count * n)) return false;
    for (int c = 0; c < count; c++) {
        /* The load is what the prescribed displacement leaves unbalanced. Unless the body has an
         * initial state, only the elements at the supports are strained yet. */
        const bool *only = states[c].initial ? NULL : eq->unknowns.map->follows;
        states[c].remainder = NULL;
        if (!find_residual(&eq->unknowns, &states[c], only, f + c * n, arena->report)) return false;
    }
    memcpy(u, f, (size_t)(count * n) * sizeof *u);
    if (!equations_solve(eq, count, u, arena->report)) return false;
    for (int c = 0; c < count; c++)
        if (!settle(arena, eq, f + c * n, u + c * n, &states[c])) return false;
    return true;
}
