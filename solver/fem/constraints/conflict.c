#include "solver/fem/constraints/conflict.h"

#include "mesh/util/text.h"
#include "solver/fem/model/extras.h"

enum { MAX_NAMED = 4 };

typedef struct {
    int count, owners[MAX_NAMED];
} culprits;

static void accuse(culprits *list, int owner) {
    for (int i = 0; i < list->count; i++)
        if (list->owners[i] == owner) return;
    if (list->count < MAX_NAMED) list->owners[list->count++] = owner;
}

static void add_name(text *out, const model *model, int owner, bool placed) {
    if (owner == NONE) {
        text_add(out, "the symmetry about the axis");
        return;
    }
    const selection *on = &model->supports[owner].on;
    const char *noun = model->supports[owner].link.noun;
    text_add(out, "%s \"%s\"", noun ? noun : "support", on->label);
    if (placed) text_add(out, " (%s)", on->place);
}

bool conflict_refuse(const affine *map, const relations *rows, int row, const load_case *loading,
                     double miss, report *report) {
    SCRATCH(scratch, report);
    const model *model = map->model;
    const relation *late = &rows->items[row];
    span steps = map->rows[row].steps;
    culprits list = {1, {late->owner}};
    for (int t = steps.first; t < steps.first + steps.count; t++)
        accuse(&list, rows->items[map->terms[t].component].owner);
    for (int t = steps.first; t < steps.first + steps.count; t++)
        accuse(&list, map->rows[map->terms[t].component].source);
    text names = {.arena = &scratch};
    add_name(&names, model, late->owner, false);
    text_add(&names, " contradicts %s", list.count == 1 ? "itself" : "");
    for (int i = 1; i < list.count; i++) {
        if (i > 1) text_add(&names, "%s", i + 1 < list.count ? ", " : " and ");
        add_name(&names, model, list.owners[i], true);
    }
    if (loading) text_add(&names, ", under the mean strain of load case \"%s\",", loading->name);
    const reference_point *body = extras_point(model, late->node);
    const char *sentence = text_finish(&names);
    if (!sentence) return false;
    const char *place = late->owner == NONE ? NULL : model->supports[late->owner].on.place;
    vector at = body ? body->at : model->mesh->position[late->node];
    const char *remedy = loading ? "a periodic cell needs no support, so remove any that holds "
                                   "more than one of its points"
                                 : "make them agree there, or remove one";
    return FAIL_AT(report, place, "%s by %g at %s; %s", sentence, fabs(miss), spot(at).text,
                   remedy);
}
