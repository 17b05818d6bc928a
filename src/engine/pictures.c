#include "engine/pictures.h"

#include "engine/figures.h"
#include "engine/views.h"
#include "render/heatmap.h"
#include "render/plots.h"

#include <string.h>

/* The first case's workspace, with the others' runs beside its own. Cases that go on from one run
 * share it, and it counts once. */
static LwWorkspace *gather_runs(const GPtrArray *cases) {
    const LwWorkspace *first = ((LwCase *)cases->pdata[0])->workspace;
    LwWorkspace *workspace = lw_workspace_copy(first);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    lw_shelf_clear(&workspace->runs);
    for (guint i = 0; i < cases->len; i++) {
        const LwResult *result = lw_workspace_result(((LwCase *)cases->pdata[i])->workspace);
        g_autofree char *name = g_strdup_printf("run %u", i + 1);
        if (result && g_hash_table_add(seen, (gpointer)result))
            lw_workspace_put_run(workspace, name, result);
    }
    workspace->runs.chosen = lw_shelf_count(&workspace->runs) ? 0 : -1;
    return workspace;
}

/* A pooled sweep may mix methods, so metrics and tags are matched by name. */
static void adopt_entry(LwResult *merged, const LwResult *result, const LwEntry *entry) {
    LwEntry *copy = lw_result_add(merged, entry->level);
    *copy = (LwEntry){copy->level,   entry->fitness, entry->verdict,
                      entry->usable, entry->hits,    .values = copy->values};
    for (guint i = 0; i < result->metrics->len; i++) {
        int metric = lw_result_find_metric(merged, lw_result_metrics(result)[i].name);
        if (metric >= 0)
            copy->values[metric] = entry->values[i];
    }
    for (guint i = 0; i < result->tags->len; i++)
        for (guint j = 0; entry->tags >> i & 1 && j < merged->tags->len; j++)
            copy->tags |= (guint32)g_str_equal(g_array_index(result->tags, LwTag, i).name,
                                               g_array_index(merged->tags, LwTag, j).name)
                          << j;
}

static LwResult *merge_runs(const LwShelf *runs) {
    LwResult *merged = lw_result_copy(lw_shelf_item(runs, 0));
    for (int i = 1; i < lw_shelf_count(runs); i++) {
        const LwResult *result = lw_shelf_item(runs, i);
        for (int j = 0; j < lw_result_count(result); j++)
            adopt_entry(merged, result, lw_result_entry(result, j));
    }
    return merged;
}

/* Of the sessions on the first case's graph. */
static int *sum_visits(const GPtrArray *cases) {
    const LwCase *first = cases->pdata[0];
    const LwGraph *graph = lw_workspace_graph(first->workspace);
    if (!first->session)
        return NULL;
    int *sums = g_new0(int, lw_graph_count_nodes(graph) + 1);
    for (guint i = 0; i < cases->len; i++) {
        const LwCase *one = cases->pdata[i];
        if (lw_workspace_graph(one->workspace) != graph)
            continue;
        g_autofree int *visits = lw_view_visits(one->workspace, one->session, G_MAXINT);
        for (int node = 0; node < lw_graph_count_nodes(graph); node++)
            sums[node] += visits[node];
    }
    return sums;
}

static char *add_filter_to_title(const char *title, const LwSettings *view) {
    const char *filter = lw_settings_get(view, "filter");
    return g_strconcat(title, *title && filter ? ", " : "", filter, NULL);
}

gboolean lw_picture_map(GPtrArray *figures, const GPtrArray *cases, const LwSettings *view,
                        const char *title, GError **error) {
    g_autoptr(LwWorkspace) workspace = gather_runs(cases);
    if (!lw_workspace_result(workspace))
        return TRUE;
    if (!lw_workspace_configure(workspace, view, error))
        return FALSE;
    const char *colour = lw_settings_get(view, "colour");
    gboolean visited = g_strcmp0(colour, "visits") == 0;
    /* A graph's nodes stand for the levels of one run. */
    g_autoptr(LwResult) merged =
        visited || g_strcmp0(colour, "reward") == 0 ? NULL : merge_runs(&workspace->runs);
    g_autofree int *visits = visited ? sum_visits(cases) : NULL;
    g_autoptr(LwMap) map = lw_view_map(workspace, merged, view, visits, NULL, error);
    if (!map)
        return FALSE;
    LwHeatmap *heatmap = lw_heatmap_new(map);
    heatmap->title = add_filter_to_title(title, view);
    g_ptr_array_add(figures, heatmap);
    return TRUE;
}

static gboolean keep_filtered(LwResult *result, const LwSettings *view, GError **error) {
    const char *text = lw_settings_get(view, "filter");
    LwFilter filter = {0};
    if (text && !lw_filter_parse(result, text, &filter, error))
        return FALSE;
    for (int i = lw_result_count(result); i-- > 0;) {
        const LwEntry *entry = lw_result_entry(result, i);
        if ((entry->tags & filter.tags) != filter.tags || (filter.usable_only && !entry->usable))
            g_array_remove_index(result->entries, i);
    }
    return TRUE;
}

/* The persona that the search was for, or else the one that the filter names. */
static int choose_persona(const LwGame *game, const LwResult *result, const LwSettings *view) {
    const char *own = lw_settings_get(result->params, "persona"),
               *filter = lw_settings_get(view, "filter");
    for (int i = 0; game->personas && game->personas[i].name; i++)
        if (own ? g_str_equal(own, game->personas[i].name)
                : filter && strstr(filter, game->personas[i].name))
            return i;
    return 0;
}

gboolean lw_picture_level(GPtrArray *figures, const GPtrArray *cases, const LwSettings *view,
                          const char *title, GError **error) {
    g_autoptr(LwWorkspace) workspace = gather_runs(cases);
    if (!lw_workspace_result(workspace))
        return TRUE;
    g_autoptr(LwResult) result = merge_runs(&workspace->runs);
    if (!keep_filtered(result, view, error))
        return FALSE;
    int best = lw_result_best(result);
    if (best < 0)
        return TRUE;
    g_autoptr(LwTrial) trial = lw_trial_new(workspace->game, lw_result_entry(result, best)->level,
                                            &(LwTrialOptions){0}, NULL, error);
    if (!trial)
        return FALSE;
    g_autoptr(LwTileset) tileset = lw_tileset_new(workspace->game);
    LwLevelFigure *figure =
        lw_plot_performance(tileset, trial, choose_persona(workspace->game, result, view), FALSE);
    g_free(figure->caption);
    figure->caption = add_filter_to_title(title, view);
    g_ptr_array_add(figures, figure);
    return TRUE;
}
