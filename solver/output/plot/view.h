/* One panel of a picture, as all that draws on it sees it. */
#ifndef SOLVER_OUTPUT_PLOT_VIEW_H
#define SOLVER_OUTPUT_PLOT_VIEW_H

#include "solver/output/plot/colours.h"
#include "solver/output/plot/options.h"
#include "solver/results/quantities.h"

typedef struct view {
    arena *arena;
    const plot_options *options;
    const mesh *mesh;
    const model *model;       /* NULL in the picture of a mesh, */
    const solution *solution; /* as is this */
    const quantity *plotted;  /* NULL there and in the picture of a model */

    bool *chosen, *visible; /* each element: it is in the region; and in the window too */
    vector *moved;          /* each node as it is drawn; NULL if the body is not to deform */
    double stretch;         /* the factor on that */

    double *values; /* of each element, or of each point of the layout */
    colour_scale scale;

    canvas *canvas;
    cairo_t *cairo;
    box area;      /* in pixels: the whole panel, */
    box frame;     /* the part that the body and its symbols fill, */
    box clip;      /* and the part of that inside the window */
    box bounds;    /* what is shown, undeformed, in the model's coordinates */
    vector centre; /* the point that maps to the middle of the frame */
    double zoom;   /* pixels per length */

    box *labels; /* where text has been put on the body */
    int label_count, visible_count;
    bool on_cells; /* the values are those of elements */
} view;

static inline bool view_is_of_mode(const view *view) {
    return view->solution && !view->solution->loading;
}

/* Load cases and stages share their scales. A mode, or a unit case of a homogenised cell, has a
   size that means nothing beside the others. */
static inline bool view_has_own_scales(const view *view) {
    const model *model = view->model;
    return view_is_of_mode(view) ||
           (model->setup->unit_cases > 0 &&
            view->solution->loading >= model->cases + model->case_count - model->setup->unit_cases);
}

static inline vector view_pixel(const view *view, vector at) {
    vector arm = vector_times(vector_minus(at, view->centre), view->zoom);
    vector middle = box_centre(view->frame);
    return (vector){middle.x + arm.x, middle.y - arm.y};
}

static inline vector view_place(const view *view, int node, bool deformed) {
    vector at = view->mesh->position[node];
    return deformed && view->moved ? vector_step(at, view->stretch, view->moved[node]) : at;
}

static inline vector view_node(const view *view, int node, bool deformed) {
    return view_pixel(view, view_place(view, node, deformed));
}

/* The pixel of a point in an element, given by its reference coordinates. */
static inline vector view_inside(const view *view, int element, vector reference) {
    const cell *own = &view->mesh->elements[element];
    vector pixels[MAX_NODES] = {{0, 0}};
    for (int k = 0; k < cell_types[own->kind].nodes; k++)
        pixels[k] = view_node(view, own->node[k], true);
    return cell_map_at(own->kind, pixels, reference).position;
}

static inline vector view_element_centre(const view *view, int element) {
    return view_inside(view, element, cell_reference_centre(view->mesh->elements[element].kind));
}

static inline bool view_window_holds(const view *view, vector at) {
    return !view->options->zoomed ||
           box_holds(box_padded(view->options->window, view->mesh->tolerance), at);
}

static inline bool view_shows_node(const view *view, int node) {
    const mesh *mesh = view->mesh;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++)
        if (view->visible[mesh->around[i]]) return view_window_holds(view, mesh->position[node]);
    return false;
}

static inline bool view_shows_side(const view *view, int side) {
    int twin = view->mesh->twin[side];
    return view->visible[side_element(side)] || (twin != NONE && view->visible[side_element(twin)]);
}

/* Where the value at a node of an element stands among the view's values. */
static inline int view_value_index(const view *view, int element, int node) {
    return view->on_cells ? element : layout_point(view->solution->layout, element, node);
}

/* A direction of the model as a unit vector on the screen. */
static inline vector on_screen(vector direction) {
    return vector_unit((vector){direction.x, -direction.y});
}

static inline box box_common(box a, box b) {
    return (box){{greater(a.low.x, b.low.x), greater(a.low.y, b.low.y)},
                 {lesser(a.high.x, b.high.x), lesser(a.high.y, b.high.y)}};
}

static inline bool box_has_area(box a) {
    return a.low.x < a.high.x && a.low.y < a.high.y;
}

/* The largest of 1, 2 and 5 times a power of ten that is not above a value. */
static inline double round_figure(double value) {
    double power = pow(10, floor(log10(value)));
    double digit = value / power;
    if (digit >= 5) return 5 * power;
    return digit >= 2 ? 2 * power : power;
}

/* raster.c: paints the deformed body in the colours of the values. */
bool view_paint_field(const view *view);

/* edges.c: the body, which is that field with its outlines, element edges and bars. */
bool view_draw_body(const view *view);
void view_trace_side(const view *view, int side, bool deformed);

/* The pixel of a point on a side, from 0 at its start to 1 at its end; and its outward normal. */
vector view_along_side(const view *view, int side, double fraction);
vector view_side_normal(const view *view, int side);

/* Until cairo_restore, keeps drawing inside a box. */
void view_clip(const view *view, box inside);

/* symbols.c: constraints, supports and loads. */
bool view_draw_symbols(const view *view);

/* Where the point of a rigid body is drawn, in the model's coordinates. */
vector view_moved_body(const view *view, const reference_point *body);

#endif
