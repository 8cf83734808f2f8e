/* Rounding K's entries spoils each element's freedom to move rigidly, as if springs of stiffness
   epsilon D tied the nodes to the ground, with D = diag(K). A motion v is wrong by their share of
   its energy, epsilon v' D v / v' K v. The risk is that share for the softest motion. It is large
   in a slender part, on a soft bed, beside a soft material and near incompressibility, whatever
   the pivots are and whether or not the loads excite that motion. */
#include "solver/system/equations.h"

#include "solver/base/random.h"
#include "solver/system/conjugate.h"

#include <float.h>

#define SINGULAR_RISK 1e8 /* beyond this, a motion is too soft to tell from a free one */
enum { TRIAL_LOADS = 2, MAX_STIFFENINGS = 4 };

static bool has_hourglass_modes(const model *model) {
    for (cell_kind kind = 0; kind < LINE2; kind++)
        if (model->mesh->kind_count[kind] && scheme_has_hourglass_modes(kind, model->method))
            return true;
    return false;
}

/* Round-off can make a sound matrix indefinite. Its diagonal is then raised in the last digits,
   which conjugate gradients make good later. */
static bool factorise(arena *arena, equations *eq, bool *stiffened) {
    double raise = 2 * DBL_EPSILON;
    for (int attempt = 0;; attempt++) {
        report trial = {0};
        SCRATCH(own, &trial);
        *stiffened = attempt > 0;
        bool done = factor_compute(&own, &eq->factor, &eq->A);
        arena_absorb(arena, &own);
        if (done) return true;
        if (trial.status != UNSOLVABLE || attempt == MAX_STIFFENINGS ||
            has_hourglass_modes(eq->unknowns.model)) {
            report_forward(arena->report, &trial);
            return false;
        }
        matrix_scale_diagonal(&eq->A, 1 + raise);
        raise *= 8;
    }
}

/* Random forces of variance D, which excite every motion alike. */
static void draw_load(int count, const double *diagonal, uint64_t *seed, double *load) {
    for (int i = 0; i < count; i++)
        load[i] = sqrt(12) * sqrt(diagonal[i]) * random_next(seed);
}

/* With v the response to such a load, v' D v is near the sum of 1 / lambda^2 over the eigenvalues
   of K v = lambda D v, which the least of them rules. */
static double risk_of_response(int count, const double *diagonal, const double *response) {
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += diagonal[i] * response[i] * response[i];
    return DBL_EPSILON * sqrt(sum);
}

static bool measure_risk(equations *eq, const double *diagonal, report *report) {
    SCRATCH(scratch, report);
    int n = eq->unknowns.count;
    uint64_t seed = 1;
    double *trials;
    if (!NEW(&scratch, trials, (int64_t)TRIAL_LOADS * n)) return false;
    for (int64_t t = 0; t < TRIAL_LOADS; t++)
        draw_load(n, diagonal, &seed, trials + t * n);
    if (!factor_solve(&eq->factor, TRIAL_LOADS, trials, report)) return false;
    for (int64_t t = 0; t < TRIAL_LOADS; t++)
        eq->risk += risk_of_response(n, diagonal, trials + t * n);
    return true;
}

/* A factor that round-off has taken over shows nothing of how soft the model really is, so a trial
   load is solved again with the elements themselves. */
static bool check_not_singular(const equations *eq, const double *diagonal, report *report) {
    SCRATCH(scratch, report);
    int n = eq->unknowns.count;
    uint64_t seed = 1;
    double *trial;
    bool converged = false;
    if (!NEW(&scratch, trial, n)) return false;
    draw_load(n, diagonal, &seed, trial);
    if (!has_hourglass_modes(eq->unknowns.model) && !conjugate_solve(eq, trial, &converged, report))
        return false;
    if (converged && risk_of_response(n, diagonal, trial) < SINGULAR_RISK) return true;
    return factor_refuse(&eq->factor, eq->factor.weakest, report);
}

static bool judge_factor(equations *eq, bool stiffened, report *report) {
    SCRATCH(scratch, report);
    double *diagonal;
    if (!NEW(&scratch, diagonal, eq->unknowns.count)) return false;
    matrix_diagonal(&eq->A, diagonal);
    if (!measure_risk(eq, diagonal, report)) return false;
    if (stiffened) eq->risk = greater(eq->risk, 1);
    if (!isfinite(eq->factor.largest_diagonal))
        return FAIL(report, UNSOLVABLE,
                    "the stiffness overflows; choose units that keep moduli and loads nearer to 1");
    return eq->risk < TRUSTED_RISK || check_not_singular(eq, diagonal, report);
}

static bool prepare(arena *arena, const affine *map, bool with_mass, stopwatch *watch,
                    equations *eq) {
    if (!unknowns_number(arena, map, &eq->unknowns)) return false;
    if (!factor_analyse(arena, &eq->unknowns, &eq->factor)) return false;

    stopwatch_enter(watch, PHASE_ASSEMBLE, arena->report);
    if (!matrix_assemble(arena, &eq->unknowns, 1, eq->shift, &eq->A)) return false;
    if (with_mass && !matrix_assemble(arena, &eq->unknowns, 0, 1, &eq->M)) return false;

    stopwatch_enter(watch, PHASE_FACTOR, arena->report);
    bool stiffened;
    return factorise(arena, eq, &stiffened) && judge_factor(eq, stiffened, arena->report);
}

bool equations_for_statics(arena *arena, const affine *map, stopwatch *watch, equations *eq) {
    *eq = (equations){0};
    return prepare(arena, map, false, watch, eq);
}

bool equations_for_modes(arena *arena, const affine *map, double shift, stopwatch *watch,
                         equations *eq) {
    *eq = (equations){.shift = shift};
    return prepare(arena, map, true, watch, eq);
}
