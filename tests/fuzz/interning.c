/* In place of GLib's interned strings. GLib drops its table of them on purpose whenever that grows,
 * and a long run, with its thousands of made-up names, would report this as a leak. */
#include <glib.h>

const char *g_intern_string(const char *string) {
    static GMutex lock;
    static GStringChunk *strings;
    if (!string)
        return NULL;
    g_mutex_lock(&lock);
    if (!strings)
        strings = g_string_chunk_new(4096);
    const char *interned = g_string_chunk_insert_const(strings, string);
    g_mutex_unlock(&lock);
    return interned;
}

const char *g_intern_static_string(const char *string) {
    return g_intern_string(string);
}
