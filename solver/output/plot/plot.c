#include "solver/output/plot/plot.h"

#include "mesh/util/text.h"
#include "solver/output/plot/panel.h"

#include <cairo-svg.h>

static const quantity *choose(const char *path, const char *field, report *report) {
    if (!field) field = "von_mises";
    suggestion advice = {.typed = field};
    if (!text_ends_with(path, ".png") && !text_ends_with(path, ".svg")) {
        report_error(report, BAD_INPUT, NULL,
                     "cannot tell the format of the picture %s; end its name in .png or .svg",
                     path);
        return NULL;
    }
    QUANTITY_EACH (q, NULL, IN_PLOTS) {
        if (text_same_letters(field, q->name)) return q;
        suggestion_offer(&advice, q->name);
    }
    report_error(report, BAD_INPUT, NULL, "no field \"%s\" to plot; %s", field,
                 suggestion_advice(&advice));
    return NULL;
}

bool plot_check(const char *path, const char *field, report *report) {
    return choose(path, field, report) != NULL;
}

/* The size of a panel, shaped like the body, and the number of columns that shows it largest. */
static vector panel_size(box bounds, int panels, int *columns) {
    enum { WIDEST = 1500, TALLEST = 1000, LARGEST_BODY = 900, NARROWEST = 560, SHORTEST = 250 };
    const vector frame = {2 * PANEL_MARGIN + PANEL_BAR, 2 * PANEL_MARGIN + PANEL_CAPTION};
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

static cairo_status_t emit(void *file, const unsigned char *data, unsigned size) {
    text_add_bytes(file, (const char *)data, size);
    return ((text *)file)->failed ? CAIRO_STATUS_WRITE_ERROR : CAIRO_STATUS_SUCCESS;
}

bool plot_render(arena *arena, const plot_options *options, const solution *solutions, int count,
                 bytes *image) {
    SCRATCH(scratch, arena->report);
    const char *field = options->field, *path = options->svg ? "the .svg" : "the .png";
    if (field && text_same_letters(field, "model")) field = "material";
    const quantity *plotted =
        choose(path, !field && solutions->layout->model->conducts ? "T" : field, scratch.report);
    if (!plotted ||
        !quantity_check(plotted, solutions->layout->model, options->case_path, scratch.report))
        return false;
    text content = {.arena = arena}, *file = &content;
    if (count > MAX_PANELS)
        WARN(scratch.report, "the picture shows the first %d of %d results", MAX_PANELS, count);
    int panels = count < MAX_PANELS ? count : MAX_PANELS, columns = 1;
    vector size = panel_size(view_bounds(solutions->layout->model), panels, &columns);
    int width = columns * (int)size.x, height = (panels + columns - 1) / columns * (int)size.y;
    bool svg = text_ends_with(path, ".svg");
    cairo_surface_t *surface = svg ? cairo_svg_surface_create_for_stream(emit, file, width, height)
                                   : cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    cairo_t *cairo = cairo_create(surface);
    cairo_set_source_rgb(cairo, 1, 1, 1);
    cairo_paint(cairo);
    cairo_select_font_face(cairo, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    bool drawn = true;
    for (int i = 0; drawn && i < panels; i++) {
        int row = i / columns;
        vector corner = {(i % columns) * size.x, row * size.y};
        drawn = panel_draw(&scratch, cairo, (box){corner, vector_step(corner, 1, size)},
                           &solutions[i], plotted);
    }
    cairo_status_t status = cairo_status(cairo);
    cairo_destroy(cairo);
    if (drawn && !status && !svg) status = cairo_surface_write_to_png_stream(surface, emit, file);
    cairo_surface_finish(surface);
    if (!status) status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    if (status)
        return FAIL(scratch.report, NO_RESOURCES, "cannot draw %s: %s", path,
                    cairo_status_to_string(status));
    *image = (bytes){(void *)content.data, content.size};
    return drawn;
}

bool plot_add(outputs *outputs, const char *path, const char *field, const char *case_path,
              const solution *solutions, int count) {
    plot_options options = {field, text_ends_with(path, ".svg"), case_path};
    bytes image;
    if (!plot_render(outputs->arena, &options, solutions, count, &image)) return false;
    output *file = outputs_open(outputs, path);
    return file && output_write(file, image.data, image.size) && output_close(file);
}
