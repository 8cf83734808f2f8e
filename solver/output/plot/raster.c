/* The field is rasterised here, not by cairo: colours then follow the colour map inside each
   element, no seams show between elements, and a million of them make a small SVG. */
#include "solver/output/plot/view.h"

enum { OVERSAMPLING = 2, MOST_DIVISIONS = 8 };

/* Viridis (van der Walt and Smith, CC0), which is perceptually uniform. */
static const uint8_t viridis[][3] = {
    {68, 1, 84},    {72, 24, 106},  {71, 45, 123},  {66, 64, 134},  {59, 82, 139},  {51, 99, 141},
    {44, 114, 142}, {38, 130, 142}, {33, 145, 140}, {31, 160, 136}, {40, 174, 128}, {63, 188, 115},
    {94, 201, 98},  {132, 212, 75}, {173, 220, 48}, {216, 226, 25}, {253, 231, 37}};

uint32_t view_colour(double fraction) {
    double at = lesser(1 - 1e-9, greater(fraction, 0)) * (COUNT_OF(viridis) - 1);
    int below = (int)at;
    uint32_t colour = 0xFF;
    for (int c = 0; c < 3; c++)
        colour =
            colour << 8 | (uint32_t)(viridis[below][c] +
                                     (at - below) * (viridis[below + 1][c] - viridis[below][c]));
    return colour;
}

typedef struct {
    vector at;
    double fraction;
} vertex;

typedef struct {
    uint32_t *pixels;
    int width, height;
} image;

static int clamp(double value, int limit) {
    return (int)lesser(limit, greater(value, 0));
}

static void fill_triangle(const image *image, vertex a, vertex b, vertex c) {
    vector ab = vector_minus(b.at, a.at), ac = vector_minus(c.at, a.at);
    double area = vector_cross(ab, ac);
    box bounds = box_with(box_with((box){a.at, a.at}, b.at), c.at);
    for (int y = clamp(ceil(bounds.low.y - 0.5), image->height);
         area != 0 && y < clamp(bounds.high.y + 0.5, image->height); y++)
        for (int x = clamp(ceil(bounds.low.x - 0.5), image->width);
             x < clamp(bounds.high.x + 0.5, image->width); x++) {
            vector arm = {x + 0.5 - a.at.x, y + 0.5 - a.at.y};
            double u = vector_cross(arm, ac) / area, v = vector_cross(ab, arm) / area;
            if (u >= -1e-9 && v >= -1e-9 && u + v <= 1 + 1e-9)
                image->pixels[y * image->width + x] = view_colour(
                    a.fraction + u * (b.fraction - a.fraction) + v * (c.fraction - a.fraction));
        }
}

static void fill_element(const view *view, const image *image, int e, int divisions) {
    const cell *cell = &view->model->mesh->elements[e];
    const cell_type *type = &cell_types[cell->kind];
    vertex nodes[MAX_NODES] = {0}, grid[MOST_DIVISIONS + 1][MOST_DIVISIONS + 1] = {0};
    for (int k = 0; k < type->nodes; k++) {
        double value =
            view->values[view->on_cells ? e
                                        : layout_point(view->solution->layout, e, cell->node[k])];
        nodes[k] = (vertex){
            vector_times(vector_minus(view_node(view, cell->node[k], true), view->frame.low),
                         OVERSAMPLING),
            (value - view->low) / (view->high - view->low)};
    }
    for (int j = 0; j <= divisions; j++)
        for (int i = 0; i <= divisions; i++) {
            vector unit = {(double)i / divisions, (double)j / divisions};
            vertex *own = &grid[j][i];
            shape shape;
            type->shape(type->corners == 3 ? unit : (vector){2 * unit.x - 1, 2 * unit.y - 1},
                        &shape);
            for (int k = 0; k < type->nodes; k++)
                *own = (vertex){vector_step(own->at, shape.value[k], nodes[k].at),
                                own->fraction + shape.value[k] * nodes[k].fraction};
            if (!i || !j) continue;
            int beyond = type->corners == 3 ? i + j - divisions : 0; /* the hypotenuse */
            if (beyond <= 1)
                fill_triangle(image, grid[j - 1][i - 1], grid[j - 1][i], grid[j][i - 1]);
            if (beyond <= 0) fill_triangle(image, *own, grid[j][i - 1], grid[j - 1][i]);
        }
}

bool view_paint_field(const view *view) {
    const mesh *mesh = view->model->mesh;
    vector size = vector_times(vector_minus(view->frame.high, view->frame.low), OVERSAMPLING);
    image image = {NULL, (int)size.x, (int)size.y};
    if (!NEW(view->arena, image.pixels, (int64_t)image.width * image.height)) return false;
    int divisions = mesh->element_count < 2000    ? MOST_DIVISIONS
                    : mesh->element_count < 50000 ? 2
                                                  : 1;
    for (int e = 0; e < mesh->element_count; e++)
        fill_element(view, &image, e, divisions);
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
