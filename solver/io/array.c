/* Arrays are produced, encoded and written a few blocks at a time, one block to a thread, so they
   stay in cache and never exist whole. */
#include "solver/io/array.h"

#include "mesh/util/text.h"
#include "mesh/util/vector.h"
#include "solver/platform/parallel.h"

#include <inttypes.h>
#include <string.h>
#include <zlib.h>

enum { BLOCK = 3 << 18, SLACK = 256 }; /* bytes; a multiple of 3 needs no base64 padding */

static const struct {
    const char *name;
    size_t size;
} types[] = {[FLOAT64] = {"Float64", 8},
             [UINT64] = {"UInt64", 8},
             [INT32] = {"Int32", 4},
             [UINT8] = {"UInt8", 1}};

typedef struct {
    const array *array;
    size_t tuple, size; /* bytes in a tuple and in the array */
    size_t first_block;
    char pairs[4096][2]; /* the base64 of each 12 bits */
    struct {
        unsigned char *raw;
        char *encoded;
        size_t size;
    } slots[2 * MAX_THREADS];
    output *file;
    int making,
        made; /* the first slot of the blocks in hand, and of those that wait to be written */
    int waiting;
} encoder;

static size_t base64(const encoder *e, const unsigned char *in, size_t size, char *out) {
    size_t at = 0;
    for (; size >= 3; size -= 3, in += 3, at += 4) {
        uint32_t bits = (uint32_t)in[0] << 16 | (uint32_t)in[1] << 8 | in[2];
        memcpy(out + at, e->pairs[bits >> 12], 2);
        memcpy(out + at + 2, e->pairs[bits & 4095], 2);
    }
    if (!size) return at;
    base64(e, (const unsigned char[]){in[0], size == 2 ? in[1] : 0, 0}, 3, out + at);
    memset(out + at + size + 1, '=', 3 - size);
    return at + 4;
}

static void fill(const encoder *e, int first, int end, void *tuples) {
    if (e->array->fill)
        e->array->fill(e->array->data, first, end, tuples);
    else
        memcpy(tuples, (const char *)e->array->data + (size_t)first * e->tuple,
               (size_t)(end - first) * e->tuple);
}

/* Produces bytes [from, from + *size) of the array, or fewer, after 8 spare bytes. */
static unsigned char *produce(const encoder *e, int slot, size_t from, size_t *size) {
    if (*size > e->size - from) *size = e->size - from;
    unsigned char *tuples = e->slots[slot].raw + 8;
    fill(e, (int)(from / e->tuple), (int)((from + *size + e->tuple - 1) / e->tuple), tuples);
    return tuples + from % e->tuple;
}

/* Uncompressed, the size of the array and its bytes form one base64 stream. */
static void encode_block(encoder *e, int index) {
    int slot = e->making + index;
    size_t block = e->first_block + (size_t)index, header = block ? 0 : 8, size = BLOCK - header;
    unsigned char *bytes = produce(e, slot, block * BLOCK + header - 8, &size) - header;
    memcpy(bytes, &(uint64_t){e->size}, header);
    e->slots[slot].size = base64(e, bytes, size + header, e->slots[slot].encoded);
}

/* The calling thread writes the last round while the others encode the next. */
static bool write_or_encode(arena *arena, int task, void *context) {
    encoder *e = context;
    if (task > 0) encode_block(e, task - 1);
    for (int slot = e->made; task == 0 && slot < e->made + e->waiting; slot++)
        if (!output_write(e->file, e->slots[slot].encoded, e->slots[slot].size)) return false;
    return report_clean(arena->report);
}

static bool compress_block(arena *arena, int slot, void *context) {
    encoder *e = context;
    size_t size = BLOCK;
    const unsigned char *bytes = produce(e, slot, (e->first_block + (size_t)slot) * BLOCK, &size);
    uLongf packed = 2L * size + SLACK;
    if (compress2((Bytef *)e->slots[slot].encoded, &packed, bytes, size, Z_BEST_SPEED) != Z_OK)
        return FAIL(arena->report, NO_RESOURCES, "out of memory while compressing");
    e->slots[slot].size = packed;
    return true;
}

static int round_size(const encoder *e, size_t blocks, int threads) {
    return blocks - e->first_block < (size_t)threads ? (int)(blocks - e->first_block) : threads;
}

static bool write_plain(arena *scratch, output *file, encoder *e, int threads) {
    size_t blocks = (e->size + 8 + BLOCK - 1) / BLOCK;
    e->file = file;
    while (e->first_block < blocks || e->waiting) {
        int count = round_size(e, blocks, threads);
        if (!parallel_run(scratch, 1 + count, threads > 1 && blocks > 1, write_or_encode, e))
            return false;
        e->first_block += (size_t)count;
        e->waiting = count;
        e->made = e->making;
        e->making = threads - e->making;
    }
    return true;
}

static bool write_base64(arena *scratch, output *file, const encoder *e, const void *bytes,
                         size_t size) {
    char *encoded;
    return NEW(scratch, encoded, (int64_t)(size / 3 * 4 + 4)) &&
           output_write(file, encoded, base64(e, bytes, size, encoded));
}

/* Compressed, a header of block sizes and the blocks are two base64 streams. */
static bool write_compressed(arena *scratch, output *file, encoder *e, int threads) {
    size_t blocks = (e->size + BLOCK - 1) / BLOCK;
    text packed = {.arena = scratch};
    uint64_t *header;
    if (!NEW(scratch, header, (int64_t)blocks + 3)) return false;
    header[0] = blocks;
    header[1] = BLOCK;
    header[2] = e->size - (blocks - 1) * BLOCK;
    for (; e->first_block < blocks; e->first_block += (size_t)threads) {
        int count = round_size(e, blocks, threads);
        if (!parallel_run(scratch, count, true, compress_block, e)) return false;
        for (int slot = 0; slot < count; slot++) {
            header[3 + e->first_block + (size_t)slot] = e->slots[slot].size;
            text_add_bytes(&packed, e->slots[slot].encoded, e->slots[slot].size);
        }
    }
    return text_finish(&packed) &&
           write_base64(scratch, file, e, header, (blocks + 3) * sizeof *header) &&
           write_base64(scratch, file, e, packed.data, packed.size);
}

static bool print_value(output *file, array_type type, const void *values, int i, char end) {
    switch (type) {
    case FLOAT64: return output_print(file, "%.17g%c", ((const double *)values)[i], end);
    case INT32: return output_print(file, "%" PRId32 "%c", ((const int32_t *)values)[i], end);
    case UINT8: return output_print(file, "%d%c", ((const uint8_t *)values)[i], end);
    default: return output_print(file, "%" PRIu64 "%c", ((const uint64_t *)values)[i], end);
    }
}

static bool write_ascii(output *file, const encoder *e, int total) {
    const array *array = e->array;
    for (int first = 0, step = (int)(BLOCK / e->tuple); first < total; first += step) {
        int count = total - first < step ? total - first : step;
        fill(e, first, first + count, e->slots[0].raw);
        for (int i = 0; i < count * array->components; i++)
            if (!print_value(file, array->type, e->slots[0].raw, i,
                             (i + 1) % array->components ? ' ' : '\n'))
                return false;
    }
    return true;
}

bool array_write(output *file, const array *array, int count, array_encoding encoding,
                 int threads) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    SCRATCH(scratch, file->report);
    encoder e = {.array = array, .tuple = types[array->type].size * (size_t)array->components};
    e.size = e.tuple * (size_t)count;
    for (int i = 0; i < 4096; i++)
        memcpy(e.pairs[i], (char[]){digits[i >> 6], digits[i & 63]}, 2);
    int64_t room = (int64_t)(e.size < BLOCK ? e.size : BLOCK) + SLACK;
    threads = (int)lesser(threads, MAX_THREADS - 1);
    for (int slot = 0; slot < 2 * threads && (size_t)slot * BLOCK < e.size + 8; slot++)
        if (!NEW_UNSET(&scratch, e.slots[slot].raw, room) ||
            !NEW_UNSET(&scratch, e.slots[slot].encoded, 2 * room))
            return false;
    if (!output_print(file, "<DataArray type=\"%s\" Name=\"%s\"", types[array->type].name,
                      array->name) ||
        (array->components > 1 &&
         !output_print(file, " NumberOfComponents=\"%d\"", array->components)) ||
        !output_print(file, " format=\"%s\">\n", encoding == AS_ASCII ? "ascii" : "binary"))
        return false;
    bool written =
        encoding == AS_ASCII
            ? write_ascii(file, &e, count)
            : (encoding == AS_ZLIB ? write_compressed : write_plain)(&scratch, file, &e, threads);
    return written && output_print(file, "\n</DataArray>\n");
}
