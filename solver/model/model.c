#include "solver/model/model.h"
#include "mesh/util/text.h"
#include "solver/model/attachments.h"
#include "solver/model/bearings.h"
#include "solver/model/extras.h"
#include "solver/model/jumps.h"
#include "solver/model/loads.h"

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
        model->has_strength |= model->materials[m].strength > 0;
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
    for (int l = model->load_count - 1; l >= 0; l--)
        if (load_is_state(model->loads[l].kind) &&
            !overlay_add(arena, &model->cut_by_states, elements, l, model->loads[l].on.cut))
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

static bool add_members(arena *arena, model *model, const selection *on, member member) {
    for (int i = 0; i < on->side_count; i++) {
        member.side = on->sides[i];
        member.node = NONE;
        if (!APPEND(arena, model->members, model->member_count, member)) return false;
    }
    return true;
}

static bool add_point_members(arena *arena, model *model, const selection *on, member member) {
    for (int i = 0; i < on->node_count; i++) {
        member.node = on->nodes[i];
        member.side = SIDES * model->mesh->around[model->mesh->around_start[member.node]];
        if (!APPEND(arena, model->members, model->member_count, member)) return false;
    }
    return true;
}

static bool list_members(arena *arena, model *model) {
    for (int b = 0; b < model->bar_count; b++) {
        if (!add_members(arena, model, &model->bars[b].on, (member){.bar = &model->bars[b]}))
            return false;
    }
    for (int s = 0; s < model->support_count; s++) {
        const support *bed = &model->supports[s];
        if (support_is_bed(bed) && !add_members(arena, model, &bed->on, (member){.bed = bed}))
            return false;
        if (support_is_spring(bed) &&
            !add_point_members(arena, model, &bed->on, (member){.bed = bed}))
            return false;
    }
    for (const point_mass *m = model->masses; m < model->masses + model->mass_count; m++)
        if (!add_point_members(arena, model, &m->on, (member){.mass = m})) return false;
    return true;
}

static bool overlay_points(arena *arena, model *model) {
    int nodes = model->mesh->node_count;
    for (int l = model->load_count - 1; l >= 0; l--) {
        const selection *on = &model->loads[l].on;
        if (!overlay_add_nodes(arena, &model->loads_at, nodes, l, on->node_count, on->nodes))
            return false;
    }
    for (int s = model->support_count - 1; s >= 0; s--) {
        const selection *on = &model->supports[s].on;
        if (!overlay_add_nodes(arena, &model->supports_at, nodes, s, on->node_count, on->nodes))
            return false;
    }
    for (int m = model->member_count - 1; m >= 0; m--) {
        const int *node = &model->members[m].node;
        if (*node != NONE && !overlay_add_nodes(arena, &model->members_at, nodes, m, 1, node))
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
    if (!list_members(arena, model)) return false;
    if (!overlay_points(arena, model)) return false;
    if (!attachments_list(arena, model)) return false; /* which the next two read */
    if (!bearings_find(arena, model)) return false;
    return jumps_find(arena, model);
}

bool model_allow_touching(arena *arena, model *model) {
    return model->may_touch || NEW(arena, model->may_touch, model->mesh->node_count);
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

bool model_is_linked(const model *model) {
    return model->free || model->has_links;
}

bool model_is_displaced(const model *model) {
    if (model->links_displace) return true;
    for (int s = 0; s < model->support_count; s++) {
        const support *support = &model->supports[s];
        if (!field_is_zero(&support->ux) || !field_is_zero(&support->uy) ||
            !field_is_zero(&support->un) || !field_is_zero(&support->rotation))
            return true;
    }
    return false;
}

bool model_is_loaded(const model *model) {
    for (int l = 0; l < model->load_count; l++)
        if (!field_is_zero(&model->loads[l].x) || !field_is_zero(&model->loads[l].y) ||
            !field_is_zero(&model->loads[l].z) || !field_is_zero(&model->loads[l].xy))
            return true;
    return model_is_displaced(model);
}
