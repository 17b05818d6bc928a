/* The part of study.h that finds a condition's progression and gives it its rewards. */
#include "core/error.h"
#include "core/number.h"
#include "engine/ratings.h"
#include "engine/steps.h"
#include "engine/study.h"
#include "games/rater.h"
#include "progression/rewards.h"

#include <string.h>

#include <glib/gi18n.h>

static gboolean choose_progression(LwWorkspace *workspace, const char *wanted, LwTask *task,
                                   GError **error) {
    gboolean whole = lw_shelf_find(&workspace->progressions, wanted) >= 0; /* it may hold a | */
    g_auto(GStrv) choices = g_strsplit(wanted, "|", whole ? 1 : -1);
    for (int i = 0; choices[i]; i++) {
        int place = lw_shelf_find(&workspace->progressions, choices[i]);
        workspace->progressions.chosen = place;
        if (place >= 0)
            return TRUE;
        if (strpbrk(choices[i], "/."))
            return lw_step_import(workspace, choices[i], task, error);
    }
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    for (int i = 0; i < lw_shelf_count(&workspace->progressions); i++)
        g_ptr_array_add(names, (gpointer)lw_shelf_name(&workspace->progressions, i));
    return !*wanted || names->len == 0 ||
           lw_fail_unknown(error, "progression", wanted, (gconstpointer)names->pdata);
}

typedef struct {
    const LwGame *game;
    LwGraph *graph;
    double difficulty; /* its share in the reward; the rest is enjoyment */
    gboolean as_costs;
} Prediction;

static void predict(int index, gpointer data) {
    const Prediction *prediction = data;
    LwNode *node = lw_graph_node(prediction->graph, index);
    LwRating rated = lw_rater_predict(prediction->game, node->level);
    double share = prediction->difficulty, top = prediction->game->rater->top;
    double rating = share * rated.difficulty + (1 - share) * rated.enjoyment;
    node->reward = CLAMP(rating, 1, top) / top - prediction->as_costs;
}

static gboolean reward_by_prediction(LwGraph *graph, const LwGame *game, gboolean as_costs,
                                     const char *scheme, LwTask *task, GError **error) {
    if (!game->rater)
        return lw_fail(error, "the scheme '%s' needs `ratings` for %s, which has no model of them",
                       scheme, game->name);
    Prediction prediction = {game, graph,
                             g_str_equal(scheme, "mean") ? 0.5 : g_str_equal(scheme, "difficulty"),
                             as_costs};
    lw_parallel_for(task, lw_graph_count_nodes(graph), predict, &prediction);
    return TRUE;
}

static LwGraph *reward_by_ratings(LwWorkspace *workspace, const LwParams *params,
                                  const char *scheme, LwTask *task, GError **error) {
    g_autoptr(LwCsv) csv = lw_csv_load(lw_params_text(params, "ratings"), error);
    if (!csv)
        return NULL;
    const char *rated = lw_params_text(params, "rated");
    const char *liking = lw_csv_find(csv, "enjoyment", NULL) >= 0 ? "enjoyment" : "fun";
    g_autofree char *both = g_strconcat("difficulty,", liking, NULL);
    LwRatingsRequest request = {csv,
                                g_str_equal(scheme, "mean")        ? both
                                : g_str_equal(scheme, "enjoyment") ? liking
                                                                   : "difficulty",
                                *rated ? rated : NULL, workspace->settings};
    g_autofree char *done = lw_ratings_reward(workspace, &request, FALSE, task, error);
    return done ? lw_workspace_played(workspace) : NULL;
}

static LwGraph *reward_by(LwWorkspace *workspace, const LwParams *params, const char *scheme,
                          LwTask *task, GError **error) {
    g_auto(GStrv) plain_schemes = g_strsplit(LW_REWARD_SCHEMES, "|", -1);
    g_autoptr(LwGraph) played = lw_workspace_played(workspace);
    g_autoptr(LwGraph) graph = lw_graph_copy(played);
    if (g_str_equal(scheme, "stored"))
        return g_steal_pointer(&graph);
    for (int i = 0; plain_schemes[i]; i++)
        if (g_str_equal(scheme, plain_schemes[i]))
            return lw_rewards_assign(graph, i, workspace->game, task, error)
                       ? g_steal_pointer(&graph)
                       : NULL;
    if (*lw_params_text(params, "ratings"))
        return reward_by_ratings(workspace, params, scheme, task, error);
    return reward_by_prediction(graph, workspace->game, lw_params_bool(params, "whole-scale"),
                                scheme, task, error)
               ? g_steal_pointer(&graph)
               : NULL;
}

LwGraph *lw_study_graph(const LwWorkspace *workspace, const LwParams *params, const char *scheme,
                        LwTask *task, GError **error) {
    if (!lw_need_slicing(workspace, error))
        return NULL;
    g_autoptr(LwWorkspace) own = lw_workspace_copy(workspace);
    if (!choose_progression(own, lw_params_text(params, "progression"), task, error) ||
        !lw_need_graph(own, error))
        return NULL;
    g_autoptr(LwGraph) played = lw_workspace_played(own);
    g_autoptr(LwGraph) rewarded = reward_by(own, params, scheme, task, error);
    if (!rewarded)
        return NULL;
    g_autoptr(LwGraph) graph = lw_graph_copy(played);
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        if (!lw_graph_node(graph, i)->terminal) /* an ending is worth what the designer said */
            lw_graph_node(graph, i)->reward = lw_graph_node(rewarded, i)->reward;
    const char *death = lw_params_text(params, "death-reward");
    if (*death &&
        (!lw_number_parse(death, &graph->death_reward) || fabs(graph->death_reward) > 1e6)) {
        lw_fail(error,
                "parameter 'death-reward' must be a number up to a million in size, not '%s'",
                death);
        return NULL;
    }
    return g_steal_pointer(&graph);
}

const char *lw_scheme_describe(const char *name) {
    static const char *const lines[][2] = {
        {"stored", N_("The rewards that the progression has")},
        {"metrics", N_("Higher for a segment that lies higher on the axes")},
        {"depth", N_("Higher for a segment that lies further from the start")},
        {"game", N_("The game’s own reward for a segment")},
        {"difficulty", N_("How hard people are predicted to find a segment")},
        {"enjoyment", N_("How much people are predicted to enjoy a segment")},
        {"mean", N_("The mean of predicted difficulty and enjoyment")}};
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++)
        if (g_str_equal(lines[i][0], name))
            return lines[i][1];
    return NULL;
}
