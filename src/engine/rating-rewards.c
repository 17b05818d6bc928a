/* A progression's rewards from ratings, or from a model of them. */
#include "core/error.h"
#include "core/summary.h"
#include "core/translation.h"
#include "engine/design.h"
#include "engine/ratings.h"
#include "engine/steps.h"
#include "games/replay.h"

/* The level as play begins, which a segment shares with a copy that was saved with its padding. */
static char *identify(const LwGame *game, const LwGrid *level) {
    int x, y;
    g_autoptr(LwReplay) replay = lw_game_check_level(game, level, &x, &y, NULL)
                                     ? lw_replay_new(game, level, 0, "", NULL)
                                     : NULL;
    if (!replay)
        return g_strdup("");
    const LwScene *scene = lw_replay_scene(replay, 0);
    GString *text = g_string_new(scene->board->tiles);
    g_string_append_printf(text, " %d", scene->board->width);
    for (guint i = 0; i < scene->sprites->len; i++) {
        const LwSprite *sprite = &g_array_index(scene->sprites, LwSprite, i);
        g_string_append_printf(text, " %d %d %d", sprite->tile, (int)sprite->x, (int)sprite->y);
    }
    return g_string_free(text, FALSE);
}

/* From each level's identity to an LwSummary of its values. */
static GHashTable *index_values(const LwGame *game, const LwCorpus *levels, const double *values) {
    GHashTable *index = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (int i = 0; i < lw_corpus_count(levels); i++) {
        g_autofree char *key = identify(game, lw_corpus_level(levels, i));
        LwSummary *summary = g_hash_table_lookup(index, key);
        if (!summary)
            g_hash_table_insert(index, g_steal_pointer(&key), summary = g_new0(LwSummary, 1));
        lw_summary_add(summary, values[i]);
    }
    return index;
}

/* Of the ratings. */
typedef struct {
    double low, high, mean;
} Range;

static Range find_range(const LwRatings *ratings) {
    Range range = {INFINITY, -INFINITY};
    for (int i = 0; i < ratings->values->n_rows; i++) {
        range.low = MIN(range.low, lw_rating(ratings, i));
        range.high = MAX(range.high, lw_rating(ratings, i));
        range.mean += lw_rating(ratings, i) / ratings->values->n_rows;
    }
    return range;
}

static GHashTable *index_ratings(const LwRatingModel *model) {
    g_autofree double *values = g_new0(double, model->ratings->values->n_rows);
    for (int i = 0; i < model->ratings->values->n_rows; i++)
        values[i] = lw_rating(model->ratings, i);
    return index_values(model->game, model->ratings->levels, values);
}

static GHashTable *index_predictions(const LwRatingModel *model, const LwWorkspace *workspace,
                                     LwTask *task, GError **error) {
    g_autoptr(LwCorpus) levels = lw_progression_levels(workspace, error);
    if (!levels)
        return NULL;
    g_autofree LwObservation *rows =
        lw_features_measure(&model->features, model->game, levels, task);
    if (!rows) {
        lw_fail(error, "stopped before the rewards were set");
        return NULL;
    }
    g_autofree double *values = g_new0(double, lw_corpus_count(levels));
    for (int i = 0; i < lw_corpus_count(levels); i++)
        values[i] = lw_linear_predict(&model->validation->model, rows[i].x);
    return index_values(model->game, levels, values);
}

/* The mean over those of its levels that have a value, or NaN. */
static double value_of(const LwNode *node, const LwGame *game, GHashTable *index) {
    LwSummary values = {0};
    for (int i = 0; i < lw_node_count_levels(node); i++) {
        g_autofree char *key = identify(game, lw_node_level(node, i));
        const LwSummary *known = g_hash_table_lookup(index, key);
        lw_summary_add(&values, known ? lw_summary_mean(known) : NAN);
    }
    return lw_summary_mean(&values);
}

/* From 0 to 1, like the other schemes. Ratings keep their ratios unless some are negative. */
static double to_reward(double value, Range range) {
    double zero = MIN(range.low, 0);
    value = isnan(value) ? range.mean : CLAMP(value, range.low, range.high);
    return range.high > zero ? (value - zero) / (range.high - zero) : 0;
}

static char *describe_rewards(const LwRatingModel *model, gboolean by_model, int known,
                              int segments) {
    const char *name = lw_rating_model_name(model);
    if (known == segments)
        return g_strdup_printf(
            by_model ? LW_("%d of %d segments have rewards from the model of “%s”.")
                     : LW_("%d of %d segments have rewards from the ratings of “%s”."),
            known, segments, name);
    return g_strdup_printf(by_model ? LW_("%d of %d segments have rewards from the model of “%s”; "
                                          "the others have the mean.")
                                    : LW_("%d of %d segments have rewards from the ratings of "
                                          "“%s”; the others have the mean."),
                           known, segments, name);
}

char *lw_ratings_reward(LwWorkspace *workspace, const LwRatingsRequest *request, gboolean by_model,
                        LwTask *task, GError **error) {
    if (!lw_need_graph(workspace, error))
        return NULL;
    g_autoptr(LwRatingModel) model = by_model ? lw_rating_model_fit(workspace, request, task, error)
                                              : lw_rating_model_read(workspace, request, error);
    if (!model)
        return NULL;
    g_autoptr(GHashTable) index =
        by_model ? index_predictions(model, workspace, task, error) : index_ratings(model);
    if (!index)
        return NULL;
    g_autoptr(LwGraph) graph = lw_graph_copy(lw_workspace_graph(workspace));
    Range range = find_range(model->ratings);
    int segments = 0, known = 0;
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        LwNode *node = lw_graph_node(graph, i);
        if (i == graph->start || i == graph->end) {
            node->reward = i == graph->end;
        } else if (!node->terminal) {
            double value = value_of(node, model->game, index);
            node->reward = to_reward(value, range);
            known += !isnan(value);
            segments++;
        }
    }
    if (known == 0) {
        lw_fail(error, "none of the rated levels is in this progression; a model of the ratings "
                       "can reward other levels");
        return NULL;
    }
    graph->rewards = g_intern_static_string(by_model ? "model" : "ratings");
    lw_design_replace(workspace, graph);
    return describe_rewards(model, by_model, known, segments);
}
