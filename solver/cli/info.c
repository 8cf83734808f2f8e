/* airy info and airy init, which both describe a mesh; and airy schema. */
#include "solver/cli/cli.h"
#include "solver/platform/paths.h"

#include <stdlib.h>

static const char *describe(const arguments *arguments, airy_format format) {
    arena *arena = arguments->arena;
    airy_mesh *mesh;
    airy_error error;
    char *text = NULL;
    airy_picture *pictures;
    int count;
    if (!cli_pictures(arguments, &pictures, &count)) return NULL;
    for (int i = 0; i < count; i++)
        if (!cli_try_files(arena->report, 1, &pictures[i].path, NULL)) return NULL;
    airy_status status = airy_mesh_read(arguments->paths[0], &mesh, &error);
    if (status == AIRY_OK) status = airy_mesh_text(mesh, format, &text, &error);
    if (status == AIRY_OK && count) status = airy_mesh_draw(mesh, count, pictures, &error);
    airy_mesh_destroy(mesh);
    if (text && !arena_adopt(arena, text, free)) return NULL;
    return cli_succeeded(arena->report, status, &error) ? text : NULL;
}

bool command_info(const arguments *arguments) {
    report *report = arguments->arena->report;
    bool json = arguments->last[OPT_JSON] != NULL;
    bool may_print = !cli_plots_to_standard_output(arguments);
    if (json && !may_print)
        return FAIL(report, BAD_INPUT,
                    "--json and the file of --plot would both go to standard output; leave "
                    "--json out, or name another file");
    const char *description = describe(arguments, json ? AIRY_JSON : AIRY_SUMMARY);
    return description && (!may_print || cli_print(report, description));
}

bool command_init(const arguments *arguments) {
    arena *arena = arguments->arena;
    const char *path = cli_sibling(arena, arguments->paths[0], ".yaml");
    if (!path) return false;
    const char *starter = describe(arguments, AIRY_STARTER_CASE);
    if (!starter) return false;
    if (path_is_taken(path))
        return FAIL(arena->report, BAD_INPUT,
                    "%s exists, and init never overwrites; rename or remove it first", path);
    text message = {.arena = arena};
    text_add_printable(&message, "wrote %s; edit it, then run: airy solve %s", path, path);
    text_add(&message, "\n");
    return cli_write_file(arena->report, path, starter, NULL) &&
           cli_print(arena->report, text_finish(&message));
}

bool command_schema(const arguments *arguments) {
    return cli_print(arguments->arena->report, cli_table(arguments->arena, AIRY_SCHEMA));
}
