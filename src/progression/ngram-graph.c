#include "progression/ngram-graph.h"

#include "core/error.h"
#include "search/slice-search.h"

#include <math.h>

static gboolean learn(LwSliceModel *model, const LwLinking *linking, GError **error) {
    const LwGame *game = linking->game;
    if (lw_corpus_count(linking->corpus) == 0) {
        lw_fail(error, "graph=ngram needs a corpus, and there is none; choose a folder of levels");
        return FALSE;
    }
    g_autoptr(LwParams) params = lw_params_new();
    lw_slice_model_declare(game, params);
    if (!lw_params_set_defaults(params, game->defaults, error) ||
        !lw_params_apply(params, linking->settings, error))
        return FALSE;
    model->n = lw_params_int(params, "n");
    if (model->n < 2) {
        lw_fail(error, "graph=ngram needs an n of at least 2, for a prior to hold a slice");
        return FALSE;
    }
    model->slices = lw_slices_new(linking->corpus, lw_game_travel(game), error);
    model->ngram = model->slices ? lw_ngram_new(model->slices, model->n, error) : NULL;
    return model->ngram != NULL;
}

/* Sets @index to the metric's place among the game's, or to -1 for an expression over tiles. */
static gboolean find_metric(const LwGame *game, const char *name, LwMetric *metric, int *index,
                            GError **error) {
    *index = -1;
    if (lw_metric_parse(name, metric)) {
        for (const char *tile = metric->tiles; *tile; tile++)
            if (*tile != ' ' && !lw_game_tile(game, *tile))
                return lw_fail(error, "'%s' holds a tile that %s does not have", name, game->name);
        return TRUE;
    }
    *index = lw_metric_find(game->metrics, game->n_metrics, name, error);
    if (*index >= 0)
        *metric = game->metrics[*index];
    return *index >= 0;
}

static double measure(const LwGame *game, const LwMetric *metric, int index, const LwGrid *slice) {
    if (index < 0 || metric->kind == LW_METRIC_COUNT || metric->kind == LW_METRIC_SHARE ||
        metric->kind == LW_METRIC_SLICES)
        return lw_metric_count_tiles(metric, slice, lw_game_travel(game));
    double values[LW_MAX_METRICS];
    int x, y;
    if (!lw_game_check_level(game, slice, &x, &y, NULL))
        return 0;
    lw_game_measure(game, slice, LW_METRIC(index), values);
    return isfinite(values[index]) ? MAX(values[index], 0) : 0;
}

/* For each slice, the metric called @name over its highest value. */
static double *reward_slices(const LwGame *game, const LwSlices *slices, const char *name,
                             GError **error) {
    LwMetric metric = {0};
    int index;
    if (!find_metric(game, name, &metric, &index, error)) {
        g_prefix_error(error, "slice-reward: ");
        return NULL;
    }
    double *rewards = g_new0(double, lw_slices_count(slices)), highest = 0;
    for (int i = 0; i < lw_slices_count(slices); i++) {
        g_autoptr(LwGrid) slice = lw_slices_decode(slices, &(LwSlice){i}, 1);
        rewards[i] = measure(game, &metric, index, slice);
        highest = MAX(highest, rewards[i]);
    }
    for (int i = 0; highest > 0 && i < lw_slices_count(slices); i++)
        rewards[i] /= highest;
    return rewards;
}

/* Named by the numbers of its slices, as in "s4.0". */
static void add_prior(LwGraph *graph, const LwSliceModel *model, const double *rewards, int prior) {
    LwSlice sequence[LW_MAX_N];
    lw_ngram_prior(model->ngram, prior, sequence);
    g_autoptr(GString) name = g_string_new(NULL);
    for (int i = 0; i < model->n - 1; i++)
        g_string_append_printf(name, "%c%d", i ? '.' : 's', sequence[i]);
    g_autoptr(LwGrid) slice = lw_slices_decode(model->slices, sequence + model->n - 2, 1);
    LwNode *node = lw_graph_node(graph, lw_graph_add_node(graph, name->str, slice));
    for (int i = 0; i < model->n - 1; i++)
        node->reward = MAX(node->reward, rewards[sequence[i]]);
}

static LwGraph *build(const LwSliceModel *model, const double *rewards) {
    const LwDigraph *priors = lw_ngram_graph(model->ngram);
    const int *first = priors->first;
    LwGraph *graph = lw_graph_new();
    int offset = lw_graph_add_node(graph, "start", NULL) + 1, hub = 0;
    for (int prior = 0; prior < priors->n_nodes; prior++) {
        add_prior(graph, model, rewards, prior);
        if (first[prior + 1] - first[prior] > first[hub + 1] - first[hub])
            hub = prior;
    }
    lw_graph_add_edge(graph, graph->start, offset + hub, NULL);
    for (int prior = 0; prior < priors->n_nodes; prior++)
        for (int arc = first[prior]; arc < first[prior + 1]; arc++)
            lw_graph_add_edge(graph, offset + prior, offset + priors->target[arc], NULL);
    lw_graph_survey(graph);
    graph->rewards = g_intern_static_string("slice-reward");
    return graph;
}

LwGraph *lw_ngram_progression(const LwLinking *linking, const char *reward, GError **error) {
    g_auto(LwSliceModel) model = {0};
    if (!learn(&model, linking, error))
        return NULL;
    g_autofree double *rewards = reward_slices(linking->game, model.slices, reward, error);
    if (rewards && linking->game->server && lw_task_is_cancelled(linking->task)) {
        lw_fail(error, "stopped before the server had measured every slice");
        return NULL;
    }
    return rewards ? build(&model, rewards) : NULL;
}
