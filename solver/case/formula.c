#include "solver/case/formula.h"

#include "mesh/util/map.h"
#include "mesh/util/names.h"

#include <string.h>

enum { MAX_LENGTH = 4000, MAX_NESTING = 64 };

static const char *const functions[] = {"sin",  "cos",   "tan",  "asin",  "acos",  "atan",  "atan2",
                                        "sinh", "cosh",  "tanh", "asinh", "acosh", "atanh", "exp",
                                        "log",  "ln",    "log2", "log10", "sqrt",  "pow",   "abs",
                                        "sign", "floor", "ceil", "rint",  "min",   "max",   "near"};

/* Longer spellings come first. & and | are ours: muparser's && and || cut a constant to an int. */
static const struct {
    const char *typed, *meant;
} operators[] = {{"**", "^"},     {"<=", "<="},     {">=", ">="},    {"==", "=="},
                 {"!=", "!="},    {"&&", "&"},      {"||", "|"},     {"<", "<"},
                 {">", ">"},      {"+", "+"},       {"-", "-"},      {"*", "*"},
                 {"/", "/"},      {"^", "^"},       {"?", "?"},      {":", ":"},
                 {"(", "("},      {")", ")"},       {",", ","},      {"\u2212", "-"},
                 {"\u2013", "-"}, {"\u2010", "-"},  {"\u2011", "-"}, {"\u00D7", "*"},
                 {"\u00B7", "*"}, {"\u2264", "<="}, {"\u2265", ">="}};

typedef struct {
    const scope *scope;
    const tree *node;
    formula *formula;
    text out;
    const char *at;
    bool selects, after_value, after_number, after_function;
    int depth;
    struct {
        bool call, compared;
    } level[MAX_NESTING + 1];
} translator;

static bool refuse(const translator *t, const char *fault) {
    return FAIL_AT(t->out.arena->report, t->node->place, "\"%.200s\" %s", t->node->text, fault);
}

size_t formula_name_length(const char *text) {
    return text_is_digit(*text)
               ? 0
               : strspn(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789");
}

static int find_operator(const char *at) {
    for (int i = 0; i < COUNT_OF(operators); i++)
        if (!strncmp(at, operators[i].typed, strlen(operators[i].typed))) return i;
    return NONE;
}

static bool read_number(translator *t) {
    if (t->after_value)
        return refuse(t,
                      "has two values with no operator between; write numbers without separators");
    size_t size = strspn(t->at, "0123456789");
    if (t->at[size] == '.') size += 1 + strspn(t->at + size + 1, "0123456789");
    text_add_bytes(&t->out, t->at, size);
    t->at += size;
    if (*t->at && strchr("eEdD", *t->at)) {
        int sign = find_operator(t->at + 1);
        bool has_sign = sign != NONE && strchr("+-", *operators[sign].meant);
        const char *digits = t->at + 1 + (has_sign ? strlen(operators[sign].typed) : 0);
        size = strspn(digits, "0123456789");
        if (size) {
            text_add(&t->out, "e%s%.*s", has_sign ? operators[sign].meant : "", (int)size, digits);
            t->at = digits + size;
        }
    }
    t->after_value = t->after_number = true;
    return true;
}

/* Gmsh leaves a node that belongs at x = 1 at 1.000000000004, which x <= 1 must still select. */
static const char *with_slack(const char *meant) {
    static const char *const forms[][2] = {{"<=", "<=slack+"},   {">", ">slack+"},
                                           {">=", ">=0-slack+"}, {"<", "<0-slack+"},
                                           {"==", "~"},          {"!=", "#"}};
    for (int i = 0; i < COUNT_OF(forms); i++)
        if (!strcmp(meant, forms[i][0])) return forms[i][1];
    return meant;
}

static bool add_operator(translator *t, const char *meant) {
    bool *compared = &t->level[t->depth].compared;
    if (*meant == ',' && !t->level[t->depth].call)
        return refuse(
            t, t->selects ? "has a stray comma; write decimals with a point, and join tests with &&"
                          : "has a decimal comma; write numbers with a point and no separators");
    if (strchr("<>=!", *meant) && *compared)
        return refuse(t, "chains two comparisons; join them with &&, as in 0 < x && x < 1");
    if (strchr("<>=!&|?:,", *meant)) *compared = strchr("<>=!", *meant) != NULL;
    if (*meant == '(') {
        if (t->after_value)
            return refuse(
                t,
                "has a bracket straight after a value; write * to multiply, and leave units out");
        if (t->depth == MAX_NESTING) return refuse(t, "nests brackets over the limit of 64");
        t->depth++;
        t->level[t->depth].call = t->after_function;
        t->level[t->depth].compared = false;
    }
    if (*meant == ')' && t->depth == 0)
        return refuse(t, "closes a bracket that is not open; inside { } or [ ], put an expression "
                         "with a comma in quotes");
    if (*meant == ')') t->depth--;
    bool is_unary_plus = *meant == '+' && !t->after_value;
    if (!is_unary_plus) text_add(&t->out, "%s", t->selects ? with_slack(meant) : meant);
    t->after_value = *meant == ')';
    t->after_number = t->after_function = false;
    return true;
}

static bool add_function(translator *t, const char *name) {
    suggestion advice = {.typed = name};
    for (int i = 0; i < COUNT_OF(functions); i++) {
        suggestion_offer(&advice, functions[i]);
        if (!text_same_letters(name, functions[i])) continue;
        text_add(&t->out, "%s", functions[i]);
        t->after_function = true;
        return true;
    }
    return FAIL_AT(t->out.arena->report, t->node->place, "unknown function \"%s\"; %s", name,
                   suggestion_advice(&advice));
}

static bool add_varying(translator *t, const variable *own) {
    formula *out = t->formula;
    int index = (int)(own - t->scope->variables);
    if (!own->values.mesh)
        return refuse(t, "uses T, which is what conduction finds; that is linear, so neither heat "
                         "nor a conductivity, nor where a material lies, may depend on it");
    text_add(&t->out, "v%d", index);
    out->spatial = true;
    for (int i = 0; i < out->variable_count; i++)
        if (out->variables[i] == index) return true;
    return APPEND(t->out.arena, out->variables, out->variable_count, index);
}

/* Parameters are matched exactly, since e and E may both be in use. */
static bool add_variable(translator *t, const char *name) {
    static const char *const built_in[] = {"x", "y", "pi"};
    suggestion advice = {.typed = name};
    t->after_value = true;
    for (int i = 0; i < t->scope->count; i++) {
        if (strcmp(name, t->scope->parameters[i].node->key) != 0) continue;
        text_add(&t->out, "p%d", i);
        return APPEND(t->out.arena, t->formula->uses, t->formula->use_count, i);
    }
    for (int i = 0; i < t->scope->variable_count; i++) {
        if (!strcmp(name, t->scope->variables[i].name))
            return add_varying(t, &t->scope->variables[i]);
        suggestion_offer(&advice, t->scope->variables[i].name);
    }
    for (int i = 0; i < COUNT_OF(built_in); i++) {
        if (!text_same_letters(name, built_in[i])) continue;
        text_add(&t->out, "%s", built_in[i]);
        t->formula->spatial |= strcmp(built_in[i], "pi") != 0;
        return true;
    }
    if (text_same_letters(name, "inf") || text_same_letters(name, "nan") ||
        text_same_letters(name, "infinity"))
        return refuse(t, "is not finite; give a finite number");
    for (int i = 0; i < t->scope->count; i++)
        suggestion_offer(&advice, t->scope->parameters[i].node->key);
    for (int i = 0; i < COUNT_OF(built_in); i++)
        suggestion_offer(&advice, built_in[i]);
    return FAIL_AT(t->out.arena->report, t->node->place,
                   "unknown name \"%s\" (define it under parameters%s); %s", name,
                   strcmp(name, "T") != 0 ? "" : ", or add heat", suggestion_advice(&advice));
}

static bool refuse_suffix(const translator *t) {
    return refuse(
        t,
        t->after_number
            ? "has a unit or a name straight after a number; Airy has no units, so give every "
              "value in one consistent system, and write * to multiply"
            : "has two values with no operator between; write * to multiply, and leave units out");
}

static bool read_name(translator *t, size_t size) {
    const char *name = text_format(t->out.arena, "%.*s", (int)size, t->at);
    if (!name) return false;
    t->at += size;
    if (text_same_letters(name, "and")) return add_operator(t, "&");
    if (text_same_letters(name, "or")) return add_operator(t, "|");
    if (t->after_value) return refuse_suffix(t);
    return t->at[strspn(t->at, " \t")] == '(' ? add_function(t, name) : add_variable(t, name);
}

static bool read_token(translator *t) {
    size_t name = formula_name_length(t->at);
    int symbol = find_operator(t->at);
    bool is_number = text_is_digit(t->at[0]) || (t->at[0] == '.' && text_is_digit(t->at[1]));
    if (is_number) return read_number(t);
    if (name) return read_name(t, name);
    if (symbol != NONE) {
        t->at += strlen(operators[symbol].typed);
        return add_operator(t, operators[symbol].meant);
    }
    if (*t->at == '=')
        return refuse(t, "has \"=\", which would assign; compare with near(a, b) or ==");
    if (text_ends_with(t->at, ".inf") || text_ends_with(t->at, ".nan"))
        return refuse(t, "is not finite; give a finite number");
    if (t->after_number && *t->at == '%')
        return refuse(t, "has a percent sign; give a fraction, and write 0.01 for 1%");
    if (t->after_number && (unsigned char)*t->at >= 0x80) return refuse_suffix(t);
    return refuse(t, "has a character that is no part of a number or an expression; the operators "
                     "are + - * / ^ < > == && || ?:");
}

bool formula_translate(arena *arena, const scope *scope, const tree *node, formula *out) {
    *out = (formula){0};
    translator t = {scope,
                    node,
                    out,
                    {.arena = arena},
                    .at = node->text,
                    .selects = node->key && !strcmp(node->key, "where")};
    if (strlen(node->text) > MAX_LENGTH)
        return refuse(&t, "is over the limit of 4000 characters; name its parts under parameters");
    while (*t.at) {
        if (text_is_space(*t.at))
            t.at++;
        else if (!read_token(&t))
            return false;
    }
    if (t.depth)
        return refuse(
            &t,
            "leaves a bracket open; inside { } or [ ], put an expression with a comma in quotes");
    if (!t.after_value) return refuse(&t, "ends where a value should follow");
    out->text = text_finish(&t.out);
    return out->text != NULL;
}
