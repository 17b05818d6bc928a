/* The commands that make a workspace, add to it, and run sessions on it. */
#include "cli/call.h"
#include "cli/stopping.h"
#include "core/error.h"
#include "core/file-update.h"
#include "core/file.h"
#include "engine/experiment.h"
#include "engine/figures.h"
#include "engine/simulation.h"
#include "engine/steps.h"
#include "engine/trace.h"
#include "engine/workspace-file.h"
#include "formats/csv.h"
#include "progression/assembly.h"

/* The workspace must not take the place of the levels, the graph or the game that it is made of. */
static gboolean check_not_output(const LwCall *call, const char *input, GError **error) {
    const char *output = lw_call_option(call, "output");
    return !input || !g_file_test(output, G_FILE_TEST_IS_REGULAR) || lw_is_workspace_file(output) ||
           !lw_file_is_same(input, output) ||
           lw_fail(error, "%s is read by this command; save the workspace under another name",
                   output);
}

/* A new workspace, or with --from an old one to add to. The output is tried before any long work.
 */
static LwWorkspace *begin(const LwCall *call, GError **error) {
    const char *from = lw_call_option(call, "from"), *game = lw_call_option(call, "game");
    if (from && game) {
        g_set_error(error, LW_ERROR, LW_ERROR_USAGE,
                    "--from brings its own game; leave out --game");
        return NULL;
    }
    if (!check_not_output(call, game, error) ||
        !check_not_output(call, lw_call_argument(call, 0), error) ||
        !lw_file_can_write(lw_call_option(call, "output"), error) ||
        !lw_call_checkpoint(call, lw_call_option(call, "output"), error))
        return NULL;
    return from ? lw_call_open(call, from, NULL, error) : lw_call_start(call, NULL, error);
}

static void report_run(LwCall *call, const LwWorkspace *workspace) {
    const LwResult *result = lw_workspace_result(workspace);
    g_autoptr(LwSeries) figures = lw_result_figures(result);
    lw_write_text(call->json, "name", lw_shelf_name(&workspace->runs, workspace->runs.chosen));
    lw_write_text(call->json, "method", result->method);
    lw_call_figures(call, figures, "usable|usable-cells|cells|evaluations|best-fitness");
    lw_write_bool(call->json, "stopped", result->stopped);
    lw_write_object(call->json, "figures");
    for (int i = 0; i < figures->n_columns; i++)
        lw_write_real(call->json, figures->names[i], lw_series_get(figures, 0, i));
    lw_write_end(call->json);
    lw_call_notes(call, result->notes);
}

/* A Stop that came before the first result, of which there are @n, must not cost the old file. */
static gboolean save_results(const LwCall *call, const LwWorkspace *workspace, const char *path,
                             double n, GError **error) {
    if (n != 0 || !lw_task_is_cancelled(call->task) || !lw_task_check(call->task, NULL) ||
        !g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return lw_call_save(call, workspace, path, error);
    g_printerr("Nothing was finished yet, so %s is as it was.\n", path);
    return TRUE;
}

static gboolean save_run(LwCall *call, const LwWorkspace *workspace, GError **error) {
    report_run(call, workspace);
    return save_results(call, workspace, lw_call_option(call, "output"),
                        lw_result_count(lw_workspace_result(workspace)), error);
}

static gboolean generate(LwCall *call, GError **error) {
    gboolean go_on = lw_call_option(call, "continue") != NULL;
    g_autoptr(LwWorkspace) workspace = begin(call, error);
    if (!workspace || !(go_on ? lw_step_continue : lw_step_generate)(workspace, call->settings,
                                                                     call->task, error))
        return FALSE;
    lw_settings_set(workspace->settings, "region", NULL); /* it would starve every later run */
    return save_run(call, workspace, error);
}

static gboolean import(LwCall *call, GError **error) {
    g_autoptr(LwWorkspace) workspace = begin(call, error);
    int runs = workspace ? lw_shelf_count(&workspace->runs) : 0;
    if (!workspace || !lw_step_import(workspace, lw_call_argument(call, 0), call->task, error))
        return FALSE;
    if (workspace->corpus_fault)
        g_printerr("The workspace has no corpus, so give --corpus to generate or link in it: %s\n",
                   workspace->corpus_fault);
    if (lw_shelf_count(&workspace->runs) > runs)
        return save_run(call, workspace, error);
    g_autoptr(LwSeries) figures = lw_graph_figures(lw_workspace_graph(workspace));
    lw_call_figures(call, figures, NULL);
    return lw_call_save(call, workspace, lw_call_option(call, "output"), error);
}

static void report_links(LwCall *call, const LwSeries *figures) {
    static const char *const shares[] = {"unbroken", "completable", "usable"};
    lw_call_figures(call, figures, NULL);
    lw_write_object(call->json, "concatenation");
    for (size_t i = 0; i < G_N_ELEMENTS(shares); i++) {
        g_autofree char *name = g_strconcat("concatenation-", shares[i], NULL);
        lw_write_real(call->json, shares[i], lw_series_last(figures, name));
    }
}

/* A file other than the one that was read may hold a whole graph, from the same command. */
static gboolean would_replace_other(const char *path, const char *output) {
    return g_file_test(output, G_FILE_TEST_IS_REGULAR) && !lw_file_is_same(path, output);
}

static gboolean link_levels(LwCall *call, GError **error) {
    const char *path = lw_call_argument(call, 0), *output = lw_call_output(call);
    g_autoptr(LwWorkspace) workspace = lw_call_open(call, path, NULL, error);
    g_autoptr(LwGraph) before = workspace ? lw_graph_ref(lw_workspace_graph(workspace)) : NULL;
    if (!workspace || !lw_file_can_write(output, error) ||
        !lw_call_checkpoint(call, output, error) || !lw_step_link(workspace, call->task, error))
        return FALSE;
    if (!lw_task_check(call->task, NULL))
        return lw_call_save(call, workspace, output, error);
    const LwGraph *graph = lw_workspace_graph(workspace);
    if (graph == before || (lw_is_partly_linked(graph) && would_replace_other(path, output))) {
        g_printerr("Linking was not finished, so %s is as it was.\n", output);
        return TRUE;
    }
    g_autoptr(LwSeries) figures = lw_graph_figures(graph);
    report_links(call, figures);
    return save_results(call, workspace, output, lw_series_last(figures, "pairs"), error);
}

static gboolean write_trace(LwCall *call, const LwWorkspace *workspace, const LwTable *results,
                            GError **error) {
    const char *path = lw_call_option(call, "trace");
    g_autoptr(LwTable) trace = path ? lw_trace(workspace, results, call->task, error) : NULL;
    if (path && lw_task_is_cancelled(call->task)) {
        g_clear_error(error);
        g_printerr("%s was not written, as its sessions were stopped.\n", path);
        return TRUE;
    }
    g_autofree char *text = trace ? lw_csv_text(trace) : NULL;
    return !path || (text && lw_file_write(path, text, -1, error));
}

static gboolean simulate(LwCall *call, GError **error) {
    const char *trace = lw_call_option(call, "trace");
    if (trace && lw_is_workspace_file(trace))
        return lw_fail(error, "%s is a workspace's name; write the trace under another", trace);
    if (trace && !lw_file_can_write(trace, error))
        return FALSE;
    g_auto(GStrv) directors = lw_call_list(call, "director");
    g_auto(GStrv) players = lw_call_players(call, call->settings, error);
    if (!players)
        return FALSE;
    int runs = 20;
    g_autoptr(LwWorkspace) workspace = lw_call_open(call, lw_call_argument(call, 0), NULL, error);
    if (!workspace || !lw_call_int(call, "runs", 1, 1000000, &runs, error))
        return FALSE;
    g_autoptr(LwTable) table =
        lw_simulate(workspace, (gconstpointer)directors, *players ? (gconstpointer)players : NULL,
                    runs, call->task, error);
    if (table)
        lw_call_table(call, "results", table);
    return table && write_trace(call, workspace, table, error);
}

static gboolean walk(LwCall *call, GError **error) {
    g_autoptr(LwParams) params = lw_session_params();
    g_autoptr(LwWorkspace) workspace = lw_call_open(call, lw_call_argument(call, 0), NULL, error);
    int walks = 1000;
    if (!workspace || !lw_call_int(call, "runs", 1, 1000000, &walks, error) ||
        !lw_need_graph(workspace, error) || !lw_params_apply(params, workspace->settings, error))
        return FALSE;
    LwLinking linking = lw_workspace_linking(workspace, call->task);
    g_autoptr(LwGraph) graph = lw_workspace_played(workspace);
    g_autoptr(LwSeries) figures =
        lw_walk_levels(&linking, graph, walks, lw_params_int(params, "segments"), error);
    if (figures)
        lw_call_figures(call, figures, NULL);
    return figures != NULL;
}

const LwCommand lw_pipeline_commands[] = {
    {"generate", "--game GAME [--corpus DIR] [--method M] -o WORKSPACE",
     "Generates levels into a workspace",
     "--game dungeongrams --set iterations=10000 -o dungeon.lwb",
     "game corpus method persona-file from continue name output! afresh checkpoint-every", 0, 0,
     generate},
    {"import", "--game GAME PATH -o WORKSPACE",
     "Reads levels into an archive, or a graph into a progression",
     "--game icarus graph.json -o icarus.lwb", "game corpus from output! afresh checkpoint-every",
     1, 1, import},
    {"link", "WORKSPACE",
     "Links a run's usable levels into a progression, and updates the workspace",
     "dungeon.lwb --set rewards=depth", "corpus name output afresh checkpoint-every", 1, 1,
     link_levels},
    {"simulate", "WORKSPACE --director A,B --player P,Q",
     "Has directors serve simulated players, 20 sessions each",
     "dungeon.lwb --director api,greedy --player good-hard --runs 20",
     "director player levels segments trace runs corpus name", 1, 1, simulate},
    {"walk", "WORKSPACE",
     "Assembles 1,000 random levels from a progression, and checks and mends them",
     "dungeon.lwb --segments 5 --runs 1000", "segments runs corpus name", 1, 1, walk},
    {0},
};
