/* Ordering and the Cholesky factor, on the graph of a square grid, against dense arithmetic. */
#include "solver/base/random.h"
#include "solver/linalg/factor.h"
#include "solver/platform/libraries.h"
#include "tests/unit/suite.h"

enum { CORNERS = 4, COLUMNS = LANES + 1 };

static const int thread_counts[] = {1, 2, 3, 6, 12};

/* side by side elements. If mixed, nodes have 0, 1 or 2 unknowns, and a global one is in all. */
static element_graph grid_graph(arena *arena, int side, bool mixed) {
    int row = side + 1, count = side * side, each = CORNERS + mixed;
    element_graph g = {.node_count = row * row + mixed, .element_count = count};
    ck_assert(NEW(arena, g.start, count + 1) && NEW(arena, g.nodes, (int64_t)each * count) &&
              NEW(arena, g.weight, count) && NEW(arena, g.pieces, count) &&
              NEW(arena, g.freedom, g.node_count) && NEW(arena, g.global, g.node_count));
    for (int e = 0; e < count; e++) {
        int i = e % side, j = e / side, corner = j * row + i;
        const int nodes[] = {corner, corner + 1, corner + row + 1, corner + row, row * row};
        for (int k = 0; k < each; k++)
            g.nodes[each * e + k] = nodes[k];
        g.start[e + 1] = each * (e + 1);
        g.weight[e] = CORNERS;
        g.pieces[e] = (piece){e, (float)((i + 0.5) / side - 0.5), (float)((j + 0.5) / side - 0.5)};
    }
    for (int n = 0; n < g.node_count; n++)
        g.freedom[n] = (uint8_t)(!mixed || n % 7 > 1 ? 2 : n % 7);
    g.global[g.node_count - 1] = mixed;
    ck_assert(graph_list_around(arena, &g));
    return g;
}

START_TEST(each_unknown_is_numbered_once_and_domains_meet_only_on_cuts) {
    SCRATCH(arena, &(report){0});
    element_graph g = grid_graph(&arena, 12, true);
    sparsity s;
    int *owners, total = 0;
    ck_assert(sparsity_find(&arena, &g, thread_counts[_i], &s) && NEW(&arena, owners, s.count));
    ck_assert_int_eq(s.domain_count, 1 << _i);
    for (int n = 0; n < g.node_count; n++) {
        total += g.freedom[n];
        ck_assert_int_eq(s.first[n] == NONE, g.freedom[n] == 0);
        for (int k = 0; k < g.freedom[n]; k++)
            ck_assert_int_eq(owners[s.first[n] + k]++, 0);
        if (s.first[n] == NONE || s.first[n] >= s.interface) continue;
        for (int i = g.around_start[n]; i < g.around_start[n + 1]; i++) {
            const domain *own = &s.domains[s.domain_of[g.around[i]]];
            ck_assert(own->offset <= s.first[n] && s.first[n] < own->offset + own->interior);
        }
    }
    ck_assert_int_eq(s.count, total);
    ck_assert_int_eq(s.first[g.node_count - 1] + g.freedom[g.node_count - 1], total);
}
END_TEST

START_TEST(a_square_is_cut_along_one_line_of_nodes) {
    SCRATCH(arena, &(report){0});
    element_graph g = grid_graph(&arena, 20, false);
    dissection order;
    ck_assert(dissect(&arena, &g, 2, &order));
    ck_assert_int_eq(order.members[1].count, 21);
    ck_assert_int_eq(order.first_element[1], 200);
}
END_TEST

/* George (1973): nested dissection of a k by k grid leaves 31/4 k^2 log2 k entries, less terms of
   lower order, where a band has k^3. Two unknowns to a node make four times as many. */
START_TEST(fill_is_within_that_of_theory) {
    enum { SIDE = 128 };
    SCRATCH(arena, &(report){0});
    element_graph g = grid_graph(&arena, SIDE, false);
    sparsity s;
    supernodes L;
    ck_assert(sparsity_find(&arena, &g, 1, &s));
    ck_assert(cholesky_analyse(&arena, &s.domains[0].pattern, s.count, &L));
    ck_assert_double_lt(L.value_start[L.count], 31.0 * SIDE * SIDE * log2(SIDE));
}
END_TEST

typedef struct {
    sparsity sparsity;
    matrix A;
    double *dense; /* the same, in full */
    factor factor;
} problem;

/* Adds v v' + I / 10 on the element's unknowns, for a random v. */
static void add_element(problem *p, const element_graph *g, int e, uint64_t *seed) {
    const sparsity *s = &p->sparsity;
    int d = s->domain_of[e], count = 0;
    int local[2 * (CORNERS + 1)], global[2 * (CORNERS + 1)];
    double v[2 * (CORNERS + 1)];
    node_list own = coupled_nodes(g, e);
    for (int a = 0; a < own.count; a++)
        for (int k = 0; k < g->freedom[own.node[a]]; k++, count++) {
            local[count] = domain_first(s, &s->domains[d], own.node[a]) + k;
            global[count] = s->first[own.node[a]] + k;
            v[count] = 2 * random_next(seed);
        }
    for (int i = 0; i < count; i++)
        for (int j = 0; j < count; j++) {
            double entry = v[i] * v[j] + (i == j) / 10.0;
            p->dense[global[i] * s->count + global[j]] += entry;
            if (local[i] >= local[j]) *matrix_entry(&p->A, d, local[i], local[j]) += entry;
        }
}

/* Variants 0 to 4 factor in place, and 5 to 9 by the copy that an unknown CHOLMOD gets. */
static void pose(arena *arena, int variant, problem *p) {
    element_graph g = grid_graph(arena, 16, true);
    const sparsity *s = &p->sparsity;
    uint64_t seed = 1;
    ck_assert(libraries_borrow_blas(arena));
    ck_assert(sparsity_find(arena, &g, thread_counts[variant % 5], &p->sparsity));
    ck_assert(NEW(arena, p->dense, (int64_t)s->count * s->count));
    p->A = (matrix){.sparsity = s};
    for (int d = 0; d < s->domain_count; d++)
        ck_assert(
            NEW(arena, p->A.value[d], s->domains[d].pattern.start[s->domains[d].pattern.size]));
    for (int e = 0; e < g.element_count; e++)
        add_element(p, &g, e, &seed);
    ck_assert(factor_analyse(arena, s, &p->factor));
    p->factor.in_place &= variant < 5;
}

static bool agree(int64_t count, const double *a, const double *b) {
    for (int i = 0; i < count; i++)
        if (!(fabs(a[i] - b[i]) < 1e-11)) return false;
    return true;
}

START_TEST(products_and_solutions_match_the_dense_matrix) {
    SCRATCH(arena, &(report){0});
    problem p;
    pose(&arena, _i, &p);
    int64_t n = p.sparsity.count;
    double *x, *b, *product;
    ck_assert(NEW(&arena, x, COLUMNS * n) && NEW(&arena, b, COLUMNS * n) &&
              NEW(&arena, product, n));
    for (int i = 0; i < COLUMNS * n; i++)
        x[i] = sin(i);
    for (int i = 0; i < COLUMNS * n; i++)
        for (int j = 0; j < n; j++)
            b[i] += p.dense[i % n * n + j] * x[i / n * n + j];

    ck_assert(factor_compute(&arena, &p.factor, &p.A));
    ck_assert(matrix_multiply(&p.A, x, product, arena.report));
    ck_assert(agree(n, product, b));
    ck_assert(factor_solve(&p.factor, COLUMNS, b, arena.report));
    ck_assert(agree(COLUMNS * n, b, x));
}
END_TEST

START_TEST(a_negative_pivot_is_named) {
    SCRATCH(arena, &(report){0});
    problem p;
    pose(&arena, _i, &p);
    int last = p.sparsity.domain_count - 1;
    *matrix_entry(&p.A, last, 3, 3) = -1;
    ck_assert(!factor_compute(&arena, &p.factor, &p.A) && report_clean(arena.report));
    ck_assert_int_eq(p.factor.breakdown, p.sparsity.domains[last].offset + 3);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, each_unknown_is_numbered_once_and_domains_meet_only_on_cuts, 0, 5);
    tcase_add_test(tests, a_square_is_cut_along_one_line_of_nodes);
    tcase_add_test(tests, fill_is_within_that_of_theory);
    tcase_add_loop_test(tests, products_and_solutions_match_the_dense_matrix, 0, 10);
    tcase_add_loop_test(tests, a_negative_pivot_is_named, 0, 10);
}
