#include "solver/features/heat/flows.h"

#include "mesh/util/text.h"
#include "solver/fem/model/evaluate.h"
#include "solver/fem/model/loads.h"
#include "solver/model/attachments.h"
#include "solver/results/point_forces.h"

#define NOTICED 1e-4 /* an imbalance, as a share of the largest inflow */

/* What a side with a temperature lets in at one of its ends, by the recovered flux. */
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

/* Lists the shares of the sides at a node, up to two for each element there. */
static int list_shares(const solution *s, int node, end_share *shares) {
    const mesh *mesh = s->layout->model->mesh;
    int count = 0;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++)
        for (int k = 0; k < cell_types[mesh->elements[mesh->around[i]].kind].corners; k++) {
            int side = SIDES * mesh->around[i] + k;
            cell line = mesh_side(mesh, side);
            int end = cell_find_node(&line, node);
            if (end != START && end != END) continue;
            end_share share = share_of(s, side, end);
            if (share.entry != NONE) shares[count++] = share;
        }
    return count;
}

/* The solve gives the heat at a node where entries meet, but not whose it is. Each takes what its
   own edges let in, and they share the rest by area. */
static bool share_junctions(arena *scratch, const dirichlet_conditions *holds, const solution *s,
                            double *inflow) {
    const mesh *mesh = s->layout->model->mesh;
    end_share *shares;
    int64_t most = 0;
    for (const dirichlet_node *h = holds->items; h < holds->items + holds->count; h++)
        most = (int64_t)greater((double)most,
                                mesh->around_start[h->node + 1] - mesh->around_start[h->node]);
    if (!NEW(scratch, shares, 2 * most)) return false;

    for (const dirichlet_node *h = holds->items; h < holds->items + holds->count; h++) {
        int owner = h->support[0];
        int count = list_shares(s, h->node, shares);
        int owned = 0;
        double total = s->multipliers[h - holds->items];
        double rest = total;
        double area = 0;
        for (int i = 0; i < count; i++) {
            owned += shares[i].entry == owner;
            rest -= shares[i].inflow;
            area += shares[i].area;
        }
        if (owned == 0 || owned == count || area == 0) continue;
        inflow[owner] -= total;
        for (int i = 0; i < count; i++)
            inflow[shares[i].entry] += shares[i].inflow + rest * shares[i].area / area;
    }
    return true;
}

static void add_inflow(arena *arena, tree *heat, const char *label, double inflow) {
    tree *sum = tree_number(arena, tree_section(arena, heat, label), "inflow", 0);
    if (sum) sum->number += inflow;
}

static bool add_entries(arena *arena, const dirichlet_conditions *holds, const solution *s,
                        tree *heat) {
    SCRATCH(scratch, arena->report);
    const model *model = s->layout->model;
    double *inflow;
    if (!NEW(&scratch, inflow, model->support_count)) return false;
    for (int i = 0; i < model->support_count; i++)
        inflow[i] = s->support[i].force.y;
    if (!share_junctions(&scratch, holds, s, inflow)) return false;
    for (int i = 0; i < model->support_count; i++)
        if (!support_is_link(&model->supports[i]))
            add_inflow(arena, heat, model->supports[i].on.label, inflow[i]);

    resultant *totals = loads_totals(&scratch, model);
    for (int l = 0; totals && l < model->load_count; l++)
        add_inflow(arena, heat, model->loads[l].on.label, totals[l].force.y);
    return report_clean(arena->report);
}

/* A film's inflow is the difference of what the ambient gives and what the body gives back. */
static bool has_stiff_film(const solution *s, double imbalance) {
    const model *model = s->layout->model;
    for (int i = 0; i < model->support_count; i++)
        if (field_given(&model->supports[i].kn) &&
            fabs(s->support[i].force.y) > 1e12 * fabs(imbalance))
            return true;
    return false;
}

/* The most heat that crosses one element: a scale that holds when no entry has a net inflow. */
static double largest_flow(const solution *s) {
    const model *model = s->layout->model;
    double largest = 0;
    for (int e = 0; e < model->mesh->element_count; e++) {
        double depth = width_across(model, e, mesh_element_centre(model->mesh, e));
        largest = greater(largest, hypot(s->element_stress[e][XY], s->element_stress[e][YY]) *
                                       depth * box_size(mesh_element_box(model->mesh, e)));
    }
    return largest;
}

/* A point has no area, so the heat that it passes falls without end as the mesh is refined. */
static void warn_of_points(const constraints *constraints, const solution *s, report *report) {
    const model *model = s->layout->model;
    for (const support *own = model->supports; own < model->supports + model->support_count; own++)
        for (int i = 0; !s->unstressed && i < own->on.node_count; i++) {
            if (!point_force_at(constraints, s, own->on.nodes[i])) continue;
            WARN(report,
                 "%s: heat passes through the point %s, which has no area, so every temperature "
                 "depends on the size of the elements there; give this to an edge or a region",
                 own->on.place, spot(model->mesh->position[own->on.nodes[i]]).text);
            break;
        }
}

bool heat_record(arena *arena, const constraints *constraints, int unknowns, const solution *s,
                 tree *root) {
    tree *heat = tree_add(arena, root, "heat", TREE_MAP);
    if (!add_entries(arena, &constraints->holds, s, heat)) return false;
    double least = INFINITY, most = -INFINITY, imbalance = 0;
    double largest = largest_flow(s);
    for (int n = 0; n < s->layout->model->mesh->node_count; n++) {
        least = lesser(least, s->displacement[n].y);
        most = greater(most, s->displacement[n].y);
    }
    TREE_EACH (entry, heat) {
        imbalance += entry->first->number;
        largest = greater(largest, fabs(entry->first->number));
    }
    if (!s->unstressed && fabs(imbalance) > NOTICED * largest && has_stiff_film(s, imbalance))
        WARN(arena->report,
             "the heat through a film is lost in round-off, since the film is so large; give that "
             "edge a temperature instead");
    warn_of_points(constraints, s, arena->report);

    tree *out = tree_add(arena, root, "conduction", TREE_MAP);
    tree_add_number(arena, out, "min_T", least);
    tree_add_number(arena, out, "max_T", most);
    tree_add_number(arena, out, "imbalance", imbalance);
    tree_add_number(arena, out, "error_estimate", s->error_estimate);
    tree_add_number(arena, out, "unknowns", unknowns);
    return report_clean(arena->report);
}
