#include "solver/output/nodes.h"

#include "solver/output/files.h"
#include "solver/results/by_tag.h"
#include "solver/results/quantities.h"

#include <inttypes.h>

/* The material on each point's side, which tells the rows of one node apart. */
static int *materials_of_points(arena *arena, const layout *layout) {
    const model *model = layout->model;
    int *material;
    if (!NEW(arena, material, layout->count)) return NULL;
    for (int e = 0; e < model->mesh->element_count; e++) {
        const cell *own = &model->mesh->elements[e];
        for (int k = 0; k < cell_types[own->kind].nodes; k++)
            material[layout_point(layout, e, own->node[k])] = model->material_of[e];
    }
    return material;
}

static void add_values(text *out, const solution *s, int point) {
    const model *model = s->layout->model;
    int node = s->layout->points[point].node;
    vector at = model->mesh->position[node];
    reading reading = solution_at_point(s, point);
    text_add(out, "%" PRIu64 ",%.17g,%.17g", model->mesh->node_tag[node], at.x, at.y);
    QUANTITY_EACH (q, model, IN_PROBES)
        text_add(out, ",%.17g", quantity_read(q, &reading) + 0.0);
    if (model->is_scalar) return;
    /* On a node's first row alone, so that the column sums to the total. */
    vector reaction = point == node ? s->reaction[node] : (vector){0, 0};
    text_add(out, ",%.17g,%.17g", reaction.x + 0.0, reaction.y + 0.0);
}

static bool add_rows(output *file, const solution *s, bool named) {
    SCRATCH(scratch, file->report);
    const layout *layout = s->layout;
    const int *order = points_by_tag(&scratch, layout);
    const int *material = materials_of_points(&scratch, layout);
    text out = {.arena = &scratch};
    if (!order || !material) return false;
    for (int i = 0; i < layout->model->mesh->node_count; i++)
        for (int point = order[i]; point != NONE; point = layout->points[point].next) {
            add_values(&out, s, point);
            text_add(&out, ",%d%s", material[point], named ? "," : "");
            if (named) files_add_csv_name(&out, s->name);
            text_add(&out, "\n");
            if (!files_pass_on(&out, file)) return false;
        }
    return true;
}

bool nodes_add(outputs *outputs, const char *path, const solution *solutions, int count) {
    const model *model = solutions->layout->model;
    output *file = outputs_open(outputs, path);
    text heading = {.arena = outputs->arena};
    text_add(&heading, "node,x,y");
    QUANTITY_EACH (q, model, IN_PROBES)
        text_add(&heading, ",%s", q->name);
    text_add(&heading, "%s,material%s\n", model->is_scalar ? "" : ",rx,ry",
             count > 1 ? ",case" : "");
    if (!file || !files_pass_on(&heading, file)) return false;
    for (int i = 0; i < count; i++)
        if (!add_rows(file, &solutions[i], count > 1)) return false;
    return output_close(file);
}
