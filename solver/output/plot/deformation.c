#include "solver/output/plot/deformation.h"

#include <string.h>

#define LARGEST_MOTION 0.06     /* of the size of what is shown */
#define LARGEST_DISTORTION 0.15 /* of a piece of the outline, */
#define PIECE 0.04              /* which is about this share of that size */

/* Material that a stage added counts its displacement from then, but the ground had moved by then.
   To keep its shape and stay against the ground, it is drawn shifted by that earlier motion, which
   spreads from the nodes that were there to the new ones, an element at a time. */
typedef struct {
    view *view;
    const vector *origin; /* of the stage's elements */
    bool *settled;        /* each node: it has its place */
    bool *queued;         /* each element */
    int *queue, length;
} spreading;

static void queue_around(spreading *s, int node) {
    const mesh *mesh = s->view->mesh;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++) {
        int e = mesh->around[i];
        if (s->queued[e] || load_case_origin(s->view->solution->loading, e) != s->origin) continue;
        s->queued[e] = true;
        s->queue[s->length++] = e;
    }
}

/* The mean of the shifts at an element's settled nodes, in which the nearest count most. */
static vector shift_at(const spreading *s, int element, vector at) {
    const view *view = s->view;
    const cell *own = &view->mesh->elements[element];
    double size = mesh_side_chord(view->mesh, SIDES * element) + view->mesh->tolerance;
    vector sum = {0, 0};
    double weights = 0;
    for (int k = 0; k < cell_types[own->kind].nodes; k++) {
        int node = own->node[k];
        if (!s->settled[node]) continue;
        double weight = pow(1e-6 + vector_distance(at, view->mesh->position[node]) / size, -4);
        vector shift =
            vector_minus(view->moved[node], solution_moved(view->solution, element, node));
        sum = vector_step(sum, weight, shift);
        weights += weight;
    }
    return weights > 0 ? vector_times(sum, 1 / weights) : sum;
}

static void settle_element(spreading *s, int element) {
    view *view = s->view;
    const cell *own = &view->mesh->elements[element];
    for (int k = 0; k < cell_types[own->kind].nodes; k++) {
        int node = own->node[k];
        if (s->settled[node]) continue;
        view->moved[node] = vector_step(solution_moved(view->solution, element, node), 1,
                                        shift_at(s, element, view->mesh->position[node]));
    }
    for (int k = 0; k < cell_types[own->kind].nodes; k++) {
        s->settled[own->node[k]] = true;
        queue_around(s, own->node[k]);
    }
}

/* The origin of the next stage that added anything, or NULL. They lie in one array, in order. */
static const vector *next_origin(const view *view, const vector *after) {
    const vector *next = NULL;
    for (int e = 0; e < view->mesh->element_count; e++) {
        const vector *origin = load_case_origin(view->solution->loading, e);
        if (origin && (!after || origin > after) && (!next || origin < next)) next = origin;
    }
    return next;
}

static bool find_motion(view *view) {
    const mesh *mesh = view->mesh;
    const load_case *loading = view->solution->loading;
    view->moved = view->solution->displacement;
    if (!loading || !loading->origins) return true;

    spreading s = {.view = view};
    if (!NEW(view->arena, view->moved, mesh->node_count) ||
        !NEW(view->arena, s.settled, mesh->node_count) ||
        !NEW(view->arena, s.queued, mesh->element_count) ||
        !NEW(view->arena, s.queue, mesh->element_count))
        return false;
    memcpy(view->moved, view->solution->displacement, (size_t)mesh->node_count * sizeof(vector));
    for (int n = 0; n < mesh->node_count; n++)
        for (int i = mesh->around_start[n]; i < mesh->around_start[n + 1]; i++)
            s.settled[n] |= !load_case_origin(loading, mesh->around[i]);
    int done = 0;
    for (s.origin = next_origin(view, NULL); s.origin; s.origin = next_origin(view, s.origin)) {
        for (int n = 0; n < mesh->node_count; n++)
            if (s.settled[n]) queue_around(&s, n);
        while (done < s.length)
            settle_element(&s, s.queue[done++]);
    }
    return true;
}

static int outline_start(const mesh *mesh, int edge) {
    return mesh_side(mesh, mesh->outline[edge].side).node[START];
}

/* How much a piece of the outline that starts at an edge stretches or turns. */
static double distortion_from(const view *view, int edge) {
    enum { MOST_STEPS = 400 };
    const mesh *mesh = view->mesh;
    int first = outline_start(mesh, edge);
    int last = first;
    double chord = 0;
    for (int step = 0; step < MOST_STEPS && chord < PIECE * box_size(view->bounds); step++) {
        edge = mesh->outline[edge].next;
        if (edge == NONE) break;
        int node = outline_start(mesh, edge);
        double reach = vector_distance(mesh->position[first], mesh->position[node]);
        if (reach <= chord) break; /* it has turned back, round a small hole or a crack's tip */
        chord = reach;
        last = node;
    }
    return vector_distance(view->moved[first], view->moved[last]) /
           greater(chord, PIECE * box_size(view->bounds) / 2);
}

/* The largest stretch at which the body stays in view and a small opening keeps its shape.
   Round-off sets no limit, and so is never magnified into view. */
static double fitting_stretch(const view *view) {
    const mesh *mesh = view->mesh;
    double motion = 0, distortion = 0;
    for (int e = 0; e < mesh->element_count; e++)
        for (int k = 0; view->visible[e] && k < cell_types[mesh->elements[e].kind].nodes; k++)
            motion = greater(motion, vector_length(view->moved[mesh->elements[e].node[k]]));
    if (motion <= view->solution->noise.displacement) return INFINITY;
    for (int i = 0; i < mesh->outline_count; i++)
        if (view_shows_side(view, mesh->outline[i].side))
            distortion = greater(distortion, distortion_from(view, i));
    double excess = greater(motion / (LARGEST_MOTION * box_size(view->bounds)),
                            distortion / LARGEST_DISTORTION);
    return excess > 0 ? 1 / excess : INFINITY;
}

bool deformation_choose(view *views, int count) {
    const plot_options *options = views->options;
    double shared = INFINITY;
    for (view *own = views; own < views + count; own++) {
        if (!own->plotted || own->model->is_scalar) continue;
        if (!find_motion(own)) return false;
        own->stretch = fitting_stretch(own);
        if (!view_has_own_scales(own)) shared = lesser(shared, own->stretch);
    }
    for (view *own = views; own < views + count; own++) {
        if (!own->moved) continue;
        double fitting = view_has_own_scales(own) ? own->stretch : shared;
        own->stretch = isfinite(fitting) && fitting > 0 ? round_figure(fitting) : 1;
        if (options->magnified) own->stretch = options->magnification;
    }
    return true;
}
