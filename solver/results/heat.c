#include "solver/results/heat.h"

#include "solver/model/attachments.h"
#include "solver/model/evaluate.h"
#include "solver/model/loads.h"

/* What an outer side with a temperature lets in at one of its ends, by the recovered flux. */
typedef struct {
    int entry; /* NONE if it has no temperature */
    double area, inflow;
} end_share;

static end_share share_of(const solution *s, int side, int end) {
    const model *model = s->layout->model;
    attachments list = attachments_of(model, side);
    end_share share = {.entry = NONE};
    for (int i = list.count - 1; i >= 0; i--)
        if (list.items[i].support && field_given(&list.items[i].support->uy))
            share.entry = (int)(list.items[i].support - model->supports);
    if (share.entry == NONE) return share;

    edge edge;
    cell line = model_edge(model, side, FOR_MASS, &edge);
    for (const edge_point *point = edge.points; point < edge.points + edge.count; point++) {
        share.area += point->area;
        for (int k = 0; k < edge.nodes; k++) {
            const double *stress =
                s->tensors[layout_point(s->layout, side_element(side), line.node[k])].stress;
            share.inflow += point->area * point->value[end] * point->value[k] *
                            stress_traction(stress, vector_right(point->tangent)).y;
        }
    }
    return share;
}

/* The solve gives the heat at a node where two entries meet, but not whose it is. Each takes what
   its own edge lets in, and they share the rest by area. */
static void share_junctions(const holds *holds, const solution *s, double *inflow) {
    const mesh *mesh = s->layout->model->mesh;
    for (const outline_edge *edge = mesh->outline; edge < mesh->outline + mesh->outline_count;
         edge++) {
        const hold *held = holds_at(holds, mesh_side(mesh, edge->side).node[END]);
        if (!held) continue;
        end_share before = share_of(s, edge->side, END),
                  after = share_of(s, mesh->outline[edge->next].side, START);
        int owner = held->support[0];
        if (before.entry == NONE || after.entry == NONE || before.entry == after.entry ||
            before.area + after.area == 0 || (owner != before.entry && owner != after.entry))
            continue;
        double total = s->multipliers[held - holds->items];
        double rest = (total - before.inflow - after.inflow) / (before.area + after.area);
        inflow[owner] -= total;
        inflow[before.entry] += before.inflow + rest * before.area;
        inflow[after.entry] += after.inflow + rest * after.area;
    }
}

static void add_inflow(arena *arena, tree *heat, const char *label, double inflow) {
    tree *sum = tree_number(arena, tree_section(arena, heat, label), "inflow", 0);
    if (sum) sum->number += inflow;
}

static bool add_entries(arena *arena, const holds *holds, const solution *s, tree *heat) {
    SCRATCH(scratch, arena->report);
    const model *model = s->layout->model;
    double *inflow;
    if (!NEW(&scratch, inflow, model->support_count)) return false;
    for (int i = 0; i < model->support_count; i++)
        inflow[i] = s->support[i].force.y;
    share_junctions(holds, s, inflow);
    for (int i = 0; i < model->support_count; i++)
        if (!support_is_link(&model->supports[i]))
            add_inflow(arena, heat, model->supports[i].on.label, inflow[i]);

    resultant *totals = loads_totals(&scratch, model);
    for (int l = 0; totals && l < model->load_count; l++)
        add_inflow(arena, heat, model->loads[l].on.label, totals[l].force.y);
    return report_clean(arena->report);
}

bool heat_record(arena *arena, const constraints *constraints, int unknowns, const solution *s,
                 tree *root) {
    tree *heat = tree_add(arena, root, "heat", TREE_MAP);
    if (!add_entries(arena, &constraints->holds, s, heat)) return false;
    double least = INFINITY, most = -INFINITY, imbalance = 0;
    for (int n = 0; n < s->layout->model->mesh->node_count; n++) {
        least = lesser(least, s->displacement[n].y);
        most = greater(most, s->displacement[n].y);
    }
    TREE_EACH (entry, heat)
        imbalance += entry->first->number;

    tree *out = tree_add(arena, root, "conduction", TREE_MAP);
    tree_add_number(arena, out, "min_T", least);
    tree_add_number(arena, out, "max_T", most);
    tree_add_number(arena, out, "imbalance", imbalance);
    tree_add_number(arena, out, "error_estimate", s->error_estimate);
    tree_add_number(arena, out, "unknowns", unknowns);
    return report_clean(arena->report);
}
