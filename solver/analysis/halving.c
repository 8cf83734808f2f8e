#include "solver/analysis/halving.h"

/* Raises the excess to that of a bar, and gives whether it did. */
static bool is_worst(halving *h, double bar, double scale) {
    double allowed = greater(h->tolerance, 20 * ROUND_OFF) * scale;
    if (!(bar > h->excess * allowed && scale > 0)) return false;
    h->excess = bar / allowed;
    return true;
}

void halving_add(halving *h, tree *entry, const char *key, double bar, double scale,
                 const char *name) {
    tree_add_number(h->arena, entry, key, bar);
    if (is_worst(h, bar, scale)) h->path = text_format(h->arena, "%s of %s", key, name);
}

double halving_floor(const halving *h) {
    return pow(h->estimate, 2) + h->doubt + ROUND_OFF;
}

double halving_bar_of_integral(const halving *h, const tree *before, const tree *after,
                               double scale) {
    return h->unbounded ? NAN : 2 * fabs(after->number - before->number) + halving_floor(h) * scale;
}

double halving_judge_integral(halving *h, const tree *before, const tree *after, double scale,
                              const char *name) {
    double bar = halving_bar_of_integral(h, before, after, scale);
    if (is_worst(h, bar, scale)) h->path = name;
    return bar;
}

double halving_least_motion(const halving *h) {
    return greater(0.01 * h->solution->max_displacement,
                   20 * h->solution->noise.displacement / h->tolerance);
}

void halving_note(halving *h, double bar, double allowed, const char *path) {
    if (!(bar > h->excess * allowed)) return;
    h->excess = bar / allowed;
    h->path = path;
}
