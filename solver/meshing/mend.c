#include "solver/meshing/mend.h"

#include <string.h>

#define THIS_FOLDER "CurrentDir CurrentDirectory"

bool mend_begin(arena *arena, const char *path, const char *model_path, bytes source, mending *m) {
    *m = (mending){.path = path,
                   .folder = text_format(arena, "%.*s", (int)(strrchr(path, '/') + 1 - path), path),
                   .model_path = model_path,
                   .source = source,
                   .copy = {.arena = arena},
                   .copied = source.data};
    return m->folder != NULL;
}

static void copy_up_to(mending *m, const char *end) {
    text_add_bytes(&m->copy, m->copied, (size_t)(end - m->copied));
    m->copied = end;
}

/* Leaves a stretch out, but for its line breaks. What is added next takes its place. */
static void cut(mending *m, const char *start, const char *end) {
    copy_up_to(m, start);
    for (; m->copied < end; m->copied++)
        if (*m->copied == '\n') text_add(&m->copy, "\n");
}

static void replace_by_string(mending *m, const char *start, const char *end, const char *string) {
    cut(m, start, end);
    tokens_add_string(&m->copy, string);
}

static int depth_change(token t) {
    return token_is(t, "( [ {") - token_is(t, ") ] }");
}

/* The first token that is no part of the expression. */
static token expression_end(token t) {
    for (int depth = 0; t.kind != TOKEN_END && !token_is(t, ";"); t = token_after(t)) {
        depth += depth_change(t);
        if (depth < 0 || (depth == 0 && token_is(t, ","))) break;
    }
    return t;
}

/* Gmsh takes a relative path from the folder of the script, which a copy is not in. The path may be
   computed, so Gmsh must decide: a mark is put before it, and becomes the folder unless / follows.
 */
static void open_path(mending *m, token first) {
    if (first.at < m->copied || m->open_paths == COUNT_OF(m->path_ends)) return;
    copy_up_to(m, first.at);
    text_add(&m->copy, " StrReplace(StrReplace(StrCat(\"<>\", ");
    m->path_ends[m->open_paths++] = expression_end(first).at;
}

static void close_paths(mending *m, token t) {
    for (; m->open_paths && m->path_ends[m->open_paths - 1] == t.at; m->open_paths--) {
        copy_up_to(m, t.at);
        text_add(&m->copy, "), \"<>/\", \"/\"), \"<>\", ");
        tokens_add_string(&m->copy, m->folder);
        text_add(&m->copy, ")");
    }
}

/* These words are not reserved, so a variable may have such a name. */
static bool is_command(token t, const char *words) {
    if (!token_is(t, words)) return false;
    token_kind next = token_after(t).kind;
    return next == TOKEN_STRING || next == TOKEN_NAME;
}

bool mend_is_reading(token t) {
    return is_command(t, "Include Merge MergeWithBoundingBox");
}

static void anchor_paths(mending *m, token t) {
    token next = token_after(t);
    if (token_is(t, "Save") && token_is(next, "View")) {
        token closing = expression_end(token_after(token_after(next)));
        open_path(m, token_after(closing));
    } else if (mend_is_reading(t) || is_command(t, "Save Print CreateDir")) {
        open_path(m, next);
    } else if (token_is(t, "ShapeFromFile ListFromFile FileExists FixRelativePath")) {
        open_path(m, token_after(next));
    } else if (m->printing && m->depth == 0 && token_is(t, ">") && !token_is(next, ">")) {
        m->writes_files = true;
        open_path(m, next);
    } else if (token_is(t, THIS_FOLDER)) {
        replace_by_string(m, t.at, t.at + t.size, m->folder);
    } else if (token_is(t, "CurrentFileName")) {
        replace_by_string(m, t.at, t.at + t.size, m->path + strlen(m->folder));
    }
}

/* The name in General.name, if the token starts that. */
static token general_option(token t) {
    bool found = token_is(t, "General") && token_is(token_after(t), ".");
    return found ? token_after(token_after(t)) : (token){t.at, 0, TOKEN_END};
}

static bool sets_verbosity(token t) {
    token option = general_option(t);
    return token_is(option, "Verbosity Terminal") && token_is_assigned(option);
}

static bool resets_options(token t) {
    return token_is(t, "Delete") && token_is(token_after(t), "Options");
}

bool mend_is_silencing(token t) {
    return sets_verbosity(t) || resets_options(t);
}

static void mend_options(mending *m, token t) {
    token option = general_option(t);
    if (sets_verbosity(t)) {
        cut(m, t.at, option.at + option.size);
        text_add(&m->copy, "airy_ignored = 0; airy_ignored"); /* defined, for += and the like */
    } else if (resets_options(t)) {
        token semicolon = token_after(token_after(t));
        copy_up_to(m, semicolon.at + semicolon.size);
        text_add(&m->copy, " " MEND_SPEAK);
    } else if (token_is(option, "FileName") && !token_is_assigned(option)) {
        replace_by_string(m, t.at, option.at + option.size, m->model_path);
    } else {
        return;
    }
    m->needed = true;
}

void mend_token(mending *m, token t) {
    if (t.at >= m->copied) {
        close_paths(m, t);
        anchor_paths(m, t);
        mend_options(m, t);
    }
    m->depth += depth_change(t);
    if (token_is(t, "Printf ;")) m->printing = t.kind == TOKEN_NAME;
    if (is_command(t, "System SystemCall NonBlockingSystemCall")) m->writes_files = true;
}

bool mend_finish(mending *m, bytes *copy) {
    copy_up_to(m, m->source.data + m->source.size);
    /* Gmsh stops after the statement in which it meets the end of the file. */
    if (!m->source.size || m->copied[-1] != '\n') {
        text_add(&m->copy, "\n");
        m->needed = true;
    }
    copy->data = text_finish(&m->copy);
    copy->size = m->copy.size;
    return copy->data != NULL;
}

bool mend_find_path(const mending *m, token command, const char **path) {
    text name = {.arena = m->copy.arena};
    *path = NULL;
    for (token t = token_after(command); !token_is(t, ";"); t = token_after(t)) {
        if (t.kind == TOKEN_STRING && t.size >= 2)
            text_add_bytes(&name, t.at + 1, (size_t)t.size - 2);
        else if (token_is(t, THIS_FOLDER))
            text_add(&name, "%s", m->folder);
        else if (!token_is(t, "StrCat Str ( ) [ ] ,"))
            return !name.failed;
    }
    if (!text_finish(&name)) return false;
    *path = text_format(name.arena, "%s%s", *name.data == '/' ? "" : m->folder, name.data);
    return *path != NULL;
}

void mend_redirect(mending *m, token command, const char *path) {
    token first = token_after(command);
    if (first.at < m->copied) return;
    cut(m, first.at, expression_end(first).at);
    text_add(&m->copy, " ");
    tokens_add_string(&m->copy, path);
    m->needed = true;
}
