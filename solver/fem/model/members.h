/* Line and point elements. Each type gives what it has of stiffness, mass and weight. */
#ifndef SOLVER_FEM_MODEL_MEMBERS_H
#define SOLVER_FEM_MODEL_MEMBERS_H

#include "solver/fem/element/edge.h"
#include "solver/fem/model/model.h"

typedef struct {
    double force[6];       /* internal, on the unknowns of its nodes */
    double axial_force[2]; /* at two Gauss points, tension positive */
    double energy;
} member_state;

/* A direction in which a member holds a point. A normal is only as true as the mesh. */
typedef struct {
    vector at, direction;
    bool is_normal;
} held_line;

enum { MAX_HELD_LINES = 4 };

/* Any function may be NULL. Matrices and states come zeroed. */
typedef struct member_type {
    bool is_axial; /* it carries a force along a side, and is a cell of the results */
    void (*stiffness)(const model *model, const member *member, element_matrix K, report *report);
    void (*mass)(const model *model, const member *member, element_matrix M);
    void (*state)(const model *model, const member *member, const load_case *loading,
                  nodal_motion motion, member_state *state, report *report);

    /* Adds its weight to the force on each of its own nodes. */
    void (*weigh)(const model *model, const member *member, const load_case *loading, vector *force,
                  report *report);

    /* Of one that has a ground: how many lines it holds, and its force at a quadrature point. */
    int (*holds)(const model *model, const member *member, held_line *lines, report *report);
    vector (*force_at)(const model *model, const member *member, const edge_point *point,
                       nodal_motion motion, report *report);
} member_type;

/* Adds one like this on each side of a selection; or at each of its points. */
bool model_add_line_members(arena *arena, model *model, const selection *on, member like);
bool model_add_point_members(arena *arena, model *model, const selection *on, member like);

static inline cell member_cell(const mesh *mesh, const member *member) {
    return member->node == NONE ? mesh_side(mesh, member->side)
                                : (cell){.kind = POINT1, .node = {member->node}};
}

/* Each of these is on the nodes of the cell that it returns. */
cell model_member_stiffness(const model *model, const member *member, element_matrix K,
                            report *report);
cell model_member_mass(const model *model, const member *member, element_matrix M);
cell model_member_state(const model *model, const member *member, const load_case *loading,
                        nodal_motion motion, member_state *state, report *report);

#endif
