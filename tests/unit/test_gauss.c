#include "solver/fem/element/gauss.h"
#include "solver/fem/element/scheme.h"
#include "tests/unit/suite.h"

static double integrate(double (*f)(double), int n, double from, double to) {
    double points[GAUSS_MAX], weights[GAUSS_MAX], sum = 0;
    gauss_interval(n, from, to, points, weights);
    for (int i = 0; i < n; i++)
        sum += weights[i] * f(points[i]);
    return sum;
}

static double cubic(double x) {
    return x * x * x + x * x;
}
static double mixed(double x, double y) {
    return 0.2 + 25 * x - 200 * y * y + 675 * pow(x, 3) - 900 * pow(y, 4) + 400 * pow(x, 5);
}
static double quintic(double x) {
    return mixed(x, x);
}
static double transcendental(double x) {
    return 3 * exp(x) + x * x + 1 / (x + 2);
}
static double moment(int degree) {
    return degree % 2 ? 0 : 2.0 / (degree + 1);
}

START_TEST(exact_to_degree_2n_minus_1_and_no_further) {
    int n = _i;
    double points[GAUSS_MAX], weights[GAUSS_MAX], of_chebyshev = 0;
    gauss_legendre(n, points, weights);
    for (int degree = 0; degree < 2 * n; degree++) {
        double sum = 0;
        for (int i = 0; i < n; i++)
            sum += weights[i] * pow(points[i], degree);
        assert_near(sum, moment(degree), 2e-14);
    }
    /* The miss on x^2n soon drops below round-off. That on the Chebyshev polynomial of the same
       degree, whose integral is 2 / (1 - 4 n^2), stays above 1. */
    for (int i = 0; i < n; i++)
        of_chebyshev += weights[i] * cos(2 * n * acos(points[i]));
    ck_assert_double_gt(fabs(of_chebyshev - 2.0 / (1 - 4 * n * n)), 1);
}
END_TEST

START_TEST(five_points_match_the_table) {
    const double x[] = {-0.906179845938664, -0.538469310105683, 0, 0.538469310105683,
                        0.906179845938664};
    const double w[] = {0.236926885056189, 0.478628670499366, 0.568888888888889, 0.478628670499366,
                        0.236926885056189};
    double points[5], weights[5];
    gauss_legendre(5, points, weights);
    for (int i = 0; i < 5; i++) {
        assert_near(points[i], x[i], 1e-15);
        assert_near(weights[i], w[i], 1e-15);
    }
}
END_TEST

START_TEST(textbook_integrals) {
    assert_near(integrate(cubic, 2, 2, 5), 191.25, 1e-12);
    assert_near(integrate(quintic, 3, -1, 1), -492.933333, 5e-7);
    assert_near(integrate(quintic, 3, 0, 2), 723.733333, 5e-7);
    assert_near(integrate(quintic, 4, 0, 2), 723.733333, 5e-7);
    assert_near(integrate(quintic, 2, 0, 2), 528.177778, 5e-7);
    assert_near(integrate(transcendental, 1, -1, 1), 7, 1e-14);
    assert_near(integrate(transcendental, 2, -1, 1), 8.786, 5e-4);
    assert_near(integrate(transcendental, 12, -1, 1), 8.8165, 5e-5);
}
END_TEST

START_TEST(tensor_rules) {
    double points[3 * 125], weights[125], sum = 0;
    gauss_tensor(5, 2, points, weights);
    for (long i = 0; i < 25; i++)
        sum += weights[i] * mixed(points[2 * i], points[2 * i + 1]);
    assert_near(sum, -985.866667, 5e-7);
    for (int dimensions = 1, count = 3; dimensions <= 3; dimensions++, count *= 3) {
        const int degrees[] = {4, 2, 4};
        double exact = 1, within = 0, beyond = 0;
        gauss_tensor(3, dimensions, points, weights);
        for (int d = 0; d < dimensions; d++)
            exact *= moment(degrees[d]);
        for (long i = 0; i < count; i++) {
            double term = weights[i];
            for (int d = 0; d < dimensions; d++)
                term *= pow(points[i * dimensions + d], degrees[d]);
            within += term;
            beyond += term * pow(points[i * dimensions], 2);
        }
        assert_near(within, exact, 1e-15);
        ck_assert_double_gt(fabs(beyond / (exact / moment(4) * moment(6)) - 1), 0.1);
    }
}
END_TEST

START_TEST(area_from_the_jacobian) {
    const vector corners[][4] = {
        {{1, 1}, {4, 2}, {3, 5}, {2, 4}},
        {{4.0 / 3, -1.0 / 3}, {5.0 / 3, 1.0 / 3}, {1, 1}, {2.0 / 3, 1.0 / 3}}};
    const double areas[] = {6, 2.0 / 3};
    vector points[4];
    double w[4];
    gauss_quadrilateral(2, corners[_i], points, w);
    assert_near(w[0] + w[1] + w[2] + w[3], areas[_i], 1e-14);
}
END_TEST

/* The integral of x^a y^b over the reference triangle is a! b! / (a + b + 2)!. */
START_TEST(triangle_rules_reach_their_degree) {
    static scheme rule;
    const struct {
        purpose purpose;
        int degree;
    } rules[] = {{FOR_SAMPLES, 2}, {FOR_STIFFNESS, 5}, {FOR_EXACT, 5}};
    scheme_prepare(&rule, TRI6, (method){0}, rules[_i].purpose);
    for (int a = 0; a <= rules[_i].degree; a++)
        for (int b = 0; a + b <= rules[_i].degree; b++) {
            double sum = 0;
            for (int q = 0; q < rule.end; q++)
                sum += rule.points[q].weight * pow(rule.points[q].reference.x, a) *
                       pow(rule.points[q].reference.y, b);
            assert_near(sum, tgamma(a + 1) * tgamma(b + 1) / tgamma(a + b + 3), 1e-15);
        }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, exact_to_degree_2n_minus_1_and_no_further, 1, GAUSS_MAX + 1);
    tcase_add_test(tests, five_points_match_the_table);
    tcase_add_test(tests, textbook_integrals);
    tcase_add_test(tests, tensor_rules);
    tcase_add_loop_test(tests, area_from_the_jacobian, 0, 2);
    tcase_add_loop_test(tests, triangle_rules_reach_their_degree, 0, 3);
}
