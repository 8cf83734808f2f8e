/* Writing the main set of files: VTK, what is named after it, and pictures. */
#include "mesh/msh/write.h"
#include "solver/api/pictures.h"
#include "solver/api/record.h"
#include "solver/output/files.h"
#include "solver/platform/destination.h"
#include "solver/platform/paths.h"

static array_encoding encoding_of(unsigned flags) {
    if (flags & AIRY_ASCII) return AS_ASCII;
    return flags & AIRY_COMPRESS ? AS_ZLIB : AS_BASE64;
}

static bool add_data_files(outputs *files, const outcome *out, const char *path, unsigned flags) {
    const char *stem = files_stem(files->arena, path);
    if (!stem) return false;
    bool has_vtk = !(flags & AIRY_NO_VTK);
    if (has_vtk &&
        !files_add_vtk(files, path, out->solutions, out->solution_count, encoding_of(flags)))
        return false;
    if (!files_add_lines(files, stem, out->solutions, out->solution_count)) return false;
    if (!out->adapted) return true;
    const char *mesh_path = text_format(files->arena, "%s.adapted.msh", stem);
    return outputs_add_text(files, mesh_path, msh_text(files->arena, out->model.mesh));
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

static bool write_set(outputs *files, const airy_results *results, const char *path, unsigned flags,
                      int count, const airy_picture *pictures) {
    if (path && !add_data(files, results->outcome, path, flags)) return false;
    if (!pictures_add(files, results, count, pictures)) return false;
    return outputs_commit(files);
}

static bool write_files(call *call, airy_results *results, const char *path, unsigned flags,
                        int count, const airy_picture *pictures) {
    outputs files = {.arena = &call->scratch, .inputs = results->inputs};
    results_listen(call, results);
    stopwatch_enter(&results->watch, PHASE_WRITE, &call->report);
    bool written = write_set(&files, results, path, flags, count, pictures);
    stopwatch_stop(&results->watch);
    if (!written) return false;

    /* The main set starts the list afresh. */
    tree *list =
        tree_reach(handle_arena(&results->handle, call), results->outcome->record, "files");
    if (!list) return false;
    list->kind = TREE_LIST;
    if (!results_list_files(call, results, &files)) return false;
    results->main_files = list->count;
    return results_update_record(call, results);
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
