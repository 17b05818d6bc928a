/* The personas, solver, metrics and breeder of MiniDungeons 2, with each fast path held to a plain
 * one. */
#include "games/breeder.h"
#include "games/minidungeons2/personas.h"
#include "support/support.h"

#include <math.h>

static LwGrid *draw_level(const LwGame *game, guint64 seed) {
    LwRng rng = lw_rng_stream(seed, 0);
    LwGrid *level = NULL;
    while (!level)
        level = game->breeder->random_level(game, &rng);
    return level;
}

static double measure(const LwGame *game, const LwGrid *level, const char *name) {
    double values[LW_MAX_METRICS];
    int metric = lw_metric_find(game->metrics, game->n_metrics, name, NULL);
    g_assert_cmpint(metric, >=, 0);
    lw_game_measure(game, level, LW_METRIC(metric), values);
    return values[metric];
}

static LwPlaythrough replay(const LwGame *game, const LwGrid *level, const char *actions) {
    g_autoptr(GError) error = NULL;
    LwPlaythrough end;
    lw_playthrough_run(game, level, 0, actions, &end, &error);
    g_assert_no_error(error);
    return end;
}

static LwPlaythrough play(const LwGame *game, const LwGrid *level, int persona) {
    g_autofree char *actions = lw_game_play(game, level, persona, 0);
    return replay(game, level, actions);
}

/* The personas' search as it is specified: a tree of whole states, with no short cuts. */
typedef struct {
    LwMd2State *state;
    int parent, action, depth;
    double cost;
    gboolean expanded;
} Plain;

static double plain_cost(LwMd2Dungeon *dungeon, int persona, const LwMd2State *state, int depth) {
    const guint16 *way = lw_md2_distances(&dungeon->paths, state->hero.tile);
    int to_exit = MIN(way[dungeon->exit], 255), nearest = LW_MD2_NO_WAY, left = 0;
    if (persona == LW_MD2_RUNNER)
        return depth + to_exit;
    if (state->hero.health <= 0)
        return INFINITY;
    if (persona == LW_MD2_TREASURE_COLLECTOR) {
        left = dungeon->treasures.end - state->collected;
        for (int item = 0; item < dungeon->treasures.end; item++)
            if (!lw_md2_is_gone(dungeon, state, item))
                nearest = MIN(nearest, way[dungeon->item_tiles[item]]);
    }
    for (int i = 0; persona == LW_MD2_MONSTER_KILLER && i < dungeon->n_monsters; i++) {
        left += state->monsters[i].health > 0;
        if (state->monsters[i].health > 0 && dungeon->kinds[i] != LW_MD2_MINITAUR)
            nearest = MIN(nearest, way[state->monsters[i].tile]);
    }
    return 45 * left + (nearest == LW_MD2_NO_WAY ? to_exit : nearest);
}

static Plain *plain_at(GArray *tree, int i) {
    return &g_array_index(tree, Plain, i);
}

static void plain_expand(LwMd2Dungeon *dungeon, int persona, GArray *tree, int parent) {
    int actions[LW_MD2_MAX_ACTIONS];
    plain_at(tree, parent)->expanded = TRUE;
    Plain from = *plain_at(tree, parent);
    int n = lw_md2_actions(dungeon, from.state, actions);
    for (int i = 0; i < n; i++) {
        Plain child = {g_memdup2(from.state, lw_md2_state_size(dungeon)), parent, actions[i],
                       from.depth + 1};
        if (child.state->javelin != LW_MD2_IN_HAND)
            child.state->javelin = LW_MD2_FORGOTTEN;
        lw_md2_take_turn(dungeon, child.state, actions[i], NULL);
        child.cost = plain_cost(dungeon, persona, child.state, child.depth);
        g_array_append_val(tree, child);
    }
}

static int plain_cheapest(GArray *tree, gboolean of_the_root) {
    int best = -1;
    for (int i = 1; i < (int)tree->len; i++) {
        const Plain *node = plain_at(tree, i);
        if ((of_the_root ? node->parent == 0 : !node->expanded) &&
            (best < 0 || node->cost < plain_at(tree, best)->cost))
            best = i;
    }
    return best;
}

static GArray *plain_plan(LwMd2Dungeon *dungeon, int persona, LwMd2State *state) {
    g_autoptr(GArray) tree = g_array_new(FALSE, FALSE, sizeof(Plain));
    g_array_append_vals(tree, &(Plain){state, -1}, 1);
    int win = -1;
    for (int spent = 0, at = 0; spent < dungeon->options->expansions && at >= 0; spent++) {
        if (lw_md2_outcome(plain_at(tree, at)->state) == LW_WON &&
            (win < 0 || plain_at(tree, at)->cost < plain_at(tree, win)->cost))
            win = at;
        plain_expand(dungeon, persona, tree, at);
        at = plain_cheapest(tree, FALSE);
    }
    GArray *plan = g_array_new(FALSE, FALSE, sizeof(int));
    for (int at = win >= 0 ? win : plain_cheapest(tree, TRUE); at > 0;
         at = plain_at(tree, at)->parent)
        g_array_prepend_val(plan, plain_at(tree, at)->action);
    for (int i = 1; i < (int)tree->len; i++)
        g_free(plain_at(tree, i)->state);
    return plan;
}

static GArray *plain_play(LwMd2Dungeon *dungeon, int persona) {
    g_autofree LwMd2State *state = lw_md2_state_new(dungeon);
    GArray *actions = g_array_new(FALSE, FALSE, sizeof(int));
    guint turn = 0;
    for (; lw_md2_outcome(state) == LW_PLAYING && (int)turn < dungeon->options->turn_limit;
         turn++) {
        if (turn == actions->len) {
            g_autoptr(GArray) plan = plain_plan(dungeon, persona, state);
            g_array_append_vals(actions, plan->data, plan->len);
        }
        if (turn == actions->len)
            break;
        lw_md2_take_turn(dungeon, state, g_array_index(actions, int, turn), NULL);
    }
    return g_array_set_size(actions, turn);
}

static void test_planner_is_plain_search(gconstpointer settings) {
    g_autoptr(LwGame) game = test_game("minidungeons2", settings);
    for (int seed = 0; seed < 60; seed++) {
        g_autoptr(LwGrid) level = draw_level(game, seed);
        g_autoptr(LwMd2Dungeon) dungeon = lw_md2_dungeon_new(lw_md2_options(game), level);
        g_autoptr(LwMd2Planner) planner = lw_md2_planner_new(dungeon);
        for (LwMd2Persona persona = 0; persona < LW_MD2_N_PERSONAS; persona++) {
            g_autoptr(GArray) fast = g_array_new(FALSE, FALSE, sizeof(int));
            g_autoptr(GArray) plain = plain_play(dungeon, persona);
            lw_md2_planner_play(planner, persona, fast);
            g_assert_cmpmem(fast->data, sizeof(int) * fast->len, plain->data,
                            sizeof(int) * plain->len);
        }
    }
}

static void check_ways_to(LwMd2Paths *paths, int to) {
    const guint16 *distance = lw_md2_distances(paths, to);
    int width = paths->level->width;
    g_assert_cmpint(distance[to], ==, 0);
    for (int from = 0; from < paths->n_tiles; from++) {
        if (paths->level->tiles[from] == LW_MD2_WALL || from == to)
            continue;
        int nearest = MIN(MIN(distance[from - 1], distance[from + 1]),
                          MIN(distance[from - width], distance[from + width]));
        g_assert_cmpint(distance[from], ==, MIN(nearest + 1, LW_MD2_NO_WAY));
        int step = lw_md2_step_towards(paths, from, to);
        g_assert_cmpint(lw_md2_step_towards(paths, from, to), ==, step);
        g_assert_cmpint(distance[step], ==, nearest);
        if (nearest == LW_MD2_NO_WAY)
            g_assert_cmpint(step, ==, from);
        else if (distance[lw_md2_search_step(paths, from, to)] == nearest)
            g_assert_cmpint(step, ==, lw_md2_search_step(paths, from, to));
        for (int again = 0; again < 2; again++)
            g_assert_cmpint(lw_md2_sees(paths, from, to), ==,
                            lw_md2_trace_sight(paths->level, from, to));
    }
}

static void test_paths(void) {
    g_autoptr(LwGame) game = test_game("minidungeons2", "height=14 wall-rate=0.5");
    for (int seed = 0; seed < 10; seed++) {
        g_autoptr(LwGrid) level = draw_level(game, seed);
        g_autoptr(LwMd2Dungeon) dungeon = lw_md2_dungeon_new(lw_md2_options(game), level);
        for (int to = 0; to < dungeon->paths.n_tiles; to++)
            if (level->tiles[to] != LW_MD2_WALL)
                check_ways_to(&dungeon->paths, to);
    }
}

static void test_sight_through_a_corner(void) {
    g_autoptr(LwGrid) level = test_level("XXXX\nX XX\nX  X\nXXXX");
    g_assert_true(lw_md2_trace_sight(level, 5, 10));
    g_assert_false(lw_md2_trace_sight(level, 10, 5));
}

static void test_turn_limit(void) {
    g_autoptr(LwGame) game = test_game("minidungeons2", NULL);
    g_autoptr(LwGame) hasty = test_game("minidungeons2", "turn-limit=7");
    g_autoptr(LwGrid) cut_off = test_level("XXXXXXX\nXH TXeX\nXXXXXXX");
    g_autoptr(LwGrid) walled_in = test_level("XXXXX\nXHXeX\nXXXXX");
    for (int persona = 0; persona < LW_MD2_N_PERSONAS; persona++) {
        g_assert_cmpint(play(game, cut_off, persona).outcome, ==, LW_PLAYING);
        g_assert_cmpint(play(game, cut_off, persona).steps, ==, 200);
        g_assert_cmpint(play(hasty, cut_off, persona).steps, ==, 7);
        g_assert_cmpint(play(game, walled_in, persona).steps, ==, 0);
    }
    g_assert_cmpfloat(measure(game, cut_off, "runner-health"), ==, 10);
    g_assert_cmpfloat(measure(game, cut_off, "exit-distance"), ==, 0);
    g_assert_cmpfloat(measure(game, cut_off, "connectivity"), ==, 0.75);
}

/* Section 6.1 of the paper: with little health, only the javelin gets the hero through. */
static void test_low_health_forces_a_throw(void) {
    g_autoptr(LwGame) game = test_game("minidungeons2", "health=1");
    g_autoptr(LwGrid) level = test_level("XXXXXXXX\nXH   ReX\nXXXXXXXX");
    g_auto(LwSolution) solution = lw_game_solve(game, level, LW_NEED_PATH);
    g_assert_cmpint(solution.verdict, ==, LW_COMPLETABLE);
    g_assert_true(g_str_has_prefix(solution.actions, "J(5,1)"));
    g_assert_cmpint(replay(game, level, "E").outcome, ==, LW_LOST);
}

static void assert_solved(const char *settings, const char *rows, LwVerdict verdict,
                          double completability) {
    g_autoptr(LwGame) game = test_game("minidungeons2", settings);
    g_autoptr(LwGrid) level = test_level(rows);
    g_auto(LwSolution) solution = lw_game_solve(game, level, LW_NEED_PATH);
    g_assert_cmpint(solution.verdict, ==, verdict);
    g_assert_cmpfloat(solution.completability, ==, completability);
    g_assert_cmpint(replay(game, level, solution.actions).outcome, ==,
                    verdict == LW_COMPLETABLE ? LW_WON : LW_PLAYING);
}

static void test_verdicts(void) {
    const char *traps = "XXXXXXX\nXH tteX\nXXXXXXX";
    assert_solved("health=3", traps, LW_COMPLETABLE, 1);
    assert_solved("health=2", traps, LW_BLOCKED, 0.5);
    assert_solved("health=2 solver-budget=1", traps, LW_UNKNOWN, 0.25);
    assert_solved("solver-budget=1", traps, LW_COMPLETABLE, 1);
    assert_solved(NULL, "XXXXXX\nXH XeX\nXXXXXX", LW_BLOCKED, 0);
    assert_solved(NULL, "XXXXXXX\nXHpXpeX\nXXXXXXX", LW_COMPLETABLE, 1);
}

static void test_solver_and_metrics_agree_with_play(void) {
    g_autoptr(LwGame) game = test_game("minidungeons2", "health=3");
    int verdicts[3] = {0};
    for (int seed = 0; seed < 100; seed++) {
        g_autoptr(LwGrid) level = draw_level(game, seed);
        g_auto(LwSolution) solution = lw_game_solve(game, level, LW_NEED_PATH);
        gboolean won = replay(game, level, solution.actions).outcome == LW_WON;
        g_assert_true(won == (solution.verdict == LW_COMPLETABLE));
        g_assert_true(won == (solution.completability == 1));
        verdicts[solution.verdict]++;
        for (int persona = 0; persona < LW_MD2_N_PERSONAS; persona++) {
            g_autofree char *health = g_strconcat(game->personas[persona].name, "-health", NULL);
            g_autofree char *turns = g_strconcat(game->personas[persona].name, "-turns", NULL);
            LwPlaythrough end = play(game, level, persona);
            g_assert_true(won || end.outcome != LW_WON);
            g_assert_cmpfloat(measure(game, level, health), ==, end.stats[0]);
            g_assert_cmpfloat(measure(game, level, turns), ==, end.steps);
        }
    }
    g_assert_true(verdicts[LW_BLOCKED] > 0 && verdicts[LW_COMPLETABLE] > 0);
}

/* @expected has the runner's bucket after no trap, one trap and so on. */
static void assert_buckets(const char *settings, const char *expected) {
    g_autoptr(LwGame) game = test_game("minidungeons2", settings);
    g_autoptr(LwGrid) level = test_level("XXXXXXXXXXXXXX\nXH          eX\nXXXXXXXXXXXXXX");
    for (int traps = 0; expected[traps]; traps++) {
        if (traps)
            lw_grid_set(level, 1 + traps, 1, LW_MD2_TRAP);
        g_assert_cmpfloat(measure(game, level, "runner-bucket"), ==, expected[traps] - '0');
    }
}

static void test_buckets(void) {
    assert_buckets(NULL, "44432221100");
    assert_buckets("buckets=even", "44433221100");
    assert_buckets("health=2", "420");
}

static void test_breeder(gconstpointer settings) {
    g_autoptr(LwGame) game = test_game("minidungeons2", settings);
    g_autoptr(LwGrid) level = draw_level(game, 1);
    LwRng rng = lw_rng_stream(1, 1);
    int changed = 0, x, y;
    for (int i = 0; i < 1000; i++) {
        LwGrid *child = game->breeder->mutate(game, level, &rng);
        if (!child)
            continue;
        g_assert_true(lw_game_check_level(game, child, &x, &y, NULL));
        g_assert_cmpfloat(measure(game, child, "exit-distance"), >, 0);
        g_assert_cmpfloat(game->breeder->violation(game, child, 0), ==,
                          1 - measure(game, child, "connectivity"));
        changed += !lw_grid_equal(child, level);
        lw_grid_unref(level);
        level = child;
    }
    g_assert_cmpint(changed, >, 100);
    g_assert_cmpint(level->width, ==, lw_params_int(game->params, "width"));
    g_assert_cmpint(level->height, ==, lw_params_int(game->params, "height"));
    if (!lw_md2_options(game)->mutate_to_any)
        g_assert_null(strpbrk(level->tiles, "Romp"));
}

static void test_samples(void) {
    g_autoptr(LwGame) game = test_game("minidungeons2", NULL);
    g_autoptr(LwCorpus) samples = test_levels(game->corpus, game);
    g_autoptr(GString) tiles = g_string_new(NULL);
    for (int i = 0; i < lw_corpus_count(samples); i++) {
        const LwGrid *level = lw_corpus_level(samples, i);
        g_assert_cmpfloat(measure(game, level, "solution-length"), >, 0);
        g_assert_cmpfloat(measure(game, level, "connectivity"), ==, 1);
        g_string_append(tiles, level->tiles);
    }
    for (const LwTile *tile = game->tiles; tile->symbol; tile++)
        g_assert_true(tile->in_play_only || strchr(tiles->str, tile->symbol));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/minidungeons2/planner/usual", "expansions=120 turn-limit=25",
                         test_planner_is_plain_search);
    g_test_add_data_func("/minidungeons2/planner/frail",
                         "expansions=60 turn-limit=40 width=7 height=7 health=3 floor-rate=0.7 "
                         "monsters-teleport=true",
                         test_planner_is_plain_search);
    g_test_add_func("/minidungeons2/planner/turn-limit", test_turn_limit);
    g_test_add_func("/minidungeons2/paths/shortest", test_paths);
    g_test_add_func("/minidungeons2/paths/corner", test_sight_through_a_corner);
    g_test_add_func("/minidungeons2/solver/low-health", test_low_health_forces_a_throw);
    g_test_add_func("/minidungeons2/solver/verdicts", test_verdicts);
    g_test_add_func("/minidungeons2/solver/agrees", test_solver_and_metrics_agree_with_play);
    g_test_add_func("/minidungeons2/buckets", test_buckets);
    g_test_add_data_func("/minidungeons2/breeder/original", "height=12", test_breeder);
    g_test_add_data_func("/minidungeons2/breeder/all", "mutation-tiles=all", test_breeder);
    g_test_add_data_func("/minidungeons2/breeder/tiny", "width=4 height=4", test_breeder);
    g_test_add_func("/minidungeons2/samples", test_samples);
    return g_test_run();
}
