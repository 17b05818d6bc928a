/* A result in a workspace file. */
#include "formats/stored.h"

#include <math.h>

static void store_metrics(LwWriter *writer, const LwResult *result) {
    lw_write_list(writer, "metrics");
    for (guint i = 0; i < result->metrics->len; i++) {
        const LwMetric *metric = &lw_result_metrics(result)[i];
        lw_write_object(writer, NULL);
        lw_write_text(writer, "name", metric->name);
        lw_write_text(writer, "help", metric->help);
        lw_write_real(writer, "low", metric->low);
        lw_write_real(writer, "high", metric->high);
        lw_write_int(writer, "bins", metric->bins);
        lw_write_real(writer, "weight", metric->weight);
        lw_write_end(writer);
    }
    lw_write_end(writer);
    lw_write_list(writer, "tags");
    for (guint i = 0; i < result->tags->len; i++) {
        const LwTag *tag = &g_array_index(result->tags, LwTag, i);
        lw_write_object(writer, NULL);
        lw_write_text(writer, "name", tag->name);
        lw_write_text(writer, "help", tag->help);
        lw_write_text(writer, "mark", tag->mark);
        lw_write_end(writer);
    }
    lw_write_end(writer);
}

static void store_entry(LwWriter *writer, const LwEntry *entry, guint n_values) {
    lw_write_object(writer, NULL);
    lw_write_real(writer, "fitness", entry->fitness);
    lw_write_text(writer, "verdict", lw_verdict_name(entry->verdict));
    lw_write_bool(writer, "usable", entry->usable);
    lw_write_int(writer, "hits", entry->hits);
    lw_write_int(writer, "tags", entry->tags);
    lw_write_list(writer, "values");
    for (guint i = 0; i < n_values; i++)
        lw_write_real(writer, NULL, entry->values[i]);
    lw_write_end(writer);
    lw_store_level(writer, entry->level);
    lw_write_end(writer);
}

void lw_store_result(LwWriter *writer, const LwResult *result) {
    g_autofree char *axes = lw_axes_to_text(&result->axes);
    lw_write_text(writer, "method", result->method);
    lw_write_text(writer, "version", result->version);
    lw_write_int(writer, "seed", (gint64)result->seed);
    lw_store_settings(writer, "params", result->params);
    lw_write_text(writer, "corpus-hash", result->corpus_hash);
    lw_write_int(writer, "evaluations", result->evaluations);
    lw_write_bool(writer, "stopped", result->stopped);
    lw_write_bool(writer, "minimise", result->minimise);
    store_metrics(writer, result);
    lw_write_text(writer, "axes", axes);
    lw_store_series(writer, "history", result->history);
    lw_write_list(writer, "notes");
    for (guint i = 0; i < result->notes->len; i++)
        lw_write_text(writer, NULL, result->notes->pdata[i]);
    lw_write_end(writer);
    lw_write_list(writer, "entries");
    for (int i = 0; i < lw_result_count(result); i++)
        store_entry(writer, lw_result_entry(result, i), result->metrics->len);
    lw_write_end(writer);
}

static const char *interned(LwJson object, const char *key) {
    return g_intern_string(lw_json_text(lw_json_get(object, key)));
}

static void restore_metrics(LwJson object, LwResult *result) {
    LwJson metrics = lw_json_get(object, "metrics"), tags = lw_json_get(object, "tags");
    for (int i = 0; i < lw_json_length(metrics); i++) {
        LwJson item = lw_json_at(metrics, i);
        LwMetric metric = {.name = interned(item, "name")};
        metric.help = g_intern_string(lw_json_text_or(lw_json_get(item, "help"), ""));
        metric.low = lw_json_real(lw_json_get(item, "low"));
        metric.high = lw_json_real(lw_json_get(item, "high"));
        metric.bins = (int)lw_json_int(lw_json_get(item, "bins"), 0, LW_MAX_BINS);
        metric.weight = lw_json_real(lw_json_get(item, "weight"));
        if (metric.bins && !(metric.low < metric.high && isfinite(metric.high - metric.low)))
            lw_json_fault(item, "low must be under high");
        g_array_append_val(result->metrics, metric);
    }
    if (lw_json_length(tags) > LW_MAX_TAGS)
        lw_json_fault(tags, "there may be at most %d", LW_MAX_TAGS);
    for (int i = 0; i < lw_json_length(tags); i++) {
        LwJson item = lw_json_at(tags, i);
        LwTag tag = {interned(item, "name"), interned(item, "help"),
                     g_intern_string(lw_json_text_or(lw_json_get(item, "mark"), NULL))};
        g_array_append_val(result->tags, tag);
    }
    g_autoptr(GError) error = NULL;
    if (!lw_axes_parse(lw_json_text(lw_json_get(object, "axes")), lw_result_metrics(result),
                       (int)result->metrics->len, &result->axes, &error))
        lw_json_fault(lw_json_get(object, "axes"), "%s", error->message);
}

static void restore_entry(LwJson item, const LwGame *game, LwResult *result) {
    g_autoptr(LwGrid) level = lw_restore_level(item, game, TRUE);
    if (!level)
        return;
    LwEntry *entry = lw_result_add(result, level);
    entry->fitness = lw_json_real_or(lw_json_get(item, "fitness"), NAN);
    entry->verdict = lw_json_choice(lw_json_get(item, "verdict"), "unknown|blocked|completable");
    entry->usable = lw_json_bool(lw_json_get(item, "usable"));
    entry->hits = lw_json_int(lw_json_get(item, "hits"), 0, LW_MAX_SEED / 1024);
    entry->tags = (guint32)lw_json_int(lw_json_get(item, "tags"), 0, G_MAXUINT32);
    LwJson values = lw_json_get(item, "values");
    if (lw_json_length(values) != (int)result->metrics->len)
        lw_json_fault(values, "must have a number for each of the %u metrics",
                      result->metrics->len);
    for (int i = 0; i < (int)result->metrics->len; i++)
        entry->values[i] = lw_json_real_or(lw_json_at(values, i), NAN);
}

LwResult *lw_restore_result(LwJson object, const LwGame *game) {
    LwResult *result = lw_result_new(interned(object, "method"));
    result->version = interned(object, "version");
    result->seed = lw_json_int(lw_json_get(object, "seed"), 0, LW_MAX_SEED);
    g_autoptr(LwSettings) params = lw_restore_settings(lw_json_get(object, "params"));
    lw_settings_merge(result->params, params);
    result->corpus_hash = g_strdup(lw_json_text_or(lw_json_get(object, "corpus-hash"), NULL));
    result->evaluations = lw_json_int(lw_json_get(object, "evaluations"), 0, LW_MAX_SEED);
    result->stopped = lw_json_bool(lw_json_get(object, "stopped"));
    result->minimise = lw_json_bool(lw_json_get(object, "minimise"));
    restore_metrics(object, result);
    g_autoptr(LwSeries) history = lw_restore_series(lw_json_get(object, "history"));
    lw_result_set_history(result, history);
    LwJson notes = lw_json_get(object, "notes"),
           entries = lw_json_require(lw_json_get(object, "entries"));
    for (int i = 0; i < lw_json_length(notes); i++)
        g_ptr_array_add(result->notes, g_strdup(lw_json_text(lw_json_at(notes, i))));
    for (int i = 0; i < lw_json_length(entries) && lw_json_ok(object); i++)
        restore_entry(lw_json_at(entries, i), game, result);
    return result;
}
