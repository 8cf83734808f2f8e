#include "solver/meshing/gmsh.h"

#include <stdlib.h>
#include <string.h>

#define NOTE_OVERRIDDEN "overridden "
#define NOTE_COMPARED "compared"
#define NOTE_TRIED "tried "
#define NOTE_VARIABLE "variable "

static bool mentions(const token_list *tokens, const char *name) {
    size_t size = strlen(name);
    for (int i = 0; i < tokens->count; i++) {
        token t = tokens->items[i];
        if (t.kind != TOKEN_NAME) continue;
        if (token_is(t, "StringToName S2N")) return true; /* it can spell any name */
        if ((size_t)t.size > size || strncmp(t.at, name, (size_t)t.size) != 0) continue;
        token next = token_at(tokens, i + 1);
        if (token_is(token_at(tokens, i - 1), ".") || token_is(next, ".")) continue; /* an option */
        /* r~{2} is r_2 */
        if (name[t.size] == (token_is(next, "~") ? '_' : '\0')) return true;
    }
    return false;
}

static bool is_plain_name(const char *name) {
    token t = token_first(name);
    return t.kind == TOKEN_NAME && !name[t.size];
}

void parameters_request(text *script, const scope *scope, const token_list *tokens) {
    /* A name in quotes is safe even if it is a word of the language. */
    for (int i = 0; i < scope->count; i++) {
        const parameter *p = &scope->parameters[i];
        if (!is_plain_name(p->node->key)) continue;
        text_add(script, "If (Exists(S2N[\"%s\"]))\n", p->node->key);
        text_add(script, "  If (S2N[\"%s\"] != %.17g)\n", p->node->key, p->value);
        text_add(script, "    Printf(\"" NOTE_OVERRIDDEN "%d\")" SCRIPT_TO_NOTES, i);
        text_add(script, "  EndIf\nEndIf\n");
    }
    text_add(script, "Printf(\"" NOTE_COMPARED "\")" SCRIPT_TO_NOTES);
    /* Each version has its own words, so Gmsh is asked: with one, the statement fails. */
    for (int i = 0; i < scope->count; i++) {
        const char *name = scope->parameters[i].node->key;
        if (!is_plain_name(name) || !mentions(tokens, name)) continue;
        text_add(script, "Printf(\"" NOTE_TRIED "%d\")" SCRIPT_TO_NOTES, i);
        text_add(script, "Printf(\"" NOTE_VARIABLE "%d %%g\", Exists(%s))" SCRIPT_TO_NOTES, i,
                 name);
    }
}

static bool noted(const char *notes, const char *note, int index) {
    for (const char *at = notes; (at = strstr(at, note)); at++)
        if (strtol(at + strlen(note), NULL, 10) == index) return true;
    return false;
}

bool parameters_were_noted(const char *notes) {
    return strstr(notes, NOTE_COMPARED) != NULL;
}

bool parameters_is_reserved(const char *notes, int index) {
    return noted(notes, NOTE_TRIED, index) && !noted(notes, NOTE_VARIABLE, index);
}

bool parameters_check(report *report, const char *path, scope *scope, const token_list *tokens,
                      const char *notes) {
    for (int i = 0; i < scope->count; i++) {
        parameter *p = &scope->parameters[i];
        const char *name = p->node->key;
        if (noted(notes, NOTE_OVERRIDDEN, i))
            return FAIL_AT(report, path,
                           "the file assigns its own value to %s, so the parameter of that name "
                           "would not reach it; declare it there as DefineConstant[ %s = ... ];",
                           name, name);
        p->used |= mentions(tokens, name) && !parameters_is_reserved(notes, i);
    }
    return true;
}
