#include "solver/output/table.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

uncertain_text table_figure(double value, const tree *error) {
    if (error) return uncertain(value, error->number);
    uncertain_text out;
    out.width = snprintf(out.text, sizeof out.text, "%.6g", value + 0.0);
    return out;
}

int table_key_width(const tree *map, int least) {
    TREE_EACH (child, map)
        if ((int)strnlen(child->key, 48) > least) least = (int)strnlen(child->key, 48);
    return least;
}

static void add_columns(text *out, const char *heading, const tree *rows, const tree *first) {
    int width = table_key_width(rows, 10), column = table_key_width(rows->first, 12), count = 0;
    text_add(out, "\n  %-*s", width, heading);
    for (const tree *cell = first; cell && count < TABLE_COLUMNS; cell = cell->next, count++)
        if (cell->kind == TREE_NUMBER) text_add(out, " %*s", column, cell->key);
    TREE_EACH (row, rows) {
        text_add(out, "\n");
        text_add_printable(out, "  %-*s", width, row->key);
        const tree *cell = first;
        for (int i = 0; i < count; i++, cell = cell->next) {
            const tree *own = tree_get(row, cell->key);
            if (cell->kind != TREE_NUMBER) continue;
            if (own && !isnan(own->number))
                text_add(out, " %*.6g", column, own->number + 0.0);
            else
                text_add(out, " %*s", column, "-");
        }
    }
    text_add(out, "\n");
}

/* A map of maps under a heading, with the keys of the longest. */
static void add_table(text *out, const char *heading, const tree *rows) {
    const tree *longest = tree_first(rows);
    TREE_EACH (row, rows)
        if (row->count > longest->count) longest = row;
    int index = 0;
    TREE_EACH (cell, longest)
        if (index++ % TABLE_COLUMNS == 0) add_columns(out, heading, rows, cell);
}

/* With error bars a row is too long for a line, so its values go two to a line, with their names.
 */
static void add_uncertain_table(text *out, const char *heading, const tree *rows,
                                const tree *errors) {
    TREE_EACH (row, rows) {
        int index = 0, width = table_key_width(row, 9);
        text_add(out, "\n");
        text_add_printable(out, "  %s %s", heading, row->key);
        TREE_EACH (cell, row) {
            const tree *error = tree_get(tree_get(errors, row->key), cell->key);
            if (cell->kind != TREE_NUMBER || isnan(cell->number)) continue;
            uncertain_text value = table_figure(cell->number, error);
            bool pads = index % 2 == 0 && cell->next;
            text_add(out, "%s%-*s %s%*s", index++ % 2 ? "" : "\n    ", width, cell->key, value.text,
                     pads ? (int)greater(2, 29 - value.width) : 0, "");
        }
        text_add(out, "\n");
    }
}

void table_add(text *out, const tree *own, const char *heading, const char *key) {
    const tree *errors = tree_get(tree_get(own, "errors"), key);
    if (errors)
        add_uncertain_table(out, heading, tree_get(own, key), errors);
    else
        add_table(out, heading, tree_get(own, key));
}
