#include "solver/output/summary.h"

#include "mesh/util/columns.h"
#include "solver/output/listing.h"
#include "solver/output/table.h"
#include "solver/results/round_off.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static spot_text place(const tree *node, const char *path) {
    return table_place(tree_find(node, path));
}

static const char *plural(double count) {
    return count == 1 ? "" : "s";
}

char *summary_of_mesh(arena *arena, const tree *record) {
    static const char *const dimensions[] = {"point", "curve", "surface"};
    const tree *mesh = tree_get(record, "mesh");
    const tree *groups = tree_get(mesh, "groups");
    const tree *oddities = tree_get(mesh, "oddities");
    text out = {.arena = arena};
    table_add_counts(&out, mesh);
    text_add(&out, ", in %.0f connected part%s\n", table_number(mesh, "parts"),
             plural(table_number(mesh, "parts")));
    listing_add_frame(&out, "", mesh);
    text_add(&out, "area      %.10g\n", table_number(mesh, "area"));
    text_add(&out, "bounds    %s to %s\n", place(mesh, "bounds.min").text,
             place(mesh, "bounds.max").text);
    text_add(&out,
             "quality   mean %.2f, worst %.2f in element %.0f near %s\n"
             "          1 is ideal, 0 is flat\n",
             table_number(mesh, "quality.mean"), table_number(mesh, "quality.worst"),
             table_number(mesh, "quality.worst_element"), place(mesh, "quality.worst_at").text);
    text_add(&out, "groups    %s\n",
             groups->count ? "kind       tag  elements  name"
                           : "none; select with curve, surface, where or at");
    TREE_EACH (group, groups) {
        const char *name = tree_get(group, "name")->text;
        text_add_printable(&out, "          %-7s %6.0f %9.0f  %s",
                           dimensions[(int)table_number(group, "dimension")],
                           table_number(group, "tag"), table_number(group, "elements"),
                           *name ? name : "(none: use the tag)");
        text_add(&out, "\n");
    }
    listing_add_entities(&out, "", mesh);
    text_add(&out, "oddities  %s", oddities->count ? "" : "none\n");
    TREE_EACH (oddity, oddities)
        text_add(&out, "%*s%s\n", oddity == oddities->first ? 0 : 10, "", oddity->text);
    return text_finish(&out);
}

/* A sentence under a value. It moves to the left before it is broken. */
static void add_remark(text *out, const char *remark) {
    enum { INDENT = 20, LEAST_INDENT = 4 };
    out->failed |= !remark;
    if (!remark) return;
    int spare = LINE_COLUMNS - columns_of(remark);
    int indent = spare >= LEAST_INDENT && spare < INDENT ? spare : INDENT;
    columns_pad(out, indent);
    columns_add_wrapped(out, remark, indent, LINE_COLUMNS);
    text_add(out, "\n");
}

static void add_doubt(text *out, const tree *peak) {
    const tree *beside = tree_get(peak, "beside");
    if (!beside) return;
    add_remark(out, text_format(out->arena, "beside %s,", beside->text));
    add_remark(out, "which may add to it as the mesh is refined");
}

/* Under a singular peak comes the highest that is not; under a finite one, the first that is. */
static void add_peaks(text *out, const tree *own) {
    const char *singularity = tree_find(own, "peak.singularity")->text;
    text_add(out, " at %s\n", place(own, "peak").text);
    if (singularity) {
        add_remark(out, text_format(out->arena, "likely a singularity (%s):", singularity));
        add_remark(out, "refining will not converge there");
    }
    add_doubt(out, tree_get(own, "peak"));
    TREE_EACH (peak, tree_get(own, "peaks")) {
        const char *cause = tree_get(peak, "singularity")->text;
        bool is_alike = (singularity != NULL) == (cause != NULL);
        if (is_alike) continue;
        char path[32];
        (void)snprintf(path, sizeof path, "peaks.%d.von_mises", peak->position);
        spot_text at = table_place(peak);
        if (singularity) {
            text_add(out, "  next finite peak  %s at %s\n", table_figure_at(own, path).text,
                     at.text);
            add_doubt(out, peak);
        } else {
            add_remark(out, text_format(out->arena, "leaving aside %s at %s, which has no limit",
                                        cause, at.text));
        }
        break;
    }
}

/* A line for each title. */
static void add_single_values(text *out, const result_group *group, const tree *owner) {
    bool goes_on = false;
    size_t start = out->size;
    RESULT_VALUE_EACH (v, group) {
        if (!v->title || !tree_get(owner, v->key)) continue;
        if (group->scope != IN_EACH_CASE && out->size == start) text_add(out, "\n");
        if (!goes_on) text_add(out, "  %-17s", v->title);
        text_add(out, " %s", table_value(owner, v).text);
        if (v->sense) text_add(out, " %s", v->sense);
        goes_on = v[1].title && !strcmp(v->title, v[1].title) && tree_get(owner, v[1].key);
        if (v->has_site && v->dimension == AS_STRESS)
            add_peaks(out, owner);
        else
            text_add(out, goes_on ? "," : "\n");
    }
}

static void add_groups(text *out, const tree *owner, result_scope scope) {
    RESULT_GROUP_EACH (g, scope)
        if (!g->key) add_single_values(out, g, owner);
    RESULT_GROUP_EACH (g, scope) {
        if (!result_group_in(g, owner)) continue;
        table_add(out, g, owner);
        if (g->summarise) g->summarise(out, owner);
    }
}

/* Gives the case that governs: by safety factor if there is one, else by stress. */
static const tree *add_envelope(text *out, const tree *record) {
    static const char *const lines[][2] = {{"safety_factor", "least safety factor"},
                                           {"max_von_mises", "max von Mises"},
                                           {"max_displacement", "max displacement"}};
    const tree *governing = NULL;
    for (int i = 0; i < COUNT_OF(lines); i++) {
        const tree *name = tree_get(tree_get(tree_get(record, "envelope"), lines[i][0]), "case");
        const tree *own = name ? tree_get(tree_get(record, "cases"), name->text) : NULL;
        if (!own) continue;
        if (!governing) {
            text_add(out, "\nover all cases\n");
            governing = own;
        }
        text_add(out, "  %-19s %s, governed by ", lines[i][1],
                 table_figure_at(own, lines[i][0]).text);
        table_add_name(out, own->key);
        text_add(out, "\n");
    }
    return governing;
}

static void add_case(text *out, const tree *own, bool named) {
    if (tree_get(own, "peak")) { /* else it only conducts */
        text_add(out, "\n");
        if (named) {
            text_add_printable(out, "case %s", own->key);
            text_add(out, "\n");
        }
        add_groups(out, own, IN_EACH_CASE);
    }
    table_add(out, &probes_group, own);
}

/* The .vtu files of a collection are opened through it, and need no mention. */
static void add_files(text *out, const tree *files) {
    bool collected = false;
    TREE_EACH (file, files)
        collected |= text_ends_with(file->text, ".pvd");
    if (tree_count(files)) text_add(out, "\n");
    TREE_EACH (file, files) {
        if (collected && text_ends_with(file->text, ".vtu")) continue;
        text_add_printable(out, "wrote %s", file->text);
        text_add(out, "\n");
    }
}

char *summary_of_results(arena *arena, const tree *exact) {
    const tree *record = record_without_round_off(arena, exact);
    if (!record) return NULL;
    const tree *cases = tree_get(record, "cases");
    const tree *element = tree_get(record, "element");
    text out = {.arena = arena};
    text_add(&out, "%s: ", tree_get(record, "model")->text);
    table_add_counts(&out, tree_get(record, "mesh"));
    if (strcmp(element->text, "full") != 0) text_add(&out, " (%s)", element->text);
    text_add(&out, ", %.0f unknown%s, %.2f s\n", table_number(record, "unknowns"),
             plural(table_number(record, "unknowns")), table_number(record, "seconds.total"));
    listing_add_frame(&out, "", tree_get(record, "mesh"));
    if (tree_get(record, "levels")) {
        grid levels = table_of_convergence(arena, record);
        grid_print(&out, &levels, 0);
        return text_finish(&out);
    }
    add_groups(&out, record, WITH_THE_MESH);
    add_groups(&out, record, BEFORE_THE_CASES);
    const tree *governing = add_envelope(&out, record);
    if (tree_get(record, "stages")) governing = NULL; /* they keep their order */
    if (governing) add_case(&out, governing, true);
    TREE_EACH (own, cases)
        if (own != governing)
            add_case(&out, own, strcmp(own->key, "default") != 0 || cases->count > 1);
    add_groups(&out, record, AFTER_THE_CASES);
    add_files(&out, tree_get(record, "files"));
    return text_finish(&out);
}
