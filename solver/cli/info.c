/* airy info and airy init, which both describe a mesh. */
#include "solver/cli/cli.h"
#include "solver/platform/paths.h"

#include <stdlib.h>

static const char *describe(const arguments *arguments, airy_format format) {
    arena *arena = arguments->arena;
    airy_mesh *mesh;
    airy_error error;
    char *text = NULL;
    airy_status status = airy_mesh_read(arguments->paths[0], &mesh, &error);
    if (status == AIRY_OK) status = airy_mesh_text(mesh, format, &text, &error);
    airy_mesh_destroy(mesh);
    return cli_succeeded(arena->report, status, &error) && arena_adopt(arena, text, free) ? text
                                                                                          : NULL;
}

bool command_info(const arguments *arguments) {
    return cli_print(arguments->arena->report,
                     describe(arguments, arguments->last[OPT_JSON] ? AIRY_JSON : AIRY_SUMMARY));
}

bool command_init(const arguments *arguments) {
    arena *arena = arguments->arena;
    const char *path = cli_sibling(arena, arguments->paths[0], ".yaml"),
               *starter = path ? describe(arguments, AIRY_STARTER_CASE) : NULL;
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
