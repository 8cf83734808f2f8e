#include "solver/base/tree.h"

#include "mesh/util/names.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* A shorter map is searched in order. No record of a case, whose keys may be respelt, is so long.
 */
enum { LONG_MAP = 64 };

/* The index is from a quarter to half full, and is made anew when the count reaches a power of 2.
 */
static size_t index_size(const tree *map) {
    return (size_t)4 << (31 - __builtin_clz((unsigned)map->count));
}

/* The slot that has this key, or the empty one where it belongs. */
static tree **slot_of(const tree *map, const char *key) {
    size_t mask = index_size(map) - 1;
    uint64_t hash = text_hash(key);
    size_t at = (size_t)(hash ^ hash >> 32) & mask;
    while (map->index[at] && strcmp(map->index[at]->key, key) != 0)
        at = (at + 1) & mask;
    return &map->index[at];
}

/* Of two children with one key, the first is the one found. */
static void enter(tree *map, tree *child) {
    tree **slot = child->key ? slot_of(map, child->key) : NULL;
    if (slot && !*slot) *slot = child;
}

static bool index_latest(arena *arena, tree *map) {
    bool is_power_of_2 = (map->count & (map->count - 1)) == 0;
    if (map->count >= LONG_MAP && is_power_of_2 && map->first->key) {
        if (!NEW(arena, map->index, (int64_t)index_size(map))) return false;
        TREE_EACH (child, map)
            enter(map, child);
    }
    if (map->index) enter(map, map->last);
    return true;
}

tree *tree_add(arena *arena, tree *parent, const char *key, tree_kind kind) {
    tree *child;
    if (!parent || !NEW(arena, child, 1)) return NULL;
    *child = (tree){.kind = kind, .key = key, .position = parent->count};
    if (parent->last)
        parent->last->next = child;
    else
        parent->first = child;
    parent->last = child;
    parent->count++;
    return index_latest(arena, parent) ? child : NULL;
}

tree *tree_add_number(arena *arena, tree *parent, const char *key, double number) {
    tree *child = tree_add(arena, parent, key, TREE_NUMBER);
    if (child) child->number = number;
    return child;
}

tree *tree_add_text(arena *arena, tree *parent, const char *key, const char *text) {
    tree *child = tree_add(arena, parent, key, TREE_TEXT);
    if (child) child->text = text;
    return child;
}

bool tree_copy(arena *arena, const tree *from, tree *to) {
    tree copy = *from;
    copy.key = to->key;
    copy.key_place = to->key_place;
    copy.next = to->next;
    copy.first = copy.last = NULL;
    copy.index = NULL;
    copy.count = 0;
    copy.position = to->position;
    TREE_EACH (child, from) {
        tree *added = tree_add(arena, &copy, child->key, TREE_NULL);
        if (!added || !tree_copy(arena, child, added)) return false;
        added->key_place = child->key_place;
    }
    *to = copy;
    return true;
}

static bool own_strings(arena *arena, tree *node) {
    const char *key = node->key ? text_format(arena, "%s", node->key) : NULL;
    if (key) node->key = key;
    if (node->text) node->text = text_format(arena, "%s", node->text);
    TREE_EACH (child, node)
        own_strings(arena, child);
    return report_clean(arena->report);
}

bool tree_copy_whole(arena *arena, const tree *from, tree *to) {
    return tree_copy(arena, from, to) && own_strings(arena, to);
}

tree *tree_get(const tree *map, const char *key) {
    if (map && map->index) return *slot_of(map, key);
    TREE_EACH (child, map)
        if (child->key && !strcmp(child->key, key)) return child;
    return NULL;
}

/* The index that a path starts with, or -1. */
static long leading_index(const char *path) {
    size_t digits = strspn(path, "0123456789");
    bool is_whole_part = !path[digits] || path[digits] == '.';
    return digits && digits < 9 && is_whole_part ? strtol(path, NULL, 10) : -1;
}

static tree *item(const tree *list, long index) {
    TREE_EACH (child, list)
        if (index-- == 0) return child;
    return NULL;
}

/* The member whose key is exactly the longest run of a path's parts. NULL leaves it to a search. */
static const tree *indexed_step(const tree *map, const char *path) {
    char key[256];
    size_t size = strlen(path);
    if (!map->index || size >= sizeof key) return NULL;
    memcpy(key, path, size + 1);
    for (char *end = key + size; end; end = strrchr(key, '.')) {
        *end = '\0';
        const tree *member = tree_get(map, key);
        if (member) return member;
    }
    return NULL;
}

/* The member with the longest key that equals a run of a path's first parts, or NULL. */
static const tree *longest_match(const tree *map, const char *path,
                                 int (*compare)(const char *, const char *, size_t)) {
    const tree *best = NULL;
    TREE_EACH (child, map) {
        size_t size = strlen(child->key);
        if (compare(child->key, path, size) != 0) continue;
        if (path[size] && path[size] != '.') continue;
        if (!best || size > strlen(best->key)) best = child;
    }
    return best;
}

/* Takes one step along a path, by the longest key that fits. */
static const tree *step(const tree *parent, const char **path) {
    const tree *child = NULL;
    if (parent->kind == TREE_LIST) child = item(parent, leading_index(*path));
    if (parent->kind == TREE_MAP) {
        child = indexed_step(parent, *path);
        if (!child) child = longest_match(parent, *path, strncmp);
        if (!child) child = longest_match(parent, *path, strncasecmp);
    }
    if (!child) return NULL;
    *path += parent->kind == TREE_LIST ? strcspn(*path, ".") : strlen(child->key);
    if (**path == '.') ++*path;
    return child;
}

const tree *tree_find(const tree *root, const char *path) {
    while (root && *path)
        root = step(root, &path);
    return root;
}

const char *tree_advise(const tree *root, const char *path, suggestion *advice) {
    while (*path) {
        const tree *next = step(root, &path);
        if (!next) break;
        root = next;
    }
    if (root->kind == TREE_LIST)
        return root->count ? "it needs an index within the list, from 0" : "that list is empty";
    *advice = (suggestion){.typed = path};
    TREE_EACH (child, root)
        suggestion_offer(advice, child->key);
    return root->count ? suggestion_advice(advice) : "there is nothing at that place";
}

tree *tree_reach(arena *arena, tree *root, const char *path) {
    return tree_reach_from(arena, root, path, NULL);
}

tree *tree_reach_from(arena *arena, tree *root, const char *path, const char *origin) {
    enum { DEEPEST = 16 };
    const char *place = origin ? origin : text_format(arena, "%s", path);
    const char *rest = path;
    for (int depth = 0; place && root; depth++) {
        size_t length = strcspn(rest, ".");
        long index = root->kind == TREE_MAP ? -1 : leading_index(rest);
        if (!length || depth == DEEPEST || (root->kind == TREE_LIST && index < 0) ||
            index > root->count) {
            report_error(arena->report, BAD_INPUT, origin,
                         "\"%s\" is not a path into the case; join keys with dots, and number list "
                         "items from 0 without gaps",
                         path);
            return NULL;
        }
        root->kind = index < 0 ? TREE_MAP : TREE_LIST;
        const char *key = index < 0 ? text_format(arena, "%.*s", (int)length, rest) : NULL;
        if (index < 0 && !key) return NULL;
        tree *child = key ? tree_get(root, key) : item(root, index);
        if (!child) {
            child = tree_add(arena, root, key, TREE_NULL);
            if (!child) return NULL;
            int so_far = (int)(rest + length - path);
            child->place = origin ? origin : text_format(arena, "%.*s", so_far, path);
            child->key_place = child->place;
            child->added = true;
        }
        if (!report_clean(arena->report)) return NULL;
        if (!rest[length]) {
            *child = (tree){.key = child->key,
                            .key_place = child->key_place,
                            .position = child->position,
                            .next = child->next,
                            .place = place,
                            .added = child->added};
            return child;
        }
        root = child;
        rest += length + 1;
    }
    return NULL;
}

tree *tree_section(arena *arena, tree *map, const char *key) {
    tree *member = tree_get(map, key);
    return member ? member : tree_add(arena, map, key, TREE_MAP);
}

tree *tree_number(arena *arena, tree *map, const char *key, double start) {
    tree *member = tree_get(map, key);
    return member ? member : tree_add_number(arena, map, key, start);
}

void tree_copy_member(arena *arena, const tree *from, tree *map) {
    if (!from || tree_get(map, from->key)) return;
    tree *copy = tree_add(arena, map, from->key, TREE_NULL);
    if (copy) tree_copy(arena, from, copy);
}
