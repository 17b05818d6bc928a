/* The commands for game servers. */
#include "cli/call.h"
#include "cli/stopping.h"
#include "core/error.h"
#include "core/file.h"
#include "engine/connect.h"
#include "engine/export.h"
#include "engine/figures.h"
#include "engine/steps.h"
#include "engine/workspace-file.h"

#include <string.h>

static const char *option_or(const LwCall *call, const char *name, const char *fallback) {
    const char *value = lw_call_option(call, name);
    return value ? value : fallback;
}

/* Ponos's flags as addresses. */
static char *spell_addresses(const LwCall *call) {
    const char *host = option_or(call, "host", "127.0.0.1");
    gboolean bare_ipv6 = strchr(host, ':') && *host != '[';
    g_auto(GStrv) ports = g_strsplit(option_or(call, "port", "8000"), ",", -1);
    GString *text = g_string_new(NULL);
    for (int i = 0; ports[i]; i++)
        g_string_append_printf(text, bare_ipv6 ? "%s%s://[%s]:%s" : "%s%s://%s:%s", i ? "," : "",
                               lw_call_option(call, "use-rest-server") ? "http" : "tcp", host,
                               g_strstrip(ports[i]));
    return g_string_free(text, FALSE);
}

static gboolean build(const LwCall *call, LwWorkspace *workspace, GError **error) {
    return lw_step_generate(workspace, NULL, call->task, error) &&
           !lw_task_is_cancelled(call->task) && lw_step_link(workspace, call->task, error) &&
           !lw_task_is_cancelled(call->task);
}

/* Ponos has no workspace. Unless -o asks for one, it is written only so as not to lose a run that
 * did not reach its end. */
static gboolean ponos(LwCall *call, GError **error) {
    const char *name = option_or(call, "model-name", "model"), *from = lw_call_option(call, "from"),
               *output = lw_call_option(call, "output");
    g_autofree char *stem =
        g_strndup(name, strlen(name) - (lw_file_has_suffix(name, ".json") ? strlen(".json") : 0));
    g_autofree char *model =
        g_str_equal(stem, name) ? g_strconcat(name, ".json", NULL) : g_strdup(name);
    g_autofree char *rescue = g_strconcat(stem, "-unfinished" LW_WORKSPACE_SUFFIX, NULL);
    g_autofree char *addresses = spell_addresses(call);
    if (!lw_file_can_write(model, error) || (output && !lw_file_can_write(output, error)) ||
        !lw_call_checkpoint(call, model, error))
        return FALSE;
    lw_settings_set(call->options, from ? "server" : "game", addresses);
    g_autoptr(LwWorkspace) workspace =
        from ? lw_call_open(call, from, NULL, error) : lw_call_start(call, NULL, error);
    if (!workspace)
        return FALSE;
    if (!build(call, workspace, error)) {
        const char *path = output ? output : rescue;
        g_autoptr(GError) unsaved = NULL;
        if (lw_workspace_result(workspace) && lw_call_write(call, workspace, path, &unsaved))
            g_printerr("What was found so far is kept in %s. To go on, add --from %s\n", path,
                       path);
        if (unsaved)
            g_printerr("%s\n", unsaved->message);
        return *error ? FALSE : lw_fail(error, "stopped; %s was not written", model);
    }
    g_autoptr(LwSeries) run = lw_result_figures(lw_workspace_result(workspace));
    g_autoptr(LwSeries) graph = lw_graph_figures(lw_workspace_graph(workspace));
    lw_call_figures(call, run, "usable|usable-cells|evaluations");
    lw_call_figures(call, graph, "pairs|linked|nodes|edges|depth");
    lw_write_text(call->json, "output", model);
    lw_call_say(call, "The graph is in %s", model);
    return (!output || lw_call_write(call, workspace, output, error)) &&
           lw_export(workspace, "ponos", model, call->task, error);
}

static gboolean test_connection(LwCall *call, GError **error) {
    g_autoptr(LwGame) game =
        lw_connect(lw_call_argument(call, 0), call->settings, call->task, error);
    g_autofree char *report = game && lw_params_check_names(game->params, call->settings, error)
                                  ? lw_connection_test(game, error)
                                  : NULL;
    if (!report)
        return FALSE;
    lw_write_text(call->json, "report", report);
    lw_call_say(call, "%s", report);
    return TRUE;
}

const LwCommand lw_server_commands[] = {
    {"connect", "ADDRESS", "Tests a game server with each of its four requests",
     "tcp://127.0.0.1:8080", "", 1, 1, test_connection},
    {"ponos", "[--host HOST] [--port PORT] [--use-rest-server] [--model-name NAME]",
     "Does what Ponos does: generates and links for a game server, and writes the graph",
     "--port 8080 --model-name my-game",
     "host port use-rest-server model-name from output afresh checkpoint-every", 0, 0, ponos},
    {0},
};
