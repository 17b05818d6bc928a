#include "games/breeder.h"
#include "search/binning.h"
#include "search/constrained-map-elites.h"
#include "search/niche.h"
#include "search/standings.h"
#include "support/support.h"

/* Small levels and short-sighted personas keep the runs short. */
static LwGame *small_game(void) {
    return test_game("minidungeons2", "width=7 height=7 expansions=40 turn-limit=30");
}

static LwResult *search(const LwGame *game, const char *settings, guint64 seed, int threads) {
    return test_search(game, "constrained-map-elites", NULL, settings, seed, threads);
}

static LwResult *search_with(LwSearch given, const char *settings) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwSettings) parsed = lw_settings_new_from_text(settings);
    given.method = &lw_constrained_map_elites;
    LwResult *result = lw_search_run(given, parsed, &error);
    g_assert_no_error(error);
    return result;
}

static guint32 tag_bit(const GArray *tags, const char *name) {
    for (guint i = 0; i < tags->len; i++)
        if (g_str_equal(g_array_index(tags, LwTag, i).name, name))
            return 1U << i;
    g_error("no tag %s", name);
}

static void offer(LwNiche *niche, double violation, double fitness, int birth) {
    g_autoptr(LwMember) member = lw_member_new(NULL, 0);
    member->violation = violation;
    member->fitness = fitness;
    member->birth = birth;
    gboolean expected = lw_niche_has_place(niche, member);
    lw_niche_offer(niche, member);
    g_assert_true(expected == (g_ptr_array_find(niche->feasible, member, NULL) ||
                               g_ptr_array_find(niche->infeasible, member, NULL)));
}

static void assert_births(const GPtrArray *list, int first, int second) {
    g_assert_cmpuint(list->len, ==, 2);
    g_assert_cmpint(((LwMember *)list->pdata[0])->birth, ==, first);
    g_assert_cmpint(((LwMember *)list->pdata[1])->birth, ==, second);
}

static void test_niche(void) {
    g_autoptr(LwNiche) niche = lw_niche_new(2);
    offer(niche, 0.5, 0.9, 0);
    offer(niche, 0.1, 0.2, 1);
    offer(niche, 0.5, 0.9, 2);
    g_assert_cmpuint(niche->feasible->len, ==, 0);
    assert_births(niche->infeasible, 1, 0);
    offer(niche, 0, 0.1, 3);
    offer(niche, 0, 0.4, 4);
    offer(niche, 0, 0.4, 5);
    assert_births(niche->feasible, 4, 5);
    assert_births(niche->infeasible, 3, 1);
}

static void test_standings(void) {
    g_autoptr(LwGame) game = small_game();
    g_autoptr(GArray) tags = g_array_new(FALSE, FALSE, sizeof(LwTag));
    LwStandings standings = lw_standings_declare(game, tags);
    const int expected[] = {5, 90, 90, 30, 30, 30, 30, 30, 30};
    int counts[G_N_ELEMENTS(expected)] = {0};
    g_assert_cmpint(standings.n_tags, ==, G_N_ELEMENTS(expected));
    for (int cell = 0; cell < 125; cell++) {
        div_t digits = div(cell, 25), rest = div(digits.rem, 5);
        guint32 found =
            lw_standings_judge(&standings, (double[]){digits.quot, rest.quot, rest.rem});
        for (int tag = 0; tag < standings.n_tags; tag++)
            counts[tag] += (int)(found >> tag & 1);
    }
    g_assert_cmpmem(counts, sizeof counts, expected, sizeof expected);
    g_assert_cmphex(lw_standings_judge(&standings, (double[]){2, 4, 1}), ==,
                    tag_bit(tags, "dominant") | tag_bit(tags, "favours-treasure-collector") |
                        tag_bit(tags, "submissive") | tag_bit(tags, "punishes-monster-killer"));
    g_assert_cmpstr(g_array_index(tags, LwTag, tags->len - 1).help, ==,
                    "Levels that punish the monster killer");
}

static void assert_entries_are_true(const LwGame *game, const LwResult *result) {
    for (int i = 0; i < lw_result_count(result); i++) {
        const LwEntry *entry = lw_result_entry(result, i);
        double values[LW_MAX_METRICS];
        lw_game_measure(game, entry->level, LW_ALL_METRICS, values);
        g_assert_cmpmem(entry->values, sizeof(double) * game->n_metrics, values,
                        sizeof(double) * game->n_metrics);
        g_assert_true(entry->usable == (game->breeder->violation(game, entry->level, 0) == 0));
        g_assert_true(entry->usable == !(entry->tags & tag_bit(result->tags, "infeasible")));
        g_auto(LwSolution) solution = lw_game_solve(game, entry->level, LW_NEED_VERDICT);
        g_assert_cmpint(entry->verdict, ==, solution.verdict);
    }
}

static void assert_history_sums_up(const LwResult *result) {
    g_autoptr(LwBinning) binning = lw_binning_new(result, &result->axes, NULL);
    g_assert_cmpfloat(lw_series_last(result->history, "usable-cells"), ==, binning->usable_cells);
    for (int i = 0; i < lw_binning_count(binning); i++)
        g_assert_true((binning->bins[i].usable > 0) ==
                      !!(lw_result_entry(result, binning->bins[i].entries[0])->tags &
                         tag_bit(result->tags, "elite")));
    for (char **name = result->history->names + lw_series_find(result->history, "balanced"); *name;
         name++) {
        LwFilter filter = {tag_bit(result->tags, *name) | tag_bit(result->tags, "elite")};
        g_autoptr(LwBinning) tagged = lw_binning_new(result, &result->axes, &filter);
        g_assert_cmpfloat(lw_series_last(result->history, *name), ==, tagged->usable_cells);
    }
}

static void test_run(gconstpointer settings) {
    g_autoptr(LwGame) game = small_game();
    g_autoptr(LwResult) one = search(game, settings, 1, 1), three = search(game, settings, 1, 3);
    g_autoptr(LwResult) other = search(game, settings, 2, 1);
    test_assert_same_result(one, three);
    g_assert_false(lw_grid_equal(lw_result_entry(one, 0)->level, lw_result_entry(other, 0)->level));
    g_assert_cmpint(one->evaluations, ==, 15 * 60);
    g_assert_cmpfloat(lw_series_last(one->history, "iteration"), ==, 15);
    g_assert_cmpfloat(lw_series_last(one->history, "usable-cells"), >,
                      lw_series_get(one->history, 0, 1));
    assert_entries_are_true(game, one);
    assert_history_sums_up(one);
}

static void test_gate_fills_fewer_cells(void) {
    g_autoptr(LwGame) game = small_game();
    g_autoptr(LwResult) open = search(game, "iterations=40", 1, 1);
    g_autoptr(LwResult) gated = search(game, "iterations=40 gate=true", 1, 1);
    g_assert_cmpfloat(1.5 * lw_series_last(gated->history, "usable-cells"), <,
                      lw_series_last(open->history, "usable-cells"));
}

/* The authors' code gives 0.6716 for a 10x10 room with nothing but the hero and the exit. */
static void test_fitness_of_the_empty_room(void) {
    g_autoptr(LwGame) game = test_game("minidungeons2", "floor-rate=1 mutation-rate=0");
    g_autoptr(LwResult) result = search(game, "iterations=1", 1, 1);
    g_assert_cmpfloat_with_epsilon(lw_series_last(result->history, "best-fitness"), 0.6716, 5e-5);
}

static void test_nothing_playable(void) {
    g_autoptr(LwGame) game =
        test_game("minidungeons2", "width=20 height=20 floor-rate=0 wall-rate=0 mutation-rate=0");
    g_autoptr(LwResult) result = search(game, "iterations=2", 1, 1);
    g_assert_cmpint(lw_result_count(result), ==, 0);
    g_assert_cmpuint(result->notes->len, ==, 1);
    g_assert_cmpfloat(lw_series_last(result->history, "usable-cells"), ==, 0);
}

/* MiniDungeons has a breeder and personas, but no buckets to compare them by. */
static void test_another_game(void) {
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    g_autoptr(LwResult) result = search(game, "iterations=40", 1, 2);
    g_assert_cmpint(lw_result_count_usable(result), >, 0);
    g_assert_cmpint(lw_series_find(result->history, "balanced"), ==, -1);
    g_assert_cmpuint(result->tags->len, ==, 2);
}

static void test_goes_on(void) {
    g_autoptr(LwGame) game = small_game();
    g_autoptr(LwResult) first = search(game, "iterations=10", 1, 1);
    g_autoptr(LwResult) more =
        search_with((LwSearch){.game = game, .seed = 1, .earlier = first}, "iterations=5");
    g_assert_cmpint(more->evaluations, ==, 15 * 60);
    g_assert_cmpint(more->history->n_rows, ==, 15);
    for (int row = 0; row < 15; row++) {
        g_assert_cmpfloat(lw_series_get(more->history, row, 0), ==, row + 1);
        g_assert_cmpfloat(lw_series_get(more->history, row, 1), >=,
                          lw_series_get(more->history, MAX(row - 1, 0), 1));
    }
}

typedef struct {
    LwTask *task;
    LwResult *snapshot;
} Watcher;

static void stop_at_first_snapshot(gpointer snapshot, gpointer data) {
    Watcher *watcher = data;
    watcher->snapshot = snapshot;
    g_assert_cmpint(lw_task_progress(watcher->task).done, ==, watcher->snapshot->evaluations);
    lw_task_cancel(watcher->task);
}

static void test_cancel(void) {
    g_autoptr(LwGame) game = small_game();
    g_autoptr(LwTask) task = lw_task_new(2);
    Watcher watcher = {task};
    lw_task_listen(task, stop_at_first_snapshot, &watcher);
    g_autoptr(LwResult) result =
        search_with((LwSearch){.game = game, .seed = 1, .task = task}, "iterations=1000000");
    g_autoptr(LwResult) snapshot = watcher.snapshot;
    g_assert_true(result->stopped);
    g_assert_cmpint(result->evaluations, ==, snapshot->evaluations);
    g_assert_cmpint(lw_result_count(result), ==, lw_result_count(snapshot));
    g_assert_cmpint(lw_result_count(result), >, 0);
    assert_history_sums_up(result);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/constrained-map-elites/niche", test_niche);
    g_test_add_func("/constrained-map-elites/standings", test_standings);
    g_test_add_data_func("/constrained-map-elites/run/open", "iterations=15", test_run);
    g_test_add_data_func("/constrained-map-elites/run/gated", "iterations=15 gate=true", test_run);
    g_test_add_data_func("/constrained-map-elites/run/other-axes",
                         "iterations=15 axes=monsters,simplicity", test_run);
    g_test_add_func("/constrained-map-elites/gate", test_gate_fills_fewer_cells);
    g_test_add_func("/constrained-map-elites/empty-room", test_fitness_of_the_empty_room);
    g_test_add_func("/constrained-map-elites/nothing-playable", test_nothing_playable);
    g_test_add_func("/constrained-map-elites/another-game", test_another_game);
    g_test_add_func("/constrained-map-elites/goes-on", test_goes_on);
    g_test_add_func("/constrained-map-elites/cancel", test_cancel);
    return g_test_run();
}
