/* Scavenger's speed, the thesis's table of means, and how often each search is exact. */
#include "support/support.h"

#include <math.h>

enum {
    RUNS = 10,
    GENERATIONS = 25,
    THESIS_SECONDS_PER_GENERATION = 30
};

static const char *const sequences[] = {"W",   "FW",  "EW",  "XW",   "FFW",
                                        "XFW", "FEW", "EXW", "EFXW", "FFXEW"};

/* Means over the runs. */
typedef struct {
    double nonzero_mean, mean, processor_seconds, wall_seconds;
    int exact_runs;
    double latest_first_exact;
} Summary;

static Summary summarise(const LwGame *game, const char *search, const char *events, int threads) {
    g_autofree char *settings = g_strdup_printf("search=%s events=%s", search, events);
    Summary summary = {0};
    double processor = bench_processor_seconds(), wall = bench_wall_seconds();
    for (int seed = 1; seed <= RUNS; seed++) {
        g_autoptr(LwResult) result = test_search(game, "event-ga", NULL, settings, seed, threads);
        summary.nonzero_mean += lw_series_last(result->history, "settled-nonzero-mean") / RUNS;
        summary.mean += lw_series_last(result->history, "settled-mean") / RUNS;
        summary.exact_runs += (int)lw_series_last(result->history, "exact-found");
        summary.latest_first_exact =
            fmax(summary.latest_first_exact, lw_series_last(result->history, "first-exact"));
    }
    summary.processor_seconds = (bench_processor_seconds() - processor) / RUNS;
    summary.wall_seconds = (bench_wall_seconds() - wall) / RUNS;
    return summary;
}

static void bench_thesis(const LwGame *game) {
    double seconds = 0, two_threads = 0;
    int generations = GENERATIONS * G_N_ELEMENTS(sequences);
    g_print("Events  Baseline  Evolved  Evolved, with zeros  Exact runs of %d\n", RUNS);
    for (size_t i = 0; i < G_N_ELEMENTS(sequences); i++) {
        Summary evolved = summarise(game, "thesis", sequences[i], 1);
        g_print("%-6s  %8.2f  %7.2f  %19.2f  %16d\n", sequences[i],
                summarise(game, "random", sequences[i], 1).nonzero_mean, evolved.nonzero_mean,
                evolved.mean, evolved.exact_runs);
        seconds += evolved.processor_seconds / generations;
        two_threads += summarise(game, "thesis", sequences[i], 2).wall_seconds / generations;
    }
    bench_report("Scavenger, one generation", seconds, two_threads, THESIS_SECONDS_PER_GENERATION,
                 300);
}

static void bench_niches(const LwGame *game, const char *events) {
    Summary summary = summarise(game, "niches", events, 1);
    g_autofree char *work = g_strdup_printf("Scavenger, one niches run for %s", events);
    bench_report(work, summary.processor_seconds, 0, 0, 0);
    g_print("  exact in %d runs of %d, at the latest after %.0f levels\n", summary.exact_runs, RUNS,
            summary.latest_first_exact);
}

int main(void) {
    g_autoptr(LwGame) game = test_game("scavenger", NULL);
    bench_thesis(game);
    bench_niches(game, "EFXW");
    bench_niches(game, "FFXEW");
    return 0;
}
