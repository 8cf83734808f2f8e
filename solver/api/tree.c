/* Setting a part of a case from a program's own tree, whose keys need not fit into a path. */
#include "solver/api/handles.h"
#include "solver/case/yaml.h"

static bool fill(arena *arena, tree *node, const airy_tree *value, const char *path, int depth);

static bool add_item(arena *arena, tree *parent, const airy_tree *item, const char *path,
                     int depth) {
    const char *dot = *path ? "." : "";
    const char *key = NULL;
    if (parent->kind == TREE_MAP) {
        if (!item->key) return FAIL_AT(arena->report, parent->place, "a key is NULL; give one");
        if (tree_get(parent, item->key))
            return FAIL_AT(arena->report, parent->place, "duplicate key \"%s\"; keep one",
                           item->key);
        key = text_format(arena, "%s", item->key);
        if (!key) return false;
    }
    const char *place = key ? text_format(arena, "%s%s%s", path, dot, key)
                            : text_format(arena, "%s%s%d", path, dot, parent->count);
    tree *child = place ? tree_add(arena, parent, key, TREE_NULL) : NULL;
    if (!child) return false;
    child->place = place;
    child->key_place = place;
    return fill(arena, child, item, place, depth + 1);
}

static bool fill(arena *arena, tree *node, const airy_tree *value, const char *path, int depth) {
    if (depth > YAML_MAX_DEPTH)
        return FAIL_AT(arena->report, node->place, "nesting is over the limit of %d levels",
                       YAML_MAX_DEPTH);
    if (value->kind == AIRY_NOTHING) return true;
    if (value->kind == AIRY_TEXT && value->text) {
        node->kind = TREE_TEXT;
        node->text = text_format(arena, "%s", value->text);
        return node->text != NULL;
    }
    if (value->kind == AIRY_FUNCTION && value->function) {
        node->kind = TREE_FUNCTION;
        node->function = value->function;
        node->context = value->context;
        return true;
    }
    bool has_items = value->kind == AIRY_LIST || value->kind == AIRY_MAP;
    if (!has_items || (value->count > 0 && !value->items))
        return FAIL_AT(arena->report, node->place, "the value is NULL, or of no known kind");
    node->kind = value->kind == AIRY_LIST ? TREE_LIST : TREE_MAP;
    for (int i = 0; i < value->count; i++)
        if (!add_item(arena, node, &value->items[i], path, depth)) return false;
    return true;
}

/* The value is built apart, so that a bad one leaves the case as it was. */
static bool set_tree(arena *arena, airy_case *problem, const char *path, const airy_tree *value) {
    tree made = {.place = *path ? text_format(arena, "%s", path) : NULL};
    if (!report_clean(arena->report) || !fill(arena, &made, value, path, 0)) return false;
    tree *root = &problem->source.root;
    tree *node = *path ? tree_reach_from(arena, root, path, problem->origin) : root;
    if (!node) return false;
    made.key = node->key;
    made.place = node->place;
    made.key_place = node->key_place;
    made.position = node->position;
    made.next = node->next;
    made.added = node->added;
    *node = made;
    return true;
}

airy_status airy_case_set_tree(airy_case *problem, const char *path, const airy_tree *value,
                               airy_error *error) {
    call call;
    if (call_begin(&call) && CALL_REQUIRE(&call, problem && path && value))
        set_tree(handle_arena(&problem->handle, &call), problem, path, value);
    return call_end(&call, error);
}
