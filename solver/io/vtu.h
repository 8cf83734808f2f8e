/* VTK's XML format for an unstructured grid. A list of arrays ends in one with no name, and may be
   NULL. */
#ifndef SOLVER_IO_VTU_H
#define SOLVER_IO_VTU_H

#include "mesh/mesh.h"
#include "solver/io/array.h"

#define VTU_OPENING "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" "

typedef struct {
    int point_count, cell_count;
    array points; /* x, y and z */
    cell (*cell_at)(const void *cells, int index);
    const void *cells;
    const array *point_data, *cell_data;
    const char *active;      /* attributes that name the point data to show first, or NULL */
    const char *number_name; /* of a number for the whole grid, or NULL */
    double number;
} vtu_grid;

bool vtu_write(output *file, const vtu_grid *grid, array_encoding encoding, int threads);

/* Writes a file of a mesh, in its own x and y, with a tuple of each array for each node or element.
 */
bool vtu_save(const char *path, const mesh *mesh, const array *of_nodes, const array *of_elements,
              report *report);

#endif
