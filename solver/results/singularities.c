/* Corners give powers of the distance, a concentrated force its inverse, and a step in what acts
   along a line its logarithm. */
#include "solver/results/singularities.h"

#include "solver/case/feature.h"
#include "solver/fem/model/jumps.h"
#include "solver/model/inner_steps.h"
#include "solver/results/evidence.h"
#include "solver/results/point_forces.h"
#include "solver/results/steps.h"
#include "solver/results/vicinity.h"

#include <string.h>

bool singularity_of_corner(singularities *known, const model *model, int node, corner_law *law) {
    arena *arena = known->index.arena;
    int index = map_find(&known->index, (uint64_t)node);
    if (index != NONE) {
        *law = known->laws[index];
        return true;
    }
    return corner_singularity(model, node, law, arena->report) &&
           map_store(&known->index, (uint64_t)node, known->count) &&
           APPEND(arena, known->laws, known->count, *law);
}

bool singularity_at(singularities *known, const solution *s, int node, const char **cause) {
    *cause = NULL;
    /* A field that the mesh holds exactly has none, whatever its corners could do. */
    if (s->error_estimate < 1e-8) return true;
    *cause = point_force_at(known->constraints, s, node);
    FEATURE_EACH (f, singularity) {
        const char *own = f->singularity(s->layout->model, node);
        if (own) *cause = own;
    }
    if (*cause) return true;
    corner_law law;
    if (!singularity_of_corner(known, s->layout->model, node, &law)) return false;
    *cause = law.cause;
    if (!*cause && s->layout->model->setup->buried) *cause = s->layout->model->setup->buried[node];
    if (!*cause) *cause = steps_at(s, node, known->constraints->restraint[node], known->steps_too);
    return true;
}

/* Whether the singularity that a peak was given is too weak to make it. A small step adds only its
   own size times a logarithm. But if refinement has pursued the peak there, it is not too weak. */
static bool find_faintness(singularities *known, const solution *s, const peak *p, bool *faint) {
    const double small_step = 0.05; /* of the peak */
    const model *model = s->layout->model;
    const char *buried = model->setup->buried ? model->setup->buried[p->cause] : NULL;
    bool held = known->constraints->restraint[p->cause];
    corner_law law;
    if (!singularity_of_corner(known, model, p->cause, &law)) return false;
    solution blurred = *s; /* no step below the noise counts */
    blurred.stress_noise = small_step * p->von_mises;
    const char *found = law.cause ? law.cause : steps_at(s, p->cause, held, known->steps_too);
    *faint = found == p->singularity && (!buried || !strcmp(buried, found)) &&
             (!law.cause || evidence_is_faint(s, p, p->cause, law.soft_below)) &&
             !steps_at(&blurred, p->cause, held, known->steps_too) &&
             !evidence_is_pursued(model, p->cause);
    return true;
}

/* Of two causes of one peak, whichever way the mesh is numbered: the one with evidence, then the
   one with more stress, then the nearer. */
static bool outranks(const solution *s, const peak *one, const peak *other) {
    const mesh *mesh = s->layout->model->mesh;
    if (!other->singularity && !other->doubt) return true;
    if (!one->doubt != !other->doubt) return !one->doubt;
    double higher = von_mises_at(s, one->cause) - von_mises_at(s, other->cause);
    if (fabs(higher) > 1e-6 * one->von_mises) return higher > 0;
    vector at = mesh->position[one->node];
    double nearer = vector_distance(at, mesh->position[other->cause]) -
                    vector_distance(at, mesh->position[one->cause]);
    if (fabs(nearer) > mesh->tolerance) return nearer > 0;
    return strcmp(one->doubt ? one->doubt : one->singularity,
                  other->doubt ? other->doubt : other->singularity) < 0;
}

/* The search for what makes a peak. */
typedef struct {
    singularities *known;
    const solution *solution;
    peak *peak;
    bool wary; /* a singularity is only a doubt, unless there is evidence */
} search;

/* The cause may be NULL. One that refinement has pursued needs no further evidence of its reach. */
static bool offer(const search *x, int origin, const char *cause, bool pursued) {
    const solution *s = x->solution;
    peak own = {x->peak->node, x->peak->von_mises, .singularity = cause, .cause = origin};
    bool faint = false, explained = true;
    if (!cause) return true;
    if (x->wary && !find_faintness(x->known, s, &own, &faint)) return false;
    if (x->wary && !faint && !pursued && origin != own.node &&
        !evidence_weigh(s, own.node, origin, &explained, x->known->index.arena->report))
        return false;
    if (faint || !explained) own = (peak){own.node, own.von_mises, .doubt = cause, .cause = origin};
    if (outranks(s, &own, x->peak)) *x->peak = own;
    return true;
}

static bool offer_node(const search *x, int node) {
    const char *cause;
    return singularity_at(x->known, x->solution, node, &cause) && offer(x, node, cause, false);
}

/* Close to a singular point the field is the same at every scale, and so has no summit of its own.
   One that refinement has driven there is the mesh's ripple, and would follow it in for ever. */
static bool offer_pursued(const search *x, const vicinity *here) {
    const mesh *mesh = here->mesh;
    double size = size_around(mesh, here->node);
    if (size > PURSUED * box_size(mesh->bounds)) return true;
    for (const border *b = mesh->borders; b < mesh->borders + mesh->border_count; b++) {
        cell line = mesh_side(mesh, b->side);
        double reach = lesser(RIPPLE_ELEMENTS * size, PURSUED * b->span);
        for (int end = START; end <= END; end++) {
            int origin = line.node[end];
            const char *cause;
            if (vector_distance(mesh->position[origin], mesh->position[here->node]) > reach)
                continue;
            if (!singularity_at(x->known, x->solution, origin, &cause)) return false;
            if (!cause && mesh_side_chord(mesh, b->side) <= reach)
                cause = steps_within(x->solution, b->side);
            if (!offer(x, origin, cause, true)) return false;
        }
    }
    return true;
}

static bool find_cause(const search *x) {
    peak *p = x->peak;
    vicinity here = vicinity_of(x->solution, p->node);
    if (!offer_node(x, p->node)) return false;
    for (const int *e = here.around; !p->singularity && e < here.around_end; e++)
        if (jumps_within(here.model, x->solution->loading, *e))
            *p = (peak){p->node, p->von_mises,
                        "a step in stiffness or temperature inside an element", .cause = p->node};
    if (p->singularity) return true;
    for (const int *e = here.around; e < here.around_end; e++) {
        const cell *cell = &here.mesh->elements[*e];
        for (int k = 0; k < cell_types[cell->kind].nodes; k++)
            if (!offer_node(x, cell->node[k])) return false;
    }
    return p->singularity || offer_pursued(x, &here);
}

bool singularity_of_peak(singularities *known, const solution *s, peak *p) {
    return find_cause(&(search){known, s, p, .wary = true});
}

bool singularity_near(singularities *known, const solution *s, int node, const char **cause) {
    peak here = {.node = node};
    bool found = find_cause(&(search){known, s, &here, .wary = false});
    *cause = here.singularity;
    return found;
}
