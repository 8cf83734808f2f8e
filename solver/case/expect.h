/* What a case says its results must be. */
#ifndef SOLVER_CASE_EXPECT_H
#define SOLVER_CASE_EXPECT_H

#include "solver/case/case.h"

typedef enum { EQUALS, BELOW, ABOVE } comparison;

typedef struct {
    const char *path, *load_case, *place; /* load_case may be NULL */
    scope *scope;                         /* for a path that is an expression */
    comparison comparison;
    double target, tolerance; /* the tolerance is atol + rtol |target| */
} expectation;

typedef struct {
    int count;
    expectation *items;
} expectations;

/* Reads the expect list. */
bool case_expectations(arena *arena, job *job, expectations *expectations);

/* An entry with both below and above makes two expectations. */
static inline bool expectation_is_second_bound(const expectation *all, int i) {
    return i > 0 && all[i].path == all[i - 1].path;
}

#endif
