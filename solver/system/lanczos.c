/* With S = inverse(A) M, whose largest eigenvalues are the reciprocals of those wanted, each step
   adds S times the latest block to a basis V that is orthonormal in M. Then H = V' M S V has the
   estimates, and the part W R of the new block that V lacks gives their residuals. A block costs
   one pass over the factor, and finds up to four copies of a repeated eigenvalue. */
#include "solver/system/lanczos.h"

#include "solver/base/jacobi.h"
#include "solver/base/random.h"
#include "solver/platform/lapack.h"
#include "solver/system/basis.h"

#include <float.h>
#include <string.h>

#define LOST 1e-11       /* an overlap with the basis below this is left */
#define WELL_SPREAD 1e-4 /* a block whose vectors differ by less must be normalised twice */
#define SAME 1e-6        /* eigenvalues this close count as copies */
enum { SPARE_BLOCKS = 12, MAX_RESTARTS = 100, MAX_SWEEPS = 6 };

typedef struct {
    const equations *eq;
    arena *arena;
    int room; /* blocks */
    basis V;  /* and W, in the block after its last */
    lanes *MW;
    lanes R[LANES]; /* S times the last block of V is V column + W R */
    lanes *column, *overlap;
    double *H, *Y, *theta; /* H has room columns; its eigenvectors Y and eigenvalues ascend */
    uint64_t seed;
} search;

static int blocks_for(int count) {
    return (count + LANES - 1) / LANES;
}

static int room_for(int count) {
    return 2 * blocks_for(count) + SPARE_BLOCKS;
}

int lanczos_least_size(int count) {
    return LANES * (room_for(count) + blocks_for(count) + 2);
}

static lanes *newest(const search *s) {
    return s->V.blocks[s->V.count];
}

static basis one_block(const search *s, lanes **block) {
    return (basis){s->V.size, s->V.threads, 1, block};
}

/* Takes from W its part along the blocks from first on, and updates M W. */
static bool project(search *s, int first, bool *changed) {
    report *report = s->arena->report;
    basis part = {s->V.size, s->V.threads, s->V.count - first, s->V.blocks + first};
    if (!basis_dot(part, s->MW, s->overlap, report)) return false;
    for (int i = 0; i < LANES * part.count; i++)
        for (int k = 0; k < LANES; k++) {
            s->column[LANES * first + i] += s->overlap[i][k] * s->R[k];
            *changed |= fabs(s->overlap[i][k]) > LOST;
        }
    return !*changed || (basis_subtract(part, s->overlap, newest(s), report) &&
                         matrix_multiply_lanes(&s->eq->M, newest(s), s->MW, report));
}

/* Makes W orthonormal through the eigenpairs of W' M W, scaled to a unit diagonal. Gives the least
   of them, and the least squared length. A direction that has vanished is made of round-off, which
   serves as well as any. */
static bool normalise(search *s, double *least, double *shortest) {
    report *report = s->arena->report;
    lanes gram[LANES], T[LANES], R[LANES] = {{0}};
    double G[LANES * LANES], values[LANES], U[LANES * LANES], size[LANES];
    if (!basis_dot(one_block(s, &s->V.blocks[s->V.count]), s->MW, gram, report)) return false;
    for (int i = 0; i < LANES; i++)
        size[i] = sqrt(greater(gram[i][i], DBL_MIN));
    for (int i = 0; i < LANES * LANES; i++)
        G[i] = (gram[i / LANES][i % LANES] + gram[i % LANES][i / LANES]) / 2 / size[i / LANES] /
               size[i % LANES];
    jacobi_eigenpairs(LANES, G, values, U);

    *least = values[0];
    *shortest = INFINITY;
    for (int k = 0; k < LANES; k++) {
        double root = sqrt(greater(values[k], DBL_EPSILON));
        *shortest = lesser(*shortest, gram[k][k]);
        for (int i = 0; i < LANES; i++) {
            T[i][k] = U[LANES * k + i] / size[i] / root;
            R[k] += root * U[LANES * k + i] * size[i] * s->R[i];
        }
    }
    memcpy(s->R, R, sizeof R);
    return basis_combine(one_block(s, &s->V.blocks[s->V.count]), T, 1, report) &&
           basis_combine(one_block(s, &s->MW), T, 1, report);
}

/* Makes W from S times the block whose product with M is in MW. Only the last two blocks of V are
   in it but for round-off, which a sweep over all then removes. */
static bool extend(search *s, int first_coupled) {
    report *report = s->arena->report;
    lanes *W = s->MW;
    s->MW = newest(s);
    s->V.blocks[s->V.count] = W;
    if (!s->MW && !NEW_UNSET(s->arena, s->MW, s->V.size)) return false;
    if (!factor_solve_lanes(&s->eq->factor, W, report) ||
        !matrix_multiply_lanes(&s->eq->M, W, s->MW, report))
        return false;

    memset(s->column, 0, (size_t)s->room * LANES * sizeof *s->column);
    for (int i = 0; i < LANES * LANES; i++)
        s->R[i / LANES][i % LANES] = i / LANES == i % LANES;
    double least = 0, shortest = 0;
    bool changed = s->V.count > 0;
    if (!project(s, first_coupled, &changed) || !normalise(s, &least, &shortest)) return false;
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
        changed = false;
        if (!project(s, 0, &changed)) return false;
        if (!changed && least > WELL_SPREAD) return true;
        if (!normalise(s, &least, &shortest)) return false;
        if (least > 0.5 && shortest > 0.5) return true;
    }
    return FAIL(report, UNSOLVABLE, "the search for modes broke down; ask for fewer");
}

/* Random vectors, made smooth by S. */
static bool start_afresh(search *s) {
    if (!s->MW && !NEW_UNSET(s->arena, s->MW, s->V.size)) return false;
    lanes **spare = &s->V.blocks[s->V.count];
    if (!*spare && !NEW_UNSET(s->arena, *spare, s->V.size)) return false;
    for (int i = 0; i < s->V.size; i++)
        for (int k = 0; k < LANES; k++)
            (*spare)[i][k] = random_next(&s->seed);
    return matrix_multiply_lanes(&s->eq->M, *spare, s->MW, s->arena->report) && extend(s, 0);
}

static bool step(search *s, int first_coupled) {
    int64_t first = (int64_t)LANES * s->V.count++, stride = (int64_t)LANES * s->room;
    if (!extend(s, first_coupled)) return false;
    for (int i = 0; i < LANES * s->V.count; i++)
        for (int k = 0; k < LANES; k++)
            s->H[(first + k) * stride + i] = s->column[i][k];
    return true;
}

static bool estimate(search *s) {
    SCRATCH(scratch, s->arena->report);
    int size = LANES * s->V.count, work_size = 64 * size, info;
    double *work;
    if (!NEW(&scratch, work, work_size)) return false;
    for (int64_t j = 0; j < size; j++)
        memcpy(s->Y + j * size, s->H + j * LANES * s->room, (size_t)size * sizeof *s->Y);
    dsyev_("V", "U", &size, s->Y, &size, s->theta, work, &work_size, &info, 1, 1);
    return info == 0 ||
           FAIL(scratch.report, UNSOLVABLE,
                "the search for modes failed (LAPACK dsyev gave %d); ask for fewer", info);
}

/* The estimates are ranked from the largest. */
static double theta_of(const search *s, int rank) {
    return s->theta[LANES * s->V.count - 1 - rank];
}

static const double *y_of(const search *s, int rank) {
    int64_t size = (int64_t)LANES * s->V.count;
    return s->Y + (size - 1 - rank) * size;
}

static bool have_converged(const search *s, int count) {
    for (int rank = 0; rank < count; rank++) {
        const double *last = y_of(s, rank) + (int64_t)LANES * (s->V.count - 1);
        double allowed =
            greater(LANCZOS_RESIDUAL * theta_of(s, rank), DBL_EPSILON * theta_of(s, 0));
        double squared = 0; /* the residual is R times the last block of y; here over the allowed */
        for (int i = 0; i < LANES; i++) {
            double sum = 0;
            for (int k = 0; k < LANES; k++)
                sum += s->R[i][k] / allowed * last[k];
            squared += sum * sum;
        }
        if (!(squared <= 1)) return false;
    }
    return true;
}

/* Shrinks V to so many blocks of its best estimates, on which H is diagonal. W stays next. */
static bool shrink(search *s, int blocks) {
    SCRATCH(scratch, s->arena->report);
    int64_t size = (int64_t)LANES * s->V.count, stride = (int64_t)LANES * s->room;
    lanes *C, *W = newest(s);
    if (!NEW(&scratch, C, size * blocks)) return false;
    memset(s->H, 0, (size_t)(stride * stride) * sizeof *s->H);
    for (int rank = 0; rank < LANES * blocks; rank++) {
        s->H[rank * (stride + 1)] = theta_of(s, rank);
        for (int i = 0; i < size; i++)
            C[rank / LANES * size + i][rank % LANES] = y_of(s, rank)[i];
    }
    if (!basis_combine(s->V, C, blocks, scratch.report)) return false;
    s->V.blocks[s->V.count] = s->V.blocks[blocks];
    s->V.blocks[blocks] = W;
    s->V.count = blocks;
    return true;
}

/* Steps on until so many estimates have converged. A large H is solved only now and then. */
static bool converge(search *s, int count) {
    for (int restarts = 0, first_coupled = 0, due = count; restarts < MAX_RESTARTS;) {
        if (!step(s, first_coupled)) return false;
        first_coupled = s->V.count - 1;
        int size = LANES * s->V.count;
        if (size < due && s->V.count < s->room) continue;
        if (!estimate(s)) return false;
        if (have_converged(s, count)) return true;
        due = size + size / 16;
        if (s->V.count < s->room) continue;
        if (!shrink(s, (blocks_for(count) + s->room) / 2)) return false;
        first_coupled = 0;
        due = LANES * s->V.count;
        restarts++;
    }
    return FAIL(s->arena->report, UNSOLVABLE,
                "the search for modes did not converge; ask for a few more or fewer");
}

/* Whether an eigenvalue has a copy in every lane, and so may have more, which would displace
 * others. */
static bool may_lack_copies(const search *s, int count) {
    for (int rank = 0; rank + LANES <= count; rank++)
        if (theta_of(s, rank + LANES - 1) > (1 - SAME) * theta_of(s, rank) &&
            theta_of(s, count - 1) < (1 - 1e-10) * theta_of(s, rank))
            return true;
    return false;
}

static double sum_of_values(const search *s, int count) {
    double sum = 0;
    for (int rank = 0; rank < count; rank++)
        sum += 1 / theta_of(s, rank);
    return sum;
}

/* Keeps what has converged, and starts again beside it until that brings nothing lower. */
static bool seek_copies(search *s, int count) {
    int kept = blocks_for(count);
    for (double before = INFINITY; sum_of_values(s, count) < (1 - 1e-10) * before;) {
        before = sum_of_values(s, count);
        if (!have_converged(s, LANES * kept) && !converge(s, LANES * kept)) return false;
        if (!shrink(s, kept) || !start_afresh(s) || !converge(s, LANES * kept + 1)) return false;
    }
    return true;
}

/* Puts S x / theta = x + W R y / theta in the first blocks. That is smoother than x, so it also
 * meets A x = lambda M x. */
static bool make_vectors(search *s, int count) {
    SCRATCH(scratch, s->arena->report);
    basis with_newest = {s->V.size, s->V.threads, s->V.count + 1, s->V.blocks};
    int64_t size = (int64_t)LANES * s->V.count;
    lanes *C;
    if (!NEW(&scratch, C, (size + LANES) * blocks_for(count))) return false;
    for (int rank = 0; rank < count; rank++) {
        lanes *own = C + rank / LANES * (size + LANES);
        const double *y = y_of(s, rank);
        for (int i = 0; i < size; i++)
            own[i][rank % LANES] = y[i];
        for (int i = 0; i < LANES; i++)
            for (int k = 0; k < LANES; k++)
                own[size + i][rank % LANES] += s->R[i][k] * y[size - LANES + k] / theta_of(s, rank);
    }
    return basis_combine(with_newest, C, blocks_for(count), scratch.report);
}

bool lanczos_lowest(const equations *eq, int count, double *values, double *vectors,
                    report *report) {
    SCRATCH(scratch, report);
    int n = eq->unknowns.count;
    search s = {eq, &scratch, room_for(count),
                .V = {.size = n, .threads = eq->unknowns.model->threads}, .seed = 1};
    int64_t size = (int64_t)LANES * s.room;
    if (!NEW(&scratch, s.V.blocks, s.room + 1) || !NEW(&scratch, s.column, size) ||
        !NEW(&scratch, s.overlap, size) || !NEW(&scratch, s.H, size * size) ||
        !NEW(&scratch, s.Y, size * size) || !NEW(&scratch, s.theta, size))
        return false;
    if (!start_afresh(&s) || !converge(&s, count) ||
        (may_lack_copies(&s, count) && !seek_copies(&s, count)))
        return false;

    for (int rank = 0; rank < count; rank++)
        values[rank] = 1 / theta_of(&s, rank);
    if (!make_vectors(&s, count)) return false;
    for (int64_t first = 0; first < count; first += LANES)
        lanes_scatter(n, (int)lesser(LANES, (double)(count - first)), s.V.blocks[first / LANES],
                      vectors + first * n);
    return true;
}
