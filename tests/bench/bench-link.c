/* Links the published archives and a generated one, and checks whole levels. Arguments choose among
 * "mario", "icarus", "dungeongrams" and "generated". */
#include "support/linking.h"

#include <math.h>

enum {
    REPEATS = 3
};

typedef struct {
    const char *game;
    double original, required;
} Baseline;

static const Baseline baselines[] = {
    {"mario", 207, 300},
    {"icarus", 2400, 300},
    {"dungeongrams", 3900, 200},
};

static void print_row(const LwSeries *row) {
    for (int i = 0; i < row->n_columns; i++)
        g_print("    %-28s %.6g\n", row->names[i], lw_series_get(row, 0, i));
}

/* The best of a few runs: processor time on one thread, and the wall clock on more. */
static double time_linking(const TestArchive *archive, const char *settings, int threads,
                           LwGraph **graph) {
    double (*now)(void) = threads == 1 ? bench_processor_seconds : bench_wall_seconds;
    double best = INFINITY;
    for (int i = 0; i < REPEATS; i++) {
        lw_graph_unref(*graph);
        double began = now();
        *graph = test_link(archive->game, archive->corpus, archive->result, settings, threads);
        best = fmin(best, now() - began);
    }
    return best;
}

static void bench_walks(const TestArchive *archive, const LwGraph *graph) {
    LwLinking linking = {archive->game, archive->corpus, .seed = 1};
    double began = bench_processor_seconds();
    g_autoptr(LwSeries) row = lw_walk_levels(&linking, graph, 1000, 5, NULL);
    bench_report("Check and mend 1,000 five-segment levels", bench_processor_seconds() - began, 0,
                 0, 0);
    print_row(row);
}

static void bench_published(const Baseline *baseline) {
    g_auto(TestArchive) archive = {0};
    if (!test_archive_load(&archive, baseline->game))
        return;
    g_autoptr(LwGraph) graph = NULL;
    double one = time_linking(&archive, NULL, 1, &graph);
    double two = time_linking(&archive, NULL, 2, &graph);
    g_autofree char *work = g_strdup_printf("Link the published %s archive", baseline->game);
    bench_report(work, one, two, baseline->original, baseline->required);
    print_row(graph->figures);
    bench_walks(&archive, graph);
}

/* The number of pairs grows with the square of the elites taken from each cell. */
static void bench_generated(void) {
    g_auto(TestArchive) archive = {test_game("dungeongrams", NULL)};
    archive.corpus = test_levels(archive.game->corpus, archive.game);
    archive.result =
        test_search(archive.game, "gram-elites", archive.corpus, "elites=6 iterations=10000", 1, 2);
    g_autoptr(LwGraph) graph = NULL;
    for (int elites = 2; elites <= 6; elites += 4) {
        g_autofree char *settings = g_strdup_printf("link-elites=%d", elites);
        double seconds = time_linking(&archive, settings, 1, &graph);
        g_autofree char *work = g_strdup_printf("Link %.0f generated dungeongrams pairs",
                                                lw_series_last(graph->figures, "pairs"));
        bench_report(work, seconds, 0, 0, 0);
    }
    bench_walks(&archive, graph);
}

int main(int argc, char **argv) {
    const char *const *chosen = (const char *const *)argv;
    for (size_t i = 0; i < G_N_ELEMENTS(baselines); i++)
        if (argc == 1 || g_strv_contains(chosen, baselines[i].game))
            bench_published(&baselines[i]);
    if (argc == 1 || g_strv_contains(chosen, "generated"))
        bench_generated();
    return 0;
}
