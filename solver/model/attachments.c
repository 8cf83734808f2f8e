#include "solver/model/attachments.h"

#include "mesh/curves/borders.h"
#include "solver/fem/model/evaluate.h"
#include "solver/fem/model/loads.h"

/* A counting sort by border, in two passes. The first counts border b in attached_start[b + 2], and
   running sums then put its start in [b + 1]. The second advances that to its end, where the start
   of b + 1 belongs. */
static void attach(model *model, const selection *on, attachment entry) {
    for (int i = 0; i < on->side_count; i++) {
        int b = (int)(border_find(model->mesh, on->sides[i]) - model->mesh->borders);
        entry.index = i;
        if (model->setup->attached)
            model->setup->attached[model->setup->attached_start[b + 1]++] = entry;
        else
            model->setup->attached_start[b + 2]++;
    }
}

static void attach_all(model *model) {
    for (int l = 0; l < model->load_count; l++) {
        const load *load = &model->loads[l];
        double area = model->setup->attached ? loads_edge_area(model, &load->on) : 0;
        attach(model, &load->on, (attachment){.load = load, .area = area});
    }
    for (int s = 0; s < model->support_count; s++)
        attach(model, &model->supports[s].on, (attachment){.support = &model->supports[s]});
    for (int b = 0; b < model->setup->bar_count; b++)
        attach(model, &model->setup->bars[b].on, (attachment){.bar = &model->setup->bars[b]});
}

bool attachments_list(arena *arena, model *model) {
    int borders = model->mesh->border_count;
    if (!NEW(arena, model->setup->attached_start, borders + 2)) return false;
    attach_all(model);
    for (int b = 0; b < borders; b++)
        model->setup->attached_start[b + 2] += model->setup->attached_start[b + 1];
    if (!NEW(arena, model->setup->attached, model->setup->attached_start[borders + 1]))
        return false;
    attach_all(model);
    return true;
}

attachments attachments_of(const model *model, int side) {
    const border *b = border_find(model->mesh, side);
    if (!b) return (attachments){0};
    const int *start = &model->setup->attached_start[b - model->mesh->borders];
    return (attachments){start[1] - start[0], &model->setup->attached[start[0]]};
}

/* The stress is interpolated along the chord. Its traction is that on the side which the load
 * lists. */
static vector withheld_traction(const mesh *mesh, const attachment *own, int side, vector at,
                                vector normal) {
    int listed = own->load->on.sides[own->index];
    cell line = mesh_side(mesh, listed);
    vector chord = vector_minus(mesh->position[line.node[END]], mesh->position[line.node[START]]);
    double along = vector_dot(vector_minus(at, mesh->position[line.node[START]]), chord) /
                   vector_dot(chord, chord);
    shape shape;
    cell_types[line.kind].shape((vector){2 * along - 1, 0}, &shape);
    vector sum = {0, 0};
    for (int k = 0; k < cell_types[line.kind].nodes; k++)
        sum = vector_step(sum, shape.value[k],
                          stress_traction(own->load->stress[own->index][k], normal));
    return vector_times(sum, side == listed ? 1 : -1);
}

vector attached_traction(const model *model, const load_case *loading, int side, vector at,
                         vector normal, report *report) {
    attachments list = attachments_of(model, side);
    vector sum = {0, 0};
    for (int i = 0; loading && i < list.count; i++) {
        const load *load = list.items[i].load;
        double factor = load ? loading->factor[load - model->loads] : 0;
        if (!load || factor == 0) continue;
        vector traction;
        if (load->kind == NODAL) {
            traction = withheld_traction(model->mesh, &list.items[i], side, at, normal);
        } else {
            vector own_face = loads_own_face(model, load, side, at, normal);
            traction = loads_traction(load, list.items[i].area, own_face, normal, report);
        }
        sum = vector_step(sum, factor, traction);
    }
    return sum;
}

bool attached_loads_only(const model *model, int side) {
    attachments list = attachments_of(model, side);
    for (int i = 0; i < list.count; i++)
        if (!list.items[i].load) return false;
    if (overlay_at(model->held, side_element(side))) return false;
    cell line = mesh_side(model->mesh, side);
    return !model_is_on_axis(model, line.node[START]) || !model_is_on_axis(model, line.node[END]);
}

double attached_rigidity(const model *model, int side, vector at, report *report) {
    attachments list = attachments_of(model, side);
    double sum = 0;
    for (int i = 0; i < list.count; i++)
        if (list.items[i].bar)
            sum += list.items[i].bar->area * field_at(&list.items[i].bar->young, at, report);
    return sum;
}

bool attached_tie(const model *model, int side) {
    attachments list = attachments_of(model, side);
    for (int i = 0; i < list.count; i++)
        if (list.items[i].support && list.items[i].support->link.across) return true;
    return false;
}

/* Whether an element was added after a state was imposed, and so has no part in it. */
static bool came_after(const model *model, int element, const load *load) {
    return model->setup->placed && load_is_state(load->kind) &&
           model->setup->placed[element] > load->since;
}

vector model_side_load(const model *model, const load_case *loading, load_kind kind, int side,
                       vector at, report *report) {
    int twin = model->mesh->twin[side];
    if (twin == NONE)
        return model_region_load(model, loading, kind, side_element(side), at, report);
    const int beside[] = {side_element(side), side_element(twin)};
    vector sum = {0, 0};
    for (int k = 0; k < 2; k++)
        for (const cover *c = load_case_at(loading, beside[k]); c; c = c->next) {
            const load *load = &model->loads[c->entry];
            if (load->kind != kind) continue;
            double share = came_after(model, beside[1 - k], load) ? 1 : 0.5;
            sum = vector_step(sum, share * loading->factor[c->entry], load_at(load, at, report));
        }
    return sum;
}
