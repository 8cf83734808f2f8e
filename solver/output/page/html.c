#include "solver/output/page/html.h"

#include <string.h>

static void add_part(text *out, const char *string, size_t size) {
    SCRATCH(scratch, out->arena->report);
    text printable = {.arena = &scratch}; /* a mark of direction would reorder its neighbours */
    text_add_printable(&printable, "%.*s", (int)size, string);
    if (text_finish(&printable))
        text_add_xml(out, printable.data);
    else
        out->failed = true;
}

void html_add_text(text *out, const char *string) {
    if (string)
        add_part(out, string, strlen(string));
    else
        out->failed = true;
}

void html_add_element(text *out, const char *tag, const char *string) {
    text_add(out, "<%s>", tag);
    html_add_text(out, string);
    text_add(out, "</%s>\n", tag);
}

void html_add_listing(text *out, const char *string) {
    text_add(out, "<pre>");
    while (*string) {
        text_add(out, "<span>");
        for (;; string++) {
            size_t size = strcspn(string, "\t\r\n");
            add_part(out, string, size);
            string += size;
            if (*string != '\t') break;
            text_add(out, "\t");
        }
        text_add(out, "\n</span>");
        string += *string == '\r';
        string += *string == '\n';
    }
    text_add(out, "</pre>\n");
}

static void add_row(text *out, const grid *grid, int row, int first, int end,
                    html_table_kind kind) {
    text_add(out, "<tr>");
    html_add_element(out, "th", grid_cell(grid, row, 0));
    for (int column = first; column < end; column++) {
        const char *cell = grid_cell(grid, row, column);
        if (kind == OF_VERDICTS && column == grid->columns - 1 && !strcmp(cell, "FAIL"))
            text_add(out, "<td><strong class=\"fail\">FAIL</strong></td>\n");
        else
            html_add_element(out, row ? "td" : "th", cell);
    }
    text_add(out, "</tr>\n");
}

/* Paper cannot scroll, so a table of many numbers goes on below, as it does on a terminal. */
void html_add_table(text *out, const char *caption, const grid *grid, html_table_kind kind) {
    enum { LONG_TABLE = 16 }; /* rows; a shorter one stays on one page */
    out->failed |= grid->failed;
    if (grid->failed || grid_rows(grid) < 2) return;
    int most = grid->most ? grid->most : grid->columns;
    for (int first = 1; first < grid->columns; first += most) {
        int end = first + most < grid->columns ? first + most : grid->columns;
        text_add(out, "<div class=\"table%s\"><table class=\"%s\">\n",
                 grid_rows(grid) < LONG_TABLE ? " short" : "",
                 kind == OF_WORDS ? "words" : "numbers");
        if (caption && first == 1) html_add_element(out, "caption", caption);
        text_add(out, "<thead>");
        add_row(out, grid, 0, first, end, kind);
        text_add(out, "</thead><tbody>\n");
        for (int row = 1; row < grid_rows(grid); row++)
            add_row(out, grid, row, first, end, kind);
        text_add(out, "</tbody></table></div>\n");
    }
}

static void add_base64(text *out, bytes content) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < content.size; at += 3) {
        size_t count = content.size - at < 3 ? content.size - at : 3;
        unsigned char three[3] = {0};
        memcpy(three, content.data + at, count);
        uint32_t bits = (uint32_t)three[0] << 16 | (uint32_t)three[1] << 8 | three[2];
        char four[4] = {'=', '=', '=', '='};
        for (size_t i = 0; i <= count; i++)
            four[i] = digits[bits >> (18 - 6 * i) & 63];
        text_add_bytes(out, four, sizeof four);
    }
}

void html_add_figure(text *out, bytes png, const char *caption) {
    text_add(out, "<figure><img alt=\"");
    html_add_text(out, caption);
    text_add(out, "\" src=\"data:image/png;base64,");
    add_base64(out, png);
    text_add(out, "\">\n");
    html_add_element(out, "figcaption", caption);
    text_add(out, "</figure>\n");
}
