#include "solver/results/cells.h"

int result_cell_count(const model *model) {
    int count = model->mesh->element_count;
    for (int b = 0; b < model->setup->bar_count; b++)
        count += model->setup->bars[b].on.side_count;
    return count;
}

/* Bars come first among the members. */
const member *result_bar(const model *model, int index) {
    return index < model->mesh->element_count ? NULL
                                              : &model->members[index - model->mesh->element_count];
}

cell result_cell(const layout *layout, int index) {
    const member *bar = result_bar(layout->model, index);
    cell cell =
        bar ? mesh_side(layout->model->mesh, bar->side) : layout->model->mesh->elements[index];
    for (int i = 0; i < cell_types[cell.kind].nodes; i++)
        cell.node[i] = layout_point(layout, bar ? side_element(bar->side) : index, cell.node[i]);
    return cell;
}
