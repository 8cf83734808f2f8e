/* Subspace iteration. A block X holds the wanted vectors and some spare ones. Each round takes the
   Rayleigh-Ritz pairs of X' K X, with K X from the elements, and then corrects each x by
   (K + shift M) d = K x - lambda M x. An error in x shrinks by (lambda + shift) over the same sum
   for the first mode outside the block, so the block grows until it holds any cluster whole. */
#include "solver/features/modes/ritz.h"

#include "solver/base/jacobi.h"
#include "solver/base/random.h"

#include <cblas.h>

#define SETTLED 1e-12    /* the relative error of an eigenvalue; its vector has the root of that */
#define SLOWEST_RATE 0.5 /* at which errors may shrink before the block is enlarged */
#define STEADY 0.1       /* a relative change of the last eigenvalue in the block, in one round */
enum { SPARE = 4, MAX_SPARE = 400, MAX_ROUNDS = 60, WARMING_ROUNDS = 2, MAX_STALLS = 3 };

typedef struct {
    const equations *eq;
    arena *arena;
    int n, size, rigid;
    double *X, *KX, *MX;      /* size vectors each */
    double *values, *earlier; /* of this round and the last */
    uint64_t seed;
} block;

static double *column(const block *b, double *vectors, int k) {
    return vectors + (int64_t)k * b->n;
}

/* The new vectors are zero. */
static bool enlarge(block *b, int size) {
    int64_t entries = (int64_t)size * b->n;
    if (!RESERVE(b->arena, b->X, entries) || !RESERVE(b->arena, b->KX, entries) ||
        !RESERVE(b->arena, b->MX, entries))
        return false;
    if (!NEW(b->arena, b->values, size) || !NEW(b->arena, b->earlier, size)) return false;
    for (int64_t i = (int64_t)b->size * b->n; i < entries; i++)
        b->X[i] = 0;
    b->size = size;
    return true;
}

/* v -= U (V' v), over the first count vectors. */
static void project_out(const block *b, int count, double *U, double *V, double *v) {
    for (int k = 0; k < count; k++)
        cblas_daxpy(b->n, -cblas_ddot(b->n, column(b, V, k), 1, v, 1), column(b, U, k), 1, v, 1);
}

/* Makes vector k M-orthonormal to those before it, and finds its forces. A sweep that removes
   nearly all of it leaves round-off that is not orthogonal, hence several. */
static bool orthonormalise(block *b, int k) {
    report *report = b->arena->report;
    double *x = column(b, b->X, k);
    double *Mx = column(b, b->MX, k);
    for (int sweep = 0; sweep < 3; sweep++) {
        bool empty = cblas_dasum(b->n, x, 1) == 0;
        for (int i = 0; empty && i < b->n; i++)
            x[i] = random_next(&b->seed);
        project_out(b, k, b->X, b->MX, x);
    }
    if (!matrix_multiply(&b->eq->M, x, Mx, report)) return false;
    double scale = 1 / sqrt(cblas_ddot(b->n, x, 1, Mx, 1));
    cblas_dscal(b->n, scale, x, 1);
    cblas_dscal(b->n, scale, Mx, 1);
    return conjugate_multiply(&b->eq->unknowns, x, column(b, b->KX, k), report);
}

/* vectors = vectors Q */
static void turn(const block *b, const double *Q, double *vectors, double *work) {
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, b->n, b->size, b->size, 1, vectors, b->n,
                Q, b->size, 0, work, b->n);
    for (int k = 0; k < b->size; k++)
        cblas_dcopy(b->n, column(b, work, k), 1, column(b, vectors, k), 1);
}

static bool rayleigh_ritz(block *b) {
    SCRATCH(scratch, b->arena->report);
    int64_t size = b->size;
    double *H, *Q, *work;
    if (!NEW(&scratch, H, size * size) || !NEW(&scratch, Q, size * size)) return false;
    if (!NEW(&scratch, work, size * b->n)) return false;
    for (int k = 0; k < size; k++)
        if (!orthonormalise(b, k)) return false;
    /* Of the two forms of an entry, that with the softer vector's forces has less round-off. */
    for (int i = 0; i < size; i++)
        for (int j = i; j < size; j++) {
            H[i * size + j] = cblas_ddot(b->n, column(b, b->KX, i), 1, column(b, b->X, j), 1);
            H[j * size + i] = H[i * size + j];
        }
    cblas_dcopy(b->size, b->values, 1, b->earlier, 1);
    jacobi_eigenpairs(b->size, H, b->values, Q);
    turn(b, Q, b->X, work);
    turn(b, Q, b->KX, work);
    turn(b, Q, b->MX, work);
    return true;
}

/* Replaces each K x with the correction d of its x. The work r' d of the residual is by how much
   that eigenvalue is too high, but for the factor 1 - rate. */
static bool find_corrections(const block *b, const eigenpairs *wanted, double rate, double *error) {
    SCRATCH(scratch, b->arena->report);
    double *r;
    if (!NEW(&scratch, r, b->n)) return false;
    *error = 0;
    for (int k = 0; k < b->size; k++) {
        double *d = column(b, b->KX, k);
        bool converged;
        cblas_daxpy(b->n, -b->values[k], column(b, b->MX, k), 1, d, 1);
        project_out(b, b->size, b->MX, b->X, d); /* or the soft modes would magnify round-off */
        cblas_dcopy(b->n, d, 1, r, 1);
        if (!conjugate_solve(b->eq, d, &converged, scratch.report)) return false;
        if (k >= wanted->count) continue;
        double excess = fabs(cblas_ddot(b->n, r, 1, d, 1)) / (1 - rate);
        excess += fabs(b->values[k] - b->earlier[k]);
        double scale = b->values[k < b->rigid ? b->rigid : k];
        bool sound = converged && scale > 0 && excess >= 0;
        *error = sound ? greater(*error, excess / scale) : INFINITY;
    }
    return true;
}

static void apply_corrections(const block *b) {
    for (int k = 0; k < b->size; k++)
        cblas_daxpy(b->n, -1, column(b, b->KX, k), 1, column(b, b->X, k), 1);
}

/* That of the last wanted mode. A block of all the unknowns leaves nothing outside. */
static double rate_of(const block *b, int count) {
    if (b->size == b->n) return 0;
    return (b->values[count - 1] + b->eq->shift) / (b->values[b->size - 1] + b->eq->shift);
}

/* Until its spare vectors have sunk, a block says nothing of the modes just outside it. */
static bool is_steady(const block *b) {
    int last = b->size - 1;
    return fabs(b->values[last] - b->earlier[last]) <= STEADY * (b->values[last] + b->eq->shift);
}

static void take_guesses(const block *b, const eigenpairs *pairs) {
    for (int k = 0; k < pairs->count; k++)
        cblas_dcopy(b->n, column(b, pairs->vectors, k), 1, column(b, b->X, k), 1);
}

static void give_pairs(const block *b, eigenpairs *pairs) {
    cblas_dcopy(pairs->count, b->values, 1, pairs->values, 1);
    for (int k = 0; k < pairs->count; k++)
        cblas_dcopy(b->n, column(b, b->X, k), 1, column(b, pairs->vectors, k), 1);
}

bool ritz_polish(const equations *eq, eigenpairs *pairs, report *report) {
    SCRATCH(scratch, report);
    block b = {.eq = eq, .arena = &scratch, .n = eq->unknowns.count, .seed = 1};
    double error;
    if (!enlarge(&b, pairs->count)) return false;
    take_guesses(&b, pairs);
    if (!rayleigh_ritz(&b) || !find_corrections(&b, pairs, 0, &error)) return false;
    apply_corrections(&b);
    give_pairs(&b, pairs);
    return true;
}

bool ritz_refine(const equations *eq, int rigid, eigenpairs *pairs, double *error, report *report) {
    SCRATCH(scratch, report);
    block b = {.eq = eq, .arena = &scratch, .n = eq->unknowns.count, .rigid = rigid, .seed = 1};
    int count = pairs->count;
    int largest = (int)lesser(b.n, count + MAX_SPARE);
    if (!enlarge(&b, (int)lesser(largest, 1.5 * count + SPARE))) return false;
    take_guesses(&b, pairs);
    int age = 0; /* rounds since the block last grew */
    int stalls = 0;
    double best = INFINITY;
    for (int round = 1;; round++) {
        if (!rayleigh_ritz(&b)) return false;
        double rate = rate_of(&b, count);
        if (!find_corrections(&b, pairs, rate, error)) return false;
        bool steady = ++age > WARMING_ROUNDS && is_steady(&b);
        bool crowded = steady && rate > SLOWEST_RATE && b.size < largest;
        if (!steady) *error = INFINITY;
        if (steady && !crowded) {
            stalls = *error < 0.8 * best ? 0 : stalls + 1;
            best = lesser(best, *error);
            if (*error <= SETTLED || stalls == MAX_STALLS) break;
        }
        if (round == MAX_ROUNDS) break;
        apply_corrections(&b);
        if (!crowded) continue;
        if (!enlarge(&b, (int)lesser(largest, 2 * b.size))) return false;
        age = 0;
    }
    give_pairs(&b, pairs);
    return true;
}
