#include "core/json-keys.h"

#include <json-glib/json-glib.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *text; /* without a NUL at its end */
    gsize length;
    const char *place;
} Key;

void lw_json_keys_clear(LwJsonKeys *self) {
    g_clear_pointer(&self->keys, g_array_unref);
    g_clear_pointer(&self->decoded, g_string_chunk_free);
    g_clear_pointer(&self->repeated, g_free);
}

void lw_json_keys_open(LwJsonKeys *self, int depth) {
    if (!self->keys)
        self->keys = g_array_new(FALSE, FALSE, sizeof(Key));
    self->firsts[depth] = self->keys->len;
}

/* By the parser itself, so that "\u0061" and "a" are one key here as they are there. */
static void decode(LwJsonKeys *self, Key *key) {
    g_autoptr(GString) list = g_string_new_len(key->place, (gssize)key->length + 2);
    g_string_append_c(g_string_prepend_c(list, '['), ']');
    g_autoptr(JsonNode) node = json_from_string(list->str, NULL);
    if (!node)
        return;
    if (!self->decoded)
        self->decoded = g_string_chunk_new(1024);
    key->text = g_string_chunk_insert(self->decoded,
                                      json_array_get_string_element(json_node_get_array(node), 0));
    key->length = strlen(key->text);
}

void lw_json_keys_add(LwJsonKeys *self, const char *quoted, gsize length) {
    Key key = {quoted + 1, length - 2, quoted};
    if (*quoted == '"' && memchr(key.text, '\\', key.length))
        decode(self, &key);
    g_array_append_val(self->keys, key);
}

static int compare_texts(const Key *a, const Key *b) {
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    return memcmp(a->text, b->text, a->length);
}

static int compare_keys(const void *left, const void *right) {
    const Key *a = left, *b = right;
    int order = compare_texts(a, b);
    return order ? order : (a->place > b->place) - (a->place < b->place);
}

/* Sorting needs no table for each of a million small objects, and copes with one huge one. */
void lw_json_keys_close(LwJsonKeys *self, int depth) {
    guint first = self->firsts[depth], n = self->keys->len - first;
    if (n == 0)
        return;
    Key *keys = &g_array_index(self->keys, Key, first);
    qsort(keys, n, sizeof *keys, compare_keys);
    for (const Key *key = keys + 1; key < keys + n; key++) {
        if (compare_texts(key - 1, key) != 0)
            continue;
        if (self->repeats++ == 0 || key->place < self->place) {
            self->place = key->place;
            g_free(self->repeated);
            self->repeated = g_strndup(key->text, key->length);
        }
    }
    g_array_set_size(self->keys, first);
}
