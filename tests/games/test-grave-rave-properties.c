/* Holds Grave Rave's fast paths to the rules as they are stated, and checks what it generates. */
#include "games/grave-rave/route.h"
#include "games/grave-rave/state.h"
#include "games/grave-rave/terrain.h"
#include "search/genome.h"
#include "support/support.h"

enum {
    SIDE = LW_GR_SIDE,
    UNREACHED = -1,
};

static gboolean has(const LwGrPatch *patch, int x, int y) {
    return x >= 0 && x < SIDE && y >= 0 && y < SIDE && patch->rows[y] >> x & 1;
}

static LwGrPatch random_patch(LwRng *rng, double most) {
    LwGrPatch patch = {0};
    double density = lw_rng_real(rng) * most;
    for (int i = 0; i < SIDE * SIDE; i++)
        patch.rows[i / SIDE] |= lw_rng_chance(rng, density) << i % SIDE;
    return patch;
}

static void fill_map(const LwGrPatch *walls, guint8 *map) {
    memset(map, LW_GR_WALL, lw_gr_extent(SIDE));
    for (int i = 0; i < SIDE * SIDE; i++)
        if (!has(walls, i % SIDE, i / SIDE))
            map[lw_gr_cell(i % SIDE, i / SIDE)] = LW_GR_OPEN;
}

/* Returns how many cells it reached. */
static int plain_distances(const guint8 *map, int from, int *distance) {
    int queue[SIDE * SIDE] = {from}, tail = 1;
    for (int cell = 0; cell < lw_gr_extent(SIDE); cell++)
        distance[cell] = cell == from ? 0 : UNREACHED;
    for (int head = 0; head < tail; head++)
        for (int direction = 0; direction < 4; direction++) {
            int next = lw_gr_ahead(queue[head], direction);
            if (map[next] == LW_GR_OPEN && distance[next] == UNREACHED) {
                distance[next] = distance[queue[head]] + 1;
                queue[tail++] = next;
            }
        }
    return tail;
}

static LwGrRoute plain_route(const guint8 *map, int from, int to) {
    static const int preferred[] = {LW_GR_WEST, LW_GR_NORTH, LW_GR_SOUTH, LW_GR_EAST};
    int distance[LW_GR_CELLS] = {0};
    LwGrRoute route = {0, LW_GR_IDLE};
    plain_distances(map, from, distance);
    for (int cell = to; map[from] == LW_GR_OPEN && distance[cell] > 0; route.length++) {
        int i = 0;
        while (i < 3 && distance[lw_gr_ahead(cell, preferred[i])] != distance[cell] - 1)
            i++;
        cell = lw_gr_ahead(cell, preferred[i]);
        route.first = lw_gr_opposite(preferred[i]);
    }
    return route;
}

static int random_cell(LwRng *rng) {
    int place = lw_rng_below(rng, SIDE * SIDE);
    return lw_gr_cell(place % SIDE, place / SIDE);
}

static void test_routes(void) {
    for (int trial = 0; trial < 400; trial++) {
        LwRng rng = lw_rng_stream(1, trial);
        LwGrPatch walls = random_patch(&rng, 0.45);
        LwGrRouter router;
        lw_gr_router_init(&router, lw_gr_extent(SIDE));
        fill_map(&walls, router.map);
        for (int query = 0, to = 0; query < 30; query++) {
            to = query % 5 ? to : random_cell(&rng);
            int from = random_cell(&rng);
            LwGrRoute plain = plain_route(router.map, from, to);
            LwGrRoute fast = lw_gr_route(&router, from, to);
            g_assert_cmpint(fast.length, ==, plain.length);
            g_assert_cmpint(fast.first, ==, plain.first);
        }
    }
}

static int count_round(const LwGrPatch *patch, int x, int y, int depth) {
    int count = 0;
    for (int dy = -depth; dy <= depth; dy++)
        for (int dx = -depth; dx <= depth; dx++)
            count += (dx || dy) && has(patch, x + dx, y + dy);
    return count;
}

static void test_automaton(void) {
    for (int trial = 0; trial < 1000; trial++) {
        LwRng rng = lw_rng_stream(2, trial);
        LwGrPatch patch = random_patch(&rng, 1);
        int depth = lw_rng_between(&rng, 1, 2), number = lw_rng_between(&rng, 1, 8);
        LwGrPatch refined = lw_gr_patch_refine(&patch, depth, number), plain = {0};
        for (int y = 0; y < SIDE; y++)
            for (int x = 0; x < SIDE; x++)
                plain.rows[y] |= (count_round(&patch, x, y, depth) >= number) << x;
        g_assert_cmpmem(&refined, sizeof refined, &plain, sizeof plain);
    }
}

static gboolean plain_one_region(const LwGrPatch *rocks) {
    guint8 map[LW_GR_CELLS] = {0};
    int distance[LW_GR_CELLS], open = 0, last = 0;
    fill_map(rocks, map);
    for (int cell = 0; cell < lw_gr_extent(SIDE); cell++)
        if (map[cell] == LW_GR_OPEN) {
            open++;
            last = cell;
        }
    return open > 0 && plain_distances(map, last, distance) == open;
}

static void test_regions(void) {
    int whole = 0;
    for (int trial = 0; trial < 2000; trial++) {
        LwRng rng = lw_rng_stream(3, trial);
        LwGrPatch rocks = random_patch(&rng, trial % 4 ? 0.3 : 1.2);
        whole += plain_one_region(&rocks);
        g_assert_cmpint(lw_gr_patch_leaves_one_region(&rocks), ==, plain_one_region(&rocks));
    }
    g_assert_true(whole > 200 && whole < 1800);
}

static LwGrid *random_level(const LwGame *game, int index) {
    LwRng rng = lw_rng_stream(4, index);
    double genes[LW_MAX_GENES] = {0};
    for (int i = 0; lw_gr_genes[i].name; i++)
        genes[i] = lw_gene_draw(&lw_gr_genes[i], &rng);
    return game->generator->build(game, genes);
}

static void assert_well_made(const LwGrid *level) {
    LwGrSetup setup;
    int x, y;
    g_assert_true(lw_gr_setup_read(level, -1, &setup, &x, &y, NULL));
    g_assert_true(setup.n_graves == 5 && setup.flee >= 0 && setup.seed > 0);
    x = lw_gr_x(setup.base);
    y = lw_gr_y(setup.base);
    g_assert_true(x > 0 && x < SIDE - 1 && y > 0 && y < SIDE - 1);
    g_assert_true(abs(lw_gr_x(setup.player) - x) <= 1 && abs(lw_gr_y(setup.player) - y) <= 1);
    LwGrPatch rocks = {0}, obstacles = {0};
    for (int i = 0; i < SIDE * SIDE; i++) {
        rocks.rows[i / SIDE] |= (level->tiles[i] == '#') << i % SIDE;
        obstacles.rows[i / SIDE] |= (strchr("#T", level->tiles[i]) != NULL) << i % SIDE;
    }
    g_assert_cmpint(count_round(&obstacles, x, y, 1), ==, 0);
    g_assert_true(plain_one_region(&rocks));
}

static void test_generator(void) {
    enum {
        LEVELS = 3000
    };
    g_autoptr(LwGame) game = test_game("grave-rave", NULL);
    double rocks = 0, trees = 0, rockless = 0;
    for (int i = 0; i < LEVELS; i++) {
        g_autoptr(LwGrid) level = random_level(game, i);
        g_autoptr(LwGrid) again = random_level(game, i);
        g_assert_true(lw_grid_equal(level, again));
        assert_well_made(level);
        rockless += !strchr(level->tiles, '#');
        for (const char *tile = level->tiles; *tile; tile++) {
            rocks += *tile == '#';
            trees += *tile == 'T';
        }
    }
    /* The authors' generator gives about 33 rocks, 34 to 39 trees, and no rock half of the time. */
    g_assert_cmpfloat_with_epsilon(rocks / LEVELS, 33, 4);
    g_assert_cmpfloat_with_epsilon(trees / LEVELS, 36.5, 4);
    g_assert_cmpfloat_with_epsilon(rockless / LEVELS, 0.5, 0.06);
}

static LwPlaythrough run(const LwGame *game, const LwGrid *level, const char *actions) {
    LwPlaythrough end;
    g_assert_true(lw_playthrough_run(game, level, 0, actions, &end, NULL));
    return end;
}

static void test_rehearsal_is_the_replay(void) {
    g_autoptr(LwGame) game = test_game("grave-rave", NULL);
    for (int i = 0; i < 800; i++) {
        g_autoptr(LwGrid) level = random_level(game, i);
        g_autofree char *actions = lw_game_play(game, level, i % 4, 0);
        LwPlaythrough replayed = run(game, level, actions), rehearsed;
        game->generator->rehearse(game, level, i % 4, &rehearsed);
        g_assert_cmpint(replayed.outcome, !=, LW_PLAYING);
        g_assert_true(rehearsed.outcome == replayed.outcome && rehearsed.steps == replayed.steps);
        for (int stat = 0; game->stats[stat].name; stat++)
            g_assert_cmpfloat(rehearsed.stats[stat], ==, replayed.stats[stat]);
    }
}

static void test_solver(void) {
    g_autoptr(LwGame) game = test_game("grave-rave", NULL);
    g_autoptr(LwGame) personas_only = test_game("grave-rave", "solver-budget=0");
    int unwon = 0, rescued = 0;
    for (int i = 0; i < 300; i++) {
        g_autoptr(LwGrid) level = random_level(game, i);
        g_auto(LwSolution) solution = lw_game_solve(game, level, LW_NEED_PATH);
        gboolean won = run(game, level, solution.actions).outcome == LW_WON;
        g_assert_cmpint(solution.verdict, ==, won ? LW_COMPLETABLE : LW_UNKNOWN);
        g_assert_cmpint(solution.completability == 1, ==, won);
        if (lw_game_solve(personas_only, level, LW_NEED_VERDICT).verdict == LW_UNKNOWN) {
            unwon++;
            rescued += won;
        }
    }
    g_test_message("the solver won %d of %d levels that no persona wins", rescued, unwon);
    g_assert_cmpint(2 * rescued, >, unwon);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/grave-rave/properties/routes", test_routes);
    g_test_add_func("/grave-rave/properties/automaton", test_automaton);
    g_test_add_func("/grave-rave/properties/regions", test_regions);
    g_test_add_func("/grave-rave/properties/generator", test_generator);
    g_test_add_func("/grave-rave/properties/rehearsal", test_rehearsal_is_the_replay);
    g_test_add_func("/grave-rave/properties/solver", test_solver);
    return g_test_run();
}
