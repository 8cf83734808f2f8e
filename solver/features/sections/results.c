/* Section forces and linearised stress, as results. */
#include "mesh/util/columns.h"
#include "solver/output/page/parts.h"

#include <string.h>

static const tree *errors_of(const tree *own, const tree *cut) {
    return tree_get(tree_find(own, "errors.sections"), cut->key);
}

static void summarise(text *out, const tree *own) {
    TREE_EACH (cut, tree_get(own, "sections"))
        TREE_EACH (part, cut) {
            if (part->kind != TREE_MAP) continue;
            text_add_printable(out, "    %s, %s:", cut->key, part->key);
            TREE_EACH (value, part) {
                const tree *error = tree_get(tree_get(errors_of(own, cut), part->key), value->key);
                uncertain_text known = table_figure(value->number, error);
                int width = columns_of(value->key) + known.width + (int)strlen("  ,");
                if (columns_used(out) + width > LINE_COLUMNS) text_add(out, "\n     ");
                text_add(out, " %s %s%s", value->key, known.text, value->next ? "," : "\n");
            }
        }
}

static void add_to_report(text *out, const page *page, const tree *own) {
    (void)page;
    TREE_EACH (cut, tree_get(own, "sections")) {
        tree parts = {.kind = TREE_MAP};
        TREE_EACH (part, cut)
            if (part->count) tree_copy_member(out->arena, part, &parts);
        page_add_rows(out, text_format(out->arena, "Linearised stress on %s", cut->key), "part",
                      &parts, errors_of(own, cut));
    }
}

static const result_value values[] = {
    {"N", .dimension = AS_FORCE},
    {"V", .dimension = AS_FORCE},
    {"M", .dimension = AS_MOMENT},
    {.dimension = AS_STRESS},
};

const result_group sections_results[] = {
    {"sections", NAMED_ROWS, "section", "Sections: normal force, shear force and moment", values,
     .summarise = summarise, .report = add_to_report},
    {0},
};
