#include "solver/linalg/front.h"

#include "solver/platform/lapack.h"
#include "solver/platform/libraries.h"

#include <cblas.h>
#include <limits.h>

enum { STRIP = 128 }; /* rows or columns that a thread takes at a time */

bool front_plan(arena *arena, int first, int own, const int *const lists[2], const int counts[2],
                front *f) {
    int *rows, height = 0, at[2] = {0, 0};
    if (!NEW(arena, rows, (int64_t)own + counts[0] + counts[1])) return false;
    for (; height < own; height++)
        rows[height] = first + height;
    while (at[0] < counts[0] || at[1] < counts[1]) {
        int next = INT_MAX;
        for (int k = 0; k < 2; k++)
            if (at[k] < counts[k] && lists[k][at[k]] < next) next = lists[k][at[k]];
        for (int k = 0; k < 2; k++)
            at[k] += at[k] < counts[k] && lists[k][at[k]] == next;
        if (next >= first + own) rows[height++] = next;
    }
    *f = (front){.L = {own, height, rows, NULL}};
    return true;
}

typedef struct {
    front *front;
    const contribution *from;
    int *place[2]; /* the row of each of their unknowns */
    int threads, border;
} elimination;

/* Each thread has columns of its own. */
static bool sum_share(arena *arena, int task, void *context) {
    const elimination *job = context;
    const front *f = job->front;
    int own = f->L.columns;
    for (int k = 0; k < 2; k++)
        for (int j = 0; j < job->from[k].count; j++) {
            const int *place = job->place[k];
            if (place[j] / STRIP % job->threads != task) continue;
            bool is_own = place[j] < own;
            double *column = is_own ? f->L.values + (int64_t)place[j] * f->L.height
                                    : f->rest + (int64_t)(place[j] - own) * job->border;
            for (int i = j; i < job->from[k].count; i++)
                column[place[i] - (is_own ? 0 : own)] += job->from[k].columns[j][i - j];
        }
    return report_clean(arena->report);
}

static int strip_size(const elimination *job, int first) {
    return job->border - first < STRIP ? job->border - first : STRIP;
}

/* L21 = A21 inverse(L11') */
static bool solve_share(arena *arena, int task, void *context) {
    const elimination *job = context;
    const panel *L = &job->front->L;
    int first = parallel_first(job->border, task, job->threads);
    int count = parallel_first(job->border, task + 1, job->threads) - first;
    cblas_dtrsm(CblasColMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit, count, L->columns,
                1, L->values, L->height, L->values + L->columns + first, L->height);
    return report_clean(arena->report);
}

/* rest = A22 - L21 L21' */
static bool update_share(arena *arena, int task, void *context) {
    const elimination *job = context;
    const panel *L = &job->front->L;
    for (int j = task * STRIP; j < job->border; j += job->threads * STRIP) {
        const double *rows = L->values + L->columns + j;
        cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, job->border - j, strip_size(job, j),
                    L->columns, -1, rows, L->height, rows, L->height, 1,
                    job->front->rest + (int64_t)j * (job->border + 1), job->border);
    }
    return report_clean(arena->report);
}

bool front_factor(front *f, const contribution from[2], int threads, int *breakdown,
                  report *report) {
    SCRATCH(scratch, report);
    panel *L = &f->L;
    elimination job = {f, from, .threads = L->height > STRIP ? threads : 1,
                       .border = L->height - L->columns};
    bool reentrant = libraries_blas_is_reentrant();
    for (int k = 0; k < 2; k++) {
        if (!NEW(&scratch, job.place[k], from[k].count)) return false;
        for (int i = 0, row = 0; i < from[k].count; i++) {
            while (L->rows[row] != from[k].unknowns[i])
                row++;
            job.place[k][i] = row;
        }
    }
    *breakdown = NONE;
    if (!parallel_run(&scratch, job.threads, true, sum_share, &job)) return false;
    if (L->columns == 0) return true;

    int info = 0;
    dpotrf_("L", &L->columns, L->values, &L->height, &info, 1);
    if (info != 0) *breakdown = info > 0 ? info - 1 : 0;
    if (info != 0 || job.border == 0) return true;
    return parallel_run(&scratch, job.threads, reentrant, solve_share, &job) &&
           parallel_run(&scratch, job.threads, reentrant, update_share, &job);
}
