#include "search/method.h"

#include "core/error.h"
#include "core/translation.h"

#include <math.h>

#include <glib/gi18n.h>

static const LwParamSpec common_params[] = {
    {"axes", LW_PARAM_TEXT, "",
     N_("The archive's axes, each METRIC, METRIC:BINS or METRIC:LOW:HIGH:BINS, with commas "
        "between. "
        "count(TILES), share(TILES) and slices(TILES) are metrics too")},
    {0},
};

LwParams *lw_method_params(const LwMethod *method, const LwGame *game) {
    LwParams *params = lw_params_new();
    if (game)
        lw_params_include(params, game->params);
    lw_params_declare(params, common_params);
    if (game && method->declare)
        method->declare(game, params);
    lw_params_declare(params, method->params);
    if (game)
        lw_params_set_defaults(params, game->defaults, NULL); /* lw_search_run() reports these */
    return params;
}

GArray *lw_method_metrics(const LwMethod *method, const LwGame *game) {
    GArray *metrics = g_array_new(FALSE, TRUE, sizeof(LwMetric));
    g_array_append_vals(metrics, game->metrics, game->n_metrics);
    for (const LwMetric *metric = method->metrics; metric && metric->name; metric++)
        g_array_append_vals(metrics, metric, 1);
    if (method->add_metrics)
        method->add_metrics(game, metrics);
    return metrics;
}

static LwResult *new_blank(const LwSearch *search, GError **error) {
    g_autoptr(LwResult) blank = lw_result_new(search->method->name);
    g_autoptr(LwSettings) record = lw_params_to_settings(search->params);
    lw_settings_merge(blank->params, record);
    blank->seed = search->seed;
    blank->corpus_hash = search->corpus ? lw_corpus_hash(search->corpus) : NULL;
    g_array_unref(blank->metrics);
    blank->metrics = lw_method_metrics(search->method, search->game);
    for (const LwTag *tag = search->method->tags; tag && tag->name; tag++)
        g_array_append_vals(blank->tags, tag, 1);
    if (lw_axes_parse(lw_params_text(search->params, "axes"), lw_result_metrics(blank),
                      (int)blank->metrics->len, &blank->axes, error))
        return g_steal_pointer(&blank);
    g_prefix_error(error, LW_("parameter 'axes': "));
    return NULL;
}

LwResult *lw_search_new_result(const LwSearch *search) {
    return lw_result_copy(search->blank);
}

typedef struct {
    const LwSearch *search;
    LwResult *result;
} Measuring;

static void measure_entry(int index, gpointer data) {
    const Measuring *measuring = data;
    const LwGame *game = measuring->search->game;
    LwEntry *entry = lw_result_entry(measuring->result, index);
    /* After Stop, only what costs next to nothing. */
    gboolean hurry = lw_task_is_cancelled(measuring->search->task);
    LwMetricSet missing = 0;
    for (int i = 0; i < game->n_metrics; i++)
        if (isnan(entry->values[i]) && (!hurry || game->metrics[i].tiles))
            missing |= LW_METRIC(i);
    lw_game_measure(game, entry->level, missing, entry->values);
    lw_task_advance(measuring->search->task, 1);
}

LwResult *lw_search_run(LwSearch search, const LwSettings *settings, GError **error) {
    g_autoptr(LwParams) params = lw_method_params(search.method, search.game);
    if (!lw_params_set_defaults(params, search.game->defaults, error)) {
        g_prefix_error(error, LW_("%s: defaults: "), search.game->name);
        return NULL;
    }
    if (!lw_params_apply(params, settings, error))
        return NULL;
    search.params = params;
    if (!search.method->uses_corpus) {
        search.corpus = NULL;
    } else if (lw_corpus_count(search.corpus) == 0) {
        lw_fail(error, "%s needs a corpus, and there is none; choose a folder of levels",
                search.method->name);
        return NULL;
    }
    g_autoptr(LwResult) blank = new_blank(&search, error);
    search.blank = blank;
    LwResult *result = blank ? search.method->run(&search, error) : NULL;
    if (!result)
        return NULL;

    Measuring measuring = {&search, result};
    lw_task_begin(search.task, LW_("Measuring"), LW_("levels"), lw_result_count(result));
    result->stopped =
        !lw_parallel_for(search.task, lw_result_count(result), measure_entry, &measuring);
    if (result->stopped)
        lw_parallel_for(NULL, lw_result_count(result), measure_entry, &measuring);
    return result;
}
