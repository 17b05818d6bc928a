/* The Experiments view: going on after Stop, and merging shards. */
#include "app/driver.h"
#include "core/file.h"
#include "engine/resumption.h"
#include "engine/shards.h"

static gboolean notice_has(const char *part) {
    return drive_find("experiment_notice") && strstr(drive_text("experiment_notice"), part);
}

static gboolean has_checkpoint(void) {
    g_autofree char *all =
        g_build_filename(g_get_user_state_dir(), "levelwright", "experiments", NULL);
    g_autoptr(GDir) dir = g_dir_open(all, 0, NULL);
    return dir && g_dir_read_name(dir);
}

static LwWindow *open_view(void) {
    LwWindow *window = drive_open();
    drive_click("Compare");
    drive_click("Experiments");
    return window;
}

static void test_resume(void) {
    const char *file = test_file(
        "long.json", "{\"game\": \"mario\", \"steps\": [{\"do\": \"generate\", \"runs\": 5000, "
                     "\"set\": {\"iterations\": 2000}}]}");
    LwWindow *window = open_view();
    drive_choose("experiment", "Experiment File…");
    drive_choose_file(file);
    drive_until(has_checkpoint());
    drive_click("stop_job");
    drive_until(notice_has("goes on from here"));
    drive_screenshot("experiment-stopped");
    drive_click("run_experiment");
    drive_until(notice_has("Resuming: "));
    drive_screenshot("experiment-resumed");
    drive_click("stop_job");
    drive_until(notice_has("goes on from here"));
    drive_close(window);
}

static void run_shard(const char *folder, int index) {
    g_autoptr(LwExperiment) experiment = lw_experiment_load("ngram-mdp", NULL);
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    g_assert_true(lw_shard_run(experiment, &(LwOverrides){.runs = 3}, (LwShard){index, 2}, folder,
                               &(LwShardOutcome){0}, notices, NULL, NULL));
}

static void test_merge(void) {
    const char *folder = test_file("shards", NULL);
    run_shard(folder, 1);
    LwWindow *window = open_view();
    drive_click("merge_shards");
    drive_choose_file(folder);
    g_assert_nonnull(strstr(drive_text("findings_error"), "missing: 2"));
    drive_screenshot("shards-missing");
    run_shard(folder, 2);
    drive_click("merge_shards");
    drive_choose_file(folder);
    drive_get("Reward and completion (Table 5.1)");
    g_assert_true(notice_has("Merged 2 shards"));
    drive_screenshot("shards-merged");
    drive_close(window);
}

/* Findings of a resumed experiment count as costly, however short its last stretch. */
static void test_findings_stay(void) {
    const char *file = test_file(
        "short.json", "{\"game\": \"mario\", \"steps\": [{\"do\": \"generate\", \"runs\": 2, "
                      "\"set\": {\"iterations\": 20}}]}");
    g_autoptr(LwExperiment) experiment = lw_experiment_load(file, NULL);
    LwOverrides overrides = {0};
    g_autoptr(LwResumption) earlier = lw_resumption_new(experiment, &overrides, NULL, NULL);
    lw_findings_unref(lw_resumption_run(earlier, NULL, NULL));
    g_assert_true(lw_journal_flush(earlier->journal, NULL));
    LwWindow *window = open_view();
    drive_choose("experiment", "Experiment File…");
    drive_choose_file(file);
    drive_get("save_report");

    test_file("short.json", "{");
    drive_click("run_experiment");
    drive_get("findings_dialog");
    drive_click("Cancel");
    drive_click("run_experiment");
    drive_click("Discard");
    drive_get("error_dialog");
    drive_click("Close");
    drive_get("save_report");
    g_assert_true(lw_document_has_unsaved_findings(window->document));
    drive_close(window);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/experiments/merge", test_merge);
    g_test_add_func("/experiments/findings-stay", test_findings_stay);
    g_test_add_func("/experiments/resume", test_resume);
    return drive_tests();
}
