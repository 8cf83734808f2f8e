#include "solver/output/plot/panel.h"

#include "mesh/util/names.h"
#include "solver/output/plot/key.h"
#include "solver/output/plot/marks.h"

#include <string.h>

/* Stages number their materials apart, so one is known by its entry in the case. */
static uint64_t material_key(const material *own) {
    return text_hash(own->on.label) ^ (own->on.place ? 3 * text_hash(own->on.place) : 0);
}

bool panel_colour_materials(view *views, int count) {
    map numbers = {.arena = views->arena};
    int known = 0;
    for (view *own = views; own < views + count; own++) {
        const model *model = own->model;
        int *number_of;
        if (!NEW(own->arena, number_of, model->material_count) ||
            !NEW(own->arena, own->values, own->mesh->element_count))
            return false;
        for (int m = 0; m < model->material_count; m++) {
            uint64_t key = material_key(&model->materials[m]);
            number_of[m] = map_find(&numbers, key);
            if (number_of[m] != NONE) continue;
            number_of[m] = known++;
            if (!map_store(&numbers, key, number_of[m])) return false;
        }
        for (int e = 0; e < own->mesh->element_count; e++)
            own->values[e] = number_of[model->material_of[e]];
        own->on_cells = true;
        own->scale.map = CATEGORIES;
    }
    return true;
}

static bool draw_materials_legend(const view *view) {
    const model *model = view->model;
    legend_entry *entries;
    int count = 0;
    if (!NEW(view->arena, entries, model->material_count + model->setup->bar_count)) return false;
    for (int e = 0; e < view->mesh->element_count; e++)
        if (view->visible[e])
            entries[model->material_of[e]] = (legend_entry){
                model_material(model, e)->on.label, colour_of_area((int)view->values[e]), 2};
    for (int m = 0; m < model->material_count; m++)
        if (entries[m].label) entries[count++] = entries[m];
    for (int b = 0; b < model->setup->bar_count; b++)
        entries[count++] = (legend_entry){model->setup->bars[b].on.label, BAR_INK, 1};
    key_draw_legend(view, entries, count);
    return true;
}

typedef struct {
    int element, node; /* NONE if no node is in view */
    double value;
} extreme;

/* Where the value at a node of an element belongs. */
static vector place_of_value(const view *view, int element, int node) {
    return view->on_cells ? mesh_element_centre(view->mesh, element) : view->mesh->position[node];
}

/* The value in view that is largest in size; of a safety factor, the least. */
static extreme find_peak(const view *view) {
    const mesh *mesh = view->mesh;
    extreme peak = {NONE, NONE, 0};
    for (int e = 0; e < mesh->element_count; e++)
        for (int k = 0; view->visible[e] && k < cell_types[mesh->elements[e].kind].nodes; k++) {
            int node = mesh->elements[e].node[k];
            int index = view_value_index(view, e, node);
            double value = view->values[index];
            if (view->plotted->kind == SAFETY) /* those that are painted have a cap */
                quantity_get(view->plotted, view->solution, index, &value);
            bool beats =
                view->plotted->kind == SAFETY ? value < peak.value : fabs(value) > fabs(peak.value);
            if (!beats && peak.node != NONE) continue;
            if (view_window_holds(view, place_of_value(view, e, node)))
                peak = (extreme){e, node, value};
        }
    return peak;
}

static bool is_singular(const view *view, int node) {
    const solution *s = view->solution;
    for (int i = 0; view->plotted->kind == STRESS && i < s->peak_count; i++)
        if (s->peaks[i].node == node && s->peaks[i].singularity) return true;
    return false;
}

static const char *peak_word(const view *view) {
    return view->plotted->kind == SAFETY ? "least" : "peak";
}

static void add_peak(const view *view, extreme peak, text *title) {
    if (peak.node == NONE) {
        text_add(title, "%s", view->plotted->title);
        return;
    }
    bool partial = view->options->zoomed || view->options->region;
    vector at = place_of_value(view, peak.element, peak.node);
    if (fabs(at.x) < view->mesh->tolerance) at.x = 0;
    if (fabs(at.y) < view->mesh->tolerance) at.y = 0;
    text_add(title, "%s%s %s at %s%s", peak_word(view), partial ? " in view" : "",
             key_figure(peak.value, 4).text, spot(at).text,
             is_singular(view, peak.node) ? ", singular" : "");
}

static void mark_peak(view *view, extreme peak) {
    if (peak.node == NONE || peak.value == 0) return;
    marks_point_at(view,
                   view->on_cells ? view_element_centre(view, peak.element)
                                  : view_node(view, peak.node, true),
                   marks_clear_direction(view, peak.node), peak_word(view));
}

static const char *name_of_load(const load *own) {
    if (own->kind == BODY) return "body force";
    if (own->kind == MEAN_STRAIN) return "mean strain";
    if (own->kind == FORCE_IN_Z) return "fz";
    return own->x.name;
}

/* Those that have no arrows, each kind once. */
static void add_unseen_loads(const view *view, text *notes) {
    const load_case *loading = view->model->is_scalar ? NULL : view->solution->loading;
    size_t start = notes->size;
    for (int l = 0; loading && l < view->model->load_count; l++) {
        const load *own = &view->model->loads[l];
        if (own->kind < MEAN_STRAIN || loading->factor[l] == 0) continue;
        const char *name = name_of_load(own);
        if (!notes->failed && !strstr(notes->data + start, name))
            text_add(notes, "%s %s", notes->size == start ? "; with" : ",", name);
    }
}

static const char *describe(const view *view) {
    text notes = {.arena = view->arena};
    text_add(&notes, "%s", idealisation_names[view->model->method.idealisation]);
    if (view->options->region) text_add(&notes, "; only %s", view->options->region);
    if (view->model->is_scalar)
        text_add(&notes, "; steady conduction");
    else if (view->stretch > 0)
        text_add(&notes, "; deformation \u00D7 %g; undeformed in grey", view->stretch);
    else
        text_add(&notes, "; undeformed");
    add_unseen_loads(view, &notes);
    return text_finish(&notes);
}

static text begin_title(const view *view) {
    const solution *s = view->solution;
    text title = {.arena = view->arena};
    const char *name = canvas_shorten(view->canvas, 16, 240, s->name);
    if (name && !s->loading && view->plotted)
        text_add(&title, "%s, frequency %s: ", name, key_figure(s->frequency, 5).text);
    else if (name && s->loading && strcmp(s->name, "default") != 0)
        text_add(&title, "%s: ", name);
    return title;
}

bool panel_draw(view *view) {
    report *report = view->arena->report;
    text title = begin_title(view);
    extreme peak = {NONE, NONE, 0};
    bool of_materials = !view->plotted || view->scale.map == CATEGORIES;
    if (of_materials) {
        text_add(&title, "%s", view->plotted ? "materials" : "model");
        if (!draw_materials_legend(view)) return false;
    } else {
        peak = find_peak(view);
        add_peak(view, peak, &title);
        key_draw_colour_bar(view, view->plotted->title);
    }
    key_write_caption(view, text_finish(&title), describe(view));
    key_draw_length_scale(view);
    if (!report_clean(report) || !view_draw_body(view)) return false;
    if (!view->model->is_scalar && !view_draw_symbols(view)) return false;
    if (!of_materials) mark_peak(view, peak);
    marks_draw_places(view);
    return report_clean(report);
}
