/* Links the published archives, and checks whole levels. Arguments choose among the games. */
#include "support/linking.h"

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
        g_print("%s%s %.5g", i ? ", " : "    ", row->names[i], lw_series_get(row, 0, i));
    g_print("\n");
}

static void bench_walks(const TestArchive *archive, const LwGraph *graph) {
    double began = bench_processor_seconds();
    g_autoptr(LwSeries) row =
        lw_walk_levels(&(LwLinking){archive->game, archive->corpus, .seed = 1}, graph, 1000, 5, NULL);
    bench_report("  1,000 levels of five segments", bench_processor_seconds() - began, 0, 0, 0);
    print_row(row);
}

static void bench_archive(const Baseline *baseline) {
    g_auto(TestArchive) archive = {0};
    if (!test_archive_load(&archive, baseline->game))
        return;
    double began = bench_processor_seconds();
    g_autoptr(LwGraph) graph = test_link(archive.game, archive.corpus, archive.result, NULL, 1);
    double seconds = bench_processor_seconds() - began;
    g_autofree char *work = g_strdup_printf("Link the published %s archive", baseline->game);
    bench_report(work, seconds, 0, baseline->original, baseline->required);
    print_row(graph->figures);
    bench_walks(&archive, graph);
}

int main(int argc, char **argv) {
    for (size_t i = 0; i < G_N_ELEMENTS(baselines); i++)
        if (argc == 1 || g_strv_contains((const char *const *)argv, baselines[i].game))
            bench_archive(&baselines[i]);
    return 0;
}
