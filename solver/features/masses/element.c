/* The weight of a point mass. Gravity acts on regions, and a mass on their border belongs to each.
   So it takes the loads of the side that has the most, or the mean over the sides that have equally
   many: one load acts in full, and two on neighbouring regions act once between them. */
#include "solver/features/masses/masses.h"
#include "solver/fem/model/evaluate.h"

typedef struct {
    const model *model;
    const load_case *loading;
    const int *around, *around_end; /* the elements at the mass */
} weighing;

/* Loads share a mass only if every load case has them alike, so that combinations superpose. */
static bool share_masses(const model *model, int a, int b) {
    if (model->loads[b].kind != GRAVITY || model->loads[a].spins != model->loads[b].spins)
        return false;
    for (const load_case *c = model->cases; c < model->cases + model->case_count; c++)
        if (c->factor[a] != c->factor[b]) return false;
    return true;
}

/* Counts the loads on both of two elements, of those that share masses with a load. */
static int count_on_both(const weighing *w, int load, int first, int second) {
    int count = 0;
    for (const cover *c = load_case_at(w->loading, first); c; c = c->next)
        count += share_masses(w->model, load, c->entry) &&
                 element_set_has(w->model->loads[c->entry].on.covers, second);
    return count;
}

/* The part of a load that one of its elements gives to the mass. The first element of a side gives
   all of that side's, so that the mesh does not count. */
static double share_of(const weighing *w, int load, const int *element) {
    int most = 0, sides = 0;
    for (const int *e = w->around; e < w->around_end; e++)
        most = (int)greater(most, count_on_both(w, load, *e, *e));
    for (const int *e = w->around; e < w->around_end; e++) {
        bool leads = count_on_both(w, load, *e, *e) == most;
        for (const int *earlier = w->around; leads && earlier < e; earlier++)
            leads = count_on_both(w, load, *e, *earlier) < most;
        if (e == element && !leads) return 0;
        sides += leads;
    }
    return 1.0 / sides;
}

static void weigh(const model *model, const member *member, const load_case *loading, vector *force,
                  report *report) {
    const point_mass *entry = member->entry;
    vector weight = {0, 0};
    const mesh *mesh = model->mesh;
    weighing w = {model, loading, &mesh->around[mesh->around_start[member->node]],
                  &mesh->around[mesh->around_start[member->node + 1]]};
    for (const int *e = w.around; e < w.around_end; e++)
        for (const cover *c = load_case_at(loading, *e); c; c = c->next) {
            const load *own = &model->loads[c->entry];
            if (own->kind != GRAVITY) continue;
            double mass = share_of(&w, c->entry, e) * entry->mass;
            weight = vector_step(weight, loading->factor[c->entry] * mass,
                                 load_at(own, mesh->position[member->node], report));
        }
    *force = vector_step(*force, 1, weight);
}

static void mass_matrix(const model *model, const member *member, element_matrix M) {
    (void)model;
    M[0][0] = M[1][1] = ((const point_mass *)member->entry)->mass;
}

const member_type mass_type = {.mass = mass_matrix, .weigh = weigh};
