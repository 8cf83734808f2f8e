#include "solver/linalg/basis.h"

#include "solver/platform/parallel.h"
#include "solver/platform/speed.h"

#include <string.h>

enum { CHUNK = 512 }; /* rows of x that stay in cache while the blocks pass */

typedef struct {
    basis V;
    lanes *x;
    const lanes *C;
    int count;
    lanes *sums[MAX_THREADS];
} product;

typedef struct {
    int first, size; /* of its rows; past the last chunk, the size is 0 */
    int end;         /* of the task's rows */
} chunk;

static chunk next_chunk(chunk last) {
    int first = last.first + last.size;
    return (chunk){first, last.end - first < CHUNK ? last.end - first : CHUNK, last.end};
}

static chunk first_chunk(basis V, int task) {
    int first = parallel_first(V.size, task, V.threads);
    return next_chunk((chunk){first, 0, parallel_first(V.size, task + 1, V.threads)});
}

VECTORISED static bool dot_share(arena *arena, int task, void *context) {
    product *job = context;
    if (!NEW(arena, job->sums[task], (int64_t)LANES * job->V.count)) return false;
    for (chunk c = first_chunk(job->V, task); c.size > 0; c = next_chunk(c))
        for (int b = 0; b < job->V.count; b++) {
            const double(*v)[LANES] = (const double(*)[LANES])(job->V.blocks[b] + c.first);
            lanes sum[LANES] = {{0}};
            for (int i = 0; i < c.size; i++)
                for (int k = 0; k < LANES; k++)
                    sum[k] += v[i][k] * job->x[c.first + i];
            for (int k = 0; k < LANES; k++)
                job->sums[task][LANES * b + k] += sum[k];
        }
    return true;
}

bool basis_dot(basis V, const lanes *x, lanes *C, report *report) {
    SCRATCH(scratch, report);
    product job = {V, .x = (lanes *)x};
    if (!parallel_run(&scratch, V.threads, true, dot_share, &job)) return false;
    for (int k = 0; k < LANES * V.count; k++) {
        C[k] = job.sums[0][k];
        for (int task = 1; task < V.threads; task++)
            C[k] += job.sums[task][k];
    }
    return true;
}

/* sum += sign V C, on some rows. */
static UNROLLED void add_chunk(basis V, const lanes *C, double sign, int first, int size,
                               lanes *sum) {
    for (int64_t b = 0; b < V.count; b++) {
        const double(*v)[LANES] = (const double(*)[LANES])(V.blocks[b] + first);
        const lanes *row = C + LANES * b;
        const lanes c0 = sign * row[0], c1 = sign * row[1], c2 = sign * row[2], c3 = sign * row[3];
        for (int i = 0; i < size; i++)
            sum[i] += (v[i][0] * c0 + v[i][1] * c1) + (v[i][2] * c2 + v[i][3] * c3);
    }
}

VECTORISED static bool subtract_share(arena *arena, int task, void *context) {
    const product *job = context;
    for (chunk c = first_chunk(job->V, task); c.size > 0; c = next_chunk(c))
        add_chunk(job->V, job->C, -1, c.first, c.size, job->x + c.first);
    return report_clean(arena->report);
}

bool basis_subtract(basis V, const lanes *C, lanes *x, report *report) {
    SCRATCH(scratch, report);
    return parallel_run(&scratch, V.threads, true, subtract_share, &(product){V, x, .C = C});
}

VECTORISED static bool combine_share(arena *arena, int task, void *context) {
    const product *job = context;
    lanes *sums;
    if (!NEW(arena, sums, (int64_t)CHUNK * job->count)) return false;
    for (chunk c = first_chunk(job->V, task); c.size > 0; c = next_chunk(c)) {
        memset(sums, 0, (size_t)job->count * CHUNK * sizeof *sums);
        for (int64_t k = 0; k < job->count; k++)
            add_chunk(job->V, job->C + k * LANES * job->V.count, 1, c.first, c.size,
                      sums + k * CHUNK);
        for (int64_t k = 0; k < job->count; k++)
            memcpy(job->V.blocks[k] + c.first, sums + k * CHUNK, (size_t)c.size * sizeof *sums);
    }
    return true;
}

bool basis_combine(basis V, const lanes *C, int count, report *report) {
    SCRATCH(scratch, report);
    return parallel_run(&scratch, V.threads, true, combine_share,
                        &(product){V, .C = C, .count = count});
}
