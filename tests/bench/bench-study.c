#include "analysis/statistics.h"
#include "engine/findings.h"
#include "engine/steps.h"
#include "formats/ratings-file.h"
#include "players/agent.h"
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

/* How well each preset's failure rate follows people's ratings of difficulty. */
static void bench_ratings(void) {
    g_autofree char *file = test_reference("dungeongrams/ratings.csv");
    g_autofree char *folder = test_reference("dungeongrams/rated");
    if (!file || !folder)
        return;
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    g_autoptr(LwCorpus) levels = test_levels(folder, game);
    g_autoptr(LwCsv) csv = lw_csv_load(file, NULL);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(LwRatings) ratings =
        lw_ratings_read(csv, levels, (LwRatingsOptions){"difficulty", "", "0_0"}, notes, NULL);
    int n = lw_corpus_count(ratings->levels);
    g_autofree double *rated = g_new(double, n), *failed = g_new(double, n);
    g_auto(GStrv) presets = g_strsplit(LW_AGENT_NAMES, "|", -1);
    for (char **name = presets; *name; name++) {
        double began = bench_processor_seconds();
        for (int i = 0; i < n; i++) {
            rated[i] = lw_rating(ratings, i);
            failed[i] = lw_agent_failure_rate(lw_agent_preset(*name), game,
                                              lw_corpus_level(ratings->levels, i), 50, 1);
        }
        g_autofree char *work = g_strdup_printf("%s, 50 plays of %d levels: rho %.2f", *name, n,
                                                lw_spearman(rated, failed, n).statistic);
        bench_report(work, bench_processor_seconds() - began, 0, 0, 0);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/study/own", bench_own);
    g_test_add_func("/study/published", bench_published);
    g_test_add_func("/study/ratings", bench_ratings);
    return g_test_run();
}
