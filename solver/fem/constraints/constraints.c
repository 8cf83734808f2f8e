#include "solver/fem/constraints/constraints.h"

void constraints_count(const model *model, constraints *c) {
    const relations *rows = &c->relations;
    for (const dirichlet_node *h = c->holds.items; h < c->holds.items + c->holds.count; h++)
        c->restraint[h->node] = (uint8_t)h->count;
    for (const relation *r = rows->items + c->dirichlet_rows; r < rows->items + rows->count; r++)
        for (const term *t = &rows->terms[r->first]; t < &rows->terms[r->first + r->count]; t++) {
            int node = t->component / 2;
            if (node >= model->mesh->node_count || model->supports[r->owner].link.across) continue;
            const bool *uniform = model->supports[r->owner].uniform;
            bool is_only_uniform = (uniform[0] || uniform[1]) && !dirichlet_at(&c->holds, node);
            int directions = is_only_uniform ? 1 : 2;
            c->restraint[node] = (uint8_t)greater(c->restraint[node], directions);
        }
    for (const member *m = model->members; m < model->members + model->member_count; m++)
        if (m->node != NONE) c->restraint[m->node] = 2;
}

bool constraints_begin(arena *arena, const model *model, const dirichlet_conditions *holds,
                       constraints *out) {
    *out = (constraints){.holds = *holds, .relations.arena = arena};
    relations *rows = &out->relations;
    if (!dirichlet_relate(&out->holds, rows)) return false;
    out->dirichlet_rows = rows->count;
    if (!NEW(arena, out->restraint, model->mesh->node_count)) return false;
    /* The y of the node that carries the strain in z is unused. */
    return model->axial_strain_node == NONE ||
           relation_on_node(rows, NONE, model->axial_strain_node, (vector){0, 1}, 0);
}

bool constraints_close(const model *model, constraints *c) {
    constraints_count(model, c);
    return affine_close(c->relations.arena, model, &c->relations, &c->map);
}
