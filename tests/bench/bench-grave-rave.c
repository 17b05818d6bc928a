/* Grave Rave's speed, and the tables of Fernandes et al. as we compute them. */
#include "games/generator.h"
#include "search/genome.h"
#include "support/support.h"

enum {
    LEVELS = 20000,
    PERSONAS = 4,
    RUNS = 15,
    REQUIRED = 500,
};

static const double ORIGINAL_EPISODE = 0.09;

/* As in the original, each episode has a level made for it. */
static void run_episode(int index, gpointer data) {
    const LwGame *game = data;
    LwRng rng = lw_rng_stream(1, index / PERSONAS);
    double genes[LW_MAX_GENES] = {0};
    for (int i = 0; game->generator->genes[i].name; i++)
        genes[i] = lw_gene_draw(&game->generator->genes[i], &rng);
    g_autoptr(LwGrid) level = game->generator->build(game, genes);
    g_free(lw_game_play(game, level, index % PERSONAS, 0));
}

static void run_episodes(LwGame *game, int threads) {
    g_autoptr(LwTask) task = lw_task_new(threads);
    lw_parallel_for(task, LEVELS * PERSONAS, run_episode, game);
}

static void run_searches(LwGame *game, int threads) {
    for (int seed = 0; seed < RUNS; seed++)
        lw_result_unref(test_search(game, "parameter-ga", NULL, NULL, seed, threads));
}

static void time_work(const char *title, void (*work)(LwGame *game, int threads), LwGame *game,
                      int times, double original) {
    double began = bench_processor_seconds();
    work(game, 1);
    double one = bench_processor_seconds() - began;
    began = bench_wall_seconds();
    work(game, 2);
    double two = bench_wall_seconds() - began;
    bench_report(title, one / times, two / times, original, REQUIRED);
}

/* Adds to each persona's place in @means its share of the mean of @runs runs. */
static void add_run(const LwResult *result, const LwGame *game, const char *stat, int runs,
                    double *means) {
    for (int persona = 0; persona < PERSONAS; persona++) {
        g_autofree char *column = g_strdup_printf("%s-%s", game->personas[persona].name, stat);
        means[persona] += lw_series_last(result->history, column) / runs;
    }
}

static void print_baseline(const LwGame *game) {
    double means[PERSONAS] = {0};
    g_autoptr(LwResult) result =
        test_search(game, "parameter-ga", NULL, "population=10000 generations=1", 0, 0);
    add_run(result, game, "reward", 1, means);
    g_print("\nReward in random levels\n     %6.2f %6.2f %6.2f %6.2f\n", means[0], means[1],
            means[2], means[3]);
}

static void print_matrices(const LwGame *game, const char *settings, int n_stats) {
    static const char *const stats[] = {"reward", "base-health"};
    double means[G_N_ELEMENTS(stats)][PERSONAS][PERSONAS] = {0};
    for (int column = 0; column < PERSONAS; column++) {
        g_autofree char *all =
            g_strdup_printf("%s persona=%s", settings, game->personas[column].name);
        for (int run = 0; run < RUNS; run++) {
            g_autoptr(LwResult) result = test_search(game, "parameter-ga", NULL, all, run, 0);
            for (int stat = 0; stat < n_stats; stat++)
                add_run(result, game, stats[stat], RUNS, means[stat][column]);
        }
    }
    for (int stat = 0; stat < n_stats; stat++) {
        g_print("\n%s: %s of each row's persona in each column's levels\n", settings, stats[stat]);
        for (int row = 0; row < PERSONAS; row++)
            g_print("%s  %6.2f %6.2f %6.2f %6.2f\n", game->personas[row].name, means[stat][0][row],
                    means[stat][1][row], means[stat][2][row], means[stat][3][row]);
    }
}

int main(void) {
    g_autoptr(LwGame) game = test_game("grave-rave", NULL);
    time_work("Grave Rave, one episode with its level", run_episodes, game, LEVELS * PERSONAS,
              ORIGINAL_EPISODE);
    time_work("Grave Rave, parameter-ga (3,000 episodes)", run_searches, game, RUNS,
              3000 * ORIGINAL_EPISODE);

    /* The tables have no use for verdicts. */
    g_autoptr(LwGame) unsolved = test_game("grave-rave", "solver-budget=0");
    print_baseline(unsolved);
    print_matrices(unsolved, "metric=hardcore", 1);
    print_matrices(unsolved, "metric=easy", 1);
    print_matrices(unsolved, "metric=close-call", 2);
    print_matrices(unsolved, "metric=hardcore seed-only=true", 1);
    return 0;
}
