/* Holds the solver of DungeonGrams to a plain search of the state machine. With -m thorough it
 * tries a hundred times as many levels. */
#include "core/rng.h"
#include "games/dungeongrams/dungeongrams.h"
#include "games/dungeongrams/hunt.h"
#include "games/dungeongrams/window.h"
#include "support/support.h"

typedef struct {
    int shortest;    /* actions to a win; 0 without one */
    double progress; /* the best completability short of a win */
} Truth;

static int count_cases(int usual) {
    return g_test_thorough() ? 100 * usual : usual;
}

static double progress_of(const LwScene *scene) {
    int taken = 0, left = (int)scene->stats[LW_DG_STAT_SWITCHES_LEFT];
    for (const char *tile = scene->board->tiles; *tile; tile++)
        taken += *tile == '+';
    double column = g_array_index(scene->sprites, LwSprite, 0).x;
    return 0.9 * (taken + (column + 1) / scene->board->width) / (taken + left + 1);
}

/* Whether @state is new, or has more stamina than when it was last met. */
static gboolean visit(const LwGame *game, gconstpointer state, int turn, GHashTable *seen,
                      Truth *truth) {
    g_autoptr(GArray) sprites = g_array_new(FALSE, TRUE, sizeof(LwSprite));
    LwScene scene = {.sprites = sprites};
    game->rules->scene(game, state, &scene);
    GString *key = g_string_append_c(g_string_new(scene.board->tiles), (char)('a' + turn % 2));
    for (guint i = 0; i < sprites->len; i++) {
        g_string_append_c(key, (char)(1 + g_array_index(sprites, LwSprite, i).x));
        g_string_append_c(key, (char)(1 + g_array_index(sprites, LwSprite, i).y));
    }
    truth->progress = MAX(truth->progress, progress_of(&scene));
    lw_grid_unref(scene.board);
    int stamina = (int)scene.stats[LW_DG_STAT_STAMINA];
    const int *before = g_hash_table_lookup(seen, key->str);
    gboolean better = !before || stamina > *before;
    if (better)
        g_hash_table_insert(seen, g_strdup(key->str), g_memdup2(&stamina, sizeof stamina));
    g_string_free(key, TRUE);
    return better;
}

static Truth search_plainly(const LwGame *game, const LwGrid *level) {
    const LwRules *rules = game->rules;
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GPtrArray) states = g_ptr_array_new_with_free_func(rules->free_state);
    Truth truth = {0};
    g_ptr_array_add(states, rules->start(game, level, 0));
    visit(game, states->pdata[0], 0, seen, &truth);
    for (int turn = 1; states->len > 0 && !truth.shortest; turn++) {
        guint n_states = states->len;
        for (guint i = 0; i < n_states; i++) {
            int actions[LW_MAX_ACTIONS], n = rules->actions(game, states->pdata[i], actions);
            while (n-- > 0) {
                gpointer next = rules->copy(game, states->pdata[i]);
                rules->step(game, next, actions[n]);
                if (rules->outcome(game, next) == LW_WON)
                    truth.shortest = turn;
                if (rules->outcome(game, next) == LW_PLAYING &&
                    visit(game, next, turn, seen, &truth))
                    g_ptr_array_add(states, next);
                else
                    rules->free_state(next);
            }
        }
        g_ptr_array_remove_range(states, 0, n_states);
    }
    return truth;
}

static void scatter(LwGrid *level, LwRng *rng, char tile, int count) {
    while (count-- > 0)
        level->tiles[lw_rng_below(rng, level->width * level->height)] = tile;
}

/* Half are segments. The others have their player and portal anywhere. */
static LwGrid *random_level(LwRng *rng, int width, int height, int most_of_each) {
    LwGrid *level = lw_grid_new(width, height, '-');
    int area = width * height;
    scatter(level, rng, 'X', lw_rng_below(rng, 1 + area / 5));
    scatter(level, rng, '^', lw_rng_below(rng, 1 + area / 12));
    for (const char *tile = "#*&"; *tile; tile++)
        scatter(level, rng, *tile, lw_rng_between(rng, 0, most_of_each));
    if (area > 1 && lw_rng_chance(rng, 0.5)) {
        int player = lw_rng_below(rng, area);
        level->tiles[player] = '@';
        level->tiles[(player + lw_rng_between(rng, 1, area - 1)) % area] = 'O';
    }
    return level;
}

static LwGame *random_game(LwRng *rng, int most_stamina) {
    int stamina = lw_rng_between(rng, 1, most_stamina), food = lw_rng_between(rng, 0, most_stamina);
    g_autofree char *settings = g_strdup_printf("stamina=%d food=%d", stamina, food);
    return test_game("dungeongrams", settings);
}

/* Solves with every need, and checks that the answers agree and that the path bears them out. */
static LwSolution solve_checked(const LwGame *game, const LwGrid *level) {
    LwSolution solution = lw_game_solve(game, level, LW_NEED_PATH | LW_NEED_PROGRESS);
    g_assert_cmpint(lw_game_solve(game, level, LW_NEED_VERDICT).verdict, ==, solution.verdict);
    g_assert_cmpfloat(lw_game_solve(game, level, LW_NEED_PROGRESS).completability, ==,
                      solution.completability);
    g_autoptr(LwReplay) replay = lw_replay_new(game, level, 0, solution.actions, NULL);
    g_assert_nonnull(replay);
    gboolean won = solution.verdict == LW_COMPLETABLE;
    g_assert_cmpint(replay->end.outcome, ==, won ? LW_WON : LW_PLAYING);
    g_assert_cmpfloat_with_epsilon(solution.completability,
                                   won ? 1 : progress_of(lw_replay_scene(replay, G_MAXINT)), 1e-12);
    return solution;
}

static gboolean assert_matches_plain_search(const LwGame *game, const LwGrid *level) {
    Truth truth = search_plainly(game, level);
    g_auto(LwSolution) solution = solve_checked(game, level);
    g_assert_cmpint(solution.verdict, ==, truth.shortest ? LW_COMPLETABLE : LW_BLOCKED);
    if (truth.shortest)
        g_assert_cmpuint(strlen(solution.actions), ==, truth.shortest);
    else
        g_assert_cmpfloat_with_epsilon(solution.completability, truth.progress, 1e-12);
    return truth.shortest > 0;
}

static void test_small_levels(void) {
    int n = count_cases(400), won = 0;
    for (int i = 0; i < n; i++) {
        LwRng rng = lw_rng_stream(1, i);
        g_autoptr(LwGame) game = random_game(&rng, 20);
        int width = lw_rng_between(&rng, 1, 7), height = lw_rng_between(&rng, 1, 5);
        g_autoptr(LwGrid) level = random_level(&rng, width, height, 3);
        won += assert_matches_plain_search(game, level);
    }
    g_assert_true(won > n / 5 && won < n * 4 / 5);
}

/* These have items enough for the solver to begin by giving some up. */
static void test_long_levels(void) {
    int n = count_cases(20), won = 0;
    for (int i = 0; i < n; i++) {
        LwRng rng = lw_rng_stream(2, i);
        g_autoptr(LwGame) game =
            test_game("dungeongrams", i % 2 ? "stamina=9 food=8" : "stamina=13 food=4");
        g_autoptr(LwGrid) level = random_level(&rng, 26, 3, 2);
        for (int x = 1; x < level->width; x += 3)
            if (lw_grid_get(level, x, x % 2) == '-')
                lw_grid_set(level, x, x % 2, '&');
        won += assert_matches_plain_search(game, level);
    }
    g_assert_true(won > n / 10 && won < n * 9 / 10);
}

static LwVerdict hunt(LwDgMaze *maze, int hindsight) {
    g_assert_true(lw_dg_maze_survey(maze));
    g_auto(LwDgPlanner) planner;
    lw_dg_planner_init(&planner, maze, LW_DG_WIN, hindsight, maze->options.budget);
    return lw_dg_hunt(&planner, LW_DG_THRIFTY, &(LwDgRecord){0});
}

/* Small levels never need windows or a hunt without plans, so this asks for them directly. */
static void test_windows_are_no_harder(void) {
    int n = count_cases(1000), blocked = 0;
    for (int i = 0; i < n; i++) {
        LwRng rng = lw_rng_stream(3, i);
        g_autoptr(LwGame) game = random_game(&rng, 24);
        int width = lw_rng_between(&rng, 8, 24), height = lw_rng_between(&rng, 1, 5);
        g_autoptr(LwGrid) level = random_level(&rng, width, height, 5);
        g_auto(LwDgMaze) maze;
        lw_dg_maze_init(&maze, level, game->data);
        if (maze.n_switches < maze.all_switches || !maze.portal_in_reach)
            continue;
        LwVerdict verdict = hunt(&maze, maze.width);
        LwVerdict unplanned = hunt(&maze, LW_DG_NO_PLANS);
        g_assert_true(unplanned == verdict || unplanned == LW_UNKNOWN);
        g_autofree LwDgPack *packs = lw_dg_find_packs(&maze);
        for (int k = 0; k < (verdict == LW_COMPLETABLE ? 8 : 1); k++) {
            int first = lw_rng_below(&rng, maze.width), last = lw_rng_below(&rng, maze.width);
            g_autoptr(LwGrid) window =
                lw_dg_window(&maze, packs, MIN(first, last), MAX(first, last));
            g_auto(LwDgMaze) part;
            lw_dg_maze_init(&part, window, game->data);
            if (hunt(&part, part.width) == LW_BLOCKED) {
                g_assert_cmpint(verdict, !=, LW_COMPLETABLE);
                blocked++;
            }
        }
    }
    g_assert_cmpint(blocked, >, n / 20);
}

static void test_budget(void) {
    g_autoptr(LwGame) full = test_game("dungeongrams", "stamina=20");
    int unknown = 0;
    for (int i = 0; i < count_cases(200); i++) {
        LwRng rng = lw_rng_stream(4, i);
        g_autofree char *settings = g_strdup_printf("stamina=20 solver-budget=%d", 1 + i % 200);
        g_autoptr(LwGame) game = test_game("dungeongrams", settings);
        g_autoptr(LwGrid) level = random_level(&rng, 12, 5, 5);
        g_auto(LwSolution) solution = solve_checked(game, level);
        unknown += solution.verdict == LW_UNKNOWN;
        if (solution.verdict != LW_UNKNOWN)
            g_assert_cmpint(solution.verdict, ==,
                            lw_game_solve(full, level, LW_NEED_VERDICT).verdict);
    }
    g_assert_cmpint(unknown, >, 10);
}

/* @part so many times, then @end. */
static LwGrid *repeat(const char *part, int times, const char *end) {
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func((GDestroyNotify)lw_grid_unref);
    for (int i = 0; i <= times; i++)
        g_ptr_array_add(parts, test_level(i < times ? part : end));
    return lw_grid_join((gconstpointer)parts->pdata, times + 1, LW_TRAVEL_RIGHT);
}

static void test_large_levels(void) {
    static const char *const room = "-&----X---\n---*--X-&-\n----------\n--XX---#--\n-&--------";
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    g_autoptr(LwGrid) open = repeat(room, 40, "-\n-\n-\n-\n-");
    g_auto(LwSolution) solution = solve_checked(game, open);
    g_assert_cmpint(solution.verdict, ==, LW_COMPLETABLE);

    /* Nobody gets past an enemy in a tunnel, whichever of the many foods were eaten before. */
    g_autoptr(LwGrid) guarded =
        repeat(room, 40, "XXXXXXXXX\nXXXXXXXXX\n----#----\nXXXXXXXXX\nXXXXXXXXX");
    g_assert_cmpint(lw_game_solve(game, guarded, LW_NEED_VERDICT).verdict, ==, LW_BLOCKED);

    g_autoptr(LwGame) tireless = test_game("dungeongrams", "stamina=10000");
    g_autoptr(LwGrid) field = lw_grid_new(150, 150, '-');
    LwRng rng = lw_rng_stream(5, 0);
    scatter(field, &rng, '#', 300);
    scatter(field, &rng, '*', 10);
    g_auto(LwSolution) roaming = lw_game_solve(tireless, field, LW_NEED_PATH);
    LwPlaythrough playthrough;
    g_assert_true(lw_playthrough_run(tireless, field, 0, roaming.actions, &playthrough, NULL));
    g_assert_cmpint(playthrough.outcome, ==, LW_WON);
}

/* There are far too many orders in which to take these items for any to be planned. */
static void test_levels_full_of_items(void) {
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    for (int n_switches = 0; n_switches <= 200; n_switches += 200) {
        g_autoptr(LwGrid) level = lw_grid_new(40, 11, '&');
        LwRng rng = lw_rng_stream(6, 0);
        scatter(level, &rng, '*', n_switches);
        g_auto(LwSolution) solution = solve_checked(game, level);
        g_assert_cmpint(solution.verdict, ==, LW_COMPLETABLE);
    }
}

static void test_published_verdicts(void) {
    g_autofree char *path = test_reference("dungeongrams/segments.txt");
    g_autofree char *table = test_reference("dungeongrams/segments.tsv");
    if (!path || !table)
        return;
    g_autoptr(LwGame) game = test_game("dungeongrams", "stamina=30 food=25");
    g_autoptr(LwCorpus) levels = test_levels(path, game);
    g_autoptr(GPtrArray) rows = test_read_tsv(table);
    g_assert_cmpint(lw_corpus_count(levels), ==, 609);
    for (int i = 0; i < lw_corpus_count(levels); i++) {
        char **row = rows->pdata[i];
        g_auto(LwSolution) solution = solve_checked(game, lw_corpus_level(levels, i));
        g_assert_cmpint(solution.verdict, ==,
                        g_str_equal(row[1], "1") ? LW_COMPLETABLE : LW_BLOCKED);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/dungeongrams-solver/small-levels", test_small_levels);
    g_test_add_func("/dungeongrams-solver/long-levels", test_long_levels);
    g_test_add_func("/dungeongrams-solver/windows-are-no-harder", test_windows_are_no_harder);
    g_test_add_func("/dungeongrams-solver/budget", test_budget);
    g_test_add_func("/dungeongrams-solver/large-levels", test_large_levels);
    g_test_add_func("/dungeongrams-solver/full-of-items", test_levels_full_of_items);
    g_test_add_func("/dungeongrams-solver/published-verdicts", test_published_verdicts);
    return g_test_run();
}
