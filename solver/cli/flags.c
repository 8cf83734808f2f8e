/* From a path and the flags to a case. Each flag sets the keys that a case file would have. */
#include "solver/cli/cli.h"
#include "solver/platform/paths.h"

#include <string.h>

typedef struct {
    arena *arena;
    airy_case *problem;
} builder;

/* Sets the key at head, index (unless negative) and tail to the first size bytes of value. */
static bool set(const builder *b, const char *head, int index, const char *tail, const char *value,
                size_t size) {
    const char *path = index < 0 ? text_format(b->arena, "%s%s", head, tail)
                                 : text_format(b->arena, "%s%d%s", head, index, tail);
    const char *text = text_format(b->arena, "%.*s", (int)size, value);
    airy_error error;
    return path && text &&
           cli_succeeded(b->arena->report, airy_case_set_text(b->problem, path, text, &error),
                         &error);
}

static bool set_key(const builder *b, const char *path, const char *value) {
    return set(b, path, -1, "", value, strlen(value));
}

static bool malformed(const builder *b, setting flag, const char *form) {
    return FAIL(b->arena->report, BAD_INPUT, "%s %s is not in the form %s", option_name(flag.id),
                flag.value, form);
}

/* The only comma outside brackets, or NULL. */
static const char *separator(const char *pair) {
    const char *found = NULL;
    for (int depth = 0; *pair; pair++) {
        depth += (*pair == '(') - (*pair == ')');
        if (*pair != ',' || depth) continue;
        if (found) return NULL;
        found = pair;
    }
    return found;
}

static bool add_fix(const builder *b, const char *value) {
    int index = airy_case_count(b->problem, "supports");
    bool only_x = text_ends_with(value, ":x");
    bool only_y = text_ends_with(value, ":y");
    size_t group_size = strlen(value) - (only_x || only_y ? strlen(":x") : 0);
    if (!set(b, "supports.", index, ".group", value, group_size)) return false;
    if (!only_y && !set(b, "supports.", index, ".ux", "0", 1)) return false;
    return only_x || set(b, "supports.", index, ".uy", "0", 1);
}

static bool add_load(const builder *b, setting flag) {
    int index = airy_case_count(b->problem, "loads");
    const char *equals = strrchr(flag.value, '=');
    const char *comma = equals ? separator(equals) : NULL;
    if (!equals || (flag.id == OPT_TRACTION && !comma))
        return malformed(b, flag,
                         flag.id == OPT_TRACTION ? "GROUP=TX,TY, with one comma and decimal points"
                                                 : "GROUP=P");
    if (!set(b, "loads.", index, ".group", flag.value, (size_t)(equals - flag.value))) return false;
    if (flag.id == OPT_PRESSURE)
        return set(b, "loads.", index, ".pressure", equals + 1, strlen(equals + 1));
    return set(b, "loads.", index, ".traction.0", equals + 1, (size_t)(comma - equals - 1)) &&
           set(b, "loads.", index, ".traction.1", comma + 1, strlen(comma + 1));
}

static bool add_probe(const builder *b, setting flag) {
    int number = airy_case_count(b->problem, "probes") + 1;
    const char *comma = separator(flag.value);
    while (airy_case_count(b->problem, text_format(b->arena, "probes.probe%d", number)))
        number++;
    if (!comma) return malformed(b, flag, "X,Y, with one comma and decimal points");
    return set(b, "probes.probe", number, ".at.0", flag.value, (size_t)(comma - flag.value)) &&
           set(b, "probes.probe", number, ".at.1", comma + 1, strlen(comma + 1));
}

static bool set_parameter(const builder *b, setting flag) {
    size_t size = strcspn(flag.value, "=.");
    if (!size || flag.value[size] != '=' || text_is_digit(*flag.value))
        return malformed(b, flag, "NAME=VALUE, where NAME is one of the case's parameters");
    const char *path = text_format(b->arena, "parameters.%.*s", (int)size, flag.value);
    return path && set_key(b, path, flag.value + size + 1);
}

/* So that a message about a value names the flag that gave it. */
static bool set_origin(const builder *b, setting flag) {
    const char *origin = text_format(b->arena, "%s %.200s", option_name(flag.id), flag.value);
    airy_error error;
    return origin && cli_succeeded(b->arena->report,
                                   airy_case_set_origin(b->problem, origin, &error), &error);
}

static bool apply(const builder *b, setting flag) {
    if (!set_origin(b, flag)) return false;
    switch (flag.id) {
    case OPT_MESH: return set_key(b, "mesh", flag.value);
    case OPT_TOLERANCE: return set_key(b, "tolerance", flag.value);
    case OPT_MODEL: return set_key(b, "model", flag.value);
    case OPT_YOUNG: return set_key(b, "material.E", flag.value);
    case OPT_POISSON: return set_key(b, "material.nu", flag.value);
    case OPT_THICKNESS: return set_key(b, "thickness", flag.value);
    case OPT_SET: return set_parameter(b, flag);
    case OPT_FIX: return add_fix(b, flag.value);
    case OPT_TRACTION:
    case OPT_PRESSURE: return add_load(b, flag);
    case OPT_PROBE: return add_probe(b, flag);
    default: return true;
    }
}

static bool names_mesh(const char *path) {
    static const char *const endings[] = {".msh",  ".msh2", ".msh4", ".geo",  ".geo_unrolled",
                                          ".step", ".stp",  ".brep", ".iges", ".igs"};
    for (int i = 0; i < COUNT_OF(endings); i++)
        if (text_ends_with(path, endings[i])) return true;
    return false;
}

static bool has_model_flags(const arguments *arguments) {
    for (int i = 0; i < arguments->setting_count; i++)
        if (BIT(arguments->settings[i].id) & MODEL_FLAGS) return true;
    return false;
}

/* The case file beside a mesh, or NULL if the flags alone make the case. */
static bool choose_file(arena *arena, const arguments *arguments, const char *path,
                        const char **file) {
    bool flags_make_case = has_model_flags(arguments);
    *file = NULL;
    if (arguments->last[OPT_YOUNG] && arguments->last[OPT_POISSON]) return true;
    if (!flags_make_case) {
        *file = cli_sibling(arena, path, ".yaml");
        if (!*file) return false;
        if (path_exists(*file)) return true;
    }
    if (!path_exists(path))
        return FAIL(arena->report, BAD_INPUT, "cannot read %s: No such file or directory", path);
    if (flags_make_case)
        return FAIL(arena->report, BAD_INPUT,
                    "model flags on a mesh make a case of their own, which needs --young and "
                    "--poisson; to add to a case file, name that file");
    return FAIL(arena->report, BAD_INPUT,
                "a bare mesh needs --young and --poisson, with --fix and a load; or write a case "
                "for it with \"airy init %s\"",
                path);
}

static void destroy_case(void *problem) {
    airy_case_destroy(problem);
}

airy_case *cli_open_case(arena *arena, const arguments *arguments, const char *path) {
    builder b = {arena, NULL};
    int threads;
    if (!arguments_threads(arguments, &threads)) return NULL;
    bool is_mesh = names_mesh(path);
    const char *file = path;
    if (is_mesh && !choose_file(arena, arguments, path, &file)) return NULL;

    airy_error error;
    airy_status status =
        file ? airy_case_read(file, &b.problem, &error) : airy_case_create(&b.problem, &error);
    if (!cli_succeeded(arena->report, status, &error)) return NULL;
    if (!arena_adopt(arena, b.problem, destroy_case)) return NULL;
    if (is_mesh && !set_key(&b, "mesh", path)) return NULL;
    for (int i = 0; i < arguments->setting_count; i++)
        if (!apply(&b, arguments->settings[i])) return NULL;
    airy_case_set_threads(b.problem, threads);
    progress_follow(b.problem, arguments->last[OPT_QUIET] != NULL);
    return b.problem;
}
