/* What was solved. The tables follow the case itself, so that no key can be left out. */
#include "solver/output/page/parts.h"

#include <string.h>

static void add_flow(text *out, const tree *node, bool bracketed) {
    if (node->kind == TREE_TEXT) text_add(out, "%s", node->text);
    if (node->kind == TREE_NUMBER) text_add(out, "%.15g", node->number);
    if (node->kind == TREE_FUNCTION) text_add(out, "(a function of the calling program)");
    if (node->kind != TREE_LIST && node->kind != TREE_MAP) return;
    bool is_map = node->kind == TREE_MAP;
    if (bracketed) text_add(out, is_map ? "{" : "[");
    TREE_EACH (child, node) {
        if (is_map) text_add(out, "%s: ", child->key);
        add_flow(out, child, child->kind == TREE_MAP || child->count > 1);
        if (child->next) text_add(out, ", ");
    }
    if (bracketed) text_add(out, is_map ? "}" : "]");
}

/* A value as a case file has it; empty for NULL. */
static void add_value(grid *table, const tree *node) {
    text flow = {.arena = table->arena};
    if (node) add_flow(&flow, node, false);
    if (text_finish(&flow))
        grid_add(table, "%s", flow.data);
    else
        table->failed = true;
}

static void add_pair(grid *table, const char *name, const char *value) {
    grid_add(table, "%s", name);
    if (value)
        grid_add(table, "%s", value);
    else
        table->failed = true;
}

static bool has_entries(const tree *node) {
    if (!node->count || !strcmp(node->key, "parameters") || !strcmp(node->key, "expect"))
        return false;
    return node->kind == TREE_MAP || node->first->kind == TREE_MAP;
}

static const char *counts_of(arena *arena, const tree *record) {
    text counts = {.arena = arena};
    table_add_counts(&counts, tree_get(record, "mesh"));
    text_add(&counts, ", %.0f unknowns", table_number(record, "unknowns"));
    return text_finish(&counts);
}

static void add_settings(text *out, const page *page) {
    const job *job = page->of.job;
    grid table = {.arena = out->arena};
    add_pair(&table, "setting", "value");
    grid_end_heading(&table);
    add_pair(&table, "model", tree_get(page->record, "model")->text);
    add_pair(&table, "element", tree_get(page->record, "element")->text);
    add_pair(&table, "mesh", job->mesh_path ? job->mesh_path : "given by the calling program");
    add_pair(&table, "as solved", counts_of(out->arena, page->record));
    add_pair(&table, "area",
             text_format(out->arena, "%g", table_number(page->record, "mesh.area")));
    if (!tree_get(&job->root, "thickness") &&
        page->of.outcome->solutions->layout->model->method.idealisation != AXISYMMETRIC)
        add_pair(&table, "thickness", "1, unless a material gives its own");
    TREE_EACH (node, &job->root) {
        bool is_shown = !strcmp(node->key, "model") || !strcmp(node->key, "element") ||
                        !strcmp(node->key, "mesh") || !strcmp(node->key, "parameters") ||
                        !strcmp(node->key, "expect") || has_entries(node);
        if (is_shown || !tree_has_value(node) || *node->key == '$') continue;
        grid_add(&table, "%s", node->key);
        add_value(&table, node);
    }
    html_add_table(out, NULL, &table, OF_WORDS);
}

static void add_parameters(text *out, const scope *scope) {
    grid table = {.arena = out->arena};
    add_pair(&table, "name", "value");
    grid_add(&table, "as given");
    grid_end_heading(&table);
    for (int i = 0; i < scope->count; i++) {
        grid_add(&table, "%s", scope->parameters[i].node->key);
        grid_add(&table, "%.8g", scope->parameters[i].value + 0.0);
        add_value(&table, scope->parameters[i].node);
    }
    html_add_table(out, "parameters", &table, OF_WORDS);
}

static void add_entry_name(grid *table, const tree *entry) {
    if (entry->key)
        grid_add(table, "%s", entry->key);
    else
        grid_add(table, "%d", entry->position + 1);
}

/* A row for each entry, and a column for each key that any of them has. */
static void add_entries(text *out, const char *caption, const tree *entries) {
    grid table = {.arena = out->arena, .most = TABLE_COLUMNS};
    tree keys = {.kind = TREE_MAP};
    bool has_bare_values = false;
    TREE_EACH (entry, entries) {
        has_bare_values |= entry->kind != TREE_MAP || !entry->count;
        TREE_EACH (member, entry->kind == TREE_MAP ? entry : NULL)
            if (!tree_section(out->arena, &keys, member->key)) return;
    }
    grid_add(&table, "%s", entries->kind == TREE_MAP ? "name" : "entry");
    if (has_bare_values) grid_add(&table, "value");
    TREE_EACH (key, &keys)
        grid_add(&table, "%s", key->key);
    grid_end_heading(&table);
    TREE_EACH (entry, entries) {
        bool is_map = entry->kind == TREE_MAP;
        add_entry_name(&table, entry);
        if (has_bare_values) add_value(&table, is_map ? NULL : entry);
        TREE_EACH (key, &keys)
            add_value(&table, is_map ? tree_get(entry, key->key) : NULL);
    }
    html_add_table(out, caption, &table, OF_WORDS);
}

static void add_models(text *out, const page *page) {
    const char *caption = page->balances ? "The mesh, with its materials, supports and loads"
                                         : "The mesh, with its materials and heat entries";
    if (!page->case_count || !page_names_cases(page)) {
        page_add_picture(out, page, "model", 0, 1, caption);
        return;
    }
    for (int c = 0; c < page->case_count; c++)
        if (page_draws_case(page, c))
            page_add_picture(
                out, page, "model", c, 1,
                text_format(out->arena, "%s: %s", caption, page->of.outcome->solutions[c].name));
}

void page_add_inputs(text *out, const page *page) {
    add_settings(out, page);
    add_models(out, page);
    add_parameters(out, &page->of.job->scope);
    TREE_EACH (node, &page->of.job->root)
        if (has_entries(node)) add_entries(out, node->key, node);
}

/* Gives the values under a node that the file did not set. */
static void add_changes(grid *table, const tree *parent, const char *stem) {
    TREE_EACH (node, parent) {
        const char *path = node->key ? text_format(table->arena, "%s%s", stem, node->key)
                                     : text_format(table->arena, "%s%d", stem, node->position);
        const char *inner = path ? text_format(table->arena, "%s.", path) : NULL;
        table->failed |= !inner;
        if (!inner) return;
        add_changes(table, node, inner);
        if (!page_is_change(node)) continue;
        grid_add(table, "%s", path);
        add_value(table, node);
        grid_add(table, "%s", node->place && strcmp(node->place, path) != 0 ? node->place : "");
    }
}

void page_add_source(text *out, const page *page) {
    const job *job = page->of.job;
    grid table = {.arena = out->arena};
    add_pair(&table, "key", "value");
    grid_add(&table, "set by");
    grid_end_heading(&table);
    add_changes(&table, &job->root, "");
    if (!job->source->text) {
        text_add(out, "<p>The case has no file: flags or a program set these values.</p>\n");
        html_add_table(out, NULL, &table, OF_WORDS);
        return;
    }
    html_add_table(out, "Changes to the file, which the results include", &table, OF_WORDS);
    html_add_element(out, "h3", job->source->path);
    html_add_listing(out, job->source->text);
}
