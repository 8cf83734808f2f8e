/* Substructuring, which lets a serial Cholesky code use any number of cores. A domain's matrix
   [Aii Aib; Abi Abb + W] is factored by itself, where W = diag(Abb) keeps a floating domain
   positive definite. The border corner C of that factor has C C' = S + W, with S the domain's Schur
   complement. Each cut then sums the S of its two halves, eliminates its own unknowns, and passes
   the S that is left to the cut above. */
#include "solver/linalg/factor.h"

#include "solver/platform/libraries.h"
#include "solver/platform/machine.h"

#define NO_SHARE 1e-8 /* of an unknown's diagonal */

static bool analyse_domain(arena *arena, int d, void *context) {
    factor *f = context;
    const domain *domain = &f->sparsity->domains[d];
    return cholesky_analyse(arena, &domain->pattern, domain->interior, &f->domains[d]);
}

/* The unknowns that a member of the tree passes up. */
static contribution border_of(const factor *f, int member) {
    const sparsity *layout = f->sparsity;
    if (member == 0) return (contribution){0};
    if (member >= layout->domain_count) {
        const domain *domain = &layout->domains[member - layout->domain_count];
        return (contribution){domain_border_size(domain), domain->border, NULL};
    }
    const panel *L = &f->cuts[member].L;
    return (contribution){L->height - L->columns, L->rows + L->columns, NULL};
}

static double bytes_needed(const factor *f) {
    const sparsity *layout = f->sparsity;
    double entries = (2.0 + LANES) * layout->count;
    for (int d = 0; d < layout->domain_count; d++) {
        const supernodes *L = &f->domains[d];
        const pattern *pattern = &layout->domains[d].pattern;
        const panel *cut = &f->cuts[d].L;
        entries += (double)L->value_start[L->count] + L->largest_update +
                   pattern->start[pattern->size] + 2.0 * pattern->size;
        entries += (double)cut->height * cut->height;
    }
    return sizeof(double) * entries;
}

bool factor_analyse(arena *arena, const sparsity *layout, factor *f) {
    *f = (factor){.sparsity = layout, .in_place = cholesky_works_in_place()};
    if (!parallel_run(arena, layout->domain_count, layout->threaded, analyse_domain, f))
        return false;
    for (int c = layout->domain_count - 1; c >= 0; c--) {
        contribution a = border_of(f, 2 * c), b = border_of(f, 2 * c + 1);
        if (!front_plan(arena, layout->cuts[c].first, layout->cuts[c].count,
                        (const int *[]){a.unknowns, b.unknowns}, (int[]){a.count, b.count},
                        &f->cuts[c]))
            return false;
    }

    int further_callers = libraries_blas_is_reentrant() ? layout->domain_count - 1 : 0;
    double needed = bytes_needed(f);
    double available = machine_free_memory(BLAS_MAPPING * further_callers);
    return needed <= available ||
           FAIL(arena->report, NO_RESOURCES,
                "out of memory: the factor of %d unknowns needs %.3g GB, and %.3g GB is available; "
                "use a coarser mesh or a larger machine",
                layout->count, needed / 1e9, available / 1e9);
}

typedef struct {
    double largest_diagonal, weakest_pivot; /* the least ratio of a pivot to its diagonal entry */
    int weakest;
} pivots;

typedef struct {
    factor *factor;
    int level; /* the first cut of that in hand */
    pivots pivots[MAX_DOMAINS];
    int breakdown[MAX_DOMAINS]; /* of each task: its first unknown with no positive pivot, or NONE
                                 */
} factorisation;

static void note_pivots(pivots *seen, const double *diagonal, const panel *own, int first) {
    for (int64_t j = 0; j < own->columns; j++) {
        double root = own->values[j * (own->height + 1)]; /* of the pivot */
        double entry = diagonal[first + j];
        seen->largest_diagonal = greater(seen->largest_diagonal, entry);
        if (root * root >= seen->weakest_pivot * entry) continue;
        seen->weakest_pivot = root * root / entry;
        seen->weakest = first + (int)j;
    }
}

static double *border_diagonal(const supernodes *L, int column) {
    int s = L->interior_count;
    while (L->first[s + 1] <= column)
        s++;
    panel own = supernodes_panel(L, s);
    return own.values + (int64_t)(column - L->first[s]) * (own.height + 1);
}

/* Through a constraint, a domain may touch a node and yet have no stiffness in one of its unknowns,
   or only round-off. W then takes the diagonal of the whole matrix. */
static void add_border_weights(const factorisation *job, int d, double *before, double *W) {
    const domain *domain = &job->factor->sparsity->domains[d];
    for (int j = 0; j < domain_border_size(domain); j++) {
        double *own = &job->factor->A->value[d][domain->pattern.start[domain->interior + j]];
        double whole = job->factor->diagonal[domain->border[j]];
        before[j] = *own;
        W[j] = *own > NO_SHARE * whole ? *own : whole;
        *own += W[j];
    }
}

static bool factor_domain(arena *arena, int d, void *context) {
    factorisation *job = context;
    factor *f = job->factor;
    const domain *domain = &f->sparsity->domains[d];
    supernodes *L = &f->domains[d];
    double *value = f->A->value[d];
    int size = domain_border_size(domain);
    double *before, *W;
    int breakdown;
    if (!NEW(arena, before, size) || !NEW(arena, W, size)) return false;

    add_border_weights(job, d, before, W);
    bool done = cholesky_factor(&domain->pattern, value, f->in_place, L, &breakdown, arena->report);
    for (int j = 0; j < size; j++)
        value[domain->pattern.start[domain->interior + j]] = before[j];
    if (!done) return false;
    job->breakdown[d] = breakdown == NONE ? NONE : domain_to_global(domain, breakdown);
    if (breakdown != NONE) return true;

    pivots seen = {.weakest_pivot = 1};
    for (int s = 0; s < L->interior_count; s++) {
        panel own = supernodes_panel(L, s);
        note_pivots(&seen, f->diagonal, &own, domain->offset + L->first[s]);
    }
    job->pivots[d] = seen;
    if (!supernodes_square_border(L, arena->report)) return false;
    for (int j = 0; j < size; j++)
        *border_diagonal(L, domain->interior + j) -= W[j];
    return true;
}

static bool list_columns(arena *arena, const factor *f, int member, contribution *from) {
    int d = member - f->sparsity->domain_count;
    *from = border_of(f, member);
    if (!NEW(arena, from->columns, from->count)) return false;
    for (int j = 0; j < from->count; j++)
        from->columns[j] =
            d >= 0 ? border_diagonal(&f->domains[d], f->sparsity->domains[d].interior + j)
                   : f->cuts[member].rest + (int64_t)j * (from->count + 1);
    return true;
}

static int cuts_in_level(int first) {
    return first ? first : 1;
}

static bool factor_cut(arena *arena, int task, void *context) {
    factorisation *job = context;
    factor *f = job->factor;
    int c = job->level + task;
    int breakdown;
    int64_t border = f->cuts[c].L.height - f->cuts[c].L.columns;
    contribution from[2];
    if (!NEW(arena, f->cuts[c].rest, border * border) || !list_columns(arena, f, 2 * c, &from[0]) ||
        !list_columns(arena, f, 2 * c + 1, &from[1]))
        return false;
    int threads = f->sparsity->threaded ? f->sparsity->domain_count / cuts_in_level(job->level) : 1;
    if (!front_factor(&f->cuts[c], from, threads, &breakdown, arena->report)) return false;
    job->breakdown[task] = breakdown == NONE ? NONE : f->cuts[c].L.rows[breakdown];
    return true;
}

/* False on a breakdown too. */
static bool run_tasks(arena *arena, int count, parallel_task *task, factorisation *job) {
    factor *f = job->factor;
    bool side_by_side = f->sparsity->threaded && libraries_blas_is_reentrant();
    if (!parallel_run(arena, count, side_by_side, task, job)) return false;
    for (int t = 0; t < count && f->breakdown == NONE; t++)
        f->breakdown = job->breakdown[t];
    return f->breakdown == NONE;
}

bool factor_compute(arena *arena, factor *f, matrix *A) {
    SCRATCH(scratch, arena->report);
    const sparsity *layout = f->sparsity;
    factorisation job = {.factor = f};
    f->A = A;
    f->breakdown = NONE;
    for (int d = 0; d < layout->domain_count; d++) {
        supernodes *L = &f->domains[d];
        panel *cut = &f->cuts[d].L;
        if (!NEW_UNSET(arena, L->values, L->value_start[L->count]) ||
            !NEW(arena, cut->values, (int64_t)cut->columns * cut->height))
            return false;
    }
    if (!NEW_UNSET(arena, f->diagonal, layout->count)) return false;
    matrix_diagonal(A, f->diagonal);
    if (!run_tasks(&scratch, layout->domain_count, factor_domain, &job)) return false;

    SCRATCH(below, arena->report); /* what the level before has left */
    for (job.level = layout->domain_count / 2;; job.level /= 2) {
        SCRATCH(own, arena->report);
        if (!run_tasks(&own, cuts_in_level(job.level), factor_cut, &job)) return false;
        arena_close(&below);
        arena_absorb(&below, &own);
        if (job.level == 0) break;
    }

    double weakest_pivot = 1;
    for (int d = 0; d < layout->domain_count; d++) {
        pivots *seen = &job.pivots[d];
        note_pivots(seen, f->diagonal, &f->cuts[d].L, layout->cuts[d].first);
        f->largest_diagonal = greater(f->largest_diagonal, seen->largest_diagonal);
        if (seen->weakest_pivot < weakest_pivot) f->weakest = seen->weakest;
        weakest_pivot = lesser(weakest_pivot, seen->weakest_pivot);
    }
    return true;
}
