#include "solver/output/vtu.h"

#include "solver/results/quantities.h"

#include <string.h>

typedef struct {
    const solution *solution;
    const quantity *field;
    int *ends; /* of each cell in the connectivity */
} source;

static void fill_field(const void *context, int first, int end, void *tuples) {
    const source *from = context;
    double *values = tuples;
    for (int i = first; i < end; i++, values += from->field->components)
        quantity_get(from->field, from->solution, i, values);
}

static void fill_numbers(const void *context, int first, int end, void *tuples) {
    for (int i = first; i < end; i++) {
        double value = 0;
        fill_field(context, i, i + 1, &value);
        ((int32_t *)tuples)[i - first] = (int32_t)value;
    }
}

/* Tags go straight from the mesh, since a double would round the largest. */
static void fill_tags(const void *context, int first, int end, void *tuples) {
    const source *from = context;
    const layout *layout = from->solution->layout;
    for (int i = first; i < end; i++)
        ((uint64_t *)tuples)[i - first] =
            from->field->of_cell ? result_cell(layout, i).tag
                                 : layout->model->mesh->node_tag[layout->points[i].node];
}

static void fill_connectivity(const void *context, int first, int end, void *tuples) {
    const source *from = context;
    int low = 0, high = result_cell_count(from->solution->layout->model);
    while (low < high) { /* the cell that holds entry first */
        int middle = low + (high - low) / 2;
        if (from->ends[middle] <= first)
            low = middle + 1;
        else
            high = middle;
    }
    for (int at = first; at < end; low++) {
        cell cell = result_cell(from->solution->layout, low);
        for (int start = from->ends[low] - cell_types[cell.kind].nodes;
             at < from->ends[low] && at < end; at++)
            ((int32_t *)tuples)[at - first] = cell.node[at - start];
    }
}

static void fill_offsets(const void *context, int first, int end, void *tuples) {
    memcpy(tuples, ((const source *)context)->ends + first, (size_t)(end - first) * sizeof(int));
}

static void fill_types(const void *context, int first, int end, void *tuples) {
    const layout *layout = ((const source *)context)->solution->layout;
    for (int i = first; i < end; i++)
        ((uint8_t *)tuples)[i - first] = (uint8_t)cell_types[result_cell(layout, i).kind].vtk_type;
}

static bool write_field(output *file, const solution *s, const quantity *field,
                        array_encoding encoding) {
    const model *model = s->layout->model;
    source from = {s, field, NULL};
    array array = {field->name, FLOAT64, field->components, quantity_count(field, s->layout),
                   fill_field,  &from};
    if (field->kind == WHOLE_NUMBER || field->kind == TAG) {
        array.type = field->kind == TAG ? UINT64 : INT32;
        array.fill = field->kind == TAG ? fill_tags : fill_numbers;
    }
    return array_write(file, &array, encoding, model->threads);
}

static bool write_fields(output *file, const solution *s, bool on_cells, array_encoding encoding) {
    QUANTITY_EACH (field, s->layout->model, IN_VTK)
        if ((field->of_cell != NULL) == on_cells && !write_field(file, s, field, encoding))
            return false;
    return true;
}

static bool write_cells(output *file, const solution *s, array_encoding encoding) {
    SCRATCH(scratch, file->report);
    int cells = result_cell_count(s->layout->model), total = 0;
    source from = {s, NULL, NULL};
    if (!NEW(&scratch, from.ends, cells)) return false;
    for (int i = 0; i < cells; i++)
        from.ends[i] = total += cell_types[result_cell(s->layout, i).kind].nodes;
    const array arrays[] = {{"connectivity", INT32, 1, total, fill_connectivity, &from},
                            {"offsets", INT32, 1, cells, fill_offsets, &from},
                            {"types", UINT8, 1, cells, fill_types, &from}};
    for (int i = 0; i < COUNT_OF(arrays); i++)
        if (!array_write(file, &arrays[i], encoding, s->layout->model->threads)) return false;
    return true;
}

#define OPENING "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" "

/* Other programs indent their files, and call the points something else. */
bool vtu_is_ours(const char *start) {
    return !strncmp(start, OPENING, strlen(OPENING)) &&
           strstr(start, "\">\n<Points>\n<DataArray type=\"Float64\" Name=\"position\" ");
}

bool vtu_write(output *file, const solution *s, array_encoding encoding) {
    return output_print(file,
                        OPENING "byte_order=\"%s\" header_type=\"UInt64\"%s>\n<UnstructuredGrid>\n",
                        __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? "LittleEndian" : "BigEndian",
                        encoding == AS_ZLIB ? " compressor=\"vtkZLibDataCompressor\"" : "") &&
           (s->loading ||
            output_print(file,
                         "<FieldData>\n<DataArray type=\"Float64\" Name=\"frequency\" "
                         "NumberOfTuples=\"1\" format=\"ascii\">%.17g</DataArray>\n</FieldData>\n",
                         s->frequency)) &&
           output_print(file, "<Piece NumberOfPoints=\"%d\" NumberOfCells=\"%d\">\n<Points>\n",
                        s->layout->count, result_cell_count(s->layout->model)) &&
           write_field(file, s, quantity_find("position", file->report), encoding) &&
           output_print(file, "</Points>\n<Cells>\n") && write_cells(file, s, encoding) &&
           output_print(
               file, "</Cells>\n<PointData %s>\n",
               s->layout->model->is_scalar
                   ? "Scalars=\"T\""
                   : "Scalars=\"von_mises\" Vectors=\"displacement\" Tensors=\"stress\"") &&
           write_fields(file, s, false, encoding) &&
           output_print(file, "</PointData>\n<CellData>\n") &&
           write_fields(file, s, true, encoding) &&
           output_print(file, "</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
}
