/* The commands that run and compare experiments. */
#include "cli/call.h"
#include "core/error.h"
#include "engine/resumption.h"
#include "engine/shard-merge.h"
#include "engine/shards.h"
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

/* On standard error, so that a resumed run prints what an unbroken one does. */
static void tell(GPtrArray *notices) {
    for (guint i = 0; i < notices->len; i++)
        g_printerr("%s\n", (char *)notices->pdata[i]);
    g_ptr_array_set_size(notices, 0);
}

static gboolean run_whole(LwCall *call, const LwExperiment *experiment,
                          const LwOverrides *overrides, GError **error) {
    g_autoptr(LwResumption) run =
        lw_resumption_new(experiment, overrides, lw_call_option(call, "output"), error);
    if (!run)
        return FALSE;
    tell(run->notices);
    g_autoptr(LwFindings) findings = lw_resumption_run(run, call->task, error);
    tell(run->notices);
    if (!findings || !lw_call_report(call, findings, error))
        return FALSE;
    lw_resumption_end(run, findings);
    lw_write_bool(call->json, "partial", findings->partial);
    lw_write_int(call->json, "resumed", run->resumed);
    if (findings->partial && run->journal)
        lw_call_say(call, "The same command goes on from here.");
    return TRUE;
}

static gboolean run_shard(LwCall *call, const LwExperiment *experiment,
                          const LwOverrides *overrides, LwShard shard, GError **error) {
    const char *folder = lw_call_option(call, "output");
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    LwShardOutcome outcome;
    gboolean ok =
        lw_shard_run(experiment, overrides, shard, folder, &outcome, notices, call->task, error);
    tell(notices);
    if (!ok)
        return FALSE;
    g_autofree char *own = lw_shard_folder(folder, shard);
    lw_write_int(call->json, "shard", shard.index);
    lw_write_int(call->json, "shards", shard.count);
    lw_write_text(call->json, "folder", own);
    lw_write_int(call->json, "runs", outcome.runs);
    lw_write_int(call->json, "resumed", outcome.resumed);
    lw_write_bool(call->json, "skipped", outcome.skipped);
    lw_write_bool(call->json, "finished", outcome.finished);
    if (outcome.resumed > 0 && !outcome.skipped)
        lw_call_say(call, "Resumed: %d runs were done already.", outcome.resumed);
    lw_call_say(call, "Shard %d of %d %s: %d run%s in %s", shard.index, shard.count,
                outcome.skipped    ? "was finished already, and is skipped"
                : outcome.finished ? "is finished"
                                   : "is unfinished",
                outcome.runs, outcome.runs == 1 ? "" : "s", own);
    call->found_faults = !outcome.finished; /* so that a scheduler does not count it as done */
    return TRUE;
}

static gboolean run_experiment(LwCall *call, GError **error) {
    static const char *const pins[] = {"game", "method"};
    LwShard shard = {0};
    if (lw_call_option(call, "shard") &&
        !lw_shard_parse(lw_call_option(call, "shard"), &shard, error))
        return FALSE;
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
        !lw_call_prepare_report(call, error))
        return FALSE;
    const char *source = lw_settings_get(call->settings, "game");
    gboolean remote = source && lw_is_server_address(source);
    g_autoptr(LwGame) connected = remote ? lw_call_game(call, source, error) : NULL;
    if (remote && !connected)
        return FALSE;
    overrides.connected = connected;
    return shard.count ? run_shard(call, experiment, &overrides, shard, error)
                       : run_whole(call, experiment, &overrides, error);
}

static void write_states(LwWriter *json, const LwMerge *merge) {
    g_auto(GStrv) names = g_strsplit(LW_SHARD_STATE_NAMES, "|", -1);
    g_autofree char *rerun = lw_merge_rerun(merge);
    lw_write_int(json, "shards", merge->count);
    for (LwShardState state = 0; state < LW_SHARD_FINISHED; state++) {
        lw_write_list(json, names[state]);
        for (int i = 0; i < merge->count; i++)
            if (merge->states[i] == state)
                lw_write_int(json, NULL, i + 1);
        lw_write_end(json);
    }
    lw_write_text(json, "rerun", rerun);
    lw_write_list(json, "faults");
    for (guint i = 0; i < merge->faults->len; i++)
        lw_write_text(json, NULL, merge->faults->pdata[i]);
    lw_write_end(json);
}

static gboolean merge_shards(LwCall *call, GError **error) {
    g_autofree const char **folders = g_new0(const char *, call->arguments->len + 1);
    for (guint i = 0; i < call->arguments->len; i++)
        folders[i] = lw_call_argument(call, i);
    g_autoptr(LwMerge) merge = lw_merge_new(folders, call->task, error);
    if (!merge)
        return FALSE;
    write_states(call->json, merge);
    g_autoptr(GError) obstacle = NULL;
    if (!lw_merge_check(merge, &obstacle)) {
        g_printerr("levelwright-cli: %s\n", obstacle->message);
        call->found_faults = TRUE;
        return TRUE;
    }
    if (!lw_call_option(call, "output"))
        lw_settings_set(call->options, "output", folders[0]);
    g_autoptr(LwFindings) findings = lw_merge_findings(merge, call->task, error);
    call->found_faults = findings && findings->partial;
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
     "output! game method corpus from runs shard persona-file player", 1, 1, run_experiment},
    {"merge", "DIR... [-o DIR]",
     "Makes one report of the shards of `run --shard`, or names those that it lacks",
     "shards -o report", "output", 1, -1, merge_shards},
    {"compare", "WORKSPACE [-o DIR]", "Sets a workspace's runs side by side",
     "dungeon.lwb -o report", "output", 1, 1, compare},
    {0},
};
