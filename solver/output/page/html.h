/* Writing HTML. Whatever passes through here as a string stays text. */
#ifndef SOLVER_OUTPUT_PAGE_HTML_H
#define SOLVER_OUTPUT_PAGE_HTML_H

#include "mesh/util/encoding.h"
#include "solver/output/grid.h"

/* A NULL string stands for a failure already reported. */
void html_add_text(text *out, const char *string);
void html_add_element(text *out, const char *tag, const char *string);

/* A text with its lines kept and numbered. */
void html_add_listing(text *out, const char *string);

typedef enum {
    OF_NUMBERS,
    OF_WORDS,
    OF_VERDICTS /* numbers, and a last column in which FAIL stands out */
} html_table_kind;

/* With no rows it adds nothing. The caption may be NULL. */
void html_add_table(text *out, const char *caption, const grid *grid, html_table_kind kind);

void html_add_figure(text *out, bytes png, const char *caption);

#endif
