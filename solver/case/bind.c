/* The case as a whole: its settings, then each section in turn. */
#include "solver/case/binder.h"
#include "solver/model/edge_loads.h"
#include "solver/model/resolution.h"
#include "solver/platform/machine.h"
#include "solver/platform/parallel.h"
#include <string.h>

enum { ELEMENTS_PER_THREAD = 2000 };

static bool bind_method(binder *b, formulation formulation) {
    const tree *element = tree_get(b->root, "element");
    const tree *quadrature = tree_get(b->root, "quadrature");
    method *chosen = &b->model->method;
    chosen->formulation = formulation;
    if (!bind_idealisation(b, &chosen->idealisation)) return false;
    if (!expression_whole(b->scope, quadrature, 1, MAX_QUADRATURE, &chosen->quadrature, b->report))
        return false;

    /* Not every mesh suits what departs from the default. */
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

static bool check_thicknesses(binder *b) {
    for (int l = 0; l < b->model->load_count; l++)
        if (b->model->loads[l].kind == TRACTION && !bind_one_thickness(b, &b->model->loads[l].on))
            return false;
    for (int s = 0; s < b->model->support_count; s++)
        if (support_is_foundation(&b->model->supports[s]) &&
            !bind_one_thickness(b, &b->model->supports[s].on))
            return false;
    return true;
}

int bind_thread_count(const job *job, const mesh *mesh) {
    int threads = job->source->threads;
    int worthwhile = 1 + mesh->element_count / ELEMENTS_PER_THREAD;
    if (!threads) threads = machine_cores() < worthwhile ? machine_cores() : worthwhile;
    return threads < MAX_THREADS ? threads : MAX_THREADS;
}

/* Every load case and mode keeps its results to the end. This counts only what each is sure to
   have: a displacement, reaction, stress and strain at each node; a stress and an error in each
   element. */
static bool check_room_for_results(const model *model, report *report) {
    int count = model->case_count + model->setup->modes;
    if (count < 2) return true;
    double of_node = 2 * sizeof(vector) + 2 * sizeof(double[COMPONENTS]);
    double of_element = sizeof(double[COMPONENTS]) + sizeof(double);
    double each = of_node * model->mesh->node_count + of_element * model->mesh->element_count;
    double available = machine_free_memory(0);
    if (count * each <= available) return true;
    return FAIL(
        report, NO_RESOURCES,
        "out of memory: the results of %d load cases and modes need %.3g GB, and %.3g GB is "
        "available; solve fewer at a time, or use a coarser mesh or a larger machine",
        count, count * each / 1e9, available / 1e9);
}

/* A link relates whole displacements, so it would strain what was placed on a body that had moved.
 */
static bool check_not_added(const model *model, const selection *on, report *report) {
    SCRATCH(scratch, report);
    const mesh *mesh = model->mesh;
    int count, *nodes;
    if (!selection_nodes(&scratch, mesh, on, &nodes, &count)) return false;
    for (int i = 0; i < count; i++) {
        bool original = false;
        for (int a = mesh->around_start[nodes[i]]; a < mesh->around_start[nodes[i] + 1]; a++)
            original |= model->setup->placed[mesh->around[a]] == 0;
        if (!original)
            return FAIL_AT(
                report, on->place,
                "\"%s\" is on added material at %s, and ties, periodic edges, rigid "
                "bodies, equations and uniform cannot go with that; let the added surface share "
                "its nodes with the rest",
                on->label, spot(mesh->position[nodes[i]]).text);
    }
    return true;
}

bool bind_features(binder *b) {
    FEATURE_EACH (f, bind)
        if (!f->bind(b)) return false;
    for (int s = 0; b->stage && s < b->model->support_count; s++) {
        const support *own = &b->model->supports[s];
        if ((own->link.noun || own->uniform[0] || own->uniform[1]) &&
            !check_not_added(b->model, &own->on, b->report))
            return false;
    }
    return true;
}

bool bind_complete(binder *b) {
    FEATURE_EACH (f, complete)
        if (!f->complete(b)) return false;
    if (!check_room_for_results(b->model, b->report)) return false;
    if (!model_complete(b->arena, b->model) || !model_survey(b->arena, b->model)) return false;
    FEATURE_EACH (f, locate)
        if (!f->locate(b)) return false;
    return check_thicknesses(b);
}

static bool bind_entries(binder *b) {
    if (!bind_materials(b)) return false;
    if (!bind_supports(b)) return false;
    if (!bind_features(b)) return false;
    return bind_loads(b);
}

bool case_bind(arena *arena, job *job, const mesh *mesh, model *out) {
    *out = (model){.mesh = mesh, .threads = bind_thread_count(job, mesh)};
    if (!NEW(arena, out->setup, 1)) return false;
    out->setup->is_stage = job->stage != NULL;
    if (job->stage) out->setup->placed = job->stage->placed;
    binder b = binder_of(arena, job, mesh, out);
    b.stage = job->stage;
    job->scope.tolerance = mesh->tolerance;

    if (!mesh_check_conforming(mesh, b.report)) return false;
    if (!bind_method(&b, job->formulation)) return false;
    if (!bind_entries(&b)) return false;
    if (!bind_complete(&b)) return false;
    if (!model_check(out, b.report)) return false;
    if (!edge_loads_integrate(arena, out)) return false;
    if (!resolution_warn(out, b.report)) return false;
    return bind_probes(&b);
}
