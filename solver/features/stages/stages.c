/* A linear solve for each stage, on the elements that are there, under all the loads so far. Two
   things carry the past into it: an element that was added measures its strain from where the
   nodes stood then, and what was removed leaves the support that it has not yet given up. */
#include "solver/features/stages/stages.h"
#include "solver/features/stages/deconfinement.h"

#include "mesh/curves/facing.h"
#include "mesh/util/characters.h"
#include "mesh/util/text.h"
#include "solver/features/stages/notes.h"
#include "solver/fem/constraints/dirichlet.h"

#include <stdio.h>
#include <string.h>

enum { ABSENT = -1 };
#define ALL_OF_IT 1e-9 /* a share this near to what is left */

/* The construction as it stands. Elements, sides and nodes are those of the whole mesh. */
typedef struct {
    arena *arena, *scratch, *system;
    job *job;
    const mesh *whole;
    stopwatch *watch;
    int *placed;  /* each element: the stage that added it, or ABSENT */
    int *exposed; /* each side: the stage since which it has been outer, or ABSENT */
    int *untied;  /* each side: one more than the latest stage in which a tie buried it, or 0 */
    int *side_placed, *node_placed; /* the stage since which each has had material, or ABSENT */
    const char **buried; /* each node: the singularity that it had when material was added to it */
    vector **origins;    /* for each stage that adds: the displacement as it began */
    vector *datum;       /* each node, as a model has it; NULL until a stage adds */
    const vector *stood; /* the displacement as this stage began, or NULL */
    int withheld_count;
    withheld *withheld;
    roll roll;
    subset *body;       /* of the latest solve, */
    outcome *last;      /* or NULL if there has been none */
    const model *start; /* NULL if nothing is there */
} construction;

static bool is_there(const construction *w, int element) {
    return w->placed[element] != ABSENT;
}

static standing last_standing(const construction *w) {
    return (standing){w->whole, w->body, &w->last->model};
}

static bool is_empty(const construction *w) {
    for (int e = 0; e < w->whole->element_count; e++)
        if (is_there(w, e)) return false;
    return true;
}

static void note_exposure(construction *w, int number) {
    for (int side = 0; side < SIDES * w->whole->element_count; side++) {
        int twin = w->whole->twin[side];
        bool outer =
            is_there(w, side_element(side)) && (twin == NONE || !is_there(w, side_element(twin)));
        if (!outer)
            w->exposed[side] = ABSENT;
        else if (w->exposed[side] == ABSENT)
            w->exposed[side] = twin == NONE ? 0 : number;
    }
}

static void note_presence(int *since, bool present, int number) {
    if (!present)
        *since = ABSENT;
    else if (*since == ABSENT)
        *since = number;
}

/* A bar, foundation or spring lasts while it has any material, which need not be that which it came
 * with.
 */
static void note_placing(construction *w, int number) {
    const mesh *whole = w->whole;
    for (int side = 0; side < SIDES * whole->element_count; side++) {
        int twin = whole->twin[side];
        bool across = twin != NONE && is_there(w, side_element(twin));
        note_presence(&w->side_placed[side], across || is_there(w, side_element(side)), number);
    }
    for (int n = 0; n < whole->node_count; n++) {
        bool any = false;
        for (int i = whole->around_start[n]; i < whole->around_start[n + 1]; i++)
            any |= is_there(w, whole->around[i]);
        note_presence(&w->node_placed[n], any, number);
    }
}

/* Whether material of different stages meets at a node. */
static bool is_on_joint(const construction *w, int node) {
    const mesh *whole = w->whole;
    int first = ABSENT;
    for (int i = whole->around_start[node]; i < whole->around_start[node + 1]; i++) {
        int placed = w->placed[whole->around[i]];
        if (first == ABSENT) first = placed;
        if (placed != ABSENT && placed != first) return true;
    }
    return false;
}

/* Sets of_stage[k] to the origin of what stage k added, on the body's nodes. */
static bool carry_origins(arena *arena, const construction *w, const subset *body,
                          const vector **of_stage, stage *s) {
    int64_t nodes = body->mesh.node_count;
    int slots = 0;
    vector *next;
    for (int k = 1; k <= s->number; k++)
        slots += w->origins[k] != NULL;
    if (slots == 0) return true;
    if (!NEW(arena, next, slots * nodes) || !NEW(arena, s->origins, body->mesh.element_count))
        return false;
    for (int k = 1; k <= s->number; k++) {
        if (!w->origins[k]) continue;
        for (int n = 0; n < w->whole->node_count; n++)
            if (body->node_of[n] != NONE) next[body->node_of[n]] = w->origins[k][n];
        of_stage[k] = next;
        next += nodes;
    }
    for (int e = 0; e < body->mesh.element_count; e++)
        s->origins[e] = of_stage[s->placed[e]];
    return true;
}

static void date_members(const construction *w, const subset *body, const vector *const *of_stage,
                         model *model) {
    for (member *own = model->members; own < model->members + model->member_count; own++) {
        int element = side_element(own->side);
        int in_whole = body->whole_element[element];
        int placed = w->side_placed[SIDES * in_whole + own->side % SIDES];
        if (own->node != NONE) {
            int k = cell_find_node(&body->mesh.elements[element], own->node);
            placed = w->node_placed[w->whole->elements[in_whole].node[k]];
        }
        own->origin = of_stage[placed];
    }
}

static bool carry_buried(arena *arena, const construction *w, const subset *body, model *model) {
    if (!NEW(arena, model->setup->buried, body->mesh.node_count)) return false;
    for (int n = 0; n < w->whole->node_count; n++)
        if (body->node_of[n] != NONE) model->setup->buried[body->node_of[n]] = w->buried[n];
    return true;
}

/* Sets own to the values of the whole mesh on the body's nodes, unless they are NULL. */
static bool carry(arena *arena, standing body, const vector *of_whole, const vector **own) {
    vector *values;
    if (!of_whole) return true;
    if (!NEW(arena, values, body.model->node_count)) return false;
    for (int n = 0; n < body.whole->node_count; n++)
        if (body.subset->node_of[n] != NONE) values[body.subset->node_of[n]] = of_whole[n];
    *own = values;
    return true;
}

static void note_ties(construction *w, const subset *body, const model *model, int number) {
    for (const support *s = model->supports; s < model->supports + model->support_count; s++)
        for (int i = 0; s->link.across && !s->link.repeats && i < s->on.side_count; i++)
            if (facing_covers(s->link.across, s->on.sides[i]))
                w->untied[subset_whole_side(body, s->on.sides[i])] = number + 1;
}

/* Binds the case, with the entries of the stages up to number, to the elements that are there. */
static subset *bind_construction(arena *arena, construction *w, const char *name, int number,
                                 model *model) {
    const mesh *whole = w->whole;
    stage s = {name, number, .roll = &w->roll};
    subset *body;
    bool *there;
    if (!NEW(arena, body, 1) || !NEW(arena, there, whole->element_count)) return NULL;
    for (int e = 0; e < whole->element_count; e++)
        there[e] = is_there(w, e);
    if (!mesh_subset(arena, whole, there, body)) return NULL;

    int count = body->mesh.element_count;
    if (!NEW(arena, s.placed, count) || !NEW(arena, s.exposed, (int64_t)SIDES * count) ||
        !NEW(arena, s.untied, (int64_t)SIDES * count) || !NEW(arena, s.withheld, w->withheld_count))
        return NULL;
    for (int e = 0; e < count; e++)
        s.placed[e] = w->placed[body->whole_element[e]];
    for (int side = 0; side < SIDES * count; side++) {
        int since = w->exposed[subset_whole_side(body, side)];
        s.untied[side] = w->untied[subset_whole_side(body, side)];
        s.exposed[side] = since == ABSENT ? number + 1 : since;
    }
    for (const withheld *own = w->withheld; own < w->withheld + w->withheld_count; own++) {
        if (own->left == 0) continue;
        if (!deconfinement_load(arena, own, body, &s.withheld[s.withheld_count])) return NULL;
        s.withheld_count++;
    }

    const vector *of_stage[MAX_STAGES + 1] = {0};
    if (!carry_origins(arena, w, body, of_stage, &s)) return NULL;
    w->job->stage = &s;
    bool bound = case_bind(arena, w->job, &body->mesh, model);
    w->job->stage = NULL;
    if (!bound || !deconfinement_apply(arena, whole, w->withheld, body, model)) return NULL;
    note_ties(w, body, model, number);
    date_members(w, body, of_stage, model);
    standing now = {whole, body, model};
    if (!carry(arena, now, w->datum, &model->datum)) return NULL;
    if (!carry(arena, now, w->stood, &model->setup->stood)) return NULL;
    return carry_buried(arena, w, body, model) ? body : NULL;
}

static bool has_changed(const selection *before, const selection *now) {
    return before->place == now->place &&
           (before->node_count != now->node_count || before->side_count != now->side_count);
}

/* A total would crowd onto what is left of its edges, and a rigid body's centre would move. */
static bool check_totals(const model *before, const model *now, report *report) {
    for (const load *a = before->loads; a < before->loads + before->load_count; a++) {
        if (a->kind != FORCE && a->kind != MOMENT) continue;
        for (const load *b = now->loads; b < now->loads + now->load_count; b++)
            if (has_changed(&a->on, &b->on))
                return FAIL_AT(report, b->on.place,
                               "this total acts on \"%s\", of which a part comes or goes; give a "
                               "traction, or a load for each part",
                               b->on.label);
    }
    for (int b = 0; b < now->point_count; b++) {
        const selection *on = &now->supports[now->points[b].support].on;
        if (vector_distance(before->points[b].at, now->points[b].at) > now->mesh->tolerance)
            return FAIL_AT(
                report, on->place,
                "a part of rigid body \"%s\" goes, which moves its centre; give its point with at",
                on->label);
    }
    return true;
}

static bool solve(arena *arena, construction *w, const char *name, int number) {
    outcome *out;
    stopwatch_enter(w->watch, PHASE_READ, arena->report);
    if (!NEW(arena, out, 1)) return false;
    const subset *before = w->body;
    w->body = bind_construction(arena, w, name, number, &out->model);
    if (!w->body || (w->last && !check_totals(&w->last->model, &out->model, arena->report)))
        return false;
    if (number)
        stage_notes_of_weight(w->last ? &w->last->model : w->start, &out->model, arena->report);
    if (w->last) {
        stage_notes_of_temperature(&w->last->model, &out->model, arena->report);
        stage_notes_of_covering(before, &w->last->model, w->body, &out->model, arena->report);
    }
    w->last = out;
    return analyse_elasticity(arena, w->job, out, number ? w->system : NULL, w->watch);
}

/* Gives how many go. Material that is added over other material replaces it. */
static int take_away(construction *w, const stage_change *change) {
    int removed = 0, replaced = 0;
    for (int e = 0; e < w->whole->element_count; e++) {
        if (!is_there(w, e)) continue;
        if (change->removed && change->removed[e])
            removed++;
        else if (change->added && change->added[e])
            replaced++;
        else
            continue;
        w->placed[e] = ABSENT;
    }
    if (change->removed && !removed)
        WARN(w->arena->report, "%s: stage \"%s\" removes only what is not there",
             change->entry->key_place, change->entry->key);
    if (replaced)
        WARN(w->arena->report,
             "%s: stage \"%s\" adds material where there is some already, and replaces it; list "
             "that under remove, or if it should not be there before, give the first materials "
             "selectors that leave it out",
             change->entry->key_place, change->entry->key);
    return removed + replaced;
}

static bool withhold(construction *w, const stage_change *change, int number) {
    report quiet = {0}; /* its warnings would be of a body that never stands so */
    SCRATCH(scratch, &quiet);
    withheld added = {change->entry->key_place, .left = 1 - change->release};
    model without;
    const subset *after = bind_construction(&scratch, w, change->entry->key, number - 1, &without);
    report_forward(w->arena->report, &quiet);
    if (!after) return false;
    if (!deconfinement_measure(w->scratch, w->whole, w->body, w->last, after, &without, &added))
        return false;
    return APPEND(w->scratch, w->withheld, w->withheld_count, added);
}

/* A stage that removes nothing releases its share of all that was removed before. */
static bool release(construction *w, const stage_change *change) {
    const tree *node = tree_get(change->entry, "release");
    double most = 0;
    for (withheld *own = w->withheld; own < w->withheld + w->withheld_count; own++) {
        most = greater(most, own->left);
        own->left =
            node && own->left > change->release + ALL_OF_IT ? own->left - change->release : 0;
    }
    return !node || change->release <= most + ALL_OF_IT ||
           FAIL_AT(w->arena->report, node->place,
                   "release is %g, but only %g of the support of what was removed is left; each "
                   "stage gives its own share, not the sum so far",
                   change->release, most);
}

/* Withheld support acts no more on what has gone, even if that is put back. */
static bool trim_withheld(construction *w) {
    SCRATCH(scratch, w->arena->report);
    bool *there;
    if (!NEW(&scratch, there, w->whole->element_count)) return false;
    for (int e = 0; e < w->whole->element_count; e++)
        there[e] = is_there(w, e);
    for (withheld *own = w->withheld; own < w->withheld + w->withheld_count; own++)
        if (own->left > 0 && !deconfinement_trim(&scratch, last_standing(w), there, own))
            return false;
    return true;
}

static bool had_support(const model *before, const support *entry) {
    for (int s = 0; s < before->support_count; s++)
        if (before->supports[s].on.place == entry->on.place) return true;
    return false;
}

/* The datum of a held node takes the place of any misfit along the hold. */
static void lock_in_misfit(construction *w, const dirichlet_node *h, int node) {
    for (withheld *own = w->withheld; own < w->withheld + w->withheld_count; own++)
        own->misfit[node] =
            vector_minus(own->misfit[node], dirichlet_held_part(h, own->misfit[node]));
}

/* Supports take hold of added material where it stands. One that was in force has done its moving,
   so a new node on it starts from there; one that comes with the material moves it from now on. */
static bool take_hold(construction *w, const char *name, int number, const bool *stood) {
    report quiet = {0}; /* the solve gives the same warnings */
    SCRATCH(scratch, &quiet);
    model now;
    dirichlet_conditions held;
    const subset *body = bind_construction(&scratch, w, name, number, &now);
    now.datum = NULL;
    bool found = body && dirichlet_find(&scratch, &now, &held);
    report_forward(w->arena->report, &quiet);
    if (!found || (!w->datum && !NEW(w->scratch, w->datum, w->whole->node_count))) return false;

    for (int n = 0; n < w->whole->node_count; n++) {
        const dirichlet_node *h =
            body->node_of[n] == NONE ? NULL : dirichlet_at(&held, body->node_of[n]);
        vector *origin = &w->origins[number][n];
        double parts[2] = {0, 0};
        w->datum[n] = (vector){0, 0};
        if (!h) continue;
        for (int k = 0; k < h->count; k++) {
            int s = h->support[k];
            double done = s == NONE || had_support(&w->last->model, &now.supports[s])
                              ? vector_dot(h->displacement, h->direction[k])
                              : 0;
            parts[k] = stood[n] ? vector_dot(*origin, h->direction[k]) - done : done;
        }
        lock_in_misfit(w, h, n);
        if (stood[n])
            w->datum[n] = dirichlet_compose(h, parts);
        else
            *origin = dirichlet_compose(h, parts);
    }
    return true;
}

/* Added material is free of stress, so what it joins keeps the stress that it had, singular or not.
 */
static bool bury_singularities(construction *w) {
    SCRATCH(scratch, w->arena->report);
    singularities known = {&w->last->constraints, w->last->singularities.steps_too,
                           .index.arena = &scratch};
    for (int n = 0; n < w->whole->node_count; n++) {
        int node = w->body->node_of[n];
        if (node == NONE || w->buried[n] || !is_on_joint(w, n)) continue;
        if (!singularity_at(&known, w->last->solutions, node, &w->buried[n])) return false;
    }
    return true;
}

static bool put_in(construction *w, const stage_change *change, int number) {
    SCRATCH(scratch, w->arena->report);
    const mesh *whole = w->whole;
    bool *stood;
    if (!NEW(w->scratch, w->origins[number], whole->node_count) ||
        !NEW(&scratch, stood, whole->node_count))
        return false;
    for (int e = 0; e < whole->element_count; e++)
        for (int k = 0; is_there(w, e) && k < cell_types[whole->elements[e].kind].nodes; k++) {
            int node = whole->elements[e].node[k];
            w->origins[number][node] = w->stood[node];
            stood[node] = true;
        }
    for (int e = 0; e < whole->element_count; e++)
        if (change->added[e]) w->placed[e] = number;
    note_exposure(w, number);
    note_placing(w, number);
    if (!w->last) return true;
    w->stood = w->origins[number];
    return bury_singularities(w) && take_hold(w, change->entry->key, number, stood);
}

static bool run_stage(construction *w, const stage_change *change, int number) {
    SCRATCH(scratch, w->arena->report);
    if (w->last) {
        w->stood =
            standing_keep(&scratch, last_standing(w), MOTIONS, w->last->solutions->displacement);
        if (!w->stood) return false;
    }
    bool removes = take_away(w, change) > 0;
    note_placing(w, number);
    for (int n = 0; n < w->whole->node_count; n++)
        if (!is_on_joint(w, n)) w->buried[n] = NULL; /* nothing locks its stress in any more */
    bool withholds = removes && change->release < 1 - ALL_OF_IT && !is_empty(w);
    if (removes && !trim_withheld(w)) return false;
    if (withholds && !withhold(w, change, number)) return false;
    if ((!removes || isnan(change->release)) && !release(w, change)) return false;
    if (change->added && !put_in(w, change, number)) return false;
    if (is_empty(w))
        return FAIL_AT(w->arena->report, change->entry->key_place,
                       "nothing is there to solve; remove less, or add something");
    note_exposure(w, number);
    return solve(w->arena, w, change->entry->key, number);
}

/* Says, after the place of an error, where in the construction it arose. Always false. */
static bool name_stage(report *report, const char *name) {
    char rest[MESSAGE_SIZE], *cause = strstr(report->message, "error: ");
    if (!cause || report->status == NO_RESOURCES) return false;
    cause += strlen("error: ");
    size_t room = sizeof report->message - (size_t)(cause - report->message);
    if (name)
        (void)snprintf(rest, sizeof rest, "in stage \"%.60s\", %.900s", name, cause);
    else
        (void)snprintf(rest, sizeof rest, "before the first stage, %.900s", cause);
    characters_make_printable(rest);
    (void)snprintf(cause, room, "%s", rest);
    return false;
}

/* The start is solved too, unless there is nothing to learn from it. */
static bool begin(construction *w, const stage_plan *plan) {
    const mesh *whole = w->whole;
    if (!NEW(w->scratch, w->placed, whole->element_count) ||
        !NEW(w->scratch, w->exposed, (int64_t)SIDES * whole->element_count) ||
        !NEW(w->scratch, w->untied, (int64_t)SIDES * whole->element_count) ||
        !NEW(w->scratch, w->side_placed, (int64_t)SIDES * whole->element_count) ||
        !NEW(w->scratch, w->node_placed, whole->node_count) ||
        !NEW(w->scratch, w->buried, whole->node_count) ||
        !NEW(w->scratch, w->origins, plan->count + 1))
        return false;
    for (int e = 0; e < whole->element_count; e++)
        w->placed[e] = plan->at_start[e] ? 0 : ABSENT;
    note_exposure(w, 0);
    note_placing(w, 0);
    if (is_empty(w)) return true;

    report quiet = {0}; /* what is doubtful shows again in the stages, if it matters */
    SCRATCH(own, &quiet);
    model *start;
    bool done = NEW(&own, start, 1) && bind_construction(&own, w, "start", 0, start);
    bool matters = plan->changes->added || plan->changes->release < 1;
    for (int l = 0; done && l < start->load_count; l++)
        matters |= start->loads[l].kind == INITIAL_STRESS;
    /* A periodic body that is free to move goes on from where it stood. */
    for (int s = 0; done && s < start->support_count; s++)
        matters |= start->supports[s].link.repeats && plan->changes->removed;
    w->start = start;
    done = done && (!matters || solve(&own, w, "start", 0));
    if (done && matters)
        stage_notes_of_start(w->last->solutions, tree_get(&w->job->root, "stages")->key_place,
                             w->arena->report);
    arena_absorb(w->scratch, &own);
    report_forward(w->arena->report, &quiet);
    return done || name_stage(w->arena->report, NULL);
}

outcome *stages_solve(arena *arena, job *job, const mesh *whole, arena_type *system,
                      stopwatch *watch) {
    SCRATCH(scratch, arena->report);
    construction w = {arena, &scratch, system, job, whole, watch, .roll.index.arena = &scratch};
    stage_plan plan;
    outcome *sum;
    if (!stages_plan(&scratch, job, whole, &plan) || !mesh_check_conforming(whole, arena->report) ||
        !begin(&w, &plan))
        return NULL;
    if (!NEW(arena, sum, 1) || !NEW(arena, sum->parts, plan.count) ||
        !NEW(arena, sum->solutions, plan.count))
        return NULL;
    sum->model = (model){whole, .case_count = plan.count};
    if (!NEW(arena, sum->model.setup, 1)) return NULL;

    for (int k = 0; k < plan.count; k++) {
        if (!run_stage(&w, &plan.changes[k], k + 1)) {
            name_stage(arena->report, plan.changes[k].entry->key);
            return NULL;
        }
        sum->parts[sum->part_count++] = (outcome_part){w.last, w.body->whole_element};
        sum->solutions[sum->solution_count++] = *w.last->solutions;
        sum->unknowns = (int)greater(sum->unknowns, w.last->unknowns);
        sum->model.setup->line_count =
            (int)greater(sum->model.setup->line_count, w.last->model.setup->line_count);
    }
    if (w.start) stage_notes_of_bars(w.start, sum, arena->report);
    stage_notes_of_loads(sum, arena->report);
    return roll_check(&w.roll, arena->report) ? sum : NULL;
}
