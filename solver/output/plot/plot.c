#include "solver/output/plot/plot.h"

#include "mesh/util/names.h"
#include "solver/output/plot/arrange.h"
#include "solver/output/plot/deformation.h"
#include "solver/output/plot/groups.h"
#include "solver/output/plot/key.h"
#include "solver/output/plot/marks.h"
#include "solver/output/plot/panel.h"
#include "solver/output/plot/region.h"
#include "solver/output/plot/values.h"

static bool names_model(const char *field) {
    return field && text_same_letters(field, "model");
}

static const quantity *find_field(const char *field, report *report) {
    suggestion advice = {.typed = field};
    QUANTITY_EACH (q, NULL, IN_PLOTS) {
        if (text_same_letters(field, q->name)) return q;
        suggestion_offer(&advice, q->name);
    }
    suggestion_offer(&advice, "model");
    report_error(report, BAD_INPUT, NULL, "no field \"%s\" to plot; %s", field,
                 suggestion_advice(&advice));
    return NULL;
}

bool plot_check(const char *path, const plot_options *options, report *report) {
    vector extent = vector_minus(options->window.high, options->window.low);
    double range = options->high - options->low;
    if (!text_ends_with(path, ".png") && !text_ends_with(path, ".svg"))
        return FAIL(report, BAD_INPUT,
                    "cannot tell the format of the picture %s; end its name in .png or .svg", path);
    if (options->zoomed &&
        !(extent.x > 1e-100 && extent.y > 1e-100 && isfinite(extent.x + extent.y)))
        return FAIL(report, BAD_INPUT,
                    "cannot zoom to the window from %s to %s; give its lower left corner, and then "
                    "its upper right",
                    spot(options->window.low).text, spot(options->window.high).text);
    if (options->ranged && !(range > 1e-300 && isfinite(range)))
        return FAIL(report, BAD_INPUT,
                    "the colours cannot run from %g to %g; give a lower number, and then a higher",
                    options->low, options->high);
    if (options->magnified && !(options->magnification >= 0 && options->magnification <= 1e30))
        return FAIL(report, BAD_INPUT,
                    "cannot magnify the deformation by %g; give a factor from 0 to 1e30",
                    options->magnification);
    return !options->field || names_model(options->field) || find_field(options->field, report);
}

static const char *default_field(const view *view) {
    if (view->model->is_scalar) return "T";
    return view_is_of_mode(view) ? "displacement" : "von_mises";
}

static bool choose_field(view *view) {
    const char *field = view->options->field;
    report *report = view->arena->report;
    if (names_model(field)) return true;
    if (!field) field = default_field(view);
    view->plotted = find_field(field, report);
    return view->plotted &&
           quantity_check(view->plotted, view->model, view->options->case_path, report);
}

/* The model is drawn once for each load case, or once if there are only modes. */
static int count_panels(const plot_options *options, const solution *solutions, int count,
                        report *report) {
    while (names_model(options->field) && count > 1 && !solutions[count - 1].loading)
        count--;
    if (count <= MAX_PANELS) return count;
    WARN(report, "the picture shows the first %d of %d results", MAX_PANELS, count);
    return MAX_PANELS;
}

/* Stages that do not have the region. */
static int drop_empty(view *views, int count) {
    int kept = 0;
    for (int v = 0; v < count; v++)
        if (views[v].visible_count > 0) views[kept++] = views[v];
    return kept;
}

static void write_numbers(view *views, int count) {
    int missing = 0;
    for (int v = 0; v < count; v++)
        missing += marks_write_numbers(&views[v]);
    if (missing)
        WARN(views->arena->report,
             "the picture has no room for %d node or element numbers; zoom in to see them",
             missing);
}

bool plot_render(arena *arena, const plot_options *options, const solution *solutions, int count,
                 bytes *image) {
    SCRATCH(scratch, arena->report);
    view views[MAX_PANELS] = {0};
    count = count_panels(options, solutions, count, arena->report);
    for (int v = 0; v < count; v++) {
        const model *model = solutions[v].layout->model;
        views[v] = (view){.arena = &scratch,
                          .options = options,
                          .mesh = model->mesh,
                          .model = model,
                          .solution = &solutions[v]};
        if (!choose_field(&views[v])) return false;
    }
    bool of_materials = !views->plotted || views->plotted->kind == WHOLE_NUMBER;
    if (!region_choose(views, count)) return false;
    count = drop_empty(views, count);
    if (!deformation_choose(views, count)) return false;
    bool coloured =
        of_materials ? panel_colour_materials(views, count) : values_choose(views, count);
    if (!coloured) return false;
    canvas *sheet = arrange_panels(views, count, of_materials ? LEGEND_WIDTH : BAR_WIDTH);
    if (!sheet) return false;
    for (int v = 0; v < count; v++)
        if (!panel_draw(&views[v])) return false;
    write_numbers(views, count);
    return canvas_finish(sheet, arena, image);
}

bool plot_render_mesh(arena *arena, const plot_options *options, const mesh *mesh, bytes *image) {
    SCRATCH(scratch, arena->report);
    view only = {.arena = &scratch, .options = options, .mesh = mesh};
    if (!region_choose(&only, 1)) return false;
    canvas *sheet = arrange_panels(&only, 1, LEGEND_WIDTH);
    if (!sheet || !groups_draw(&only)) return false;
    return canvas_finish(sheet, arena, image);
}
