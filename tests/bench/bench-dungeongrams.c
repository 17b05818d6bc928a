/* Gram-Elites on DungeonGrams, and the solver on levels of several segments. */
#include "core/rng.h"
#include "support/support.h"

enum {
    ORIGINAL_SECONDS = 4400,
    REQUIRED_RATIO = 300,
    LONG_LEVELS = 1000,
};

static void report_cells(const LwResult *result) {
    g_print("  %.0f usable cells, %d usable segments\n",
            lw_series_last(result->history, "usable-cells"), lw_result_count_usable(result));
}

/* Without a @corpus it uses the built-in one, for which there is no original time. */
static LwResult *time_search(const char *work, const LwGame *game, const LwCorpus *corpus) {
    double start = bench_processor_seconds();
    LwResult *result = test_search(game, "gram-elites", corpus, NULL, 1, 1);
    double seconds = bench_processor_seconds() - start;
    start = bench_wall_seconds();
    lw_result_unref(test_search(game, "gram-elites", corpus, NULL, 1, 2));
    bench_report(work, seconds, bench_wall_seconds() - start, corpus ? ORIGINAL_SECONDS : 0,
                 REQUIRED_RATIO);
    report_cells(result);
    return result;
}

/* Usable segments drawn at random, with two linking slices between each and the next. */
static LwGrid *assemble(const LwGame *game, const LwResult *result, int n_segments, LwRng *rng) {
    int span = lw_result_entry(result, 0)->level->height;
    g_auto(GStrv) slices = game->slicing->link_slices(game, span);
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func((GDestroyNotify)lw_grid_unref);
    for (int i = 0; i < n_segments;) {
        const LwEntry *entry = lw_result_entry(result, lw_rng_below(rng, lw_result_count(result)));
        if (!entry->usable)
            continue;
        if (i++ > 0) {
            LwGrid *link = lw_grid_new_sliced(LW_TRAVEL_RIGHT, 2, span);
            for (int along = 0; along < 2; along++)
                lw_grid_set_slice(link, LW_TRAVEL_RIGHT, along,
                                  slices[lw_rng_below(rng, (int)g_strv_length(slices))]);
            g_ptr_array_add(parts, link);
        }
        g_ptr_array_add(parts, lw_grid_ref(entry->level));
    }
    return lw_grid_join((gconstpointer)parts->pdata, (int)parts->len, LW_TRAVEL_RIGHT);
}

static void time_solver(const LwGame *game, const LwResult *result, int n_segments) {
    int verdicts[LW_COMPLETABLE + 1] = {0};
    double total = 0, slowest = 0;
    for (int i = 0; i < LONG_LEVELS; i++) {
        LwRng rng = lw_rng_stream(n_segments, i);
        g_autoptr(LwGrid) level = assemble(game, result, n_segments, &rng);
        double start = bench_processor_seconds();
        verdicts[lw_game_solve(game, level, LW_NEED_VERDICT).verdict]++;
        double seconds = bench_processor_seconds() - start;
        total += seconds;
        slowest = MAX(slowest, seconds);
    }
    g_autofree char *work =
        g_strdup_printf("Solve %d levels of %d segments", LONG_LEVELS, n_segments);
    bench_report(work, total, 0, 0, 0);
    g_print("  %d completable, %d blocked, %d unknown; the slowest took %.2g s\n",
            verdicts[LW_COMPLETABLE], verdicts[LW_BLOCKED], verdicts[LW_UNKNOWN], slowest);
}

static void time_all(const char *work, const LwGame *game, const LwCorpus *corpus) {
    g_autoptr(LwResult) result = time_search(work, game, corpus);
    time_solver(game, result, 2);
    time_solver(game, result, 5);
}

int main(void) {
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    g_autofree char *path = test_reference("dungeongrams/corpus");
    if (path) {
        g_autoptr(LwCorpus) corpus = test_levels(path, game);
        time_all("gram-elites, DungeonGrams", game, corpus);
    }
    time_all("gram-elites, DungeonGrams, built-in corpus", game, NULL);
    return 0;
}
