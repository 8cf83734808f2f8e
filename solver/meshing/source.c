#include "solver/meshing/source.h"

#include "mesh/curves/borders.h"
#include "mesh/node_sets.h"
#include "mesh/refine/refine.h"
#include "solver/case/feature.h"
#include "solver/io/msh_read.h"
#include "solver/meshing/geo.h"

/* Where a curve turns by more along one edge, neither stress nor its estimate can be trusted. */
#define RESOLVED_TURNING (18 * DEGREE)

static int linear_count(const mesh *mesh) {
    return mesh->kind_count[QUAD4] + mesh->kind_count[TRI3];
}

static bool is_all_linear(const mesh *mesh) {
    return linear_count(mesh) == mesh->element_count;
}

bool msh_read_with_curves(arena *arena, const char *path, mesh *mesh) {
    SCRATCH(scratch, arena->report);
    draft draft;
    return msh_read_draft(&scratch, path, &draft) &&
           draft_finish_with_curves(arena, &draft, mesh) &&
           node_sets_add_edges(arena, &draft, mesh);
}

static const mesh *read_or_make(arena *arena, job *job) {
    mesh *made;
    if (job->source->mesh) return job->source->mesh;
    if (!NEW(arena, made, 1)) return NULL;
    mesh_request request = {job->order, job->mesh_size, job->formulation != FULL};
    bool loaded;
    if (job->is_cad)
        loaded = geo_read_cad(arena, job->mesh_path, request, made);
    else if (job->is_geo)
        loaded = geo_read(arena, job->mesh_path, &job->scope, request, made);
    else
        loaded = msh_read_with_curves(arena, job->mesh_path, made);
    return loaded ? made : NULL;
}

static const mesh *load_and_check(arena *arena, job *job) {
    const mesh *given = read_or_make(arena, job);
    FEATURE_EACH (f, prepare_mesh)
        if (given) given = f->prepare_mesh(arena, job, given);
    if (!given || job->order != 1 || is_all_linear(given)) return given;
    report_error(arena->report, BAD_INPUT, tree_get(&job->root, "order")->place,
                 "%s has quadratic elements, which order 1 cannot lower; leave order out",
                 given->name);
    return NULL;
}

static const mesh *with_kinds(arena *arena, const mesh *from, element_kinds kinds, bool smooth) {
    mesh *made;
    if (!NEW(arena, made, 1)) return NULL;
    return mesh_change_order(arena, from, kinds, smooth, made) ? made : NULL;
}

static element_kinds quadratic_kinds(const job *job, const mesh *given) {
    bool eight =
        job->formulation == REDUCED || (given->kind_count[QUAD8] && !given->kind_count[QUAD9]);
    return (element_kinds){eight ? QUAD8 : QUAD9, TRI6};
}

const mesh *case_mesh(arena *arena, job *job) {
    const mesh *given = load_and_check(arena, job);
    if (!given || job->order != 2 || !linear_count(given)) return given;
    return with_kinds(arena, given, quadratic_kinds(job, given), job->smooth);
}

static double sharpest_turning(const mesh *mesh) {
    double sharpest = 0;
    for (int b = 0; b < mesh->border_count; b++)
        sharpest = greater(sharpest, border_turning(mesh, mesh->borders[b].side));
    return sharpest;
}

static const mesh *with_curves_resolved(arena *arena, const mesh *from) {
    if (is_all_linear(from)) from = mesh_graded(arena, from, RESOLVED_TURNING);
    if (!from || sharpest_turning(from) <= RESOLVED_TURNING) return from;
    mesh *resolved;
    if (!NEW(arena, resolved, 1)) return NULL;
    return mesh_resolve_curves(arena, from, RESOLVED_TURNING, resolved) ? resolved : NULL;
}

/* New nodes on a curve can cross the elements of a thin layer or a cusp. */
static const mesh *kept_valid(arena *arena, const mesh *refined) {
    if (mesh_is_valid(refined)) return refined;
    mesh *repaired;
    if (!NEW(arena, repaired, 1)) return NULL;
    *repaired = *refined;
    return mesh_repair(arena, repaired, NULL, false) ? repaired : NULL;
}

const mesh *case_mesh_halved(arena *arena, const job *job, const mesh *coarse) {
    mesh *fine;
    if (!NEW(arena, fine, 1) || !mesh_refine(arena, coarse, job->smooth, CELL_KINDS, fine, NULL))
        return NULL;
    return job->smooth && mesh_is_valid(coarse) ? kept_valid(arena, fine) : fine;
}

const mesh *case_mesh_to_adapt(arena *arena, job *job, cell_kind *quad) {
    const element_kinds linear = {QUAD4, TRI3};
    const mesh *given = load_and_check(arena, job);
    if (!given) return NULL;
    bool quadratic = job->order == 2 || !linear_count(given);
    element_kinds kinds = quadratic ? quadratic_kinds(job, given) : linear;
    bool all_quads = !given->kind_count[TRI3] && !given->kind_count[TRI6];
    *quad = all_quads && job->formulation != FULL ? kinds.quad : CELL_KINDS;
    const mesh *start = given;
    if (job->smooth && (sharpest_turning(given) > 0 || grading_is_wanted_at_lines(given))) {
        /* Grading works on straight-sided elements. */
        if (quadratic && (job->is_geo || job->is_cad || linear_count(given)))
            start = with_kinds(arena, given, linear, false);
        if (start) start = with_curves_resolved(arena, start);
    }
    if (start && quadratic && linear_count(start))
        start = with_kinds(arena, start, kinds, job->smooth);
    return start && start != given && mesh_is_valid(given) ? kept_valid(arena, start) : start;
}
