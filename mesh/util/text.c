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
int text_lower_case(const char *text, size_t at) {
    int byte = (unsigned char)text[at];
    bool accented = at > 0 && text[at - 1] == '\xC3' && byte >= 0x80 && byte <= 0x9E;
    return accented || (byte >= 'A' && byte <= 'Z') ? byte + 0x20 : byte;
}

bool text_same_letters(const char *a, const char *b) {
    for (size_t i = 0; text_lower_case(a, i) == text_lower_case(b, i); i++)
        if (!a[i]) return true;
    return false;
}

bool text_ends_with(const char *text, const char *ending) {
    size_t size = strlen(text), tail = strlen(ending);
    return size >= tail && text_same_letters(text + size - tail, ending);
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
