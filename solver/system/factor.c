/* Substructuring, which lets a serial Cholesky code use any number of cores. A domain's matrix
   [Aii Aib; Abi Abb + W] is factored by itself, where W = diag(Abb) keeps a floating domain
   positive definite. The border corner C of that factor has C C' = S + W, with S the domain's Schur
   complement. Each cut then sums the S of its two halves, eliminates its own unknowns, and passes
   the S that is left to the cut above. */
#include "solver/system/factor.h"

#include "mesh/util/text.h"
#include "solver/platform/libraries.h"
#include "solver/platform/machine.h"
#include "solver/platform/parallel.h"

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

static bool analyse_domain(arena *arena, int d, void *context) {
    factor *f = context;
    const domain *domain = &f->unknowns->domains[d];
    return cholesky_analyse(arena, &domain->pattern, domain->interior, &f->domains[d]);
}

/* The unknowns that a member of the tree passes up. */
static contribution border_of(const factor *f, int member) {
    const unknowns *u = f->unknowns;
    if (member == 0) return (contribution){0};
    if (member >= u->domain_count) {
        const domain *domain = &u->domains[member - u->domain_count];
        return (contribution){domain_border_size(domain), domain->border, NULL};
    }
    const panel *L = &f->cuts[member].L;
    return (contribution){L->height - L->columns, L->rows + L->columns, NULL};
}

static double bytes_needed(const factor *f) {
    const unknowns *u = f->unknowns;
    double entries = (2.0 + LANES) * u->count;
    for (int d = 0; d < u->domain_count; d++) {
        const supernodes *L = &f->domains[d];
        const pattern *pattern = &u->domains[d].pattern;
        const panel *cut = &f->cuts[d].L;
        entries += (double)L->value_start[L->count] + L->largest_update +
                   pattern->start[pattern->size] + 2.0 * pattern->size;
        entries += (double)cut->height * cut->height;
    }
    return sizeof(double) * entries;
}

bool factor_analyse(arena *arena, const unknowns *u, factor *f) {
    *f = (factor){.unknowns = u};
    if (!parallel_run(arena, u->domain_count, u->model->threads > 1, analyse_domain, f))
        return false;
    for (int c = u->domain_count - 1; c >= 0; c--) {
        contribution a = border_of(f, 2 * c), b = border_of(f, 2 * c + 1);
        if (!front_plan(arena, u->cuts[c].first, u->cuts[c].count,
                        (const int *[]){a.unknowns, b.unknowns}, (int[]){a.count, b.count},
                        &f->cuts[c]))
            return false;
    }

    int further_callers = libraries_blas_is_reentrant() ? u->domain_count - 1 : 0;
    double needed = bytes_needed(f);
    double available = machine_free_memory(BLAS_MAPPING * further_callers);
    return needed <= available ||
           FAIL(arena->report, NO_RESOURCES,
                "out of memory: the factor of %d unknowns needs %.3g GB, and %.3g GB is available; "
                "use a coarser mesh or a larger machine",
                u->count, needed / 1e9, available / 1e9);
}

typedef struct {
    double largest_diagonal, weakest_pivot;
    int weakest;
} pivots;

typedef struct {
    factor *factor;
    int level; /* the first cut of that in hand */
    pivots pivots[MAX_DOMAINS];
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
    const domain *domain = &job->factor->unknowns->domains[d];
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
    const domain *domain = &f->unknowns->domains[d];
    supernodes *L = &f->domains[d];
    double *value = f->A->value[d];
    int size = domain_border_size(domain);
    double *before, *W;
    int breakdown;
    if (!NEW(arena, before, size) || !NEW(arena, W, size)) return false;

    add_border_weights(job, d, before, W);
    bool done = cholesky_factor(&domain->pattern, value, L, &breakdown, arena->report);
    for (int j = 0; j < size; j++)
        value[domain->pattern.start[domain->interior + j]] = before[j];
    if (!done) return false;
    if (breakdown != NONE)
        return factor_refuse(f, domain_to_global(domain, breakdown), arena->report);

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
    int d = member - f->unknowns->domain_count;
    *from = border_of(f, member);
    if (!NEW(arena, from->columns, from->count)) return false;
    for (int j = 0; j < from->count; j++)
        from->columns[j] =
            d >= 0 ? border_diagonal(&f->domains[d], f->unknowns->domains[d].interior + j)
                   : f->cuts[member].rest + (int64_t)j * (from->count + 1);
    return true;
}

static int cuts_in_level(int first) {
    return first ? first : 1;
}

static bool factor_cut(arena *arena, int task, void *context) {
    const factorisation *job = context;
    factor *f = job->factor;
    int c = job->level + task;
    int breakdown;
    int64_t border = f->cuts[c].L.height - f->cuts[c].L.columns;
    contribution from[2];
    if (!NEW(arena, f->cuts[c].rest, border * border) || !list_columns(arena, f, 2 * c, &from[0]) ||
        !list_columns(arena, f, 2 * c + 1, &from[1]))
        return false;
    int threads =
        f->unknowns->model->threads > 1 ? f->unknowns->domain_count / cuts_in_level(job->level) : 1;
    if (!front_factor(&f->cuts[c], from, threads, &breakdown, arena->report)) return false;
    return breakdown == NONE || factor_refuse(f, f->cuts[c].L.rows[breakdown], arena->report);
}

bool factor_compute(arena *arena, factor *f, matrix *A) {
    SCRATCH(scratch, arena->report);
    const unknowns *u = f->unknowns;
    bool side_by_side = u->model->threads > 1 && libraries_blas_is_reentrant();
    factorisation job = {.factor = f};
    f->A = A;
    for (int d = 0; d < u->domain_count; d++) {
        supernodes *L = &f->domains[d];
        panel *cut = &f->cuts[d].L;
        if (!NEW_UNSET(arena, L->values, L->value_start[L->count]) ||
            !NEW(arena, cut->values, (int64_t)cut->columns * cut->height))
            return false;
    }
    if (!NEW_UNSET(arena, f->diagonal, u->count)) return false;
    matrix_diagonal(A, f->diagonal);
    if (!parallel_run(&scratch, u->domain_count, side_by_side, factor_domain, &job)) return false;

    SCRATCH(below, arena->report); /* what the level before has left */
    for (job.level = u->domain_count / 2;; job.level /= 2) {
        SCRATCH(own, arena->report);
        if (!parallel_run(&own, cuts_in_level(job.level), side_by_side, factor_cut, &job))
            return false;
        arena_close(&below);
        arena_absorb(&below, &own);
        if (job.level == 0) break;
    }

    f->weakest_pivot = 1;
    for (int d = 0; d < u->domain_count; d++) {
        pivots *seen = &job.pivots[d];
        note_pivots(seen, f->diagonal, &f->cuts[d].L, u->cuts[d].first);
        f->largest_diagonal = greater(f->largest_diagonal, seen->largest_diagonal);
        if (seen->weakest_pivot < f->weakest_pivot) f->weakest = seen->weakest;
        f->weakest_pivot = lesser(f->weakest_pivot, seen->weakest_pivot);
    }
    return true;
}
