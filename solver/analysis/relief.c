#include "solver/analysis/relief.h"

#include "mesh/curves/facing.h"
#include "solver/fem/model/loads.h"
#include "solver/model/attachments.h"

#define FAR_FROM_BALANCED 0.01
#define UNBALANCED_CELL 1e-4 /* more than the quadrature of a balanced load leaves */

static double work(const model *model, const vector *force, const vector *displacement) {
    double sum = 0;
    for (int n = 0; n < model->node_count; n++)
        sum += vector_dot(force[n], displacement[n]);
    return sum;
}

/* a += factor b */
static void add_field(const model *model, vector *a, double factor, const vector *b) {
    for (int n = 0; n < model->node_count; n++)
        a[n] = vector_step(a[n], factor, b[n]);
}

static double total_size(const model *model, const vector *force) {
    double sum = 0;
    for (int n = 0; n < model->node_count; n++)
        sum += n == model->axial_strain_node ? 0 : vector_length(force[n]);
    return sum;
}

/* Where nothing has a density, a uniform one serves: its size cancels. */
static bool choose_density(const model *model, bool *uniform, report *report) {
    const material *lacking = NULL;
    bool some = false;
    for (const material *m = model->materials; m < model->materials + model->material_count; m++) {
        some |= m->density > 0;
        if (!m->has_density) lacking = m;
    }
    for (const member *m = model->members; m < model->members + model->member_count; m++)
        some |= member_is_point_mass(m);
    for (int b = 0; b < model->setup->bar_count; b++)
        some |= model->setup->bars[b].density > 0;
    *uniform = !model->setup->free || !some;
    return *uniform || !lacking ||
           FAIL_AT(report, lacking->on.place,
                   "a free body is balanced by its inertia, and this material has no density while "
                   "something else has mass; give it one");
}

/* Modified Gram-Schmidt in the inner product a' M b. */
static bool orthonormalise(relief *r, report *report) {
    vector **R = r->motions.fields;
    vector **MR = r->inertias;
    for (int k = 0; k < r->motions.count; k++) {
        double before = work(r->model, MR[k], R[k]);
        for (int i = 0; i < k; i++) {
            double overlap = work(r->model, MR[i], R[k]);
            add_field(r->model, R[k], -overlap, R[i]);
            add_field(r->model, MR[k], -overlap, MR[i]);
        }
        double mass = work(r->model, MR[k], R[k]);
        if (!(mass > 1e-12 * before))
            return FAIL(report, UNSOLVABLE,
                        "a part that is free to move has no mass to balance it; give its material "
                        "a positive density");
        for (int n = 0; n < r->model->node_count; n++) {
            R[k][n] = vector_times(R[k][n], 1 / sqrt(mass));
            MR[k][n] = vector_times(MR[k][n], 1 / sqrt(mass));
        }
    }
    return true;
}

/* Each motion, cleared of those before it at their pins, is pinned where it is largest. A later
   component must be larger by 0.1%, so that round-off does not choose among equals. */
static bool add_pins(const relief *r, relations *rows, report *report) {
    SCRATCH(scratch, report);
    const model *model = r->model;
    vector **cleared;
    int *pins;
    if (!NEW(&scratch, cleared, r->motions.count) || !NEW(&scratch, pins, r->motions.count))
        return false;
    for (int k = 0; k < r->motions.count; k++) {
        if (!NEW(&scratch, cleared[k], model->node_count)) return false;
        add_field(model, cleared[k], 1, r->motions.fields[k]);
        for (int i = 0; i < k; i++)
            add_field(model, cleared[k],
                      -component_in(cleared[k], pins[i]) / component_in(cleared[i], pins[i]),
                      cleared[i]);
        for (int component = 0; component < 2 * model->mesh->node_count; component++)
            if (fabs(component_in(cleared[k], component)) >
                1.001 * fabs(component_in(cleared[k], pins[k])))
                pins[k] = component;
        if (!relation_on_node(rows, NONE, pins[k] / 2, component_axis(pins[k]), 0)) return false;
    }
    return true;
}

/* The part with a periodic edge, or NONE. */
static int periodic_part(const model *model) {
    for (const support *s = model->supports; s < model->supports + model->support_count; s++)
        if (s->link.repeats) return model->mesh->part[side_element(s->link.across->sides[0])];
    return NONE;
}

bool relief_prepare(arena *arena, const model *model, const constraints *constraints, relief *r) {
    report *report = arena->report;
    SCRATCH(scratch, report);
    int anchor = periodic_part(model);
    *r = (relief){model, {.arena = arena}, .map = constraints->map};
    if (model->is_scalar) return true; /* its driver checks that something fixes the level */
    const char *advice =
        model->setup->is_stage ? "" : "; or, if its loads balance, write \"free: true\"";
    if (!model->setup->free && !free_motion_refuse(model, constraints, anchor, advice, report))
        return false;
    if ((model->setup->free || anchor != NONE) &&
        !free_motion_find(model, constraints, &r->motions, report))
        return false;
    if (r->motions.count == 0) return true;

    if (!NEW(arena, r->inertias, r->motions.count)) return false;
    for (int k = 0; k < r->motions.count; k++)
        if (!NEW(arena, r->inertias[k], model->node_count)) return false;
    if (!choose_density(model, &r->unit_density, report)) return false;
    inertia_job job = {r->motions.count, r->motions.fields, r->inertias, .factor = 1,
                       .uniform = r->unit_density};
    if (!loads_add_inertias(model, &job, report)) return false;
    if (!orthonormalise(r, report)) return false;

    relations pinned;
    if (!relations_copy(&scratch, &constraints->relations, &pinned)) return false;
    if (!add_pins(r, &pinned, report)) return false;
    return affine_close(arena, model, &pinned, &r->map);
}

void relief_accelerate(const relief *r, const vector *force, vector *acceleration) {
    for (int k = 0; k < r->motions.count; k++)
        add_field(r->model, acceleration, work(r->model, force, r->motions.fields[k]),
                  r->motions.fields[k]);
}

double relief_balance(const relief *r, vector *force, vector *inertia) {
    if (r->motions.count == 0) return 0;
    const model *model = r->model;
    double loads = total_size(model, force);
    for (int k = 0; k < r->motions.count; k++) {
        double acceleration = work(model, force, r->motions.fields[k]);
        add_field(model, force, -acceleration, r->inertias[k]);
        if (inertia) add_field(model, inertia, -acceleration, r->inertias[k]);
    }
    /* In free fall, all that is left is round-off. */
    bool falls_freely = total_size(model, force) < 1e-12 * loads;
    for (int n = 0; falls_freely && n < model->node_count; n++)
        if (n != model->axial_strain_node) force[n] = (vector){0, 0};
    return inertia && loads > 0 ? total_size(model, inertia) / loads : 0;
}

void relief_centre(const relief *r, vector *displacement) {
    const model *model = r->model;
    for (int k = 0; k < r->motions.count; k++) {
        double mean = work(model, r->inertias[k], displacement);
        if (model->setup->stood) mean -= work(model, r->inertias[k], model->setup->stood);
        add_field(model, displacement, -mean, r->motions.fields[k]);
    }
}

bool relief_judge(const relief *r, const load_case *loading, double unbalanced, report *report) {
    if (!r->model->setup->free && unbalanced > UNBALANCED_CELL)
        return FAIL(
            report, UNSOLVABLE,
            "the periodic model is free to move as a whole, and %.3g%% of the load of case \"%s\" "
            "is not balanced; add a support, or write \"free: true\" to balance it by inertia",
            100 * lesser(unbalanced, 1), loading->name);
    if (unbalanced > FAR_FROM_BALANCED)
        WARN(report,
             "load case \"%s\" is far from balanced: inertia takes %.3g%% of its load (see "
             "imbalance), so this is the stress of an accelerating body; if that is not meant, add "
             "the missing load or support",
             loading->name, 100 * lesser(unbalanced, 1));
    return true;
}
