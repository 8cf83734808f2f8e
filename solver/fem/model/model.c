#include "solver/fem/model/model.h"
#include "mesh/util/text.h"
#include "solver/fem/model/extras.h"
#include "solver/fem/model/jumps.h"
#include "solver/fem/model/loads.h"

#include <inttypes.h>

static bool refuse_materials(const model *model, int e, report *report) {
    const mesh *mesh = model->mesh;
    const selection *first = NULL, *second = NULL;
    for (int m = 0; m < model->material_count; m++) {
        const selection *on = &model->materials[m].on;
        if (!element_set_has(on->covers, e)) continue;
        if (first)
            second = on;
        else
            first = on;
    }
    vector at = mesh_element_centre(mesh, e);
    if (!second)
        return FAIL_AT(report, model->materials[0].on.place,
                       "element %" PRIu64 ", near %s, has no material; add one for its region",
                       mesh->elements[e].tag, spot(at).text);
    return FAIL_AT(report, second->place,
                   "element %" PRIu64
                   ", near %s, has two materials, \"%s\" and \"%s\"; make their regions distinct",
                   mesh->elements[e].tag, spot(at).text, first->label, second->label);
}

static bool assign_materials(arena *arena, model *model) {
    SCRATCH(scratch, arena->report);
    int elements = model->mesh->element_count;
    int *claims;
    if (!NEW(arena, model->material_of, elements) || !NEW(&scratch, claims, elements)) return false;
    for (int m = 0; m < model->material_count; m++) {
        ELEMENT_EACH (e, model->materials[m].on.covers) {
            model->material_of[e] = m;
            claims[e]++;
        }
    }
    for (int e = 0; e < elements; e++)
        if (claims[e] != 1) return refuse_materials(model, e, arena->report);
    return true;
}

/* Backwards, so that each element lists its entries in the order of the case. */
static bool overlay_regions(arena *arena, model *model) {
    int elements = model->mesh->element_count;
    for (int s = model->support_count - 1; s >= 0; s--)
        if (!overlay_add(arena, &model->held, elements, s, model->supports[s].on.covers))
            return false;
    for (load_case *own = model->cases; own < model->cases + model->case_count; own++)
        for (int l = model->load_count - 1; l >= 0; l--) {
            if (own->factor[l] == 0) continue;
            own->has_state |= load_is_state(model->loads[l].kind);
            if (!overlay_add(arena, &own->on_regions, elements, l, model->loads[l].on.covers))
                return false;
        }
    return true;
}

static void note_field(model *model, const field *field) {
    model->varies |= field->function != NULL;
    model->calls_back |= field->function && !field->is_expression;
}

static void note_functions(model *model) {
    for (const material *m = model->materials; m < model->materials + model->material_count; m++) {
        note_field(model, &m->young);
        note_field(model, &m->angle);
    }
    for (const load *l = model->loads; l < model->loads + model->load_count; l++) {
        const field *fields[] = {&l->x, &l->y, &l->z, &l->xy};
        for (int i = 0; load_is_state(l->kind) && i < COMPONENTS; i++)
            note_field(model, fields[i]);
    }
}

bool model_complete(arena *arena, model *model) {
    if (!NEW(arena, model->schemes, CELL_KINDS)) return false;
    for (cell_kind kind = 0; kind < POINT1; kind++)
        for (purpose purpose = 0; purpose < PURPOSES; purpose++)
            if (kind >= LINE2 || model->mesh->kind_count[kind])
                scheme_prepare(&model->schemes[kind][purpose], kind, model->method, purpose);
    note_functions(model);
    if (!assign_materials(arena, model)) return false;
    if (!overlay_regions(arena, model)) return false;
    loads_measure_moments(model);
    extras_number(model);
    return jumps_find(arena, model);
}

bool model_mark_links(const model *model, bool *marked, report *report) {
    SCRATCH(scratch, report);
    for (int s = 0; s < model->support_count; s++) {
        const support *link = &model->supports[s];
        if (!support_is_link(link)) continue;
        int count, *nodes;
        if (!selection_nodes(&scratch, model->mesh, &link->on, &nodes, &count)) return false;
        for (int i = 0; i < count; i++)
            marked[nodes[i]] = true;
    }
    return true;
}
