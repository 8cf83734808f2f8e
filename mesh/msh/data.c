/* $NodeData, $ElementData, $ElementNodeData and $InterpolationScheme, which are alike in all
 * versions. */
#include "mesh/msh/reader.h"
#include "mesh/msh/views.h"
#include "mesh/util/text.h"

#include <string.h>

enum { MAX_COMPONENTS = 81, MAX_TUPLES = 1000, MAX_STRING = 256 };

static const char *read_string(reader *r) {
    scanner *in = &r->in;
    scan_skip_space(in);
    const char *from = in->record = in->at;
    scan_to_line_end(in);
    const char *to = in->at;
    while (to > from && text_is_space(to[-1]))
        to--;
    if (to - from >= 2 && *from == '"' && to[-1] == '"') {
        from++;
        to--;
    }
    int size = to - from < MAX_STRING ? (int)(to - from) : MAX_STRING;
    bytes string = {text_format(r->draft.arena, "%.*s", size, from), 0};
    if (!string.data) return NULL;
    string.size = strlen(string.data);
    return encoding_from_legacy(r->draft.arena, in->path, &string) ? string.data : NULL;
}

/* Three lists of tags: the name and the scheme; the time; and the step, the components and the
 * entries. */
static bool read_header(reader *r, view_block *block) {
    scanner *in = &r->in;
    scan_begin(in);
    int strings = scan_count(in, 4, 1, "the number of string tags");
    for (int i = 0; i < strings; i++) {
        const char *string = read_string(r);
        if (!string) return false;
        if (i == 0) block->name = string;
        if (i == 1) block->scheme = string;
    }
    scan_begin(in);
    int reals = scan_count(in, 4, 1, "the number of real tags");
    for (int i = 0; i < reals; i++) {
        double real = scan_real(in, "a real tag");
        if (i == 0) block->time = real;
    }
    scan_begin(in);
    int integers = scan_count(in, 4, 1, "the number of integer tags");
    if (scan_ok(in) && integers < 3)
        return SCAN_FAIL(in, "a view needs three integer tags: its step, its number of components "
                             "and its number of entries");
    block->step = scan_int(in, "the step of a view");
    scan_begin(in);
    block->components = scan_int(in, "the number of components");
    if (scan_ok(in) && (block->components < 1 || block->components > MAX_COMPONENTS))
        return SCAN_FAIL(
            in, "a view cannot have %d components; a scalar has 1, a vector 3 and a tensor 9",
            block->components);
    scan_begin(in);
    block->count = scan_count(in, 4, 1 + block->components, "the number of entries");
    for (int i = 3; i < integers; i++)
        scan_int(in, "an integer tag");
    if (!scan_finish(in, "section header")) return false;
    scan_next_line(in);
    return true;
}

static bool read_entries(reader *r, view_block *block) {
    scanner *in = &r->in;
    int64_t total = 0;
    if (!NEW(r->draft.arena, block->entries, block->count)) return false;
    for (struct view_entry *entry = block->entries; entry < block->entries + block->count;
         entry++) {
        scan_begin(in);
        *entry = (struct view_entry){scan_unsigned(in, 4, "a tag"), total, 1};
        if (block->kind == ELEMENT_NODE_DATA) entry->tuples = scan_int(in, "the number of nodes");
        if (entry->tuples < 0 || entry->tuples > MAX_TUPLES)
            return SCAN_FAIL(in, "an element cannot have %d nodes; the file is damaged",
                             entry->tuples);
        int count = entry->tuples * block->components;
        if (!RESERVE(r->draft.arena, block->values, total + count)) return false;
        for (int i = 0; i < count; i++)
            block->values[total++] = scan_real(in, "a value");
        if (!scan_finish(in, "entry")) return false;
    }
    return true;
}

/* The header is text even in a binary file. */
static bool read_block(reader *r, view_kind kind) {
    view_file *views = r->context;
    view_block block = {kind, .name = "", .scheme = "", .schemes_before = views->scheme_count};
    bool binary = r->in.binary;
    r->in.binary = false;
    if (!read_header(r, &block)) return false;
    r->in.binary = binary;
    return read_entries(r, &block) && APPEND(r->draft.arena, views->blocks, views->count, block);
}

static bool read_node_data(reader *r) {
    return read_block(r, NODE_DATA);
}

static bool read_element_data(reader *r) {
    return read_block(r, ELEMENT_DATA);
}

static bool read_element_node_data(reader *r) {
    return read_block(r, ELEMENT_NODE_DATA);
}

/* It is text even in a binary file. */
static bool read_interpolation_scheme(reader *r) {
    view_file *views = r->context;
    bool binary = r->in.binary;
    r->in.binary = false;
    view_scheme scheme = {.name = read_string(r)};
    if (!scheme.name || !view_scheme_read(r->draft.arena, &r->in, &scheme)) return false;
    r->in.binary = binary;
    return APPEND(r->draft.arena, views->schemes, views->scheme_count, scheme);
}

bool msh_parse_views(arena *arena, const char *name, bytes content, view_file *views) {
    static const msh_section sections[] = {
        {"NodeData", 20, 41, read_node_data},
        {"ElementData", 20, 41, read_element_data},
        {"ElementNodeData", 20, 41, read_element_node_data},
        {"InterpolationScheme", 20, 41, read_interpolation_scheme},
        {0},
    };
    *views = (view_file){0};
    return msh_parse_with(arena, name, content, sections, views, &views->draft);
}
