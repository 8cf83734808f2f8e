#include "solver/output/results_vtu.h"

#include "solver/results/quantities.h"

#include <string.h>

typedef struct {
    const solution *solution;
    const quantity *field;
} source;

static void fill_field(const void *context, int first, int end, void *tuples) {
    const source *from = context;
    double *values = tuples;
    for (int i = first; i < end; i++, values += from->field->components)
        quantity_get(from->field, from->solution, i, values);
}

static void fill_numbers(const void *context, int first, int end, void *tuples) {
    for (int i = first; i < end; i++) {
        double value = 0;
        fill_field(context, i, i + 1, &value);
        ((int32_t *)tuples)[i - first] = (int32_t)value;
    }
}

/* Tags go straight from the mesh, since a double would round the largest. */
static void fill_tags(const void *context, int first, int end, void *tuples) {
    const source *from = context;
    const layout *layout = from->solution->layout;
    for (int i = first; i < end; i++)
        ((uint64_t *)tuples)[i - first] =
            from->field->of_cell ? result_cell(layout, i).tag
                                 : layout->model->mesh->node_tag[layout->points[i].node];
}

static cell cell_at(const void *layout, int index) {
    return result_cell(layout, index);
}

static bool describe(arena *arena, const solution *s, const quantity *field, array *out) {
    source *from;
    if (!NEW(arena, from, 1)) return false;
    *from = (source){s, field};
    *out = (array){field->name, FLOAT64, field->components, from, fill_field};
    if (field->kind == WHOLE_NUMBER || field->kind == TAG) {
        out->type = field->kind == TAG ? UINT64 : INT32;
        out->fill = field->kind == TAG ? fill_tags : fill_numbers;
    }
    return true;
}

static const array *list_fields(arena *arena, const solution *s, bool on_cells) {
    array *list = NULL, own;
    int count = 0;
    QUANTITY_EACH (field, s->layout->model, IN_VTK) {
        if ((field->of_cell != NULL) != on_cells) continue;
        if (!describe(arena, s, field, &own) || !APPEND(arena, list, count, own)) return NULL;
    }
    return APPEND(arena, list, count, (array){0}) ? list : NULL;
}

bool results_vtu_write(output *file, const solution *s, array_encoding encoding) {
    SCRATCH(scratch, file->report);
    const model *model = s->layout->model;
    vtu_grid grid = {.point_count = s->layout->count,
                     .cell_count = result_cell_count(model),
                     .cell_at = cell_at,
                     .cells = s->layout,
                     .point_data = list_fields(&scratch, s, false),
                     .cell_data = list_fields(&scratch, s, true),
                     .active =
                         model->is_scalar
                             ? "Scalars=\"T\""
                             : "Scalars=\"von_mises\" Vectors=\"displacement\" Tensors=\"stress\"",
                     .number_name = s->loading ? NULL : "frequency",
                     .number = s->frequency};
    return grid.point_data && grid.cell_data &&
           describe(&scratch, s, quantity_find("position", file->report), &grid.points) &&
           vtu_write(file, &grid, encoding, model->threads);
}

/* Other programs indent their files, and call the points something else. */
bool vtu_is_ours(const char *start) {
    return !strncmp(start, VTU_OPENING, strlen(VTU_OPENING)) &&
           strstr(start, "\">\n<Points>\n<DataArray type=\"Float64\" Name=\"position\" ");
}
