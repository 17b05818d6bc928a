/* What a workspace keeps of a server. An answer is one short text, its key and then its numbers,
 * because a run leaves very many. */
#include "core/number.h"
#include "games/server/server-private.h"

#include <stdlib.h>
#include <string.h>

static int count_numbers(const LwServer *self, const char *key) {
    return lw_description_count(
        self->description, *key == LW_KEY_LETTERS[LW_ASK_ASSESS] ? LW_ASK_ASSESS : LW_ASK_REWARD);
}

static int compare_keys(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* Sorted, so that the file does not depend on which thread was first. */
static void store_answers(LwServer *self, LwWriter *writer) {
    g_autoptr(GString) text = g_string_new(NULL);
    guint n;
    pthread_mutex_lock(&self->lock);
    g_autofree gpointer *keys = g_hash_table_get_keys_as_array(self->answers, &n);
    qsort((void *)keys, n, sizeof(gpointer), compare_keys);
    for (guint i = 0; i < n; i++) {
        const double *values = g_hash_table_lookup(self->answers, keys[i]);
        g_string_assign(text, keys[i]);
        for (int j = 0; j < count_numbers(self, keys[i]); j++)
            g_string_append_printf(text, " %s", lw_number(values[j]).text);
        lw_write_text(writer, NULL, text->str);
    }
    pthread_mutex_unlock(&self->lock);
}

void lw_server_store(LwServer *self, LwWriter *writer) {
    const GPtrArray *levels = self->description->levels;
    lw_write_text(writer, "config", self->description->config);
    lw_write_list(writer, "levels");
    for (guint i = 0; i < levels->len; i++) {
        const LwGrid *level = levels->pdata[i];
        lw_write_list(writer, NULL);
        for (int y = 0; y < level->height; y++) {
            g_autofree char *row = g_strndup(level->tiles + y * level->width, level->width);
            lw_write_text(writer, NULL, row);
        }
        lw_write_end(writer);
    }
    lw_write_end(writer);
    lw_write_list(writer, "answers");
    store_answers(self, writer);
    lw_write_end(writer);
}

static gboolean restore_answer(LwServer *self, const char *text) {
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    int n = (int)g_strv_length(words) - 1;
    if (n < 1 || strlen(words[0]) != 1 + LW_KEY_DIGITS || !strchr(LW_KEY_LETTERS, *text) ||
        n != count_numbers(self, text))
        return FALSE;
    g_autofree double *values = g_new0(double, n);
    for (int i = 0; i < n; i++)
        if (!lw_number_parse(words[i + 1], &values[i]))
            return FALSE;
    if (*text == LW_KEY_LETTERS[LW_ASK_ASSESS] && (values[0] < 0 || values[0] > 1))
        return FALSE;
    g_hash_table_insert(self->answers, g_strdup(words[0]), g_steal_pointer(&values));
    return TRUE;
}

LwServer *lw_server_restore(LwJson object) {
    g_autoptr(GError) error = NULL;
    LwDescription *description =
        lw_description_new(lw_json_text(lw_json_get(object, "config")), &error);
    if (!description) {
        lw_json_fault(object, "%s", error->message);
        return NULL;
    }
    g_autoptr(LwServer) self = lw_server_new(description);
    lw_description_read_levels(description, lw_json_get(object, "levels"));
    LwJson answers = lw_json_get(object, "answers");
    for (int i = 0; i < lw_json_length(answers) && lw_json_ok(answers); i++)
        if (!restore_answer(self, lw_json_text(lw_json_at(answers, i))))
            lw_json_fault(lw_json_at(answers, i), "this is not an answer of this game's server");
    return lw_json_ok(object) ? g_steal_pointer(&self) : NULL;
}

void lw_server_name_answers(LwState *state, gpointer server) {
    LwServer *self = server;
    gboolean reading = lw_state_is_reading(state);
    guint known;
    pthread_mutex_lock(&self->lock);
    g_autofree gpointer *keys = g_hash_table_get_keys_as_array(self->answers, &known);
    for (int i = 0, n = lw_state_count(state, known); i < n; i++) {
        g_autofree char *key = reading ? NULL : g_strdup(keys[i]);
        lw_state_text(state, &key);
        if (!lw_state_expect(state, key != NULL) || !key)
            break;
        double *values = g_hash_table_lookup(self->answers, key);
        int n_values = count_numbers(self, key);
        if (!values)
            g_hash_table_insert(self->answers, g_strdup(key), values = g_new0(double, n_values));
        lw_state_reals(state, values, n_values);
    }
    pthread_mutex_unlock(&self->lock);
}
