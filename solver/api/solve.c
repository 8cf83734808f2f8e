/* Solving a case. */
#include "solver/analysis/converge.h"
#include "solver/analysis/run.h"
#include "solver/api/record.h"

static bool list_inputs(arena *arena, airy_results *results) {
    const job *job = &results->job;
    const char **inputs;
    int count = 0;
    /* The mesh, the files of fields, the case and the NULL that ends them. */
    if (!NEW(arena, inputs, 1 + job->scope.variable_count + 2)) return false;
    inputs[count++] = job->source->mesh ? job->source->mesh->name : job->mesh_path;
    for (int i = 0; i < job->scope.variable_count; i++)
        if (job->scope.variables[i].path) inputs[count++] = job->scope.variables[i].path;
    inputs[count] = job->source->path; /* last, as it may be NULL */
    results->inputs = inputs;
    return true;
}

static bool run(call *call, airy_case *problem, int levels, airy_results *made) {
    arena *arena = handle_arena(&made->handle, call);
    job *job = &made->job;
    made->problem = problem;
    made->warnings.kind = TREE_LIST;
    made->watch.cancelled = &problem->cancelled;
    results_listen(call, made);
    if (!handle_keep(arena, &problem->handle)) return false;
    if (!case_open(arena, &problem->source, job)) return false;

    char shortfall[MESSAGE_SIZE] = "";
    made->outcome = levels ? analyse_convergence(arena, job, levels, &made->watch)
                           : run_case(arena, job, &made->watch, shortfall);
    if (!made->outcome) return false;
    if (*shortfall) {
        made->shortfall = text_format(arena, "%s", shortfall);
        if (!made->shortfall) return false;
    }
    return list_inputs(arena, made) && results_update_record(call, made);
}

/* It overrides any other failure, which may be only that of a callback that gave up. */
static bool take_cancellation(call *call, airy_case *problem, airy_results *made) {
    made->watch.cancelled = NULL;
    if (!atomic_exchange(&problem->cancelled, false)) return false;
    call->report.status = SUCCESS;
    report_error(&call->report, CANCELLED, NULL, "the solve was cancelled");
    return true;
}

/* With no levels it solves once. NULL after a failure. */
static airy_results *solve(call *call, airy_case *problem, int levels) {
    airy_results *made = handle_create(call, sizeof *made);
    if (!made) return NULL;
    bool solved = run(call, problem, levels, made);
    bool cancelled = take_cancellation(call, problem, made);
    if (cancelled || !solved) {
        handle_release(made);
        return NULL;
    }
    if (made->shortfall) report_error(&call->report, UNMET, NULL, "%s", made->shortfall);
    return made;
}

airy_status airy_solve(airy_case *problem, airy_results **results, airy_error *error) {
    call call;
    if (results) *results = NULL;
    if (call_begin(&call) && CALL_REQUIRE(&call, problem && results))
        *results = solve(&call, problem, 0);
    return call_end(&call, error);
}

airy_status airy_converge(airy_case *problem, int levels, airy_results **results,
                          airy_error *error) {
    call call;
    if (results) *results = NULL;
    if (call_begin(&call) && CALL_REQUIRE(&call, problem && results)) {
        if (levels >= 2 && levels <= MAX_LEVELS)
            *results = solve(&call, problem, levels);
        else
            report_error(&call.report, BAD_INPUT, NULL, "levels must be from 2 to %d", MAX_LEVELS);
    }
    return call_end(&call, error);
}
