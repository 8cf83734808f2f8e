/* A whole finite-element analysis, on the kernel alone: a steel plate in plane strain, with rollers
   on the groups "left" and "bottom", and a traction of 100 in x on the group "right".

       kernel_example MESH.msh RESULT.vtu */
#include "solver/fem/constraints/free_motion.h"
#include "solver/fem/model/loads.h"
#include "solver/fem/recovery/patches.h"
#include "solver/fem/system/equilibrium.h"
#include "solver/io/msh_read.h"
#include "solver/io/vtu.h"
#include "solver/platform/libraries.h"

#include <stdio.h>
#include <string.h>

static bool select_edges(const mesh *mesh, const char *name, selection *on, report *report) {
    for (const group *g = mesh->groups; g < mesh->groups + mesh->group_count; g++) {
        if (g->dimension != 1 || strcmp(g->name, name) != 0) continue;
        *on = (selection){name, .side_count = g->count, .sides = g->members};
        return true;
    }
    return FAIL(report, BAD_INPUT, "the mesh has no curve \"%s\"", name);
}

/* The material, the boundary conditions, and one load case. */
static bool describe(arena *arena, const mesh *mesh, model *m) {
    *m = (model){mesh, .method = {PLANE_STRAIN, FULL, 0}, .threads = 1};
    m->material_count = m->load_count = m->case_count = 1;
    m->support_count = 2;
    int *all;
    if (!NEW(arena, m->materials, 1) || !NEW(arena, m->supports, 2) || !NEW(arena, m->loads, 1) ||
        !NEW(arena, m->cases, 1) || !NEW(arena, m->cases->factor, 1) ||
        !NEW(arena, all, mesh->element_count))
        return false;
    for (int e = 0; e < mesh->element_count; e++)
        all[e] = e;
    m->materials[0] = (material){.on.covers = {mesh->element_count, all},
                                 .thickness = 1,
                                 .law = elasticity_isotropic(PLANE_STRAIN, 210e3, 0.3)};
    m->supports[0].ux = (field){"ux", .constant = 0};
    m->supports[1].uy = (field){"uy", .constant = 0};
    m->loads[0] = (load){.kind = TRACTION, .x = {"traction", .constant = 100}};
    m->cases->factor[0] = 1;
    return select_edges(mesh, "left", &m->supports[0].on, arena->report) &&
           select_edges(mesh, "bottom", &m->supports[1].on, arena->report) &&
           select_edges(mesh, "right", &m->loads[0].on, arena->report) && model_complete(arena, m);
}

/* K u = f */
static bool solve(arena *arena, const model *model, solution *s) {
    /* The boundary conditions leave u = T q + g, with unknowns q. They must stop rigid motion. */
    dirichlet_conditions supported;
    constraints c;
    if (!dirichlet_find(arena, model, &supported) ||
        !constraints_begin(arena, model, &supported, &c) || !constraints_close(model, &c) ||
        !free_motion_refuse(model, &c, NONE, "", arena->report))
        return false;

    /* Number the unknowns, assemble K by Gauss quadrature, and factor it with CHOLMOD. */
    equations K;
    stopwatch watch = {0};
    if (!libraries_borrow_blas(arena) || !equations_factor(arena, &c.map, 0, &watch, &K))
        return false;

    /* Integrate the loads into f, start u at g, and solve. */
    vector *f;
    if (!NEW(arena, f, model->node_count) || !NEW(arena, s->displacement, model->node_count) ||
        !loads_add_external(model, s->loading, f, arena->report))
        return false;
    affine_prescribe(&c.map, s->loading, s->displacement);
    equilibrium state = {.force = f, .displacement = s->displacement};
    if (!equilibrium_solve(arena, &K, 1, &state)) return false;
    s->remainder = state.remainder;
    return true;
}

static bool save(arena *arena, const solution *s, const char *path) {
    const mesh *mesh = s->layout->model->mesh;
    double(*u)[3], *von_mises;
    if (!NEW(arena, u, mesh->node_count) || !NEW(arena, von_mises, mesh->node_count)) return false;
    for (int n = 0; n < mesh->node_count; n++) {
        u[n][0] = s->displacement[n].x;
        u[n][1] = s->displacement[n].y;
        von_mises[n] = stress_von_mises(s->tensors[n].stress);
    }
    const array of_nodes[] = {
        {"displacement", FLOAT64, 3, .data = u}, {"von_mises", FLOAT64, 1, .data = von_mises}, {0}};
    return vtu_save(path, mesh, of_nodes, NULL, arena->report);
}

int main(int count, char **words) {
    report report = {0};
    SCRATCH(arena, &report);
    mesh mesh;
    model model;
    layout layout;
    bool done = (count == 3 || FAIL(&report, BAD_INPUT, "give MESH.msh and RESULT.vtu")) &&
                msh_read(&arena, words[1], &mesh) && mesh_check_conforming(&mesh, &report) &&
                describe(&arena, &mesh, &model) && layout_build(&arena, &model, &layout);
    solution s = {&layout, .loading = done ? model.cases : NULL};
    done = done && solve(&arena, &model, &s) && recover_stress(&arena, &s) &&
           save(&arena, &s, words[2]);
    if (!done) (void)fprintf(stderr, "%s\n", report.message);
    return done ? 0 : 1;
}
