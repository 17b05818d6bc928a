#include "engine/script.h"

#include "engine/views.h"
#include "engine/workspace-file.h"
#include "games/registry.h"
#include "games/training.h"
#include "players/profile.h"

#include <string.h>

#define PLAIN G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_./:,=+"
/* Not the game's name, under which the window offers to save. */
#define OUTPUT "copied-run"

typedef struct {
    GString *text;
    const LwWorkspace *workspace;
    const LwScriptOptions *options;
    gboolean asked_to_save;
    LwSettings *held; /* the settings of the workspace that the next line works on */
} Script;

/* The clipboard holds only UTF-8, so the shell has to spell any other name of a file. */
static char *spell_bytes(const char *word) {
    g_autofree char *escaped = g_strescape(word, "\"");
    g_autoptr(GString) format = g_string_new(escaped);
    g_string_replace(format, "%", "%%", 0);
    g_autofree char *quoted = g_shell_quote(format->str);
    return g_strdup_printf("\"$(printf %s)\"", quoted);
}

static void add_word(const Script *script, const char *word) {
    g_autofree char *quoted = *word && !word[strspn(word, PLAIN)] ? g_strdup(word)
                              : g_utf8_validate(word, -1, NULL)   ? g_shell_quote(word)
                                                                  : spell_bytes(word);
    g_string_append_printf(script->text, " %s", quoted);
}

/* Nothing, for a NULL @value. */
static void add_option(const Script *script, const char *name, const char *value) {
    if (value) {
        add_word(script, name);
        add_word(script, value);
    }
}

static void add_number(const Script *script, const char *name, guint64 value) {
    g_string_append_printf(script->text, " %s %" G_GUINT64_FORMAT, name, value);
}

static void add_setting(const Script *script, const char *name, const char *value) {
    g_autofree char *pair = g_strconcat(name, "=", value, NULL);
    add_option(script, "--set", pair);
}

/* Comments have no quotes or brackets in them, as some shells read pasted ones as commands. */
static void begin_line(const Script *script, const char *words) {
    g_string_append_printf(script->text, "%s%s", script->text->len ? "\n" : "", words);
}

static const char *saved_file(Script *script) {
    const char *path = script->options->path;
    if ((!path || script->options->unsaved) && !script->asked_to_save)
        begin_line(script, path ? "# Save the workspace first."
                                : "# Save the workspace first, in this folder as workspace.lwb");
    script->asked_to_save = TRUE;
    return path ? path : "workspace" LW_WORKSPACE_SUFFIX;
}

static const char *value_of(const LwSettings *settings, const LwParamSpec *spec) {
    const char *value = lw_settings_get(settings, spec->name);
    return value ? value : spec->fallback;
}

static void add_if_new(const Script *script, const LwParamSpec *spec, const char *value) {
    if (g_strcmp0(value, value_of(script->held, spec)) == 0)
        return;
    add_setting(script, spec->name, value);
    lw_settings_set(script->held, spec->name, value);
}

static void add_changes(const Script *script, const LwParams *params, const LwSettings *wanted) {
    for (int i = 0; i < lw_params_count(params); i++)
        add_if_new(script, lw_params_spec(params, i), value_of(wanted, lw_params_spec(params, i)));
}

/* Personas and players are settings that hold a whole file, and so need no path. */
static void add_files(const Script *script, const char *prefix) {
    const LwSettings *settings = script->workspace->settings;
    for (int i = 0; i < lw_settings_count(settings); i++)
        if (g_str_has_prefix(lw_settings_name(settings, i), prefix))
            add_if_new(script, &(LwParamSpec){lw_settings_name(settings, i)},
                       lw_settings_value(settings, i));
}

static void add_server(const Script *script) {
    if (script->workspace->game->server)
        g_string_append(script->text, " --server \"$SERVER\"");
}

static char *hash_of(const LwWorkspace *workspace) {
    return workspace->corpus ? lw_corpus_hash(workspace->corpus) : NULL;
}

/* The workspace that --game and --corpus would give, if it has this one's game and corpus. */
static LwWorkspace *start_by_paths(const LwWorkspace *workspace) {
    const char *game = workspace->game_path ? workspace->game_path : workspace->game->name;
    if (workspace->game->server ||
        (!workspace->game_path && !g_strv_contains(lw_game_names(), game)))
        return NULL;
    g_autoptr(LwWorkspace) fresh =
        lw_workspace_start(game, workspace->corpus_path, NULL, NULL, NULL);
    g_autofree char *ours = hash_of(workspace);
    g_autofree char *theirs = fresh ? hash_of(fresh) : NULL;
    return fresh && g_strcmp0(ours, theirs) == 0 &&
                   g_strcmp0(fresh->game->definition, workspace->game->definition) == 0
               ? g_steal_pointer(&fresh)
               : NULL;
}

static void add_generate(Script *script, const char *output) {
    const LwWorkspace *workspace = script->workspace;
    g_autoptr(LwWorkspace) fresh = start_by_paths(workspace);
    const LwWorkspace *base = fresh ? fresh : workspace;
    if (workspace->game->server)
        begin_line(script, "# Set SERVER to the address of the game server.");
    else if (!fresh)
        begin_line(script,
                   "# No path gives this game and corpus, so they come from the workspace.");
    const char *from = fresh ? NULL : saved_file(script);
    begin_line(script, "levelwright-cli generate");
    add_option(script, "--from", from);
    add_server(script);
    if (fresh) {
        add_option(script, "--game", fresh->game_path ? fresh->game_path : fresh->game->name);
        add_option(script, "--corpus", fresh->corpus_path);
    }
    if (workspace->method != base->method)
        add_option(script, "--method", workspace->method->name);
    if (workspace->seed != base->seed)
        add_number(script, "--seed", workspace->seed);
    lw_settings_merge(script->held, base->settings);
    g_autoptr(LwParams) params = lw_method_params(workspace->method, workspace->game);
    add_changes(script, params, workspace->settings);
    add_files(script, LW_PERSONA_PREFIX);
    add_option(script, "-o", output);
}

static void add_link(const Script *script, const char *output) {
    g_autoptr(LwParams) params = lw_link_params(script->workspace->game);
    begin_line(script, "levelwright-cli link");
    add_word(script, output);
    add_server(script);
    add_changes(script, params, script->workspace->settings);
}

/* A run does not record that it was continued, so one that outgrew another might have been. */
static gboolean may_be_continued(const LwShelf *runs) {
    const LwResult *result = lw_shelf_item(runs, runs->chosen);
    for (int i = 0; i < runs->chosen; i++) {
        const LwResult *other = lw_shelf_item(runs, i);
        if (g_str_equal(other->method, result->method) && other->evaluations < result->evaluations)
            return TRUE;
    }
    return FALSE;
}

/* Whether generating with the set-up gives the chosen run again. */
static gboolean makes_run(const LwWorkspace *workspace) {
    const LwResult *result = lw_workspace_result(workspace);
    g_autofree char *hash = hash_of(workspace);
    if (!result || result->stopped || result->seed != workspace->seed ||
        !g_str_equal(result->method, workspace->method->name) ||
        (result->corpus_hash && g_strcmp0(result->corpus_hash, hash) != 0) ||
        may_be_continued(&workspace->runs))
        return FALSE;
    g_autoptr(LwParams) params = lw_method_params(workspace->method, workspace->game);
    gboolean same = lw_params_apply(params, workspace->settings, NULL);
    g_autoptr(LwSettings) values = lw_params_to_settings(params);
    for (int i = 0; i < lw_settings_count(values); i++)
        same &= g_strcmp0(lw_settings_value(values, i),
                          lw_settings_get(result->params, lw_settings_name(values, i))) == 0;
    return same;
}

static gboolean makes_graph(const LwWorkspace *workspace) {
    const LwShelf *runs = &workspace->runs, *graphs = &workspace->progressions;
    return makes_run(workspace) && graphs->chosen >= 0 &&
           !lw_shelf_entry(graphs, graphs->chosen)->edited &&
           g_str_equal(lw_shelf_name(graphs, graphs->chosen), lw_shelf_name(runs, runs->chosen));
}

/* Works on @output, or if that is NULL on the saved workspace's own choice from @shelf. */
static void begin_view(Script *script, const char *words, const char *output,
                       const LwShelf *shelf) {
    if (!output) {
        begin_line(script,
                   "# What is shown takes more than this set-up, so it comes from the workspace.");
        lw_settings_free(script->held);
        script->held = lw_settings_copy(script->workspace->settings);
    }
    const char *file = output ? output : saved_file(script);
    begin_line(script, words);
    add_word(script, file);
    add_option(script, "--name", output ? NULL : lw_shelf_name(shelf, shelf->chosen));
}

static void add_session_settings(const Script *script) {
    g_autoptr(LwParams) params = lw_session_params();
    add_changes(script, params, script->workspace->settings);
    add_files(script, LW_PLAYER_PREFIX);
    add_server(script);
}

static void add_simulate(Script *script, const char *output) {
    begin_view(script, "levelwright-cli simulate", makes_graph(script->workspace) ? output : NULL,
               &script->workspace->progressions);
    add_number(script, "--runs", 1);
    add_session_settings(script);
}

static void add_render(Script *script, const char *output) {
    const LwWorkspace *workspace = script->workspace;
    const char *colour = lw_settings_get(script->options->view, "colour");
    gboolean by_visits = g_strcmp0(colour, "visits") == 0,
             of_graph = by_visits || g_strcmp0(colour, "reward") == 0,
             of_others = g_strcmp0(colour, "share") == 0 || g_strcmp0(colour, "difference") == 0,
             made = !of_others && (of_graph ? makes_graph : makes_run)(workspace);
    g_autoptr(LwParams) params = lw_view_params();
    begin_view(script, "levelwright-cli render", made ? output : NULL, &workspace->runs);
    add_option(script, "--view", "heatmap");
    add_changes(script, params, script->options->view);
    if (by_visits)
        add_session_settings(script);
    add_option(script, "-o", OUTPUT ".svg");
}

char *lw_script_for_setup(const LwWorkspace *workspace, const LwScriptOptions *options) {
    Script script = {g_string_new(NULL), workspace, options, .held = lw_settings_new()};
    gboolean taken = options->path && g_str_has_suffix(options->path, OUTPUT LW_WORKSPACE_SUFFIX);
    const char *output = taken ? OUTPUT "-2" LW_WORKSPACE_SUFFIX : OUTPUT LW_WORKSPACE_SUFFIX;
    add_generate(&script, output);
    if (workspace->game->slicing && (workspace->method->can_continue || makes_graph(workspace)))
        add_link(&script, output);
    if (options->session && workspace->game->slicing && lw_workspace_graph(workspace))
        add_simulate(&script, output);
    else if (options->view && lw_workspace_result(workspace))
        add_render(&script, output);
    lw_settings_free(script.held);
    return g_string_free(g_string_append_c(script.text, '\n'), FALSE);
}

char *lw_script_for_experiment(const char *source, const LwOverrides *overrides,
                               const LwScriptOptions *options) {
    Script script = {g_string_new(NULL), overrides->workspace, options};
    const char *from = overrides->workspace ? saved_file(&script) : overrides->from;
    begin_line(&script, "levelwright-cli run");
    add_word(&script, source);
    add_option(&script, "--corpus", overrides->corpus);
    add_option(&script, "--from", from);
    if (overrides->runs > 0)
        add_number(&script, "--runs", overrides->runs);
    for (int i = 0; i < lw_settings_count(overrides->settings); i++)
        add_setting(&script, lw_settings_name(overrides->settings, i),
                    lw_settings_value(overrides->settings, i));
    add_option(&script, "-o", "copied-report");
    return g_string_free(g_string_append_c(script.text, '\n'), FALSE);
}
