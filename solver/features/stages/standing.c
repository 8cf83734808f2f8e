#include "solver/features/stages/standing.h"

#include "solver/fem/model/extras.h"

/* The model's node, or NONE. */
static int node_in(standing body, int whole_node) {
    int extra = whole_node - body.whole->node_count;
    return extra < 0 ? body.subset->node_of[whole_node] : body.model->mesh->node_count + extra;
}

/* A node's value over the kept one. A turn is scaled by the reach of its body, which changes as the
   body loses nodes. */
static double scale_of(const model *model, int node, nodal_kind kind) {
    const reference_point *body = extras_point(model, node);
    if (!body || node != body->turn) return 1;
    return kind == MOTIONS ? body->reach : 1 / body->reach;
}

vector *standing_keep(arena *arena, standing body, nodal_kind kind, const vector *own) {
    vector *kept;
    if (!NEW(arena, kept, standing_whole_count(body))) return NULL;
    for (int n = 0; n < standing_whole_count(body); n++) {
        int node = node_in(body, n);
        if (node != NONE) kept[n] = vector_times(own[node], 1 / scale_of(body.model, node, kind));
    }
    return kept;
}

void standing_add(standing body, nodal_kind kind, double factor, const vector *kept, vector *own) {
    for (int n = 0; n < standing_whole_count(body); n++) {
        int node = node_in(body, n);
        if (node == NONE) continue;
        own[node] = vector_step(own[node], factor * scale_of(body.model, node, kind), kept[n]);
    }
}

vector *standing_pass(arena *arena, standing from, standing to, nodal_kind kind,
                      const vector *own) {
    SCRATCH(scratch, arena->report);
    const vector *kept = standing_keep(&scratch, from, kind, own);
    vector *passed;
    if (!kept || !NEW(arena, passed, to.model->node_count)) return NULL;
    standing_add(to, kind, 1, kept, passed);
    return passed;
}
