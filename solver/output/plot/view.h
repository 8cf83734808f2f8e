/* What the parts of a picture share. */
#ifndef SOLVER_OUTPUT_PLOT_VIEW_H
#define SOLVER_OUTPUT_PLOT_VIEW_H

#include "solver/results/quantities.h"

#include <cairo.h>

typedef struct {
    cairo_t *cairo;
    arena *arena;
    const solution *solution;
    const model *model;
    box frame;            /* in pixels, which the body and its symbols fill */
    vector centre;        /* of the model, which maps to that of the frame */
    double zoom, stretch; /* pixels per length, and the factor on displacements */
    bool on_cells;
    double *values, low, high;
} view;

static inline vector view_pixel(const view *view, vector at) {
    vector arm = vector_times(vector_minus(at, view->centre), view->zoom),
           middle = box_centre(view->frame);
    return (vector){middle.x + arm.x, middle.y - arm.y};
}

static inline vector view_node(const view *view, int node, bool deformed) {
    return view_pixel(view,
                      vector_step(view->model->mesh->position[node], deformed ? view->stretch : 0,
                                  view->solution->displacement[node]));
}

/* The colour of a fraction of the range, as 0xAARRGGBB. */
uint32_t view_colour(double fraction);

/* Paints the deformed body in the colours of the values. */
bool view_paint_field(const view *view);

/* Draws element edges where they can be told apart, the outlines and the bars. */
void view_draw_edges(const view *view);

/* Those of the mesh and of the points of rigid bodies, undeformed. */
box view_bounds(const model *model);

/* Where the point of a rigid body is drawn, in the model's coordinates. */
vector view_moved_body(const view *view, const rigid_body *body);

bool view_draw_constraints(const view *view);
bool view_draw_supports(const view *view);
bool view_draw_loads(const view *view);

#endif
