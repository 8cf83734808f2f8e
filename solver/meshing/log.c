#include "solver/meshing/gmsh.h"

#include <string.h>

enum { MAX_ERRORS = 3, MAX_WARNINGS = 5 };

/* What follows a start, or NULL if the line starts otherwise. */
static const char *after(const char *line, const char *start) {
    return line && !strncmp(line, start, strlen(start)) ? line + strlen(start) : NULL;
}

/* The text of a line "Level : text", which may be in colour. */
static const char *message_of(const char *line, const char *level) {
    while (*line == '\x1B')
        line += 1 + strspn(line + 1, "[0123456789;m");
    const char *rest = after(line, level);
    return rest ? after(rest + strspn(rest, " "), ": ") : NULL;
}

static int length_of(const char *message) {
    return (int)strcspn(message, "\r\n\x1B");
}

/* Gmsh puts paths in single quotes. */
static const char *with_users_names(arena *arena, const char *message, const inputs *inputs,
                                    const char *own_script) {
    const char *in_own = after(after(after(message, "'"), own_script), "', line ");
    if (in_own) message = in_own + strspn(in_own, "0123456789: ");
    text out = {.arena = arena};
    for (const char *end = message + length_of(message); message < end;) {
        text_add_bytes(&out, message, 1);
        if (*message++ != '\'') continue;
        const char *rest = inputs_short_path(inputs, message);
        for (int i = 0; i < inputs->count; i++) {
            const input *file = &inputs->files[i];
            if (!after(after(message, file->given), "'")) continue;
            text_add(&out, "%s", inputs_short_path(inputs, file->path));
            rest = message + strlen(file->given);
            break;
        }
        message = rest;
    }
    return text_finish(&out);
}

static bool add_once(arena *arena, log_lines *lines, const char *line) {
    if (!line) return false;
    for (int i = 0; i < lines->count; i++)
        if (!strcmp(lines->items[i], line)) return true;
    return APPEND(arena, lines->items, lines->count, line);
}

static bool add_file(arena *arena, const char *line, const char *own_script, log_lines *files) {
    const char *path = after(message_of(line, "Info"), "Reading '");
    int size = path ? length_of(path) - (int)strlen("'...") : 0;
    if (size <= 0 || after(after(path, own_script), "'")) return true;
    return add_once(arena, files, text_format(arena, "%.*s", size, path));
}

/* Airy looks for folded elements itself, and repairs them. */
static bool is_about_folds(const char *message) {
    return after(message, "Surface mesh: worst distortion") != NULL;
}

/* Gmsh takes a curve's parameter of 1e6 or more for a failure, and goes on with a straight side. */
static bool is_about_chords(const char *message) {
    return after(message, "Cannot reparametrize a mesh node in high order meshing") != NULL;
}

bool log_parse(arena *arena, const char *output, const inputs *inputs, const char *own_script,
               gmsh_log *log) {
    *log = (gmsh_log){0};
    bool in_tally = false; /* of errors and warnings, which Gmsh prints between two rules */
    bool meshed = false;
    for (const char *line = output; *line; line += strspn(line, "\r\n")) {
        const char *error = message_of(line, "Error");
        const char *message = error ? error : message_of(line, "Warning");
        const char *said = message_of(line, "Info");
        meshed |= after(said, "Meshing 2D") != NULL;
        if (after(after(after(said, "Reading '"), own_script), "'")) log->file_meshed = meshed;
        if (!add_file(arena, line, own_script, &log->files)) return false;
        line += strcspn(line, "\r\n");
        if (after(message, "----------")) {
            in_tally = !in_tally;
        } else if (is_about_chords(message)) {
            log->left_chords = true;
        } else if (message && !in_tally && !is_about_folds(message)) {
            log_lines *lines = error ? &log->errors : &log->warnings;
            if (lines->count == (error ? MAX_ERRORS : MAX_WARNINGS))
                log->more_warnings += !error;
            else if (!add_once(arena, lines, with_users_names(arena, message, inputs, own_script)))
                return false;
        }
    }
    return true;
}
