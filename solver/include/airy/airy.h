/* libairy: two-dimensional linear elasticity by finite elements.

   A case goes in and results come out, both addressed by the dotted paths of the case file and of
   the JSON results. Units are the caller's, and must be consistent.

   The library never prints or exits. A function that can fail returns a status and, if error is not
   NULL, fills it in. Handles may be destroyed in any order, and destroying NULL does nothing. Use a
   case or results from one thread at a time; different ones may be used at once, and may share a
   mesh. */
#ifndef AIRY_AIRY_H
#define AIRY_AIRY_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define AIRY_API __attribute__((visibility("default")))

/* The values are the exit codes of the airy program. */
typedef enum {
    AIRY_OK = 0,
    AIRY_UNMET = 1,        /* there are results, but they fall short of what was asked */
    AIRY_BAD_INPUT = 2,    /* missing, malformed or unsupported */
    AIRY_UNSOLVABLE = 3,   /* free to move, or a folded element */
    AIRY_NO_RESOURCES = 4, /* out of memory, or output could not be written */
    AIRY_CANCELLED = 5     /* only after airy_case_cancel */
} airy_status;

typedef struct {
    airy_status status;
    char message[1024]; /* one line of UTF-8: place, cause and remedy */
} airy_error;

typedef enum { AIRY_SUMMARY, AIRY_JSON, AIRY_STARTER_CASE /* of a mesh only */ } airy_format;

AIRY_API const char *airy_version(void);

/* ---- Meshes ---- */

typedef struct airy_mesh airy_mesh;

typedef struct {
    const char *name;
    int dimension, count; /* count points (0), edges (1) or elements (2) */
    const int *items;     /* a node for each point, the two end nodes of each edge, or elements */
} airy_group;

/* Reads a Gmsh .msh file, or meshes a .geo file by running gmsh. */
AIRY_API airy_status airy_mesh_read(const char *path, airy_mesh **mesh, airy_error *error);

/* Copies a mesh from arrays. xy has x and y of each node. Element e has sizes[e] nodes (3, 4, 6, 8
   or 9), which follow each other in nodes, in Gmsh's order. Nodes and elements are numbered from 0,
   and those numbers are their tags in messages and results. */
AIRY_API airy_status airy_mesh_create(int node_count, const double *xy, int element_count,
                                      const int *sizes, const int *nodes, int group_count,
                                      const airy_group *groups, airy_mesh **mesh,
                                      airy_error *error);

/* Describes a mesh. The caller passes *text to free(). */
AIRY_API airy_status airy_mesh_text(const airy_mesh *mesh, airy_format format, char **text,
                                    airy_error *error);

AIRY_API void airy_mesh_destroy(airy_mesh *mesh);

/* ---- The program's own tables ---- */

typedef enum { AIRY_SCHEMA, AIRY_MODELS, AIRY_PLOT_FIELDS } airy_table;

/* The JSON Schema of a case, or a list of names with blanks between. The caller passes *text to
 * free(). */
AIRY_API airy_status airy_table_text(airy_table table, char **text, airy_error *error);

/* ---- Cases ---- */

typedef struct airy_case airy_case;

/* Called only by the functions that solve, write files, draw or give the system, in the calling
   thread. */
typedef double airy_function(double x, double y, void *context);

typedef enum { AIRY_WARNING, AIRY_PHASE, AIRY_PASS } airy_notice;
typedef void airy_listener(airy_notice kind, const char *message, void *context);

AIRY_API airy_status airy_case_create(airy_case **problem, airy_error *error);
AIRY_API airy_status airy_case_read(const char *path, airy_case **problem, airy_error *error);

/* These set the value at a path such as "material.E" or "loads.0.traction.1". An index one past the
   end of a list adds an item. Spell keys as the manual does. Text is one value as in a case file: a
   word or an expression, not a list. Values are checked when the case is solved. */
AIRY_API airy_status airy_case_set_text(airy_case *problem, const char *path, const char *text,
                                        airy_error *error);
AIRY_API airy_status airy_case_set_number(airy_case *problem, const char *path, double number,
                                          airy_error *error);
AIRY_API airy_status airy_case_set_function(airy_case *problem, const char *path,
                                            airy_function *function, void *context,
                                            airy_error *error);

typedef enum { AIRY_NOTHING, AIRY_TEXT, AIRY_FUNCTION, AIRY_LIST, AIRY_MAP } airy_kind;

/* A part of a case, as a file would have it: a number is text too. */
typedef struct airy_tree {
    airy_kind kind;
    int count;       /* of items, in a list or map */
    const char *key; /* of an item in a map: any text, with dots or digits too */
    const char *text;
    airy_function *function;
    void *context;
    const struct airy_tree *items;
} airy_tree;

/* Copies a value, with all within it, to a path; with "" it is the whole case. */
AIRY_API airy_status airy_case_set_tree(airy_case *problem, const char *path,
                                        const airy_tree *value, airy_error *error);

/* Names where the values set from now on come from, such as a flag or a field of a form. Messages
   about them give that as their place. With NULL, as at first, they give the path. */
AIRY_API airy_status airy_case_set_origin(airy_case *problem, const char *origin,
                                          airy_error *error);

/* The number of items in the list or map at a path; 0 if there is none. */
AIRY_API int airy_case_count(const airy_case *problem, const char *path);

/* Uses this mesh in place of the one that the case names. The case keeps every mesh that it is
 * given until it is destroyed. */
AIRY_API airy_status airy_case_set_mesh(airy_case *problem, airy_mesh *mesh, airy_error *error);

/* 0, the default, suits the machine and the mesh. */
AIRY_API void airy_case_set_threads(airy_case *problem, int threads);

/* Receives warnings, the name of each phase, and a line for each pass of a mesh study. */
AIRY_API void airy_case_set_listener(airy_case *problem, airy_listener *listener, void *context);

/* Makes the solve that is running, or else the next one, end with AIRY_CANCELLED when its present
   phase does. It may be called from a callback, another thread or a signal handler. */
AIRY_API void airy_case_cancel(airy_case *problem);

AIRY_API void airy_case_destroy(airy_case *problem);

/* ---- Results ---- */

typedef struct airy_results airy_results;

/* Solves every load case, and finds the modes. With AIRY_UNMET, *results holds the best attempt at
   the tolerance or accuracy asked for; with a failure it is NULL. */
AIRY_API airy_status airy_solve(airy_case *problem, airy_results **results, airy_error *error);

/* Solves on 2 to 12 meshes, each with half the element size of the last. The results are those of
   the finest, with "levels" and "convergence" added. */
AIRY_API airy_status airy_converge(airy_case *problem, int levels, airy_results **results,
                                   airy_error *error);

/* The number at a path of the JSON results, such as "frequencies.0" or "cases.wind.probes.A.ux".
   With one load case, "cases.NAME." may be left out. */
AIRY_API airy_status airy_results_number(const airy_results *results, const char *path,
                                         double *number, airy_error *error);

typedef struct {
    const char *path;
    double value;
    double error; /* with a tolerance, its error bar, or infinity if it has no limit; else NaN */
    double noise; /* a difference below this is round-off */
} airy_value;

/* Every physical result, as against counts, times and positions. They are owned by the results. */
AIRY_API airy_status airy_results_values(airy_results *results, const airy_value **values,
                                         int *count, airy_error *error);

/* An array of count tuples, owned by the results. */
typedef struct {
    size_t count;
    int components;
    const double *values;
} airy_array;

/* An array of the VTK output by its name, or "position", or "connectivity" (nine points for each
   cell, padded with -1). Solutions count from 0: the load cases, then the modes. Points and cells
   are in Airy's own order: "node_tag" and "element_tag" give the mesh's numbers. Each call makes a
   new copy. */
AIRY_API airy_status airy_results_field(airy_results *results, int solution, const char *name,
                                        airy_array *array, airy_error *error);

/* The same with nodes and elements in order of tag. After them come the further points of nodes
   where stress jumps, and the bars. "connectivity" refers to this order. */
AIRY_API airy_status airy_results_field_by_tag(airy_results *results, int solution,
                                               const char *name, airy_array *array,
                                               airy_error *error);

/* The name of a load case or mode, owned by the results; NULL if there is no such solution. */
AIRY_API const char *airy_results_name(const airy_results *results, int solution);

/* Compressed rows, from 0: row i has the entries from start[i] to before start[i + 1]. */
typedef struct {
    int rows, columns;
    const int64_t *start;
    const int *column;
    const double *value;
} airy_sparse;

/* What an entry of q or u stands for. */
typedef struct {
    const char *name;  /* "ux", "uy", "T", "rotation" or "ezz" */
    const char *rigid; /* the rigid body that has it, or NULL */
    int on_node;
    uint64_t node; /* its tag, if it is on one */
    double x, y;   /* NaN for ezz */
} airy_freedom;

/* K q = f, on the unknowns q that the constraints leave. The displacement (or temperature) of the
   nodes is u = T q + g. Both are in order of tag. K and M have both triangles. M is all zeros and
   NULL without densities, and for a load case of a free body, whose K is pinned. */
typedef struct {
    airy_sparse K, M, T;
    const double *f, *g; /* zero for a mode */
    const airy_freedom *of_q, *of_u;
} airy_system;

/* Assembles the equations of a solution again. The arrays are owned by the results, and each call
   makes new ones. */
AIRY_API airy_status airy_results_system(airy_results *results, int solution, airy_system *system,
                                         airy_error *error);

/* Writes the values at the nodes as CSV, and the equations as Matrix Market files in a folder,
   which it makes; either may be NULL. The files are added to "files". With NULL results, it only
   checks the names. */
AIRY_API airy_status airy_results_write_tables(airy_results *results, const char *nodes,
                                               const char *folder, airy_error *error);

/* The caller passes *text to free(). */
AIRY_API airy_status airy_results_text(const airy_results *results, airy_format format, char **text,
                                       airy_error *error);

enum { AIRY_ASCII = 1, AIRY_COMPRESS = 2, AIRY_NO_VTK = 4 };

/* Writes VTK to path and, named after it, the CSV of each line and the mesh that adaptation made;
   path may be NULL. Also draws field (NULL for von Mises) to picture, a .png or .svg, if that is
   not NULL. Files are replaced only once all are complete, and are listed under "files" in the
   results; VTK files that they supersede are removed. With NULL results, it only checks path,
   picture and field. */
AIRY_API airy_status airy_results_write(airy_results *results, const char *path, unsigned flags,
                                        const char *picture, const char *field, airy_error *error);

/* Writes a report to path, a .html: one self-contained page with the inputs, results, pictures,
   equilibrium, checks, warnings and the case's text. It may call the case's functions. The file is
   replaced only once it is complete, and is added to "files" in the results. With NULL results, it
   only checks path. */
AIRY_API airy_status airy_results_report(airy_results *results, const char *path,
                                         airy_error *error);

enum {
    AIRY_ZOOM = 1,       /* show only the window */
    AIRY_RANGE = 2,      /* the colours run over the range */
    AIRY_FULL_RANGE = 4, /* or over all the values, however far out a few may be */
    AIRY_MAGNIFY = 8,    /* draw displacements times the magnification, which may be 0 */
    AIRY_NODE_NUMBERS = 16,
    AIRY_ELEMENT_NUMBERS = 32
};

/* Zero all but the path for the defaults. */
typedef struct {
    const char *path;   /* ends in .png or .svg */
    const char *field;  /* or "model", for the inputs */
    const char *region; /* groups of surfaces or materials, between commas */
    unsigned flags;
    double window[4]; /* x and y of the lower left corner, and of the upper right */
    double range[2];
    double magnification;
} airy_picture;

/* As airy_results_write, with any number of pictures, each with its options. */
AIRY_API airy_status airy_results_draw(airy_results *results, const char *path, unsigned flags,
                                       int count, const airy_picture *pictures, airy_error *error);

/* The files of a run. Zero those that are not wanted. */
typedef struct {
    const char *path; /* and the flags, as for airy_results_write */
    unsigned flags;
    int picture_count;
    const airy_picture *pictures;
    const char *nodes, *matrices; /* as for airy_results_write_tables */
    const char *report;           /* as for airy_results_report */
} airy_files;

/* Writes them as one set, which replaces earlier files all together or not at all. With NULL
   results, it only checks their names. */
AIRY_API airy_status airy_results_save(airy_results *results, const airy_files *files,
                                       airy_error *error);

/* Before a solve, fails if those files of a case could not be written. It leaves nothing behind. */
AIRY_API airy_status airy_case_check_files(const airy_case *problem, const airy_files *files,
                                           airy_error *error);

/* Draws a mesh with its groups and the numbers of its curves. Field, range and magnification play
   no part. */
AIRY_API airy_status airy_mesh_draw(const airy_mesh *mesh, int count, const airy_picture *pictures,
                                    airy_error *error);

typedef enum { AIRY_EQUALS, AIRY_BELOW, AIRY_ABOVE } airy_comparison;

typedef struct {
    const char *name;
    const char *note; /* why there is no value, or NULL */
    airy_comparison comparison;
    int passed;
    double value, target, tolerance;
} airy_check;

/* Tests the case's expect list and, if baseline is not NULL, the agreement within rtol with that
   saved JSON result. AIRY_UNMET if any fails. The checks are owned by the results. */
AIRY_API airy_status airy_results_check(airy_results *results, const char *baseline, double rtol,
                                        const airy_check **checks, int *count, airy_error *error);

AIRY_API void airy_results_destroy(airy_results *results);

/* ---- Quadrature and element matrices ---- */

/* The Gauss-Legendre rule on [-1, 1] in 1, 2 or 3 dimensions, with n (1 to 128) points in each:
   n^dimensions weights, and as many points of consecutive coordinates. */
AIRY_API airy_status airy_gauss_rule(int n, int dimensions, double *points, double *weights,
                                     airy_error *error);

/* The n-point rule mapped onto [from, to]. */
AIRY_API airy_status airy_gauss_interval(int n, double from, double to, double *points,
                                         double *weights, airy_error *error);

/* The n by n rule mapped onto the quadrilateral with corners xy; the weights include det J. */
AIRY_API airy_status airy_gauss_quadrilateral(int n, const double xy[8], double *points,
                                              double *weights, airy_error *error);

/* The stiffness and consistent mass of an isotropic element with 3, 4, 6, 8 or 9 anticlockwise
   nodes at xy. model and element are as in a case file, or NULL for the default. Each matrix has
   (2 nodes)^2 entries, on the unknowns u1 v1 u2 v2..., or is NULL. */
AIRY_API airy_status airy_element_matrices(const char *model, const char *element, int nodes,
                                           const double *xy, double young, double poisson,
                                           double density, double thickness, double *stiffness,
                                           double *mass, airy_error *error);

/* An element at one point of its stiffness rule. Strain is xx, yy, zz and the engineering xy. */
typedef struct {
    double reference[2], position[2];
    double weight;   /* on the reference element */
    double volume;   /* weight times det J times the thickness, or the circumference */
    double N[9];     /* the shape functions */
    double B[4][18]; /* strain = B u, on u1 v1 u2 v2... */
    double D[4][4];  /* stress = D strain */
} airy_element_point;

enum { AIRY_ELEMENT_POINTS = 16 };

/* The same element at its *count points, so that the stiffness is the sum of volume B' D B. With
   bbar or enhanced, B is the one that the formulation makes. */
AIRY_API airy_status airy_element_points(const char *model, const char *element, int nodes,
                                         const double *xy, double young, double poisson,
                                         double thickness,
                                         airy_element_point points[AIRY_ELEMENT_POINTS], int *count,
                                         airy_error *error);

#ifdef __cplusplus
}
#endif

#endif
