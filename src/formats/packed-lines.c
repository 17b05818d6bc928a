#include "formats/packed-lines.h"

#include "core/error.h"
#include "core/file.h"

#include <gio/gio.h>
#include <string.h>

enum {
    FASTEST = 1,
    BLOCK = 1 << 16,
};

gboolean lw_packed_lines_save(const char *path, const GPtrArray *lines, GError **error) {
    g_autoptr(GOutputStream) memory = g_memory_output_stream_new_resizable();
    g_autoptr(GZlibCompressor) gzip = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP, FASTEST);
    g_autoptr(GOutputStream) stream = g_converter_output_stream_new(memory, G_CONVERTER(gzip));
    for (guint i = 0; i < lines->len; i++)
        if (!g_output_stream_write_all(stream, lines->pdata[i], strlen(lines->pdata[i]), NULL, NULL,
                                       error))
            return FALSE;
    GMemoryOutputStream *packed = G_MEMORY_OUTPUT_STREAM(memory);
    return g_output_stream_close(stream, NULL, error) &&
           lw_file_write(path, g_memory_output_stream_get_data(packed),
                         (gssize)g_memory_output_stream_get_data_size(packed), error);
}

GPtrArray *lw_packed_lines_load(const char *path, GError **error) {
    g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, error);
    if (!file)
        return NULL;
    g_autoptr(GBytes) bytes = g_mapped_file_get_bytes(file);
    g_autoptr(GInputStream) memory = g_memory_input_stream_new_from_bytes(bytes);
    g_autoptr(GZlibDecompressor) gzip = g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP);
    g_autoptr(GInputStream) plain = g_converter_input_stream_new(memory, G_CONVERTER(gzip));
    g_autoptr(GDataInputStream) stream = g_data_input_stream_new(plain);
    g_buffered_input_stream_set_buffer_size(G_BUFFERED_INPUT_STREAM(stream), BLOCK);
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) cause = NULL;
    for (char *line; (line = g_data_input_stream_read_line(stream, NULL, NULL, &cause));)
        g_ptr_array_add(lines, line);
    if (!cause)
        return g_steal_pointer(&lines);
    lw_fail(error, "%s: the file is damaged or cut short", path);
    return NULL;
}
