/* Results against what was expected of them, or against a saved result. */
#ifndef SOLVER_ANALYSIS_VERDICTS_H
#define SOLVER_ANALYSIS_VERDICTS_H

#include "solver/case/expect.h"

typedef struct {
    const char *name, *note; /* the note says why there is no value, or is NULL */
    comparison comparison;
    double value, target, tolerance;
    bool passed;
} verdict;

typedef struct {
    int count;
    verdict *items;
} verdicts;

/* Each of these adds to the list. A value that is missing or NaN fails. */
bool verdicts_of_expectations(arena *arena, const tree *record, const expectations *expectations,
                              verdicts *verdicts);
bool verdicts_of_baseline(arena *arena, const tree *record, const char *path, double rtol,
                          verdicts *verdicts);

#endif
