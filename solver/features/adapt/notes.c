#include "solver/features/adapt/notes.h"

#include "mesh/curves/borders.h"
#include "solver/analysis/doubts.h"
#include "solver/features/adapt/pollution.h"

#include <string.h>

static void warn_of_polygons(const mesh *mesh, report *report) {
    finding corners = {0};
    for (int b = 0; b < mesh->border_count; b++) {
        const border *own = &mesh->borders[b];
        if (!own->curve || !own->curve->guessed) continue;
        int later = own->along[END] > own->along[START] ? END : START;
        double along = own->along[later];
        bool given = along == floor(along) && (own->curve->closed || along < own->curve->count - 1);
        if (given && curve_turning(own->curve, along - 0.5, along + 0.5) > 0.1 * DEGREE)
            finding_note(&corners, side_element(own->side),
                         mesh->position[mesh_side(mesh, own->side).node[later]]);
    }
    if (corners.count)
        WARN(report,
             "the mesh's edges are straight, and %d of their corners, one at %s, were taken as "
             "points of a smooth curve; if they are meant as corners, set \"curves: straight\"",
             corners.count, spot(corners.at).text);
}

/* Gmsh's curves seldom have corners, so one that turns sharply more likely has too few nodes. */
static void warn_of_kinks(const mesh *mesh, report *report) {
    for (const outline_edge *e = mesh->outline; e < mesh->outline + mesh->outline_count; e++) {
        const border *own = border_find(mesh, e->side);
        const border *next = border_find(mesh, mesh->outline[e->next].side);
        if (!own->drawn || own->entity != next->entity || border_corner(mesh, e->side, END) >= 0)
            continue;
        WARN(report,
             "curve %d turns so sharply at %s that this was taken as a corner; if it is smooth "
             "there, the error bars do not hold, so give the .geo, or more nodes on that curve",
             own->entity, spot(mesh->position[mesh_side(mesh, e->side).node[END]]).text);
        return;
    }
}

static bool is_hinge(const char *cause) {
    return cause && strstr(cause, "hinge");
}

static bool warn_of_no_limit(outcome *out, const goal *g, report *report) {
    site at;
    if (!site_of(out, g, 1, &at)) return false;
    const solution *s = &out->solutions[g->solution];
    if (!at.singularity || g->kind == HIGHEST_PEAK) return true; /* the peak has its own note */
    if (g->kind == PROBE_STRESS)
        WARN(report, "probe \"%s\" is at %s, where stress has no single limit; move it, or %s",
             at.place.name, at.singularity, doubts_remedy(at.singularity));
    else if (is_hinge(sites_point_force(out, s, false)))
        WARN(report, "a hinge carries force through one node, which gives way without limit, so no "
                     "displacement or frequency has an error bar; join the parts along an edge");
    else if (sites_point_force(out, s, false))
        WARN(report,
             "a point support carries force, so the body sinks onto it without limit and "
             "no displacement or frequency has an error bar; spread the support along an edge");
    else if (g->kind == PROBE_DISPLACEMENT)
        WARN(report,
             "probe \"%s\" is at a point load, where displacement has no limit; spread the load "
             "along an edge",
             at.place.name);
    return true;
}

static bool has_no_limit(const tree *record, const expectation *e) {
    const tree *cases = tree_get(record, "cases");
    const tree *own = e->load_case ? tree_get(cases, e->load_case) : tree_first(cases);
    const tree *error = tree_find(tree_get(own, "errors"), e->path);
    return error && error->kind == TREE_NUMBER && isnan(error->number);
}

/* Such a test passes or fails by the mesh, and check prints no summary that would say so. */
static void warn_of_expectations(const outcome *out, report *report) {
    const expectation *all = out->expectations.items;
    for (int i = 0; i < out->expectations.count; i++) {
        if (!expectation_is_second_bound(all, i) && has_no_limit(out->record, &all[i]))
            WARN(report,
                 "%s: %s has no limit, so this tests the mesh and not the part; test a value that "
                 "has an error bar",
                 all[i].place, all[i].path);
    }
}

bool notes_warn_of_goals(outcome *out, const goal *goals, int count, report *report) {
    for (int i = 0; !out->model.is_scalar && i < count; i++)
        if (!warn_of_no_limit(out, &goals[i], report)) return false;
    return true;
}

bool notes_add(arena *arena, const job *job, outcome *out) {
    if (job->smooth) warn_of_polygons(out->model.mesh, arena->report);
    if (job->smooth && !job->is_geo && !job->is_cad) warn_of_kinks(out->model.mesh, arena->report);
    warn_of_expectations(out, arena->report);
    return tree_add_number(arena, out->record, "tolerance", job->tolerance) != NULL;
}

static bool is_beside_corner(outcome *last, int element) {
    report trial = {0};
    SCRATCH(scratch, &trial);
    const mesh *mesh = last->model.mesh;
    const double *tails = pollution_find(&scratch, last);
    double reach = RIPPLE_ELEMENTS * box_size(mesh_element_box(mesh, element));
    vector centre = mesh_element_centre(mesh, element);
    for (int e = 0; tails && e < mesh->element_count; e++)
        if (tails[e] > 0 && vector_distance(mesh_element_centre(mesh, e), centre) <= reach)
            return true;
    return false;
}

static const char *remedy_at(const study *s, outcome *last, int element) {
    const mesh *mesh = last->model.mesh;
    const cell *cell = &mesh->elements[element];
    for (int c = 0; c < last->model.case_count; c++) {
        const char *cause = sites_point_force(last, &last->solutions[c], false);
        if (is_hinge(cause))
            return "the share of the load that a hinge takes has no limit, so join the parts along "
                   "an edge";
        if (cause)
            return "the share of the load that a point support takes has no limit, so spread it "
                   "along an edge";
    }
    for (int k = 0; !s->job->smooth && k < cell_types[cell->kind].corners; k++)
        for (int i = mesh->around_start[cell->node[k]]; i < mesh->around_start[cell->node[k] + 1];
             i++)
            for (int side = 0; side < cell_types[mesh->elements[mesh->around[i]].kind].corners;
                 side++)
                if (border_turning(mesh, SIDES * mesh->around[i] + side) > 0)
                    return "stress has no limit where two facets meet, so set \"curves: smooth\"";
    if (is_beside_corner(last, element))
        return "the error that a singular corner spreads dies away slowly, so round it off, or ask "
               "for less";
    return "stress there seems to have no limit, so look for a step in a load, a support or a "
           "material";
}

const char *notes_remedy(const study *s, outcome *last) {
    if (s->smallest != NONE) return remedy_at(s, last, s->smallest);
    return cell_types[last->model.mesh->elements->kind].order == 2
               ? "ask for less"
               : "ask for less, or use \"order: 2\"";
}
