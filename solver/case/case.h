/* From the tree of a case to a mesh and a model. */
#ifndef SOLVER_CASE_CASE_H
#define SOLVER_CASE_CASE_H

#include "solver/case/expression.h"
#include "solver/case/stage.h"
#include "solver/model/setup.h"

/* A case as read from a file or set by a program. */
typedef struct {
    tree root;
    const char *path; /* of the file, or NULL */
    const mesh *mesh; /* if not NULL, it replaces the mesh that the case names */
    int threads;      /* 0 to suit the machine and the mesh */
    const char *text; /* of the file as it was read, in UTF-8; or NULL */
} case_source;

/* A checked copy of a case, with its parameters evaluated. */
typedef struct job {
    const case_source *source;
    tree root;
    scope scope;
    const char *mesh_path; /* NULL if the mesh was given */
    bool is_geo, is_cad;
    double mesh_size; /* 0 if none is given */
    int order;
    bool smooth;                /* nodes that Airy adds go on the true curves */
    double accuracy, tolerance; /* 0 if none is asked for */
    formulation formulation;
    const stage *stage; /* the one to bind, or NULL */
} job;

bool case_open(arena *arena, const case_source *source, job *job);

/* The file that a value of the case names, or NULL if it cannot be read. */
const char *case_path(arena *arena, const job *job, const tree *node);

/* Binds the case to a mesh, and checks the model. The job must outlive it. */
bool case_bind(arena *arena, job *job, const mesh *mesh, model *model);

/* Once all of a case is read: a parameter that nothing uses is a slip of the keyboard. It is an
   error if it was only set from outside, and otherwise a warning where it could mislead. */
bool case_check_parameters(const job *job, report *report);

/* Whether a mesh of this name is a script for Gmsh. */
bool case_names_geo(const char *path);

/* Or a STEP, IGES or BREP file. */
bool case_names_cad(const char *path);

#endif
