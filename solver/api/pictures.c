#include "solver/api/pictures.h"

#include "mesh/util/text.h"
#include "solver/output/plot/plot.h"

#include <string.h>

static plot_options options_of(const airy_picture *picture, const char *case_path) {
    const double *window = picture->window;
    return (plot_options){.field = picture->field,
                          .svg = text_ends_with(picture->path, ".svg"),
                          .case_path = case_path,
                          .region = picture->region,
                          .zoomed = picture->flags & AIRY_ZOOM,
                          .window = {{window[0], window[1]}, {window[2], window[3]}},
                          .ranged = picture->flags & AIRY_RANGE,
                          .low = picture->range[0],
                          .high = picture->range[1],
                          .full_range = picture->flags & AIRY_FULL_RANGE,
                          .magnified = picture->flags & AIRY_MAGNIFY,
                          .magnification = picture->magnification,
                          .node_numbers = picture->flags & AIRY_NODE_NUMBERS,
                          .element_numbers = picture->flags & AIRY_ELEMENT_NUMBERS};
}

static bool check_one(call *call, const airy_picture *picture) {
    if (!picture->path)
        return FAIL(&call->report, BAD_INPUT,
                    "a picture has no path; give each one a .png or .svg");
    plot_options options = options_of(picture, NULL);
    return plot_check(picture->path, &options, &call->report);
}

bool pictures_check(call *call, int count, const airy_picture *pictures) {
    for (int i = 0; i < count; i++) {
        if (!check_one(call, &pictures[i])) return false;
        for (int k = 0; k < i; k++)
            if (!strcmp(pictures[k].path, pictures[i].path))
                return FAIL(&call->report, BAD_INPUT,
                            "two pictures are named %s; give each a name of its own",
                            pictures[i].path);
    }
    return true;
}

bool pictures_add(outputs *files, const airy_results *results, int count,
                  const airy_picture *pictures) {
    const outcome *out = results->outcome;
    for (int i = 0; i < count; i++) {
        SCRATCH(scratch, files->arena->report);
        plot_options options = options_of(&pictures[i], results->job.source->path);
        bytes image;
        if (!plot_render(&scratch, &options, out->solutions, out->solution_count, &image) ||
            !outputs_add(files, pictures[i].path, image))
            return false;
    }
    return true;
}

static bool draw_mesh(call *call, const mesh *mesh, int count, const airy_picture *pictures) {
    const char *inputs[] = {mesh->name, NULL};
    outputs files = {.arena = &call->scratch, .inputs = inputs};
    for (int i = 0; i < count; i++) {
        SCRATCH(scratch, &call->report);
        plot_options options = options_of(&pictures[i], mesh->name);
        bytes image;
        if (!plot_render_mesh(&scratch, &options, mesh, &image) ||
            !outputs_add(&files, pictures[i].path, image))
            return false;
    }
    return outputs_commit(&files);
}

airy_status airy_mesh_draw(const airy_mesh *mesh, int count, const airy_picture *pictures,
                           airy_error *error) {
    call call;
    if (call_begin(&call) && CALL_REQUIRE(&call, mesh && count >= 0 && (pictures || count == 0)) &&
        pictures_check(&call, count, pictures))
        draw_mesh(&call, &mesh->mesh, count, pictures);
    return call_end(&call, error);
}
