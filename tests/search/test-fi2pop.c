#include "games/breeder.h"
#include "search/critics.h"
#include "search/fi2pop.h"
#include "search/two-populations.h"
#include "support/support.h"

enum {
    SIZE = 20
};

/* Of a generation whose first @feasible members are feasible, with the last of each kind best. */
static void select_from(LwSelection selection, int feasible, guint64 seed, LwBirth *births) {
    LwStanding standings[SIZE];
    for (int i = 0; i < SIZE; i++)
        standings[i] = i < feasible ? (LwStanding){0, i + 1} : (LwStanding){2 - 0.05 * i};
    LwRng rng = lw_rng_stream(seed, 0);
    lw_select_births(selection, standings, SIZE, &rng, births);
}

static void test_places(void) {
    const struct {
        LwSelection selection;
        int feasible, places, elites;
    } cases[] = {
        {{TRUE}, 0, 0, 1},   {{TRUE}, 3, 10, 2}, {{TRUE}, 14, 14, 2},
        {{TRUE}, 20, 20, 1}, {{FALSE}, 3, 3, 2}, {{TRUE, TRUE}, 3, 20, 1},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        LwBirth births[SIZE];
        select_from(cases[i].selection, cases[i].feasible, i, births);
        int places = 0, elites = 0;
        for (const LwBirth *birth = births; birth < births + SIZE; birth++) {
            places += birth->parent < cases[i].feasible;
            elites += birth->elite;
            g_assert_true(!birth->elite || birth->parent == cases[i].feasible - 1 ||
                          birth->parent == SIZE - 1);
        }
        g_assert_cmpint(places, ==, cases[i].places);
        g_assert_cmpint(elites, ==, cases[i].elites);
    }
}

static void test_roulette(void) {
    double children[SIZE] = {0}, control[SIZE] = {0};
    for (int seed = 0; seed < 2000; seed++) {
        LwBirth births[SIZE];
        select_from((LwSelection){TRUE}, 2, seed, births);
        for (int i = 0; i < SIZE; i++)
            children[births[i].parent] += !births[i].elite;
        select_from((LwSelection){.death_penalty = TRUE}, 0, seed, births);
        for (int i = 0; i < SIZE; i++)
            control[births[i].parent] += !births[i].elite;
    }
    g_assert_cmpfloat_with_epsilon(children[1] / children[0], 2, 0.15);
    g_assert_cmpfloat_with_epsilon(children[18] / children[9], 2, 0.3);
    g_assert_cmpfloat_with_epsilon(control[18] / control[9], 1, 0.15);
}

static void test_criteria(void) {
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    g_autoptr(LwGrid) level = test_level("mmmmmEX");
    LwCritics critics = {game, .persona = lw_game_find_persona(game, "monster-killer", NULL),
                         .rival = lw_game_find_persona(game, "baseline", NULL), .plays = 10};
    LwReview review = lw_critics_review(&critics, level, 3);
    double sum = 0, squares = 0, difference = 0, deaths = 0;
    for (int i = 0; i < 10; i++) {
        LwJudgement one =
            game->training->judge(game, level, critics.persona, lw_seed_split(3, i), NULL);
        sum += one.score;
        squares += one.score * one.score;
        deaths += one.died;
        /* The baseline stands on the entrance and the exit alone. */
        double kills = one.stats[1];
        difference += (kills + !one.won) / (kills + 2);
    }
    const double expected[LW_CRITERIA] = {sum / 10, sqrt((squares - sum * sum / 10) / 9),
                                          difference / 10, sum / 20};
    for (int i = 0; i < LW_CRITERIA; i++) {
        g_assert_cmpfloat(expected[i], >, 0);
        g_assert_cmpfloat_with_epsilon(review.criteria[i], expected[i], 1e-9);
    }
    g_assert_cmpfloat_with_epsilon(review.deaths.mean, deaths / 10, 1e-9);
}

static double value_of(const LwResult *result, int entry, const char *name) {
    return lw_result_entry(result, entry)->values[lw_result_find_metric(result, name)];
}

static void test_result(void) {
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    g_autoptr(LwResult) result = test_search(game, NULL, NULL, "generations=50", 1, 1);
    g_assert_cmpint(result->evaluations, ==, 51 * 20);
    g_assert_cmpint(result->history->n_rows, ==, 51);
    double first = lw_series_last(result->history, "first-feasible"), feasible = 0;
    for (int row = 0; row < result->history->n_rows; row++) {
        double n = lw_series_get(result->history, row, lw_series_find(result->history, "feasible"));
        g_assert_cmpint(n > 0, ==, row >= first);
        feasible += n;
    }
    for (int i = 0; i < lw_result_count(result); i++) {
        const LwEntry *entry = lw_result_entry(result, i);
        g_assert_true(entry->usable && entry->verdict == LW_COMPLETABLE);
        g_assert_cmpuint(entry->tags, ==, i == 0);
        g_assert_cmpfloat(game->breeder->violation(game, entry->level, 0), ==, 0);
        g_assert_cmpfloat(entry->fitness, ==, value_of(result, i, "utility"));
        for (guint metric = 0; metric < result->metrics->len; metric++)
            g_assert_true(isfinite(entry->values[metric]));
        feasible -= (double)entry->hits;
    }
    g_assert_cmpfloat(feasible, ==, 0);
    g_assert_cmpfloat(lw_series_last(result->history, "kills"), >, 6);

    g_autoptr(LwResult) threaded = test_search(game, NULL, NULL, "generations=50", 1, 3);
    test_assert_same_result(result, threaded);
    g_autoptr(LwResult) few = test_search(game, NULL, NULL, "generations=50 keep=3", 1, 1);
    g_assert_cmpint(lw_result_count(few), ==, 3);
    g_assert_true(lw_grid_equal(lw_result_entry(few, 0)->level, lw_result_entry(result, 0)->level));
}

/* From the first feasible generation to the last, unless it is as high as it can be. */
static void test_every_fitness_rises(void) {
    const char *const settings[] = {
        "fitness=utility",    "fitness=utility persona=treasure-collector",
        "fitness=risk",       "fitness=risk persona=treasure-collector",
        "fitness=difference", "fitness=advantage",
    };
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++) {
        g_autofree char *brief = g_strconcat(settings[i], " generations=50", NULL);
        double gain = 0, least = 1;
        for (int seed = 0; seed < 3; seed++) {
            g_autoptr(LwResult) result = test_search(game, NULL, NULL, brief, seed, 1);
            int first = (int)lw_series_last(result->history, "first-feasible");
            double last = lw_series_last(result->history, "best-fitness");
            gain += last - lw_series_get(result->history, first, 1);
            least = MIN(least, last);
        }
        g_assert_true(gain > 0 || least == 1);
    }
}

static void test_beats_death_penalty(void) {
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    double found[2] = {0};
    for (int seed = 0; seed < 20; seed++)
        for (int control = 0; control < 2; control++) {
            g_autoptr(LwResult) result =
                test_search(game, NULL, NULL,
                            control ? "generations=15 plays=1 constraints=death-penalty"
                                    : "generations=15 plays=1",
                            seed, 1);
            found[control] += lw_series_last(result->history, "found");
        }
    g_assert_cmpfloat(found[0], >, 1.5 * found[1]);
}

static void test_nothing_feasible(void) {
    g_autoptr(LwGame) game = test_game("minidungeons", "min-explored=200");
    g_autoptr(LwResult) result =
        test_search(game, NULL, NULL, "generations=203 population=4", 1, 1);
    g_assert_cmpint(lw_result_count(result), >, 0);
    g_assert_cmpint(lw_result_count_usable(result), ==, 0);
    g_assert_cmpfloat(value_of(result, 0, "violation"), >, 0);
    g_assert_cmpuint(result->notes->len, ==, 1);
    g_assert_cmpint(result->history->n_rows, ==, 103);
    g_assert_cmpfloat(lw_series_last(result->history, "generation"), ==, 203);
    g_assert_cmpfloat(lw_series_last(result->history, "found"), ==, 0);
    g_assert_true(isnan(lw_series_last(result->history, "first-feasible")));
}

static LwResult *run(const char *settings, LwTask *task, GError **error) {
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    g_autoptr(LwSettings) parsed = lw_settings_new_from_text(settings);
    return lw_search_run((LwSearch){&lw_fi2pop, game, .seed = 1, .task = task}, parsed, error);
}

static void stop_at_usable_snapshot(gpointer snapshot, gpointer task) {
    g_autoptr(LwResult) result = snapshot;
    int cell[LW_MAX_AXES];
    g_assert_true(lw_axes_locate(&result->axes, lw_result_entry(result, 0)->values, cell));
    if (lw_result_count_usable(result) > 0)
        lw_task_cancel(task);
}

static void test_cancel(void) {
    g_autoptr(LwTask) task = lw_task_new(2);
    lw_task_listen(task, stop_at_usable_snapshot, task);
    g_autoptr(LwResult) result = run("generations=1000000", task, NULL);
    g_assert_true(result->stopped);
    g_assert_cmpint(lw_result_count_usable(result), >, 0);
    g_assert_cmpfloat((lw_series_last(result->history, "generation") + 1) * 20, ==,
                      (double)result->evaluations);
    g_assert_true(isfinite(lw_series_last(result->history, "kills")));
    g_autoptr(LwResult) at_once = run(NULL, task, NULL);
    g_assert_cmpint(lw_result_count(at_once), ==, 0);
}

static void test_bad_settings(void) {
    g_autoptr(GError) error = NULL;
    g_assert_null(run("fitness=difference rival=monster-killer", NULL, &error));
    assert_fails(error, "needs two personas");
    g_assert_null(run("fitness=risk plays=1", NULL, &error));
    assert_fails(error, "at least 2");
    g_assert_null(run("persona=pacifist", NULL, &error));
    assert_fails(error, "one of baseline, monster-killer");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fi2pop/places", test_places);
    g_test_add_func("/fi2pop/roulette", test_roulette);
    g_test_add_func("/fi2pop/criteria", test_criteria);
    g_test_add_func("/fi2pop/result", test_result);
    g_test_add_func("/fi2pop/every-fitness-rises", test_every_fitness_rises);
    g_test_add_func("/fi2pop/beats-death-penalty", test_beats_death_penalty);
    g_test_add_func("/fi2pop/nothing-feasible", test_nothing_feasible);
    g_test_add_func("/fi2pop/cancel", test_cancel);
    g_test_add_func("/fi2pop/bad-settings", test_bad_settings);
    return g_test_run();
}
