/* How the page looks, on a screen and on paper. Nothing depends on colour alone. */
#include "solver/output/page/parts.h"

static const char *const rules[] = {
    "html { font: 15px/1.45 system-ui, sans-serif; color: #1a1a1a; background: #fff }",
    "body { max-width: 58rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }",
    "h1 { font-size: 1.8rem; margin: 0 }",
    "h2 { font-size: 1.35rem; margin: 2rem 0 .6rem; border-bottom: 2px solid }",
    "h3 { font-size: 1.1rem; margin: 1.6rem 0 .4rem }",
    "h2, h3, caption { break-after: avoid }",
    "nav a { margin-right: 1rem; color: #14508c; white-space: nowrap }",
    ".note, figcaption { color: #4a4a4a; font-size: .9rem }",
    ".note { break-after: avoid }",
    ".table { margin: .9rem 0; overflow-x: auto }",
    ".short, tr, figure, li, #signatures { break-inside: avoid }",
    "table { border-collapse: collapse; font-size: .92rem; min-width: 50% }",
    "caption { text-align: left; font-weight: bold; padding-bottom: .2rem }",
    "th, td { padding: .2rem .6rem; border-bottom: 1px solid #ccc; vertical-align: top }",
    "th, td { text-align: left; font-weight: normal; unicode-bidi: isolate }",
    "th:first-child { padding-left: 0; min-width: 7em }",
    "thead th { border-bottom: 1px solid; font-style: italic }",
    ".numbers td, .numbers th + th { text-align: right; white-space: nowrap }",
    ".numbers { font-variant-numeric: tabular-nums }",
    ".words th + th { white-space: nowrap }",
    ".words td { min-width: 5em }",
    ".fail { color: #b00020; border: 2px solid; padding: 0 .3em }",
    ".status { border: 1px solid; padding: .5rem 1rem .5rem 2rem; margin: 1rem 0 }",
    ".status li { margin: .2rem 0 }",
    "figure { margin: 1rem 0; text-align: center }",
    "img { max-width: 100%; max-height: 38rem }",
    "pre { font-size: .82rem; white-space: pre-wrap; counter-reset: line; tab-size: 4 }",
    "pre span { display: block; padding-left: 3.5em; position: relative }",
    "pre span::before { counter-increment: line; content: counter(line); color: #666 }",
    "pre span::before { position: absolute; left: 0; width: 2.7em; text-align: right }",
    "#signatures table { width: 100%; table-layout: fixed }",
    "#signatures tbody tr { height: 2.8rem }",
    "#signatures tbody th { vertical-align: bottom }",
    "#signatures td { border-left: 1px solid #ccc }",
    "@page { margin: 18mm; @bottom-right { font: 8pt sans-serif;",
    "  content: counter(page) ' / ' counter(pages) } }",
    "@media print {",
    "  html { font-size: 9.5pt }",
    "  body { max-width: none; margin: 0; padding: 0 }",
    "  nav { display: none }",
    "  .table { overflow: visible }",
    "  img { max-height: 110mm }",
    "}"};

void page_add_style(text *out) {
    text_add(out, "<style>\n");
    for (int i = 0; i < COUNT_OF(rules); i++)
        text_add(out, "%s\n", rules[i]);
    text_add(out, "</style>\n");
}
