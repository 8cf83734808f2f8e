/* Substructuring, which lets a serial Cholesky code use several cores.

   A domain's matrix [Aii Aib; Abi Abb + W] is factored by itself, where W = diag(Abb) keeps a
   floating domain positive definite. The border corner C of that factor has C C' = S + W, with S
   the domain's Schur complement. The sum of these S is the matrix of the interface. */
#include "solver/system/factor.h"

#include "mesh/util/text.h"
#include "solver/platform/libraries.h"
#include "solver/platform/machine.h"
#include "solver/platform/parallel.h"

#include <cblas.h>
#include <inttypes.h>
#include <string.h>

#define NO_SHARE 1e-8 /* of an unknown's diagonal */

bool factor_refuse(const factor *f, int unknown, report *report) {
    const model *model = f->unknowns->model;
    int node = unknowns_node(f->unknowns, unknown);
    vector at = model->mesh->position[node];
    bool underintegrated = model->method.quadrature || model->method.formulation == REDUCED;
    return FAIL(report, UNSOLVABLE,
                "the stiffness is singular to working precision at node %" PRIu64
                ", %s, so the model is free to move there; %s",
                model->mesh->node_tag[node], spot(at).text,
                underintegrated ? "too few Gauss points leave hourglass modes, so use \"element: "
                                  "full\" and leave quadrature out"
                                : "look for a support, bed or material far softer than the rest, "
                                  "or a very slender part");
}

static int border_size(const domain *domain) {
    return domain->pattern.size - domain->interior;
}

/* For tasks that call BLAS. The digits are the same whether or not they run side by side. */
static bool each_domain(arena *arena, const unknowns *u, parallel_task *task, void *context) {
    return parallel_run(arena, u->domain_count, libraries_blas_is_reentrant(), task, context);
}

static bool analyse_domain(arena *arena, int d, void *context) {
    factor *f = context;
    return (f->domains[d] = cholesky_analyse(arena, &f->unknowns->domains[d].pattern)) != NULL;
}

static bool analyse_interface(arena *arena, factor *f) {
    pattern *full = &f->interface_pattern;
    full->size = f->unknowns->count - f->unknowns->interface;
    if (!NEW(arena, full->start, full->size + 1) ||
        !NEW(arena, full->row, (int64_t)full->size * (full->size + 1) / 2))
        return false;
    for (int j = 0; j < full->size; j++) {
        full->start[j + 1] = full->start[j];
        for (int i = j; i < full->size; i++)
            full->row[full->start[j + 1]++] = i;
    }
    return (f->interface = cholesky_analyse(arena, full)) != NULL;
}

bool factor_analyse(arena *arena, const unknowns *u, factor *f) {
    *f = (factor){.unknowns = u};
    if (!parallel_run(arena, u->domain_count, true, analyse_domain, f) ||
        !analyse_interface(arena, f))
        return false;
    double needed = 1.5 * cholesky_bytes(f->interface);
    for (int d = 0; d < u->domain_count; d++) {
        const domain *domain = &u->domains[d];
        needed += cholesky_bytes(f->domains[d]) +
                  sizeof(double) * ((double)domain->pattern.start[domain->pattern.size] +
                                    2 * pow(border_size(domain), 2));
    }
    int further_callers = libraries_blas_is_reentrant() ? u->domain_count - 1 : 0;
    double available = machine_free_memory(BLAS_MAPPING * further_callers);
    return needed <= available ||
           FAIL(arena->report, NO_RESOURCES,
                "out of memory: the factor of %d unknowns needs %.3g GB, and %.3g GB is available; "
                "use a coarser mesh or a larger machine",
                u->count, needed / 1e9, available / 1e9);
}

typedef struct {
    factor *factor;
    double *schur[MAX_DOMAINS], *pivots, *diagonal;
} factorisation;

/* Through a constraint, a domain may touch a node and yet have no stiffness in one of its unknowns,
   or only round-off. W then takes the diagonal of the whole matrix. */
static void add_border_weights(const factorisation *job, int d, double *before, double *W) {
    const unknowns *u = job->factor->unknowns;
    const domain *domain = &u->domains[d];
    for (int j = 0; j < border_size(domain); j++) {
        double *own = &job->factor->A->value[d][domain->pattern.start[domain->interior + j]];
        double whole = job->diagonal[u->interface + domain->border[j]];
        before[j] = *own;
        W[j] = *own > NO_SHARE * whole ? *own : whole;
        *own += W[j];
    }
}

/* The lower triangle of C C', a panel of columns at a time to skip the zeros above C's diagonal. */
static void square_triangle(int size, const double *C, double *product) {
    enum { PANEL = 128 };
    for (int j = 0; j < size; j += PANEL) {
        int64_t diagonal = (int64_t)j * (size + 1);
        cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, size - j,
                    size - j < PANEL ? size - j : PANEL, 1, C + diagonal, size, 1,
                    product + diagonal, size);
    }
}

static bool factor_domain(arena *arena, int d, void *context) {
    factorisation *job = context;
    factor *f = job->factor;
    const domain *domain = &f->unknowns->domains[d];
    double *value = f->A->value[d];
    int size = border_size(domain), breakdown;
    double *before, *W;
    if (!NEW(arena, before, size) || !NEW(arena, W, size)) return false;
    add_border_weights(job, d, before, W);
    bool done = cholesky_factor(f->domains[d], value, &breakdown, arena->report);
    for (int j = 0; j < size; j++)
        value[domain->pattern.start[domain->interior + j]] = before[j];
    if (!done) return false;
    if (breakdown != NONE)
        return factor_refuse(f, domain_to_global(f->unknowns, domain, breakdown), arena->report);
    cholesky_pivots(f->domains[d], domain->interior, job->pivots + domain->offset);
    cholesky_corner(f->domains[d], size, f->corner[d]);
    if (!NEW(arena, job->schur[d], (int64_t)size * size)) return false;
    square_triangle(size, f->corner[d], job->schur[d]);
    for (int j = 0; j < size; j++)
        job->schur[d][(int64_t)j * (size + 1)] -= W[j];
    return true;
}

static bool factor_interface(arena *scratch, const factorisation *job) {
    const factor *f = job->factor;
    const unknowns *u = f->unknowns;
    const pattern *full = &f->interface_pattern;
    double *value;
    int breakdown;
    if (!NEW(scratch, value, full->start[full->size])) return false;
    for (int d = 0; d < u->domain_count; d++) {
        const int *border = u->domains[d].border, size = border_size(&u->domains[d]);
        for (int j = 0; j < size; j++)
            for (int i = j; i < size; i++)
                value[full->start[border[j]] + border[i] - border[j]] +=
                    job->schur[d][(int64_t)j * size + i];
    }
    if (!cholesky_factor(f->interface, value, &breakdown, scratch->report)) return false;
    if (breakdown != NONE) return factor_refuse(f, u->interface + breakdown, scratch->report);
    cholesky_pivots(f->interface, full->size, job->pivots + u->interface);
    return true;
}

bool factor_compute(arena *arena, factor *f, matrix *A) {
    SCRATCH(scratch, arena->report);
    const unknowns *u = f->unknowns;
    factorisation job = {.factor = f};
    f->A = A;
    for (int d = 0; d < u->domain_count; d++)
        if (!NEW(arena, f->corner[d],
                 (int64_t)border_size(&u->domains[d]) * border_size(&u->domains[d])))
            return false;
    if (!NEW(&scratch, job.pivots, u->count) || !NEW(&scratch, job.diagonal, u->count))
        return false;
    matrix_diagonal(A, job.diagonal);
    if (!each_domain(&scratch, u, factor_domain, &job) || !factor_interface(&scratch, &job))
        return false;
    const double *diagonal = job.diagonal;
    f->weakest_pivot = 1;
    for (int i = 0; i < u->count; i++) {
        f->largest_diagonal = greater(f->largest_diagonal, diagonal[i]);
        if (job.pivots[i] >= f->weakest_pivot * diagonal[i]) continue;
        f->weakest_pivot = job.pivots[i] / diagonal[i];
        f->weakest = i;
    }
    return true;
}

typedef struct {
    const factor *factor;
    int columns;
    double *x, *local[MAX_DOMAINS];
} substitution;

/* Multiplies the border rows of a domain's columns by its corner C, or by C'. */
static void apply_corner(const substitution *job, int d, CBLAS_TRANSPOSE transpose) {
    const domain *domain = &job->factor->unknowns->domains[d];
    int size = border_size(domain);
    for (int c = 0; size && c < job->columns; c++)
        cblas_dtrmv(CblasColMajor, CblasLower, transpose, CblasNonUnit, size,
                    job->factor->corner[d], size,
                    job->local[d] + (int64_t)c * domain->pattern.size + domain->interior, 1);
}

/* With zero on the border, L y = b leaves C y there: what the interior passes to the interface. */
static bool forward(arena *arena, int d, void *context) {
    substitution *job = context;
    const unknowns *u = job->factor->unknowns;
    const domain *domain = &u->domains[d];
    if (!NEW(arena, job->local[d], (int64_t)job->columns * domain->pattern.size)) return false;
    for (int64_t c = 0; c < job->columns; c++)
        memcpy(job->local[d] + c * domain->pattern.size, job->x + c * u->count + domain->offset,
               (size_t)domain->interior * sizeof *job->x);
    if (!cholesky_substitute(job->factor->domains[d], false, job->columns, job->local[d],
                             arena->report))
        return false;
    apply_corner(job, d, CblasNoTrans);
    return true;
}

/* With C' x on the border, L' x = y gives back that x there, and the interior that goes with it. */
static bool backward(arena *arena, int d, void *context) {
    const substitution *job = context;
    const unknowns *u = job->factor->unknowns;
    const domain *domain = &u->domains[d];
    for (int64_t c = 0; c < job->columns; c++)
        for (int j = domain->interior; j < domain->pattern.size; j++)
            job->local[d][c * domain->pattern.size + j] =
                job->x[c * u->count + domain_to_global(u, domain, j)];
    apply_corner(job, d, CblasTrans);
    if (!cholesky_substitute(job->factor->domains[d], true, job->columns, job->local[d],
                             arena->report))
        return false;
    for (int64_t c = 0; c < job->columns; c++)
        memcpy(job->x + c * u->count + domain->offset, job->local[d] + c * domain->pattern.size,
               (size_t)domain->interior * sizeof *job->x);
    return true;
}

bool factor_solve(const factor *f, int columns, double *x, report *report) {
    SCRATCH(scratch, report);
    const unknowns *u = f->unknowns;
    substitution job = {.factor = f, .columns = columns, .x = x};
    if (!each_domain(&scratch, u, forward, &job)) return false;
    for (int64_t c = 0; c < columns; c++) {
        double *column = x + c * u->count;
        for (int d = 0; d < u->domain_count; d++) {
            const domain *domain = &u->domains[d];
            for (int j = domain->interior; j < domain->pattern.size; j++)
                column[domain_to_global(u, domain, j)] +=
                    job.local[d][c * domain->pattern.size + j];
        }
        if (!cholesky_substitute(f->interface, false, 1, column + u->interface, report) ||
            !cholesky_substitute(f->interface, true, 1, column + u->interface, report))
            return false;
    }
    return each_domain(&scratch, u, backward, &job);
}
