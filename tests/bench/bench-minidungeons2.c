/* MiniDungeons 2: the personas against their authors' evaluator, whole runs of the generator, and
 * the figures of its paper's table 2. */
#include "support/support.h"

#include <math.h>

enum {
    ROUNDS = 20,
    GATED_RUNS = 30,
};

/* Seconds for one persona on a 10x10 map under Mono, start-up included. */
static const double original_playthrough = 0.43;

typedef struct {
    const LwGame *game;
    const LwCorpus *levels;
} Playing;

/* Each playthrough starts from nothing: it shares no paths and no states with another. */
static void play_one(int index, gpointer data) {
    const Playing *playing = data;
    int n_personas = lw_game_count_personas(playing->game);
    int level = index / n_personas / ROUNDS;
    g_free(lw_game_play(playing->game, lw_corpus_level(playing->levels, level), index % n_personas,
                        0));
}

static void bench_personas(const LwGame *game) {
    g_autofree char *path = test_reference("minidungeons/md2/random10");
    if (!path)
        return;
    g_autoptr(LwCorpus) levels = test_levels(path, game);
    Playing playing = {game, levels};
    int n = ROUNDS * lw_corpus_count(levels) * lw_game_count_personas(game);
    double start = bench_processor_seconds();
    lw_parallel_for(NULL, n, play_one, &playing);
    double one_thread = bench_processor_seconds() - start;

    g_autoptr(LwTask) task = lw_task_new(2);
    start = bench_wall_seconds();
    lw_parallel_for(task, n, play_one, &playing);
    bench_report("MiniDungeons 2, one persona on a 10x10 map", one_thread / n,
                 (bench_wall_seconds() - start) / n, original_playthrough, 300);
}

static void bench_generator(const LwGame *game) {
    double start = bench_processor_seconds();
    g_autoptr(LwResult) one = test_search(game, "constrained-map-elites", NULL, NULL, 1, 1);
    double one_thread = bench_processor_seconds() - start;
    start = bench_wall_seconds();
    g_autoptr(LwResult) two = test_search(game, "constrained-map-elites", NULL, NULL, 1, 2);
    bench_report("constrained-map-elites, defaults", one_thread, bench_wall_seconds() - start, 0,
                 0);
    test_assert_same_result(one, two);
    g_print("  %.0f of 125 cells have an elite\n", lw_series_last(one->history, "usable-cells"));
}

static void bench_gated(const LwGame *game) {
    g_autoptr(GPtrArray) results = g_ptr_array_new_with_free_func((GDestroyNotify)lw_result_unref);
    double start = bench_processor_seconds();
    for (int seed = 1; seed <= GATED_RUNS; seed++)
        g_ptr_array_add(results,
                        test_search(game, "constrained-map-elites", NULL, "gate=true", seed, 1));
    bench_report("constrained-map-elites, gate=true",
                 (bench_processor_seconds() - start) / GATED_RUNS, 0, 0, 0);
    for (char **name = ((LwResult *)results->pdata[0])->history->names + 1; *name; name++) {
        double sum = 0, squares = 0;
        for (int run = 0; run < GATED_RUNS; run++) {
            double value = lw_series_last(((LwResult *)results->pdata[run])->history, *name);
            sum += value;
            squares += value * value;
        }
        g_print("  %-30s %6.2f, sd %.2f\n", *name, sum / GATED_RUNS,
                sqrt(fmax(squares - sum * sum / GATED_RUNS, 0) / (GATED_RUNS - 1)));
    }
}

int main(void) {
    g_autoptr(LwGame) game = test_game("minidungeons2", NULL);
    bench_personas(game);
    bench_generator(game);
    bench_gated(game);
    return 0;
}
