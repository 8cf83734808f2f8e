#include "solver/case/schema.h"

#include <string.h>

typedef enum { NUMBER, TEXT, PAIR, TRIPLE, TENSOR, RECORD, POINT_OR_RECORD, GROUP_OR_RECORD } form;
typedef enum { ONE, LIST, NAMED } number_of; /* one value, a list of them, or a map from names */

typedef struct key {
    const char *name;
    form form;
    number_of many;
    const struct key *members; /* of a record, ending with an unnamed one */
} key;

#define KEY(text, kind)                                                                            \
    { .name = (text), .form = (kind) }
#define END                                                                                        \
    { 0 }
#define CURVES                                                                                     \
    {"group", TEXT, LIST, NULL}, {                                                                 \
        "curve", NUMBER, LIST, NULL                                                                \
    }
#define SURFACES                                                                                   \
    {"group", TEXT, LIST, NULL}, {                                                                 \
        "surface", NUMBER, LIST, NULL                                                              \
    }
#define SELECTOR                                                                                   \
    CURVES, {"surface", NUMBER, LIST, NULL}, KEY("at", PAIR), KEY("where", NUMBER),                \
        KEY("name", TEXT)

static const key material_keys[] = {KEY("E", NUMBER),
                                    KEY("nu", NUMBER),
                                    KEY("density", NUMBER),
                                    KEY("alpha", NUMBER),
                                    KEY("thickness", NUMBER),
                                    KEY("E1", NUMBER),
                                    KEY("E2", NUMBER),
                                    KEY("E3", NUMBER),
                                    KEY("G12", NUMBER),
                                    KEY("nu12", NUMBER),
                                    KEY("nu13", NUMBER),
                                    KEY("nu23", NUMBER),
                                    KEY("angle", NUMBER),
                                    KEY("strength", NUMBER),
                                    KEY("conductivity", NUMBER),
                                    SELECTOR,
                                    END};
static const key bar_keys[] = {KEY("E", NUMBER),
                               KEY("area", NUMBER),
                               KEY("density", NUMBER),
                               KEY("alpha", NUMBER),
                               SELECTOR,
                               END};
static const key support_keys[] = {KEY("ux", NUMBER),
                                   KEY("uy", NUMBER),
                                   KEY("fixed", TEXT),
                                   KEY("un", NUMBER),
                                   KEY("kn", NUMBER),
                                   KEY("kt", NUMBER),
                                   KEY("kx", NUMBER),
                                   KEY("ky", NUMBER),
                                   KEY("uniform", TEXT),
                                   KEY("rigid", TEXT),
                                   KEY("rotation", NUMBER),
                                   SELECTOR,
                                   END};
static const key load_keys[] = {KEY("traction", PAIR),
                                KEY("pressure", NUMBER),
                                KEY("force", PAIR),
                                KEY("body", PAIR),
                                KEY("gravity", PAIR),
                                KEY("temperature", NUMBER),
                                KEY("initial_stress", TENSOR),
                                KEY("initial_strain", TENSOR),
                                KEY("spin", NUMBER),
                                KEY("about", PAIR),
                                KEY("moment", NUMBER),
                                KEY("mean_strain", TRIPLE),
                                KEY("fz", NUMBER),
                                KEY("rigid", TEXT),
                                SELECTOR,
                                END};
static const key edge_keys[] = {CURVES, KEY("where", NUMBER), END};
#define EDGE_PAIR                                                                                  \
    CURVES, KEY("where", NUMBER), {"to", GROUP_OR_RECORD, ONE, edge_keys}, KEY("name", TEXT)
static const key tie_keys[] = {EDGE_PAIR, KEY("slide", TEXT), KEY("overlap", NUMBER), END};
static const key periodic_keys[] = {EDGE_PAIR, END};
static const key rigid_keys[] = {
    CURVES, {"surface", NUMBER, LIST, NULL}, KEY("where", NUMBER), KEY("at", PAIR), END};
static const key term_keys[] = {
    KEY("at", PAIR), {"group", TEXT, LIST, NULL}, KEY("ux", NUMBER), KEY("uy", NUMBER), END};
static const key equation_keys[] = {
    {"terms", RECORD, LIST, term_keys}, KEY("equals", NUMBER), KEY("name", TEXT), END};
static const key mass_keys[] = {KEY("mass", NUMBER), SELECTOR, END};
static const key load_case_keys[] = {{"loads", RECORD, LIST, load_keys}, END};
static const key remove_keys[] = {SURFACES, END};
static const key stage_keys[] = {{"remove", GROUP_OR_RECORD, ONE, remove_keys},
                                 KEY("release", NUMBER),
                                 {"add", RECORD, LIST, material_keys},
                                 {"loads", RECORD, LIST, load_keys},
                                 END};
static const key heat_keys[] = {KEY("temperature", NUMBER),
                                KEY("flux", NUMBER),
                                KEY("film", NUMBER),
                                KEY("ambient", NUMBER),
                                KEY("source", NUMBER),
                                SELECTOR,
                                END};
static const key field_keys[] = {KEY("file", TEXT),
                                 KEY("name", TEXT),
                                 KEY("step", NUMBER),
                                 KEY("component", NUMBER),
                                 KEY("missing", NUMBER),
                                 KEY("outside", NUMBER),
                                 END};
static const key probe_keys[] = {KEY("at", PAIR), SURFACES, END};
static const key along_keys[] = {CURVES, END};
static const key line_keys[] = {KEY("from", PAIR),
                                KEY("to", PAIR),
                                KEY("points", NUMBER),
                                SURFACES,
                                {"along", GROUP_OR_RECORD, ONE, along_keys},
                                END};
static const key section_keys[] = {KEY("from", PAIR), KEY("to", PAIR), SURFACES, END};
static const key crack_keys[] = {KEY("tip", PAIR), CURVES, END};
static const key exact_keys[] = {KEY("ux", NUMBER), KEY("uy", NUMBER), END};
static const key expect_keys[] = {
    KEY("value", TEXT),   KEY("equals", NUMBER), KEY("rtol", NUMBER), KEY("atol", NUMBER),
    KEY("below", NUMBER), KEY("above", NUMBER),  KEY("case", TEXT),   END};
static const key factors = {"a combination", NUMBER, NAMED, NULL};

static const key case_keys[] = {
    KEY("mesh", TEXT),
    KEY("mesh_size", NUMBER),
    KEY("model", TEXT),
    KEY("thickness", NUMBER),
    KEY("element", TEXT),
    KEY("quadrature", NUMBER),
    KEY("order", NUMBER),
    KEY("curves", TEXT),
    {"parameters", NUMBER, NAMED, NULL},
    {"material", RECORD, ONE, material_keys},
    {"materials", RECORD, LIST, material_keys},
    {"bars", RECORD, LIST, bar_keys},
    {"supports", RECORD, LIST, support_keys},
    {"ties", RECORD, LIST, tie_keys},
    {"periodic", RECORD, LIST, periodic_keys},
    {"rigid", RECORD, NAMED, rigid_keys},
    {"equations", RECORD, LIST, equation_keys},
    {"masses", RECORD, LIST, mass_keys},
    KEY("free", TEXT),
    KEY("homogenise", TEXT),
    {"loads", RECORD, LIST, load_keys},
    {"cases", RECORD, NAMED, load_case_keys},
    {"combinations", RECORD, NAMED, NULL}, /* its members are the names of cases */
    {"stages", RECORD, NAMED, stage_keys},
    {"heat", RECORD, LIST, heat_keys},
    {"fields", RECORD, NAMED, field_keys},
    {"probes", POINT_OR_RECORD, NAMED, probe_keys},
    {"lines", RECORD, NAMED, line_keys},
    {"sections", RECORD, NAMED, section_keys},
    {"cracks", RECORD, NAMED, crack_keys},
    KEY("polar", PAIR),
    {"exact", RECORD, ONE, exact_keys},
    {"expect", RECORD, LIST, expect_keys},
    KEY("modes", NUMBER),
    KEY("accuracy", NUMBER),
    KEY("tolerance", NUMBER),
    KEY("$schema", TEXT),
    END};

/* Keys that users bring from other programs, or put in the wrong place. For these, the nearest key
   in spelling or a list of all the keys would be no help. */
static const struct {
    const key *among;
    const char *typed, *advice;
} misplaced[] = {
    {case_keys, "contact",
     "Airy has no contact; for edges that stay closed, use ties with slide: true"},
    {case_keys, "springs", "a spring is a support, as in supports: [{at: [0, 0], ky: 100}]"},
    {case_keys, "mean_strain", "it is a load, as in loads: [{mean_strain: [0.001, 0, 0]}]"},
    {case_keys, "fz", "it is a load, as in loads: [{fz: 100}]"},
    {case_keys, "initial_stress",
     "it is a load, as in loads: [{initial_stress: [-10, -20, -10, 0]}]"},
    {heat_keys, "convection", "write film, with ambient"},
    {heat_keys, "h", "write film, with ambient"},
    {heat_keys, "T", "write temperature"},
    {heat_keys, "insulated", "an edge with no entry is insulated; remove this one"},
    {material_keys, "k", "write conductivity"},
    {load_keys, "omega", "write spin, in radians per unit time"},
    {load_keys, "rpm", "write spin, in radians per unit time, as in spin: 1000*2*pi/60"},
    {stage_keys, "bars",
     "bars are there wherever their edges are; for a strut, add a thin surface"},
    {stage_keys, "supports",
     "supports are the same in all stages, and act wherever their edges are there"},
    {tie_keys, "master", "name the two sides with group and to, in either order"},
    {tie_keys, "slave", "name the two sides with group and to, in either order"},
    {tie_keys, "friction", "a tie is bonded, or with slide: true has no friction; remove it"},
    {tie_keys, "interference", "write overlap"},
    {tie_keys, "preload", "give the shortening as overlap, and scale it by the force that results"},
    {periodic_keys, "angle", "Airy finds the rotation from the edges; remove it"},
    {support_keys, "rz", "write rotation, which holds a rigid body"},
    {load_keys, "torque", "write moment"},
    {load_keys, "mz", "write moment"},
    {load_keys, "mean_stress",
     "that is a result; give mean_strain, which homogenise: true relates to it"},
    {load_keys, "ezz", "that is a result; give the force in z, fz"},
    {mass_keys, "rigid", "a mass goes on nodes; select one of the body's with at or group"},
    {term_keys, "rigid",
     "a term is the motion of a node; select one of the body's with at or group"}};

static const char *advise_on_key(const key *among, suggestion *nearest) {
    for (int i = 0; i < COUNT_OF(misplaced); i++)
        if (misplaced[i].among == among && text_same_letters(misplaced[i].typed, nearest->typed))
            return misplaced[i].advice;
    return suggestion_advice(nearest);
}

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

static bool check_values(arena *arena, tree *node, const key *key);

/* For some entries, the first key alone does not show the form. */
static bool refuse_record(report *report, const tree *node, const char *name, const key *members) {
    const char *example = !strcmp(name, "add")       ? "add: [{group: lining, E: 30e3, nu: 0.2}]"
                          : members == rigid_keys    ? "rigid: {NAME: {group: end, at: [0, 0]}}"
                          : members == tie_keys      ? "ties: [{group: bore, to: shaft}]"
                          : members == periodic_keys ? "periodic: [{group: left, to: right}]"
                          : members == crack_keys    ? "cracks: {NAME: {tip: [5, 0], group: slit}}"
                          : members == section_keys ? "sections: {NAME: {from: [0, 0], to: [0, 1]}}"
                          : members == equation_keys
                              ? "equations: [{terms: [{at: [0, 0], ux: 1}, {at: [1, 0], ux: -1}]}]"
                              : NULL;
    if (example)
        return FAIL_AT(report, node->place, "each entry of %s must be a map of keys, as in %s",
                       name, example);
    return FAIL_AT(report, node->place, "%s must be a map of keys, such as {%s: ...}", name,
                   members->name);
}

static bool refuse_key(report *report, const tree *child, const char *name, const key *members) {
    suggestion advice = {.typed = child->key};
    for (const key *known = members; known->name; known++)
        suggestion_offer(&advice, known->name);
    return FAIL_AT(report, child->key_place, "unknown key \"%s\" in %s; %s", child->key, name,
                   advise_on_key(members, &advice));
}

static bool check_record(arena *arena, tree *node, const char *name, const key *members) {
    if (node->kind == TREE_NULL && (members == stage_keys || members == field_keys))
        node->kind = TREE_MAP; /* these need no key */
    if (node->kind != TREE_MAP) return refuse_record(arena->report, node, name, members);
    uint64_t seen = 0;
    TREE_EACH (child, node) {
        const key *match = members;
        while (match->name && !text_same_letters(match->name, child->key))
            match++;
        if (!match->name) return refuse_key(arena->report, child, name, members);
        if (seen >> (match - members) & 1)
            return FAIL_AT(arena->report, child->key_place,
                           "duplicate key \"%s\" (keys ignore case); keep one", child->key);
        seen |= (uint64_t)1 << (match - members);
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
    if (key->form == NUMBER || key->form == TEXT)
        return check_scalar(node, name, key->form, arena->report);
    if (key->form == PAIR) return check_pair(node, name, arena->report);
    if (key->form == TRIPLE || key->form == TENSOR)
        return check_tensor(node, name, key->form == TRIPLE ? 3 : 4, arena->report);
    if (key->form == GROUP_OR_RECORD && node->kind != TREE_MAP && !wrap(arena, node, "group"))
        return false;
    if (key->form == POINT_OR_RECORD && node->kind != TREE_MAP &&
        !(check_pair(node, name, arena->report) && wrap(arena, node, "at")))
        return false;
    return key->members ? check_record(arena, node, key->name, key->members)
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
    if (root->kind == TREE_MAP) return check_record(arena, root, "the case", case_keys);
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
