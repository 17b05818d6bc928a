/* The commands that work on level files. */
#include "cli/call.h"
#include "cli/stopping.h"
#include "core/error.h"
#include "core/file.h"
#include "core/number.h"
#include "engine/figures.h"
#include "engine/views.h"
#include "formats/level-text.h"
#include "games/registry.h"
#include "games/training.h"

static LwCorpus *load_arguments(const LwCall *call, guint first, const LwGame *game,
                                GError **error) {
    g_autoptr(LwCorpus) all = lw_corpus_new("levels");
    for (guint i = first; i < call->arguments->len; i++) {
        g_autoptr(LwCorpus) some = lw_levels_load(lw_call_argument(call, i), game, error);
        if (!some)
            return NULL;
        for (int j = 0; j < lw_corpus_count(some); j++)
            lw_corpus_add(all, lw_corpus_name(some, j), lw_corpus_level(some, j));
        for (guint j = 0; j < some->notices->len; j++)
            g_printerr("%s\n", (char *)some->notices->pdata[j]);
    }
    return g_steal_pointer(&all);
}

typedef struct {
    LwTrial *trial;
    GError *error;
} Tried;

typedef struct {
    const LwGame *game;
    const LwCorpus *levels;
    const LwTrialOptions *options;
    LwTask *task;
    Tried *tried;
} Trying;

static void try_level(int index, gpointer data) {
    const Trying *trying = data;
    g_autoptr(LwTask) child = lw_task_new_child(trying->task);
    Tried *tried = &trying->tried[index];
    tried->trial = lw_trial_new(trying->game, lw_corpus_level(trying->levels, index),
                                trying->options, child, &tried->error);
    if (lw_task_is_cancelled(child)) { /* it may lack plays, or a server's answer */
        g_clear_pointer(&tried->trial, lw_trial_unref);
        g_clear_error(&tried->error);
    }
    lw_task_advance(trying->task, 1);
}

/* Tries every level of the arguments, and has @report write an item of `levels` for each. */
static gboolean
try_all(LwCall *call, const LwGame *game, const LwTrialOptions *options, LwTable *table,
        void (*report)(LwCall *call, const char *name, const LwTrial *trial, LwTable *table),
        GError **error) {
    g_autoptr(LwCorpus) levels = load_arguments(call, 0, game, error);
    if (!levels)
        return FALSE;
    int n = lw_corpus_count(levels);
    g_autofree Tried *tried = g_new0(Tried, n + 1);
    lw_task_begin(call->task, "Playing", "levels", n);
    gboolean ok = lw_parallel_for(call->task, n, try_level,
                                  &(Trying){game, levels, options, call->task, tried});
    for (int i = 0; i < n && lw_task_check(call->task, NULL); i++)
        ok |= tried[i].trial != NULL;
    ok = ok || lw_fail(error, "stopped before any level was finished");
    call->found_faults = lw_task_is_cancelled(call->task);
    lw_write_list(call->json, "levels");
    for (int i = 0; i < n; i++) {
        if (ok && tried[i].error)
            ok = lw_fail(error, "%s: %s", lw_corpus_name(levels, i), tried[i].error->message);
        if (ok && tried[i].trial)
            report(call, lw_corpus_name(levels, i), tried[i].trial, table);
        g_clear_error(&tried[i].error);
        lw_trial_unref(tried[i].trial);
    }
    g_autofree char *text = lw_table_to_text(table);
    g_string_append(call->text, text);
    return ok;
}

static void report_verdict(LwCall *call, const char *name, const LwTrial *trial, LwTable *table) {
    lw_write_object(call->json, NULL);
    lw_write_text(call->json, "name", name);
    lw_write_text(call->json, "verdict", lw_verdict_name(trial->verdict));
    lw_write_real(call->json, "completability", trial->completability);
    lw_table_add_text(table, name);
    lw_table_add_text(table, lw_verdict_name(trial->verdict));
    lw_table_add_number(table, trial->completability, 0);
    lw_write_object(call->json, "metrics");
    for (int i = 0; i < trial->game->n_metrics; i++) {
        lw_write_real(call->json, trial->game->metrics[i].name, trial->values[i]);
        lw_table_add_number(table, trial->values[i], 0);
    }
    lw_write_end(call->json);
    lw_write_text(call->json, "actions", trial->players->replay->actions);
    lw_write_end(call->json);
}

static gboolean assess(LwCall *call, GError **error) {
    g_autoptr(LwWorkspace) workspace = lw_call_start(call, NULL, error);
    if (!workspace)
        return FALSE;
    g_autoptr(LwTable) table = lw_table_new(NULL, "level|verdict|completability");
    for (int i = 0; i < workspace->game->n_metrics; i++)
        lw_table_add_column(table, workspace->game->metrics[i].name);
    return try_all(call, workspace->game, &(LwTrialOptions){(const char *[]){"solver", NULL}},
                   table, report_verdict, error);
}

static void write_spread(LwWriter *json, const char *key, const LwSummary *summary) {
    lw_write_object(json, key);
    lw_write_real(json, "mean", lw_summary_mean(summary));
    lw_write_real(json, "deviation", lw_summary_deviation(summary));
    lw_write_end(json);
}

static void write_performance(LwWriter *json, const LwTrial *trial, const LwPerformance *player) {
    const LwGame *game = trial->game;
    g_autofree char *events = lw_replay_events(player->replay);
    lw_write_text(json, "persona", player->name);
    lw_write_text(json, "outcome", lw_outcome_name(player->replay->end.outcome));
    lw_write_text(json, "actions", player->replay->actions);
    lw_write_text(json, "events", events);
    lw_write_int(json, "turns", player->replay->end.steps);
    lw_write_object(json, "metrics");
    for (int i = 0; i < lw_game_count_stats(game); i++)
        lw_write_real(json, game->stats[i].name, player->replay->end.stats[i]);
    lw_write_end(json);
    if (player->steps.n == 1)
        return;
    lw_write_int(json, "plays", player->steps.n);
    lw_write_object(json, "over-plays");
    write_spread(json, "won", &player->won);
    write_spread(json, "lost", &player->lost);
    for (int i = 0; i < lw_game_count_stats(game); i++)
        write_spread(json, game->stats[i].name, &player->stats[i]);
    lw_write_end(json);
}

static void report_plays(LwCall *call, const char *name, const LwTrial *trial, LwTable *unused) {
    g_autoptr(LwTable) table = lw_trial_table(trial);
    g_autofree char *text = lw_table_to_text(table);
    lw_call_say(call, "%s%s\n%s", call->text->len ? "\n" : "", name, g_strchomp(text));
    for (int i = 0; i < trial->n_players; i++) {
        lw_write_object(call->json, NULL);
        lw_write_text(call->json, "name", name);
        write_performance(call->json, trial, &trial->players[i]);
        lw_write_end(call->json);
        lw_call_say(call, "%s: %s", trial->players[i].name, trial->players[i].replay->actions);
    }
}

static gboolean play(LwCall *call, GError **error) {
    g_auto(GStrv) personas = lw_call_list(call, "persona");
    LwTrialOptions options = {(gconstpointer)personas, lw_call_option(call, "actions"), call->seed,
                              1};
    if (personas && options.actions) {
        g_set_error(error, LW_ERROR, LW_ERROR_USAGE, "play takes --persona or --actions, not both");
        return FALSE;
    }
    g_autoptr(LwWorkspace) workspace = lw_call_start(call, NULL, error);
    g_autoptr(LwTable) none = lw_table_new(NULL, "");
    return workspace && lw_game_need_moves(workspace->game, error) &&
           lw_call_int(call, "plays", 1, 1000000, &options.plays, error) &&
           try_all(call, workspace->game, &options, none, report_plays, error);
}

static gboolean train(LwCall *call, GError **error) {
    g_autoptr(LwGame) plain = lw_game_outline(lw_call_option(call, "game"), error);
    if (!plain)
        return FALSE;
    if (!plain->training)
        return lw_fail(error, "the personas of %s can't be trained", plain->name);
    g_autoptr(LwParams) params = lw_training_params(plain);
    g_autoptr(LwWorkspace) workspace = lw_call_start(call, params, error);
    if (!workspace)
        return FALSE;
    const LwGame *game = workspace->game;
    const char *like = lw_call_option(call, "persona"), *path = lw_call_option(call, "output");
    int model = like ? lw_game_find_persona(game, like, error) : 0;
    if (model < 0 || !lw_file_can_write(path, error) || !lw_call_checkpoint(call, path, error))
        return FALSE;
    g_autoptr(LwSettings) settings =
        lw_settings_copy(like ? game->training->weights(game, model) : NULL);
    lw_settings_merge(settings, call->settings);
    g_autoptr(LwSeries) history = NULL;
    LwLesson lesson = {lw_call_argument(call, 0), workspace->corpus->levels, settings,
                       workspace->seed, call->task};
    g_autofree char *text = lw_game_train(game, &lesson, &history, error);
    if (text)
        lw_call_figures(call, history, NULL);
    return text && lw_file_write(path, text, -1, error);
}

static gboolean survey_corpus(LwCall *call, GError **error) {
    g_autoptr(LwWorkspace) workspace = lw_call_start(call, NULL, error);
    g_autoptr(LwCorpusReport) report =
        workspace ? lw_view_corpus(workspace, call->task, error) : NULL;
    if (!report)
        return FALSE;
    g_autoptr(LwTable) levels = lw_table_new(NULL, "name|slices|dropped");
    for (int i = 0; i < lw_corpus_count(report->corpus); i++) {
        lw_table_add_text(levels, lw_corpus_name(report->corpus, i));
        lw_table_add_number(
            levels, lw_grid_length(lw_corpus_level(report->corpus, i), report->slices->travel), 0);
        lw_table_add_number(levels, lw_corpus_report_count_lost(report, i), 0);
    }
    lw_call_table(call, "levels", levels);
    lw_write_int(call->json, "distinct-slices", lw_slices_count(report->slices));
    lw_write_text(call->json, "summary", report->summary);
    lw_call_say(call, "\n%s\n", report->summary);
    g_autoptr(LwTable) copying = lw_table_from_series(NULL, report->copying);
    lw_call_table(call, "copying", copying);
    return TRUE;
}

const LwCommand lw_level_commands[] = {
    {"assess", "--game GAME FILE...", "Says whether levels can be won, and measures them",
     "--game mario level.txt", "game!", 1, -1, assess},
    {"play", "--game GAME [--persona P | --actions TEXT] FILE...",
     "Has personas play levels, or replays actions",
     "--game minidungeons2 --persona runner level.txt", "game! persona persona-file actions plays",
     1, -1, play},
    {"train", "--game GAME NAME -o FILE", "Evolves a new persona for a set of utility weights",
     "--game minidungeons --persona survivalist cautious -o cautious.json",
     "game! output! corpus persona persona-file afresh checkpoint-every", 1, 1, train},
    {"corpus", "--game GAME [--corpus DIR]",
     "Says what an n-gram keeps of a corpus, and how much it copies",
     "--game mario --corpus my-levels", "game! corpus", 0, 0, survey_corpus},
    {0},
};
