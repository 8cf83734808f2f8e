#include "solver/meshing/gmsh.h"

#include <stdlib.h>
#include <string.h>

#define NOTE_ABSENT "absent " /* then the index of the token Physical, and the number */

enum { MAX_WARNINGS = 5 };

/* The index of the first item of the list in "Physical Kind(...) = {...};", or 0. */
static int find_list(const token_list *tokens, int physical) {
    if (!token_is(token_at(tokens, physical + 1), "Point Line Curve Surface") ||
        !token_is(token_at(tokens, physical + 2), "("))
        return 0;
    for (int i = physical; i < tokens->count && !token_is(tokens->items[i], "; -"); i++)
        if (token_is(tokens->items[i], "="))
            return token_is(token_at(tokens, i + 1), "{") ? i + 2 : 0;
    return 0;
}

static void request_group(text *script, const token_list *tokens, int physical) {
    int first = find_list(tokens, physical);
    if (!first) return;
    int count = 0;
    for (int i = first; i < tokens->count && !token_is(tokens->items[i], "{ } ( ;"); i++) {
        token t = tokens->items[i];
        bool stands_alone =
            token_is(tokens->items[i - 1], "{ ,") && token_is(token_at(tokens, i + 1), ", }");
        if (t.kind != TOKEN_NUMBER || !stands_alone) continue;
        text_add(script, "%s%.*s", count ? ", " : "airy_absent[] = {", t.size, t.at);
        count++;
    }
    if (!count) return;
    token kind = tokens->items[physical + 1];
    text_add(script, "};\nairy_absent[] = Unique(airy_absent[]);\n");
    text_add(script, "airy_absent[] -= %.*s{:};\nIf (#airy_absent[])\n", kind.size, kind.at);
    text_add(script, "  Printf(\"" NOTE_ABSENT "%d %%.0f\", airy_absent[0])" SCRIPT_TO_NOTES,
             physical);
    text_add(script, "EndIf\n");
}

/* Groups before this token may since have been deleted, or renumbered with their members. */
static int first_lasting(const token_list *tokens) {
    for (int i = tokens->count - 1; i > 0; i--) {
        token before = tokens->items[i - 1];
        token t = tokens->items[i];
        if (token_is(before, "Delete") && token_is(t, "Physicals Model All")) return i;
        if (token_is(before, "Coherence") && token_is(t, ";")) return i;
    }
    return 0;
}

void groups_request(text *script, const token_list *tokens) {
    int first = first_lasting(tokens);
    int nesting = 0;
    for (int i = 0; i < tokens->count; i++) {
        token t = tokens->items[i];
        nesting += token_is(t, "If For Macro Function") - token_is(t, "EndIf EndFor Return");
        if (nesting == 0 && i >= first && token_is(t, "Physical")) request_group(script, tokens, i);
    }
}

bool groups_warn(const inputs *inputs, const char *notes) {
    for (int count = 0; count < MAX_WARNINGS; count++) {
        notes = strstr(notes, NOTE_ABSENT);
        if (!notes) break;
        char *end;
        int physical = (int)strtol(notes + strlen(NOTE_ABSENT), &end, 10);
        long number = strtol(end, &end, 10);
        notes = end;
        token kind = token_at(&inputs->tokens, physical + 1);
        if (kind.kind != TOKEN_NAME) continue;
        const char *place = inputs_place(inputs, kind);
        if (!place) return false;
        WARN(inputs->gmsh->arena->report,
             "%s: the group lists %.*s %ld, which the finished model does not have; correct the "
             "number, which a Boolean operation may have changed",
             place, kind.size, kind.at, number);
    }
    return true;
}
