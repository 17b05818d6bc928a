/* The commands that check and reshape a progression. */
#include "engine/design.h"
#include "cli/call.h"
#include "core/error.h"
#include "core/file.h"
#include "core/number.h"
#include "engine/figures.h"
#include "engine/steps.h"
#include "progression/edit.h"
#include "progression/rewards.h"
#include "render/graph-layout.h"

static gboolean check(LwCall *call, GError **error) {
    g_autoptr(LwWorkspace) workspace = lw_call_open(call, lw_call_argument(call, 0), NULL, error);
    g_autoptr(LwChecker) checker = lw_checker_new();
    g_autoptr(LwCheck) found =
        workspace ? lw_design_check(workspace, checker, call->task, error) : NULL;
    if (!found)
        return FALSE;
    lw_write_int(call->json, "tested", found->tested);
    lw_write_list(call->json, "problems");
    for (guint i = 0; i < found->problems->len; i++) {
        const LwProblem *problem = lw_check_problem(found, i);
        lw_write_object(call->json, NULL);
        lw_write_text(call->json, "kind", lw_problem_name(problem->kind));
        lw_write_text(call->json, "where", problem->where);
        lw_write_text(call->json, "message", problem->text);
        lw_write_end(call->json);
        lw_call_say(call, "%s: %s: %s", lw_problem_name(problem->kind), problem->where,
                    problem->text);
    }
    lw_call_say(call, "%u problem%s; %s levels and pairs of levels were tested.",
                found->problems->len, found->problems->len == 1 ? "" : "s",
                lw_number_grouped(found->tested).text);
    call->found_faults = found->problems->len > 0;
    return TRUE;
}

/* Opens the workspace, lets @change work on it, and saves it. */
static gboolean update(LwCall *call, gboolean (*change)(LwCall *, LwWorkspace *, GError **),
                       GError **error) {
    const char *path = lw_call_argument(call, 0), *output = lw_call_output(call);
    g_autoptr(LwWorkspace) workspace = lw_call_open(call, path, NULL, error);
    if (!workspace || !lw_need_graph(workspace, error) || !lw_file_can_write(output, error) ||
        !change(call, workspace, error))
        return FALSE;
    g_autoptr(LwSeries) figures = lw_graph_figures(lw_workspace_graph(workspace));
    lw_write_text(call->json, "name",
                  lw_shelf_name(&workspace->progressions, workspace->progressions.chosen));
    lw_call_figures(call, figures, "nodes|edges|depth|segments|set-aside");
    return lw_call_write(call, workspace, output, error);
}

static gboolean mend_edges(LwCall *call, LwWorkspace *workspace, GError **error) {
    g_autoptr(LwChecker) checker = lw_checker_new();
    g_autoptr(LwCheck) found = lw_design_check(workspace, checker, call->task, error);
    g_autoptr(GArray) edges = found ? lw_design_failing_edges(found) : NULL;
    int failing = edges ? lw_design_link(workspace, edges, call->task, error) : -1;
    if (failing < 0)
        return FALSE;
    lw_write_int(call->json, "mended", (int)edges->len - failing);
    lw_write_int(call->json, "failing", failing);
    lw_call_say(call, "Linked %d of %u failing edges.", (int)edges->len - failing, edges->len);
    call->found_faults = failing > 0;
    return TRUE;
}

static gboolean append_other(LwCall *call, LwWorkspace *workspace, GError **error) {
    const char *name = lw_call_option(call, "after");
    int after = name ? lw_design_find(workspace, name, error) : -1;
    return (!name || after >= 0) &&
           lw_design_append(workspace, lw_call_argument(call, 1), after, call->task, error);
}

static gboolean restore_node(LwCall *call, LwWorkspace *workspace, GError **error) {
    int node = lw_design_find(workspace, lw_call_argument(call, 1), error);
    return node >= 0 && lw_design_restore(workspace, node, call->task, error);
}

static gboolean derive_static(LwCall *call, LwWorkspace *workspace, GError **error) {
    return lw_design_static(workspace, lw_call_option(call, "weighted") != NULL, error);
}

static gboolean lay_out(LwCall *call, LwWorkspace *workspace, GError **error) {
    g_autoptr(LwGraph) graph = lw_layout_arrange(lw_workspace_graph(workspace));
    lw_design_replace(workspace, graph);
    return TRUE;
}

/* The place of an option's value among @choices, written "a|b"; or -1. */
static int find_choice(const char *what, const char *value, const char *choices, GError **error) {
    g_auto(GStrv) names = g_strsplit(choices, "|", -1);
    for (int i = 0; names[i]; i++)
        if (g_str_equal(names[i], value))
            return i;
    lw_fail_unknown(error, what, value, (gconstpointer)names);
    return -1;
}

static GArray *list_nodes(const LwCall *call, const LwWorkspace *workspace, GError **error) {
    const LwGraph *graph = lw_workspace_graph(workspace);
    g_auto(GStrv) names = lw_call_list(call, "node");
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(int));
    for (int i = 0; !names && i < lw_graph_count_nodes(graph); i++)
        if (i != graph->start && !lw_graph_node(graph, i)->terminal)
            g_array_append_val(nodes, i);
    for (int i = 0; names && names[i]; i++) {
        int node = lw_design_find(workspace, names[i], error);
        if (node < 0)
            return NULL;
        g_array_append_val(nodes, node);
    }
    return g_steal_pointer(&nodes);
}

static gboolean set_rewards(LwCall *call, LwWorkspace *workspace, GError **error) {
    const char *scheme = lw_call_option(call, "scheme"), *reward = lw_call_option(call, "reward"),
               *rule = lw_call_option(call, "update");
    g_autoptr(GArray) nodes = list_nodes(call, workspace, error);
    if (!nodes)
        return FALSE;
    int chosen =
        scheme ? find_choice("scheme", scheme, LW_REWARD_SCHEMES "|model|ratings", error) : 0;
    if (chosen < 0 || (scheme && !lw_design_reward(workspace, chosen, call->task, error)))
        return FALSE;
    g_autoptr(LwGraph) graph = lw_graph_copy(lw_workspace_graph(workspace));
    double value;
    if (reward && !lw_number_parse(reward, &value))
        return lw_fail(error, "--reward must be a number, not '%s'", reward);
    if (reward && !lw_edit_reward(graph, (gconstpointer)nodes->data, (int)nodes->len, value, error))
        return FALSE;
    if (rule) {
        if ((chosen = find_choice("update", rule, LW_UPDATE_NAMES, error)) < 0)
            return FALSE;
        lw_edit_update(graph, (gconstpointer)nodes->data, (int)nodes->len, chosen);
    }
    lw_design_replace(workspace, graph);
    return TRUE;
}

static gboolean rewards(LwCall *call, GError **error) {
    gboolean by_model = g_strcmp0(lw_call_option(call, "scheme"), "model") == 0;
    if (by_model || g_strcmp0(lw_call_option(call, "scheme"), "ratings") == 0)
        return lw_call_reward_by_ratings(call, by_model, error);
    if (lw_call_option(call, "ratings") || lw_call_option(call, "column")) {
        g_set_error(error, LW_ERROR, LW_ERROR_USAGE, "--ratings needs --scheme model or ratings");
        return FALSE;
    }
    if (lw_call_option(call, "scheme") || lw_call_option(call, "reward") ||
        lw_call_option(call, "update"))
        return update(call, set_rewards, error);
    g_set_error(error, LW_ERROR, LW_ERROR_USAGE, "rewards needs --scheme, --reward or --update");
    return FALSE;
}

static gboolean mend(LwCall *call, GError **error) {
    return update(call, mend_edges, error);
}

static gboolean append(LwCall *call, GError **error) {
    return update(call, append_other, error);
}

static gboolean restore(LwCall *call, GError **error) {
    return update(call, restore_node, error);
}

static gboolean make_static(LwCall *call, GError **error) {
    return update(call, derive_static, error);
}

static gboolean layout(LwCall *call, GError **error) {
    return update(call, lay_out, error);
}

const LwCommand lw_design_commands[] = {
    {"check", "WORKSPACE", "Lists the faults of a progression; the exit status is 1 if it has any",
     "dungeon.lwb --json", "name", 1, 1, check},
    {"mend", "WORKSPACE", "Links a progression's failing edges", "dungeon.lwb",
     "corpus name output", 1, 1, mend},
    {"rewards", "WORKSPACE [--scheme S] [--node A,B] [--reward R] [--update RULE]",
     "Sets a progression's rewards, and how they change in play",
     "dungeon.lwb --node intro --reward -0.1 --update fixed",
     "scheme node reward update ratings column levels name output", 1, 1, rewards},
    {"append", "WORKSPACE OTHER [--after NODE]",
     "Appends the progression of another workspace, a Ponos file or a GDM-Editor folder",
     "tutorial.lwb dungeon.lwb -o hybrid.lwb", "after corpus name output", 2, 2, append},
    {"restore", "WORKSPACE NODE", "Links a segment that was set aside back in", "dungeon.lwb 3_0-1",
     "corpus name output", 2, 2, restore},
    {"static", "WORKSPACE [--weighted]",
     "Adds the one fixed way through a progression as a new one", "dungeon.lwb --weighted",
     "weighted name output", 1, 1, make_static},
    {"layout", "WORKSPACE", "Lays out a progression's nodes afresh, but for the pinned ones",
     "dungeon.lwb", "name output", 1, 1, layout},
    {0},
};
