/* The parts of the page, in the order that they appear. Each adds to the text, where a failure
   sticks, or records it in the report. */
#ifndef SOLVER_OUTPUT_PAGE_PARTS_H
#define SOLVER_OUTPUT_PAGE_PARTS_H

#include "solver/analysis/verdicts.h"
#include "solver/output/page/html.h"
#include "solver/output/page/page.h"
#include "solver/output/table.h"
#include "solver/results/balance.h"

typedef struct page {
    page_subject of;
    const tree *record; /* without round-off */
    verdicts verdicts;
    int case_count;    /* the solutions before the modes */
    balance *balances; /* of each of those; NULL for conduction alone */
} page;

/* The results of a load case. */
static inline const tree *page_case(const page *page, int index) {
    return tree_get(tree_get(page->record, "cases"), page->of.outcome->solutions[index].name);
}

/* Whether load cases have names that the user gave. */
static inline bool page_names_cases(const page *page) {
    return page->case_count > 1 || !tree_get(tree_get(page->record, "cases"), "default");
}

/* Whether a node of the case is a value that a flag or a program set. */
static inline bool page_is_change(const tree *node) {
    return !node->from_file && node->kind != TREE_NULL && node->kind < TREE_LIST;
}

void page_add_style(text *out);
void page_add_overview(text *out, const page *page);
void page_add_inputs(text *out, const page *page);
void page_add_results(text *out, const page *page);
void page_add_equilibrium(text *out, const page *page);
void page_add_checks(text *out, const page *page);
void page_add_source(text *out, const page *page);

/* The table of a group of a load case or a record, and that of any map of maps with its errors. */
void page_add_group(text *out, const result_group *group, const tree *owner, const char *caption);
void page_add_rows(text *out, const char *caption, const char *heading, const tree *rows,
                   const tree *errors);

/* A figure of a field of count solutions, as plot_render draws it. */
void page_add_picture(text *out, const page *page, const char *field, int first, int count,
                      const char *caption);

/* Whether a load case has pictures: the first few do, and those that govern. */
bool page_draws_case(const page *page, int index);

#endif
