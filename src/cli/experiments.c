/* The commands that run and compare experiments. */
#include "cli/call.h"
#include "core/error.h"
#include "core/file.h"
#include "engine/report.h"
#include "games/server/server.h"

static gboolean list_experiments(LwCall *call, GError **error) {
    g_autoptr(GPtrArray) experiments = lw_experiments_bundled();
    g_autoptr(LwTable) table = lw_table_new(NULL, "name|title|summary");
    for (guint i = 0; i < experiments->len; i++) {
        const LwExperiment *experiment = experiments->pdata[i];
        lw_table_add_text(table, experiment->name);
        lw_table_add_text(table, experiment->title);
        lw_table_add_text(table, experiment->summary);
        lw_call_say(call, "%s: %s\n    %s", experiment->name, experiment->title,
                    experiment->summary);
    }
    lw_write_table(call->json, "experiments", table);
    return TRUE;
}

gboolean lw_call_report(LwCall *call, const LwFindings *findings, GError **error) {
    const char *folder = lw_call_option(call, "output");
    lw_write_list(call->json, "tables");
    for (guint i = 0; i < findings->items->len; i++) {
        const LwFinding *item = lw_findings_item(findings, i);
        if (!item->table || item->raw)
            continue;
        lw_call_say(call, "%s", item->title);
        lw_write_object(call->json, NULL);
        lw_write_text(call->json, "title", item->title);
        lw_call_table(call, "rows", item->table);
        lw_write_end(call->json);
        g_string_append_c(call->text, '\n');
    }
    lw_write_end(call->json);
    lw_call_notes(call, findings->notes);
    if (!folder)
        return TRUE;
    g_autofree char *page = g_build_filename(folder, LW_REPORT_NAME, NULL);
    lw_write_text(call->json, "report", page);
    lw_call_say(call, "The report is in %s", page);
    return lw_report_write(findings, folder, error);
}

static gboolean run_experiment(LwCall *call, GError **error) {
    static const char *const pins[] = {"game", "method"};
    for (size_t i = 0; i < G_N_ELEMENTS(pins); i++)
        if (lw_call_option(call, pins[i]))
            lw_settings_set(call->settings, pins[i], lw_call_option(call, pins[i]));
    g_auto(GStrv) players = lw_call_players(call, call->settings, error);
    if (!players || !lw_call_add_personas(call, call->settings, error))
        return FALSE;
    if (players[0] && players[1])
        return lw_fail(error, "run takes one --player; mix several in a population");
    if (players[0])
        lw_settings_set(call->settings, "player", players[0]);
    LwOverrides overrides = {call->settings, lw_call_option(call, "corpus"),
                             lw_call_option(call, "from"),
                             .seed = lw_call_option(call, "seed") ? &call->seed : NULL};
    g_autoptr(LwExperiment) experiment = lw_experiment_load(lw_call_argument(call, 0), error);
    if (!experiment || !lw_call_int(call, "runs", 1, 1000000, &overrides.runs, error) ||
        !lw_file_make_folder(lw_call_option(call, "output"), error))
        return FALSE;
    const char *source = lw_settings_get(call->settings, "game");
    gboolean remote = source && lw_is_server_address(source);
    g_autoptr(LwGame) connected = remote ? lw_call_game(call, source, error) : NULL;
    if (remote && !connected)
        return FALSE;
    overrides.connected = connected;
    g_autoptr(LwFindings) findings = lw_experiment_run(experiment, &overrides, call->task, error);
    return findings && lw_call_report(call, findings, error);
}

static gboolean compare(LwCall *call, GError **error) {
    g_autoptr(LwWorkspace) workspace = lw_call_open(call, lw_call_argument(call, 0), NULL, error);
    g_autoptr(LwFindings) findings = workspace ? lw_compare_runs(workspace, error) : NULL;
    return findings && lw_call_report(call, findings, error);
}

const LwCommand lw_experiment_commands[] = {
    {"experiments", "", "Lists the bundled experiments", "", "", 0, 0, list_experiments},
    {"run", "EXPERIMENT -o DIR",
     "Runs an experiment file or a bundled experiment, and writes its report",
     "generators --game mario --runs 3 -o report",
     "output! game method corpus from runs persona-file player", 1, 1, run_experiment},
    {"compare", "WORKSPACE [-o DIR]", "Sets a workspace's runs side by side",
     "dungeon.lwb -o report", "output", 1, 1, compare},
    {0},
};
