/* The calls that do the work: solving, and writing files. */
#include "mesh/msh/write.h"
#include "mesh/util/text.h"
#include "solver/analysis/converge.h"
#include "solver/analysis/run.h"
#include "solver/api/handles.h"
#include "solver/api/pictures.h"
#include "solver/output/files.h"
#include "solver/platform/destination.h"
#include "solver/platform/paths.h"

#include <string.h>

_Static_assert((int)NOTICE_WARNING == AIRY_WARNING && (int)NOTICE_PHASE == AIRY_PHASE &&
                   (int)NOTICE_PASS == AIRY_PASS,
               "notices are passed straight on");

static void listen(notice kind, const char *message, void *context) {
    airy_results *results = context;
    if (kind == NOTICE_WARNING) {
        if (tree_get(&results->warned, message)) return;
        const char *copy = text_format(&results->handle.arena, "%s", message);
        if (copy) tree_add_text(&results->handle.arena, &results->warnings, NULL, copy);
        if (copy) tree_add(&results->handle.arena, &results->warned, copy, TREE_NULL);
    }
    if (results->problem->listener)
        results->problem->listener((airy_notice)kind, message, results->problem->listener_context);
}

static arena *attach(call *call, airy_results *results) {
    call->report.listener = listen;
    call->report.context = results;
    return handle_arena(&results->handle, call);
}

static bool update_record(arena *arena, airy_results *results) {
    tree *record = results->outcome->record, *warnings = tree_reach(arena, record, "warnings");
    if (!warnings || !tree_copy(arena, &results->warnings, warnings)) return false;
    tree *seconds = tree_reach(arena, record, "seconds");
    if (!seconds) return false;
    double total = 0;
    seconds->kind = TREE_MAP;
    stopwatch_stop(&results->watch);
    for (phase phase = 0; phase < PHASES; phase++) {
        tree_add_number(arena, seconds, phase_names[phase], results->watch.seconds[phase]);
        total += results->watch.seconds[phase];
    }
    tree_add_number(arena, seconds, "total", total);
    tree_add_number(arena, seconds, "critical_path", results->watch.critical_path);
    return report_clean(arena->report);
}

static bool list_inputs(arena *arena, airy_results *results) {
    const job *job = &results->job;
    const char **next;
    if (!NEW(arena, next, job->scope.variable_count + 3)) return false;
    results->inputs = next;
    *next++ = job->source->mesh ? job->source->mesh->name : job->mesh_path;
    for (int i = 0; i < job->scope.variable_count; i++)
        if (job->scope.variables[i].path) *next++ = job->scope.variables[i].path;
    *next = job->source->path;
    return true;
}

static bool run(call *call, airy_case *problem, int levels, airy_results *made, char *shortfall) {
    arena *arena = attach(call, made);
    job *job = &made->job;
    made->problem = problem;
    made->warnings.kind = TREE_LIST;
    made->watch.cancelled = &problem->cancelled;
    if (!handle_keep(arena, &problem->handle) || !case_open(arena, &problem->source, job))
        return false;
    made->outcome = levels ? analyse_convergence(arena, job, levels, &made->watch)
                           : run_case(arena, job, &made->watch, shortfall);
    if (*shortfall && !(made->shortfall = text_format(arena, "%s", shortfall))) return false;
    return made->outcome && list_inputs(arena, made) && update_record(arena, made);
}

/* It overrides any other failure, which may be only that of a callback that gave up. */
static bool take_cancellation(call *call, airy_case *problem, airy_results *made) {
    made->watch.cancelled = NULL;
    if (!atomic_exchange(&problem->cancelled, false)) return false;
    call->report.status = SUCCESS;
    report_error(&call->report, CANCELLED, NULL, "the solve was cancelled");
    return true;
}

static airy_status solve(call *call, airy_case *problem, int levels, airy_results **results,
                         airy_error *error) {
    char shortfall[MESSAGE_SIZE] = "";
    airy_results *made = report_clean(&call->report) ? handle_create(call, sizeof *made) : NULL;
    bool solved = made && run(call, problem, levels, made, shortfall);
    if (made && (take_cancellation(call, problem, made) || !solved)) {
        handle_release(made);
        made = NULL;
    }
    if (results) *results = made;
    if (made && *shortfall) report_error(&call->report, UNMET, NULL, "%s", shortfall);
    return call_end(call, error);
}

airy_status airy_solve(airy_case *problem, airy_results **results, airy_error *error) {
    call call;
    (void)(call_begin(&call) && CALL_REQUIRE(&call, problem && results));
    return solve(&call, problem, 0, results, error);
}

airy_status airy_converge(airy_case *problem, int levels, airy_results **results,
                          airy_error *error) {
    call call;
    (void)(call_begin(&call) && CALL_REQUIRE(&call, problem && results) &&
           ((levels >= 2 && levels <= MAX_LEVELS) ||
            FAIL(&call.report, BAD_INPUT, "levels must be from 2 to %d", MAX_LEVELS)));
    return solve(&call, problem, levels, results, error);
}

static bool add_data_files(outputs *files, const outcome *out, const char *path, unsigned flags) {
    const char *stem = files_stem(files->arena, path);
    array_encoding encoding = flags & AIRY_ASCII      ? AS_ASCII
                              : flags & AIRY_COMPRESS ? AS_ZLIB
                                                      : AS_BASE64;
    return stem &&
           (flags & AIRY_NO_VTK ||
            files_add_vtk(files, path, out->solutions, out->solution_count, encoding)) &&
           files_add_lines(files, stem, out->solutions, out->solution_count) &&
           (!out->adapted ||
            outputs_add_text(files, text_format(files->arena, "%s.adapted.msh", stem),
                             msh_text(files->arena, out->model.mesh)));
}

/* Nothing can be named after /dev/stdout or /dev/null, so they take the one VTK file or nothing. */
static bool add_data(outputs *files, const outcome *out, const char *path, unsigned flags) {
    bool has_vtk = !(flags & AIRY_NO_VTK);
    bool has_others = (has_vtk && out->solution_count > 1) || out->model.line_count || out->adapted;
    destination to = {.kind = TO_FILE};
    if (has_others && !files_has_vtk_ending(path) && !path_is_folder(path) &&
        !destination_find(files->arena, path, &to))
        return false;
    if (to.kind == TO_NOWHERE) return true;
    if (to.kind == TO_STREAM)
        return FAIL(files->arena->report, BAD_INPUT,
                    "%s can take only one VTK file, and this run has other files, for its cases, "
                    "modes, lines or adapted mesh; give the output a name that ends in .vtu",
                    path);
    return add_data_files(files, out, path, flags);
}

/* The set lists its newest file first. */
static void list_files(arena *arena, tree *list, const output *file) {
    if (!file) return;
    list_files(arena, list, file->next);
    const char *path = text_format(arena, "%s", file->path);
    if (path) tree_add_text(arena, list, NULL, path);
}

static bool write_files(call *call, airy_results *results, const char *path, unsigned flags,
                        int count, const airy_picture *pictures) {
    arena *arena = attach(call, results);
    const outcome *out = results->outcome;
    outputs files = {.arena = &call->scratch, .inputs = results->inputs};
    stopwatch_enter(&results->watch, PHASE_WRITE, &call->report);
    bool written = (!path || add_data(&files, out, path, flags)) &&
                   pictures_add(&files, results, count, pictures) && outputs_commit(&files);
    stopwatch_stop(&results->watch);
    tree *list = written ? tree_reach(arena, out->record, "files") : NULL;
    if (!list) return false;
    list->kind = TREE_LIST;
    list_files(arena, list, files.files);
    results->main_files = list->count;
    return update_record(arena, results);
}

airy_status airy_results_draw(airy_results *results, const char *path, unsigned flags, int count,
                              const airy_picture *pictures, airy_error *error) {
    call call;
    if (call_begin(&call) && CALL_REQUIRE(&call, count >= 0 && (pictures || count == 0)) &&
        (!path || files_check_name(path, &call.report)) && pictures_check(&call, count, pictures) &&
        results)
        write_files(&call, results, path, flags, count, pictures);
    return call_end(&call, error);
}

airy_status airy_results_write(airy_results *results, const char *path, unsigned flags,
                               const char *picture, const char *field, airy_error *error) {
    airy_picture only = {.path = picture, .field = field};
    return airy_results_draw(results, path, flags, picture ? 1 : 0, &only, error);
}
