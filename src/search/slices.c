#include "search/slices.h"

#include "core/error.h"

LwSlices *lw_slices_new(const LwCorpus *corpus, LwTravel travel, GError **error) {
    if (lw_corpus_count(corpus) == 0) {
        lw_fail(error, "the corpus has no levels");
        return NULL;
    }
    g_autoptr(LwSlices) slices = g_new(LwSlices, 1);
    *slices = (LwSlices){travel, lw_grid_span(lw_corpus_level(corpus, 0), travel),
                         g_ptr_array_new_with_free_func(g_free),
                         g_hash_table_new(g_str_hash, g_str_equal),
                         g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)};
    g_autofree char *text = g_malloc0(slices->span + 1);
    for (int i = 0; i < lw_corpus_count(corpus); i++) {
        const LwGrid *level = lw_corpus_level(corpus, i);
        if (lw_grid_span(level, travel) != slices->span) {
            lw_fail(error, "corpus level '%s' has slices of %d tiles, but '%s' has slices of %d",
                    lw_corpus_name(corpus, i), lw_grid_span(level, travel),
                    lw_corpus_name(corpus, 0), slices->span);
            return NULL;
        }
        GArray *sequence = g_array_new(FALSE, FALSE, sizeof(LwSlice));
        g_ptr_array_add(slices->levels, sequence);
        for (int along = 0; along < lw_grid_length(level, travel); along++) {
            lw_grid_get_slice(level, travel, along, text);
            if (!g_hash_table_contains(slices->numbers, text)) {
                char *copy = g_strdup(text);
                g_ptr_array_add(slices->texts, copy);
                g_hash_table_insert(slices->numbers, copy, GUINT_TO_POINTER(slices->texts->len));
            }
            LwSlice slice = GPOINTER_TO_UINT(g_hash_table_lookup(slices->numbers, text)) - 1;
            g_array_append_val(sequence, slice);
        }
    }
    if (slices->texts->len <= G_MAXUINT16)
        return g_steal_pointer(&slices);
    lw_fail(error, "the corpus has %u different slices; the limit is %d", slices->texts->len,
            G_MAXUINT16);
    return NULL;
}

void lw_slices_free(LwSlices *slices) {
    if (!slices)
        return;
    g_hash_table_unref(slices->numbers);
    g_ptr_array_unref(slices->texts);
    g_ptr_array_unref(slices->levels);
    g_free(slices);
}

gboolean lw_slices_encode(const LwSlices *slices, const LwGrid *level, LwSlice *sequence) {
    g_autofree char *text = g_malloc0(lw_grid_span(level, slices->travel) + 1);
    for (int along = 0; along < lw_grid_length(level, slices->travel); along++) {
        lw_grid_get_slice(level, slices->travel, along, text);
        guint number = GPOINTER_TO_UINT(g_hash_table_lookup(slices->numbers, text));
        if (number == 0)
            return FALSE;
        sequence[along] = number - 1;
    }
    return TRUE;
}

void lw_slices_fill(const LwSlices *slices, const LwSlice *sequence, LwGrid *level) {
    for (int along = 0; along < lw_grid_length(level, slices->travel); along++)
        lw_grid_set_slice(level, slices->travel, along, slices->texts->pdata[sequence[along]]);
}

LwGrid *lw_slices_decode(const LwSlices *slices, const LwSlice *sequence, int length) {
    LwGrid *level = lw_grid_new_sliced(slices->travel, length, slices->span);
    lw_slices_fill(slices, sequence, level);
    return level;
}
