/* Writing the files of a run, as one set. */
#include "mesh/msh/write.h"
#include "solver/api/files.h"
#include "solver/api/pictures.h"
#include "solver/api/record.h"
#include "solver/output/files.h"
#include "solver/output/market.h"
#include "solver/output/nodes.h"
#include "solver/output/page/page.h"
#include "solver/platform/paths.h"

static array_encoding encoding_of(unsigned flags) {
    if (flags & AIRY_ASCII) return AS_ASCII;
    return flags & AIRY_COMPRESS ? AS_ZLIB : AS_BASE64;
}

/* VTK, and what is named after it. */
static bool add_data(outputs *set, const outcome *out, const char *path, unsigned flags) {
    const char *stem = files_stem(set->arena, path);
    bool has_vtk = !(flags & AIRY_NO_VTK);
    bool has_others =
        (has_vtk && out->solution_count > 1) || out->model.setup->line_count || out->adapted;
    bool wanted;
    if (!stem || !files_want_data(set, path, has_others, &wanted)) return false;
    if (!wanted) return true;
    if (has_vtk &&
        !files_add_vtk(set, path, out->solutions, out->solution_count, encoding_of(flags)))
        return false;
    if (!files_add_lines(set, stem, out->solutions, out->solution_count)) return false;
    if (!out->adapted) return true;
    const char *mesh_path = text_format(set->arena, "%s.adapted.msh", stem);
    return outputs_add_text(set, mesh_path, msh_text(set->arena, out->model.mesh));
}

/* The report lists the warnings of the pictures that were asked for, and not those of its own. */
static bool add_report(call *call, outputs *set, airy_results *results, const char *path) {
    page_subject subject = {&results->job, results->outcome, results->shortfall, airy_version()};
    if (!results_update_record(call, results)) return false;
    stopwatch_enter(&results->watch, PHASE_WRITE, &call->report);
    return outputs_add_text(set, path, page_text(set->arena, &subject));
}

static bool write_set(call *call, outputs *set, airy_results *results, const airy_files *files) {
    const outcome *out = results->outcome;
    if (files->matrices && !outputs_make_folder(set, files->matrices)) return false;
    if (files->path && !add_data(set, out, files->path, files->flags)) return false;
    if (!pictures_add(set, results, files->picture_count, files->pictures)) return false;
    call->report.listener = NULL;
    if (files->nodes && !nodes_add(set, files->nodes, out->solutions, out->solution_count))
        return false;
    if (files->matrices && !market_add(set, files->matrices, out)) return false;
    if (files->report && !add_report(call, set, results, files->report)) return false;
    return outputs_commit(set);
}

static bool check_unclaimed(const airy_results *results, const char *nodes, report *report) {
    TREE_EACH (file, tree_get(results->outcome->record, "files"))
        if (file->position < results->main_files && path_is_same(file->text, nodes))
            return FAIL(report, BAD_INPUT,
                        "%s is another result of this run; give the nodes' file another name",
                        nodes);
    return true;
}

/* A main set starts the list of files afresh, and any other adds to it. */
static bool write_files(call *call, airy_results *results, const airy_files *files, bool is_main) {
    outputs set = {.arena = &call->scratch, .inputs = results->inputs};
    if (!is_main && files->nodes && !check_unclaimed(results, files->nodes, &call->report))
        return false;
    results_listen(call, results);
    stopwatch_enter(&results->watch, PHASE_WRITE, &call->report);
    bool written = write_set(call, &set, results, files);
    stopwatch_stop(&results->watch);
    if (!written) return false;

    if (is_main) {
        tree *list =
            tree_reach(handle_arena(&results->handle, call), results->outcome->record, "files");
        if (!list) return false;
        list->kind = TREE_LIST;
    }
    if (!results_list_files(call, results, &set)) return false;
    if (is_main) results->main_files = tree_count(tree_get(results->outcome->record, "files"));
    return results_update_record(call, results);
}

static airy_status save(airy_results *results, const airy_files *files, bool is_main,
                        airy_error *error) {
    call call;
    if (call_begin(&call) && CALL_REQUIRE(&call, files) && files_check(&call, files) && results)
        write_files(&call, results, files, is_main);
    return call_end(&call, error);
}

airy_status airy_results_save(airy_results *results, const airy_files *files, airy_error *error) {
    return save(results, files, true, error);
}

airy_status airy_results_write_tables(airy_results *results, const char *nodes, const char *folder,
                                      airy_error *error) {
    airy_files files = {.nodes = nodes, .matrices = folder};
    return save(nodes || folder ? results : NULL, &files, false, error);
}

airy_status airy_results_report(airy_results *results, const char *path, airy_error *error) {
    airy_files files = {.report = path ? path : ""}; /* which is refused */
    return save(results, &files, false, error);
}

airy_status airy_results_draw(airy_results *results, const char *path, unsigned flags, int count,
                              const airy_picture *pictures, airy_error *error) {
    airy_files files = {.path = path, .flags = flags, .picture_count = count, .pictures = pictures};
    return save(results, &files, true, error);
}

airy_status airy_results_write(airy_results *results, const char *path, unsigned flags,
                               const char *picture, const char *field, airy_error *error) {
    airy_picture only = {.path = picture, .field = field};
    return airy_results_draw(results, path, flags, picture ? 1 : 0, &only, error);
}
