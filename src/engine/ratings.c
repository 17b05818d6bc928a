#include "engine/ratings.h"

#include "core/error.h"
#include "core/number.h"
#include "core/summary.h"
#include "core/translation.h"
#include "formats/level-text.h"

#include <glib/gi18n.h>

enum {
    LEVELS_PER_FEATURE = 5 /* with fewer, the user is warned */
};

static const LwParamSpec specs[] = {
    {"features", LW_PARAM_TEXT, "",
     N_("The metrics to choose among, with commas between; if empty, the game's first ones")},
    {"agents", LW_PARAM_TEXT, "",
     N_("Agents whose failure rates are features too: any of novice,average,expert")},
    {"exclude", LW_PARAM_TEXT, "",
     N_("Levels to leave out, such as a tutorial, with commas between")},
    {"pool", LW_PARAM_CHOICE, "mean", N_("How several ratings of one level become one"),
     .choices = "mean|median"},
    {"blend", LW_PARAM_INT, "10",
     N_("The model is the mean of this many of the best subsets' models"), 1, LW_TOP_SUBSETS,
     .rare = TRUE},
    {"folds", LW_PARAM_INT, "5", N_("Folds of the cross-validation that ranks the subsets"), 2, 20,
     .rare = TRUE},
    {"agent-plays", LW_PARAM_INT, "30", N_("Plays of each level by each agent"), 1, 1000,
     .rare = TRUE},
    {"level-column", LW_PARAM_TEXT, "",
     N_("The column of the levels' names; if empty, the one that names the most"), .rare = TRUE},
    {0},
};

LwParams *lw_ratings_params(const LwGame *game) {
    LwParams *params = lw_params_new();
    lw_params_declare(params, specs);
    if (game)
        lw_params_set_defaults(params, game->defaults, NULL);
    return params;
}

static void add_segments(LwCorpus *levels, const LwGraph *graph, const LwGame *game,
                         const LwGraph *but_for) {
    for (int i = 0, x, y; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        if (node->level && !node->terminal &&
            (!but_for || lw_graph_find(but_for, node->name) < 0) &&
            lw_game_check_level(game, node->level, &x, &y, NULL))
            lw_corpus_add(levels, node->name, node->level);
    }
}

LwCorpus *lw_progression_levels(const LwWorkspace *workspace, GError **error) {
    g_autoptr(LwGraph) played = lw_workspace_played(workspace);
    g_autoptr(LwCorpus) levels = lw_corpus_new("progression");
    add_segments(levels, played, workspace->game, NULL);
    add_segments(levels, lw_workspace_graph(workspace), workspace->game, played);
    if (lw_corpus_count(levels) > 0)
        return g_steal_pointer(&levels);
    lw_fail(error, "there is no progression with segments; choose the folder of the rated levels");
    return NULL;
}

LwRatingModel *lw_rating_model_read(const LwWorkspace *workspace, const LwRatingsRequest *request,
                                    GError **error) {
    /* On a copy, so that any count() among the features becomes a metric of that game alone. */
    g_autoptr(LwWorkspace) own = lw_workspace_copy(workspace);
    g_autoptr(LwRatingModel) model = g_new0(LwRatingModel, 1);
    const LwParams *params = model->params = lw_ratings_params(workspace->game);
    model->notes = g_ptr_array_new_with_free_func(g_free);
    if (!lw_params_apply(model->params, request->settings, error) ||
        !lw_workspace_configure(own, request->settings, error))
        return NULL;
    model->game = lw_game_ref(own->game);
    g_autoptr(LwCorpus) levels = request->levels ? lw_levels_load(request->levels, own->game, error)
                                                 : lw_progression_levels(own, error);
    if (!levels)
        return NULL;
    for (guint i = 0; i < levels->notices->len; i++)
        g_ptr_array_add(model->notes, g_strdup(levels->notices->pdata[i]));
    LwRatingsOptions options = {request->columns, lw_params_text(params, "level-column"),
                                lw_params_text(params, "exclude"), lw_params_int(params, "pool")};
    model->ratings = lw_ratings_read(request->csv, levels, options, model->notes, error);
    return model->ratings ? g_steal_pointer(&model) : NULL;
}

static gboolean check_ratings(const LwRatingModel *model, const char *origin, GError **error) {
    int n = model->ratings->values->n_rows, least = lw_params_int(model->params, "folds") + 1;
    if (n < least)
        return lw_fail(error, "%s: too few levels are rated: %d, where cross-validation needs %d",
                       origin, n, least);
    for (int i = 1; i < n; i++)
        if (lw_rating(model->ratings, i) != lw_rating(model->ratings, 0))
            return TRUE;
    return lw_fail(
        error, "%s: '%s' is constant: every level has %s, so there is nothing to predict", origin,
        lw_rating_model_name(model), lw_number(lw_rating(model->ratings, 0)).text);
}

/* Takes out the features that are constant, or that some level has no value for. */
static gboolean drop_useless_features(LwRatingModel *model, GError **error) {
    int n = model->ratings->values->n_rows, kept = 0;
    LwFeatures all = model->features;
    LwSubset dropped = 0;
    for (int j = 0; j < all.n; j++) {
        LwSummary summary = {0};
        for (int i = 0; i < n; i++) {
            double value = model->rows[i].x[j];
            lw_summary_add(&summary, value);
            model->rows[i].x[kept] = value;
        }
        if (summary.n == n && summary.squares > 0)
            model->features.at[kept++] = all.at[j];
        else
            dropped |= 1U << j;
    }
    for (int i = 0; i < n; i++)
        for (int j = kept; j < all.n; j++)
            model->rows[i].x[j] = 0;
    model->features.n = kept;
    g_autofree char *names = lw_features_name(&all, dropped);
    if (dropped)
        g_ptr_array_add(
            model->notes,
            g_strdup_printf(LW_("Left out for being constant or undefined: %s."), names));
    if (n < LEVELS_PER_FEATURE * kept)
        g_ptr_array_add(
            model->notes,
            g_strdup_printf(LW_("%d levels are few for %d features, so the choice among "
                                "them is largely chance."),
                            n, kept));
    return kept > 0 || lw_fail(error, "every feature is constant over the rated levels: %s", names);
}

static gboolean fit(LwRatingModel *model, guint64 seed, LwTask *task, GError **error) {
    const LwParams *params = model->params;
    model->features = (LwFeatures){.plays = lw_params_int(params, "agent-plays"), .seed = seed};
    if (!lw_features_choose(&model->features, model->game, lw_params_text(params, "features"),
                            lw_params_text(params, "agents"), error))
        return FALSE;
    model->rows = lw_features_measure(&model->features, model->game, model->ratings->levels, task);
    if (model->rows) {
        if (!drop_useless_features(model, error))
            return FALSE;
        LwDataset data = lw_rating_model_data(model);
        for (int i = 0; i < data.n_rows; i++)
            model->rows[i].y = lw_rating(model->ratings, i);
        LwValidationOptions options = {lw_params_int(params, "folds"),
                                       lw_params_int(params, "blend"), seed};
        model->validation = lw_validate(&data, options, task);
    }
    return model->validation || lw_fail(error, "stopped before the model was fitted");
}

LwRatingModel *lw_rating_model_fit(const LwWorkspace *workspace, const LwRatingsRequest *request,
                                   LwTask *task, GError **error) {
    g_autoptr(LwRatingModel) model = lw_rating_model_read(workspace, request, error);
    return model && check_ratings(model, request->csv->origin, error) &&
                   fit(model, workspace->seed, task, error)
               ? g_steal_pointer(&model)
               : NULL;
}

void lw_rating_model_free(LwRatingModel *model) {
    if (!model)
        return;
    lw_game_unref(model->game);
    lw_params_free(model->params);
    lw_ratings_free(model->ratings);
    g_ptr_array_unref(model->notes);
    g_free(model->rows);
    lw_validation_free(model->validation);
    g_free(model);
}
