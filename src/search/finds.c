#include "search/finds.h"

#include "search/search-state.h"

#include <string.h>

struct LwFinds {
    LwResult *result;
    GHashTable *places; /* from an entry's level to one more than its place */
};

static guint hash_level(gconstpointer level) {
    return (guint)lw_grid_hash(level);
}

static gboolean equal_levels(gconstpointer a, gconstpointer b) {
    return lw_grid_equal(a, b);
}

LwFinds *lw_finds_new(const LwResult *blank) {
    LwFinds *finds = g_new(LwFinds, 1);
    *finds = (LwFinds){lw_result_copy(blank), g_hash_table_new(hash_level, equal_levels)};
    return finds;
}

void lw_finds_free(LwFinds *finds) {
    if (!finds)
        return;
    g_hash_table_unref(finds->places);
    lw_result_unref(finds->result);
    g_free(finds);
}

static void remember_place(LwFinds *finds, int place) {
    g_hash_table_insert(finds->places, lw_result_entry(finds->result, place)->level,
                        GINT_TO_POINTER(place + 1));
}

static int find_place(const LwFinds *finds, const LwGrid *level) {
    return GPOINTER_TO_INT(g_hash_table_lookup(finds->places, level)) - 1;
}

void lw_finds_add(LwFinds *finds, const LwEntry *entry, int first_averaged, int n_averaged) {
    int place = find_place(finds, entry->level);
    if (place < 0) {
        LwEntry *kept = lw_result_add(finds->result, entry->level);
        kept->fitness = entry->fitness;
        kept->verdict = entry->verdict;
        kept->usable = entry->usable;
        memcpy(kept->values, entry->values, finds->result->metrics->len * sizeof(double));
        remember_place(finds, lw_result_count(finds->result) - 1);
        return;
    }
    LwEntry *kept = lw_result_entry(finds->result, place);
    double hits = (double)++kept->hits;
    kept->fitness += (entry->fitness - kept->fitness) / hits;
    for (int i = first_averaged; i < first_averaged + n_averaged; i++)
        kept->values[i] += (entry->values[i] - kept->values[i]) / hits;
}

static int compare_entries(gconstpointer a, gconstpointer b) {
    const LwEntry *x = a, *y = b;
    if (x->tags != y->tags)
        return x->tags ? -1 : 1;
    return (x->fitness < y->fitness) - (x->fitness > y->fitness);
}

static void keep_fittest(LwResult *result, int keep) {
    g_array_sort(result->entries, compare_entries);
    g_array_set_size(result->entries, MIN(keep, lw_result_count(result)));
}

void lw_finds_trim(LwFinds *finds, int keep) {
    if (lw_result_count(finds->result) < 2 * keep)
        return;
    g_hash_table_remove_all(finds->places);
    keep_fittest(finds->result, keep);
    for (int place = 0; place < keep; place++)
        remember_place(finds, place);
}

void lw_finds_name_state(LwFinds *finds, LwState *state) {
    lw_state_result(state, finds->result);
    if (lw_state_is_reading(state) && lw_state_expect(state, TRUE))
        for (int place = 0; place < lw_result_count(finds->result); place++)
            remember_place(finds, place);
}

LwResult *lw_finds_to_result(const LwFinds *finds, int keep, const LwGrid *champion, guint32 tags) {
    LwResult *result = lw_result_copy(finds->result);
    int place = champion ? find_place(finds, champion) : -1;
    if (place >= 0)
        lw_result_entry(result, place)->tags = tags;
    keep_fittest(result, keep);
    return result;
}
