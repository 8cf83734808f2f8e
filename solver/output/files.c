#include "solver/output/files.h"

#include "mesh/util/characters.h"
#include "mesh/util/text.h"
#include "solver/output/collection.h"
#include "solver/platform/paths.h"
#include "solver/results/quantities.h"

#include <string.h>

bool files_check_name(const char *path, report *report) {
    static const char *const other_formats[] = {".csv",  ".tsv", ".txt", ".json", ".yaml", ".yml",
                                                ".msh",  ".geo", ".png", ".svg",  ".jpg",  ".pdf",
                                                ".html", ".vtk", ".vtp", ".vtm",  ".pvtu", ".xdmf",
                                                ".h5",   ".exo", ".stl", ".xlsx", ".gz",   ".zip"};
    const char *name = path_name(path);
    if (!*name || !strcmp(name, ".") || !strcmp(name, ".."))
        return FAIL(report, BAD_INPUT,
                    "the output \"%s\" has no file name; add one that ends in .vtu", path);
    for (int i = 0; i < COUNT_OF(other_formats); i++)
        if (text_ends_with(path, other_formats[i]))
            return FAIL(
                report, BAD_INPUT,
                "%s would hold VTK's XML, which ParaView opens only as .vtu; give the output "
                "that ending, and the other files are named after it",
                path);
    return true;
}

bool files_has_vtk_ending(const char *path) {
    return text_ends_with(path, ".vtu") || text_ends_with(path, ".pvd");
}

static bool is_collection(const char *path, int count) {
    return count > 1 || text_ends_with(path, ".pvd");
}

const char *files_stem(arena *arena, const char *path) {
    size_t ending = files_has_vtk_ending(path) ? 4 : 0;
    return text_format(arena, "%.*s", (int)(strlen(path) - ending), path);
}

/* A user's name keeps its letters, digits, - and +, so it cannot leave the folder. */
const char *files_named(arena *arena, const char *stem, const char *name, const char *ending) {
    char *safe = stem ? text_format(arena, "%.100s", name) : NULL;
    if (!safe) return NULL;
    characters_make_printable(safe);
    for (char *c = safe; *c; c++)
        if (strchr(" !\"#$%&'()*,./:;<=>?@[\\]^`{|}~", *c)) *c = '_';
    return text_format(arena, "%s.%s%s", stem, safe, ending);
}

static bool add_vtu(outputs *outputs, const char *path, const solution *solution,
                    array_encoding encoding) {
    output *file = outputs_open(outputs, path);
    return file && results_vtu_write(file, solution, encoding) && output_close(file);
}

bool files_add_vtk(outputs *outputs, const char *path, const solution *solutions, int count,
                   array_encoding encoding) {
    const char *stem = files_stem(outputs->arena, path);
    if (!stem) return false;
    bool supersedes = is_collection(path, count) || text_ends_with(path, ".vtu");
    if (supersedes && !collection_supersede(outputs, stem)) return false;
    if (!is_collection(path, count)) return add_vtu(outputs, path, solutions, encoding);
    const char **members;
    if (!NEW(outputs->arena, members, count)) return false;
    for (int i = 0; i < count; i++) {
        members[i] = files_named(outputs->arena, stem, solutions[i].name, ".vtu");
        if (!add_vtu(outputs, members[i], &solutions[i], encoding)) return false;
    }
    return collection_add(outputs, stem, members, count);
}

/* An apostrophe keeps a spreadsheet from taking the name for a formula. */
void files_add_csv_name(text *out, const char *name) {
    text_add(out, "\"%s", strchr("=+-@", name[strspn(name, " ")]) ? "'" : "");
    for (size_t run; *name; name += run + (name[run] != '\0')) {
        run = strcspn(name, "\"");
        text_add_printable(out, "%.*s%s", (int)run, name, name[run] ? "\"\"" : "");
    }
    text_add(out, "\"");
}

static void add_row(text *out, const probe_line *line, int p, const solution *s, bool named) {
    const probe *point = &line->points[p];
    text_add(out, "%.17g,%.17g,%.17g", line->distances[p], point->at.x, point->at.y);
    if (point->element != NONE) {
        reading reading = solution_read(s, point);
        QUANTITY_EACH (q, s->layout->model, IN_PROBES)
            text_add(out, ",%.17g", quantity_read(q, &reading));
    } else {
        QUANTITY_EACH (q, s->layout->model, IN_PROBES)
            text_add(out, ",");
    }
    if (named) {
        text_add(out, ",");
        files_add_csv_name(out, s->name);
    }
    text_add(out, "\n");
}

/* Writes a text and empties it, so that a file is never held in memory. */
bool files_pass_on(text *out, output *file) {
    bool written = text_finish(out) && output_write(file, out->data, out->size);
    out->size = 0;
    return written;
}

/* A stage may lack some lines, so the guess is only where to look first. */
static const probe_line *line_of(const solution *s, const char *name, int guess) {
    const model *model = s->layout->model;
    for (int i = 0; i < model->setup->line_count; i++) {
        const probe_line *line = &model->setup->lines[(guess + i) % model->setup->line_count];
        if (!strcmp(line->name, name)) return line;
    }
    return NULL;
}

static bool add_line(outputs *outputs, const char *stem, const solution *solutions, int count,
                     const char *name, int guess) {
    SCRATCH(scratch, outputs->arena->report);
    output *file = outputs_open(outputs, files_named(outputs->arena, stem, name, ".csv"));
    if (!file) return false;
    text out = {.arena = &scratch};
    text_add(&out, "distance,x,y");
    QUANTITY_EACH (q, solutions->layout->model, IN_PROBES)
        text_add(&out, ",%s", q->name);
    text_add(&out, count > 1 ? ",case\n" : "\n");
    if (!files_pass_on(&out, file)) return false;
    for (int i = 0; i < count; i++) {
        const probe_line *line = line_of(&solutions[i], name, guess);
        for (int p = 0; line && p < line->count; p++) {
            add_row(&out, line, p, &solutions[i], count > 1);
            if (!files_pass_on(&out, file)) return false;
        }
    }
    return output_close(file);
}

bool files_add_lines(outputs *outputs, const char *stem, const solution *solutions, int count) {
    for (int i = 0; i < count; i++) {
        const model *model = solutions[i].layout->model;
        for (int l = 0; l < model->setup->line_count; l++) {
            bool written = false;
            for (int k = 0; !written && k < i; k++)
                written = line_of(&solutions[k], model->setup->lines[l].name, l) != NULL;
            if (!written &&
                !add_line(outputs, stem, solutions, count, model->setup->lines[l].name, l))
                return false;
        }
    }
    return true;
}
