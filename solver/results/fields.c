#include "solver/results/fields.h"

#include "mesh/util/text.h"

#include <string.h>

int result_cell_count(const model *model) {
    int count = model->mesh->element_count;
    for (int b = 0; b < model->bar_count; b++)
        count += model->bars[b].on.side_count;
    return count;
}

/* Bars come first among the members. */
static const member *bar_of(const model *model, int index) {
    return index < model->mesh->element_count ? NULL
                                              : &model->members[index - model->mesh->element_count];
}

cell result_cell(const layout *layout, int index) {
    const member *bar = bar_of(layout->model, index);
    cell cell =
        bar ? mesh_side(layout->model->mesh, bar->side) : layout->model->mesh->elements[index];
    for (int i = 0; i < cell_types[cell.kind].nodes; i++)
        cell.node[i] = layout_point(layout, bar ? side_element(bar->side) : index, cell.node[i]);
    return cell;
}

static void in_space(vector v, double *values) {
    values[0] = v.x;
    values[1] = v.y;
    values[2] = 0;
}

static int node_of(const solution *s, int point) {
    return s->layout->points[point].node;
}

static void position(const solution *s, int point, double *values) {
    in_space(s->layout->model->mesh->position[node_of(s, point)], values);
}
static void displacement(const solution *s, int point, double *values) {
    in_space(s->displacement[node_of(s, point)], values);
}

/* On a node's first point alone, so that the field sums to the total. */
static void reaction(const solution *s, int point, double *values) {
    in_space(point == node_of(s, point) ? s->reaction[point] : (vector){0, 0}, values);
}

static void stress(const solution *s, int point, double *values) {
    memcpy(values, s->tensors[point].stress, sizeof s->tensors->stress);
    values[4] = values[5] = 0;
}

static void strain(const solution *s, int point, double *values) {
    memcpy(values, s->tensors[point].strain, sizeof s->tensors->strain);
    values[XY] /= 2;
    values[4] = values[5] = 0;
}

static void von_mises(const solution *s, int point, double *values) {
    *values = stress_von_mises(s->tensors[point].stress);
}
static void principal(const solution *s, int point, double *values) {
    stress_principal(s->tensors[point].stress, values);
}
static void node_tag(const solution *s, int point, double *values) {
    *values = (double)s->layout->model->mesh->node_tag[node_of(s, point)];
}

/* Sets of bars are numbered after the materials. */
static void material_number(const solution *s, int index, double *values) {
    const model *model = s->layout->model;
    const member *bar = bar_of(model, index);
    *values =
        bar ? model->material_count + (int)(bar->bar - model->bars) : model->material_of[index];
}

static void element_tag(const solution *s, int index, double *values) {
    *values = (double)result_cell(s->layout, index).tag;
}
static void indicator(const solution *s, int index, double *values) {
    *values = bar_of(s->layout->model, index) ? 0 : s->indicator[index];
}

static void axial_force(const solution *s, int index, double *values) {
    const member *bar = bar_of(s->layout->model, index);
    *values = bar ? s->axial_force[bar - s->layout->model->members] : 0;
}

const result_field result_fields[] = {
    {"position", false, 3, position, REAL_FIELD},
    {"displacement", false, 3, displacement, REAL_FIELD},
    {"stress", false, 6, stress, STRESS_FIELD},
    {"strain", false, 6, strain, REAL_FIELD},
    {"von_mises", false, 1, von_mises, STRESS_FIELD},
    {"principal_stress", false, 3, principal, STRESS_FIELD},
    {"reaction", false, 3, reaction, REAL_FIELD},
    {"node_tag", false, 1, node_tag, TAG_FIELD},
    {"material", true, 1, material_number, NUMBER_FIELD},
    {"element_tag", true, 1, element_tag, TAG_FIELD},
    {"error_indicator", true, 1, indicator, REAL_FIELD},
    {"axial_force", true, 1, axial_force, REAL_FIELD},
    {0},
};

const result_field *result_field_find(const char *name, report *report) {
    suggestion advice = {.typed = name};
    for (const result_field *field = result_fields; field->name; field++) {
        if (!strcmp(field->name, name)) return field;
        suggestion_offer(&advice, field->name);
    }
    report_error(report, BAD_INPUT, NULL, "no field \"%s\"; %s", name, suggestion_advice(&advice));
    return NULL;
}

const char *const reading_names[READING_VALUES] = {"ux",  "uy",  "sxx",      "syy",
                                                   "szz", "sxy", "von_mises"};

void reading_values(const reading *reading, double values[READING_VALUES]) {
    values[0] = reading->displacement.x;
    values[1] = reading->displacement.y;
    memcpy(values + 2, reading->tensors.stress, sizeof reading->tensors.stress);
    values[6] = stress_von_mises(reading->tensors.stress);
}
