#include "search/result.h"

#include "config.h"

#include <math.h>

static void clear_entry(gpointer data) {
    LwEntry *entry = data;
    lw_grid_unref(entry->level);
    g_free(entry->values);
}

static void clear_result(LwResult *result) {
    lw_settings_free(result->params);
    g_free(result->corpus_hash);
    g_array_unref(result->metrics);
    g_array_unref(result->tags);
    g_array_unref(result->entries);
    lw_series_free(result->history);
    g_ptr_array_unref(result->notes);
}

LW_DEFINE_SHARED(LwResult, lw_result, clear_result)

LwResult *lw_result_new(const char *method) {
    LwResult *result = g_new0(LwResult, 1);
    result->method = g_intern_string(method);
    result->version = LW_VERSION;
    result->params = lw_settings_new();
    result->metrics = g_array_new(FALSE, TRUE, sizeof(LwMetric));
    result->tags = g_array_new(FALSE, TRUE, sizeof(LwTag));
    result->entries = g_array_new(FALSE, TRUE, sizeof(LwEntry));
    g_array_set_clear_func(result->entries, clear_entry);
    result->history = lw_series_new((const char *[]){NULL});
    result->notes = g_ptr_array_new_with_free_func(g_free);
    return result;
}

LwResult *lw_result_copy(const LwResult *result) {
    LwResult *copy = lw_result_new(result->method);
    copy->version = result->version;
    lw_settings_merge(copy->params, result->params);
    copy->seed = result->seed;
    copy->corpus_hash = g_strdup(result->corpus_hash);
    copy->evaluations = result->evaluations;
    copy->stopped = result->stopped;
    copy->minimise = result->minimise;
    g_array_append_vals(copy->metrics, result->metrics->data, result->metrics->len);
    copy->axes = result->axes;
    g_array_append_vals(copy->tags, result->tags->data, result->tags->len);
    g_array_append_vals(copy->entries, result->entries->data, result->entries->len);
    for (int i = 0; i < lw_result_count(copy); i++) {
        LwEntry *entry = lw_result_entry(copy, i);
        lw_grid_ref(entry->level);
        entry->values = g_memdup2(entry->values, sizeof(double) * result->metrics->len);
    }
    lw_result_set_history(copy, result->history);
    for (guint i = 0; i < result->notes->len; i++)
        g_ptr_array_add(copy->notes, g_strdup(result->notes->pdata[i]));
    return copy;
}

LwEntry *lw_result_add(LwResult *result, const LwGrid *level) {
    LwEntry entry = {
        .level = lw_grid_ref(level), .hits = 1, .values = g_new(double, result->metrics->len)};
    for (guint i = 0; i < result->metrics->len; i++)
        entry.values[i] = NAN;
    g_array_append_val(result->entries, entry);
    return lw_result_entry(result, lw_result_count(result) - 1);
}

void lw_result_set_history(LwResult *result, const LwSeries *history) {
    lw_series_free(result->history);
    result->history = lw_series_copy(history);
}

int lw_result_find_metric(const LwResult *result, const char *name) {
    return lw_metric_find(lw_result_metrics(result), (int)result->metrics->len, name, NULL);
}

int lw_result_count_usable(const LwResult *result) {
    int usable = 0;
    for (int i = 0; i < lw_result_count(result); i++)
        usable += lw_result_entry(result, i)->usable;
    return usable;
}
