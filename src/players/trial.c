#include "players/trial.h"

#include "core/error.h"
#include "core/rng.h"

#include <glib/gi18n.h>
#include <math.h>

static void clear_trial(LwTrial *trial) {
    for (int i = 0; i < trial->n_players; i++) {
        lw_replay_unref(trial->players[i].replay);
        g_free(trial->players[i].visits);
        g_free(trial->players[i].deaths);
    }
    g_free(trial->players);
    lw_grid_unref(trial->level);
    lw_game_unref(trial->game);
}

LW_DEFINE_SHARED(LwTrial, lw_trial, clear_trial)

static void count_play(LwPerformance *player, const LwReplay *replay) {
    const LwGrid *board = lw_replay_scene(replay, 0)->board;
    int area = board->width * board->height, place = 0;
    if (!player->replay) {
        player->replay = lw_replay_ref(replay);
        player->visits = g_new0(double, area);
        player->deaths = g_new0(double, area);
    }
    g_autofree guint8 *seen = g_new0(guint8, area);
    for (int step = 0; step <= replay->end.steps; step++) {
        const LwSprite *sprite =
            &g_array_index(lw_replay_scene(replay, step)->sprites, LwSprite, 0);
        place = (int)(CLAMP(lroundf(sprite->y), 0, board->height - 1) * board->width +
                      CLAMP(lroundf(sprite->x), 0, board->width - 1));
        player->visits[place] += !seen[place];
        seen[place] = 1;
    }
    player->deaths[place] += replay->end.outcome == LW_LOST;
    lw_summary_add(&player->won, replay->end.outcome == LW_WON);
    lw_summary_add(&player->lost, replay->end.outcome == LW_LOST);
    lw_summary_add(&player->steps, replay->end.steps);
    for (int i = 0; i < LW_MAX_STATS; i++)
        lw_summary_add(&player->stats[i], replay->end.stats[i]);
}

typedef struct {
    LwTrial *trial;
    const LwTrialOptions *options;
    const int *personas;
    LwTask *task;
} Casting;

static void perform(int index, gpointer data) {
    const Casting *casting = data;
    const LwGame *game = casting->trial->game;
    LwPerformance *player = &casting->trial->players[index];
    player->name = g_intern_string(game->personas[casting->personas[index]].name);
    int plays = game->has_chance ? MAX(casting->options->plays, 1) : 1;
    for (int play = 0; play < plays && (play == 0 || !lw_task_is_cancelled(casting->task));
         play++) {
        guint64 seed = lw_seed_of_run(casting->options->seed, play);
        g_autofree char *actions =
            lw_game_play(game, casting->trial->level, casting->personas[index], seed);
        g_autoptr(LwReplay) replay =
            lw_replay_new(game, casting->trial->level, seed, actions, NULL);
        g_assert(replay);
        count_play(player, replay);
    }
    const LwGrid *board = lw_replay_scene(player->replay, 0)->board;
    for (int i = 0; i < board->width * board->height; i++) {
        player->visits[i] /= player->steps.n;
        player->deaths[i] /= player->steps.n;
    }
}

static gboolean cast_personas(LwTrial *trial, const LwTrialOptions *options, LwTask *task,
                              GError **error) {
    int n = options->personas ? (int)g_strv_length((char **)options->personas)
                              : lw_game_count_personas(trial->game);
    g_autofree int *personas = g_new(int, n + 1);
    for (int i = 0; i < n; i++)
        if ((personas[i] = options->personas
                               ? lw_game_find_persona(trial->game, options->personas[i], error)
                               : i) < 0)
            return FALSE;
    trial->n_players = n;
    trial->players = g_new0(LwPerformance, MAX(n, 0));
    Casting casting = {trial, options, personas, task};
    lw_parallel_for(task, n, perform, &casting);
    for (int i = 0; i < n; i++) /* after Stop, each still gets one play */
        if (!trial->players[i].replay)
            perform(i, &casting);
    return TRUE;
}

LwTrial *lw_trial_new(const LwGame *game, const LwGrid *level, const LwTrialOptions *options,
                      LwTask *task, GError **error) {
    int x, y;
    if (!lw_game_check_level(game, level, &x, &y, error) ||
        (options->actions && !lw_game_need_moves(game, error)))
        return NULL;
    g_autoptr(LwTrial) trial = g_new0(LwTrial, 1);
    trial->game = lw_game_ref(game);
    trial->level = lw_grid_ref(level);
    g_auto(LwSolution) solution = lw_game_solve(game, level, LW_NEED_PATH | LW_NEED_PROGRESS);
    if (game->server && solution.verdict == LW_UNKNOWN) {
        if (lw_task_check(lw_task_current(), error))
            lw_fail(error, "the game's server gave no answer");
        return NULL;
    }
    trial->verdict = solution.verdict;
    trial->completability = solution.completability;
    lw_game_measure(game, level, LW_ALL_METRICS, trial->values);
    gboolean by_solver =
        options->personas ? g_strcmp0(options->personas[0], "solver") == 0 : !game->personas;
    if (!options->actions && !by_solver)
        return cast_personas(trial, options, task, error) ? g_steal_pointer(&trial) : NULL;
    g_autoptr(LwReplay) replay = lw_replay_new(
        game, level, options->seed, options->actions ? options->actions : solution.actions, error);
    if (!replay)
        return NULL;
    trial->n_players = 1;
    trial->players = g_new0(LwPerformance, 1);
    trial->players->name = options->actions ? "actions" : "solver";
    count_play(trial->players, replay);
    return g_steal_pointer(&trial);
}

int lw_trial_steps(const LwTrial *trial) {
    int steps = 0;
    for (int i = 0; i < trial->n_players; i++)
        steps = MAX(steps, trial->players[i].replay->end.steps);
    return steps;
}

static LwTable *verdict_table(const LwTrial *trial) {
    LwTable *table = lw_table_new(N_("Outcomes"), "judge|verdict|completability");
    lw_table_add_text(table, "server");
    lw_table_add_text(table, lw_verdict_name(trial->verdict));
    lw_table_add_number(table, trial->completability, 0);
    return table;
}

LwTable *lw_trial_table(const LwTrial *trial) {
    if (!lw_game_need_moves(trial->game, NULL))
        return verdict_table(trial);
    gboolean many = trial->players->steps.n > 1;
    int n_stats = lw_game_count_stats(trial->game);
    LwTable *table =
        lw_table_new(N_("Outcomes"), many ? "player|won|lost|turns" : "player|outcome|turns");
    for (int i = 0; i < n_stats; i++)
        lw_table_add_column(table, trial->game->stats[i].name);
    for (const LwPerformance *player = trial->players; player < trial->players + trial->n_players;
         player++) {
        lw_table_add_text(table, player->name);
        if (many) {
            lw_table_add_number(table, player->won.mean, 0);
            lw_table_add_number(table, player->lost.mean, 0);
        } else {
            lw_table_add_text(table, lw_outcome_name(player->replay->end.outcome));
        }
        for (int i = -1; i < n_stats; i++) {
            const LwSummary *summary = i < 0 ? &player->steps : &player->stats[i];
            lw_table_add_number(table, lw_summary_mean(summary), lw_summary_deviation(summary));
        }
    }
    return table;
}
