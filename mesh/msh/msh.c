/* The sections of an MSH file, and those that all versions share. */
#include "mesh/msh/msh.h"

#include "mesh/msh/reader.h"
#include "mesh/util/text.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool read_format(reader *r) {
    scanner *in = &r->in;
    in->binary = in->swapped = false;
    scan_begin(in);
    double version = scan_real(in, "the format version");
    bool binary = scan_int(in, "0 for ASCII or 1 for binary") != 0;
    int width = scan_int(in, "the data size");
    if (!scan_ok(in)) return false;
    if (!((version >= 1 && version < 2.25) || (version >= 4 && version < 4.15)))
        return SCAN_FAIL(
            in, "MSH version %g is not supported; save the mesh with \"-format msh41\"", version);
    r->version = version < 2 ? 20 : (int)lround(10 * version); /* 1.4 was an early name of 2.0 */
    in->size_width = r->version < 41 ? 8 : width;
    if (!binary) return true;
    if (width != 8 && (width != 4 || r->version < 41))
        return SCAN_FAIL(in, "binary data of size %d is not supported; save the mesh as ASCII",
                         width);
    scan_next_line(in);
    in->binary = true;
    uint64_t one = scan_unsigned(in, 4, "the byte-order mark");
    in->swapped = one == 1 << 24;
    if (one == 1 || in->swapped) return true;
    return SCAN_FAIL(in,
                     "the binary data is damaged, perhaps by a text editor; save the mesh again");
}

/* [dimension] tag "name": old files leave out the dimension, and some the quotes or the blank. */
static bool read_name(reader *r) {
    scanner *in = &r->in;
    scan_skip_space(in);
    const char *from = in->record = in->at;
    scan_to_line_end(in);
    const char *to = in->at;
    long number[2];
    int numbers = 0;
    while (to > from && text_is_space(to[-1]))
        to--;
    while (numbers < 2 && from < to && text_is_digit(from[*from == '-'])) {
        char *end;
        number[numbers] = strtol(from, &end, 10);
        if (end == to || number[numbers] > INT32_MAX || number[numbers] < -INT32_MAX) break;
        numbers++;
        for (from = end; text_is_space(*from);)
            from++;
    }
    if (!numbers || (numbers == 2 && (number[0] < 0 || number[0] > 3)))
        return SCAN_FAIL(in, "expected a physical name, as in: 1 5 \"left\"");
    if (to - from >= 2 && *from == '"' && to[-1] == '"') {
        from++;
        to--;
    }
    bytes name = {text_format(r->draft.arena, "%.*s", (int)(to - from), from), 0};
    if (!name.data) return false;
    name.size = strlen(name.data);
    bool legacy = !encoding_is_utf8(name);
    if (!encoding_from_legacy(r->draft.arena, in->path, &name)) return false;
    r->draft.garbled_names += legacy && encoding_looks_garbled(name.data);
    physical_name entry = {numbers == 2 ? (int)number[0] : NONE, (int)labs(number[numbers - 1]),
                           name.data};
    return APPEND(r->draft.arena, r->names, r->name_count, entry);
}

static bool read_names(reader *r) {
    bool binary = r->in.binary;
    r->in.binary = false;
    for (int count = scan_count(&r->in, 4, 2, "the number of names"); count > 0; count--)
        if (!read_name(r)) return false;
    r->in.binary = binary;
    return scan_ok(&r->in);
}

static bool name_groups(reader *r) {
    draft *draft = &r->draft;
    draft->tags_zeroed = r->version < 40 && r->name_count && !draft->group_count;
    for (int i = 0; i < r->name_count; i++) {
        const physical_name *name = &r->names[i];
        bool used = false;
        for (int dimension = 0; dimension < 3; dimension++) {
            bool exists = map_find(&draft->group_index, map_pair(dimension, name->tag)) != NONE;
            /* With no dimension, it names every group of its tag, or else an empty surface. */
            bool applies = name->dimension == dimension;
            if (name->dimension == NONE) applies = exists || (dimension == 2 && !used);
            if (!applies) continue;
            group *group = draft_group(draft, dimension, name->tag);
            if (!group) return false;
            group->name = name->name;
            used = true;
        }
    }
    return true;
}

/* Airy's own section, always in text: the entities that it had to write in several pieces. */
static bool read_pieces(reader *r) {
    scanner *in = &r->in;
    bool binary = in->binary;
    in->binary = false;
    r->draft.piece_of.arena = r->draft.arena;
    for (int count = scan_count(in, 4, 3, "the number of pieces"); count > 0; count--) {
        scan_begin(in);
        int dimension = scan_int(in, "an entity dimension");
        int tag = scan_int(in, "an entity tag");
        int whole = abs(scan_int(in, "an entity tag"));
        if (!scan_finish(in, "piece") ||
            !map_store(&r->draft.piece_of, map_pair(dimension, tag), whole))
            return false;
    }
    in->binary = binary;
    return scan_ok(in);
}

static const msh_section sections[] = {
    {"MeshFormat", 0, 41, read_format},
    {"PhysicalNames", 0, 41, read_names},
    {"NOD", 10, 10, msh2_nodes},
    {"NOE", 10, 10, msh2_nodes},
    {"ELM", 10, 10, msh2_elements},
    {"Nodes", 20, 22, msh2_nodes},
    {"ParametricNodes", 20, 22, msh2_parametric_nodes},
    {"Elements", 20, 22, msh2_elements},
    {"Entities", 40, 41, msh4_entities},
    {"PartitionedEntities", 40, 41, msh4_partitioned_entities},
    {"Nodes", 40, 41, msh4_nodes},
    {"Elements", 40, 41, msh4_elements},
    {"AiryPieces", 41, 41, read_pieces},
    {0},
};

static const msh_section *find_section(const msh_section *list, const char *name, int version) {
    for (; list && list->name; list++)
        if (text_same_letters(name, list->name) && version >= list->oldest &&
            version <= list->newest)
            return list;
    return NULL;
}

static bool at_end_of(const scanner *in, const char *name) {
    return !strncasecmp(in->at, "$End", 4) && !strncasecmp(in->at + 4, name, strlen(name));
}

/* Any $End closes an unknown section of a text file. Binary data may hold those bytes
   by chance, so there the name must match too. */
static void skip_section(scanner *in, const char *name) {
    while (true) {
        const char *mark = memchr(in->at, '$', (size_t)(in->end - in->at));
        in->at = mark ? mark : in->end;
        if (!mark || at_end_of(in, name)) return;
        if (!in->binary && !strncasecmp(mark, "$End", 4)) return;
        in->at++;
    }
}

static bool read_section(reader *r) {
    scanner *in = &r->in;
    char name[64] = "";
    in->record = in->at++;
    for (size_t i = 0; i + 1 < sizeof name && *in->at && !text_is_space(*in->at); i++)
        name[i] = *in->at++;
    scan_next_line(in);
    if (!strncasecmp(name, "End", 3)) return true;
    if (!r->version && (text_same_letters(name, "NOD") || text_same_letters(name, "NOE")))
        r->version = 10;
    if (!r->version && text_same_letters(name, "Nodes"))
        return SCAN_FAIL(in, "$Nodes comes before any $MeshFormat; save the mesh again from Gmsh");
    const msh_section *section = find_section(sections, name, r->version);
    if (!section) section = find_section(r->further, name, r->version);
    if (!section) {
        skip_section(in, name);
        return true;
    }
    if (!section->read(r)) return false;
    scan_skip_space(in);
    in->record = in->at;
    if (!strncasecmp(in->at, "$End", 4)) return true;
    return SCAN_FAIL(in, "expected $End%s; %s", name,
                     in->at == in->end ? "the file was cut short"
                                       : "the section is longer than its header says");
}

static bool mentions(const char *text, const char *word) {
    for (size_t length = strlen(word); *text; text++)
        if (!strncasecmp(text, word, length)) return true;
    return false;
}

static bool starts_with(const char *text, const char *start) {
    return !strncmp(text, start, strlen(start));
}

static const char *origin_of(bytes content) {
    const char *data = content.data;
    if (!content.size) return " (it is empty)";
    if (starts_with(data, "ISO-10303-21")) return " (it is a STEP file: end its name with .step)";
    if (starts_with(data, "version https://git-lfs"))
        return " (it is a Git LFS pointer: run \"git lfs pull\")";
    if (starts_with(data, "\x1F\x8B")) return " (it is compressed: run gunzip)";
    if (starts_with(data, "View") || mentions(data, "$PostFormat"))
        return " (it is a .pos view: save it as a .msh)";
    if (mentions(data, "ElemType")) return " (it looks like GiD's format)";
    if (starts_with(data, "(")) return " (it looks like Fluent's format)";
    return "";
}

static bool refuse_foreign(report *report, const char *name, bytes content) {
    if (text_ends_with(name, ".dxf") || text_ends_with(name, ".dwg"))
        return FAIL_AT(report, name,
                       "a DXF or DWG drawing has curves and no face; make a face of them in a CAD "
                       "program, and export that as STEP (see \"CAD files\" in the manual)");

    return FAIL_AT(report, name,
                   "this is not a Gmsh mesh%s; it has no $MeshFormat section. Save it from Gmsh, "
                   "or convert it with meshio to the format gmsh22",
                   origin_of(content));
}

bool msh_parse_with(arena *arena, const char *name, bytes content, const msh_section *further,
                    void *context, draft *draft) {
    if (!encoding_unwrap(arena, name, &content)) return false;
    const char *start = content.data;
    reader r = {
        .in = {arena->report, name, start, start, start + content.size, start, .size_width = 8},
        .draft = {.arena = arena, .name = name},
        .dense_size = content.size / 8 + 64,
        .sparse = {.arena = arena},
        .entity_index = {.arena = arena},
        .partitions = {.arena = arena},
        .further = further,
        .context = context};
    if (!NEW(arena, r.dense, (int64_t)r.dense_size)) return false;
    for (scan_skip_space(&r.in); r.in.at < r.in.end; scan_skip_space(&r.in)) {
        if (*r.in.at != '$')
            scan_next_line(&r.in);
        else if (!read_section(&r))
            return false;
    }
    if (!r.version) return refuse_foreign(arena->report, name, content);
    if (!msh4_assign_groups(&r) || !name_groups(&r)) return false;
    if (!msh4_count_missing_partitions(&r)) return false;
    *draft = r.draft;
    draft_lay_flat(draft);
    return true;
}

bool msh_parse(arena *arena, const char *name, bytes content, draft *draft) {
    return msh_parse_with(arena, name, content, NULL, NULL, draft);
}
