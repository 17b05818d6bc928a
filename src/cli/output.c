/* The commands that write a workspace's contents in other forms. */
#include "cli/call.h"
#include "core/error.h"
#include "core/file.h"
#include "engine/export.h"
#include "engine/figures.h"
#include "engine/steps.h"
#include "engine/views.h"
#include "engine/workspace-file.h"
#include "formats/level-text.h"
#include "formats/tiled.h"
#include "render/graph-figure.h"
#include "render/heatmap.h"
#include "render/page.h"
#include "render/plots.h"
#include "render/timeline.h"

static gboolean export(LwCall *call, GError **error) {
    if (lw_is_workspace_file(lw_call_option(call, "output")))
        return lw_fail(error, "%s is a workspace's name; export under another",
                       lw_call_option(call, "output"));
    g_autoptr(LwWorkspace) workspace = lw_call_open(call, lw_call_argument(call, 0), NULL, error);
    lw_write_text(call->json, "output", lw_call_option(call, "output"));
    return workspace && lw_export(workspace, lw_call_option(call, "format"),
                                  lw_call_option(call, "output"), call->task, error);
}

/* What a view is drawn from. */
typedef struct {
    const LwCall *call;
    const LwWorkspace *workspace;
    LwTileset *tileset;
    const LwCorpus *file; /* NULL unless a level file was given */
} Subject;

static const LwGrid *find_level(const Subject *subject, GError **error) {
    const char *name = lw_call_option(subject->call, "level");
    const LwResult *result = lw_workspace_result(subject->workspace);
    g_autoptr(LwGraph) graph = lw_workspace_played(subject->workspace);
    int number = 1;
    if (subject->file)
        return lw_call_int(subject->call, "level", 1, lw_corpus_count(subject->file), &number,
                           error)
                   ? lw_corpus_level(subject->file, number - 1)
                   : NULL;
    if (!name && lw_result_count(result))
        return lw_result_entry(result, lw_result_best(result))->level;
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        if (lw_graph_node(graph, i)->level &&
            (!name || g_str_equal(name, lw_graph_node(graph, i)->name) ||
             lw_graph_find(lw_workspace_graph(subject->workspace), name) ==
                 lw_graph_origin(graph, i).node))
            return lw_graph_node(graph, i)->level; /* which the design holds too */
    g_autoptr(LwBinning) binning = result ? lw_binning_new(result, &result->axes, NULL) : NULL;
    for (int i = 0; i < lw_result_count(result); i++) {
        g_autofree char *own = binning->bin_of[i] < 0 ? NULL : lw_binning_name(binning, i);
        if (g_strcmp0(own, name) == 0)
            return lw_result_entry(result, i)->level;
    }
    lw_fail(error, "the workspace has no level%s%s; `export --format csv` lists their names",
            name ? " called " : "", name ? name : "");
    return NULL;
}

static LwTrial *try_level(const Subject *subject, GError **error) {
    const LwCall *call = subject->call;
    const LwGrid *level = find_level(subject, error);
    g_auto(GStrv) personas = lw_call_list(call, "persona");
    LwTrialOptions options = {(gconstpointer)personas, lw_call_option(call, "actions"), call->seed,
                              1};
    return level && lw_call_int(call, "plays", 1, 1000000, &options.plays, error)
               ? lw_trial_new(subject->workspace->game, level, &options, call->task, error)
               : NULL;
}

static LwFigure *draw_level(const Subject *subject, GError **error) {
    g_autoptr(LwTrial) trial = try_level(subject, error);
    LwFigure *sheet = trial ? lw_sheet_new(0) : NULL;
    for (int i = 0; trial && i < trial->n_players; i++)
        lw_sheet_add(sheet,
                     &lw_plot_performance(subject->tileset, trial, i, trial->players[i].steps.n > 1)
                          ->figure);
    return sheet;
}

static LwFigure *draw_timeline(const Subject *subject, GError **error) {
    g_autoptr(LwTrial) trial = try_level(subject, error);
    return trial ? &lw_timeline_new(trial, lw_view_wanted_events(subject->workspace))->figure
                 : NULL;
}

static LwFigure *draw_gauge(const Subject *subject, GError **error) {
    g_autoptr(LwTrial) trial = try_level(subject, error);
    LwChart *chart = trial ? lw_plot_gauge(trial) : NULL;
    if (trial && !chart)
        lw_fail(error, "%s has no health or stamina to plot", trial->game->name);
    return chart ? &chart->figure : NULL;
}

static LwFigure *draw_legend(const Subject *subject, GError **error) {
    return lw_legend_new(subject->tileset);
}

static LwFigure *draw_heatmap(const Subject *subject, GError **error) {
    g_autoptr(LwMap) map = lw_view_map(subject->workspace, NULL, subject->call->settings, NULL,
                                       subject->call->task, error);
    return map ? &lw_heatmap_new(map)->figure : NULL;
}

static LwFigure *draw_curves(const Subject *subject, GError **error) {
    if (!lw_need_result(subject->workspace, error))
        return NULL;
    LwFigure *curves = lw_plot_history(lw_workspace_result(subject->workspace));
    if (!curves)
        lw_fail(error, "this run was no search, and so has no curves");
    return curves;
}

static LwFigure *draw_session(const Subject *subject, GError **error) {
    g_autoptr(LwSession) session = lw_view_session(subject->workspace, subject->call->task, error);
    if (!session)
        return NULL;
    LwFigure *sheet = lw_sheet_new(2);
    lw_sheet_add(sheet, &lw_plot_session(session)->figure);
    lw_sheet_add(sheet, &lw_plot_reward(session)->figure);
    return sheet;
}

static LwFigure *draw_graph(const Subject *subject, GError **error) {
    const LwGraph *graph = lw_workspace_graph(subject->workspace);
    gboolean by_visits =
        g_strcmp0(lw_settings_get(subject->call->settings, "colour"), "visits") == 0;
    g_autoptr(LwSession) session =
        by_visits ? lw_view_session(subject->workspace, subject->call->task, error) : NULL;
    if (by_visits ? !session : !lw_need_graph(subject->workspace, error))
        return NULL;
    g_autoptr(LwLayout) layout = lw_layout_new(graph);
    LwGraphFigure *figure = lw_graph_figure_new(subject->tileset, layout);
    figure->visits =
        session ? lw_view_visits(subject->workspace, session, lw_session_count(session)) : NULL;
    return &figure->figure;
}

static LwFigure *draw(const Subject *subject, GError **error) {
    static const char *const names[] = {"heatmap",  "graph",  "level",  "curves", "session",
                                        "timeline", "health", "legend", NULL};
    static LwFigure *(*const views[])(const Subject *subject, GError **error) = {
        draw_heatmap, draw_graph,    draw_level, draw_curves,
        draw_session, draw_timeline, draw_gauge, draw_legend};
    const char *view = lw_call_option(subject->call, "view");
    if (!view)
        view = subject->file                             ? "level"
               : lw_workspace_result(subject->workspace) ? "heatmap"
                                                         : "graph";
    for (int i = 0; names[i]; i++)
        if (g_str_equal(names[i], view))
            return views[i](subject, error);
    lw_fail_unknown(error, "view", view, names);
    return NULL;
}

static gboolean save_picture(LwCall *call, LwFigure *figure, GError **error) {
    LwPage page = lw_page_of(figure);
    if (lw_call_option(call, "size") && !lw_page_resize(&page, lw_call_option(call, "size"), error))
        return FALSE;
    g_autoptr(LwProof) proof = lw_proof_new(figure, page, lw_call_option(call, "output"), error);
    return proof && lw_proof_write(proof, error);
}

static gboolean render(LwCall *call, GError **error) {
    const char *path = lw_call_argument(call, 0);
    gboolean is_level = lw_call_option(call, "game")
                            ? !lw_is_workspace_file(path)
                            : lw_file_has_suffix(path, ".txt") ||
                                  lw_file_has_suffix(path, ".lvl") || lw_tiled_is_map(path);
    if (is_level && !lw_call_option(call, "game"))
        lw_settings_set(call->options, "game", lw_guess_game(path, error));
    if (is_level && !lw_call_option(call, "game"))
        return FALSE;
    g_autoptr(LwParams) params = lw_view_params();
    g_autoptr(LwWorkspace) workspace =
        is_level ? lw_call_start(call, params, error) : lw_call_open(call, path, params, error);
    g_autoptr(LwCorpus) file =
        workspace && is_level ? lw_levels_load(path, workspace->game, error) : NULL;
    if (!workspace || (is_level && !file))
        return FALSE;
    g_autoptr(LwTileset) tileset = lw_tileset_new(workspace->game);
    g_autoptr(LwFigure) figure = draw(&(Subject){call, workspace, tileset, file}, error);
    if (figure && lw_task_is_cancelled(call->task)) /* it may lack plays or levels */
        return lw_fail(error, "stopped; nothing was written");
    lw_write_text(call->json, "output", lw_call_option(call, "output"));
    return figure && save_picture(call, figure, error);
}

const LwCommand lw_output_commands[] = {
    {"export", "WORKSPACE --format levels|csv|pyribs|tiled|ponos|gdm|dot -o PATH",
     "Writes a run or a progression for other tools", "dungeon.lwb --format ponos -o graph.json",
     "format! output! name", 1, 1, export},
    {"render",
     "WORKSPACE|LEVEL --view heatmap|graph|level|curves|session|timeline|health|legend -o FILE",
     "Draws a picture as SVG, PDF or PNG",
     "dungeon.lwb --view heatmap --set colour=solution-length -o map.svg",
     "view output! size game name level persona persona-file actions plays", 1, 1, render},
    {0},
};
