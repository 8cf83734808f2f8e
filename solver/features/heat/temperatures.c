#include "solver/features/heat/temperatures.h"

#include "mesh/util/sets.h"
#include "mesh/util/text.h"
#include "solver/features/springs/foundation.h"
#include "solver/fem/model/evaluate.h"
#include "solver/fem/model/loads.h"
#include "solver/model/attachments.h"
#include "solver/model/faces.h"

static bool is_on_side(const model *model, const support *entry, int side) {
    attachments list = attachments_of(model, side);
    for (int i = 0; i < list.count; i++)
        if (list.items[i].support == entry) return true;
    return false;
}

/* Both have edges at the node, and share none. */
static bool only_meet(const model *model, const support *a, const support *b, int node) {
    const mesh *mesh = model->mesh;
    bool has_a = false, has_b = false;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++)
        for (int k = 0; k < cell_types[mesh->elements[mesh->around[i]].kind].corners; k++) {
            int side = SIDES * mesh->around[i] + k;
            cell line = mesh_side(mesh, side);
            if (cell_find_node(&line, node) == NONE) continue;
            if (is_on_side(model, a, side) && is_on_side(model, b, side)) return false;
            has_a |= is_on_side(model, a, side);
            has_b |= is_on_side(model, b, side);
        }
    return has_a && has_b;
}

/* What the entries give to one node. */
typedef struct {
    double first, least, most;
} given;

static bool reconcile(const model *model, dirichlet_node *held, given *so_far, const support *late,
                      double value, report *report) {
    const support *early = &model->supports[held->support[0]];
    spot_text at = spot(model->mesh->position[held->node]);
    if (!only_meet(model, early, late, held->node))
        return FAIL_AT(report, late->on.place,
                       "\"%s\" (%s) and \"%s\" give different temperatures, %g and %g, to %s; make "
                       "them agree there",
                       early->on.label, early->on.place, late->on.label, so_far->first, value,
                       at.text);
    WARN(report,
         "%s: the temperature steps from %g to %g at %s, where \"%s\" meets \"%s\"; that node "
         "takes the mean, and the heat through the two grows without limit as the mesh is refined",
         late->on.place, so_far->first, value, at.text, early->on.label, late->on.label);
    *so_far = (given){so_far->first, lesser(so_far->least, value), greater(so_far->most, value)};
    held->displacement.y = (so_far->least + so_far->most) / 2;
    held->support[1] = (int)(late - model->supports);
    return true;
}

static bool hold_entry(arena *arena, const model *model, int s, double *largest, given *at_node,
                       dirichlet_conditions *out) {
    SCRATCH(scratch, arena->report);
    const support *entry = &model->supports[s];
    int count, *nodes;
    double *values;
    if (!selection_nodes(&scratch, model->mesh, &entry->on, &nodes, &count) ||
        !NEW(&scratch, values, count))
        return false;
    for (int i = 0; i < count; i++) {
        values[i] = face_value(model, &entry->uy, nodes[i], arena->report);
        *largest = greater(*largest, fabs(values[i]));
    }
    for (int i = 0; i < count && report_clean(arena->report); i++) {
        int *index = &out->of_node[nodes[i]];
        given *so_far = &at_node[nodes[i]];
        if (*index != NONE) {
            bool differs = fabs(so_far->first - values[i]) > SAME_VALUE * *largest;
            if (differs &&
                !reconcile(model, &out->items[*index], so_far, entry, values[i], arena->report))
                return false;
            continue;
        }
        dirichlet_node added = {.node = nodes[i],
                                .count = 1,
                                .direction = {{0, 1}},
                                .ideal = {0, 1},
                                .support = {s, NONE},
                                .displacement = {0, values[i]}};
        *index = out->count;
        *so_far = (given){values[i], values[i], values[i]};
        if (!APPEND(arena, out->items, out->count, added)) return false;
    }
    return report_clean(arena->report);
}

bool temperatures_hold(arena *arena, const model *model, dirichlet_conditions *out) {
    SCRATCH(scratch, arena->report);
    double largest = 0;
    given *at_node;
    *out = (dirichlet_conditions){0};
    if (!NEW(arena, out->of_node, model->mesh->node_count) ||
        !NEW(&scratch, at_node, model->mesh->node_count))
        return false;
    for (int n = 0; n < model->mesh->node_count; n++)
        out->of_node[n] = NONE;
    for (int s = 0; s < model->support_count; s++)
        if (field_given(&model->supports[s].uy) &&
            !hold_entry(arena, model, s, &largest, at_node, out))
            return false;
    return true;
}

static bool film_acts(const model *model, const member *film, report *report) {
    if (film->type != &foundation_type) return false;
    edge edge;
    model_edge(model, film->side, FOR_MASS, &edge);
    for (const edge_point *point = edge.points; point < edge.points + edge.count; point++)
        if (point->area * loads_on_face(model, &film->ground->kn, film->side, point, report) > 0)
            return true;
    return false;
}

bool temperatures_check_fixed(const model *model, const relations *rows, report *report) {
    SCRATCH(scratch, report);
    const mesh *mesh = model->mesh;
    int *set;
    int fixed = mesh->node_count; /* one more member stands for all that is known */
    if (!NEW(&scratch, set, fixed + 1)) return false;
    for (int n = 0; n <= fixed; n++)
        set[n] = n;
    for (const cell *own = mesh->elements; own < mesh->elements + mesh->element_count; own++)
        for (int k = 1; k < cell_types[own->kind].nodes; k++)
            sets_join(set, own->node[0], own->node[k]);
    for (const relation *r = rows->items; r < rows->items + rows->count; r++)
        for (int t = r->first; t < r->first + r->count; t++)
            sets_join(set, rows->terms[t].component / 2,
                      support_is_link(&model->supports[r->owner]) ? r->node : fixed);
    for (const member *m = model->members; m < model->members + model->member_count; m++)
        if (film_acts(model, m, report))
            sets_join(set, mesh_side(mesh, m->side).node[START], fixed);

    for (int e = 0; e < mesh->element_count; e++)
        if (sets_leader(set, mesh->elements[e].node[0]) != sets_leader(set, fixed))
            return FAIL(report, UNSOLVABLE,
                        "nothing fixes the temperature of the part near %s, in \"%s\": a flux or a "
                        "source gives only its slope; give that part a temperature or a film under "
                        "heat, or tie it to one that has",
                        spot(mesh_element_centre(mesh, e)).text,
                        model_material(model, e)->on.label);
    return report_clean(report);
}
