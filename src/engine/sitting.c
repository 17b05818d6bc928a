#include "engine/sitting.h"

#include "core/rng.h"
#include "engine/steps.h"
#include "formats/log-file.h"
#include "players/session.h"

static void clear_sitting(LwSitting *sitting) {
    lw_assembly_unref(sitting->assembly);
    g_clear_pointer(&sitting->mender, lw_mender_free);
    lw_director_free(sitting->director);
    lw_graph_unref(sitting->graph);
    lw_game_unref(sitting->game);
    g_free(sitting->log_path);
    g_free(sitting->condition);
    g_free(sitting->player);
}

LW_DEFINE_SHARED(LwSitting, lw_sitting, clear_sitting)

LwSitting *lw_sitting_new(const LwWorkspace *workspace, guint64 seed, GError **error) {
    g_autoptr(LwParams) params = lw_workspace_params(workspace);
    if (!lw_game_need_controls(workspace->game, error) || !lw_need_graph(workspace, error) ||
        !lw_params_apply(params, workspace->settings, error) || !lw_need_slicing(workspace, error))
        return NULL;
    g_autoptr(LwSitting) sitting = g_new0(LwSitting, 1);
    sitting->game = lw_game_ref(workspace->game);
    sitting->graph = lw_workspace_played(workspace);
    sitting->seed = seed;
    LwLinking linking = lw_workspace_linking(workspace, NULL);
    LwDirectorOptions options = lw_session_directing(params, seed);
    sitting->director = lw_director_new(sitting->graph, &options, error);
    sitting->mender = sitting->director ? lw_mender_new(&linking, sitting->graph, error) : NULL;
    return sitting->mender ? g_steal_pointer(&sitting) : NULL;
}

LwHands *lw_sitting_serve(LwSitting *sitting, const LwTask *task, GError **error) {
    const LwPlan *plan = lw_director_next(sitting->director);
    lw_assembly_unref(sitting->assembly);
    sitting->assembly = lw_mender_assemble_in(sitting->mender, task, plan->nodes, plan->n_nodes);
    return lw_hands_new(sitting->game, sitting->assembly->level,
                        lw_seed_of_run(sitting->seed, sitting->levels), error);
}

static gboolean write_row(const LwSitting *sitting, const LwHands *hands, const LwPlan *plan,
                          int beaten, GError **error) {
    gboolean cut_short =
        lw_hands_outcome(hands) == LW_PLAYING && lw_sitting_seconds_left(sitting, hands) <= 0;
    g_auto(LwLogRow) row = {.condition = g_strdup(sitting->condition),
                            .player = g_strdup(sitting->player),
                            .model = g_strdup(""),
                            .order = sitting->levels,
                            .finished = plan->final && beaten == plan->n_nodes,
                            .cause = cut_short ? g_strdup(LW_TIME_UP) : NULL,
                            .seconds = round(hands->seconds * 1000) / 1000};
    lw_log_row_set_level(&row, sitting->graph, plan->nodes, plan->n_nodes, beaten);
    return lw_log_row_set_play(&row, hands->game, hands->level, hands->seed, hands->actions->str,
                               error) &&
           lw_log_append(sitting->log_path, &row, error);
}

gboolean lw_sitting_record(LwSitting *sitting, const LwHands *hands, GError **error) {
    const LwPlan *plan = lw_director_next(sitting->director);
    gboolean won = lw_hands_outcome(hands) == LW_WON;
    LwReport report = {.beaten = plan->n_nodes};
    if (!won)
        report.beaten = lw_assembly_locate(sitting->assembly, hands->furthest, &report.partial);
    if (sitting->log_path && !write_row(sitting, hands, plan, report.beaten, error))
        return FALSE;
    lw_director_report(sitting->director, &report);
    sitting->levels++;
    sitting->wins += won;
    sitting->seconds += hands->seconds;
    return TRUE;
}

double lw_sitting_seconds_left(const LwSitting *sitting, const LwHands *hands) {
    if (sitting->limit <= 0)
        return INFINITY;
    return sitting->limit - (sitting->seconds + (hands ? hands->seconds : 0));
}

gboolean lw_sitting_is_over(const LwSitting *sitting) {
    return lw_director_finished(sitting->director) || lw_sitting_seconds_left(sitting, NULL) <= 0;
}
