/* The field is rasterised here, not by cairo: colours then follow the colour map inside each
   element, no seams show between elements, and a million of them make a small SVG. */
#include "solver/output/plot/view.h"

enum { OVERSAMPLING = 2, MOST_DIVISIONS = 8, DIVISION = 4 /* pixels */ };
#define OPAQUE 0xFF000000u

typedef struct {
    vector at;
    double value;
} vertex;

typedef struct {
    uint32_t *pixels;
    int width, height;
    const colour_scale *scale;
} image;

static int clamp(double value, int limit) {
    return (int)lesser(limit, greater(value, 0));
}

/* Colours the pixels whose centres are a + u (b - a) + v (c - a), with u, v >= 0 and u + v <= 1. */
static void fill_triangle(const image *image, vertex a, vertex b, vertex c) {
    const double overlap = 1e-9; /* so that a centre on a shared edge is not missed by both */
    vector ab = vector_minus(b.at, a.at);
    vector ac = vector_minus(c.at, a.at);
    double twice_area = vector_cross(ab, ac);
    if (twice_area == 0) return;
    box bounds = box_with(box_with((box){a.at, a.at}, b.at), c.at);
    int first_x = clamp(ceil(bounds.low.x - 0.5), image->width);
    int first_y = clamp(ceil(bounds.low.y - 0.5), image->height);
    int end_x = clamp(bounds.high.x + 0.5, image->width);
    int end_y = clamp(bounds.high.y + 0.5, image->height);
    for (int y = first_y; y < end_y; y++)
        for (int x = first_x; x < end_x; x++) {
            vector arm = {x + 0.5 - a.at.x, y + 0.5 - a.at.y};
            double u = vector_cross(arm, ac) / twice_area;
            double v = vector_cross(ab, arm) / twice_area;
            bool inside = u >= -overlap && v >= -overlap && u + v <= 1 + overlap;
            if (!inside) continue;
            double value = a.value + u * (b.value - a.value) + v * (c.value - a.value);
            image->pixels[y * image->width + x] = OPAQUE | colour_of_value(image->scale, value);
        }
}

/* The place and the value at a point of the unit square, of which a triangle has the lower half. */
static vertex interpolate(const cell_type *type, const vertex *nodes, vector unit) {
    vector reference = type->corners == 3 ? unit : (vector){2 * unit.x - 1, 2 * unit.y - 1};
    shape shape;
    type->shape(reference, &shape);
    vertex sum = {{0, 0}, 0};
    for (int k = 0; k < type->nodes; k++) {
        sum.at = vector_step(sum.at, shape.value[k], nodes[k].at);
        sum.value += shape.value[k] * nodes[k].value;
    }
    return sum;
}

/* Cuts the element into a grid of squares, and each square into two flat triangles. */
static void fill_element(const view *view, const image *image, int e) {
    const cell *cell = &view->mesh->elements[e];
    const cell_type *type = &cell_types[cell->kind];
    vertex nodes[MAX_NODES] = {0};
    vertex grid[MOST_DIVISIONS + 1][MOST_DIVISIONS + 1] = {0};
    box bounds = EMPTY_BOX;
    for (int k = 0; k < type->nodes; k++) {
        vector in_frame = vector_minus(view_node(view, cell->node[k], true), view->frame.low);
        nodes[k].at = vector_times(in_frame, OVERSAMPLING);
        nodes[k].value = view->values[view_value_index(view, e, cell->node[k])];
        bounds = box_with(bounds, nodes[k].at);
    }
    /* An element that is outside the window may have moved into it. */
    box whole = {{0, 0}, {image->width, image->height}};
    if (!box_has_area(box_common(box_padded(bounds, box_size(bounds)), whole))) return;
    int divisions = 1 + clamp(box_size(bounds) / (OVERSAMPLING * DIVISION), MOST_DIVISIONS - 1);
    for (int j = 0; j <= divisions; j++)
        for (int i = 0; i <= divisions; i++) {
            vector unit = {(double)i / divisions, (double)j / divisions};
            grid[j][i] = interpolate(type, nodes, unit);
            if (!i || !j) continue;
            int beyond = type->corners == 3 ? i + j - divisions : 0; /* the hypotenuse */
            if (beyond <= 1)
                fill_triangle(image, grid[j - 1][i - 1], grid[j - 1][i], grid[j][i - 1]);
            if (beyond <= 0) fill_triangle(image, grid[j][i], grid[j][i - 1], grid[j - 1][i]);
        }
}

bool view_paint_field(const view *view) {
    const mesh *mesh = view->mesh;
    vector size = vector_times(vector_minus(view->frame.high, view->frame.low), OVERSAMPLING);
    image image = {NULL, (int)size.x, (int)size.y, &view->scale};
    if (!NEW(view->arena, image.pixels, (int64_t)image.width * image.height)) return false;
    for (int e = 0; e < mesh->element_count; e++)
        if (view->chosen[e]) fill_element(view, &image, e);
    cairo_surface_t *surface =
        cairo_image_surface_create_for_data((unsigned char *)image.pixels, CAIRO_FORMAT_ARGB32,
                                            image.width, image.height, 4 * image.width);
    cairo_save(view->cairo);
    cairo_translate(view->cairo, view->frame.low.x, view->frame.low.y);
    cairo_scale(view->cairo, 1.0 / OVERSAMPLING, 1.0 / OVERSAMPLING);
    cairo_set_source_surface(view->cairo, surface, 0, 0); /* a failure sticks to the context */
    cairo_paint(view->cairo);
    cairo_restore(view->cairo);
    cairo_surface_destroy(surface);
    return true;
}
