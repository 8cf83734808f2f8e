#include "solver/analysis/stage_notes.h"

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

void stage_notes_of_bars(const model *start, const outcome *stages, report *report) {
    for (int b = 0; b < start->bar_count; b++) {
        bool stays = false;
        for (int k = 0; !stays && k < stages->part_count; k++) {
            const model *own = &stages->parts[k].outcome->model;
            for (int i = 0; !stays && i < own->bar_count; i++)
                stays = own->bars[(b + i) % own->bar_count].on.place == start->bars[b].on.place;
        }
        if (!stays)
            WARN(report,
                 "%s: these bars go with the material round them in the first stage, and act in "
                 "none; for a strut, add a thin surface in a stage, or use a spring",
                 start->bars[b].on.place);
    }
}
