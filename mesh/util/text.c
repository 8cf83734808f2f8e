#include "mesh/util/text.h"

#include "mesh/util/characters.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static bool make_room(text *text, size_t more) {
    text->failed =
        text->failed || !RESERVE(text->arena, text->data, (int64_t)(text->size + more + 1));
    return !text->failed;
}

static void add_formatted(text *text, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    int size = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (size >= 0 && make_room(text, (size_t)size) &&
        vsnprintf(text->data + text->size, (size_t)size + 1, format, arguments) == size) {
        text->size += (size_t)size;
        return;
    }
    text->failed = true;
    report_error(text->arena->report, NO_RESOURCES, NULL, "out of memory while formatting text");
}

void text_add(text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_formatted(text, format, arguments);
    va_end(arguments);
}

void text_add_printable(text *text, const char *format, ...) {
    size_t start = text->size;
    va_list arguments;
    va_start(arguments, format);
    add_formatted(text, format, arguments);
    va_end(arguments);
    if (!text->failed) characters_make_printable(text->data + start);
}

void text_add_bytes(text *text, const char *data, size_t size) {
    if (!make_room(text, size)) return;
    memcpy(text->data + text->size, data, size);
    text->size += size;
    text->data[text->size] = '\0';
}

void text_add_xml(text *text, const char *string) {
    while (*string) {
        int size = character_size(string);
        uint32_t code = character_code(string);
        if (size == 0) size = 1;
        if (strchr("&<>\"'", *string) || character_rearranges(code))
            text_add(text, "&#%u;", (unsigned)code);
        else
            text_add_printable(text, "%.*s", size, string);
        string += size;
    }
}

char *text_finish(text *text) {
    text_add_bytes(text, "", 0);
    return text->failed ? NULL : text->data;
}

char *text_format(arena *arena, const char *format, ...) {
    text text = {.arena = arena};
    va_list arguments;
    va_start(arguments, format);
    add_formatted(&text, format, arguments);
    va_end(arguments);
    return text_finish(&text);
}

/* In UTF-8 the Latin-1 capitals are C3 80 to C3 9E, and their small letters 0x20 further on. */
static int lower_case(const char *text, size_t at) {
    int byte = (unsigned char)text[at];
    bool accented = at > 0 && text[at - 1] == '\xC3' && byte >= 0x80 && byte <= 0x9E;
    return accented || (byte >= 'A' && byte <= 'Z') ? byte + 0x20 : byte;
}

bool text_same_letters(const char *a, const char *b) {
    for (size_t i = 0; lower_case(a, i) == lower_case(b, i); i++)
        if (!a[i]) return true;
    return false;
}

bool text_ends_with(const char *text, const char *ending) {
    size_t size = strlen(text), tail = strlen(ending);
    return size >= tail && text_same_letters(text + size - tail, ending);
}

uint64_t text_hash(const char *text) { /* FNV-1a */
    uint64_t hash = 0xCBF29CE484222325u;
    for (; *text; text++)
        hash = (hash ^ (unsigned char)*text) * 0x100000001B3u;
    return hash;
}

uint64_t text_hash_letters(const char *text) {
    uint64_t hash = 0xCBF29CE484222325u;
    for (size_t i = 0; text[i]; i++)
        hash = (hash ^ (unsigned char)lower_case(text, i)) * 0x100000001B3u;
    return hash;
}

static int digits_for(double value) {
    return fabs(value) >= 1e3 && fabs(value) < 1e12 ? (int)log10(fabs(value)) + 4 : 6;
}

spot_text spot(vector at) {
    spot_text out = {""};
    (void)snprintf(out.text, sizeof out.text, "(%.*g, %.*g)", digits_for(at.x), at.x + 0.0,
                   digits_for(at.y), at.y + 0.0);
    return out;
}

spot_text percent(double fraction, int digits) {
    enum { MOST_WHOLE_DIGITS = 6 };
    spot_text out = {""};
    double value = 100 * fraction + 0.0;
    double whole_digits = floor(log10(round(fabs(value)))) + 1;
    if (whole_digits > digits && whole_digits <= MOST_WHOLE_DIGITS) digits = (int)whole_digits;
    (void)snprintf(out.text, sizeof out.text, "%.*g%%", digits, value);
    return out;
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
            int best = cost[i - 1][j - 1] + (lower_case(a, i - 1) != lower_case(b, j - 1));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = smaller(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = smaller(best, smaller(cost[i - 1][j], cost[i][j - 1]) + 1);
        }
    return cost[rows][columns];
}

void suggestion_offer(suggestion *suggestion, const char *name) {
    int distance = edit_distance(suggestion->typed, name);
    int initial = lower_case(suggestion->typed, 0);
    bool wins_tie = suggestion->nearest && distance == suggestion->distance &&
                    lower_case(name, 0) == initial && lower_case(suggestion->nearest, 0) != initial;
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
