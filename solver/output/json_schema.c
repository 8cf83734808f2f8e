#include "solver/output/json_schema.h"

#include "mesh/util/map.h"
#include "mesh/util/text.h"
#include "solver/case/keys.h"
#include "solver/output/json.h"

#include <string.h>

#define REFERENCE(name) "{\"$ref\": \"#/definitions/" name "\"}"
#define NUMBERS(count)                                                                             \
    "{\"type\": \"array\", \"items\": " REFERENCE("number") ", \"minItems\": " #count              \
                                                            ", \"maxItems\": " #count "}"
#define NAME "{\"type\": [\"string\", \"number\"]}"

/* The reader also takes -ize for -ise. */
static void add_words(text *out, const char *const *words) {
    text_add(out, "{\"enum\": [");
    for (const char *const *word = words; *word; word++) {
        const char *ending = strstr(*word, "ised");
        text_add(out, "%s\"%s\"", word == words ? "" : ", ", *word);
        if (ending) text_add(out, ", \"%.*siz%s\"", (int)(ending - *word), *word, ending + 2);
    }
    text_add(out, "]}");
}

static void add_one(text *out, const key *own) {
    static const char *const forms[] = {
        [NUMBER] = REFERENCE("number"),
        [TEXT] = NAME,
        [FLAG] = "{\"type\": \"boolean\"}",
        [PAIR] = NUMBERS(2),
        [TRIPLE] = NUMBERS(3),
        [TENSOR] = NUMBERS(4),
        [FACTORS] = "{\"type\": \"object\", \"additionalProperties\": " REFERENCE("number") "}",
        [RECORD] = NULL,
        [POINT_OR_RECORD] = NUMBERS(2),
        [GROUP_OR_RECORD] = "{\"type\": [\"string\", \"number\", \"array\"]}",
    };
    if (own->words)
        add_words(out, own->words);
    else if (!own->record)
        text_add(out, "%s", forms[own->form]);
    else if (own->form == RECORD)
        text_add(out, REFERENCE("%s"), own->record->name);
    else
        text_add(out, "{\"anyOf\": [%s, " REFERENCE("%s") "]}", forms[own->form],
                 own->record->name);
}

/* A list of one may be given as its item, and a heading may have nothing under it. */
static void add_key(text *out, const key *own) {
    text_add(out, "\"%s\": {\"description\": ", own->name);
    json_add_string(out, own->purpose);
    if (own->many == ONE) {
        text_add(out, ", \"allOf\": [");
        add_one(out, own);
        text_add(out, "]}");
    } else if (own->many == LIST) {
        text_add(out, ", \"anyOf\": [{\"type\": \"array\", \"items\": ");
        add_one(out, own);
        text_add(out, "}, ");
        add_one(out, own);
        if (own->record) text_add(out, ", {\"type\": \"null\"}");
        text_add(out, "]}");
    } else {
        text_add(out, ", \"type\": [\"object\", \"null\"], \"additionalProperties\": ");
        add_one(out, own);
        text_add(out, "}");
    }
}

static void add_members(text *out, const record *kind, int indent) {
    text_add(out, "%*s\"type\": %s,\n", indent, "",
             kind->may_be_empty ? "[\"object\", \"null\"]" : "\"object\"");
    text_add(out, "%*s\"additionalProperties\": false,\n%*s\"properties\": {", indent, "", indent,
             "");
    const key_list members = keys_of(kind);
    for (int i = 0; i < members.count; i++) {
        text_add(out, "%s\n%*s", i ? "," : "", indent + 2, "");
        add_key(out, members.items[i]);
    }
    text_add(out, "\n%*s}", indent, "");
}

/* Each record that one uses, once. */
static void add_definitions(text *out, const record *kind, map *done) {
    const key_list members = keys_of(kind);
    for (int i = 0; i < members.count; i++) {
        const key *own = members.items[i];
        if (!own->record || map_find(done, (uintptr_t)own->record) != NONE) continue;
        if (!map_store(done, (uintptr_t)own->record, 0)) return; /* the report has the cause */
        text_add(out, ",\n    \"%s\": {\n", own->record->name);
        add_members(out, own->record, 6);
        text_add(out, "\n    }");
        add_definitions(out, own->record, done);
    }
}

char *json_schema_text(arena *arena) {
    text out = {.arena = arena};
    text_add(&out, "{\n  \"$schema\": \"http://json-schema.org/draft-07/schema#\",\n  \"title\": "
                   "\"An Airy case\",\n");
    add_members(&out, &case_record, 2);
    text_add(&out, ",\n  \"definitions\": {\n    \"number\": {\"description\": \"A number, or an "
                   "expression.\", \"type\": [\"number\", \"string\"]}");
    add_definitions(&out, &case_record, &(map){.arena = arena});
    text_add(&out, "\n  }\n}\n");
    return report_clean(arena->report) ? text_finish(&out) : NULL;
}
