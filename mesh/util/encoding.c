#include "mesh/util/encoding.h"
#include "mesh/util/characters.h"

#include <iconv.h>
#include <string.h>

/* False if the content is not in that encoding, or (reported) if memory ran out. If lenient, a byte
   that the encoding leaves undefined becomes a letter of its own, U+0100 plus its value. */
static bool convert(arena *arena, const char *encoding, bool lenient, bytes *content) {
    size_t unread = content->size;
    size_t room = 3 * unread; /* a byte can become three: the euro sign */
    char *converted;
    if (!NEW(arena, converted, (int64_t)room + 1)) return false;
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) return false;
    char *from = (char *)content->data, *to = converted;
    while (iconv(converter, &from, &unread, &to, &room) == (size_t)-1 && lenient && unread) {
        unsigned code = 0x100u + (unsigned char)*from++;
        *to++ = (char)(0xC0 | code >> 6); /* its two bytes of UTF-8 */
        *to++ = (char)(0x80 | (code & 0x3F));
        unread--;
        room -= 2;
    }
    if (iconv_close(converter) != 0 || unread) return false;
    *content = (bytes){converted, (size_t)(to - converted)};
    return true;
}

static const char *wide_encoding(const bytes *content) {
    const char *c = content->data;
    if (content->size < 4) return NULL;
    if (!memcmp(c, "\xFF\xFE\0\0", 4)) return "UTF-32LE";
    if (!memcmp(c, "\0\0\xFE\xFF", 4)) return "UTF-32BE";
    if (!memcmp(c, "\xFF\xFE", 2) || (c[0] && !c[1] && c[2] && !c[3])) return "UTF-16LE";
    if (!memcmp(c, "\xFE\xFF", 2) || (!c[0] && c[1] && !c[2] && c[3])) return "UTF-16BE";
    return NULL;
}

bool encoding_unwrap(arena *arena, const char *place, bytes *content) {
    const char *wide = wide_encoding(content);
    if (wide && !convert(arena, wide, false, content))
        return FAIL_AT(arena->report, place, "the file starts as %s but is not; save it as UTF-8",
                       wide);
    while (!strncmp(content->data, "\xEF\xBB\xBF", 3))
        *content = (bytes){content->data + 3, content->size - 3};
    return true;
}

bool encoding_is_utf8(bytes content) {
    for (size_t at = 0; at < content.size;) {
        int size = character_size(content.data + at);
        if (!size) return false;
        at += (size_t)size;
    }
    return true;
}

bool encoding_from_legacy(arena *arena, const char *place, bytes *content) {
    /* Another code page comes out as the wrong letters, but the same ones in case and mesh. */
    if (encoding_is_utf8(*content) || convert(arena, "CP1252", true, content)) return true;
    return FAIL_AT(arena->report, place, "the text is in an unknown encoding; save it as UTF-8");
}

/* The accented letters of Latin-1, and the signs that an engineer's names and expressions have. */
static bool is_western(uint32_t code) {
    enum { DEGREES = 0xB0, SQUARED = 0xB2, MICRO = 0xB5, EN_DASH = 0x2013 };
    bool letter = code >= 0xC0 && code <= 0xFF && code != 0xD7 && code != 0xF7;
    return letter || code == DEGREES || code == SQUARED || code == MICRO || code == EN_DASH;
}

/* A Western word has its accents among plain letters, and at most two together, as in "Größe". */
bool encoding_looks_garbled(const char *name) {
    int run = 0;
    bool plain = false;
    while (*name) {
        int size = character_size(name);
        if (size == 0 || (size > 1 && !is_western(character_code(name)))) return true;
        run = size > 1 ? run + 1 : 0;
        if (run > 2) return true;
        plain |= size == 1;
        name += size;
    }
    return run > 0 && !plain;
}

void encoding_warn(report *report, const char *place, const char *name) {
    WARN(report,
         "%s: the name \"%.200s\" is in an unknown code page, and was read as Windows-1252, so its "
         "letters may be wrong; save the file as UTF-8",
         place, name);
}
