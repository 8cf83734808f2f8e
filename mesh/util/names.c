#include "mesh/util/names.h"

#include <stdio.h>
#include <string.h>

uint64_t text_hash(const char *text) { /* FNV-1a */
    uint64_t hash = 0xCBF29CE484222325u;
    for (; *text; text++)
        hash = (hash ^ (unsigned char)*text) * 0x100000001B3u;
    return hash;
}

uint64_t text_hash_letters(const char *text) {
    uint64_t hash = 0xCBF29CE484222325u;
    for (size_t i = 0; text[i]; i++)
        hash = (hash ^ (unsigned char)text_lower_case(text, i)) * 0x100000001B3u;
    return hash;
}

static int smaller(int a, int b) {
    return a < b ? a : b;
}

/* Insertions, deletions, substitutions and swaps that turn a into b, on their first letters. */
static int edit_distance(const char *a, const char *b) {
    enum { LONGEST = 48 };
    size_t rows = strnlen(a, LONGEST), columns = strnlen(b, LONGEST);
    int cost[LONGEST + 1][LONGEST + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++)
        for (size_t j = 0; j <= columns; j++) {
            cost[i][j] = (int)(i + j);
            if (i == 0 || j == 0) continue;
            int best =
                cost[i - 1][j - 1] + (text_lower_case(a, i - 1) != text_lower_case(b, j - 1));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = smaller(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = smaller(best, smaller(cost[i - 1][j], cost[i][j - 1]) + 1);
        }
    return cost[rows][columns];
}

void suggestion_offer(suggestion *suggestion, const char *name) {
    int distance = edit_distance(suggestion->typed, name);
    int initial = text_lower_case(suggestion->typed, 0);
    bool wins_tie = suggestion->nearest && distance == suggestion->distance &&
                    text_lower_case(name, 0) == initial &&
                    text_lower_case(suggestion->nearest, 0) != initial;
    if (!suggestion->nearest || distance < suggestion->distance || wins_tie) {
        suggestion->nearest = name;
        suggestion->distance = distance;
    }
    size_t used = strlen(suggestion->choices);
    size_t room = sizeof suggestion->choices - used;
    if (text_ends_with(suggestion->choices, "...")) return;
    (void)snprintf(suggestion->choices + used, room, "%s%s", used ? ", " : "",
                   strlen(name) + 10 < room ? name : "...");
}

const char *suggestion_advice(suggestion *suggestion) {
    if (!suggestion->nearest) return "there are none";
    size_t typed = strlen(suggestion->typed);
    size_t distance = (size_t)suggestion->distance;
    /* Close is one slip in three letters, with something left of what was typed. */
    if (distance <= (typed + 2) / 3 && distance < typed)
        (void)snprintf(suggestion->advice, sizeof suggestion->advice, "did you mean \"%.400s\"?",
                       suggestion->nearest);
    else
        (void)snprintf(suggestion->advice, sizeof suggestion->advice, "the choices are %s",
                       suggestion->choices);
    return suggestion->advice;
}
