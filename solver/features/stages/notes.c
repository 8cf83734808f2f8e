#include "solver/features/stages/notes.h"

#include "solver/model/attachments.h"

#define BALANCED 0.003 /* the change in stress over the stress, in the energy norm */

void stage_notes_of_start(const solution *start, const char *place, report *report) {
    const model *model = start->layout->model;
    bool stressed = false;
    for (int l = 0; l < model->load_count; l++)
        stressed |= model->loads[l].kind == INITIAL_STRESS;
    if (stressed && start->energy_norm > BALANCED * sqrt(2 * start->strain_energy))
        WARN(report,
             "%s: the common loads do not balance the initial stress, so the body moves by %.3g "
             "before the first stage, and every stage counts that; check its signs (ground is in "
             "compression), the weight and the far edges, or see it in an empty first stage",
             place, start->max_displacement);
}

static bool is_gravity(const load *own) {
    return own->kind == GRAVITY && !load_varies(own);
}

static bool has_load_from(const model *model, const char *place) {
    for (int l = 0; l < model->load_count; l++)
        if (model->loads[l].on.place == place) return true;
    return false;
}

static void warn_of_weightless(const model *now, const material *own, report *report) {
    bool any = false, reaches = false;
    for (const load *l = now->loads; l < now->loads + now->load_count; l++) {
        any |= is_gravity(l);
        reaches |= load_is_on_region(l->kind) && !load_is_state(l->kind) &&
                   element_set_has(l->on.covers, own->on.covers.elements[0]);
    }
    if (any && !reaches)
        WARN(report,
             "%s: this material has a density, but no gravity selects it, so it is added with no "
             "weight; give gravity no selector, or give it one for this too",
             own->on.place);
}

static void warn_of_repeat(const model *now, const load *added, report *report) {
    for (const load *l = now->loads; l < added; l++)
        if (is_gravity(l) && l->x.constant == added->x.constant &&
            l->y.constant == added->y.constant &&
            element_set_has(l->on.covers, added->on.covers.elements[0]))
            WARN(report,
                 "%s: a stage's loads add to the earlier ones, so with %s this gravity acts twice; "
                 "remove it, since added material takes its weight from that one",
                 added->on.place, l->on.place);
}

void stage_notes_of_weight(const model *before, const model *now, report *report) {
    for (const material *own = now->materials; own < now->materials + now->material_count; own++)
        if (own->density > 0 && load_case_origin(now->cases, own->on.covers.elements[0]))
            warn_of_weightless(now, own, report);
    for (const load *own = now->loads; before && own < now->loads + now->load_count; own++)
        if (is_gravity(own) && !has_load_from(before, own->on.place))
            warn_of_repeat(now, own, report);
}

/* The first stage that placed any of the material beside a side. */
static int first_placed(const model *model, int side) {
    int placed = model->setup->placed[side_element(side)];
    int twin = model->mesh->twin[side];
    return twin == NONE ? placed : (int)lesser(placed, model->setup->placed[side_element(twin)]);
}

static bool is_older_than_its_material(const model *model, const member *bar) {
    int twin = model->mesh->twin[bar->side];
    if (bar->origin == load_case_origin(model->cases, side_element(bar->side))) return false;
    return twin == NONE || bar->origin != load_case_origin(model->cases, side_element(twin));
}

void stage_notes_of_temperature(const model *before, const model *now, report *report) {
    for (const member *m = now->members; m < now->members + now->member_count; m++) {
        if (!member_bar(m) || member_bar(m)->alpha == 0 || !is_older_than_its_material(now, m))
            continue;
        for (const load *l = before->loads; l < before->loads + before->load_count; l++) {
            if (l->kind != TEMPERATURE || l->since >= first_placed(now, m->side)) continue;
            WARN(report,
                 "%s: these bars outlast the material that was beside them when %s was applied, "
                 "and lose any temperature that they had from it; leave a strip of it beside them",
                 member_bar(m)->on.place, l->on.place);
            return;
        }
    }
}

static const char *place_of(const attachment *own) {
    if (own->load) return own->load->on.place;
    return own->bar ? own->bar->on.place : own->support->on.place;
}

static bool is_attached(const model *model, int side, const char *place) {
    attachments list = attachments_of(model, side);
    for (int i = 0; i < list.count; i++)
        if (place_of(&list.items[i]) == place) return true;
    return false;
}

void stage_notes_of_covering(const subset *was, const model *before, const subset *is,
                             const model *now, report *report) {
    for (int i = 0; i < was->mesh.outline_count; i++) {
        int old = was->mesh.outline[i].side;
        int side = subset_side(is, SIDES * was->whole_element[side_element(old)] + old % SIDES);
        if (side == NONE || is->mesh.twin[side] == NONE) continue;
        attachments list = attachments_of(before, old);
        for (int k = 0; k < list.count; k++) {
            const attachment *own = &list.items[k];
            if (own->load && own->load->kind == NODAL) continue;
            if (is_attached(now, side, place_of(own))) continue;
            WARN(report,
                 "%s: stage \"%s\" covers edges of this entry, and where selects only outer ones, "
                 "so it acts there no more; to keep it, select those edges by group or curve",
                 place_of(own), now->cases->name);
        }
    }
}

void stage_notes_of_loads(const outcome *stages, report *report) {
    for (int k = 0; k < stages->part_count; k++)
        if (model_is_loaded(&stages->parts[k].outcome->model)) return;
    WARN(report, "no stage has a load or a prescribed displacement; add loads");
}

void stage_notes_of_bars(const model *start, const outcome *stages, report *report) {
    for (int b = 0; b < start->setup->bar_count; b++) {
        bool stays = false;
        for (int k = 0; !stays && k < stages->part_count; k++) {
            const model *own = &stages->parts[k].outcome->model;
            for (int i = 0; !stays && i < own->setup->bar_count; i++)
                stays = own->setup->bars[(b + i) % own->setup->bar_count].on.place ==
                        start->setup->bars[b].on.place;
        }
        if (!stays)
            WARN(report,
                 "%s: these bars go with the material round them in the first stage, and act in "
                 "none; for a strut, add a thin surface in a stage, or use a spring",
                 start->setup->bars[b].on.place);
    }
}
