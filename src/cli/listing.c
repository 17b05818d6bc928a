/* The commands that say what there is. */
#include "analysis/groups.h"
#include "cli/call.h"
#include "core/error.h"
#include "engine/figures.h"
#include "engine/ratings.h"
#include "engine/tuning.h"
#include "engine/views.h"
#include "games/registry.h"
#include "games/training.h"

static void add_names(LwCall *call, const char *key, const GPtrArray *names) {
    lw_write_list(call->json, key);
    for (guint i = 0; i < names->len; i++)
        lw_write_text(call->json, NULL, names->pdata[i]);
    lw_write_end(call->json);
    g_autofree char *list = g_strjoinv(", ", (char **)names->pdata);
    if (names->len)
        lw_call_say(call, "    %s: %s", key, list);
}

static GPtrArray *new_names(void) {
    return g_ptr_array_new_null_terminated(1, NULL, TRUE);
}

static gboolean list_games(LwCall *call, GError **error) {
    lw_write_list(call->json, "games");
    for (const char *const *name = lw_game_names(); *name; name++) {
        g_autoptr(LwGame) game = lw_game_open(*name, NULL, error);
        if (!game)
            return FALSE;
        g_autoptr(GPtrArray) methods = new_names();
        g_autoptr(GPtrArray) metrics = new_names();
        g_autoptr(GPtrArray) personas = new_names();
        for (const LwMethod *const *method = lw_methods(); *method; method++)
            if ((*method)->suits(game))
                g_ptr_array_add(methods, (gpointer)(*method)->name);
        for (int i = 0; i < game->n_metrics; i++)
            g_ptr_array_add(metrics, (gpointer)game->metrics[i].name);
        for (int i = 0; i < lw_game_count_personas(game); i++)
            g_ptr_array_add(personas, (gpointer)game->personas[i].name);
        lw_call_say(call, "%s: %s", game->name, game->summary);
        lw_write_object(call->json, NULL);
        lw_write_text(call->json, "name", game->name);
        lw_write_text(call->json, "summary", game->summary);
        add_names(call, "methods", methods);
        add_names(call, "metrics", metrics);
        add_names(call, "personas", personas);
        lw_write_end(call->json);
    }
    return TRUE;
}

static gboolean list_methods(LwCall *call, GError **error) {
    g_autoptr(LwTable) table = lw_table_new(NULL, "name|summary");
    for (const LwMethod *const *method = lw_methods(); *method; method++) {
        lw_table_add_text(table, (*method)->name);
        lw_table_add_text(table, (*method)->summary);
    }
    lw_call_table(call, "methods", table);
    return TRUE;
}

/* The game of --game, or else the first that @method suits, or that can be trained. */
static LwGame *open_game_for(const LwCall *call, const LwMethod *method, gboolean trained,
                             GError **error) {
    const char *const *name = lw_game_names();
    if (lw_call_option(call, "game"))
        return lw_call_game(call, lw_call_option(call, "game"), error);
    for (;; name++) {
        g_autoptr(LwGame) game = lw_game_open(*name, NULL, error);
        if (!game || !name[1] || (method ? method->suits(game) : !trained || game->training))
            return g_steal_pointer(&game);
    }
}

static LwParams *find_params(const LwCall *call, const char *name, GError **error) {
    const LwMethod *method = lw_method_find(name, NULL, NULL);
    gboolean trained = g_str_equal(name, "train");
    if (g_str_equal(name, "simulate"))
        return lw_session_params();
    if (g_str_equal(name, "analyze")) {
        g_autoptr(LwGame) game = open_game_for(call, NULL, FALSE, error);
        LwParams *params = game ? lw_ratings_params(game) : NULL;
        if (params)
            lw_params_declare(params, lw_group_params);
        return params;
    }
    if (g_str_equal(name, "study") || g_str_equal(name, "tune")) {
        LwParams *params = lw_study_read_params(NULL, NULL);
        lw_params_declare(params, g_str_equal(name, "tune") ? lw_tuning_params() : NULL);
        return params;
    }
    if (g_str_equal(name, "render"))
        return lw_view_params();
    if (method || trained || g_str_equal(name, "link")) {
        g_autoptr(LwGame) game = open_game_for(call, method, trained, error);
        if (!game || (method && !lw_method_find(name, game, error)))
            return NULL;
        if (trained && !game->training) {
            lw_fail(error, "the personas of %s can't be trained", game->name);
            return NULL;
        }
        return method    ? lw_method_params(method, game)
               : trained ? lw_training_params(game)
                         : lw_link_params(game);
    }
    g_autoptr(LwGame) game = lw_call_game(call, name, error);
    if (!game)
        g_prefix_error(
            error, "'%s' is not a method, link, simulate, study, tune, analyze, render or train; ",
            name);
    return game ? lw_method_params(lw_method_find(NULL, game, NULL), game) : NULL;
}

static gboolean list_params(LwCall *call, GError **error) {
    g_autoptr(LwParams) params = find_params(call, lw_call_argument(call, 0), error);
    if (!params)
        return FALSE;
    g_autoptr(LwTable) table = lw_table_new(NULL, "name|default|allows|help");
    for (int i = 0; i < lw_params_count(params); i++) {
        const LwParamSpec *spec = lw_params_spec(params, i);
        g_autofree char *allowed = lw_param_describe(spec);
        const char *cells[] = {spec->name, lw_params_text(params, spec->name), allowed, spec->help};
        for (size_t j = 0; j < G_N_ELEMENTS(cells); j++)
            lw_table_add_text(table, cells[j]);
        lw_call_say(call, "%s=%s  (%s)\n    %s", cells[0], cells[1], cells[2], cells[3]);
    }
    lw_write_table(call->json, "params", table);
    return TRUE;
}

static void list_shelf(LwCall *call, const LwShelf *shelf, const char *key, const char *columns) {
    g_autoptr(LwTable) table = lw_table_new(NULL, columns);
    for (int i = 0; i < lw_shelf_count(shelf); i++) {
        gconstpointer item = lw_shelf_item(shelf, i);
        g_autoptr(LwSeries) figures =
            g_str_equal(key, "runs") ? lw_result_figures(item) : lw_graph_figures(item);
        lw_table_add_text(table, lw_shelf_name(shelf, i));
        lw_table_add_number(table, i == shelf->chosen, 0);
        for (int column = 2; column < lw_table_columns(table); column++)
            lw_table_add_number(table, lw_series_last(figures, table->columns->pdata[column]), 0);
    }
    lw_call_say(call, "\n%s:", key);
    lw_call_table(call, key, table);
}

static gboolean describe_workspace(LwCall *call, GError **error) {
    g_autoptr(LwWorkspace) workspace = lw_call_open(call, lw_call_argument(call, 0), NULL, error);
    if (!workspace)
        return FALSE;
    lw_write_text(call->json, "game", workspace->game->name);
    lw_write_text(call->json, "method", workspace->method->name);
    lw_write_int(call->json, "seed", (gint64)workspace->seed);
    lw_call_say(call, "%s with %s, seed %" G_GUINT64_FORMAT ", %d corpus levels",
                workspace->game->name, workspace->method->name, workspace->seed,
                lw_corpus_count(workspace->corpus));
    lw_write_object(call->json, "settings");
    for (int i = 0; i < lw_settings_count(workspace->settings); i++) {
        lw_write_text(call->json, lw_settings_name(workspace->settings, i),
                      lw_settings_value(workspace->settings, i));
        if (!strchr(lw_settings_name(workspace->settings, i), ':'))
            lw_call_say(call, "%s=%s", lw_settings_name(workspace->settings, i),
                        lw_settings_value(workspace->settings, i));
    }
    lw_write_end(call->json);
    list_shelf(call, &workspace->runs, "runs", "name|chosen|usable|usable-cells|evaluations");
    list_shelf(call, &workspace->progressions, "progressions",
               "name|chosen|nodes|edges|depth|set-aside");
    return TRUE;
}

const LwCommand lw_listing_commands[] = {
    {"games", "", "Lists the games, with their methods, metrics and personas", "", "", 0, 0,
     list_games},
    {"methods", "", "Lists the ways to generate levels", "", "", 0, 0, list_methods},
    {"params", "NAME",
     "Lists the parameters of a game, a method, or a command such as link, simulate or study",
     "gram-elites --game mario", "game", 1, 1, list_params},
    {"info", "WORKSPACE", "Lists a workspace's settings, runs and progressions", "dungeon.lwb", "",
     1, 1, describe_workspace},
    {0},
};
