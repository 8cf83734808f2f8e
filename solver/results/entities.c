#include "solver/results/entities.h"

#include "mesh/catalogue.h"

void frame_record(arena *arena, const mesh *mesh, tree *out) {
    if (mesh->frame.plane != PLANE_XY)
        tree_add_text(arena, out, "plane", plane_name(mesh->frame.plane));
    if (mesh->frame.in_millimetres) tree_add_text(arena, out, "unit", "mm");
}

/* Rotating a drawing, and fitting a circle, leave round-off where the user drew zero. */
static void add_place(arena *arena, tree *parent, const char *key, vector at, double noise) {
    tree *map = tree_add(arena, parent, key, TREE_MAP);
    tree_add_number(arena, map, "x", fabs(at.x) < noise ? 0 : at.x);
    tree_add_number(arena, map, "y", fabs(at.y) < noise ? 0 : at.y);
}

static void add_curve(arena *arena, tree *list, const listed_curve *curve, double noise) {
    tree *entry = tree_add(arena, list, NULL, TREE_MAP);
    tree_add_number(arena, entry, "number", curve->number);
    tree_add_text(arena, entry, "kind", curve_form_name(curve->form));
    tree_add_text(arena, entry, "lies", curve->inner ? "inside" : "outside");
    tree_add_number(arena, entry, "length", curve->length);
    tree_add_number(arena, entry, "elements", curve->edge_count);
    add_place(arena, entry, "from", curve->from, noise);
    add_place(arena, entry, "to", curve->to, noise);
    if (curve->form != SHAPE_ARC && curve->form != SHAPE_CIRCLE) return;
    add_place(arena, entry, "centre", curve->centre, greater(noise, 1e-6 * curve->radius));
    tree_add_number(arena, entry, "radius", curve->radius);
}

void entities_record(arena *arena, const mesh *mesh, tree *out) {
    SCRATCH(scratch, arena->report);
    catalogue all;
    if (!catalogue_make(&scratch, mesh, &all)) return;
    double noise = 1e-3 * mesh->tolerance;
    tree *curves = tree_add(arena, out, "curves", TREE_LIST);
    for (int i = 0; i < all.curve_count; i++)
        add_curve(arena, curves, &all.curves[i], noise);
    tree *surfaces = tree_add(arena, out, "surfaces", TREE_LIST);
    for (int i = 0; i < all.surface_count; i++) {
        const listed_surface *surface = &all.surfaces[i];
        tree *entry = tree_add(arena, surfaces, NULL, TREE_MAP);
        tree_add_number(arena, entry, "number", surface->number);
        tree_add_number(arena, entry, "area", surface->area);
        tree_add_number(arena, entry, "elements", surface->element_count);
        add_place(arena, entry, "min", surface->bounds.low, noise);
        add_place(arena, entry, "max", surface->bounds.high, noise);
    }
}
