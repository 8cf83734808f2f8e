/* Corners give powers of the distance, a concentrated force its inverse, and a step in what acts
   along a line its logarithm. */
#include "solver/results/singularities.h"

#include "solver/model/jumps.h"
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
    for (int c = 0; c < s->layout->model->crack_count; c++)
        if (s->layout->model->cracks[c].tip == node) *cause = "the tip of a crack";
    if (*cause) return true;
    corner_law law;
    if (!singularity_of_corner(known, s->layout->model, node, &law)) return false;
    *cause = law.cause;
    if (!*cause && s->layout->model->buried) *cause = s->layout->model->buried[node];
    if (!*cause) *cause = steps_at(s, node, known->constraints->restraint[node], known->steps_too);
    return true;
}

/* Close to a singular point the field is the same at every scale, and so has no summit of its own.
   One that refinement has driven there is the mesh's ripple, and would follow it in for ever. */
static bool singularity_pursued(singularities *known, const solution *s, int node,
                                const char **cause, int *origin) {
    const mesh *mesh = s->layout->model->mesh;
    double size = 0;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++)
        size = greater(size, box_size(mesh_element_box(mesh, mesh->around[i])));
    if (size > PURSUED * box_size(mesh->bounds)) return true;
    for (const border *b = mesh->borders; b < mesh->borders + mesh->border_count; b++) {
        cell line = mesh_side(mesh, b->side);
        double reach = lesser(RIPPLE_ELEMENTS * size, PURSUED * b->span);
        for (int end = START; end <= END; end++) {
            if (vector_distance(mesh->position[line.node[end]], mesh->position[node]) > reach)
                continue;
            *origin = line.node[end];
            if (!singularity_at(known, s, *origin, cause)) return false;
            if (!*cause && mesh_side_chord(mesh, b->side) <= reach)
                *cause = steps_within(s, b->side);
            if (*cause) return true;
        }
    }
    return true;
}

/* Whether the singularity that a peak was given is too weak to make it. A small step adds only its
   own size times a logarithm. But if refinement has pursued the peak there, it is not too weak. */
static bool find_faintness(singularities *known, const solution *s, const peak *p, bool *faint) {
    const double small_step = 0.05; /* of the peak */
    const model *model = s->layout->model;
    const char *buried = model->buried ? model->buried[p->cause] : NULL;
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

/* Takes a singularity at a node, if it has one, as the cause of a peak. To be wary is to keep it
   only as a doubt, unless there is evidence. */
static bool try_cause(singularities *known, const solution *s, bool wary, int origin,
                      const char *cause, peak *p) {
    if (!cause) return true;
    *p = (peak){p->node, p->von_mises, .singularity = cause, .cause = origin};
    if (!wary) return true;
    bool faint, explained = true;
    if (!find_faintness(known, s, p, &faint)) return false;
    if (!faint && origin != p->node &&
        !evidence_weigh(s, p->node, origin, &explained, known->index.arena->report))
        return false;
    if (explained && !faint) return true;
    p->singularity = NULL;
    p->doubt = cause;
    return true;
}

static bool find_cause(singularities *known, const solution *s, bool wary, peak *p) {
    vicinity here = vicinity_of(s, p->node);
    const char *cause;
    int origin = p->node;
    if (!singularity_at(known, s, origin, &cause) || !try_cause(known, s, wary, origin, cause, p))
        return false;
    for (const int *e = here.around; !p->singularity && e < here.around_end; e++)
        if (jumps_within(here.model, s->loading, *e))
            *p = (peak){p->node, p->von_mises,
                        "a step in stiffness or temperature inside an element", .cause = p->node};
    for (const int *e = here.around; !p->singularity && e < here.around_end; e++) {
        const cell *cell = &here.mesh->elements[*e];
        for (int k = 0; !p->singularity && k < cell_types[cell->kind].nodes; k++)
            if (!singularity_at(known, s, cell->node[k], &cause) ||
                !try_cause(known, s, wary, cell->node[k], cause, p))
                return false;
    }
    if (p->singularity) return true;
    cause = NULL;
    return singularity_pursued(known, s, p->node, &cause, &origin) &&
           try_cause(known, s, wary, origin, cause, p);
}

bool singularity_of_peak(singularities *known, const solution *s, peak *p) {
    return find_cause(known, s, true, p);
}

bool singularity_near(singularities *known, const solution *s, int node, const char **cause) {
    peak here = {.node = node};
    bool found = find_cause(known, s, false, &here);
    *cause = here.singularity;
    return found;
}
