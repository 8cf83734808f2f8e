/* The eigensolver against LAPACK, on seeded pencils A = B' D B and M = B' B with B bidiagonal.
   AIRY_SEED draws others. */
#include "solver/base/random.h"
#include "solver/linalg/spectrum.h"
#include "solver/platform/lapack.h"
#include "solver/platform/libraries.h"
#include "tests/unit/suite.h"

#include <cblas.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST = 480 };

typedef struct {
    int size, copies; /* of each eigenvalue; 0 for any number up to 12 */
    double spread;    /* relative, between the copies */
    int rigid;        /* eigenvalues of K that are 0, */
    double shift;     /* and what A = K + shift M has for them */
    double grading;   /* decades between the masses of the unknowns */
    bool uncoupled;   /* B is diagonal, so round-off brings in no copy that the search lacks */
} recipe;

typedef struct {
    int n;
    double D[LARGEST], diagonal[LARGEST], above[LARGEST], masses[LARGEST];
    double expected[LARGEST];
    pencil pencil;
} problem;

static uint64_t seed;
static report outcome;
static arena memory = {&outcome, NULL};

static void set_up(void) {
    const char *chosen = getenv("AIRY_SEED");
    seed = chosen ? strtoull(chosen, NULL, 10) : 1;
    ck_assert(libraries_borrow_blas(&memory));
}

static void tear_down(void) {
    arena_close(&memory);
}

/* y = B' D B x, or B' B x without D. */
static void multiply(const problem *p, const double *D, const lanes *x, lanes *y) {
    for (int i = 0; i < p->n; i++)
        y[i] = (D ? D[i] : 1) * (p->diagonal[i] * x[i] + p->above[i] * x[(i + 1) % p->n]);
    for (int i = p->n - 1; i >= 0; i--)
        y[i] = p->diagonal[i] * y[i] + (i ? p->above[i - 1] * y[i - 1] : (lanes){0});
}

static bool multiply_A(const void *context, const lanes *x, lanes *y, report *report) {
    multiply(context, ((const problem *)context)->D, x, y);
    return report_clean(report);
}

static bool multiply_M(const void *context, const lanes *x, lanes *y, report *report) {
    multiply(context, NULL, x, y);
    return report_clean(report);
}

static bool solve_A(const void *context, lanes *x, report *report) {
    const problem *p = context;
    for (int i = 0; i < p->n; i++)
        x[i] = (x[i] - (i ? p->above[i - 1] * x[i - 1] : (lanes){0})) / p->diagonal[i];
    for (int i = p->n - 1; i >= 0; i--)
        x[i] = (x[i] / p->D[i] - p->above[i] * x[(i + 1) % p->n]) / p->diagonal[i];
    return report_clean(report);
}

static double uniform(void) {
    return random_next(&seed) + 0.5;
}

/* The distinct eigenvalues of K rise by steps of about 1, as in a plane body. */
static void draw_eigenvalues(recipe r, double *D) {
    double level = 0;
    for (int i = 0, left = r.rigid; i < r.size; i++, left--) {
        if (left == 0) {
            left = r.copies ? r.copies : 1 + (int)(12 * uniform());
            level += 0.1 + 2 * uniform();
        }
        D[i] = (level + r.shift) * (1 + r.spread * uniform());
    }
    for (int i = 1; i < r.size; i++)
        cblas_dswap(1, D + i, 1, D + (int)((i + 1) * uniform()), 1);
}

static void ask_lapack(problem *p) {
    static double A[LARGEST * LARGEST], M[LARGEST * LARGEST], work[64 * LARGEST];
    int n = p->n, kind = 1, work_size = COUNT_OF(work), info;
    memset(A, 0, sizeof A);
    memset(M, 0, sizeof M);
    for (int i = 0; i < n; i++) {
        double row[2] = {p->diagonal[i], p->above[i]};
        int corner = i * (n + 1), size = i + 1 < n ? 2 : 1;
        cblas_dsyr(CblasColMajor, CblasLower, size, p->D[i], row, 1, A + corner, n);
        cblas_dsyr(CblasColMajor, CblasLower, size, 1, row, 1, M + corner, n);
    }
    cblas_dcopy(n, M, n + 1, p->masses, 1);
    dsygv_(&kind, "N", "L", &n, A, &n, M, &n, p->expected, work, &work_size, &info, 1, 1);
    ck_assert_int_eq(info, 0);
}

static problem *draw(recipe r) {
    static problem p;
    p.n = r.size;
    draw_eigenvalues(r, p.D);
    for (int i = 0; i < p.n; i++) {
        p.diagonal[i] = (1 + uniform()) * pow(10, -r.grading * uniform() / 2);
        p.above[i] = 0;
        if (i && !r.uncoupled) p.above[i - 1] = p.diagonal[i] * random_next(&seed);
    }
    ask_lapack(&p);
    p.pencil = (pencil){p.n, 1, p.masses, &p, multiply_A, multiply_M, solve_A};
    return &p;
}

/* Each B x must be a unit eigenvector of D, at right angles to the others. */
static void check_vectors(const problem *p, const eigenpairs *pairs, double tolerance) {
    static double gram[LARGEST * LARGEST];
    int n = p->n, count = pairs->count;
    double residual = 0, overlap = 0;
    for (int64_t k = 0; k < count; k++) {
        double *x = pairs->vectors + k * n, lambda = pairs->values[k];
        for (int i = 0; i < n; i++) {
            x[i] = p->diagonal[i] * x[i] + p->above[i] * x[(i + 1) % n];
            residual += pow(x[i] * (p->D[i] - lambda) / (p->D[i] + lambda), 2) / count;
        }
    }
    cblas_dsyrk(CblasColMajor, CblasUpper, CblasTrans, count, n, 1, pairs->vectors, n, 0, gram,
                count);
    for (int j = 0; j < count; j++)
        for (int i = 0; i <= j; i++)
            overlap = fmax(overlap, fabs(gram[j * count + i] - (i == j)));
    ck_assert_msg(sqrt(residual) < tolerance && overlap < tolerance,
                  "%d pairs have a residual of %g and an overlap of %g", count, sqrt(residual),
                  overlap);
}

static void check_lowest(const problem *p, int count) {
    SCRATCH(scratch, &outcome);
    eigenpairs pairs = {.count = count};
    ck_assert(NEW(&scratch, pairs.values, count));
    ck_assert(NEW(&scratch, pairs.vectors, (int64_t)count * p->n));
    ck_assert_msg(spectrum_lowest(&p->pencil, &pairs, &outcome), "%d pairs were refused", count);
    double tolerance = 10 * SPECTRUM_ERROR;
    double lapack_error = 100 * DBL_EPSILON * p->expected[p->n - 1];
    for (int k = 0; k < count; k++) {
        double expected = p->expected[k];
        tolerance = 10 * (SPECTRUM_ERROR + DBL_EPSILON * expected / p->expected[0]);
        if (!(fabs(pairs.values[k] - expected) < tolerance * expected + lapack_error))
            ck_abort_msg("value %d of %d is %.15g, not %.15g", k, count, pairs.values[k], expected);
    }
    check_vectors(p, &pairs, tolerance);
}

static void check_counts(const problem *p, int first, int last, int step) {
    for (int count = first; count <= last; count += step)
        check_lowest(p, count);
}

/* So many pairs of so large a problem are searched for, not left to LAPACK. */
START_TEST(every_multiplicity_is_found_for_every_count) {
    seed += (uint64_t)_i;
    recipe r = {160, _i, .rigid = _i % 2 * _i, .shift = _i % 2 * 1e-3, .uncoupled = _i % 3 == 0};
    check_counts(draw(r), 1, 28, 1);
}

START_TEST(every_count_is_found_up_to_the_whole_spectrum) {
    check_counts(draw((recipe){81 + _i, .rigid = 3 * _i, .shift = _i * 1e-2}), 1, 81 + _i, 1);
    for (int size = 1; size <= 5; size++)
        check_counts(draw((recipe){size, .copies = 1 + _i}), 1, size, 1);
}

START_TEST(a_cluster_is_found_however_close) {
    check_counts(draw((recipe){200, .spread = pow(10, -_i)}), 1 + _i % 7, 30, 7);
}

START_TEST(thirty_free_parts_have_all_their_modes) {
    check_counts(draw((recipe){LARGEST, 30, .rigid = 90, .shift = 1e-6}), 91, 125, 34);
}

/* Its Krylov space ends after a block or two. */
START_TEST(a_pencil_may_have_only_one_or_two_eigenvalues) {
    check_counts(draw((recipe){120, 120 / _i, .uncoupled = true}), 1, 16, 5);
}

START_TEST(a_cluster_may_be_larger_than_the_first_basis) {
    check_lowest(draw((recipe){LARGEST, 120, .spread = 1e-6}), 2);
}

START_TEST(a_light_part_keeps_its_modes) {
    check_counts(draw((recipe){160, .grading = 40, .uncoupled = _i}), 2, 30, 7);
}

START_TEST(threads_share_the_rows) {
    problem *p = draw((recipe){163, .copies = 5});
    p->pencil.threads = _i;
    check_lowest(p, 11);
}

/* The second lowest is beyond LAPACK's digits, but not beyond those of a second search. */
START_TEST(a_value_keeps_its_digits_far_above_the_lowest) {
    problem *p = draw((recipe){120, 1, .uncoupled = true});
    for (int i = 0; i < p->n; i++)
        p->D[i] = i ? i : 1e-20;
    double values[6], vectors[6 * 120];
    ck_assert(spectrum_lowest(&p->pencil, &(eigenpairs){6, values, vectors}, &outcome));
    for (int k = 0; k < 6; k++)
        assert_near(values[k] / p->D[k], 1, SPECTRUM_ERROR);
}

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, every_multiplicity_is_found_for_every_count, 1, 13);
    tcase_add_loop_test(tests, every_count_is_found_up_to_the_whole_spectrum, 0, 2);
    tcase_add_loop_test(tests, a_cluster_is_found_however_close, 2, 14);
    tcase_add_test(tests, thirty_free_parts_have_all_their_modes);
    tcase_add_loop_test(tests, a_pencil_may_have_only_one_or_two_eigenvalues, 1, 3);
    tcase_add_test(tests, a_cluster_may_be_larger_than_the_first_basis);
    tcase_add_loop_test(tests, a_light_part_keeps_its_modes, 0, 2);
    tcase_add_test(tests, a_value_keeps_its_digits_far_above_the_lowest);
    tcase_add_loop_test(tests, threads_share_the_rows, 2, 4);
}
