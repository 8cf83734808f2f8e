#include "solver/results/coarseness.h"

#include "mesh/curves/borders.h"
#include "mesh/util/text.h"

/* At these, the peak at a round hole is commonly 5 to 10% wrong. */
#define MOST_PER_FACET (20 * DEGREE)
#define MOST_PER_CURVED_EDGE (35 * DEGREE)

static double excessive_turning(const mesh *mesh, int side) {
    double turning = border_turning(mesh, side);
    if (turning <= MOST_PER_FACET) return 0;
    cell line = mesh_side(mesh, side);
    if (line.kind == LINE2 || turning > MOST_PER_CURVED_EDGE) return turning;
    /* An arc stands off its chord by an eighth of its length times its turning. */
    double sagitta = turning / 8 * mesh_side_chord(mesh, side);
    return border_gap(mesh, side, mesh->position[line.node[MIDDLE]]) > sagitta / 2 ? turning : 0;
}

double coarse_curve_near(const model *model, int element) {
    const mesh *mesh = model->mesh;
    const cell *own = &mesh->elements[element];
    double worst = 0;
    for (int k = 0; k < cell_types[own->kind].corners; k++)
        for (int i = mesh->around_start[own->node[k]]; i < mesh->around_start[own->node[k] + 1];
             i++)
            for (int j = 0; j < cell_types[mesh->elements[mesh->around[i]].kind].corners; j++) {
                int side = SIDES * mesh->around[i] + j;
                cell line = mesh_side(mesh, side);
                bool shapes_stress =
                    mesh->twin[side] == NONE || (model->jumps && model->jumps[side]);
                if (shapes_stress && cell_find_node(&line, own->node[k]) != NONE)
                    worst = greater(worst, excessive_turning(mesh, side));
            }
    return worst;
}

void coarseness_warn(const solution *s, report *report) {
    const model *model = s->layout->model;
    const mesh *mesh = model->mesh;
    int node = s->peaks->node;
    if (!s->loading || !s->peak_count || s->peaks->singularity || s->error_estimate < 1e-8) return;
    double turning = 0;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++)
        turning = greater(turning, coarse_curve_near(model, mesh->around[i]));
    if (turning > 0)
        WARN(report,
             "the peak stress at %s is on a curve that turns %.0f degrees along one edge, so it "
             "may be far too low; --tolerance 0.01 refines the mesh until it is known",
             spot(mesh->position[node]).text, turning / DEGREE);
}
