/* The script is not run, so either way through an If is possible: the states form a set. */
#include "solver/meshing/history.h"

#include <string.h>

enum {
    UNMESHED = 1 << 0,
    CURVES_MESHED = 1 << 1,
    MESHED = 1 << 2,
    RESET = 1 << 3,      /* meshed, and then told how to mesh */
    REDRAWN = 1 << 4,    /* meshed, and then drawn on */
    EDITED = 1 << 5,     /* meshed, and then refined, cracked or the like */
    SET_LATE = 1 << 6,   /* edited, and then told how to mesh */
    DRAWN_LATE = 1 << 7, /* both edited and drawn on */
};
enum { MAX_NESTING = 64, MAX_CALLS = 1000 };

typedef struct {
    const token_list *tokens;
    int calls;
    bool draws;
    token late_setting, late_drawing;
} reading;

static bool is_meshing(token before, token t, token next) {
    return token_is(t, "Mesh") && !token_is(before, "Coherence Background .") &&
           (next.kind != TOKEN_SYMBOL || token_is(next, "("));
}

static bool is_editing(token before, token t) {
    return token_is(t, "RefineMesh RecombineMesh PartitionMesh OptimizeMesh AdaptMesh SetOrder "
                       "TransformMesh RelocateMesh CreateTopology ClassifySurfaces") ||
           (token_is(before, "Coherence") && token_is(t, "Mesh")) ||
           (token_is(before, ".") && token_is(t, "Run"));
}

static bool names_shapes(token string) {
    static const char *const endings[] = {".step", ".stp", ".brep", ".iges", ".igs", ".xao"};
    enum { LONGEST = 5 }; /* of the endings */
    char tail[LONGEST + 1] = "";
    if (string.kind != TOKEN_STRING || string.size < LONGEST + 2) return false;
    const char *closing_quote = string.at + string.size - 1;
    memcpy(tail, closing_quote - LONGEST, LONGEST);
    for (int i = 0; i < COUNT_OF(endings); i++)
        if (text_ends_with(tail, endings[i])) return true;
    return false;
}

static bool is_drawing(token before, token t, token next) {
    if (token_is(t, "Surface"))
        return token_is(before, "In") || (token_is(next, "(") && !token_is(before, "Physical"));
    return token_is(t, "Translate Rotate Dilate Symmetry Affine Rectangle Disk Extrude Duplicata "
                       "BooleanUnion BooleanDifference BooleanIntersection BooleanFragments "
                       "CreateGeometry") ||
           (token_is(t, "Merge") && names_shapes(next));
}

static bool is_setting(token before, token t, token next) {
    if (token_is(t, "Mesh") && token_is(next, ".")) {
        token option = token_after(next);
        return token_is(option, "MeshSize* CharacteristicLength* Minimum* Algorithm Recombin* "
                                "Subdivision* Smoothing ElementOrder SecondOrder*") &&
               token_is_assigned(option);
    }
    if (token_is(before, ".")) return false;
    return token_is(t, "Transfinite Recombine MeshSize MeshAlgorithm Characteristic Periodic") ||
           (token_is(t, "Field") && token_is(next, "=")) ||
           (token_is(t, "Coherence") && token_is(next, ";"));
}

/* Any of the states in from becomes the state to. */
static int move(int states, int from, int to) {
    return states & from ? (states & ~from) | to : states;
}

static int after_word(reading *r, int index, int states) {
    token before = token_at(r->tokens, index - 1);
    token t = token_at(r->tokens, index);
    token next = token_after(t);
    if (is_meshing(before, t, next))
        return next.size == 1 && *next.at == '1' ? CURVES_MESHED : MESHED;
    if (token_is(before, "Delete") && token_is(t, "All Model Meshes")) return UNMESHED;
    if (is_editing(before, t)) {
        states = move(states, MESHED | RESET | SET_LATE, EDITED);
        return move(states, REDRAWN, DRAWN_LATE);
    }
    if (is_drawing(before, t, next)) {
        r->draws = true;
        if (!(states & (REDRAWN | DRAWN_LATE))) r->late_drawing = t;
        states = move(states, CURVES_MESHED | MESHED | RESET, REDRAWN);
        return move(states, EDITED | SET_LATE, DRAWN_LATE);
    }
    if (is_setting(before, t, next)) {
        if (!(states & SET_LATE)) r->late_setting = t;
        states = move(states, MESHED, RESET);
        return move(states, EDITED, SET_LATE);
    }
    return states;
}

static int find_word(const token_list *tokens, int from, const char *word) {
    while (from < tokens->count && !token_is(tokens->items[from], word))
        from++;
    return from;
}

/* Where the body of the macro starts; past the end if there is none of that name. */
static int find_macro(const token_list *tokens, token name) {
    for (int i = 0; i < tokens->count; i++) {
        if (!token_is(tokens->items[i], "Macro Function")) continue;
        token defined = token_at(tokens, i + 1);
        if (defined.size == name.size && !strncmp(defined.at, name.at, (size_t)name.size))
            return i + 2;
    }
    return tokens->count;
}

/* The states after the tokens from the first on, up to the end or to a macro's Return. */
static int run(reading *r, int first, int states) {
    struct {
        int entering, leaving; /* by the branches so far; none enter once there is an Else */
    } choices[MAX_NESTING];
    int nesting = 0;
    for (int i = first; i < r->tokens->count; i++) {
        token t = r->tokens->items[i];
        if (t.kind == TOKEN_UNSEEN) states |= EDITED; /* it may do anything */
        if (t.kind != TOKEN_NAME) continue;
        if (token_is(t, "Return")) break;
        if (token_is(t, "Macro Function")) {
            i = find_word(r->tokens, i, "Return");
        } else if (token_is(t, "Call") && r->calls < MAX_CALLS) {
            r->calls++;
            states = run(r, find_macro(r->tokens, token_at(r->tokens, i + 1)), states);
        } else if (token_is(t, "If") && nesting < MAX_NESTING) {
            choices[nesting].entering = states;
            choices[nesting].leaving = 0;
            nesting++;
        } else if (token_is(t, "Else ElseIf") && nesting) {
            choices[nesting - 1].leaving |= states;
            states = choices[nesting - 1].entering;
            if (token_is(t, "Else")) choices[nesting - 1].entering = 0;
        } else if (token_is(t, "EndIf") && nesting) {
            nesting--;
            states |= choices[nesting].entering | choices[nesting].leaving;
        } else {
            states = after_word(r, i, states);
            if (token_is(t, "Periodic")) i = find_word(r->tokens, i, ";"); /* its Translate */
        }
    }
    return states;
}

history history_of(const token_list *tokens) {
    reading r = {.tokens = tokens};
    int states = run(&r, 0, UNMESHED);
    bool edited = states & (EDITED | SET_LATE);
    if (states & DRAWN_LATE || (edited && states & REDRAWN))
        return (history){HISTORY_DRAWS_TOO_LATE, r.late_drawing};
    if (states & SET_LATE) return (history){HISTORY_SETS_TOO_LATE, r.late_setting};
    if (!edited && states & (RESET | REDRAWN)) return (history){.kind = HISTORY_OUTDATES_MESH};
    return (history){.kind = states == UNMESHED && r.draws ? HISTORY_LEAVES_MESHING
                                                           : HISTORY_KEEPS_MESH};
}
