#include "analysis/features.h"

#include "core/error.h"
#include "core/translation.h"

#include <glib/gi18n.h>

static gboolean add(LwFeatures *features, LwFeature feature, GError **error) {
    for (int i = 0; i < features->n; i++)
        if (features->at[i].name == feature.name)
            return TRUE;
    if (features->n == LW_MAX_FEATURES)
        return lw_fail(error, "a model takes at most %d features and agents", LW_MAX_FEATURES);
    features->at[features->n++] = feature;
    return TRUE;
}

static gboolean add_metric(LwFeatures *features, const LwGame *game, const char *name,
                           GError **error) {
    int metric = lw_metric_find(game->metrics, game->n_metrics, name, error);
    return metric >= 0 && add(features, (LwFeature){g_intern_string(name), metric}, error);
}

static gboolean add_agent(LwFeatures *features, const LwGame *game, const char *name,
                          GError **error) {
    g_auto(GStrv) presets = g_strsplit(LW_AGENT_NAMES, "|", -1);
    g_autofree char *label = g_strconcat(name, "-failures", NULL);
    const LwAgent *agent = lw_agent_preset(name);
    if (!agent)
        return lw_fail_unknown(error, N_("agent"), name, (gconstpointer)presets);
    if (!game->guide)
        return lw_fail(error, "imperfect agents can't play %s", game->name);
    return add(features, (LwFeature){g_intern_string(label), -1, agent}, error);
}

gboolean lw_features_choose(LwFeatures *features, const LwGame *game, const char *metrics,
                            const char *agents, GError **error) {
    g_auto(GStrv) metric_names = g_strsplit(metrics, ",", -1);
    g_auto(GStrv) agent_names = g_strsplit(agents, ",", -1);
    int room = LW_MAX_FEATURES - (int)g_strv_length(agent_names);
    features->n = 0;
    for (int i = 0; !*metrics && i < MIN(game->n_metrics, room); i++)
        add_metric(features, game, game->metrics[i].name, NULL);
    for (int i = 0; metric_names[i]; i++)
        if (!add_metric(features, game, g_strstrip(metric_names[i]), error))
            return FALSE;
    for (int i = 0; agent_names[i]; i++)
        if (!add_agent(features, game, g_strstrip(agent_names[i]), error))
            return FALSE;
    return TRUE;
}

typedef struct {
    const LwFeatures *features;
    const LwGame *game;
    const LwCorpus *levels;
    LwTask *task;
    LwObservation *rows;
} Measuring;

static void measure_level(int index, gpointer data) {
    const Measuring *job = data;
    const LwFeatures *features = job->features;
    const LwGrid *level = lw_corpus_level(job->levels, index);
    double values[LW_MAX_METRICS];
    LwMetricSet wanted = 0;
    for (int i = 0; i < features->n; i++)
        wanted |= features->at[i].agent ? 0 : LW_METRIC(features->at[i].metric);
    lw_game_measure(job->game, level, wanted, values);
    for (int i = 0; i < features->n && !lw_task_is_cancelled(job->task); i++) {
        const LwFeature *feature = &features->at[i];
        job->rows[index].x[i] = feature->agent
                                    ? lw_agent_failure_rate(feature->agent, job->game, level,
                                                            features->plays, features->seed)
                                    : values[feature->metric];
    }
    lw_task_advance(job->task, 1);
}

LwObservation *lw_features_measure(const LwFeatures *features, const LwGame *game,
                                   const LwCorpus *levels, LwTask *task) {
    int n = lw_corpus_count(levels);
    g_autofree LwObservation *rows = g_new0(LwObservation, n + 1);
    lw_task_begin(task, LW_("Measuring"), LW_("levels"), n);
    return lw_parallel_for(task, n, measure_level, &(Measuring){features, game, levels, task, rows})
               ? g_steal_pointer(&rows)
               : NULL;
}

char *lw_features_name(const LwFeatures *features, LwSubset subset) {
    GString *text = g_string_new(NULL);
    for (int i = 0; i < features->n; i++)
        if (subset >> i & 1)
            g_string_append_printf(text, "%s%s", text->len ? ", " : "", features->at[i].name);
    return g_string_free(text, FALSE);
}
