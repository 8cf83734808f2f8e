#include "solver/meshing/gmsh.h"
#include "solver/meshing/mend.h"
#include "solver/platform/file.h"
#include "solver/platform/paths.h"

#include <string.h>

/* Gmsh finds any more by itself. This ends a circle of includes, and saves descriptors. */
enum { MAX_INPUTS = 200 };

/* Merge takes any other file for a script. */
static bool names_data(const char *path) {
    static const char *const endings[] = {
        ".msh",  ".msh2", ".msh4", ".pos",  ".step", ".stp", ".brep", ".brp",  ".rle", ".iges",
        ".igs",  ".xao",  ".sat",  ".stl",  ".unv",  ".vtk", ".wrl",  ".vrml", ".iv",  ".mesh",
        ".diff", ".med",  ".mmed", ".rmed", ".bdf",  ".nas", ".dat",  ".p3d",  ".ply", ".ply2",
        ".off",  ".obj",  ".geom", ".cgns", ".pnm",  ".pbm", ".pgm",  ".ppm",  ".bmp", ".png",
        ".jpg",  ".jpeg", ".gz",   ".py",   ".m",    ".exe"};
    for (int i = 0; i < COUNT_OF(endings); i++)
        if (text_ends_with(path, endings[i])) return true;
    return false;
}

static bool can_be_read(const char *path) {
    return path_has_content(path) && path_is_readable(path);
}

/* Whatever the file's name. */
static bool is_mesh(bytes source) {
    return *source.data == '$';
}

/* Gmsh knows neither byte-order marks nor UTF-16, and a lone CR does not end its comments. */
static bool read_source(inputs *all, const char *path, bytes *source, bool *converted) {
    arena *arena = all->gmsh->arena;
    const char *name = inputs_short_path(all, path);
    if (!file_read(arena, name, (size_t)1 << 30, source)) return false;
    const char *raw = source->data;
    if (!encoding_unwrap(arena, name, source)) return false;
    *converted = source->data != raw;
    for (char *c = (char *)source->data; (c = strchr(c, '\r')); c++) {
        if (c[1] == '\n') continue;
        *c = '\n';
        *converted = true;
    }
    return APPEND(arena, all->files, all->count, ((input){path, path, *source}));
}

static bool add_token(inputs *all, token token) {
    return APPEND(all->gmsh->arena, all->tokens.items, all->tokens.count, token);
}

static const char *stage(inputs *all, const char *path, bool merged);

/* Stages the script that an Include or Merge names, if it can be found without running Gmsh. */
static bool follow(inputs *all, mending *m, token command) {
    bool merged = !token_is(command, "Include");
    const char *path;
    if (!mend_find_path(m, command, &path)) return false;
    if (!path || (merged && names_data(path))) return true;
    if (all->writes_files || all->count >= MAX_INPUTS || !can_be_read(path)) return true;
    const char *given = stage(all, path, merged);
    if (!given) return false;
    if (given != path) mend_redirect(m, command, given);
    return true;
}

/* Gives the path for Gmsh to read: the same pointer if the file needs no mending. */
static const char *stage(inputs *all, const char *path, bool merged) {
    arena *arena = all->gmsh->arena;
    int index = all->count;
    bytes source;
    bool converted;
    mending m;
    if (!read_source(all, path, &source, &converted)) return NULL;
    if (is_mesh(source) || (!source.size && !converted)) return path;
    if (!mend_begin(arena, path, all->files[0].path, source, &m)) return NULL;
    for (token t = token_first(source.data); t.kind != TOKEN_END; t = token_after(t)) {
        if (!add_token(all, t)) return NULL;
        if (mend_is_reading(t) && !follow(all, &m, t)) return NULL;
        mend_token(&m, t);
        all->writes_files |= m.writes_files;
    }
    const char *options = text_format(arena, "%s.opt", path);
    bytes mended;
    if (!options || !mend_finish(&m, &mended)) return NULL;
    /* Gmsh runs X.opt, which its window saves, after any X that it opens or merges. */
    if (!converted && !m.needed && !(merged && path_is_readable(options))) return path;
    process_file copy;
    if (!process_add_file(all->gmsh, &copy) || !process_write(all->gmsh, copy, mended)) return NULL;
    all->files[index].given = copy.path;
    return copy.path;
}

bool inputs_prepare(process *gmsh, const char *path, inputs *all) {
    *all = (inputs){.gmsh = gmsh, .base = *path == '/' ? "" : process_working_folder(gmsh->arena)};
    const char *absolute = all->base ? text_format(gmsh->arena, "%s%s", all->base, path) : NULL;
    return absolute && stage(all, absolute, true);
}

static bool has_crowded_last_line(bytes source) {
    const char *newline = strrchr(source.data, '\n');
    token t = token_first(newline ? newline : source.data);
    while (t.kind != TOKEN_END && !token_is(t, ";"))
        t = token_after(t);
    return token_after(t).kind != TOKEN_END;
}

bool inputs_add_late(inputs *all, const char *path, const char **flaw) {
    *flaw = NULL;
    for (int i = 0; i < all->count; i++)
        if (!strcmp(all->files[i].given, path)) return true;
    if (names_data(path) || !can_be_read(path)) return true;
    bytes source;
    bool converted;
    if (!read_source(all, path, &source, &converted)) return false;
    if (is_mesh(source) || !source.size) return true;
    if (has_crowded_last_line(source))
        *flaw = "Gmsh may skip part of the last line, or crash on it; end the file with a newline";
    if (text_ends_with(path, ".opt"))
        *flaw = "Gmsh read these options, which can change the mesh; delete the file";
    all->any_late = true;
    for (token t = token_first(source.data); t.kind != TOKEN_END; t = token_after(t)) {
        if (!*flaw && mend_is_silencing(t))
            *flaw = "this can hide Gmsh's errors; remove General.Verbosity, General.Terminal and "
                    "Delete Options from it";
        if (!add_token(all, t)) return false;
    }
    return true;
}

const char *inputs_short_path(const inputs *all, const char *path) {
    size_t size = strlen(all->base);
    return strncmp(path, all->base, size) != 0 ? path : path + size;
}

const char *inputs_place(const inputs *all, token token) {
    const input *file = all->files;
    while ((uintptr_t)token.at - (uintptr_t)file->source.data > file->source.size)
        file++;
    int line = 1;
    for (const char *c = file->source.data; c < token.at; c++)
        line += *c == '\n';
    return text_format(all->gmsh->arena, "%s:%d", inputs_short_path(all, file->path), line);
}
