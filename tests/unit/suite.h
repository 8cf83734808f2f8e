/* What every unit-test program shares. */
#ifndef TESTS_UNIT_SUITE_H
#define TESTS_UNIT_SUITE_H

#include <check.h>

/* Each program defines this; main.c runs the tests that it adds. */
void add_tests(TCase *tests);

#define assert_near(value, target, tolerance) ck_assert_double_eq_tol(value, target, tolerance)

#endif
