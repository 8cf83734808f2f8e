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
    text_add(out, "  max von Mises     %s at %s\n", table_figure_at(own, "max_von_mises").text,
             place(own, "peak").text);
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

/* A map of numbers, a line for each. */
static void add_values(text *out, const tree *own, const char *heading, const char *key) {
    if (tree_get(own, key)) text_add(out, "\n  %s\n", heading);
    TREE_EACH (value, tree_get(own, key)) {
        char path[64];
        (void)snprintf(path, sizeof path, "%s.%s", key, value->key);
        if (value->kind == TREE_NUMBER && !isnan(value->number))
            text_add(out, "    %-9s %s\n", value->key, table_figure_at(own, path).text);
    }
}

static void add_sections(text *out, const tree *own) {
    table_add(out, own, "section", "sections");
    TREE_EACH (cut, tree_get(own, "sections")) {
        const tree *errors = tree_get(tree_get(tree_get(own, "errors"), "sections"), cut->key);
        TREE_EACH (part, cut) {
            if (part->kind != TREE_MAP) continue;
            text_add_printable(out, "    %s, %s:", cut->key, part->key);
            TREE_EACH (value, part) {
                const tree *error = tree_get(tree_get(errors, part->key), value->key);
                uncertain_text known = table_figure(value->number, error);
                int width = columns_of(value->key) + known.width + (int)strlen("  ,");
                if (columns_used(out) + width > LINE_COLUMNS) text_add(out, "\n     ");
                text_add(out, " %s %s%s", value->key, known.text, value->next ? "," : "\n");
            }
        }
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

static void add_homogenised(text *out, const tree *record) {
    static const char *const rows[] = {"xx", "yy", "xy", "zz"};
    int index = 0;
    add_values(out, record, "homogenised", "homogenised");
    if (tree_find(record, "errors.homogenised.stiffness")) {
        grid stiffness = table_of_stiffness(out->arena, record);
        grid_print(out, &stiffness, 4);
        return;
    }
    TREE_EACH (row, tree_find(record, "homogenised.stiffness")) {
        text_add(out, "    %-9s %s", index ? "" : "stiffness", rows[index % COUNT_OF(rows)]);
        TREE_EACH (value, row)
            text_add(out, " %13.7g", value->number + 0.0);
        text_add(out, "\n");
        index++;
    }
}

static void add_heat(text *out, const tree *record) {
    if (!tree_get(record, "heat")) return;
    text_add(out, "\n  temperature       %s to ", table_figure_at(record, "conduction.min_T").text);
    text_add(out, "%s\n", table_figure_at(record, "conduction.max_T").text);
    text_add(out, "  error estimate    %.3g%% in the heat flux\n",
             100 * table_number(record, "conduction.error_estimate"));
    table_add(out, record, "heat", "heat");
}

static void add_case(text *out, const tree *own, bool named) {
    if (!tree_get(own, "peak")) { /* it only conducts */
        table_add(out, own, "probe", "probes");
        return;
    }
    text_add(out, "\n");
    if (named) {
        text_add_printable(out, "case %s", own->key);
        text_add(out, "\n");
    }
    text_add(out, "  max displacement  %s\n", table_figure_at(own, "max_displacement").text);
    add_peaks(out, own);
    if (tree_get(own, "safety_factor"))
        text_add(out, "  safety factor     %s\n", table_figure_at(own, "safety_factor").text);
    text_add(out, "  strain energy     %s\n", table_figure_at(own, "strain_energy").text);
    text_add(out, "  error estimate    %.3g%% in the energy norm\n",
             100 * table_number(own, "error_estimate"));
    if (tree_get(own, "l2_error"))
        text_add(out, "  true error        %s in the energy norm, %s in displacement\n",
                 percent(table_number(own, "energy_error"), 3).text,
                 percent(table_number(own, "l2_error"), 3).text);
    if (tree_get(own, "ezz"))
        text_add(out, "  strain in z       %s\n", table_figure_at(own, "ezz").text);
    add_values(out, own, "mean stress", "mean_stress");
    add_values(out, own, "imbalance, taken by inertia", "imbalance");
    table_add(out, own, "reaction", "reactions");
    table_add(out, own, "tie", "ties");
    table_add(out, own, "rigid", "rigid");
    table_add(out, own, "bars", "bars");
    if (tree_count(tree_get(own, "regions")) > 1) table_add(out, own, "region", "regions");
    table_add(out, own, "crack", "cracks");
    add_sections(out, own);
    table_add(out, own, "probe", "probes");
}

static void add_modes(text *out, const tree *record) {
    const tree *modes = tree_get(record, "modes");
    int width = tree_get(record, "errors") ? 26 : 12;
    if (modes)
        text_add(out, "\n  mode %*s  effective mass in x          in y\n", width, "frequency");
    TREE_EACH (mode, modes) {
        char path[32];
        (void)snprintf(path, sizeof path, "frequencies.%d", mode->position);
        uncertain_text frequency = table_figure_at(record, path);
        text_add(out, "  %4d %*s%s %20.6g %13.6g%s\n", mode->position + 1,
                 (int)greater(0, width - frequency.width), "", frequency.text,
                 table_number(mode, "effective_mass.x"), table_number(mode, "effective_mass.y"),
                 table_number(mode, "frequency") == 0 ? "  rigid" : "");
    }
}

/* How the displacement and stress at a probe changed from pass to pass. */
static void add_pass_probe(text *out, const tree *passes, const tree *own, const tree *probe) {
    grid table = {.arena = out->arena};
    bool named = tree_count(tree_get(passes->first, "cases")) > 1;
    grid_add(&table, "%s%s%s", probe->key, named ? ", " : "", named ? own->key : "");
    TREE_EACH (value, probe)
        if (value->position < TABLE_COLUMNS) grid_add(&table, "%s", value->key);
    grid_end_heading(&table);
    TREE_EACH (pass, passes) {
        const tree *probes = tree_get(tree_get(tree_get(pass, "cases"), own->key), "probes");
        grid_add(&table, "pass %d", pass->position + 1);
        TREE_EACH (value, probe)
            if (value->position < TABLE_COLUMNS)
                grid_add(&table, "%.6g", table_number(tree_get(probes, probe->key), value->key));
    }
    grid_print(out, &table, 2);
}

static void add_passes(text *out, const tree *passes) {
    if (!tree_count(passes)) return;
    text_add(out, "\n  pass  unknowns  estimate\n");
    TREE_EACH (pass, passes)
        text_add(out, "  %4d %9.0f %8.3g%%\n", pass->position + 1, table_number(pass, "unknowns"),
                 100 * table_number(pass, "error_estimate"));
    TREE_EACH (own, tree_get(passes->first, "cases"))
        TREE_EACH (probe, tree_get(own, "probes"))
            add_pass_probe(out, passes, own, probe);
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
    if (tree_get(record, "tolerance"))
        text_add(&out, "refined in %d passes for a tolerance of %g%%\n",
                 tree_count(tree_get(record, "passes")), 100 * table_number(record, "tolerance"));
    else
        add_passes(&out, tree_get(record, "passes"));
    add_heat(&out, record);
    const tree *governing = add_envelope(&out, record);
    if (tree_get(record, "stages")) governing = NULL; /* they keep their order */
    if (governing) add_case(&out, governing, true);
    TREE_EACH (own, cases)
        if (own != governing)
            add_case(&out, own, strcmp(own->key, "default") != 0 || cases->count > 1);
    add_homogenised(&out, record);
    add_modes(&out, record);
    add_files(&out, tree_get(record, "files"));
    return text_finish(&out);
}
