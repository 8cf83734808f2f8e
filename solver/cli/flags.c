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
    bool x = text_ends_with(value, ":x"), y = text_ends_with(value, ":y");
    return set(b, "supports.", index, ".group", value, strlen(value) - (x || y ? 2 : 0)) &&
           (y || set(b, "supports.", index, ".ux", "0", 1)) &&
           (x || set(b, "supports.", index, ".uy", "0", 1));
}

static bool add_load(const builder *b, setting flag) {
    int index = airy_case_count(b->problem, "loads");
    const char *equals = strrchr(flag.value, '='), *comma = equals ? separator(equals) : NULL;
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

/* The case file to read for a path, or NULL if the flags alone make the case. */
static bool choose_file(arena *arena, const arguments *arguments, const char *path, bool is_mesh,
                        const char **file) {
    uint64_t given = 0;
    for (int i = 0; i < arguments->setting_count; i++)
        given |= BIT(arguments->settings[i].id);
    *file = !is_mesh ? path : given & MODEL_FLAGS ? NULL : cli_sibling(arena, path, ".yaml");
    if (!is_mesh || (*file && path_exists(*file)) ||
        (arguments->last[OPT_YOUNG] && arguments->last[OPT_POISSON]))
        return true;
    if (!path_exists(path))
        return FAIL(arena->report, BAD_INPUT, "cannot read %s: No such file or directory", path);
    if (given & MODEL_FLAGS)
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
    bool is_mesh = text_ends_with(path, ".msh") || text_ends_with(path, ".geo") ||
                   text_ends_with(path, ".msh2") || text_ends_with(path, ".msh4") ||
                   text_ends_with(path, ".geo_unrolled") || text_ends_with(path, ".step") ||
                   text_ends_with(path, ".stp") || text_ends_with(path, ".brep") ||
                   text_ends_with(path, ".iges") || text_ends_with(path, ".igs");
    const char *file;
    airy_error error;
    double threads = 0;
    if (!arguments_number(arguments, OPT_THREADS, 1, 4096, true, &threads) ||
        !choose_file(arena, arguments, path, is_mesh, &file) ||
        !cli_succeeded(arena->report,
                       file ? airy_case_read(file, &b.problem, &error)
                            : airy_case_create(&b.problem, &error),
                       &error) ||
        !arena_adopt(arena, b.problem, destroy_case) || (is_mesh && !set_key(&b, "mesh", path)))
        return NULL;
    for (int i = 0; i < arguments->setting_count; i++)
        if (!apply(&b, arguments->settings[i])) return NULL;
    airy_case_set_threads(b.problem, (int)threads);
    progress_follow(b.problem, arguments->last[OPT_QUIET] != NULL);
    return b.problem;
}
