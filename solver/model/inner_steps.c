#include "solver/model/inner_steps.h"

#include "solver/fem/model/jumps.h"

static bool cuts(const selection *on, int element) {
    return element_set_has(on->cut, element);
}

static bool has_state_in_part(const model *model, const load_case *loading, int element) {
    for (const cover *c = overlay_at(model->setup->cut_by_states, element); loading && c;
         c = c->next)
        if (loading->factor[c->entry] != 0) return true;
    return false;
}

/* A step in an expression is sought along the paths from the centre to just short of each corner.
 */
bool jumps_within(const model *model, const load_case *loading, int element) {
    if (cuts(&model_material(model, element)->on, element) ||
        has_state_in_part(model, loading, element))
        return true;
    if (!model->varies) return false;
    const cell *cell = &model->mesh->elements[element];
    vector position[MAX_NODES] = {{0}};
    mesh_positions(model->mesh, cell, position);
    vector centre = mesh_element_centre(model->mesh, element);
    report ignored = {0};
    for (int k = 0; k < cell_types[cell->kind].corners; k++) {
        vector end = vector_between(centre, 0.99, position[k]);
        crossing c = {.model = model,
                      .element = {element, element},
                      .centre = {centre, end},
                      .middle = vector_between(centre, 0.5, end),
                      .ignored = &ignored};
        if (jumps_along(&c)) return true;
        c.loading = loading;
        if (loading && jumps_along(&c)) return true;
    }
    return false;
}

/* A force on a region errs by the share of that region, however small it is. */
static double share_of_load(const mesh *mesh, const selection *on, bool *cut) {
    double doubtful = 0, whole = 0;
    ELEMENT_EACH (e, on->covers)
        whole += mesh_element_area(mesh, e);
    ELEMENT_EACH (e, on->cut) {
        doubtful += mesh_element_area(mesh, e) / 2; /* its centre is on the right side */
        if (cut) cut[e] = true;
    }
    return doubtful / whole;
}

double jumps_share_cut(const model *model, const load_case *loading, bool *cut) {
    const mesh *mesh = model->mesh;
    double area = 0;
    for (int e = 0; e < mesh->element_count; e++) {
        if (!jumps_within(model, loading, e)) continue;
        area += mesh_element_area(mesh, e);
        if (cut) cut[e] = true;
    }
    for (int l = 0; loading && l < model->load_count; l++) {
        const load *load = &model->loads[l];
        if (loading->factor[l] != 0 && load->on.cut.count && !load_is_state(load->kind))
            area += mesh->area * share_of_load(mesh, &load->on, cut);
    }
    return area / mesh->area;
}
