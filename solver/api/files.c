/* Refusing a set of files before the solve: for their names, or because they cannot be written. */
#include "solver/api/files.h"

#include "solver/api/pictures.h"
#include "solver/case/schema.h"
#include "solver/output/files.h"
#include "solver/output/page/page.h"
#include "solver/platform/outputs.h"
#include "solver/platform/paths.h"

#include <limits.h>

static bool check_tables(const char *nodes, const char *folder, report *report) {
    if (nodes && (!*path_name(nodes) || path_is_folder(nodes)))
        return FAIL(report, BAD_INPUT,
                    "\"%s\" names no file for the nodes; give one that ends in .csv", nodes);
    if (folder && (!*folder || (path_is_taken(folder) && !path_is_folder(folder))))
        return FAIL(report, BAD_INPUT,
                    "\"%s\" is not a folder; the matrices are several files, so name a folder, "
                    "which may be new",
                    folder);
    return true;
}

bool files_check(call *call, const airy_files *files) {
    int count = files->picture_count;
    const airy_picture *pictures = files->pictures;
    return CALL_REQUIRE(call, count >= 0 && (pictures || count == 0)) &&
           (!files->path || files_check_name(files->path, &call->report)) &&
           pictures_check(call, count, pictures) &&
           check_tables(files->nodes, files->matrices, &call->report) &&
           (!files->report || page_check_name(files->report, &call->report));
}

/* Nothing can be named after /dev/stdout or /dev/null, so they take the one VTK file or nothing. */
bool files_want_data(outputs *set, const char *path, bool has_others, bool *wanted) {
    destination to = {.kind = TO_FILE};
    if (has_others && !files_has_vtk_ending(path) && !path_is_folder(path) &&
        !destination_find(set->arena, path, &to))
        return false;
    *wanted = to.kind == TO_FILE;
    return to.kind != TO_STREAM ||
           FAIL(set->arena->report, BAD_INPUT,
                "%s can take only one VTK file, and this run has other files, for its cases, "
                "modes, lines or adapted mesh; give the output a name that ends in .vtu",
                path);
}

static const char *const named_solutions[] = {"stages", "cases", "combinations"};

/* Whether a case is sure to have several solutions. Binding it will report any fault in its keys.
 */
static bool has_several(job *job) {
    report ignored = {0};
    int count = 0;
    bool homogenised = false;
    (void)expression_whole(&job->scope, tree_get(&job->root, "modes"), 0, INT_MAX / 2, &count,
                           &ignored);
    (void)schema_flag(tree_get(&job->root, "homogenise"), &homogenised, &ignored);
    for (int i = 0; i < COUNT_OF(named_solutions); i++)
        count += tree_count(tree_get(&job->root, named_solutions[i]));
    return count > 1 || homogenised;
}

/* A name that the case gives twice is left for binding to refuse. */
static bool try_each(outputs *set, const char *stem, const tree *entries, const char *ending,
                     tree *tried) {
    TREE_EACH (entry, entries) {
        if (tree_get(tried, entry->key)) continue;
        if (!tree_add(set->arena, tried, entry->key, TREE_NULL) ||
            !outputs_try(set, files_named(set->arena, stem, entry->key, ending)))
            return false;
    }
    return true;
}

static bool try_vtk(outputs *set, job *job, const char *path, const char *stem) {
    tree tried = {.kind = TREE_MAP};
    if (!has_several(job) && !text_ends_with(path, ".pvd")) return outputs_try(set, path);
    for (int i = 0; i < COUNT_OF(named_solutions); i++)
        if (!try_each(set, stem, tree_get(&job->root, named_solutions[i]), ".vtu", &tried))
            return false;
    return outputs_try(set, text_format(set->arena, "%s.pvd", stem));
}

static bool try_data(outputs *set, job *job, const char *path, unsigned flags) {
    const tree *lines = tree_get(&job->root, "lines");
    const char *stem = files_stem(set->arena, path);
    bool has_vtk = !(flags & AIRY_NO_VTK);
    bool adapts = job->tolerance > 0 || job->accuracy > 0;
    bool has_others = (has_vtk && has_several(job)) || tree_count(lines) || adapts;
    bool wanted;
    if (!stem || !files_want_data(set, path, has_others, &wanted)) return false;
    if (!wanted) return true;
    if (has_vtk && !try_vtk(set, job, path, stem)) return false;
    if (!try_each(set, stem, lines, ".csv", &(tree){.kind = TREE_MAP})) return false;
    return !adapts || outputs_try(set, text_format(set->arena, "%s.adapted.msh", stem));
}

static bool try_files(call *call, const case_source *source, const airy_files *files) {
    arena *arena = &call->scratch;
    job *job;
    if (!NEW(arena, job, 1) || !case_open(arena, source, job)) return false;
    const char *inputs[] = {source->mesh ? source->mesh->name : job->mesh_path, source->path, NULL};
    outputs set = {.arena = arena, .inputs = inputs};
    if (files->matrices && !outputs_make_folder(&set, files->matrices)) return false;
    if (files->path && !try_data(&set, job, files->path, files->flags)) return false;
    for (int i = 0; i < files->picture_count; i++)
        if (!outputs_try(&set, files->pictures[i].path)) return false;
    if (files->nodes && !outputs_try(&set, files->nodes)) return false;
    if (files->matrices && !outputs_try(&set, text_format(arena, "%s/K.mtx", files->matrices)))
        return false;
    return !files->report || outputs_try(&set, files->report);
}

airy_status airy_case_check_files(const airy_case *problem, const airy_files *files,
                                  airy_error *error) {
    call call;
    if (call_begin(&call) && CALL_REQUIRE(&call, problem && files) && files_check(&call, files))
        try_files(&call, &problem->source, files);
    return call_end(&call, error);
}
