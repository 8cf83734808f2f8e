/* Whether a solution can be believed. */
#include "solver/base/random.h"
#include "solver/fem/model/evaluate.h"
#include "solver/fem/model/members.h"
#include "solver/fem/system/equations.h"

#include <cblas.h>
#include <float.h>
#include <string.h>

#define LARGEST_RESIDUAL 1e-8
#define ROUNDING (4 * DBL_EPSILON) /* of a force or a modulus: a sum of rounded products */

double verify_largest(int count, const double *values) {
    double result = 0;
    double poison = 0;
    for (int i = 0; i < count; i++) {
        result = greater(result, fabs(values[i]));
        poison += 0 * values[i];
    }
    return result + poison;
}

bool verify_residual(const equations *eq, const double *b, const double *x, double *residual,
                     report *report) {
    SCRATCH(scratch, report);
    const factor *f = &eq->factor;
    int count = eq->unknowns.count;
    double scale = f->largest_diagonal * verify_largest(count, x) + verify_largest(count, b);
    if (!isfinite(scale))
        return FAIL(report, UNSOLVABLE,
                    "the solution overflows; choose units that keep moduli and loads nearer to 1");
    double *r;
    if (!NEW(&scratch, r, count) || !matrix_multiply(f->A, x, r, report)) return false;
    cblas_daxpy(count, -1, b, 1, r, 1);
    *residual = scale > 0 ? verify_largest(count, r) / scale : 0;
    return *residual <= LARGEST_RESIDUAL || unknowns_refuse(&eq->unknowns, f->weakest, report);
}

static void add_noise(const unknowns *unknowns, int node, vector force, double *noise) {
    unknowns_add_bound(unknowns, node, ROUNDING * (fabs(force.x) + fabs(force.y)), noise);
}

static void add_ground_noise(const unknowns *unknowns, const member *foundation,
                             const vector *displacement, double *noise, report *report) {
    member_state state;
    cell line = model_member_state(unknowns->model, foundation, NULL,
                                   (nodal_motion){.displacement = displacement}, &state, report);
    const double *force = state.force;
    for (int i = 0; i < cell_types[line.kind].nodes; i++, force += 2)
        add_noise(unknowns, line.node[i], (vector){force[0], force[1]}, noise);
}

bool verify_noise(const unknowns *unknowns, const vector *force, const vector *reaction,
                  const vector *displacement, double *noise, report *report) {
    const model *model = unknowns->model;
    memset(noise, 0, (size_t)unknowns->count * sizeof *noise);
    for (int n = 0; n < model->node_count; n++) {
        if (force) add_noise(unknowns, n, force[n], noise);
        if (reaction && unknowns->map->follows[n]) add_noise(unknowns, n, reaction[n], noise);
    }
    for (int m = 0; m < model->member_count; m++)
        if (model->members[m].ground)
            add_ground_noise(unknowns, &model->members[m], displacement, noise, report);
    return report_clean(report);
}

/* Hager's estimate of the largest entry of |inverse of K| noise. Random signs show which unknown
   moves most; by reciprocity, the response to a unit force there is its row of the inverse. */
bool verify_sensitivity(const equations *eq, const double *noise, double *displacement,
                        report *report) {
    SCRATCH(scratch, report);
    int n = eq->unknowns.count;
    uint64_t seed = 1;
    double *trial, *row;
    bool converged;
    if (!NEW(&scratch, trial, n) || !NEW(&scratch, row, n)) return false;
    for (int i = 0; i < n; i++)
        trial[i] = noise[i] * random_next(&seed);
    if (!conjugate_solve(eq, trial, &converged, report)) return false;
    row[cblas_idamax(n, trial, 1)] = 1;
    if (!conjugate_solve(eq, row, &converged, report)) return false;
    *displacement = converged ? 0 : INFINITY;
    for (int i = 0; i < n; i++)
        *displacement += fabs(row[i]) * noise[i];
    return true;
}

/* Near incompressibility the shear modulus is in the last digits of D, and a soft direction of an
   orthotropic material may be too. Each modulus times its compliance says how many are lost. */
static double error_of_laws(const model *model, report *report) {
    double worst = 0;
    for (int e = 0; e < model->mesh->element_count; e++) {
        elasticity room;
        vector at = model->varies ? mesh_element_centre(model->mesh, e) : (vector){0, 0};
        const elasticity *law = model_law(model, e, at, &room, report);
        for (int c = 0; c < COMPONENTS; c++)
            worst = greater(worst, law->stiffness[c][c] * law->compliance[c][c]);
    }
    return ROUNDING * worst;
}

/* To one digit. */
static double rounded_up(double value) {
    double unit = pow(10, floor(log10(value)));
    return unit * ceil(value / unit);
}

bool verify_error(const equations *eq, double error, const char *what, report *report) {
    error += error_of_laws(eq->unknowns.model, report);
    if (!(error < REFUSED_ERROR)) return unknowns_refuse(&eq->unknowns, eq->factor.weakest, report);
    if (error > WARNED_ERROR)
        WARN(report,
             "round-off may have changed %s by %.1g%%; look for a support, foundation or material "
             "far "
             "softer than the rest, a very slender part, or nu very near 0.5",
             what, rounded_up(100 * error));
    return report_clean(report);
}
