#include "solver/case/schema.h"
#include "mesh/util/names.h"
#include "solver/case/keys.h"

#include <string.h>

/* Puts a value one level down, as the only child of a new list or map. */
static bool wrap(arena *arena, tree *node, const char *key) {
    tree inner = *node;
    *node = (tree){key ? TREE_MAP : TREE_LIST, node->key,
                   .place = node->place,       .key_place = node->key_place,
                   .position = node->position, .next = node->next};
    tree *child = tree_add(arena, node, key, TREE_NULL);
    if (!child) return false;
    *child = inner;
    child->key = key;
    child->position = 0;
    child->next = NULL;
    return true;
}

static const key factors = {"a combination", NUMBER, NAMED, .record = NULL};

static bool check_values(arena *arena, tree *node, const key *key);

static bool refuse_record(report *report, const tree *node, const char *name, const record *kind) {
    const char *example =
        strcmp(name, "add") != 0 ? kind->example : "add: [{group: lining, E: 30e3, nu: 0.2}]";
    if (example)
        return FAIL_AT(report, node->place, "each entry of %s must be a map of keys, as in %s",
                       name, example);
    return FAIL_AT(report, node->place, "%s must be a map of keys, such as {%s: ...}", name,
                   kind->keys->name);
}

static bool refuse_key(report *report, const tree *child, const char *name, const record *kind) {
    const char *absent = keys_absent_feature(kind, child->key);
    if (absent)
        return FAIL_AT(report, child->key_place,
                       "%s needs the feature \"%s\", which this build of Airy leaves out; add that "
                       "to AIRY_FEATURES, and build it again",
                       child->key, absent);
    const char *known_slip = keys_advice(kind, child->key);
    const key_list known = keys_of(kind);
    suggestion advice = {.typed = child->key};
    for (int i = 0; i < known.count; i++)
        suggestion_offer(&advice, known.items[i]->name);
    return FAIL_AT(report, child->key_place, "unknown key \"%s\" in %s; %s", child->key, name,
                   known_slip ? known_slip : suggestion_advice(&advice));
}

static bool check_record(arena *arena, tree *node, const char *name, const record *kind) {
    const key_list members = keys_of(kind);
    if (node->kind == TREE_NULL && kind->may_be_empty) node->kind = TREE_MAP;
    if (node->kind != TREE_MAP) return refuse_record(arena->report, node, name, kind);
    uint64_t seen = 0;
    TREE_EACH (child, node) {
        int i = 0;
        while (i < members.count && !text_same_letters(members.items[i]->name, child->key))
            i++;
        if (i == members.count) return refuse_key(arena->report, child, name, kind);
        const key *match = members.items[i];
        if (seen >> i & 1)
            return FAIL_AT(arena->report, child->key_place,
                           "duplicate key \"%s\" (keys ignore case); keep one", child->key);
        seen |= (uint64_t)1 << i;
        child->key = match->name;
        if (!check_values(arena, child, match)) return false;
    }
    return true;
}

static bool check_scalar(const tree *node, const char *name, form form, report *report) {
    if (node->kind == TREE_TEXT ||
        (form == NUMBER && (node->kind == TREE_NUMBER || node->kind == TREE_FUNCTION)))
        return true;
    if (node->kind == TREE_NULL)
        return FAIL_AT(report, node->key_place ? node->key_place : node->place,
                       "%s has no value; give one, or remove it", name);
    return FAIL_AT(report, node->place, "%s must be %s", name,
                   form == NUMBER ? "one number or expression" : "text");
}

static bool check_pair(const tree *node, const char *name, report *report) {
    if (node->kind != TREE_LIST || node->count != 2)
        return FAIL_AT(report, node->place, "%s must be two numbers, [x, y]%s", name,
                       node->count > 2 ? "; a decimal comma, or a comma in an expression without "
                                         "quotes, splits a value in two"
                                       : "");
    return check_scalar(node->first, name, NUMBER, report) &&
           check_scalar(node->last, name, NUMBER, report);
}

static bool check_tensor(const tree *node, const char *name, int count, report *report) {
    if (node->kind != TREE_LIST || node->count != count)
        return FAIL_AT(report, node->place, "%s must be %s", name,
                       count == 3 ? "three numbers, [xx, yy, xy]"
                                  : "four numbers, [xx, yy, zz, xy]");
    TREE_EACH (child, node)
        if (!check_scalar(child, name, NUMBER, report)) return false;
    return true;
}

static bool check_value(arena *arena, tree *node, const key *key, const char *name) {
    if (key->form == NUMBER || key->form == TEXT || key->form == FLAG)
        return check_scalar(node, name, key->form, arena->report);
    if (key->form == PAIR) return check_pair(node, name, arena->report);
    if (key->form == TRIPLE || key->form == TENSOR)
        return check_tensor(node, name, key->form == TRIPLE ? 3 : 4, arena->report);
    if (key->form == GROUP_OR_RECORD && node->kind != TREE_MAP && !wrap(arena, node, "group"))
        return false;
    if (key->form == POINT_OR_RECORD && node->kind != TREE_MAP &&
        !(check_pair(node, name, arena->report) && wrap(arena, node, "at")))
        return false;
    return key->record ? check_record(arena, node, key->name, key->record)
                       : check_values(arena, node, &factors);
}

static bool check_values(arena *arena, tree *node, const key *key) {
    if (key->many == ONE) return check_value(arena, node, key, key->name);
    if (node->kind == TREE_NULL && key->form != TEXT)
        return true; /* a heading with nothing under it */
    if (key->many == LIST && node->kind != TREE_LIST && !wrap(arena, node, NULL)) return false;
    if (key->many == NAMED && node->kind != TREE_MAP)
        return FAIL_AT(arena->report, node->place,
                       "%s must be a map from names, such as {name: ...}", key->name);
    TREE_EACH (child, node) {
        if (child->key && !*child->key)
            return FAIL_AT(arena->report, child->key_place, "a name in %s is empty; give one",
                           key->name);
        if (!check_value(arena, child, key, child->key ? child->key : key->name)) return false;
    }
    return true;
}

bool schema_check(arena *arena, tree *root) {
    if (root->kind == TREE_MAP) return check_record(arena, root, "the case", &case_record);
    return FAIL_AT(
        arena->report, root->place,
        "%s; a case has lines such as \"mesh: part.msh\", and \"airy init MESH\" writes one",
        root->kind == TREE_NULL ? "the case is empty" : "this is not a case file");
}

/* Keeps the letters and digits, so that "Plane Strain", "plane-strain" and "B-bar" match; and -ize
   is -ise. */
static void squeeze(const char *word, char squeezed[32]) {
    int size = 0;
    for (; *word && size < 31; word++)
        if (!strchr(" -_\t", *word)) squeezed[size++] = (char)(strchr("zZ", *word) ? 's' : *word);
    squeezed[size] = '\0';
}

bool schema_keyword(const tree *node, const char *const *words, int *index, report *report) {
    suggestion advice = {.typed = node->text};
    char typed[32], known[32];
    squeeze(node->text, typed);
    for (*index = 0; words[*index]; ++*index) {
        squeeze(words[*index], known);
        if (text_same_letters(typed, known)) return true;
        suggestion_offer(&advice, words[*index]);
    }
    return FAIL_AT(report, node->place, "%s cannot be \"%s\"; %s", node->key, node->text,
                   suggestion_advice(&advice));
}

bool schema_flag(const tree *node, bool *flag, report *report) {
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1", NULL};
    int word = 0;
    if (node && !schema_keyword(node, words, &word, report)) return false;
    *flag = word % 2;
    return true;
}

const tree *schema_require(const tree *entry, const char *key, const char *example,
                           report *report) {
    const tree *member = tree_get(entry, key);
    if (!member)
        report_error(report, BAD_INPUT, entry->place, "%s is missing; add it, as in %s", key,
                     example);
    return member;
}
