#include "mesh/msh/scanner.h"

#include "mesh/draft.h"
#include "mesh/util/text.h"

#include <inttypes.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void scan_error(scanner *s, const char *format, ...) {
    if (!scan_ok(s)) return;
    char cause[MESSAGE_SIZE] = "", place[MESSAGE_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    long line = 1;
    for (const char *c = s->start; c < s->record; c++)
        line += *c == '\n' || (*c == '\r' && c[1] != '\n' && !s->binary);
    (void)snprintf(place, sizeof place, s->binary ? "%s:%ld (byte %td)" : "%s:%ld", s->path, line,
                   s->record - s->start);
    report_error(s->report, BAD_INPUT, place, "%s", cause);
    s->at = s->end;
}

void scan_skip_space(scanner *s) {
    while (text_is_space(*s->at))
        s->at++;
}

void scan_to_line_end(scanner *s) {
    while (s->at < s->end && *s->at != '\n' && *s->at != '\r')
        s->at++;
}

void scan_next_line(scanner *s) {
    scan_to_line_end(s);
    if (s->at < s->end) s->at += s->at[0] == '\r' && s->at[1] == '\n' ? 2 : 1;
}

void scan_begin(scanner *s) {
    if (!s->binary) scan_skip_space(s);
    s->record = s->at;
}

bool scan_finish(scanner *s, const char *what) {
    if (s->binary) return scan_ok(s);
    while (*s->at == ' ' || *s->at == '\t')
        s->at++;
    if (*s->at == '\n' || *s->at == '\r' || s->at == s->end) return scan_ok(s);
    return SCAN_FAIL(s, "this %s has too many or too few numbers; save the mesh again from Gmsh",
                     what);
}

static const char *advice_on(const char *token, int length) {
    if (*token == '$') return "the section is shorter than its header says";
    if (memchr(token, ',', (size_t)length)) return "write decimals with a point, not a comma";
    return "save the mesh again from Gmsh";
}

/* Fails, and gives the 0 that stands for the number. */
static int unexpected(scanner *s, const char *what) {
    if (s->binary || s->at == s->end) {
        scan_error(s,
                   "the file ends where %s should be; it was cut short, so save or copy it again",
                   what);
        return 0;
    }
    int length = 0;
    while (length < 40 && s->at[length] && !text_is_space(s->at[length]))
        length++;
    s->record = s->at;
    scan_error(s, "expected %s, found \"%.*s\"; %s", what, length, s->at, advice_on(s->at, length));
    return 0;
}

static uint64_t binary_word(scanner *s, int width, const char *what) {
    if (s->end - s->at < width) return (uint64_t)unexpected(s, what);
    s->at += width;
    if (width == 4) {
        uint32_t word;
        memcpy(&word, s->at - width, sizeof word);
        return s->swapped ? __builtin_bswap32(word) : word;
    }
    uint64_t word;
    memcpy(&word, s->at - width, sizeof word);
    return s->swapped ? __builtin_bswap64(word) : word;
}

static bool ends_token(const scanner *s, const char *at) {
    return text_is_space(*at) || at == s->end;
}

/* The digits that follow skip characters of sign. */
static uint64_t digits(scanner *s, int skip, uint64_t largest, const char *what) {
    const char *at = s->at + skip;
    uint64_t value = 0;
    bool overflow = false;
    for (; text_is_digit(*at); at++) {
        overflow |= __builtin_mul_overflow(value, 10u, &value);
        overflow |= __builtin_add_overflow(value, (unsigned)(*at - '0'), &value);
    }
    if (at == s->at + skip || overflow || value > largest || !ends_token(s, at))
        return (uint64_t)unexpected(s, what);
    s->at = at;
    return value;
}

uint64_t scan_unsigned(scanner *s, int width, const char *what) {
    if (s->binary) return binary_word(s, width, what);
    scan_skip_space(s);
    return digits(s, *s->at == '+', UINT64_MAX, what);
}

int scan_int(scanner *s, const char *what) {
    if (s->binary) {
        int value = (int)(uint32_t)binary_word(s, 4, what);
        return value == INT_MIN ? -INT_MAX : value; /* so that it can be negated */
    }
    scan_skip_space(s);
    bool negative = *s->at == '-';
    int value = (int)digits(s, negative || *s->at == '+', INT_MAX, what);
    return negative ? -value : value;
}

int scan_count(scanner *s, int width, int numbers_each, const char *what) {
    scan_begin(s);
    uint64_t count = scan_unsigned(s, width, what);
    uint64_t room =
        (uint64_t)(s->end - s->at) / (uint64_t)(2 * numbers_each); /* a digit and a blank */
    if (count <= room && count <= MAX_MESH_SIZE) return (int)count;
    scan_error(s, "%s is %" PRIu64 ", more than %s", what, count,
               count > room ? "the rest of the file can hold; it is damaged or cut short"
                            : "the limit of 200 million");
    return 0;
}

/* Any spelling that strtod knows, and Fortran's D exponent. */
static double general_real(scanner *s, const char *what) {
    char token[128], *end;
    size_t length = 0;
    for (; length + 1 < sizeof token && !ends_token(s, s->at + length); length++)
        token[length] = s->at[length];
    token[length] = '\0';
    char *exponent = strpbrk(token, "Dd");
    if (exponent && !strpbrk(token, "Xx")) *exponent = 'e'; /* in hexadecimal, D is a digit */
    double value = strtod(token, &end);
    if (!length || end != token + length || !ends_token(s, s->at + length))
        return unexpected(s, what);
    s->at += length;
    return value;
}

/* Digits below 2^53 over a power of ten that is exact are one correctly rounded division
   (Clinger), which covers most of what Gmsh writes at a fraction of the cost of strtod. */
double scan_real(scanner *s, const char *what) {
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,
                                    1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19};
    double value;
    if (s->binary) {
        uint64_t word = binary_word(s, 8, what);
        memcpy(&value, &word, sizeof value);
        return value;
    }
    scan_skip_space(s);
    const char *at = s->at + (*s->at == '-');
    uint64_t mantissa = 0;
    long count = 0, decimals = 0;
    for (; text_is_digit(*at); at++, count++)
        mantissa = 10 * mantissa + (uint64_t)(*at - '0');
    if (*at == '.')
        for (at++; text_is_digit(*at); at++, count++, decimals++)
            mantissa = 10 * mantissa + (uint64_t)(*at - '0');
    if (count == 0 || count > 19 || mantissa >> 53 || !ends_token(s, at))
        return general_real(s, what);
    value = (double)mantissa / powers[decimals];
    if (*s->at == '-') value = -value;
    s->at = at;
    return value;
}
