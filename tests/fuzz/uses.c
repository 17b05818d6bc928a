#include "fuzz/uses.h"

#include "cli/arguments.h"
#include "core/art.h"
#include "core/checkpoint.h"
#include "core/error.h"
#include "core/file.h"
#include "core/text.h"
#include "engine/cases.h"
#include "engine/direct.h"
#include "engine/steps.h"
#include "engine/workspace-file.h"
#include "games/registry.h"
#include "games/server/server-game.h"
#include "games/server/server-private.h"
#include "library/parts.h"

/* A file may rightly ask for hours of work, which would look like a hang. */
static const char budgets[] =
    "solver-budget=300 solver-states=300 reference-budget=300 expansions=5 turn-limit=20 "
    "iterations=8 population=4 generations=2 samples=4 budget=20 plays=1 link-budget=20 "
    "max-link=2 levels=3 segments=2";

/* Those of the budgets that are among @params. */
static void limit(LwSettings *settings, const LwParams *params) {
    g_autoptr(LwSettings) all = lw_settings_new_from_text(budgets);
    for (int i = 0; i < lw_settings_count(all); i++)
        if (lw_params_find(params, lw_settings_name(all, i)))
            lw_settings_set(settings, lw_settings_name(all, i), lw_settings_value(all, i));
}

/* A refusal must give a reason. */
static gboolean succeeded(gboolean ok, const GError *error) {
    g_assert_true(ok ? !error : error && *error->message);
    if (error && g_getenv("FUZZ_VERBOSE"))
        g_message("%s", error->message);
    return ok;
}

static const char *first_name(const Bundle *bundle) {
    return bundle_file(bundle, 0)->name;
}

static const char *first_text(const Bundle *bundle) {
    return bundle_file(bundle, 0)->bytes->str;
}

static gboolean call_with(char **argv, gboolean only_parse, GError **error) {
    g_autoptr(GPtrArray) arguments = g_ptr_array_new();
    g_autoptr(LwSettings) options = lw_settings_new();
    g_autoptr(LwSettings) settings = lw_settings_new();
    g_autoptr(LwWriter) json = lw_writer_new(2);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(LwTask) task = lw_task_new(1);
    g_autoptr(LwSettings) fingerprints = lw_settings_new();
    LwCall call = {NULL, arguments, options, settings, fingerprints, .json = json, .text = text};
    lw_write_object(json, NULL);
    if (!lw_arguments_parse(&call, argv, error))
        return FALSE;
    if (only_parse)
        return TRUE;
    const char *source = lw_call_option(&call, "game");
    g_autoptr(LwGame) game = source ? lw_game_open(source, NULL, NULL) : NULL;
    if (game)
        limit(settings, game->params);
    call.task = task;
    LwTask *outer = lw_task_enter(task);
    gboolean ok = call.command->run(&call, error);
    lw_checkpoints_end(task, TRUE);
    lw_task_enter(outer);
    return ok;
}

gboolean use_command(const char *command, const Bundle *bundle) {
    g_autofree char *line = g_strconcat("levelwright-cli ", command, NULL);
    g_auto(GStrv) argv = g_strsplit(line, " ", -1);
    for (int i = 0; argv[i]; i++) {
        GString *word = g_string_new(argv[i]);
        g_string_replace(word, "GAME", bundle->game, 1);
        g_string_replace(word, "FILE", first_name(bundle), 1);
        g_string_replace(word, "TEXT", first_text(bundle), 1);
        g_free(argv[i]);
        argv[i] = g_string_free(word, FALSE);
    }
    g_autoptr(GError) error = NULL;
    gboolean ok = call_with(argv, FALSE, &error);
    /* Or a target would go on passing after a change to its command, and test nothing. */
    if (!strstr(command, "TEXT") && g_error_matches(error, LW_ERROR, LW_ERROR_USAGE))
        g_error("%s: %s", command, error->message);
    return succeeded(ok, error);
}

void use_arguments(const Bundle *bundle) {
    g_autofree char *line = g_strconcat("levelwright-cli ", first_text(bundle), NULL);
    g_auto(GStrv) argv = g_strsplit(line, " ", -1);
    g_autoptr(GError) error = NULL;
    gboolean ok = call_with(argv, TRUE, &error);
    succeeded(ok, error);
}

static gboolean save_small(LwWorkspace *workspace) {
    g_autoptr(LwParams) params = lw_workspace_params(workspace);
    g_autoptr(LwSettings) settings = lw_settings_new();
    limit(settings, params);
    g_autoptr(GError) error = NULL;
    if (!lw_workspace_configure(workspace, settings, &error))
        return succeeded(FALSE, error);
    lw_workspace_save(workspace, "small.lwb", &error);
    g_assert_no_error(error);
    g_autoptr(LwWorkspace) again = lw_workspace_load("small.lwb", &error);
    g_assert_no_error(error);
    return again != NULL;
}

gboolean use_workspace(const Bundle *bundle) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwWorkspace) workspace = lw_workspace_load(first_name(bundle), &error);
    return succeeded(workspace != NULL, error) && save_small(workspace);
}

gboolean use_import(const Bundle *bundle) {
    g_autoptr(LwGame) game = lw_game_open(bundle->game, NULL, NULL);
    g_autoptr(LwWorkspace) workspace = lw_workspace_new(game);
    g_autoptr(LwSettings) settings = lw_settings_new();
    limit(settings, game->params);
    g_autoptr(GError) error = NULL;
    const char *path = lw_file_is_folder("in") ? "in" : first_name(bundle);
    gboolean ok = lw_workspace_configure(workspace, settings, &error) &&
                  lw_step_import(workspace, path, NULL, &error);
    return succeeded(ok, error) && save_small(workspace);
}

void use_decoder(const Bundle *bundle) {
    const GString *bytes = bundle_file(bundle, 0)->bytes;
    g_autofree char *exact = g_memdup2(bytes->str, bytes->len); /* with no NUL to lean on */
    g_autofree char *text = lw_text_decode(exact, bytes->len, NULL);
    g_assert_true(!text || (g_utf8_validate(text, -1, NULL) && !strchr(text, '\r')));
}

void use_experiment(const Bundle *bundle) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwExperiment) experiment = lw_experiment_load(first_name(bundle), &error);
    if (!succeeded(experiment != NULL, error))
        return;
    g_autoptr(LwSettings) settings = lw_settings_new_from_text("seed=2");
    lw_settings_merge(settings, experiment->settings);
    lw_experiment_check_settings(experiment, settings, NULL);
    LwOverrides overrides = {0};
    g_autoptr(LwAgenda) agenda = lw_agenda_new(experiment, &overrides, &error);
    succeeded(agenda != NULL, error);
}

void use_art(const Bundle *bundle) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) steps = lw_art_parse(first_text(bundle), &error);
    succeeded(steps != NULL, error);
}

/* Plays a few levels. What it then saves must be restored. */
static void play_on(const LwdGraph *graph, LwdDirector *director) {
    const LwdLevel *level;
    for (int i = 0; i < 4 && (level = lwd_director_next(director)); i++) {
        g_assert_cmpint((int)strlen(level->rows[level->height - 1]), ==, level->width);
        g_assert_true(lwd_director_report(director, i % 2 ? level->n_segments : 0, 0, NULL, NULL));
    }
    g_autofree char *state = lwd_director_save(director), *message = NULL;
    g_autoptr(LwdDirector) again = lwd_director_restore(graph, state, &message);
    g_assert_cmpstr(message, ==, NULL);
}

void use_director(const Bundle *bundle) {
    g_autofree char *options = lw_file_read_text("options", NULL),
                    *state = lw_file_read_text("state.json", NULL),
                    *requests = lw_file_read_text("requests", NULL);
    g_autoptr(LwdGraph) graph = lwd_graph_load("graph.json", LWD_TRAVEL_RIGHT, NULL);
    if (!graph)
        return;
    g_autoptr(LwdDirector) director = state ? lwd_director_restore(graph, state, NULL)
                                            : lwd_director_new(graph, 1, options, NULL);
    if (director)
        play_on(graph, director);
    g_autoptr(LwDirect) direct = requests ? lw_direct_open("graph.json", NULL, 1, NULL) : NULL;
    g_auto(GStrv) lines = direct ? g_strsplit(requests, "\n", 100) : NULL;
    for (int i = 0; lines && lines[i]; i++) {
        g_autofree char *reply = lw_direct_answer(direct, lines[i]);
        g_autoptr(LwJsonDoc) doc = lw_json_parse(reply, "reply", NULL);
        g_assert_true(doc && !strchr(reply, '\n'));
    }
}

/* Its server is never connected. */
static LwGame *make_server_game(const char *config, const char *levels) {
    LwDescription *description = lw_description_new(config, NULL);
    if (!description)
        return NULL;
    g_autoptr(LwServer) server = lw_server_new(description);
    g_autoptr(LwJsonDoc) doc = lw_json_parse(levels, "levels", NULL);
    if (doc)
        lw_description_read_levels(description, lw_json_root(doc));
    return doc && lw_json_check(doc, NULL) ? lw_server_game_new(server, NULL, NULL) : NULL;
}

void use_server(const Bundle *bundle) {
    g_autofree char *config = lw_file_read_text("config.json", NULL),
                    *levels = lw_file_read_text("levels.json", NULL),
                    *answer = lw_file_read_text("answer.json", NULL);
    g_autoptr(LwGame) game = config && levels && answer ? make_server_game(config, levels) : NULL;
    if (!game)
        return;
    const LwDescription *description = lw_server_description(game->server);
    for (LwAsk ask = LW_ASK_ASSESS; ask <= LW_ASK_REWARD; ask++) {
        g_autofree double *values = g_new(double, lw_description_count(description, ask));
        g_free(lw_description_spell(description, ask, description->levels->pdata[0]));
        lw_description_read_answer(description, ask, 12, answer, values, NULL);
    }
    g_autoptr(LwWorkspace) workspace = lw_workspace_begin(game, NULL, NULL, NULL, NULL);
    if (workspace && save_small(workspace))
        use_command("generate --from small.lwb -o out.lwb", bundle);
}
