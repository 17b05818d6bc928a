/* MiniDungeons: the speed of play, training and FI-2pop, and the paper's figures beside ours. */
#include "formats/persona-file.h"
#include "games/breeder.h"
#include "search/critics.h"
#include "support/support.h"

enum {
    RUNS = 20,
    GAMES = 5000,
    RANDOM_LEVELS = 1000000
};

static const char *const columns[] = {"kills", "treasures",   "potions", "explored",
                                      "moves", "death-ratio", "damage"};

static const struct {
    const char *name, *persona, *fitness; /* no fitness: the authored levels */
    double published[G_N_ELEMENTS(columns)];
} rows[] = {
    {"MK, authored", "monster-killer", NULL, {7.47, 0.95, 3.77, 45.19, 70.64, 0.68, 68.64}},
    {"F_MK", "monster-killer", "utility", {7.91, 2.90, 3.99, 44.34, 78.81, 0.43, 72.63}},
    {"D_MK", "monster-killer", "risk", {6.16, 2.39, 3.58, 35.66, 53.70, 0.92, 54.23}},
    {"TC, authored", "treasure-collector", NULL, {5.93, 6.52, 2.47, 52.03, 84.25, 0.29, 55.72}},
    {"F_TC", "treasure-collector", "utility", {2.68, 7.00, 3.57, 43.57, 75.89, 0.00, 25.29}},
    {"D_TC", "treasure-collector", "risk", {3.30, 4.59, 2.34, 30.63, 41.97, 0.17, 30.84}},
};

/* The paper's ten, or NULL. */
static LwCorpus *authored_levels(const LwGame *game) {
    g_autofree char *folder = test_reference("minidungeons/md1");
    if (!folder)
        return NULL;
    g_autoptr(LwCorpus) all = test_levels(folder, game);
    LwCorpus *levels = lw_corpus_new("authored");
    for (int i = 0; i < lw_corpus_count(all); i++)
        if (!g_str_equal(lw_corpus_name(all, i), "map0"))
            lw_corpus_add(levels, lw_corpus_name(all, i), lw_corpus_level(all, i));
    return levels;
}

/* As the original was timed: a walk to the exit, on each of ten levels in turn. */
static void time_playthroughs(const LwGame *game, const LwCorpus *levels) {
    int baseline = lw_game_find_persona(game, "baseline", NULL);
    double start = bench_processor_seconds();
    for (int i = 0; i < GAMES; i++) {
        const LwGrid *level = levels->levels->pdata[i % levels->levels->len];
        g_free(lw_game_play(game, level, baseline, i));
    }
    bench_report("MiniDungeons, one baseline playthrough",
                 (bench_processor_seconds() - start) / GAMES, 0, 0.47e-3, 1);
}

static char *train(const LwGame *game, const char *name, const LwCorpus *levels, int threads) {
    g_autoptr(LwTask) task = lw_task_new(threads);
    int persona = lw_game_find_persona(game, name, NULL);
    LwLesson lesson = {name, levels->levels, game->training->weights(game, persona), 1, task};
    return lw_game_train(game, &lesson, NULL, NULL);
}

static void time_training(const LwGame *game, const LwCorpus *levels) {
    double start = bench_processor_seconds();
    g_autofree char *one = train(game, "monster-killer", levels, 1);
    double seconds = bench_processor_seconds() - start;
    start = bench_wall_seconds();
    g_autofree char *two = train(game, "monster-killer", levels, 2);
    bench_report("MiniDungeons, training a persona", seconds, bench_wall_seconds() - start, 0, 0);
    g_assert_cmpstr(one, ==, two);
}

/* The files in data/personas are what training gives today. */
static void check_built_in(const LwGame *game, const LwCorpus *levels) {
    for (int i = 0; game->personas[i].name; i++) {
        g_autofree char *text = train(game, game->personas[i].name, levels, 0);
        gsize length = strstr(text, "\"training\"") - text;
        g_assert_cmpint(strncmp(text, game->training->text(game, i), length), ==, 0);
    }
}

static void time_search(const LwGame *game) {
    double start = bench_processor_seconds();
    g_autoptr(LwResult) one = test_search(game, "fi2pop", NULL, NULL, 1, 1);
    double seconds = bench_processor_seconds() - start;
    start = bench_wall_seconds();
    g_autoptr(LwResult) two = test_search(game, "fi2pop", NULL, NULL, 1, 2);
    bench_report("MiniDungeons, fi2pop at its defaults", seconds, bench_wall_seconds() - start, 0,
                 0);
    test_assert_same_result(one, two);
}

/* The game with the paper's three personas trained on @levels instead. */
static LwGame *retrain(const LwGame *game, const LwCorpus *levels) {
    g_autoptr(LwSettings) settings = lw_settings_new();
    const char *const names[] = {"baseline", "monster-killer", "treasure-collector"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *text = train(game, names[i], levels, 0);
        g_assert_true(lw_persona_text_add(settings, text, names[i], NULL, NULL));
    }
    return lw_game_open(game->name, settings, NULL);
}

static void count_random_levels(const LwGame *game) {
    int connected = 0, feasible = 0;
    for (int i = 0; i < RANDOM_LEVELS; i++) {
        LwRng rng = lw_rng_stream(1, i);
        g_autoptr(LwGrid) level = game->breeder->random_level(game, &rng);
        double violation = game->breeder->violation(game, level, 0);
        connected += violation <= 1;
        feasible += violation == 0;
    }
    g_print("Of a million random levels, %d are connected (958) and %d feasible (360)\n", connected,
            feasible);
}

static void play_levels(const LwGame *game, const char *persona, const LwCorpus *levels,
                        double *means) {
    LwCritics critics = {game, .persona = lw_game_find_persona(game, persona, NULL), .rival = -1,
                         .plays = 10};
    for (int i = 0; i < lw_corpus_count(levels); i++) {
        LwReview review = lw_critics_review(&critics, lw_corpus_level(levels, i), i);
        for (size_t column = 0; column < G_N_ELEMENTS(columns); column++) {
            double mean = review.deaths.mean;
            for (int stat = 0; game->stats[stat].name; stat++)
                if (g_str_equal(game->stats[stat].name, columns[column]))
                    mean = review.stats[stat].mean;
            means[column] += mean / lw_corpus_count(levels);
        }
    }
}

/* Of the generation of the first feasible level, over the runs that had one. */
typedef struct {
    int runs, found;
    double sum, squares;
} Discovery;

static void run_searches(const LwGame *game, size_t row, const char *constraints,
                         Discovery *discovery, double *means) {
    g_autofree char *settings = g_strdup_printf("persona=%s fitness=%s constraints=%s keep=1",
                                                rows[row].persona, rows[row].fitness, constraints);
    for (int i = 0; i < RUNS; i++) {
        g_autoptr(LwResult) result =
            test_search(game, "fi2pop", NULL, settings, ++discovery->runs, 1);
        double first = lw_series_last(result->history, "first-feasible");
        if (isnan(first))
            continue;
        discovery->found++;
        discovery->sum += first;
        discovery->squares += first * first;
        for (size_t column = 0; means && column < G_N_ELEMENTS(columns); column++)
            means[column] += lw_series_last(result->history, columns[column]) / RUNS;
    }
}

static void print_discovery(const char *name, Discovery discovery, const char *published) {
    double n = discovery.found, mean = discovery.sum / n;
    g_print("%s: feasible in %d of %d runs, at generation %.2f, s.e. %.2f (%s)\n", name,
            discovery.found, discovery.runs, mean,
            sqrt((discovery.squares / n - mean * mean) / (n - 1)), published);
}

static void reproduce(const LwGame *game, const LwCorpus *levels) {
    Discovery two = {0}, control = {0};
    count_random_levels(game);
    g_print("%-13s", "");
    for (size_t column = 0; column < G_N_ELEMENTS(columns); column++)
        g_print(" %14s", columns[column]);
    for (size_t row = 0; row < G_N_ELEMENTS(rows); row++) {
        double means[G_N_ELEMENTS(columns)] = {0};
        if (rows[row].fitness) {
            run_searches(game, row, "two-populations", &two, means);
            run_searches(game, row, "death-penalty", &control, NULL);
        } else {
            play_levels(game, rows[row].persona, levels, means);
        }
        g_print("\n%-13s", rows[row].name);
        for (size_t column = 0; column < G_N_ELEMENTS(columns); column++)
            g_print(" %6.2f (%5.2f)", means[column], rows[row].published[column]);
    }
    g_print("\n");
    print_discovery("FI-2pop", two, "80 of 80, 14.39, 1.40");
    print_discovery("Death penalty", control, "59 of 80, 35.42, 0.84");
}

int main(void) {
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    g_autoptr(LwCorpus) own = test_levels(game->corpus, game);
    g_autoptr(LwCorpus) authored = authored_levels(game);
    time_playthroughs(game, authored ? authored : own);
    time_training(game, own);
    check_built_in(game, own);
    time_search(game);
    g_print("\nThe built-in personas, with the published figures in brackets%s\n",
            authored ? "" : "; our sample levels stand in for the authored ones");
    reproduce(game, authored ? authored : own);
    if (authored) {
        g_autoptr(LwGame) retrained = retrain(game, authored);
        g_print("\nPersonas trained on the authored levels\n");
        reproduce(retrained, authored);
    }
    return 0;
}
