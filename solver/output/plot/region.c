#include "solver/output/plot/region.h"

#include "mesh/util/names.h"

#include <stdlib.h>
#include <string.h>

static bool names_group(const char *name, const group *own) {
    char *end;
    if (text_is_digit(*name) && strtol(name, &end, 10) == own->tag && !*end) return true;
    return *name && text_same_letters(name, own->name);
}

/* A group of surfaces, or failing that a material. Returns whether the view knows the name. */
static bool mark_named(view *view, const char *name, suggestion *advice) {
    const mesh *mesh = view->mesh;
    bool known = false;
    for (const group *own = mesh->groups; own < mesh->groups + mesh->group_count; own++) {
        if (own->dimension != 2) continue;
        if (advice && *own->name) suggestion_offer(advice, own->name);
        if (!names_group(name, own)) continue;
        known = true;
        for (int i = 0; i < own->count; i++)
            view->chosen[own->members[i]] = true;
    }
    if (known || !view->model) return known;
    for (int e = 0; e < mesh->element_count; e++)
        if (text_same_letters(name, model_material(view->model, e)->on.label)) {
            view->chosen[e] = true;
            known = true;
        }
    return known;
}

static bool mark_in_all(view *views, int count, const char *name, suggestion *advice) {
    bool known = false;
    for (int v = 0; v < count; v++)
        known |= mark_named(&views[v], name, v == 0 ? advice : NULL);
    return known;
}

static bool mark_list(view *views, int count, const char *list) {
    if (mark_in_all(views, count, list, NULL)) return true; /* a name may have a comma in it */
    for (;;) {
        size_t size = strcspn(list, ",");
        const char *name = text_format(views->arena, "%.*s", (int)size, list);
        suggestion advice = {.typed = name};
        if (!name) return false;
        if (!mark_in_all(views, count, name, &advice))
            return FAIL_AT(views->arena->report, views->options->case_path,
                           "no group of surfaces or material \"%s\" to plot; %s", name,
                           *advice.choices ? suggestion_advice(&advice) : "leave the region out");
        if (!list[size]) return true;
        list += size + 1;
    }
}

/* Returns the bounds of the region. */
static box mark_visible(view *view) {
    const plot_options *options = view->options;
    box whole = EMPTY_BOX;
    for (int e = 0; e < view->mesh->element_count; e++) {
        if (!options->region) view->chosen[e] = true;
        if (!view->chosen[e]) continue;
        const cell *own = &view->mesh->elements[e];
        box bounds = EMPTY_BOX;
        for (int k = 0; k < cell_types[own->kind].nodes; k++)
            bounds = box_with(bounds, view->mesh->position[own->node[k]]);
        whole = box_union(whole, bounds);
        view->visible[e] = !options->zoomed || box_has_area(box_common(bounds, options->window));
        view->visible_count += view->visible[e];
    }
    return whole;
}

bool region_choose(view *views, int count) {
    const plot_options *options = views->options;
    report *report = views->arena->report;
    for (view *own = views; own < views + count; own++)
        if (!NEW(own->arena, own->chosen, own->mesh->element_count) ||
            !NEW(own->arena, own->visible, own->mesh->element_count))
            return false;
    if (options->region && !mark_list(views, count, options->region)) return false;

    box whole = EMPTY_BOX;
    bool any = false;
    for (view *own = views; own < views + count; own++) {
        whole = box_union(whole, mark_visible(own));
        any |= own->visible_count > 0;
    }
    if (!box_has_area(whole))
        return FAIL_AT(report, options->case_path,
                       "the region \"%s\" has no elements to plot; choose another",
                       options->region);
    if (!any)
        return FAIL_AT(report, options->case_path,
                       "there is nothing to plot between %s and %s; zoom to a part of the body, "
                       "which lies between %s and %s",
                       spot(options->window.low).text, spot(options->window.high).text,
                       spot(whole.low).text, spot(whole.high).text);
    for (view *own = views; own < views + count; own++)
        own->bounds = options->zoomed ? box_common(whole, options->window) : whole;
    return true;
}
