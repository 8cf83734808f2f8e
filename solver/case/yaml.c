#include "solver/case/yaml.h"

#include "mesh/util/map.h"
#include "mesh/util/names.h"
#include "solver/case/surrogates.h"
#include "solver/platform/file.h"

#include <string.h>
#include <yaml.h>

typedef struct {
    const tree *node;
    int values, height;
} anchor;

typedef struct {
    arena *arena, *scratch;
    const char *name;
    bytes content;
    bool legacy; /* the file was not in Unicode */
    yaml_parser_t parser;
    yaml_event_t event;
    int values, deepest, anchor_count;
    anchor *anchors;
    map anchor_index;
} loader;

static const char *place_of(loader *l, yaml_mark_t mark) {
    return text_format(l->arena, "%s:%zu:%zu", l->name, mark.line + 1, mark.column + 1);
}

static const char *line_of(const loader *l, size_t line) {
    const char *at = l->content.data;
    for (; line && *at; at++)
        line -= *at == '\n' || (*at == '\r' && at[1] != '\n');
    return at;
}

static const char *remedy_for(const yaml_parser_t *parser, const char *problem) {
    if (parser->error == YAML_READER_ERROR) return "is this a case file?";
    if (strstr(problem, "Unicode"))
        return "write the character itself, or both halves of its surrogate pair";
    if (strstr(problem, "escape") || strstr(problem, "hexdecimal")) /* as libyaml spells it */
        return "write a path with / or without double quotes";
    return "check the indentation, the brackets and the space after each colon; quote an "
           "expression that has , : or ?";
}

static bool refuse_syntax(loader *l) {
    const yaml_parser_t *parser = &l->parser;
    if (parser->error == YAML_MEMORY_ERROR)
        return FAIL(l->arena->report, NO_RESOURCES, "out of memory while reading %s", l->name);
    yaml_mark_t mark = parser->problem_mark;
    for (size_t i = 0;
         parser->error == YAML_READER_ERROR && i < parser->problem_offset && i < l->content.size;
         i++) {
        mark.line += l->content.data[i] == '\n';
        mark.column = l->content.data[i] == '\n' ? 0 : mark.column + 1;
    }
    const char *line = line_of(l, mark.line);
    const char *place = place_of(l, mark);
    const char *problem = parser->problem ? parser->problem : "bad YAML";
    if (memchr(line, '\t', strspn(line, " \t-")))
        return FAIL_AT(l->arena->report, place,
                       "this line is indented with a tab; YAML allows only spaces");
    if (!strncmp(line, "```", 3))
        return FAIL_AT(l->arena->report, place,
                       "this line is a Markdown fence, not YAML; remove it");
    const char *remedy = remedy_for(parser, problem);
    if (parser->context && parser->context_mark.line != mark.line)
        return FAIL_AT(l->arena->report, place, "%s %s from line %zu; %s", problem, parser->context,
                       parser->context_mark.line + 1, remedy);
    return FAIL_AT(l->arena->report, place, "%s; %s", problem, remedy);
}

static bool advance(loader *l) {
    yaml_event_delete(&l->event);
    return yaml_parser_parse(&l->parser, &l->event) || refuse_syntax(l);
}

static bool admit(loader *l, const char *place, int values, int depth) {
    l->values += values;
    if (depth > l->deepest) l->deepest = depth;
    if (depth > YAML_MAX_DEPTH)
        return FAIL_AT(l->arena->report, place, "nesting is over the limit of %d levels",
                       YAML_MAX_DEPTH);
    return l->values <= YAML_MAX_VALUES ||
           FAIL_AT(l->arena->report, place,
                   "the file is over the limit of %d values, with aliases expanded",
                   YAML_MAX_VALUES);
}

static bool load_scalar(loader *l, tree *node) {
    const char *value = (const char *)l->event.data.scalar.value;
    bool plain = l->event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
    if (strlen(value) != l->event.data.scalar.length)
        return FAIL_AT(l->arena->report, node->place, "text cannot hold a NUL character");
    node->kind = plain && (!*value || !strcmp(value, "~") || text_same_letters(value, "null"))
                     ? TREE_NULL
                     : TREE_TEXT;
    node->garbled = l->legacy && encoding_looks_garbled(value);
    node->text = text_format(l->arena, "%s", value);
    return node->text != NULL;
}

static bool load_alias(loader *l, tree *node, int depth) {
    const char *name = (const char *)l->event.data.alias.anchor;
    int index = map_find(&l->anchor_index, text_hash(name));
    if (index == NONE)
        return FAIL_AT(l->arena->report, node->place, "the alias *%s has no complete &%s before it",
                       name, name);
    const anchor *source = &l->anchors[index];
    return admit(l, node->place, source->values, depth + source->height) &&
           tree_copy(l->arena, source->node, node);
}

static bool load_value(loader *l, tree *node, int depth);

/* In {a: f(x, y)} and {nu: 0,3} the comma ends the value, and what follows becomes a key. */
static bool check_stray_key(loader *l, const tree *before, const tree *entry) {
    if (entry->kind != TREE_NULL) return true;
    if (before && before->kind == TREE_TEXT && strchr(before->text, '(') && strchr(entry->key, ')'))
        return FAIL_AT(l->arena->report, before->place,
                       "inside { }, a comma ends the value; put this expression in quotes");
    if (before && before->kind == TREE_TEXT && text_is_digit(entry->key[0]))
        return FAIL_AT(
            l->arena->report, before->place,
            "\"%s,%s\" has a decimal comma; write numbers with a point and no separators",
            before->text, entry->key);
    return !strpbrk(entry->key, ":=") ||
           FAIL_AT(
               l->arena->report, entry->key_place,
               "\"%s\" is not a key and a value; write key: value, with a space after the colon",
               entry->key);
}

/* The merge key, <<, supplies the members that a map does not give itself. */
static bool merge(loader *l, tree *into, map *keys, const tree *from) {
    if (from->kind != TREE_MAP && from->kind != TREE_LIST)
        return FAIL_AT(l->arena->report, from->place, "<< needs an alias of a map");
    TREE_EACH (child, from) {
        if (from->kind == TREE_LIST) {
            if (!merge(l, into, keys, child)) return false;
        } else if (map_find(keys, text_hash(child->key)) == NONE) {
            tree *added = tree_add(l->arena, into, child->key, TREE_NULL);
            if (!added || !tree_copy(l->arena, child, added) ||
                !map_store(keys, text_hash(child->key), 0))
                return false;
            added->key_place = child->key_place;
        }
    }
    return true;
}

static bool load_map(loader *l, tree *node, int depth) {
    map keys = {.arena = l->scratch};
    tree *merged = NULL;
    tree aside = {.kind = TREE_MAP};
    while (advance(l) && l->event.type != YAML_MAPPING_END_EVENT) {
        tree key = {.place = place_of(l, l->event.start_mark)};
        int line = (int)l->event.start_mark.line + 1;
        if (l->event.type != YAML_SCALAR_EVENT)
            return FAIL_AT(l->arena->report, key.place, "a key must be a word");
        if (!key.place || !load_scalar(l, &key)) return false;
        int earlier = map_find(&keys, text_hash(key.text));
        if (earlier != NONE)
            return FAIL_AT(l->arena->report, key.place,
                           "duplicate key \"%s\", first given on line %d; keep one, or begin a new "
                           "list entry with a dash",
                           key.text, earlier);
        bool merges = !strcmp(key.text, "<<");
        const tree *before = node->last;
        tree *entry = tree_add(l->arena, merges ? &aside : node, key.text, TREE_NULL);
        if (!entry) return false;
        entry->key_place = key.place;
        if (!map_store(&keys, text_hash(key.text), line) || !advance(l) ||
            !load_value(l, entry, depth + 1) || !check_stray_key(l, before, entry))
            return false;
        entry->garbled_key = key.garbled;
        if (merges) merged = entry;
    }
    return report_clean(l->arena->report) && (!merged || merge(l, node, &keys, merged));
}

static bool load_list(loader *l, tree *node, int depth) {
    while (advance(l) && l->event.type != YAML_SEQUENCE_END_EVENT) {
        tree *item = tree_add(l->arena, node, NULL, TREE_NULL);
        if (!item || !load_value(l, item, depth + 1)) return false;
    }
    return report_clean(l->arena->report);
}

/* The &name that an event gives to its value, or NULL. */
static const char *label_of(const yaml_event_t *event) {
    switch (event->type) {
    case YAML_SCALAR_EVENT: return (const char *)event->data.scalar.anchor;
    case YAML_SEQUENCE_START_EVENT: return (const char *)event->data.sequence_start.anchor;
    case YAML_MAPPING_START_EVENT: return (const char *)event->data.mapping_start.anchor;
    default: return NULL;
    }
}

static bool load_content(loader *l, tree *node, int depth) {
    if (l->event.type == YAML_ALIAS_EVENT) return load_alias(l, node, depth);
    if (l->event.type == YAML_SCALAR_EVENT) return load_scalar(l, node);
    node->kind = l->event.type == YAML_SEQUENCE_START_EVENT ? TREE_LIST : TREE_MAP;
    return node->kind == TREE_LIST ? load_list(l, node, depth) : load_map(l, node, depth);
}

/* Loads the value that the current event opens. An anchor keeps its size and height, so that each
   alias of it can be held to the limits before it is copied. */
static bool load_value(loader *l, tree *node, int depth) {
    int values_before = l->values;
    int deepest_before = l->deepest;
    l->deepest = 0;
    node->from_file = true;
    node->place = place_of(l, l->event.start_mark);
    if (!node->place || !admit(l, node->place, 1, depth)) return false;
    const char *label = label_of(&l->event); /* the next event frees it */
    uint64_t label_hash = label ? text_hash(label) : 0;
    if (!load_content(l, node, depth)) return false;

    anchor named = {node, l->values - values_before, l->deepest - depth};
    if (deepest_before > l->deepest) l->deepest = deepest_before;
    if (!label_hash) return true;
    if (!map_store(&l->anchor_index, label_hash, l->anchor_count)) return false;
    return APPEND(l->scratch, l->anchors, l->anchor_count, named);
}

static bool load_stream(loader *l, tree *root) {
    *root = (tree){.kind = TREE_NULL, .place = l->name};
    while (advance(l) && l->event.type != YAML_STREAM_END_EVENT) {
        if (l->event.type != YAML_DOCUMENT_START_EVENT) continue;
        tree *document;
        if (!NEW(l->arena, document, 1) || !advance(l) || !load_value(l, document, 0)) return false;
        if (document->kind == TREE_NULL) continue;
        if (root->kind != TREE_NULL)
            return FAIL_AT(l->arena->report, document->place,
                           "a second document starts here; keep one case to a file");
        *root = *document;
    }
    return report_clean(l->arena->report);
}

/* Text pasted from a page brings no-break spaces, and some old editors end a file with Ctrl-Z. */
static bool tidy(arena *arena, bytes *content) {
    char *tidied;
    size_t size = 0;
    if (!NEW(arena, tidied, (int64_t)content->size + 1)) return false;
    for (size_t i = 0; i < content->size; i++) {
        tidied[size++] = content->data[i];
        if (content->data[i] != '\xC2' || content->data[i + 1] != '\xA0') continue;
        tidied[size - 1] = ' ';
        i++;
    }
    if (size && tidied[size - 1] == '\x1A') tidied[--size] = '\0';
    *content = (bytes){tidied, size};
    return true;
}

bool yaml_parse(arena *arena, const char *name, bytes content, tree *root) {
    SCRATCH(scratch, arena->report);
    if (!encoding_unwrap(&scratch, name, &content)) return false;
    bool legacy = !encoding_is_utf8(content);
    if (!encoding_from_legacy(&scratch, name, &content) || !tidy(&scratch, &content) ||
        !surrogates_join(&scratch, &content))
        return false;
    loader l = {.arena = arena,
                .scratch = &scratch,
                .name = text_format(arena, "%s", name),
                .content = content,
                .legacy = legacy,
                .anchor_index.arena = &scratch};
    if (!l.name) return false;
    if (!yaml_parser_initialize(&l.parser)) return refuse_syntax(&l);
    yaml_parser_set_input_string(&l.parser, (const unsigned char *)content.data, content.size);
    bool loaded = load_stream(&l, root);
    yaml_event_delete(&l.event);
    yaml_parser_delete(&l.parser);
    return loaded;
}

bool yaml_read(arena *arena, const char *path, tree *root) {
    SCRATCH(scratch, arena->report);
    bytes content;
    return file_read(&scratch, path, YAML_MAX_BYTES, &content) &&
           yaml_parse(arena, path, content, root);
}
