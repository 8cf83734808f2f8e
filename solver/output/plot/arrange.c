#include "solver/output/plot/arrange.h"

/* Pixels of a panel that are not the body's: the symbols round it, the caption and the footer. */
enum { MARGIN = 52, CAPTION = 64, FOOTER = 24 };

/* The size of a panel, shaped like the body, and the number of columns that shows it largest. */
static vector panel_size(box bounds, int panels, double key_width, int *columns) {
    enum { WIDEST = 1500, TALLEST = 1000, LARGEST_BODY = 900, NARROWEST = 560, SHORTEST = 300 };
    const vector frame = {2 * MARGIN + key_width, 2 * MARGIN + CAPTION + FOOTER};
    vector shape = vector_times(vector_minus(bounds.high, bounds.low), 1 / box_size(bounds));
    double best = -INFINITY;
    for (int across = 1; across <= panels && across <= 3; across++) {
        int down = (panels + across - 1) / across;
        double body = lesser(((double)WIDEST / across - frame.x) / shape.x,
                             ((double)TALLEST / down - frame.y) / shape.y);
        if (body <= best) continue;
        best = body;
        *columns = across;
    }
    vector size =
        vector_step(frame, greater(300, lesser(best, LARGEST_BODY * (1 - 0.25 * shape.y))), shape);
    return (vector){ceil(greater(size.x, NARROWEST)), ceil(greater(size.y, SHORTEST))};
}

/* The window, open on each side where it does not cut the body, which may then move past it. */
static box cutting_window(const view *views, int count) {
    box window = {{-INFINITY, -INFINITY}, {INFINITY, INFINITY}};
    box asked = views->options->window;
    for (const view *own = views; views->options->zoomed && own < views + count; own++) {
        box body = box_padded(own->mesh->bounds, -own->mesh->tolerance);
        if (asked.low.x > body.low.x) window.low.x = asked.low.x;
        if (asked.low.y > body.low.y) window.low.y = asked.low.y;
        if (asked.high.x < body.high.x) window.high.x = asked.high.x;
        if (asked.high.y < body.high.y) window.high.y = asked.high.y;
    }
    return window;
}

static box deformed_bounds(const view *view) {
    box bounds = view->bounds;
    for (int n = 0; view->moved && n < view->mesh->node_count; n++)
        if (view_shows_node(view, n)) bounds = box_with(bounds, view_place(view, n, true));
    if (!view->model || view->options->zoomed || view->options->region) return bounds;
    for (int b = 0; b < view->model->point_count; b++)
        bounds = box_with(bounds, view_moved_body(view, &view->model->points[b]));
    return bounds;
}

static void fit_body(view *view, box bounds, box window) {
    vector room = vector_minus(view->frame.high, view->frame.low);
    vector extent = vector_minus(bounds.high, bounds.low);
    view->centre = box_centre(bounds);
    view->zoom = lesser((room.x - 2 * MARGIN) / extent.x, (room.y - 2 * MARGIN) / extent.y);
    box pixels = {view_pixel(view, (vector){window.low.x, window.high.y}),
                  view_pixel(view, (vector){window.high.x, window.low.y})};
    view->clip = box_common(view->frame, pixels);
}

canvas *arrange_panels(view *views, int count, double key_width) {
    box window = cutting_window(views, count);
    box bounds = EMPTY_BOX;
    for (int v = 0; v < count; v++)
        bounds = box_union(bounds, deformed_bounds(&views[v]));
    bounds = box_common(bounds, window);

    int columns = 1;
    vector size = panel_size(bounds, count, key_width, &columns);
    int rows = (count + columns - 1) / columns;
    canvas *sheet =
        canvas_open(views->arena, (vector){columns * size.x, rows * size.y}, views->options->svg);
    for (int v = 0; sheet && v < count; v++) {
        view *own = &views[v];
        int row = v / columns;
        vector corner = {(v % columns) * size.x, row * size.y};
        own->canvas = sheet;
        own->cairo = sheet->cairo;
        own->area = (box){corner, vector_step(corner, 1, size)};
        own->frame = (box){{corner.x, corner.y + CAPTION},
                           {own->area.high.x - key_width, own->area.high.y - FOOTER}};
        fit_body(own, bounds, window);
    }
    return sheet;
}
