#include "tests/unit/grid.h"

#include "mesh/curves/borders.h"
#include "mesh/msh/msh.h"
#include "mesh/util/text.h"

#include <check.h>
#include <string.h>

const mesh *grid_mesh(arena *arena, int count, const grid *grids) {
    text nodes = {.arena = arena}, cells = {.arena = arena}, file = {.arena = arena};
    int node_count = 0, cell_count = 0;
    for (const grid *g = grids; g < grids + count; g++)
        for (int j = 0, row = g->across + 1; j <= g->up; j++)
            for (int i = 0; i < row; i++) {
                int n = ++node_count;
                text_add(&nodes, "%d %.17g %.17g 0\n", n, g->corner.x + g->size.x * i / g->across,
                         g->corner.y + g->size.y * j / g->up);
                if (i < g->across && j < g->up)
                    text_add(&cells, "%d 3 0 %d %d %d %d\n", ++cell_count, n, n + 1, n + row + 1,
                             n + row);
            }
    text_add(&file,
             "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n%d\n%s$EndNodes\n"
             "$Elements\n%d\n%s$EndElements\n",
             node_count, text_finish(&nodes), cell_count, text_finish(&cells));
    char *content = text_finish(&file);
    draft draft;
    mesh *made;
    ck_assert(content && NEW(arena, made, 1));
    ck_assert_msg(msh_parse(arena, "grid", (bytes){content, strlen(content)}, &draft) &&
                      draft_finish_with_curves(arena, &draft, made),
                  "%s", arena->report->message);
    return made;
}

model *grid_model(arena *arena, const mesh *mesh, int threads) {
    model *made;
    material *only;
    int *all;
    ck_assert(NEW(arena, made, 1) && NEW(arena, only, 1) && NEW(arena, all, mesh->element_count));
    for (int e = 0; e < mesh->element_count; e++)
        all[e] = e;
    *only = (material){.on.covers = {mesh->element_count, all},
                       .has_density = true,
                       .young = {.name = "E", .constant = GRID_YOUNG},
                       .poisson = GRID_POISSON,
                       .density = GRID_DENSITY,
                       .thickness = 1,
                       .law = elasticity_isotropic(PLANE_STRESS, GRID_YOUNG, GRID_POISSON)};
    *made = (model){.mesh = mesh,
                    .method = {.idealisation = PLANE_STRESS, .formulation = FULL},
                    .threads = threads,
                    .material_count = 1,
                    .materials = only};
    ck_assert_msg(model_complete(arena, made), "%s", arena->report->message);
    return made;
}

int grid_node_at(const mesh *mesh, vector at) {
    for (int n = 0; n < mesh->node_count; n++)
        if (vector_distance(mesh->position[n], at) <= mesh->tolerance) return n;
    ck_abort_msg("no node is at (%g, %g)", at.x, at.y);
    return NONE;
}
