#include "fuzz/bundle.h"

#include <string.h>

static void clear_file(gpointer data) {
    BundleFile *file = data;
    g_free(file->name);
    g_string_free(file->bytes, TRUE);
}

void bundle_free(Bundle *bundle) {
    g_free(bundle->use);
    g_free(bundle->game);
    g_array_unref(bundle->files);
    g_free(bundle);
}

/* The newline before the next file's heading, or @end. */
static const char *find_heading(const char *at, const char *end) {
    for (; (at = memchr(at, '\n', end - at)); at++)
        if (end - at > 4 && at[1] == '@' && (at[2] == '@' || at[2] == '=') && at[3] == ' ')
            return at;
    return end;
}

static gboolean is_plain(const char *name) {
    return g_ascii_isalnum(*name) && !strstr(name, "..") &&
           !name[strspn(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-./")];
}

Bundle *bundle_parse(const guint8 *data, gsize size) {
    const char *start = (const char *)data, *end = start + size, *at = find_heading(start, end),
               *space = memchr(start, ' ', at - start);
    if (!space || at == end)
        return NULL;
    g_autoptr(Bundle) bundle = g_new(Bundle, 1);
    *bundle = (Bundle){g_strndup(start, space - start), g_strndup(space + 1, at - space - 1),
                       g_array_new(FALSE, FALSE, sizeof(BundleFile))};
    g_array_set_clear_func(bundle->files, clear_file);
    while (at < end) {
        const char *name = at + 4, *body = memchr(name, '\n', end - name);
        if (!body)
            return NULL;
        const char *next = find_heading(body + 1, end);
        BundleFile file = {g_strndup(name, body - name),
                           g_string_new_len(body + 1, next - body - 1), at[2] == '='};
        g_array_append_val(bundle->files, file);
        if (!is_plain(file.name))
            return NULL;
        at = next;
    }
    return g_steal_pointer(&bundle);
}

GString *bundle_spell(const Bundle *bundle) {
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%s %s", bundle->use, bundle->game);
    for (guint i = 0; i < bundle->files->len; i++) {
        const BundleFile *file = bundle_file(bundle, i);
        g_string_append_printf(text, "\n@%c %s\n", file->fixed ? '=' : '@', file->name);
        g_string_append_len(text, file->bytes->str, (gssize)file->bytes->len);
    }
    return text;
}

gboolean bundle_unpack(const Bundle *bundle) {
    for (guint i = 0; i < bundle->files->len; i++) {
        const BundleFile *file = bundle_file(bundle, i);
        g_autofree char *folder = g_path_get_dirname(file->name);
        if (g_mkdir_with_parents(folder, 0700) != 0 ||
            !g_file_set_contents_full(file->name, file->bytes->str, (gssize)file->bytes->len,
                                      G_FILE_SET_CONTENTS_NONE, 0600, NULL))
            return FALSE;
    }
    return TRUE;
}
