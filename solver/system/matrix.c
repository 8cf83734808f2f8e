#include "solver/system/matrix.h"

#include "solver/platform/parallel.h"
#include "solver/platform/speed.h"

#include <string.h>

typedef struct {
    const matrix *A;
    int width; /* 1, or LANES */
    const double *x;
    double *y, *on_border[MAX_DOMAINS];
} multiplication;

/* A domain writes its interior in place, and its border apart. */
static UNROLLED void multiply(const multiplication *job, int d, int64_t width,
                              const double *x_border, double *y_border) {
    const domain *domain = &job->A->unknowns->domains[d];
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
    const domain *domain = &job->A->unknowns->domains[d];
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
    const unknowns *u = job.A->unknowns;
    int64_t width = job.width;
    if (!parallel_run(&scratch, u->domain_count, u->model->threads > 1, multiply_domain, &job))
        return false;
    memset(job.y + width * u->interface, 0,
           (size_t)(width * (u->count - u->interface)) * sizeof *job.y);
    for (int d = 0; d < u->domain_count; d++)
        for (int j = 0; j < domain_border_size(&u->domains[d]); j++)
            for (int k = 0; k < width; k++)
                job.y[width * u->domains[d].border[j] + k] += job.on_border[d][width * j + k];
    return true;
}

bool matrix_multiply(const matrix *A, const double *x, double *y, report *report) {
    return run((multiplication){A, 1, x, .y = y}, report);
}

bool matrix_multiply_lanes(const matrix *A, const lanes *x, lanes *y, report *report) {
    return run((multiplication){A, LANES, (const double *)x, .y = (double *)y}, report);
}

void matrix_diagonal(const matrix *A, double *diagonal) {
    const unknowns *u = A->unknowns;
    memset(diagonal, 0, (size_t)u->count * sizeof *diagonal);
    for (int d = 0; d < u->domain_count; d++)
        for (int j = 0; j < u->domains[d].pattern.size; j++)
            diagonal[domain_to_global(&u->domains[d], j)] +=
                A->value[d][u->domains[d].pattern.start[j]];
}

void matrix_scale_diagonal(matrix *A, double factor) {
    const unknowns *u = A->unknowns;
    for (int d = 0; d < u->domain_count; d++)
        for (int j = 0; j < u->domains[d].pattern.size; j++)
            A->value[d][u->domains[d].pattern.start[j]] *= factor;
}
