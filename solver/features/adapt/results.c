/* The passes of refinement, as results. */
#include "solver/output/page/parts.h"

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

static grid table_of_passes(arena *arena, const tree *record) {
    grid table = grid_headed(arena, "pass", "unknowns", "estimate", NULL);
    TREE_EACH (pass, tree_get(record, "passes")) {
        grid_add(&table, "%d", pass->position + 1);
        grid_add(&table, "%.0f", table_number(pass, "unknowns"));
        grid_add(&table, "%.3g%%", 100 * table_number(pass, "error_estimate"));
    }
    return table;
}

static void summarise(text *out, const tree *record) {
    const tree *passes = tree_get(record, "passes");
    if (tree_get(record, "tolerance")) {
        text_add(out, "refined in %d passes for a tolerance of %g%%\n", passes->count,
                 100 * table_number(record, "tolerance"));
        return;
    }
    grid table = table_of_passes(out->arena, record);
    grid_print(out, &table, 2);
    TREE_EACH (own, tree_get(passes->first, "cases"))
        TREE_EACH (probe, tree_get(own, "probes"))
            add_pass_probe(out, passes, own, probe);
}

static void add_to_report(text *out, const page *page, const tree *record) {
    (void)page;
    grid table = table_of_passes(out->arena, record);
    html_add_table(out, NULL, &table, OF_NUMBERS);
}

const result_group adapt_results[] = {
    {"passes", .title = "Refinement", .scope = WITH_THE_MESH, .summarise = summarise,
     .report = add_to_report},
    {0},
};
