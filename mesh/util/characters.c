#include "mesh/util/characters.h"

int character_size(const char *text) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *byte = (const unsigned char *)text;
    if (byte[0] < 0x80) return 1;
    if (byte[0] < 0xC0 || byte[0] > 0xF4) return 0;
    int size = 2;
    if (byte[0] >= 0xE0) size = 3;
    if (byte[0] >= 0xF0) size = 4;
    uint32_t code = byte[0] & (0x7Fu >> size);
    for (int i = 1; i < size; i++) {
        if ((byte[i] & 0xC0) != 0x80) return 0;
        code = code << 6 | (byte[i] & 0x3Fu);
    }
    bool reserved = (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF;
    return code < smallest[size] || code > 0x10FFFF || reserved ? 0 : size;
}

uint32_t character_code(const char *text) {
    const unsigned char *byte = (const unsigned char *)text;
    int size = character_size(text);
    uint32_t code = size > 1 ? byte[0] & (0x7Fu >> size) : byte[0];
    for (int i = 1; i < size; i++)
        code = code << 6 | (byte[i] & 0x3Fu);
    return code;
}

bool character_rearranges(uint32_t code) {
    bool mark = code == 0x061C || code == 0x200E || code == 0x200F;
    bool separator = code == 0x2028 || code == 0x2029;
    bool embedding = code >= 0x202A && code <= 0x202E;
    bool isolate = code >= 0x2066 && code <= 0x2069;
    return mark || separator || embedding || isolate;
}

void characters_make_printable(char *text) {
    while (*text) {
        const unsigned char *byte = (unsigned char *)text;
        int size = character_size(text);
        bool control = byte[0] < 0x20 || byte[0] == 0x7F || (byte[0] == 0xC2 && byte[1] < 0xA0);
        if (size == 0 || control || character_rearranges(character_code(text)))
            *text++ = '?';
        else
            text += size;
    }
}
