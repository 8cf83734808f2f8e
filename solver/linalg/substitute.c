/* Solving with a factor: L y = b from the domains up through the cuts, then L' x = y back down. */
#include "solver/linalg/factor.h"

typedef struct {
    const factor *factor;
    lanes *x;
    int level;                    /* the first member of that in hand */
    lanes *work[2 * MAX_DOMAINS]; /* of each member of the tree: on a domain's border, or a cut's
                                     rows */
} substitution;

/* With zero on its border, a member leaves there what it passes up. */
static bool forward(arena *arena, int task, void *context) {
    substitution *job = context;
    const sparsity *s = job->factor->sparsity;
    int member = job->level + task;
    int d = member - s->domain_count; /* negative for a cut */
    if (d >= 0) {
        const supernodes *L = &job->factor->domains[d];
        int border = domain_border_size(&s->domains[d]);
        if (!NEW(arena, job->work[member], (int64_t)border + L->tallest)) return false;
        supernodes_forward(L, job->x + s->domains[d].offset, job->work[member],
                           job->work[member] + border);
        return true;
    }
    const panel *L = &job->factor->cuts[member].L;
    if (!NEW(arena, job->work[member], L->height)) return false;
    for (int i = 0; i < L->columns; i++)
        job->work[member][i] = job->x[L->rows[i]];
    panel_forward(L, job->work[member]);
    return true;
}

static void pass_up(const substitution *job, int member) {
    const sparsity *s = job->factor->sparsity;
    if (member >= s->domain_count) {
        const domain *domain = &s->domains[member - s->domain_count];
        for (int i = 0; i < domain_border_size(domain); i++)
            job->x[domain->border[i]] += job->work[member][i];
        return;
    }
    const panel *L = &job->factor->cuts[member].L;
    for (int i = L->columns; i < L->height; i++)
        job->x[L->rows[i]] += job->work[member][i];
}

static bool backward(arena *arena, int task, void *context) {
    const substitution *job = context;
    const sparsity *s = job->factor->sparsity;
    int member = job->level + task;
    int d = member - s->domain_count; /* negative for a cut */
    lanes *work = job->work[member];
    if (d >= 0) {
        const domain *domain = &s->domains[d];
        for (int i = 0; i < domain_border_size(domain); i++)
            work[i] = job->x[domain->border[i]];
        supernodes_backward(&job->factor->domains[d], job->x + domain->offset, work,
                            work + domain_border_size(domain));
        return true;
    }
    const panel *L = &job->factor->cuts[member].L;
    for (int i = L->columns; i < L->height; i++)
        work[i] = job->x[L->rows[i]];
    panel_backward(L, work);
    for (int i = 0; i < L->columns; i++)
        job->x[L->rows[i]] = work[i];
    return report_clean(arena->report);
}

bool factor_solve_lanes(const factor *f, lanes *x, report *report) {
    SCRATCH(scratch, report);
    const sparsity *s = f->sparsity;
    bool side_by_side = s->threaded;
    substitution job = {.factor = f, .x = x};
    for (job.level = s->domain_count; job.level > 0; job.level /= 2) {
        if (!parallel_run(&scratch, job.level, side_by_side, forward, &job)) return false;
        for (int member = job.level; member < 2 * job.level; member++)
            pass_up(&job, member);
    }
    if (!forward(&scratch, 0, &job) || !backward(&scratch, 0, &job)) return false;
    for (job.level = 1; job.level <= s->domain_count; job.level *= 2)
        if (!parallel_run(&scratch, job.level, side_by_side, backward, &job)) return false;
    return true;
}

bool factor_solve(const factor *f, int columns, double *x, report *report) {
    SCRATCH(scratch, report);
    int n = f->sparsity->count;
    lanes *together;
    if (!NEW_UNSET(&scratch, together, n)) return false;
    for (int64_t first = 0; first < columns; first += LANES) {
        int count = (int)lesser(LANES, (double)(columns - first));
        lanes_gather(n, count, x + first * n, together);
        if (!factor_solve_lanes(f, together, report)) return false;
        lanes_scatter(n, count, together, x + first * n);
    }
    return true;
}
