#include "solver/output/plot/marks.h"

#include <inttypes.h>

#include "solver/case/feature.h"

enum { LABEL_SIZE = 11, LONGEST_LABEL = 140, MOST_LABELS = 1000 }; /* pixels, pixels, a count */
enum { PEAK_INK = 0xD6008C, NODE_INK = 0x1040A0, ELEMENT_INK = 0x8A3A00 };

static const vector UP_RIGHT = {M_SQRT1_2, -M_SQRT1_2};

static bool is_free(const view *view, box place) {
    if (!box_holds(view->frame, place.low) || !box_holds(view->frame, place.high)) return false;
    for (int i = 0; i < view->label_count; i++)
        if (box_has_area(box_common(view->labels[i], place))) return false;
    return true;
}

static bool reserve(view *view, box place) {
    return APPEND(view->arena, view->labels, view->label_count, place);
}

/* A box of a size whose nearest edge is a gap from a pixel, in a direction. */
static box place_beside(vector at, vector direction, vector half) {
    enum { GAP = 6 };
    vector centre = at;
    if (vector_length(direction) > 0) {
        double reach = lesser((half.x + GAP) / greater(fabs(direction.x), 1e-9),
                              (half.y + GAP) / greater(fabs(direction.y), 1e-9));
        centre = vector_step(at, reach, direction);
    }
    return (box){vector_minus(centre, half), vector_step(centre, 1, half)};
}

bool marks_label(view *view, vector at, vector direction, colour ink, const char *label) {
    static const double turns[] = {0, 45, -45, 90, -90, 135, -135, 180};
    if (view->label_count >= MOST_LABELS) return false;
    label = canvas_shorten(view->canvas, LABEL_SIZE, LONGEST_LABEL, label);
    vector half = {canvas_text_width(view->canvas, LABEL_SIZE, label) / 2 + 2, 6.5};
    for (int i = 0; i < COUNT_OF(turns); i++) {
        vector turned = vector_step(vector_times(direction, cos(turns[i] * DEGREE)),
                                    sin(turns[i] * DEGREE), vector_left(direction));
        box place = place_beside(at, turned, half);
        if (!is_free(view, place)) continue;
        trace_box(view->cairo, place);
        set_colour(view->cairo, PAPER, 0.82);
        cairo_fill(view->cairo);
        canvas_write(view->canvas, (vector){box_centre(place).x, place.high.y - 2.5},
                     (lettering){LABEL_SIZE, ink, 0.5, false}, label);
        return reserve(view, place);
    }
    return false;
}

void marks_point_at(view *view, vector at, vector from, const char *label) {
    enum { GAP = 4, LENGTH = 14 };
    trace_wedge(view->cairo, vector_step(at, GAP, from), from, LENGTH, 4);
    set_colour(view->cairo, PEAK_INK, 1);
    cairo_fill_preserve(view->cairo);
    stroke_in(view->cairo, 0.8, PAPER, 1);
    marks_label(view, vector_step(at, GAP + LENGTH - 2, from), from, PEAK_INK, label);
    box pointer = box_with((box){at, at}, vector_step(at, GAP + LENGTH, from));
    reserve(view, box_padded(pointer, GAP));
}

vector marks_clear_direction(const view *view, int node) {
    const mesh *mesh = view->mesh;
    vector sum = {0, 0};
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++) {
        int e = mesh->around[i];
        for (int k = 0; view->chosen[e] && k < cell_types[mesh->elements[e].kind].corners; k++) {
            int side = SIDES * e + k;
            int twin = mesh->twin[side];
            cell line = mesh_side(mesh, side);
            if ((twin == NONE || !view->chosen[side_element(twin)]) &&
                cell_find_node(&line, node) != NONE)
                sum = vector_step(sum, 1, view_side_normal(view, side));
        }
    }
    return vector_length(sum) > 0.2 ? on_screen(sum) : UP_RIGHT;
}

bool marks_shows(const view *view, const probe *own) {
    return own->element != NONE && view->visible[own->element] && view_window_holds(view, own->at);
}

void marks_stroke(cairo_t *cairo) {
    set_colour(cairo, PAPER, 0.9);
    cairo_set_line_width(cairo, 2.8);
    cairo_stroke_preserve(cairo);
    stroke_in(cairo, 1.1, INK, 1);
}

static int nearest_node(const view *view, const probe *own) {
    const cell *around = &view->mesh->elements[own->element];
    const vector *at = view->mesh->position;
    int nearest = around->node[0];
    for (int k = 1; k < cell_types[around->kind].nodes; k++)
        if (vector_distance(at[around->node[k]], own->at) < vector_distance(at[nearest], own->at))
            nearest = around->node[k];
    return nearest;
}

/* Four ticks that aim at the point, and leave it open. */
static void draw_probe(view *view, const probe *own) {
    enum { INNER = 3, OUTER = 8 };
    if (!marks_shows(view, own)) return;
    vector at = view_inside(view, own->element, own->reference);
    vector arm = UP_RIGHT;
    for (int i = 0; i < 4; i++) {
        move_to(view->cairo, vector_step(at, INNER, arm));
        line_to(view->cairo, vector_step(at, OUTER, arm));
        arm = vector_left(arm);
    }
    marks_stroke(view->cairo);
    vector away = marks_clear_direction(view, nearest_node(view, own));
    if (!marks_label(view, vector_step(at, OUTER, away), away, INK, own->name))
        marks_label(view, vector_step(at, 2 * OUTER, vector_right(away)), vector_right(away), INK,
                    own->name);
    reserve(view, box_padded((box){at, at}, OUTER - 2));
}

void marks_draw_places(view *view) {
    FEATURE_EACH (f, draw_marks)
        f->draw_marks(view);
    for (int i = 0; i < view->model->setup->probe_count; i++)
        draw_probe(view, &view->model->setup->probes[i]);
}

static bool write_tag(view *view, vector at, vector direction, colour ink, uint64_t tag) {
    return marks_label(view, at, direction, ink, text_format(view->arena, "%" PRIu64, tag));
}

int marks_write_numbers(view *view) {
    const mesh *mesh = view->mesh;
    const plot_options *options = view->options;
    int wanted = options->element_numbers ? view->visible_count : 0;
    for (int n = 0; options->node_numbers && n < mesh->node_count; n++)
        wanted += view_shows_node(view, n);
    if (wanted > MOST_LABELS) return wanted;

    int missing = 0;
    for (int e = 0; options->element_numbers && e < mesh->element_count; e++)
        if (view->visible[e] && box_holds(view->clip, view_element_centre(view, e)))
            missing += !write_tag(view, view_element_centre(view, e), (vector){0, 0}, ELEMENT_INK,
                                  mesh->elements[e].tag);
    for (int n = 0; options->node_numbers && n < mesh->node_count; n++) {
        if (!view_shows_node(view, n)) continue;
        vector at = view_node(view, n, true);
        cairo_arc(view->cairo, at.x, at.y, 2.2, 0, 2 * M_PI);
        set_colour(view->cairo, NODE_INK, 1);
        cairo_fill_preserve(view->cairo);
        stroke_in(view->cairo, 0.6, PAPER, 1);
        missing +=
            !write_tag(view, at, marks_clear_direction(view, n), NODE_INK, mesh->node_tag[n]);
    }
    return missing;
}
