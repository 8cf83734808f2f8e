/* Fields from files: the views of a .msh, as names in expressions. */
#include "solver/case/feature.h"
#include "mesh/msh/views.h"
#include "mesh/util/names.h"
#include "solver/case/case.h"
#include "solver/case/keys.h"
#include "solver/platform/file.h"

#include <string.h>

static const char *path_of(arena *arena, const job *job, const tree *entry) {
    const tree *file = tree_get(entry, "file");
    if (file) return case_path(arena, job, file);
    if (job->mesh_path && !job->is_geo && !job->is_cad) return job->mesh_path;
    report_error(arena->report, BAD_INPUT, entry->place,
                 "field \"%s\" needs a file, since the case's mesh is no .msh; add one, as in "
                 "{file: data.msh, name: VIEW}",
                 entry->key);
    return NULL;
}

/* With no name given, the view is that with the field's own name, or the only one. */
static bool choose_view(const tree *entry, const view_file *file, view_choice *choice,
                        report *report) {
    const tree *name = tree_get(entry, "name");
    suggestion advice = {.typed = name ? name->text : entry->key};
    int names = 0;
    for (int b = 0; b < file->count; b++) {
        choice->name = file->blocks[b].name;
        if (!strcmp(choice->name, advice.typed)) return true;
        if (b && !strcmp(choice->name, file->blocks[b - 1].name)) continue;
        suggestion_offer(&advice, choice->name);
        names++;
    }
    if (!name && names == 1) return true;
    if (!names)
        return FAIL_AT(report, entry->place,
                       "%s has no $NodeData or $ElementData; name a file that does, or save a view "
                       "from Gmsh as a .msh",
                       file->draft.name);
    return FAIL_AT(report, (name ? name : entry)->place, "no view \"%s\" in %s; %s", advice.typed,
                   file->draft.name, suggestion_advice(&advice));
}

static bool choose_step(scope *scope, const tree *entry, const view_file *file, view_choice *choice,
                        report *report) {
    const tree *step = tree_get(entry, "step");
    const tree *component = tree_get(entry, "component");
    const view_block *first = NULL, *last = NULL, *found = NULL;
    if (!expression_whole(scope, step, 0, INT32_MAX, &choice->step, report)) return false;
    for (const view_block *block = file->blocks; block < file->blocks + file->count; block++) {
        if (strcmp(block->name, choice->name) != 0) continue;
        if (!first || block->step < first->step) first = block;
        if (!last || block->step > last->step) last = block;
        if (!step || block->step == choice->step) found = block;
    }
    if (!first || !last) return false; /* choose_view rules this out */
    if (!found && first == last)
        return FAIL_AT(report, entry->place, "view \"%s\" has only step %d; leave step out",
                       choice->name, first->step);
    if (!found || (!step && first != last))
        return FAIL_AT(report, (step ? step : entry)->place,
                       "view \"%s\" has steps from %d (time %g) to %d (time %g); choose one that "
                       "it has, as in step: %d",
                       choice->name, first->step, first->time, last->step, last->time, last->step);
    choice->step = found->step;
    if (found->components > 1 && !component)
        return FAIL_AT(
            report, entry->place,
            "view \"%s\" has %d components, and a field is a scalar; choose one, from component: 0",
            choice->name, found->components);
    return expression_whole(scope, component, 0, found->components - 1, &choice->component, report);
}

static bool read_fallbacks(arena *arena, scope *scope, const tree *entry, variable *v) {
    const tree *outside = tree_get(entry, "outside");
    const mesh *mesh = v->values.mesh;
    v->extends = outside && outside->text && text_same_letters(outside->text, "nearest");
    v->why_outside =
        text_format(arena,
                    "field \"%s\" is on %s, which spans %s to %s and does not hold that point; "
                    "give the field \"outside: nearest\", or a value for outside",
                    v->name, mesh->name, spot(mesh->bounds.low).text, spot(mesh->bounds.high).text);
    v->why_missing = text_format(arena,
                                 "the view of field \"%s\" lacks a value there; give the field one "
                                 "for such places, as in \"missing: 0\"",
                                 v->name);
    if (!v->why_outside || !v->why_missing) return false;
    if (!v->extends && !expression_number(scope, outside, &v->outside, arena->report)) return false;
    return expression_number(scope, tree_get(entry, "missing"), &v->missing, arena->report);
}

static bool read_field(arena *arena, job *job, const mesh *given, const tree *entry) {
    SCRATCH(scratch, arena->report);
    const char *path = path_of(arena, job, entry);
    bytes content;
    view_file file;
    view_choice choice = {0};
    interpolant values;
    if (!path || !file_read(&scratch, path, (size_t)1 << 36, &content) ||
        !msh_parse_views(&scratch, path, content, &file))
        return false;
    if (!choose_view(entry, &file, &choice, arena->report) ||
        !choose_step(&job->scope, entry, &file, &choice, arena->report))
        return false;
    if (!file.draft.cell_count && (job->is_geo || job->is_cad))
        return FAIL_AT(arena->report, entry->place,
                       "%s has values and no mesh, and the tags that Gmsh gives a .geo's mesh are "
                       "not fixed; save the view together with its mesh",
                       path);
    if (!views_interpolant(arena, &file, choice, given, &values)) return false;

    variable *v = scope_declare(arena, &job->scope, entry->key, entry->key_place);
    if (!v) return false;
    /* Metres for millimetres make a ratio of a thousand; half of that is already suspect. */
    if (box_size(given->bounds) < 2e-3 * box_size(values.mesh->bounds))
        WARN(arena->report,
             "%s: the mesh of field \"%s\" is %.3g times as large as the model; check that the two "
             "have one unit of length",
             entry->key_place, entry->key, box_size(values.mesh->bounds) / box_size(given->bounds));
    if (values.of_element && job->tolerance > 0 &&
        values.mesh->element_count != given->element_count)
        WARN(arena->report,
             "%s: field \"%s\" may step at each edge of another mesh, and a tolerance refines "
             "along every step, which is slow; give values at nodes",
             entry->key_place, entry->key);
    v->path = path;
    v->values = values;
    return read_fallbacks(arena, &job->scope, entry, v);
}

static const mesh *read_fields(arena *arena, job *job, const mesh *given) {
    TREE_EACH (entry, tree_get(&job->root, "fields"))
        if (!read_field(arena, job, given, entry)) return NULL;
    return given;
}

extern const feature_keys fields_keys;

const feature fields_feature = {.keys = &fields_keys, .prepare_mesh = read_fields};
