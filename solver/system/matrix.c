#include "solver/system/matrix.h"

#include "solver/platform/parallel.h"

#include <string.h>

typedef struct {
    const matrix *A;
    const double *x;
    double *product[MAX_DOMAINS];
} multiplication;

static bool multiply_domain(arena *arena, int d, void *context) {
    multiplication *job = context;
    const unknowns *u = job->A->unknowns;
    const pattern *pattern = &u->domains[d].pattern;
    const double *value = job->A->value[d];
    double *x, *y;
    if (!NEW(arena, x, pattern->size) || !NEW(arena, y, pattern->size)) return false;
    for (int j = 0; j < pattern->size; j++)
        x[j] = job->x[domain_to_global(u, &u->domains[d], j)];
    for (int j = 0; j < pattern->size; j++) {
        double sum = value[pattern->start[j]] * x[j];
        for (int64_t at = pattern->start[j] + 1; at < pattern->start[j + 1]; at++) {
            sum += value[at] * x[pattern->row[at]];
            y[pattern->row[at]] += value[at] * x[j];
        }
        y[j] += sum;
    }
    job->product[d] = y;
    return true;
}

bool matrix_multiply(const matrix *A, const double *x, double *y, report *report) {
    SCRATCH(scratch, report);
    const unknowns *u = A->unknowns;
    multiplication job = {.A = A, .x = x};
    if (!parallel_run(&scratch, u->domain_count, true, multiply_domain, &job)) return false;
    memset(y, 0, (size_t)u->count * sizeof *y);
    for (int d = 0; d < u->domain_count; d++)
        for (int j = 0; j < u->domains[d].pattern.size; j++)
            y[domain_to_global(u, &u->domains[d], j)] += job.product[d][j];
    return true;
}

void matrix_diagonal(const matrix *A, double *diagonal) {
    const unknowns *u = A->unknowns;
    memset(diagonal, 0, (size_t)u->count * sizeof *diagonal);
    for (int d = 0; d < u->domain_count; d++)
        for (int j = 0; j < u->domains[d].pattern.size; j++)
            diagonal[domain_to_global(u, &u->domains[d], j)] +=
                A->value[d][u->domains[d].pattern.start[j]];
}

void matrix_scale_diagonal(matrix *A, double factor) {
    const unknowns *u = A->unknowns;
    for (int d = 0; d < u->domain_count; d++)
        for (int j = 0; j < u->domains[d].pattern.size; j++)
            A->value[d][u->domains[d].pattern.start[j]] *= factor;
}
