#include "engine/findings.h"
#include "engine/steps.h"
#include "support/support.h"

static void time_study(const char *work, const LwWorkspace *workspace) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwExperiment) experiment = lw_experiment_load("progressions", &error);
    g_autoptr(LwSettings) settings = lw_settings_new_from_text("players=160");
    double began = bench_processor_seconds();
    g_autoptr(LwFindings) findings = lw_experiment_run(
        experiment, &(LwOverrides){settings, .workspace = workspace}, NULL, &error);
    g_assert_no_error(error);
    bench_report(work, bench_processor_seconds() - began, 0, 0, 0);
}

static void bench_own(void) {
    time_study("Generate, link, and 4 x 160 players", NULL);
}

static void bench_published(void) {
    g_autofree char *hand = test_reference("dungeongrams/hand");
    g_autofree char *generated = test_reference("dungeongrams/auto.json");
    if (!hand || !generated)
        return;
    g_autoptr(LwWorkspace) workspace = lw_workspace_start("dungeongrams", NULL, NULL, NULL, NULL);
    g_assert_true(lw_step_import(workspace, hand, NULL, NULL));
    g_assert_true(lw_step_import(workspace, generated, NULL, NULL));
    time_study("4 x 160 players on chapter 9's graphs", workspace);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/study/own", bench_own);
    g_test_add_func("/study/published", bench_published);
    return g_test_run();
}
