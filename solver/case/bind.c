/* The case as a whole: its settings, then each section in turn. */
#include "solver/case/binder.h"
#include "solver/model/edge_loads.h"
#include "solver/model/resolution.h"
#include "solver/platform/machine.h"
#include "solver/platform/parallel.h"
#include <string.h>

enum { MAX_MODES = 1000, ELEMENTS_PER_THREAD = 2000 };

static bool bind_method(binder *b, formulation formulation) {
    const tree *kind = tree_get(b->root, "model"), *element = tree_get(b->root, "element"),
               *quadrature = tree_get(b->root, "quadrature");
    int idealisation = PLANE_STRAIN, points = 0;
    if ((kind && !schema_keyword(kind, idealisation_names, &idealisation, b->report)) ||

        !expression_whole(b->scope, quadrature, 1, MAX_QUADRATURE, &points, b->report))
        return false;
    b->model->method = (method){(unsigned)idealisation, formulation, points};
    const tree *choice = element && formulation != FULL ? element : quadrature;
    if (!choice) return true;
    if (b->mesh->kind_count[TRI3] + b->mesh->kind_count[TRI6] == b->mesh->element_count)
        return FAIL_AT(b->report, choice->place,
                       "%s applies to quadrilaterals, and this mesh has only triangles; leave it "
                       "out, or mesh with Mesh.RecombineAll = 1",
                       choice->key);
    for (cell_kind each = 0; each < LINE2; each++) {
        const char *objection =
            b->mesh->kind_count[each] ? scheme_objection(each, b->model->method) : NULL;
        if (objection)
            return FAIL_AT(b->report, choice->place, "%s (this mesh has %s)", objection,
                           cell_types[each].name);
    }
    return true;
}

static bool bind_exact(binder *b) {
    const char *example = "exact: {ux: 1e-3*x, uy: 0}";
    const tree *exact = tree_get(b->root, "exact");
    return !exact || (schema_require(exact, "ux", example, b->report) &&
                      schema_require(exact, "uy", example, b->report) &&
                      bind_field(b, exact, "ux", &b->model->exact[0]) &&
                      bind_field(b, exact, "uy", &b->model->exact[1]));
}

static bool check_thicknesses(binder *b) {
    for (int l = 0; l < b->model->load_count; l++)
        if (b->model->loads[l].kind == TRACTION && !bind_one_thickness(b, &b->model->loads[l].on))
            return false;
    for (int s = 0; s < b->model->support_count; s++)
        if (support_is_bed(&b->model->supports[s]) &&
            !bind_one_thickness(b, &b->model->supports[s].on))
            return false;
    return true;
}

static int thread_count(const job *job, const mesh *mesh) {
    int threads = job->source->threads, worthwhile = 1 + mesh->element_count / ELEMENTS_PER_THREAD;
    if (!threads) threads = machine_cores() < worthwhile ? machine_cores() : worthwhile;
    return threads < MAX_THREADS ? threads : MAX_THREADS;
}

static bool bind_modes(binder *b) {
    const tree *modes = tree_get(b->root, "modes");
    if (modes && b->model->method.idealisation == GENERALISED_PLANE_STRAIN)
        return FAIL_AT(b->report, modes->key_place,
                       "modes cannot go with generalised plane strain, where the inertia of a long "
                       "body stops any strain in z; use plane_strain");
    return expression_whole(b->scope, modes, 1, MAX_MODES, &b->model->modes, b->report);
}

/* Every load case and mode keeps its results to the end. This counts only what each is sure to
   have: a displacement, reaction, stress and strain at each node; a stress and an error in each
   element. */
static bool check_room_for_results(const model *model, report *report) {
    int count = model->case_count + model->modes;
    if (count < 2) return true;
    double of_node = 2 * sizeof(vector) + 2 * sizeof(double[COMPONENTS]);
    double of_element = sizeof(double[COMPONENTS]) + sizeof(double);
    double each = of_node * model->mesh->node_count + of_element * model->mesh->element_count;
    double available = machine_free_memory(0);
    return count * each <= available ||
           FAIL(
               report, NO_RESOURCES,
               "out of memory: the results of %d load cases and modes need %.3g GB, and %.3g GB is "
               "available; solve fewer at a time, or use a coarser mesh or a larger machine",
               count, count * each / 1e9, available / 1e9);
}

bool case_bind(arena *arena, job *job, const mesh *mesh, model *out) {
    *out =
        (model){.mesh = mesh, .is_stage = job->stage != NULL, .threads = thread_count(job, mesh)};
    binder b = {arena, arena->report, &job->root, &job->scope, mesh, out, .stage = job->stage};
    if (job->stage) out->placed = job->stage->placed;
    job->scope.tolerance = mesh->tolerance;
    return bind_method(&b, job->formulation) && bind_modes(&b) && bind_materials(&b) &&
           bind_bars(&b) && bind_supports(&b) && bind_links(&b) && bind_loads(&b) &&
           bind_exact(&b) && check_room_for_results(out, b.report) && model_complete(arena, out) &&
           bind_cracks(&b) && check_thicknesses(&b) && model_check(out, b.report) &&
           edge_loads_integrate(arena, out) && resolution_warn(out, b.report) && bind_probes(&b);
}

bool case_has_mechanics(const job *job) {
    static const char *const keys[] = {"supports", "loads",    "cases",     "modes", "homogenise",
                                       "free",     "sections", "equations", "exact"};
    for (int i = 0; i < COUNT_OF(keys); i++)
        if (tree_has_value(tree_get(&job->root, keys[i]))) return true;
    return false;
}

/* A film's bed and its traction must share one rule, or a body at the ambient would gain heat. */
static bool integrate_fluxes(arena *arena, model *model) {
    if (!edge_loads_integrate(arena, model)) return false;
    for (load *own = model->loads; own < model->loads + model->load_count; own++)
        if (!strcmp(own->y.name, "ambient")) own->integrals = NULL;
    return true;
}

bool case_bind_heat(arena *arena, job *job, const mesh *mesh, model *out) {
    const tree *kind = tree_get(&job->root, "model");
    int idealisation = PLANE_STRAIN;
    if (kind && !schema_keyword(kind, idealisation_names, &idealisation, arena->report))
        return false;
    if (idealisation == GENERALISED_PLANE_STRAIN) idealisation = PLANE_STRAIN;

    *out = (model){mesh,
                   {.idealisation = (unsigned)idealisation},
                   .conducts = true,
                   .threads = thread_count(job, mesh)};
    binder b = {arena, arena->report, &job->root, &job->scope, mesh, .model = out};
    job->scope.tolerance = mesh->tolerance;
    return bind_materials(&b) && bind_heat(&b) && bind_joints(&b) && model_complete(arena, out) &&
           check_thicknesses(&b) && model_check_mesh(out, b.report) &&
           integrate_fluxes(arena, out) && resolution_warn(out, b.report) && bind_probes(&b);
}
