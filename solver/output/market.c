#include "solver/output/market.h"

#include "solver/analysis/matrices.h"
#include "solver/output/files.h"

#include <inttypes.h>
#include <string.h>

#define SIGNATURE "\n% Airy: "
#define MODES_LABEL "modes"
#define TABLE_HEADING "row,name,node,rigid,x,y\n"

/* Where the files of one system go: FOLDER/K.mtx, or with a label FOLDER/K.LABEL.mtx. */
typedef struct {
    outputs *outputs;
    const char *folder, *label;
} shelf;

static const char *path_on(const shelf *to, const char *name, const char *ending) {
    arena *arena = to->outputs->arena;
    const char *slash = text_ends_with(to->folder, "/") ? "" : "/";
    const char *stem = text_format(arena, "%s%s%s", to->folder, slash, name);
    if (!stem) return NULL;
    if (to->label) return files_named(arena, stem, to->label, ending);
    return text_format(arena, "%s%s", stem, ending);
}

static output *open_file(const shelf *to, const char *name, const char *ending) {
    return outputs_open(to->outputs, path_on(to, name, ending));
}

/* Of a symmetric matrix, the format keeps only the lower triangle. */
static bool add_sparse(const shelf *to, const char *name, const char *meaning, const sparse *A,
                       bool symmetric) {
    int64_t count = 0;
    for (int i = 0; i < A->rows; i++)
        for (int64_t at = A->start[i]; at < A->start[i + 1]; at++)
            count += !symmetric || A->column[at] <= i;
    output *file = open_file(to, name, ".mtx");
    if (!file ||
        !output_print(file, "%%%%MatrixMarket matrix coordinate real %s%s%s\n%d %d %" PRId64 "\n",
                      symmetric ? "symmetric" : "general", SIGNATURE, meaning, A->rows, A->columns,
                      count))
        return false;
    for (int i = 0; i < A->rows; i++)
        for (int64_t at = A->start[i]; at < A->start[i + 1]; at++) {
            if (symmetric && A->column[at] > i) break;
            if (!output_print(file, "%d %d %.17g\n", i + 1, A->column[at] + 1, A->value[at]))
                return false;
        }
    return output_close(file);
}

static bool add_columns(const shelf *to, const char *name, const char *meaning, const matrices *m,
                        int rows, const double *values) {
    text head = {.arena = to->outputs->arena};
    text_add(&head, "%%%%MatrixMarket matrix array real general%s%s\n", SIGNATURE, meaning);
    for (int c = 0; c < m->count; c++) {
        text_add_printable(&head, "%% column %d: %.200s", c + 1, m->first[c].name);
        text_add(&head, "\n");
    }
    text_add(&head, "%d %d\n", rows, m->count);
    output *file = text_finish(&head) ? open_file(to, name, ".mtx") : NULL;
    if (!file || !output_write(file, head.data, head.size)) return false;
    for (int64_t i = 0; i < (int64_t)rows * m->count; i++)
        if (!output_print(file, "%.17g\n", values[i] + 0.0)) return false;
    return output_close(file);
}

static bool add_table(const shelf *to, const char *name, const freedom *rows, int count) {
    SCRATCH(scratch, to->outputs->arena->report);
    output *file = open_file(to, name, ".csv");
    text out = {.arena = &scratch};
    text_add(&out, TABLE_HEADING);
    if (!file || !files_pass_on(&out, file)) return false;
    for (int i = 0; i < count; i++) {
        text_add(&out, "%d,%s,", i + 1, rows[i].name);
        if (rows[i].on_node) text_add(&out, "%" PRIu64, rows[i].tag);
        text_add(&out, ",");
        if (rows[i].body) files_add_csv_name(&out, rows[i].body);
        if (isnan(rows[i].at.x))
            text_add(&out, ",,\n");
        else
            text_add(&out, ",%.17g,%.17g\n", rows[i].at.x, rows[i].at.y);
        if (!files_pass_on(&out, file)) return false;
    }
    return output_close(file);
}

static bool add_system(const shelf *to, const outcome *whole, int first, int count) {
    SCRATCH(scratch, to->outputs->arena->report);
    matrices m;
    if (!matrices_build(&scratch, whole, first, count, &m)) return false;
    if (!add_sparse(to, "K", "K of K q = f", &m.K, true)) return false;
    if (m.M.start && !add_sparse(to, "M", "M of K q = omega^2 M q", &m.M, true)) return false;
    if (!add_sparse(to, "T", "T of u = T q + g", &m.T, false)) return false;
    if (m.first->loading) {
        if (!add_columns(to, "f", "f of K q = f", &m, m.T.columns, m.f)) return false;
        if (!add_columns(to, "g", "g of u = T q + g", &m, m.T.rows, m.g)) return false;
    }
    return add_table(to, "unknowns", m.of_q, m.T.columns) && add_table(to, "u", m.of_u, m.T.rows);
}

static bool supersede_system(const shelf *on) {
    enum { OPENING_BYTES = 80 }; /* enough for the first line and the signature */
    static const struct {
        const char *name, *ending;
    } files[] = {{"K", ".mtx"}, {"M", ".mtx"},        {"T", ".mtx"}, {"f", ".mtx"},
                 {"g", ".mtx"}, {"unknowns", ".csv"}, {"u", ".csv"}};
    for (int i = 0; i < COUNT_OF(files); i++) {
        const char *path = path_on(on, files[i].name, files[i].ending);
        const char *start = path ? outputs_peek(on->outputs, path, OPENING_BYTES) : NULL;
        if (!start) return false;
        bool ours =
            strstr(start, SIGNATURE) || !strncmp(start, TABLE_HEADING, strlen(TABLE_HEADING));
        if (ours && !outputs_supersede(on->outputs, path)) return false;
    }
    return true;
}

/* An earlier run's M or f, or the matrices of its modes, would pass for this one's. */
static bool supersede_earlier(outputs *outputs, const char *folder) {
    shelf plain = {outputs, folder, NULL};
    shelf of_modes = {outputs, folder, MODES_LABEL};
    return supersede_system(&plain) && supersede_system(&of_modes);
}

bool market_add(outputs *outputs, const char *folder, const outcome *whole) {
    shelf to = {outputs, folder, NULL};
    if (!outputs_ask_superseded(outputs, supersede_earlier, folder)) return false;
    if (whole->solutions->layout->model->setup->is_stage) {
        for (int k = 0; k < whole->solution_count; k++) {
            to.label = whole->solutions[k].name;
            if (!add_system(&to, whole, k, 1)) return false;
        }
        return true;
    }
    int cases = whole->model.case_count;
    if (!add_system(&to, whole, 0, cases ? cases : 1)) return false;
    to.label = MODES_LABEL;
    bool modes_differ = cases && whole->model.setup->modes && matrices_are_pinned(whole);
    return !modes_differ || add_system(&to, whole, cases, 1);
}
