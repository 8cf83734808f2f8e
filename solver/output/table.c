#include "solver/output/table.h"

#include "mesh/util/columns.h"

#include <math.h>
#include <stdio.h>

uncertain_text table_figure(double value, const tree *error) {
    if (error) return uncertain(value, error->kind == TREE_NUMBER ? error->number : NAN);
    uncertain_text out;
    out.width = snprintf(out.text, sizeof out.text, "%.6g", value + 0.0);
    return out;
}

double table_number(const tree *node, const char *path) {
    const tree *found = tree_find(node, path);
    return found ? found->number + 0.0 : NAN;
}

uncertain_text table_figure_at(const tree *owner, const char *path) {
    return table_figure(table_number(owner, path), tree_find(tree_get(owner, "errors"), path));
}

uncertain_text table_value(const tree *owner, const result_value *value) {
    if (value->dimension != AS_ERROR) return table_figure_at(owner, value->key);
    uncertain_text out;
    out.width =
        snprintf(out.text, sizeof out.text, "%s", percent(table_number(owner, value->key), 3).text);
    return out;
}

spot_text table_place(const tree *point) {
    return spot((vector){table_number(point, "x"), table_number(point, "y")});
}

void table_add_counts(text *out, const tree *mesh) {
    text_add(out, "%.0f nodes", table_number(mesh, "nodes"));
    TREE_EACH (kind, tree_get(mesh, "elements"))
        text_add(out, ", %.0f %s", kind->number, kind->key);
}

static bool is_number(const tree *cell) {
    return cell && cell->kind == TREE_NUMBER && !isnan(cell->number);
}

grid table_of_rows(arena *arena, const char *heading, const tree *rows, const tree *errors) {
    grid table = {.arena = arena, .most = TABLE_COLUMNS};
    tree keys = {.kind = TREE_MAP};
    TREE_EACH (row, rows)
        TREE_EACH (cell, row)
            if (cell->kind == TREE_NUMBER && !tree_section(arena, &keys, cell->key))
                table.failed = true;
    grid_add(&table, "%s", heading);
    TREE_EACH (key, &keys)
        grid_add(&table, "%s", key->key);
    grid_end_heading(&table);
    TREE_EACH (row, rows) {
        grid_add(&table, "%s", row->key);
        TREE_EACH (key, &keys) {
            const tree *cell = tree_get(row, key->key);
            const tree *error = tree_get(tree_get(errors, row->key), key->key);
            grid_add(&table, "%s", is_number(cell) ? table_figure(cell->number, error).text : "-");
        }
    }
    return table;
}

grid table_of_values(arena *arena, const tree *values, const tree *errors) {
    grid table = grid_headed(arena, "quantity", "value", NULL);
    TREE_EACH (value, values) {
        if (!is_number(value)) continue;
        grid_add(&table, "%s", value->key);
        grid_add(&table, "%s", table_figure(value->number, tree_get(errors, value->key)).text);
    }
    return table;
}

grid table_of_convergence(arena *arena, const tree *record) {
    const tree *levels = tree_get(record, "levels");
    grid table = {.arena = arena, .parting = 1 + levels->count};
    grid_add(&table, "unknowns");
    TREE_EACH (level, levels)
        grid_add(&table, "%.0f", tree_get(level, "unknowns")->number);
    grid_add(&table, "order");
    grid_add(&table, "extrapolated");
    grid_end_heading(&table);
    TREE_EACH (row, tree_get(record, "convergence")) {
        double order = tree_get(row, "order")->number;
        double limit = tree_get(row, "extrapolated")->number;
        grid_add(&table, "%s", row->key);
        TREE_EACH (value, tree_get(row, "values"))
            grid_add(&table, "%.7g", value->number + 0.0);
        if (isfinite(order))
            grid_add(&table, "%.2f", order);
        else
            grid_add(&table, "-");
        if (isfinite(order) && isfinite(limit))
            grid_add(&table, "%.7g", limit);
        else
            grid_add(&table, "%s", tree_get(row, "verdict")->text);
    }
    return table;
}

void table_add_name(text *out, const char *name) {
    text printable = {.arena = out->arena};
    text_add_printable(&printable, "%s", name);
    if (text_finish(&printable))
        columns_add_wrapped(out, printable.data, 4, LINE_COLUMNS);
    else
        out->failed = true;
}

/* With error bars a row is too long for a line, so its values go two to a line, with their names.
 */
static void add_uncertain_row(text *out, const tree *row, const tree *errors) {
    enum { INDENT = 4, SECOND = 43 };
    int width = 9;
    bool has_room = false;
    TREE_EACH (cell, row)
        if (columns_of(cell->key) > width) width = columns_of(cell->key);
    TREE_EACH (cell, row) {
        if (!is_number(cell)) continue;
        uncertain_text value = table_figure(cell->number, tree_get(errors, cell->key));
        bool is_second = has_room && SECOND + width + 1 + value.width <= LINE_COLUMNS;
        if (!is_second) text_add(out, "\n");
        columns_pad(out, is_second ? SECOND : INDENT);
        text_add(out, "%-*s %s", width, cell->key, value.text);
        has_room = !is_second && columns_used(out) + 2 <= SECOND;
    }
    text_add(out, "\n");
}

void table_add(text *out, const result_group *group, const tree *owner) {
    const tree *rows = tree_get(owner, group->key);
    const tree *errors = tree_get(tree_get(owner, "errors"), group->key);
    if (group->shape == UNSHOWN) return;
    if (group->shape == NAMED_VALUES) {
        grid table = table_of_values(out->arena, rows, errors);
        out->failed |= table.failed;
        text_add(out, "\n  %s\n", group->label);
        for (int row = 1; row < grid_rows(&table); row++)
            text_add(out, "    %-9s %s\n", grid_cell(&table, row, 0), grid_cell(&table, row, 1));
    } else if (errors) {
        TREE_EACH (row, rows) {
            text_add(out, "\n  %s ", group->label);
            table_add_name(out, row->key);
            add_uncertain_row(out, row, tree_get(errors, row->key));
        }
    } else {
        grid table = table_of_rows(out->arena, group->label, rows, NULL);
        grid_print(out, &table, 2);
    }
}
