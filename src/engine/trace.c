#include "engine/trace.h"

#include "core/number.h"
#include "players/session.h"

#include <math.h>

static void add_level(LwTable *table, const LwGraph *graph, const LwSession *session, int level) {
    const LwAttempt *attempt = lw_session_attempt(session, level);
    g_autoptr(GString) names = g_string_new(NULL);
    g_autoptr(GString) enjoyment = g_string_new(NULL);
    for (int i = 0; i < attempt->n_nodes; i++) {
        const char *gap = i ? " " : "";
        g_string_append_printf(names, "%s%s", gap, lw_graph_node(graph, attempt->nodes[i])->name);
        if (attempt->enjoyment)
            g_string_append_printf(enjoyment, "%s%s", gap,
                                   lw_number(fmin(fmax(attempt->enjoyment[i], 0), 1)).text);
    }
    lw_table_add_text(table, session->director);
    lw_table_add_text(table, session->player);
    lw_table_add_number(table, level + 1, 0);
    lw_table_add_text(table, names->str);
    lw_table_add_number(table, attempt->beaten, 0);
    lw_table_add_number(table, fmin(fmax(attempt->partial, 0), 1), 0);
    lw_table_add_text(table, enjoyment->str);
}

LwTable *lw_trace(const LwWorkspace *workspace, const LwTable *results, LwTask *task,
                  GError **error) {
    g_autoptr(LwTable) table =
        lw_table_new("Trace", "director|player|level|segments|beaten|partial|enjoyment");
    g_autoptr(LwSettings) settings = lw_settings_copy(workspace->settings);
    g_autoptr(LwGraph) graph = lw_workspace_played(workspace);
    LwLinking linking = lw_workspace_linking(workspace, task);
    linking.settings = settings;
    for (int row = 0; row < lw_table_rows(results); row++) {
        lw_settings_set(settings, "director", lw_table_cell(results, row, 0)->text);
        lw_settings_set(settings, "player", lw_table_cell(results, row, 1)->text);
        g_autoptr(LwSession) session = lw_session_run(&linking, graph, error);
        if (!session)
            return NULL;
        for (int level = 0; level < lw_session_count(session); level++)
            add_level(table, graph, session, level);
    }
    return g_steal_pointer(&table);
}
