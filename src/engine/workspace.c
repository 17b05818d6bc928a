#include "engine/workspace.h"

#include "core/error.h"
#include "core/file.h"
#include "formats/level-text.h"
#include "games/registry.h"
#include "games/server/server-game.h"
#include "players/session.h"

#include <string.h>

static void clear_run(gpointer data) {
    LwNamed *run = data;
    g_free(run->name);
    lw_result_unref(run->item);
}

static void clear_progression(gpointer data) {
    LwNamed *progression = data;
    g_free(progression->name);
    lw_graph_unref(progression->item);
}

static void clear_sketch(gpointer data) {
    LwNamed *sketch = data;
    g_free(sketch->name);
    lw_grid_unref(sketch->item);
}

static LwShelf new_shelf(GDestroyNotify clear) {
    LwShelf shelf = {g_array_new(FALSE, TRUE, sizeof(LwNamed)), -1};
    g_array_set_clear_func(shelf.items, clear);
    return shelf;
}

int lw_shelf_find(const LwShelf *shelf, const char *name) {
    for (int i = 0; name && i < lw_shelf_count(shelf); i++)
        if (g_str_equal(lw_shelf_name(shelf, i), name))
            return i;
    return -1;
}

void lw_shelf_remove(LwShelf *shelf, int index) {
    if (index < 0)
        return;
    g_array_remove_index(shelf->items, index);
    if (shelf->chosen > index || shelf->chosen == lw_shelf_count(shelf))
        shelf->chosen--;
}

void lw_shelf_clear(LwShelf *shelf) {
    g_array_set_size(shelf->items, 0);
    shelf->chosen = -1;
}

static void shelve(LwShelf *shelf, const char *name, gpointer item) {
    LwNamed named = {g_strdup(name), item};
    int place = lw_shelf_find(shelf, name);
    lw_shelf_remove(shelf, place);
    shelf->chosen = place < 0 ? lw_shelf_count(shelf) : place;
    g_array_insert_val(shelf->items, shelf->chosen, named);
}

void lw_workspace_put_run(LwWorkspace *workspace, const char *name, const LwResult *result) {
    shelve(&workspace->runs, name, lw_result_ref(result));
}

void lw_workspace_put_progression(LwWorkspace *workspace, const char *name, const LwGraph *graph) {
    shelve(&workspace->progressions, name, lw_graph_ref(graph));
}

void lw_workspace_put_sketch(LwWorkspace *workspace, const char *name, const LwGrid *level) {
    shelve(&workspace->sketches, name, lw_grid_ref(level));
}

gboolean lw_workspace_choose(LwWorkspace *workspace, const char *name, GError **error) {
    LwShelf *shelves[] = {&workspace->runs, &workspace->progressions};
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    gboolean found = FALSE;
    for (int i = 0; i < 2; i++) {
        int place = lw_shelf_find(shelves[i], name);
        found |= place >= 0;
        shelves[i]->chosen = place >= 0 ? place : shelves[i]->chosen;
        for (int j = 0; j < lw_shelf_count(shelves[i]); j++)
            if (i == 0 || lw_shelf_find(shelves[0], lw_shelf_name(shelves[i], j)) < 0)
                g_ptr_array_add(names, (gpointer)lw_shelf_name(shelves[i], j));
    }
    return found || lw_fail_unknown(error, "run or progression", name, (gconstpointer)names->pdata);
}

char *lw_workspace_free_name(const LwWorkspace *workspace, const char *stem) {
    for (int number = 1;; number++) {
        char *name = number == 1 ? g_strdup(stem) : g_strdup_printf("%s %d", stem, number);
        if (lw_shelf_find(&workspace->runs, name) < 0 &&
            lw_shelf_find(&workspace->progressions, name) < 0)
            return name;
        g_free(name);
    }
}

static void clear_workspace(LwWorkspace *workspace) {
    lw_game_unref(workspace->game);
    lw_settings_free(workspace->settings);
    lw_corpus_unref(workspace->corpus);
    g_array_unref(workspace->runs.items);
    g_array_unref(workspace->progressions.items);
    g_array_unref(workspace->sketches.items);
}

LW_DEFINE_SHARED(LwWorkspace, lw_workspace, clear_workspace)

LwWorkspace *lw_workspace_new(const LwGame *game) {
    LwWorkspace *workspace = g_new0(LwWorkspace, 1);
    workspace->game = lw_game_ref(game);
    workspace->method = lw_method_find(NULL, game, NULL);
    workspace->settings = lw_settings_new();
    workspace->seed = 1;
    workspace->runs = new_shelf(clear_run);
    workspace->progressions = new_shelf(clear_progression);
    workspace->sketches = new_shelf(clear_sketch);
    return workspace;
}

static const char *intern_path(const char *path) {
    g_autofree char *whole = path ? g_canonicalize_filename(path, NULL) : NULL;
    return g_intern_string(whole);
}

LwWorkspace *lw_workspace_start(const char *source, const char *corpus, const char *method,
                                const LwSettings *settings, GError **error) {
    g_autoptr(LwGame) game = lw_game_open(source, settings, error);
    LwWorkspace *workspace =
        game ? lw_workspace_begin(game, corpus, method, settings, error) : NULL;
    if (workspace && !g_strv_contains(lw_game_names(), source))
        workspace->game_path = intern_path(source);
    return workspace;
}

LwWorkspace *lw_workspace_begin(const LwGame *game, const char *corpus, const char *method,
                                const LwSettings *settings, GError **error) {
    g_autoptr(LwWorkspace) workspace = lw_workspace_new(game);
    if (game->server)
        workspace->seed = lw_server_description(game->server)->seed;
    workspace->method = lw_method_find(method, game, error);
    return workspace->method && lw_workspace_load_corpus(workspace, corpus, error) &&
                   lw_workspace_configure(workspace, settings, error)
               ? g_steal_pointer(&workspace)
               : NULL;
}

LwWorkspace *lw_workspace_copy(const LwWorkspace *workspace) {
    LwWorkspace *copy = lw_workspace_new(workspace->game);
    const LwShelf *runs = &workspace->runs, *progressions = &workspace->progressions;
    copy->method = workspace->method;
    lw_settings_merge(copy->settings, workspace->settings);
    copy->seed = workspace->seed;
    copy->corpus = lw_corpus_ref(workspace->corpus);
    copy->corpus_fault = workspace->corpus_fault;
    copy->game_path = workspace->game_path;
    copy->corpus_path = workspace->corpus_path;
    for (int i = 0; i < lw_shelf_count(runs); i++)
        lw_workspace_put_run(copy, lw_shelf_name(runs, i), lw_shelf_item(runs, i));
    for (int i = 0; i < lw_shelf_count(progressions); i++)
        lw_workspace_put_progression(copy, lw_shelf_name(progressions, i),
                                     lw_shelf_item(progressions, i));
    for (int i = 0; i < lw_shelf_count(&workspace->sketches); i++)
        lw_workspace_put_sketch(copy, lw_shelf_name(&workspace->sketches, i),
                                lw_shelf_item(&workspace->sketches, i));
    for (int i = 0; i < lw_shelf_count(progressions); i++)
        lw_shelf_entry(&copy->progressions, i)->edited = lw_shelf_entry(progressions, i)->edited;
    copy->runs.chosen = runs->chosen;
    copy->progressions.chosen = progressions->chosen;
    return copy;
}

static LwCorpus *served_corpus(const LwServer *server) {
    const GPtrArray *levels = lw_server_description(server)->levels;
    LwCorpus *corpus = lw_corpus_new("the server's");
    for (guint i = 0; i < levels->len; i++) {
        g_autofree char *name = g_strdup_printf("level-%u", i + 1);
        lw_corpus_add(corpus, name, levels->pdata[i]);
    }
    return corpus;
}

gboolean lw_workspace_load_corpus(LwWorkspace *workspace, const char *folder, GError **error) {
    const LwGame *game = workspace->game;
    const char *path = folder ? folder : game->corpus;
    if (!path && !game->server)
        return TRUE;
    g_autoptr(GError) cause = NULL;
    LwCorpus *corpus = path ? (game->slicing ? lw_corpus_load : lw_levels_load)(path, game, &cause)
                            : served_corpus(game->server);
    if (!corpus && (folder || workspace->corpus)) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return FALSE;
    }
    workspace->corpus_fault = cause ? g_intern_string(cause->message) : NULL;
    lw_corpus_unref(workspace->corpus);
    workspace->corpus = corpus;
    workspace->corpus_path = intern_path(folder);
    return TRUE;
}

gboolean lw_workspace_check_corpus(const LwWorkspace *workspace, GError **error) {
    return !workspace->corpus_fault || lw_fail(error, "%s", workspace->corpus_fault);
}

static gboolean add_tile_metrics(LwGame *game, const LwSettings *settings, GError **error) {
    for (int i = 0; i < lw_settings_count(settings); i++) {
        if (strchr(lw_settings_name(settings, i), ':'))
            continue; /* the text of a file */
        g_auto(GStrv) parts = lw_axes_split(lw_settings_value(settings, i));
        for (int j = 0; parts[j]; j++) {
            g_autofree char *name = lw_axis_metric_name(parts[j]);
            LwMetric metric;
            if (lw_metric_parse(name, &metric) && !lw_game_add_tile_metric(game, &metric, error))
                return FALSE;
        }
    }
    return TRUE;
}

static void extend_run(LwNamed *run, const LwGame *game, const LwMetric *metric) {
    LwResult *result = lw_result_copy(run->item);
    guint place = result->metrics->len;
    g_array_append_vals(result->metrics, metric, 1);
    for (int i = 0; i < lw_result_count(result); i++) {
        LwEntry *entry = lw_result_entry(result, i);
        entry->values = g_renew(double, entry->values, place + 1);
        entry->values[place] = lw_metric_count_tiles(metric, entry->level, lw_game_travel(game));
    }
    lw_result_unref(run->item);
    run->item = result;
}

gboolean lw_workspace_configure(LwWorkspace *workspace, const LwSettings *changes, GError **error) {
    g_autoptr(LwSettings) settings = lw_settings_copy(workspace->settings);
    lw_settings_merge(settings, changes);
    g_autoptr(LwGame) game = lw_game_remake(workspace->game, settings, error);
    if (!game || !add_tile_metrics(game, settings, error))
        return FALSE;
    game->corpus = workspace->game->corpus; /* a game file's is relative to where the file was */
    for (int i = 0; i < lw_shelf_count(&workspace->runs); i++)
        for (const LwMetric *metric = game->metrics; metric < game->metrics + game->n_metrics;
             metric++)
            if (lw_metric_parse(metric->name, &(LwMetric){0}) &&
                lw_result_find_metric(lw_shelf_item(&workspace->runs, i), metric->name) < 0)
                extend_run(lw_shelf_entry(&workspace->runs, i), game, metric);
    lw_settings_merge(workspace->settings, changes);
    lw_game_unref(workspace->game);
    workspace->game = g_steal_pointer(&game);
    return TRUE;
}

LwParams *lw_workspace_params(const LwWorkspace *workspace) {
    LwParams *params = lw_method_params(workspace->method, workspace->game);
    if (workspace->game->slicing) {
        g_autoptr(LwParams) link = lw_link_params(workspace->game);
        g_autoptr(LwParams) session = lw_session_params();
        lw_params_include(params, link);
        lw_params_include(params, session);
        lw_params_offer(params, workspace->settings);
    }
    return params;
}

gboolean lw_workspace_check_settings(const LwWorkspace *workspace, const LwSettings *settings,
                                     const LwParams *others, GError **error) {
    g_autoptr(LwParams) params = lw_params_new();
    g_autoptr(LwParams) own = lw_workspace_params(workspace);
    if (others)
        lw_params_include(params, others);
    lw_params_include(params, own);
    g_autoptr(LwSettings) plain = lw_settings_new();
    for (int i = 0; i < lw_settings_count(settings); i++)
        if (!strchr(lw_settings_name(settings, i), ':'))
            lw_settings_set(plain, lw_settings_name(settings, i), lw_settings_value(settings, i));
    return lw_params_check_names(params, plain, error) && lw_params_apply(params, plain, error);
}

LwLinking lw_workspace_linking(const LwWorkspace *workspace, LwTask *task) {
    lw_server_staff(workspace->game, task);
    return (LwLinking){workspace->game, workspace->corpus, workspace->settings, workspace->seed,
                       task};
}
