/* Gram-Elites on the platformers: speed, coverage, and how both grow with the iterations. */
#include "support/support.h"

#include <sys/resource.h>

enum {
    RUNS = 5
};

typedef struct {
    const char *game, *settings;
    double original_seconds;
} Work;

typedef struct {
    double processor, wall, usable_cells;
} Mean;

static Mean run(const LwGame *game, const LwCorpus *corpus, const char *method,
                const char *settings, int threads, int runs) {
    Mean mean = {-bench_processor_seconds(), -bench_wall_seconds()};
    for (int seed = 1; seed <= runs; seed++) {
        g_autoptr(LwResult) result = test_search(game, method, corpus, settings, seed, threads);
        mean.usable_cells += lw_series_last(result->history, "usable-cells");
    }
    return (Mean){(mean.processor + bench_processor_seconds()) / runs,
                  (mean.wall + bench_wall_seconds()) / runs, mean.usable_cells / runs};
}

static double peak_megabytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (double)usage.ru_maxrss / 1024;
}

static void report_scaling(const LwGame *game, const LwCorpus *corpus, Mean usual) {
    double before = peak_megabytes();
    Mean longer = run(game, corpus, "gram-elites", "iterations=500000", 1, 1);
    g_print("  ten times the iterations: %.1fx the time, %.0f usable cells, peak memory %.1f MB, "
            "from %.1f MB\n",
            longer.processor / usual.processor, longer.usable_cells, peak_megabytes(), before);
}

static void report_coverage(const LwGame *game, const LwCorpus *corpus, Mean gram_elites) {
    Mean plain = run(game, corpus, "map-elites", NULL, 1, RUNS);
    Mean sampled = run(game, corpus, "ngram", NULL, 1, RUNS);
    g_print("  usable cells: gram-elites %.0f, map-elites %.0f (%.2f s), ngram %.0f (%.2f s)\n",
            gram_elites.usable_cells, plain.usable_cells, plain.processor, sampled.usable_cells,
            sampled.processor);
}

static void bench_generating(const Work *work, const char *folder, gboolean published) {
    g_autoptr(LwGame) game = test_game(work->game, published ? work->settings : NULL);
    g_autoptr(LwCorpus) corpus = test_levels(published ? folder : game->corpus, game);
    Mean one = run(game, corpus, "gram-elites", NULL, 1, RUNS);
    Mean two = run(game, corpus, "gram-elites", NULL, 2, RUNS);
    g_autofree char *title =
        g_strdup_printf("gram-elites, %s, %s corpus", work->game, published ? "published" : "own");
    bench_report(title, one.processor, two.wall, published ? work->original_seconds : 0, 300);
    report_coverage(game, corpus, one);
    if (published)
        report_scaling(game, corpus, one);
}

static void bench_solving(const Work *work, const char *path) {
    static const struct {
        const char *name;
        LwNeeds needs;
        int rounds;
    } kinds[] = {{"completability", LW_NEED_PROGRESS, 100}, {"path", LW_NEED_PATH, 5}};
    g_autoptr(LwGame) game = test_game(work->game, work->settings);
    g_autoptr(LwCorpus) levels = test_levels(path, game);
    for (size_t kind = 0; kind < G_N_ELEMENTS(kinds); kind++) {
        int n = kinds[kind].rounds * lw_corpus_count(levels);
        double began = bench_processor_seconds();
        for (int i = 0; i < n; i++) {
            LwSolution solution = lw_game_solve(
                game, lw_corpus_level(levels, i % lw_corpus_count(levels)), kinds[kind].needs);
            lw_solution_clear(&solution);
        }
        g_print("  %s of a published segment: %.2f microseconds\n", kinds[kind].name,
                (bench_processor_seconds() - began) * 1e6 / n);
    }
}

int main(void) {
    static const Work works[] = {{"mario", NULL, 458}, {"icarus", "physics=published", 405}};
    for (const Work *work = works; work < works + G_N_ELEMENTS(works); work++) {
        g_autofree char *data = test_reference(work->game);
        if (data) {
            g_autofree char *corpus = g_build_filename(data, "corpus", NULL);
            g_autofree char *segments = g_build_filename(data, "segments.txt", NULL);
            bench_generating(work, corpus, TRUE);
            bench_solving(work, segments);
        }
        bench_generating(work, NULL, FALSE);
    }
    return 0;
}
