#include "mesh/msh/scanner.h"
#include "tests/unit/suite.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static double scan(const char *text, report *report) {
    scanner in = {report, "text", text, text, text + strlen(text), text, .size_width = 8};
    return scan_real(&in, "a number");
}

START_TEST(numbers_round_as_strtod_rounds_them) {
    unsigned short seed[3] = {1, 2, 3};
    report report = {0};
    int differing = 0;
    for (int i = 0; i < 200000; i++) {
        char text[64];
        double value = (erand48(seed) - 0.5) * pow(10, floor(24 * erand48(seed)) - 12);
        (void)snprintf(text, sizeof text, i % 2 ? "%.*g" : "%.*f", 1 + i % 19, value);
        differing += scan(text, &report) != strtod(text, NULL);
    }
    ck_assert_int_eq(differing, 0);
    assert_near(scan("+1.5D+02", &report), 150, 1e-300);
    ck_assert(report_clean(&report));
}
END_TEST

START_TEST(half_numbers_are_refused) {
    const char *const texts[] = {"", "-", ".", "1.2.3", "1,5", "1e", "12abc", "$EndNodes"};
    report report = {0};
    scan(texts[_i], &report);
    ck_assert_int_eq(report.status, BAD_INPUT);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, numbers_round_as_strtod_rounds_them);
    tcase_add_loop_test(tests, half_numbers_are_refused, 0, 8);
}
