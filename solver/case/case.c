#include "solver/case/case.h"

#include "mesh/util/encoding.h"
#include "mesh/util/names.h"
#include "solver/case/feature.h"
#include "solver/case/keys.h"
#include "solver/case/schema.h"
#include "solver/platform/paths.h"

#include <errno.h>
#include <string.h>

bool case_names_geo(const char *path) {
    return text_ends_with(path, ".geo") || text_ends_with(path, ".geo_unrolled");
}

bool case_names_cad(const char *path) {
    static const char *const endings[] = {".step", ".stp", ".brep", ".iges", ".igs"};
    for (int i = 0; i < COUNT_OF(endings); i++)
        if (text_ends_with(path, endings[i])) return true;
    return false;
}

/* A path in a file is relative to that file, and may have been written on Windows. */
const char *case_path(arena *arena, const job *job, const tree *node) {
    const char *origin = job->source->path;
    const char *slash = origin && node->from_file ? strrchr(origin, '/') : NULL;
    int folder = slash && node->text[0] != '/' ? (int)(slash + 1 - origin) : 0;
    char *path = text_format(arena, "%.*s%s", folder, folder ? origin : "", node->text);
    if (!path || path_is_readable(path)) return path;
    for (char *c = path + folder; *c; c++)
        if (*c == '\\') *c = '/';
    if (path_is_readable(path)) return path;
    const char *hint = "; the path is relative to the case file";
    if (strpbrk(path, "\a\b\f\n\r\t\v"))
        hint = "; in double quotes \\ starts an escape, so write the path with /";
    report_error(arena->report, BAD_INPUT, node->place, "cannot read %s: %s%s", path,
                 strerror(errno), node->from_file ? hint : "");
    return NULL;
}

static void warn_of_code_page(const tree *node, report *report) {
    if (node->garbled_key) encoding_warn(report, node->key_place, node->key);
    if (node->garbled) encoding_warn(report, node->place, node->text);
    TREE_EACH (child, node)
        warn_of_code_page(child, report);
}

static bool read_fraction(job *job, const char *key, double *fraction, report *report) {
    const tree *node = tree_get(&job->root, key);
    if (!expression_positive(&job->scope, node, fraction, report)) return false;
    return *fraction < 1 ||
           FAIL_AT(report, node->place, "%s is a fraction below 1; write 0.01 for 1%%", key);
}

/* With another mesh it is no error, since a case may be solved again on the mesh that it saved. */
static bool read_mesh_size(job *job, report *report) {
    const tree *size = tree_get(&job->root, "mesh_size");
    if (!expression_positive(&job->scope, size, &job->mesh_size, report)) return false;
    if (size && !job->is_cad)
        WARN(report, "%s: mesh_size changes nothing, since the mesh is no CAD file; %s",
             size->key_place, job->is_geo ? "set Mesh.MeshSizeMax in the .geo" : "remove it");
    return true;
}

/* What decides the mesh. A tolerance implies the settings that reach it soonest. */
static bool read_mesh_settings(job *job, report *report) {
    const tree *curves = tree_get(&job->root, "curves");
    const tree *element = tree_get(&job->root, "element");
    if (!read_mesh_size(job, report) || !read_fraction(job, "accuracy", &job->accuracy, report) ||
        !read_fraction(job, "tolerance", &job->tolerance, report))
        return false;
    int smooth = job->tolerance > 0;
    int chosen = FULL;
    if ((curves && !schema_keyword(curves, curve_shapes, &smooth, report)) ||
        (element && !schema_keyword(element, formulation_names, &chosen, report)))
        return false;
    job->smooth = smooth || job->is_geo || job->is_cad;
    job->formulation = (formulation)chosen;
    job->order = job->tolerance > 0 && chosen != ENHANCED ? 2 : 0;
    return expression_whole(&job->scope, tree_get(&job->root, "order"), 1, 2, &job->order, report);
}

bool case_open(arena *arena, const case_source *source, job *out) {
    *out = (job){.source = source};
    report *report = arena->report;
    warn_of_code_page(&source->root, report);
    if (!tree_copy(arena, &source->root, &out->root)) return false;
    if (!schema_check(arena, &out->root)) return false;
    if (!scope_create(arena, tree_get(&out->root, "parameters"), &out->scope)) return false;
    if (!source->mesh) {
        const tree *node = schema_require(&out->root, "mesh", "mesh: part.msh", report);
        out->mesh_path = node ? case_path(arena, out, node) : NULL;
        if (!out->mesh_path) return false;
        out->is_geo = case_names_geo(out->mesh_path);
        out->is_cad = case_names_cad(out->mesh_path);
    }
    FEATURE_EACH (f, open)
        if (!f->open(arena, out)) return false;
    return read_mesh_settings(out, report);
}

static bool is_key_of_case(const job *job, const char *name) {
    return tree_get(&job->root, name) || tree_get(tree_get(&job->root, "material"), name);
}

bool case_check_parameters(const job *job, report *report) {
    const scope *scope = &job->scope;
    for (const variable *v = scope->variables; v < scope->variables + scope->variable_count; v++)
        if (!v->used && v->path)
            WARN(report, "%s: field \"%s\" changes nothing, since no expression uses it", v->place,
                 v->name);
    for (int i = 0; i < scope->count; i++) {
        const tree *node = scope->parameters[i].node;
        if (scope->parameters[i].used) continue;
        if (!node->added && (!node->from_file || job->is_geo))
            WARN(report,
                 "%s: parameter \"%s\" changes nothing: no expression%s uses it (names keep their "
                 "case)",
                 node->key_place, node->key, job->is_geo ? " and no line of the .geo" : "");
        if (!node->added) continue;
        if (is_key_of_case(job, node->key))
            return FAIL_AT(report, node->key_place,
                           "\"%s\" is a key of the case, not a parameter; declare one, as in "
                           "\"parameters: {p: 1}\", write \"%s: p\", and set that",
                           node->key, node->key);
        suggestion advice = {.typed = node->key};
        for (int k = 0; k < scope->count; k++)
            if (k != i) suggestion_offer(&advice, scope->parameters[k].node->key);
        return FAIL_AT(report, node->key_place,
                       "parameter \"%s\" was set, but the case neither declares nor uses it%s; %s",
                       node->key, job->is_geo ? ", nor does the .geo" : "",
                       advice.nearest ? suggestion_advice(&advice)
                                      : "check its spelling and capitals");
    }
    return true;
}
