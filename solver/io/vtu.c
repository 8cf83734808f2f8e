#include "solver/io/vtu.h"

#include <string.h>

typedef struct {
    output *file;
    const vtu_grid *grid;
    array_encoding encoding;
    int threads;
    int32_t *ends; /* of each cell in the connectivity */
} writer;

static cell cell_of(const writer *w, int index) {
    return w->grid->cell_at(w->grid->cells, index);
}

static void fill_connectivity(const void *data, int first, int end, void *tuples) {
    const writer *w = data;
    int low = 0, high = w->grid->cell_count;
    while (low < high) { /* the cell that holds entry first */
        int middle = low + (high - low) / 2;
        if (w->ends[middle] <= first)
            low = middle + 1;
        else
            high = middle;
    }
    for (int at = first; at < end; low++) {
        cell cell = cell_of(w, low);
        for (int start = w->ends[low] - cell_types[cell.kind].nodes; at < w->ends[low] && at < end;
             at++)
            ((int32_t *)tuples)[at - first] = cell.node[at - start];
    }
}

static void fill_types(const void *data, int first, int end, void *tuples) {
    for (int i = first; i < end; i++)
        ((uint8_t *)tuples)[i - first] = (uint8_t)cell_types[cell_of(data, i).kind].vtk_type;
}

static bool write_array(const writer *w, const array *array, int count) {
    return array_write(w->file, array, count, w->encoding, w->threads);
}

static bool write_arrays(const writer *w, const array *list, int count) {
    for (; list && list->name; list++)
        if (!write_array(w, list, count)) return false;
    return true;
}

static bool write_cells(writer *w) {
    SCRATCH(scratch, w->file->report);
    int cells = w->grid->cell_count, total = 0;
    if (!NEW(&scratch, w->ends, cells)) return false;
    for (int i = 0; i < cells; i++)
        w->ends[i] = total += cell_types[cell_of(w, i).kind].nodes;
    return write_array(w, &(array){"connectivity", INT32, 1, w, fill_connectivity}, total) &&
           write_array(w, &(array){"offsets", INT32, 1, .data = w->ends}, cells) &&
           write_array(w, &(array){"types", UINT8, 1, w, fill_types}, cells);
}

bool vtu_write(output *file, const vtu_grid *grid, array_encoding encoding, int threads) {
    writer w = {file, grid, encoding, .threads = threads};
    return output_print(file,
                        VTU_OPENING
                        "byte_order=\"%s\" header_type=\"UInt64\"%s>\n<UnstructuredGrid>\n",
                        __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? "LittleEndian" : "BigEndian",
                        encoding == AS_ZLIB ? " compressor=\"vtkZLibDataCompressor\"" : "") &&
           (!grid->number_name ||
            output_print(file,
                         "<FieldData>\n<DataArray type=\"Float64\" Name=\"%s\" "
                         "NumberOfTuples=\"1\" format=\"ascii\">%.17g</DataArray>\n</FieldData>\n",
                         grid->number_name, grid->number)) &&
           output_print(file, "<Piece NumberOfPoints=\"%d\" NumberOfCells=\"%d\">\n<Points>\n",
                        grid->point_count, grid->cell_count) &&
           write_array(&w, &grid->points, grid->point_count) &&
           output_print(file, "</Points>\n<Cells>\n") && write_cells(&w) &&
           output_print(file, "</Cells>\n<PointData %s>\n", grid->active ? grid->active : "") &&
           write_arrays(&w, grid->point_data, grid->point_count) &&
           output_print(file, "</PointData>\n<CellData>\n") &&
           write_arrays(&w, grid->cell_data, grid->cell_count) &&
           output_print(file, "</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
}

static void fill_nodes(const void *data, int first, int end, void *tuples) {
    const mesh *mesh = data;
    for (int n = first; n < end; n++) {
        double point[3] = {mesh->position[n].x, mesh->position[n].y, mesh->z};
        memcpy((double(*)[3])tuples + (n - first), point, sizeof point);
    }
}

static cell element_at(const void *elements, int index) {
    return ((const cell *)elements)[index];
}

bool vtu_save(const char *path, const mesh *mesh, const array *of_nodes, const array *of_elements,
              report *report) {
    SCRATCH(scratch, report);
    vtu_grid grid = {.point_count = mesh->node_count,
                     .cell_count = mesh->element_count,
                     .points = {"nodes", FLOAT64, 3, mesh, fill_nodes},
                     .cell_at = element_at,
                     .cells = mesh->elements,
                     .point_data = of_nodes,
                     .cell_data = of_elements};
    output *file = output_create(&scratch, path);
    return file && vtu_write(file, &grid, AS_BASE64, 1) && output_close(file);
}
