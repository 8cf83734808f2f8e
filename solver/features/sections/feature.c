/* Sections: reading them from a case, and drawing them. */
#include "solver/case/binder.h"
#include "solver/case/keys.h"
#include "solver/features/sections/cuts.h"
#include "solver/features/sections/sections.h"
#include "solver/output/plot/marks.h"
#include "solver/results/descriptors.h"

static bool bind_section(binder *b, const tree *entry) {
    section_list *all = feature_kept(b->model, "sections");
    section *cut = &all->items[all->count++];
    const element_set *covers;
    *cut = (section){.name = entry->key};
    if (!bind_ends(b, entry, "{from: [0, 0], to: [0, 1]}", &cut->from, &cut->to)) return false;
    if (vector_distance(cut->from, cut->to) == 0)
        return FAIL_AT(b->report, entry->place,
                       "section \"%s\" starts and ends at %s; put from and to on opposite faces",
                       entry->key, spot(cut->from).text);
    if (!bind_side(b, entry, "a section", &covers)) return false;
    b->absent = true; /* that is the one way in which a cut can be wrong */
    return cut_place(b->arena, b->model, covers, entry->place, cut);
}

static bool locate(binder *b) {
    const tree *entries = tree_get(b->root, "sections");
    if (!tree_count(entries) || b->model->is_scalar) return true;
    section_list *all = feature_keep(b->arena, b->model, "sections", sizeof *all);
    return all && NEW(b->arena, all->items, entries->count) &&
           bind_each(b, entries, &all->count, bind_section);
}

/* Where a point near a probe is drawn, if it moves as that does. */
static vector moved_with(const view *view, const probe *own, vector at) {
    vector arm = vector_minus(view_pixel(view, at), view_pixel(view, own->at));
    return vector_step(view_inside(view, own->element, own->reference), 1, arm);
}

/* A line that overshoots, so that one across a thin wall can be seen, with a bar at each end. */
static void draw_section(view *view, const section *cut) {
    enum { OVERSHOOT = 5, BAR = 4 };
    const section_point *first = NULL, *last = NULL;
    bool shown = false;
    for (const section_point *own = cut->points; own < cut->points + cut->point_count; own++) {
        if (!first || own->along < first->along) first = own;
        if (!last || own->along > last->along) last = own;
        shown |= marks_shows(view, &own->place);
    }
    if (!shown) return;
    vector along = on_screen(vector_minus(cut->to, cut->from));
    vector ends[2] = {vector_step(moved_with(view, &first->place, cut->from), -OVERSHOOT, along),
                      vector_step(moved_with(view, &last->place, cut->to), OVERSHOOT, along)};
    view_clip(view, box_common(view->frame, box_padded(view->clip, 2 * OVERSHOOT)));
    move_to(view->cairo, ends[START]);
    line_to(view->cairo, ends[END]);
    for (int end = START; end <= END; end++) {
        move_to(view->cairo, vector_step(ends[end], BAR, vector_left(along)));
        line_to(view->cairo, vector_step(ends[end], BAR, vector_right(along)));
    }
    marks_stroke(view->cairo);
    cairo_restore(view->cairo);
    if (!marks_label(view, ends[END], along, INK, cut->name))
        marks_label(view, ends[START], vector_times(along, -1), INK, cut->name);
}

static void draw_marks(view *view) {
    SECTION_EACH (cut, view->model)
        draw_section(view, cut);
}

extern const feature_keys sections_keys;
extern const result_group sections_results[];

const feature sections_feature = {
    .keys = &sections_keys,
    .results = sections_results,
    .locate = locate,
    .record = sections_record,
    .warn_of_mesh = sections_warn_of_mesh,
    .mark = sections_mark,
    .error_bars = sections_error_bars,
    .draw_marks = draw_marks,
};
