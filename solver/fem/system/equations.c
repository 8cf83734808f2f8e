/* Rounding K's entries spoils each element's freedom to move rigidly, as if springs of stiffness
   epsilon D tied the nodes to the ground, with D = diag(K). A motion v is wrong by their share of
   its energy, epsilon v' D v / v' K v. The risk is that share for the softest motion. It is large
   in a slender part, on a soft foundation, beside a soft material and near incompressibility,
   whatever the pivots are and whether or not the loads excite that motion. */
#include "solver/fem/system/equations.h"

#include "solver/base/random.h"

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
static bool factorise(arena *arena, equations *eq) {
    double raise = 2 * DBL_EPSILON;
    for (int attempt = 0;; attempt++) {
        SCRATCH(own, arena->report);
        eq->stiffened = attempt > 0;
        if (factor_compute(&own, &eq->factor, &eq->A)) {
            arena_absorb(arena, &own);
            return true;
        }
        if (eq->factor.breakdown == NONE) return false;
        if (attempt == MAX_STIFFENINGS || has_hourglass_modes(eq->unknowns.model))
            return unknowns_refuse(&eq->unknowns, eq->factor.breakdown, arena->report);
        matrix_scale_diagonal(&eq->A, 1 + raise);
        raise *= 8;
    }
}

/* Random forces of variance D excite every motion alike. */
static double random_force(double diagonal, uint64_t *seed) {
    return sqrt(12) * sqrt(diagonal) * random_next(seed);
}

/* With v the response to such a load, v' D v is near the sum of 1 / lambda^2 over the eigenvalues
   of K v = lambda D v, which the least of them rules. */
static double risk_of(double vDv) {
    return DBL_EPSILON * sqrt(vDv);
}

/* The trial loads ride with so many columns of x, which fill the other lanes. */
static bool measure_risk(equations *eq, const double *diagonal, int columns, double *x,
                         report *report) {
    SCRATCH(scratch, report);
    int n = eq->unknowns.count;
    uint64_t seed = 1;
    lanes *together, sum = {0};
    if (!NEW_UNSET(&scratch, together, n)) return false;
    lanes_gather(n, columns, x, together);
    for (int i = 0; i < n; i++)
        for (int t = LANES - TRIAL_LOADS; t < LANES; t++)
            together[i][t] = random_force(diagonal[i], &seed);
    if (!factor_solve_lanes(&eq->factor, together, report)) return false;
    lanes_scatter(n, columns, together, x);
    for (int i = 0; i < n; i++)
        sum += diagonal[i] * together[i] * together[i];
    for (int t = LANES - TRIAL_LOADS; t < LANES; t++)
        eq->risk += risk_of(sum[t]);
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
    for (int i = 0; i < n; i++)
        trial[i] = random_force(diagonal[i], &seed);
    if (!has_hourglass_modes(eq->unknowns.model) && !conjugate_solve(eq, trial, &converged, report))
        return false;
    double vDv = 0;
    for (int i = 0; i < n; i++)
        vDv += diagonal[i] * trial[i] * trial[i];
    if (converged && risk_of(vDv) < SINGULAR_RISK) return true;
    return unknowns_refuse(&eq->unknowns, eq->factor.weakest, report);
}

static bool judge_factor(equations *eq, int columns, double *x, report *report) {
    const double *diagonal = eq->factor.diagonal;
    if (!measure_risk(eq, diagonal, columns, x, report)) return false;
    eq->judged = true;
    if (eq->stiffened) eq->risk = greater(eq->risk, 1);
    if (!isfinite(eq->factor.largest_diagonal))
        return FAIL(report, UNSOLVABLE,
                    "the stiffness overflows; choose units that keep moduli and loads nearer to 1");
    return eq->risk < TRUSTED_RISK || check_not_singular(eq, diagonal, report);
}

bool equations_solve(equations *eq, int columns, double *x, report *report) {
    int riding = eq->judged ? 0 : (int)lesser(columns, LANES - TRIAL_LOADS);
    if (!eq->judged && !judge_factor(eq, riding, x, report)) return false;
    return columns == riding || factor_solve(&eq->factor, columns - riding,
                                             x + (int64_t)riding * eq->unknowns.count, report);
}

bool equations_factor(arena *arena, const affine *map, double shift, stopwatch *watch,
                      equations *eq) {
    *eq = (equations){.shift = shift};
    if (!unknowns_number(arena, map, &eq->unknowns)) return false;
    if (!factor_analyse(arena, &eq->unknowns.sparsity, &eq->factor)) return false;

    stopwatch_enter(watch, PHASE_ASSEMBLE, arena->report);
    if (!matrix_assemble(arena, &eq->unknowns, 1, eq->shift, &eq->A)) return false;

    stopwatch_enter(watch, PHASE_FACTOR, arena->report);
    return report_clean(arena->report) && factorise(arena, eq);
}
