#include "solver/linalg/matrix.h"

#include "solver/platform/speed.h"

#include <string.h>

double *matrix_entry(const matrix *A, int d, int row, int column) {
    const pattern *pattern = &A->sparsity->domains[d].pattern;
    int64_t low = pattern->start[column], high = pattern->start[column + 1] - 1;
    while (low < high) {
        int64_t middle = (low + high) / 2;
        if (pattern->row[middle] < row)
            low = middle + 1;
        else
            high = middle;
    }
    return &A->value[d][low];
}

typedef struct {
    const matrix *A;
    int width; /* 1, or LANES */
    const double *x;
    double *y, *on_border[MAX_DOMAINS];
} multiplication;

/* A domain writes its interior in place, and its border apart. */
static UNROLLED void multiply(const multiplication *job, int d, int64_t width,
                              const double *x_border, double *y_border) {
    const domain *domain = &job->A->sparsity->domains[d];
    const pattern *pattern = &domain->pattern;
    const double *value = job->A->value[d], *x = job->x + width * domain->offset;
    double *y = job->y + width * domain->offset;
    int interior = domain->interior;
    memset(y, 0, (size_t)(width * interior) * sizeof *y);
    for (int j = 0; j < pattern->size; j++) {
        double own[LANES], sum[LANES];
        for (int k = 0; k < width; k++) {
            own[k] = (j < interior ? x + width * j : x_border + width * (j - interior))[k];
            sum[k] = value[pattern->start[j]] * own[k];
        }
        for (int at = pattern->start[j] + 1; at < pattern->start[j + 1]; at++) {
            int i = pattern->row[at];
            const double *restrict from =
                i < interior ? x + width * i : x_border + width * (i - interior);
            double *restrict to = i < interior ? y + width * i : y_border + width * (i - interior);
            double entry = value[at];
            for (int k = 0; k < width; k++)
                sum[k] += entry * from[k];
            for (int k = 0; k < width; k++)
                to[k] += entry * own[k];
        }
        for (int k = 0; k < width; k++)
            (j < interior ? y + width * j : y_border + width * (j - interior))[k] += sum[k];
    }
}

VECTORISED static bool multiply_domain(arena *arena, int d, void *context) {
    multiplication *job = context;
    const domain *domain = &job->A->sparsity->domains[d];
    int64_t width = job->width, size = domain_border_size(domain);
    double *x;
    if (!NEW(arena, x, width * size) || !NEW(arena, job->on_border[d], width * size)) return false;
    for (int j = 0; j < size; j++)
        memcpy(x + width * j, job->x + width * domain->border[j], (size_t)width * sizeof *x);
    if (width == LANES)
        multiply(job, d, LANES, x, job->on_border[d]);
    else
        multiply(job, d, 1, x, job->on_border[d]);
    return true;
}

static bool run(multiplication job, report *report) {
    SCRATCH(scratch, report);
    const sparsity *s = job.A->sparsity;
    int64_t width = job.width;
    if (!parallel_run(&scratch, s->domain_count, s->threaded, multiply_domain, &job)) return false;
    memset(job.y + width * s->interface, 0,
           (size_t)(width * (s->count - s->interface)) * sizeof *job.y);
    for (int d = 0; d < s->domain_count; d++)
        for (int j = 0; j < domain_border_size(&s->domains[d]); j++)
            for (int k = 0; k < width; k++)
                job.y[width * s->domains[d].border[j] + k] += job.on_border[d][width * j + k];
    return true;
}

bool matrix_multiply(const matrix *A, const double *x, double *y, report *report) {
    return run((multiplication){A, 1, x, .y = y}, report);
}

bool matrix_multiply_lanes(const matrix *A, const lanes *x, lanes *y, report *report) {
    return run((multiplication){A, LANES, (const double *)x, .y = (double *)y}, report);
}

void matrix_diagonal(const matrix *A, double *diagonal) {
    const sparsity *s = A->sparsity;
    memset(diagonal, 0, (size_t)s->count * sizeof *diagonal);
    for (int d = 0; d < s->domain_count; d++)
        for (int j = 0; j < s->domains[d].pattern.size; j++)
            diagonal[domain_to_global(&s->domains[d], j)] +=
                A->value[d][s->domains[d].pattern.start[j]];
}

void matrix_scale_diagonal(matrix *A, double factor) {
    const sparsity *s = A->sparsity;
    for (int d = 0; d < s->domain_count; d++)
        for (int j = 0; j < s->domains[d].pattern.size; j++)
            A->value[d][s->domains[d].pattern.start[j]] *= factor;
}
