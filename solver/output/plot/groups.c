#include "solver/output/plot/groups.h"

#include "mesh/curves/borders.h"
#include "mesh/locate.h"
#include "solver/output/plot/key.h"
#include "solver/output/plot/marks.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const group *group;
    int number; /* of its colour */
} shown_group;

/* Areas, then lines, then points; of each the larger first, so that a small one shows on top. */
static int by_depth(const void *a, const void *b) {
    const group *first = ((const shown_group *)a)->group;
    const group *second = ((const shown_group *)b)->group;
    if (first->dimension != second->dimension) return second->dimension - first->dimension;
    if (first->count != second->count) return second->count - first->count;
    return (first > second) - (first < second);
}

static bool shows_member(const view *view, const group *own, int member) {
    if (own->dimension == 2) return view->visible[member];
    return own->dimension == 1 ? view_shows_side(view, member) : view_shows_node(view, member);
}

static bool shows_group(const view *view, const group *own) {
    for (int i = 0; i < own->count; i++)
        if (shows_member(view, own, own->members[i])) return true;
    return false;
}

/* Lists the groups in view in the order of drawing, and their legend in the order of the mesh. */
static int list_groups(const view *view, shown_group *shown, legend_entry *legend) {
    const mesh *mesh = view->mesh;
    int count = 0, areas = 0, others = 0;
    for (int dimension = 2; dimension >= 0; dimension--)
        for (const group *own = mesh->groups; own < mesh->groups + mesh->group_count; own++) {
            if (own->dimension != dimension) continue;
            int number = dimension == 2 ? areas++ : others++;
            if (!shows_group(view, own)) continue;
            shown[count] = (shown_group){own, number};
            legend[count++] = (legend_entry){
                *own->name ? own->name : text_format(view->arena, "group %d", own->tag),
                dimension == 2 ? colour_of_area(number) : colour_of_line(number), dimension};
        }
    qsort(shown, (size_t)count, sizeof *shown, by_depth);
    return count;
}

static void draw_lines_or_points(const view *view, const shown_group *shown) {
    const group *own = shown->group;
    view_clip(view, box_padded(view->clip, 2));
    for (int i = 0; i < own->count; i++) {
        if (own->dimension == 1) {
            view_trace_side(view, own->members[i], false);
        } else if (view_shows_node(view, own->members[i])) {
            vector at = view_node(view, own->members[i], false);
            cairo_new_sub_path(view->cairo);
            cairo_arc(view->cairo, at.x, at.y, 3, 0, 2 * M_PI);
        }
    }
    stroke_in(view->cairo, own->dimension == 1 ? 3 : 4, colour_of_line(shown->number), 1);
    cairo_restore(view->cairo);
}

/* The part of one of Gmsh's curves that is in view. */
typedef struct {
    int entity;
    double length;
    vector moment; /* of that length */
    int side;      /* the one with the point nearest to its centroid, */
    vector at;     /* and that point's pixel */
} curve_place;

static int by_length(const void *a, const void *b) {
    const curve_place *first = a, *second = b;
    if (first->length != second->length) return first->length < second->length ? -1 : 1;
    return first->entity - second->entity;
}

static bool is_numbered(const view *view, const border *edge) {
    return edge->entity != 0 && view_shows_side(view, edge->side) &&
           box_holds(view->clip, view_along_side(view, edge->side, 0.5));
}

static bool find_curves(const view *view, curve_place **found, int *count) {
    const mesh *mesh = view->mesh;
    const border *end = mesh->borders + mesh->border_count;
    map index = {.arena = view->arena};
    curve_place *curves;
    if (!NEW(view->arena, curves, mesh->border_count + 1)) return false;
    for (const border *edge = mesh->borders; edge < end; edge++) {
        if (!is_numbered(view, edge)) continue;
        int i = map_find(&index, (uint64_t)edge->entity);
        if (i == NONE) {
            i = (*count)++;
            curves[i] = (curve_place){.entity = edge->entity, .side = NONE};
            if (!map_store(&index, (uint64_t)edge->entity, i)) return false;
        }
        double length = mesh_side_chord(mesh, edge->side);
        curves[i].length += length;
        curves[i].moment =
            vector_step(curves[i].moment, length, view_along_side(view, edge->side, 0.5));
    }
    for (const border *edge = mesh->borders; edge < end; edge++) {
        if (!is_numbered(view, edge)) continue;
        curve_place *own = &curves[map_find(&index, (uint64_t)edge->entity)];
        /* Every point of an arc is about as near to its centre, but not to its centroid. */
        vector centroid = vector_times(own->moment, 1 / own->length);
        vector at = view_along_side(view, edge->side, 0.5);
        if (own->side != NONE &&
            vector_distance(at, centroid) >= vector_distance(own->at, centroid))
            continue;
        own->side = edge->side;
        own->at = at;
    }
    qsort(curves, (size_t)*count, sizeof *curves, by_length); /* a short one has least choice */
    *found = curves;
    return true;
}

/* A tick across the outline wherever one curve ends and the next begins. */
static void draw_curve_ends(const view *view) {
    const mesh *mesh = view->mesh;
    for (int i = 0; i < mesh->outline_count; i++) {
        const outline_edge *edge = &mesh->outline[i];
        if (edge->next == NONE) continue;
        const border *own = border_find(mesh, edge->side);
        const border *next = border_find(mesh, mesh->outline[edge->next].side);
        int node = mesh_side(mesh, edge->side).node[END];
        if (!own || !next || own->entity == next->entity || !view_shows_node(view, node)) continue;
        vector at = view_node(view, node, false);
        vector across = marks_clear_direction(view, node);
        move_to(view->cairo, vector_step(at, -4, across));
        line_to(view->cairo, vector_step(at, 6, across));
    }
    stroke_in(view->cairo, 1.2, INK, 1);
}

/* Out of the body; or from an inner curve, away from a thin layer that a label would cross. */
static vector roomy_direction(const view *view, int side) {
    enum { LABEL_REACH = 24 }; /* pixels */
    const mesh *mesh = view->mesh;
    vector normal = view_side_normal(view, side);
    if (mesh->twin[side] == NONE) return normal;
    cell line = mesh_side(mesh, side);
    int across = side_element(mesh->twin[side]);
    vector middle =
        vector_between(mesh->position[line.node[START]], 0.5, mesh->position[line.node[END]]);
    int beyond =
        locate_inside(mesh, vector_step(middle, LABEL_REACH / view->zoom, normal), across).element;
    bool roomy = beyond != NONE && mesh->surface[beyond] == mesh->surface[across];
    return roomy ? normal : vector_times(normal, -1);
}

/* A stalk from a dot on the curve tells it from one that runs close by. */
static bool number_curve(view *view, const curve_place *own) {
    vector normal = on_screen(roomy_direction(view, own->side));
    vector tip = vector_step(own->at, 8, normal);
    if (!marks_label(view, tip, normal, INK, text_format(view->arena, "%d", own->entity)))
        return false;
    move_to(view->cairo, own->at);
    line_to(view->cairo, vector_step(tip, 3, normal));
    stroke_in(view->cairo, 0.8, INK, 1);
    cairo_arc(view->cairo, own->at.x, own->at.y, 2.2, 0, 2 * M_PI);
    cairo_fill(view->cairo);
    return true;
}

static bool number_curves(view *view, int *count, int *missing) {
    curve_place *curves;
    if (!find_curves(view, &curves, count)) return false;
    draw_curve_ends(view);
    view_clip(view, view->clip);
    for (int b = 0; b < view->mesh->border_count; b++)
        if (view->mesh->borders[b].entity)
            view_trace_side(view, view->mesh->borders[b].side, false);
    stroke_in(view->cairo, 0.7, INK, 0.8);
    cairo_restore(view->cairo);
    for (const curve_place *own = curves; own < curves + *count; own++)
        *missing += !number_curve(view, own);
    return true;
}

/* The part of one of Gmsh's surfaces that is in view, like that of a curve. */
typedef struct {
    int entity;
    double area;
    vector moment, at;
    double merit; /* of that place for its label */
} surface_place;

static bool has_surface_in_view(const view *view, int element) {
    return view->visible[element] && view->mesh->surface[element] != 0 &&
           box_holds(view->clip, view_element_centre(view, element));
}

static bool number_surfaces(view *view, int *missing) {
    const mesh *mesh = view->mesh;
    map index = {.arena = view->arena};
    surface_place *surfaces;
    int count = 0;
    if (!NEW(view->arena, surfaces, 1)) return false;
    for (int e = 0; e < mesh->element_count; e++) {
        if (!has_surface_in_view(view, e)) continue;
        int i = map_find(&index, (uint64_t)mesh->surface[e]);
        if (i == NONE) {
            surface_place first = {.entity = mesh->surface[e]};
            i = count;
            if (!APPEND(view->arena, surfaces, count, first) ||
                !map_store(&index, (uint64_t)first.entity, i))
                return false;
        }
        double area = mesh_element_area(mesh, e);
        surfaces[i].area += area;
        surfaces[i].moment = vector_step(surfaces[i].moment, area, view_element_centre(view, e));
    }
    for (int e = 0; count > 0 && e < mesh->element_count; e++) {
        if (!has_surface_in_view(view, e)) continue;
        surface_place *own = &surfaces[map_find(&index, (uint64_t)mesh->surface[e])];
        vector centroid = vector_times(own->moment, 1 / own->area);
        vector at = view_element_centre(view, e);
        /* Near the centroid, but in a large element, since small ones lie along the borders. */
        double merit = box_size(mesh_element_box(mesh, e)) / (100 + vector_distance(at, centroid));
        if (merit <= own->merit) continue;
        own->merit = merit;
        own->at = at;
    }
    for (int i = 0; i < count; i++) {
        const char *label = text_format(view->arena, "surface %d", surfaces[i].entity);
        bool placed = marks_label(view, surfaces[i].at, (vector){0, 0}, FAINT_INK, label);
        if (!placed) placed = marks_label(view, surfaces[i].at, (vector){1, 0}, FAINT_INK, label);
        if (!placed) ++*missing;
    }
    return true;
}

bool groups_draw(view *view) {
    const mesh *mesh = view->mesh;
    shown_group *shown;
    legend_entry *legend;
    if (!NEW(view->arena, shown, mesh->group_count + 1) ||
        !NEW(view->arena, legend, mesh->group_count + 1) ||
        !NEW(view->arena, view->values, mesh->element_count))
        return false;
    int count = list_groups(view, shown, legend);
    int curves = 0, g = 0;
    view->on_cells = true;
    view->scale.map = CATEGORIES;
    for (int e = 0; e < mesh->element_count; e++)
        view->values[e] = NONE;
    for (; g < count && shown[g].group->dimension == 2; g++)
        for (int i = 0; i < shown[g].group->count; i++)
            view->values[shown[g].group->members[i]] = shown[g].number;
    if (!view_draw_body(view)) return false;
    for (; g < count; g++)
        draw_lines_or_points(view, &shown[g]);

    /* Three kinds of number at once could not be told apart. */
    bool other_numbers = view->options->node_numbers || view->options->element_numbers;
    int missing = marks_write_numbers(view);
    if (!other_numbers) {
        if (!number_curves(view, &curves, &missing)) return false;
        if (!number_surfaces(view, &missing)) return false;
    }

    text notes = {.arena = view->arena};
    const char *slash = strrchr(mesh->name, '/');
    text_add(&notes, "%d nodes, %d elements", mesh->node_count, mesh->element_count);
    if (curves) text_add(&notes, "; curves and surfaces have Gmsh's numbers");
    if (missing) text_add(&notes, "; no room for %d numbers: zoom in to see them", missing);
    key_write_caption(view, slash ? slash + 1 : mesh->name, text_finish(&notes));
    key_draw_legend(view, legend, count);
    key_draw_length_scale(view);
    return report_clean(view->arena->report);
}
