/* stages: what each removes from the whole mesh, and adds to it. */
#include "mesh/util/text.h"
#include "solver/case/binder.h"
#include "solver/case/schema.h"
#include "solver/features/stages/stages.h"

static bool check_companions(binder *b, const tree *stages) {
    static const struct {
        const char *key, *remedy;
        bool is_flag;
    } refused[] = {
        {"cases", "each stage is a load case, so give it its loads", false},
        {"combinations", "stages follow each other, and do not superpose", false},
        {"modes", "find those of the finished body in a case file of its own", false},
        {"homogenise", "homogenise the finished cell in a case file of its own", true},
        {"heat", "solve the conduction on its own, or give a stage a temperature", false},
        {"free", "support the body", true}};
    for (int i = 0; i < COUNT_OF(refused); i++) {
        const tree *node = tree_get(b->root, refused[i].key);
        bool given = tree_has_value(node);
        if (given && refused[i].is_flag && !schema_flag(node, &given, b->report)) return false;
        if (given)
            return FAIL_AT(b->report, node->key_place, "%s cannot go with stages; %s", node->key,
                           refused[i].remedy);
    }
    idealisation kind;
    if (!bind_idealisation(b, &kind)) return false;
    if (kind == GENERALISED_PLANE_STRAIN)
        return FAIL_AT(b->report, tree_get(b->root, "model")->place,
                       "generalised plane strain cannot go with stages; use plane_strain");
    return stages->count <= MAX_STAGES ||
           FAIL_AT(b->report, stages->place, "there are over %d stages, which is the limit",
                   MAX_STAGES);
}

static bool mark(binder *b, element_set set, bool **marked) {
    if (!*marked && !NEW(b->arena, *marked, b->mesh->element_count)) return false;
    ELEMENT_EACH (e, set)
        (*marked)[e] = true;
    return true;
}

/* Marks the region of a material. */
static bool mark_material(binder *b, const tree *entry, bool optional, bool **marked) {
    selection on;
    if (!bind_selection(b, entry, (selector_use){"a material", ON_REGION, .optional = optional},
                        "material", 0, &on))
        return false;
    return mark(b, on.covers, marked);
}

static bool read_change(binder *b, const tree *entry, stage_change *change) {
    const tree *remove = tree_get(entry, "remove");
    const tree *release = tree_get(entry, "release");
    selection removed = {0};
    *change = (stage_change){entry, .release = NAN};
    if (remove &&
        !bind_named(b, remove, (selector_use){"remove", ON_REGION, .optional = false}, &removed))
        return false;
    if (remove && !mark(b, removed.covers, &change->removed)) return false;
    TREE_EACH (material, tree_get(entry, "add"))
        if (!mark_material(b, material, false, &change->added)) return false;
    if (!expression_not_negative(b->scope, release, &change->release, b->report)) return false;
    if (release && change->release > 1)
        return FAIL_AT(b->report, release->place,
                       "release is a share from 0 to 1; write 0.3 for 30%%");
    return true;
}

/* What has no material until a stage adds one is not there at first. */
static bool find_start(binder *b, stage_plan *plan) {
    const tree *one = tree_get(b->root, "material");
    const tree *many = tree_get(b->root, "materials");
    if (!NEW(b->arena, plan->at_start, b->mesh->element_count)) return false;
    if (one && !mark_material(b, one, true, &plan->at_start)) return false;
    TREE_EACH (entry, many)
        if (!mark_material(b, entry, many->count == 1, &plan->at_start)) return false;

    for (int e = 0; e < b->mesh->element_count; e++) {
        bool ever = plan->at_start[e];
        for (int k = 0; !ever && k < plan->count; k++)
            ever = plan->changes[k].added && plan->changes[k].added[e];
        if (!ever)
            return FAIL_AT(b->report, tree_get(b->root, "stages")->key_place,
                           "the element near %s has no material, at the start or from any stage; "
                           "add one for its region",
                           spot(mesh_element_centre(b->mesh, e)).text);
    }
    return true;
}

bool stages_plan(arena *arena, job *job, const mesh *whole, stage_plan *plan) {
    binder b = binder_of(arena, job, whole, NULL);
    const tree *stages = tree_get(&job->root, "stages");
    *plan = (stage_plan){0};
    job->scope.tolerance = whole->tolerance;
    if (!check_companions(&b, stages) || !NEW(arena, plan->changes, stages->count)) return false;
    TREE_EACH (entry, stages)
        if (!read_change(&b, entry, &plan->changes[plan->count++])) return false;
    return find_start(&b, plan);
}
