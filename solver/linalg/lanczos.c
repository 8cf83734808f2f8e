/* The largest eigenvalues theta of S = inverse(A) M are the reciprocals of those wanted. Each step
   adds a block to a basis V that is orthonormal in M: the part W R of S times the last block that V
   lacks. An eigenpair (theta, y) of H = V' M S V then gives a Ritz vector V y, whose residual is
   W R times the last block of y. A block of four costs one pass over the factor. */
#include "solver/linalg/lanczos.h"

#include "solver/base/jacobi.h"
#include "solver/base/random.h"
#include "solver/linalg/basis.h"
#include "solver/platform/lapack.h"

#include <float.h>
#include <math.h>
#include <string.h>

#define NEGLIGIBLE 1e-12 /* an overlap between unit vectors */
#define WELL_SPREAD 1e-2 /* vectors that differ by less lose digits as they are combined */
#define RANGE 1e-5       /* of the thetas that one search takes: each errs by epsilon theta[0] */
enum { MAX_RESTARTS = 10, MAX_SWEEPS = 10 };

typedef struct {
    const lanczos_task *task;
    const pencil *pencil;
    report *report;
    uint64_t seed;
    int locked, count; /* blocks of known vectors, and of V */
    lanes **V;         /* the known vectors lie before it, and W after it */
    lanes *MW;
    lanes *column, R[LANES]; /* S times the last block of V is V column + W R */
    lanes *overlap;
    double *H;         /* its upper triangle, with room for the whole basis */
    double *theta, *Y; /* its eigenpairs, from the largest */
} search;

static basis span_of(const search *s, lanes **blocks, int count) {
    return (basis){s->pencil->size, s->pencil->threads, count, blocks};
}

static bool update_MW(const search *s) {
    return s->pencil->multiply_M(s->pencil->context, s->V[s->count], s->MW, s->report);
}

/* Takes from W its part along the blocks from first on, if that is more than the threshold. */
static bool project(search *s, int first, double threshold, bool *changed) {
    basis part = span_of(s, s->V + first, s->count - first);
    if (!basis_dot(part, s->MW, s->overlap, s->report)) return false;
    *changed = false;
    for (int i = 0; i < LANES * part.count; i++)
        for (int k = 0; k < LANES; k++) {
            if (LANES * first + i >= 0) s->column[LANES * first + i] += s->overlap[i][k] * s->R[k];
            *changed |= fabs(s->overlap[i][k]) > threshold;
        }
    return !*changed ||
           (basis_subtract(part, s->overlap, s->V[s->count], s->report) && update_MW(s));
}

/* A vector that holds about as much of one eigenvector as of any other, however light its part. */
static void draw_vector(search *s, int lane) {
    for (int i = 0; i < s->pencil->size; i++)
        s->V[s->count][i][lane] = random_next(&s->seed) / sqrt(s->pencil->mass_diagonal[i]);
    s->R[lane] = (lanes){0};
}

/* Gives W' M W, and its least diagonal entry. A vector whose entry is no more than the floor has
   vanished into the basis, and a random one then takes its place. */
static bool measure(search *s, double floor, lanes gram[LANES], double *shortest) {
    basis W = span_of(s, s->V + s->count, 1);
    if (!basis_dot(W, s->MW, gram, s->report)) return false;
    *shortest = INFINITY;
    for (int k = 0; k < LANES; k++) {
        *shortest = fmin(*shortest, gram[k][k]);
        if (gram[k][k] <= floor) draw_vector(s, k);
    }
    return *shortest > floor || (update_MW(s) && basis_dot(W, s->MW, gram, s->report));
}

/* Makes W orthonormal through the eigenpairs of W' M W, scaled to a unit diagonal, and keeps W R.
   The spread is the least of those eigenvalues. */
static bool normalise(search *s, double floor, double *spread, double *shortest) {
    lanes gram[LANES], T[LANES], R[LANES] = {{0}};
    double G[LANES * LANES], values[LANES], U[LANES * LANES], length[LANES];
    if (!measure(s, floor, gram, shortest)) return false;
    for (int i = 0; i < LANES; i++)
        length[i] = sqrt(gram[i][i]);
    for (int i = 0; i < LANES; i++)
        for (int k = 0; k < LANES; k++)
            G[LANES * i + k] = (gram[i][k] + gram[k][i]) / 2 / length[i] / length[k];
    jacobi_eigenpairs(LANES, G, values, U);

    *spread = values[0];
    for (int k = 0; k < LANES; k++) {
        double root = sqrt(fmax(values[k], DBL_EPSILON));
        for (int i = 0; i < LANES; i++) {
            T[i][k] = U[LANES * k + i] / length[i] / root;
            R[k] += root * U[LANES * k + i] * length[i] * s->R[i];
        }
    }
    memcpy(s->R, R, sizeof R);
    if (!basis_combine(span_of(s, s->V + s->count, 1), T, 1, s->report)) return false;
    return *spread < WELL_SPREAD ? update_MW(s)
                                 : basis_combine(span_of(s, &s->MW, 1), T, 1, s->report);
}

/* Splits W into V column + W R, and drops its part along the known vectors. But for round-off it
   has none along the blocks before the first coupled. */
static bool orthonormalise(search *s, int first_coupled) {
    memset(s->column, 0, (size_t)s->task->room * LANES * sizeof *s->column);
    for (int i = 0; i < LANES * LANES; i++)
        s->R[i / LANES][i % LANES] = i / LANES == i % LANES;
    double spread, shortest;
    bool changed;
    if (!update_MW(s) || !project(s, first_coupled, 0, &changed) ||
        !normalise(s, 0, &spread, &shortest))
        return false;
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
        if (!project(s, -s->locked, NEGLIGIBLE, &changed)) return false;
        if (!changed && spread > WELL_SPREAD) return true;
        if (!normalise(s, DBL_EPSILON, &spread, &shortest)) return false;
        if (spread > 0.5 && shortest > 0.5) return true; /* the sweep cancelled no digits */
    }
    return FAIL(s->report, UNSOLVABLE,
                "the search for modes broke down; choose units that keep moduli and densities "
                "nearer to 1");
}

/* W joins V, and gives H a block of columns. */
static bool step(arena *arena, search *s, int first_coupled) {
    int64_t first = (int64_t)LANES * s->count++, stride = (int64_t)LANES * s->task->room;
    lanes *spare = s->V[s->count];
    if (!spare && !NEW_UNSET(arena, spare, s->pencil->size)) return false;
    s->V[s->count] = s->MW;
    s->MW = spare;
    if (!s->pencil->solve_A(s->pencil->context, s->V[s->count], s->report) ||
        !orthonormalise(s, first_coupled))
        return false;
    for (int i = 0; i < LANES * s->count; i++)
        for (int k = 0; k < LANES; k++)
            s->H[(first + k) * stride + i] = s->column[i][k];
    return true;
}

/* LAPACK's eigenvalues ascend, so it is given -H. */
static bool solve_projection(search *s) {
    SCRATCH(scratch, s->report);
    int size = LANES * s->count, work_size = 64 * size, info;
    double *work;
    if (!NEW(&scratch, work, work_size)) return false;
    for (int64_t j = 0; j < size; j++)
        for (int i = 0; i <= j; i++)
            s->Y[j * size + i] = -s->H[j * LANES * s->task->room + i];
    dsyev_("V", "U", &size, s->Y, &size, s->theta, work, &work_size, &info, 1, 1);
    for (int j = 0; j < size; j++)
        s->theta[j] *= -1;
    return info == 0 || FAIL(s->report, UNSOLVABLE,
                             "the search for modes failed (LAPACK dsyev gave %d); choose units "
                             "that keep moduli and densities nearer to 1",
                             info);
}

static double relative_residual(const search *s, int64_t rank) {
    const double *last_block = s->Y + (rank + 1) * LANES * s->count - LANES;
    double length = 0;
    for (int i = 0; i < LANES; i++) {
        double sum = 0;
        for (int k = 0; k < LANES; k++)
            sum += s->R[i][k] * last_block[k];
        length = hypot(length, sum);
    }
    return length / fabs(s->theta[rank]);
}

/* The number of Ritz pairs to give, or 0 until they have all converged. */
static int count_converged(const search *s) {
    const eigenpairs *known = s->task->known;
    for (int rank = 0, below = 0; rank < LANES * s->count; rank++) {
        if (s->theta[rank] < RANGE * s->theta[0]) return rank;
        if (!(relative_residual(s, rank) <= s->task->residual)) break;
        while (below < known->count && known->values[below] <= 1 / s->theta[rank])
            below++;
        if (rank + 1 + below >= s->task->wanted) return rank + 1;
    }
    return 0;
}

/* Shrinks V to so many blocks of its best Ritz vectors, on which H is diagonal. W stays next. */
static bool shrink(search *s, int blocks) {
    SCRATCH(scratch, s->report);
    int64_t size = (int64_t)LANES * s->count, stride = (int64_t)LANES * s->task->room;
    lanes *C, *W = s->V[s->count];
    if (!NEW(&scratch, C, size * blocks)) return false;
    memset(s->H, 0, (size_t)(stride * stride) * sizeof *s->H);
    for (int rank = 0; rank < LANES * blocks; rank++) {
        s->H[rank * (stride + 1)] = s->theta[rank];
        for (int i = 0; i < size; i++)
            C[rank / LANES * size + i][rank % LANES] = s->Y[rank * size + i];
    }
    if (!basis_combine(span_of(s, s->V, s->count), C, blocks, s->report)) return false;
    s->V[s->count] = s->V[blocks];
    s->V[blocks] = W;
    s->count = blocks;
    return true;
}

static bool iterate(arena *arena, search *s, int *converged) {
    int room = s->task->room;
    for (int restart = 0; restart <= MAX_RESTARTS; restart++) {
        for (int first_coupled = 0, due = 0; s->count < room; first_coupled = s->count - 1) {
            if (!step(arena, s, first_coupled)) return false;
            if (s->count < due && s->count < room) continue;
            due = s->count + s->count / 8; /* a large H is solved only now and then */
            if (!solve_projection(s)) return false;
            *converged = count_converged(s);
            if (*converged) return true;
        }
        if (!shrink(s, (lanes_blocks(s->task->wanted) + room) / 2)) return false;
    }
    return true;
}

/* A Ritz vector x is right only as M weighs it. S x / theta is right where there is little mass
   too, but magnifies what x has of the vectors before it, which is taken out again. */
static bool give_pairs(search *s, eigenpairs *found) {
    const pencil *p = s->pencil;
    if (!shrink(s, lanes_blocks(found->count))) return false;
    for (int first = 0; first < found->count; first += LANES) {
        int filled = lanes_filled(found->count - first);
        lanes lambda = {0}, *x = s->V[first / LANES];
        bool changed;
        for (int k = 0; k < filled; k++)
            lambda[k] = found->values[first + k] = 1 / s->theta[first + k];
        s->count = first / LANES;
        if (!update_MW(s)) return false;
        for (int i = 0; i < p->size; i++)
            x[i] = lambda * s->MW[i];
        if (!p->solve_A(p->context, x, s->report) || !update_MW(s) ||
            !project(s, -s->locked, NEGLIGIBLE, &changed))
            return false;
        lanes_scatter(p->size, filled, x, found->vectors + (int64_t)first * p->size);
    }
    return true;
}

/* W is zero, so it is drawn at random. */
static bool start(arena *arena, search *s) {
    const eigenpairs *known = s->task->known;
    int n = s->pencil->size;
    int64_t size = (int64_t)LANES * s->task->room;
    if (!NEW(arena, s->V, s->locked + s->task->room + 1) || !NEW(arena, s->column, size) ||
        !NEW(arena, s->overlap, size + (int64_t)LANES * s->locked) ||
        !NEW(arena, s->H, size * size) || !NEW(arena, s->Y, size * size) ||
        !NEW(arena, s->theta, size) || !NEW_UNSET(arena, s->MW, n))
        return false;
    for (int first = 0; first < known->count; first += LANES, s->V++) {
        if (!NEW_UNSET(arena, *s->V, n)) return false;
        lanes_gather(n, lanes_filled(known->count - first), known->vectors + (int64_t)first * n,
                     *s->V);
    }
    return NEW(arena, s->V[0], n) && orthonormalise(s, 0);
}

bool lanczos_search(arena *arena, const lanczos_task *task, eigenpairs *found) {
    SCRATCH(scratch, arena->report);
    search s = {task, task->pencil, arena->report, task->seed,
                .locked = lanes_blocks(task->known->count)};
    *found = (eigenpairs){0};
    if (!start(&scratch, &s) || !iterate(&scratch, &s, &found->count)) return false;
    return found->count == 0 ||
           (NEW(arena, found->values, found->count) &&
            NEW_UNSET(arena, found->vectors, (int64_t)found->count * task->pencil->size) &&
            give_pairs(&s, found));
}
