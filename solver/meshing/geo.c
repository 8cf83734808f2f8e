#include "solver/meshing/geo.h"

#include "mesh/curves/borders.h"
#include "mesh/curves/follow.h"
#include "mesh/msh/views.h"
#include "mesh/node_sets.h"
#include "mesh/refine/refine.h"
#include "solver/meshing/gmsh.h"
#include "solver/meshing/mend.h"

#include <stdlib.h>
#include <string.h>

/* No folder, so Gmsh finds no .gmshrc or .gmsh-options of whoever runs it. */
#define NO_HOME "GMSH_HOME=/dev/null"

typedef struct {
    const char *path;
    scope *scope;
    bool is_cad;
    mesh_request request;
    bool is_second; /* the first run showed that its plan was wrong */
    meshing plan;
    process gmsh;
    inputs inputs;
    process_file script, notes_file, mesh_file;
    curve_sample_files curve_sample_files;
    process_result result;
    gmsh_log log;
    bytes notes, msh;
    view_file parsed;
} run;

static bool prepare(run *r) {
    if (!r->is_cad && !inputs_prepare(&r->gmsh, r->path, &r->inputs)) return false;
    if (!process_add_file(&r->gmsh, &r->script) || !process_add_file(&r->gmsh, &r->notes_file) ||
        !process_add_file(&r->gmsh, &r->mesh_file))
        return false;
    if (r->is_cad && !cad_prepare(&r->gmsh, r->path, r->request.size, r->request.order,
                                  r->notes_file.path, &r->inputs))
        return false;
    if (!r->is_second) r->plan = own_mesh_plan(&r->inputs);
    text script = {.arena = r->gmsh.arena};
    script_add_opening(&script, r->notes_file.path);
    own_mesh_request(&script);
    script_add_meshing(&script, r->request.order, r->plan);
    script_add_saving(&script, r->mesh_file.path);
    groups_request(&script, &r->inputs.tokens);
    parameters_request(&script, r->scope, &r->inputs.tokens);
    if (!curve_samples_request(&r->gmsh, &script, &r->curve_sample_files) || !text_finish(&script))
        return false;
    return process_write(&r->gmsh, r->script, (bytes){script.data, script.size});
}

static bool launch(run *r) {
    arena *arena = r->gmsh.arena;
    const char *fixed[] = {
        r->gmsh.program, r->inputs.files[0].given, r->script.path, "-parse_and_exit", "-v",
        MEND_VERBOSITY};
    int count = COUNT_OF(fixed);
    const char **arguments;
    if (!NEW(arena, arguments, count + 3L * r->scope->count + 1)) return false;
    memcpy(arguments, fixed, sizeof fixed);
    for (int i = 0; i < r->scope->count; i++) {
        const parameter *p = &r->scope->parameters[i];
        arguments[count++] = "-setnumber";
        arguments[count++] = p->node->key;
        arguments[count++] = text_format(arena, "%.17g", p->value);
    }
    if (!report_clean(arena->report) || !process_run(&r->gmsh, arguments, NO_HOME, &r->result))
        return false;
    if (r->result.missing)
        return FAIL_AT(arena->report, r->path,
                       "a %s needs the gmsh program, which is not on the PATH; install it, or "
                       "give a .msh",
                       r->is_cad ? "CAD file" : ".geo");
    return log_parse(arena, r->result.log.data, &r->inputs, r->script.path, &r->log) &&
           process_read(arena, &r->gmsh, r->notes_file, &r->notes);
}

static long noted_count(const run *r, const char *note) {
    const char *found = strstr(r->notes.data, note);
    return found ? strtol(found + strlen(note), NULL, 10) : 0;
}

/* Gmsh does not check its writes. */
static bool is_whole(bytes msh) {
    size_t start = msh.size ? msh.size - 1 : 0;
    while (start > 0 && msh.data[start - 1] != '\n')
        start--;
    return !strncmp(msh.data + start, "$End", 4) && msh.data[msh.size - 1] == '\n';
}

static bool lacks(const run *r, const char *cause) {
    report_error(r->gmsh.arena->report, NO_RESOURCES, r->path, "Gmsh %s", cause);
    return false;
}

static bool show_errors(const run *r) {
    text errors = {.arena = r->gmsh.arena};
    for (int i = 0; i < r->log.errors.count; i++)
        text_add(&errors, "%s%s", i ? "; " : "", r->log.errors.items[i]);
    bool explained = false;
    for (int i = 0; i < r->scope->count; i++) {
        const char *name = r->scope->parameters[i].node->key;
        if (!parameters_is_reserved(r->notes.data, i) || !strstr(r->log.errors.items[0], name))
            continue;
        text_add(&errors, "; %s is a word of Gmsh, so give the parameter another name", name);
        explained = true;
    }
    if (r->is_cad)
        text_add(&errors, "; check the faces in your CAD program, and export them again");
    if (!explained && !r->is_cad && strstr(r->log.errors.items[0], "syntax error"))
        text_add(&errors, "; look for a missing semicolon, bracket or plain quote, at or just "
                          "before the first error");
    return text_finish(&errors) &&
           FAIL_AT(errors.arena->report, r->path, "Gmsh failed: %s", errors.data);
}

/* The exit status tells nothing, since the commands for the drawing make errors on purpose. */
static bool check_ending(const run *r) {
    bool finished = parameters_were_noted(r->notes.data);
    if (finished && !r->log.errors.count && is_whole(r->msh)) return true;
    if (!process_check_room(&r->gmsh)) return false;
    const char *said = r->result.log.data;
    if (strstr(said, "No space left on device") || strstr(said, "Disk quota exceeded"))
        return lacks(r, "found the disk full; make room on it");
    if (strstr(said, "std::bad_alloc")) return lacks(r, "ran out of memory; mesh more coarsely");
    if (r->is_cad && !finished && !r->result.killed && !r->log.errors.count)
        return FAIL_AT(
            r->gmsh.arena->report, r->path,
            "Gmsh could not mesh this file, which may be damaged; export the face again");
    if (r->log.errors.count) return show_errors(r);
    if (finished) return lacks(r, "could not write the whole mesh; free some memory or disk space");
    if (r->result.killed)
        return lacks(r, "was killed, perhaps for lack of memory or time; mesh more coarsely");
    return FAIL_AT(r->gmsh.arena->report, r->path, "Gmsh failed: %s",
                   r->result.crashed ? "it crashed; try the file in Gmsh, or another Mesh.Algorithm"
                                     : "it stopped without a mesh; remove any Exit from the file, "
                                       "and try it in Gmsh");
}

static bool check_late_inputs(run *r) {
    for (int i = 0; i < r->log.files.count; i++) {
        const char *path = r->log.files.items[i];
        const char *flaw;
        if (!inputs_add_late(&r->inputs, path, &flaw)) return false;
        if (flaw && !r->is_second)
            WARN(r->gmsh.arena->report, "%s: %s", inputs_short_path(&r->inputs, path), flaw);
    }
    return true;
}

static void pass_on_warnings(const run *r) {
    report *report = r->gmsh.arena->report;
    for (int i = 0; i < r->log.warnings.count; i++)
        WARN(report, "%s: Gmsh warns: %s", r->path, r->log.warnings.items[i]);
    if (r->log.more_warnings)
        WARN(report, "%s: Gmsh gave %d more warnings; run it on the file to see them", r->path,
             r->log.more_warnings);
}

static bool read_mesh(arena *arena, run *r, mesh *mesh) {
    if (!noted_count(r, NOTE_SAVED))
        return own_mesh_refuse_empty(r->path, r->notes.data, arena->report);
    const char *label = text_format(r->gmsh.arena, "the mesh of %s", r->path);
    if (!label || !msh_parse_views(r->gmsh.arena, label, r->msh, &r->parsed) ||
        !draft_finish_with_curves(arena, &r->parsed.draft, mesh) ||
        !node_sets_add_edges(arena, &r->parsed.draft, mesh))
        return false;
    long lost = noted_count(r, NOTE_SAVED) - mesh->element_count;
    mesh->oddities.ungrouped = lost > 0 ? (int)lost : 0;
    mesh->name = text_format(arena, "%s", r->path);
    return report_clean(arena->report);
}

/* Gives in *next the plan that the outcome calls for. */
static bool run_gmsh(arena *arena, run *r, mesh *mesh, meshing *next) {
    if (!prepare(r) || !launch(r)) return false;
    if (r->is_cad && !cad_check(arena->report, r->path, r->notes.data)) return false;
    if (!check_late_inputs(r)) return false;
    if (!process_read(r->gmsh.arena, &r->gmsh, r->mesh_file, &r->msh)) return false;
    if (!check_ending(r)) return false;
    if (!r->is_second) {
        pass_on_warnings(r);
        if (!groups_warn(&r->inputs, r->notes.data)) return false;
    }
    if (!parameters_check(arena->report, r->path, r->scope, &r->inputs.tokens, r->notes.data) ||
        !read_mesh(arena, r, mesh))
        return false;
    *next = r->plan;
    gmsh_output output = {r->notes.data, r->msh.data, mesh, r->log.file_meshed, r->is_second};
    return own_mesh_review(&r->inputs, &output, next);
}

static bool repair(arena *arena, const run *r, mesh *mesh) {
    if (!r->log.left_chords && mesh_is_valid(mesh)) return true;
    return mesh_repair(arena, mesh, &r->parsed.draft, r->request.needs_quads);
}

static bool make_mesh(arena *arena, const run *first, mesh *mesh) {
    run r = *first;
    meshing plan;
    if (!run_gmsh(arena, &r, mesh, &plan)) return false;
    if (plan != r.plan) {
        r = *first;
        r.is_second = true;
        r.plan = plan;
        if (!run_gmsh(arena, &r, mesh, &plan)) return false;
    }
    drawing curves;
    if (!curve_samples_read(r.gmsh.arena, &r.gmsh, &r.curve_sample_files, mesh->frame.plane,
                            &curves) ||
        !borders_follow_drawing(arena, mesh, &curves) || !repair(arena, &r, mesh))
        return false;
    if (r.log.warnings.count)
        mesh->oddities.gmsh_warning = text_format(arena, "%s", r.log.warnings.items[0]);
    return report_clean(arena->report);
}

bool geo_read(arena *arena, const char *path, scope *scope, mesh_request request, mesh *mesh) {
    SCRATCH(scratch, arena->report);
    run r = {path, scope, .request = request, .gmsh = {.arena = &scratch, .program = "gmsh"}};
    return make_mesh(arena, &r, mesh);
}

bool geo_read_cad(arena *arena, const char *path, mesh_request request, mesh *mesh) {
    SCRATCH(scratch, arena->report);
    scope no_parameters = {0};
    run r = {path, &no_parameters, .is_cad = true, .request = request,
             .gmsh = {.arena = &scratch, .program = "gmsh"}};
    if (!make_mesh(arena, &r, mesh)) return false;
    mesh->frame.in_millimetres = cad_has_unit(path);
    return true;
}
