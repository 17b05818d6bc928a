/* Recformer's rules, metrics and agents, and its fast simulator against the plain rules. */
#include "games/recformer/reach.h"
#include "games/recformer/sim.h"
#include "games/recformer/world.h"
#include "players/agent.h"
#include "progression/link.h"
#include "support/support.h"

#include <math.h>

/* A level whose lowest rows are @rows, with air above them. */
static LwGrid *low_level(const char *rows) {
    g_autoptr(LwGrid) low = test_level(rows);
    LwGrid *level = lw_grid_new(low->width, LW_REC_ROWS, LW_REC_EMPTY);
    for (int y = 0; y < low->height; y++)
        for (int x = 0; x < low->width; x++)
            lw_grid_set(level, x, LW_REC_ROWS - low->height + y, lw_grid_get(low, x, y));
    return level;
}

static LwReplay *replay_on(const LwGame *game, const char *rows, const char *actions) {
    g_autoptr(LwGrid) level = low_level(rows);
    g_autoptr(GError) error = NULL;
    LwReplay *replay = lw_replay_new(game, level, 0, actions, &error);
    g_assert_no_error(error);
    return replay;
}

static const LwSprite *sprite_at(const LwReplay *replay, int step, int index) {
    return &g_array_index(lw_replay_scene(replay, step)->sprites, LwSprite, index);
}

static double measure(const LwGame *game, const LwGrid *level, const char *name) {
    double values[LW_MAX_METRICS];
    int metric = lw_metric_find(game->metrics, game->n_metrics, name, NULL);
    lw_game_measure(game, level, LW_METRIC(metric), values);
    return values[metric];
}

static void test_jump(void) {
    LwRecBody player = lw_rec_body(LW_REC_PLAYER, 0, 0);
    double top = 0;
    for (; player.vy <= 0; lw_rec_move_player(&player, LW_REC_JUMP))
        top = player.y;
    g_assert_cmpfloat_with_epsilon(-top, 4.6845, 1e-4);

    g_autoptr(LwGame) game = test_game("recformer", NULL);
    g_assert_cmpfloat_with_epsilon(game->steps_per_second, 20, 0.01);
    g_autoptr(LwReplay) replay = replay_on(game, "XXX", "....JJJJJJJJ..........");
    double floor = sprite_at(replay, 4, 0)->y;
    g_assert_cmpfloat(floor - sprite_at(replay, 12, 0)->y, >, 4.5);
    g_assert_cmpfloat(sprite_at(replay, replay->end.steps, 0)->y, ==, floor);
    g_assert_cmpfloat(sprite_at(replay, replay->end.steps, 0)->x, ==, sprite_at(replay, 0, 0)->x);
}

/* Repeats the last action until the game is over, and gives the events. */
static char *events_of(const LwGame *game, const char *rows, const char *actions) {
    g_autoptr(LwGrid) level = low_level(rows);
    g_autoptr(LwRecWorld) world = game->rules->start(game, level, 0);
    GString *events = g_string_new(NULL);
    for (; lw_rec_world_outcome(world) == LW_PLAYING && world->steps < 500;
         actions += !!actions[1]) {
        lw_rec_world_step(world, lw_rec_action(*actions));
        g_string_append(events, world->events);
    }
    return g_string_free(events, FALSE);
}

static void test_events(void) {
    static const char *const cases[][3] = {
        {"-o-\nXXX", "R", "CC"},        {"-b-\nXXX", "R", "BC"},  {"X----X", "R", "F"},
        {"X--X", "RRRRRRRRRrR", "JC"},  {"--HX\nXXXX", "R", "E"}, {"V\n-\n-\nX", "RRRR.", "E"},
        {"C\n-\n-\n-\n-\nX", ".", "E"}, {"^", "RRRR.", "L"},      {"---T\nXXXX", ".", "S"},
        {"X--T\nXXXX", ".", ""},
    };
    g_autoptr(LwGame) game = test_game("recformer", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i][0]);
        g_autofree char *events = events_of(game, cases[i][0], cases[i][1]);
        g_assert_cmpstr(events, ==, cases[i][2]);
    }
}

static void test_scene(void) {
    g_autoptr(LwGame) game = test_game("recformer", NULL);
    g_autofree char *waiting = g_strnfill(56, '.');
    g_autoptr(LwReplay) replay = replay_on(game, "--X--T\n------\n------\nXX^XXX", waiting);
    static const struct {
        int step;
        char laser, above, turret;
    } looks[] = {{0, '^', '-', 'T'}, {20, '1', '-', '3'}, {45, '2', ':', '4'}, {56, '^', '|', '3'}};
    for (size_t i = 0; i < G_N_ELEMENTS(looks); i++) {
        const LwGrid *board = lw_replay_scene(replay, looks[i].step)->board;
        g_assert_cmpint(lw_grid_get(board, 4, 14), ==, looks[i].laser);
        g_assert_cmpint(lw_grid_get(board, 4, 12), ==, looks[i].above);
        g_assert_cmpint(lw_grid_get(board, 4, 10), ==, LW_REC_EMPTY);
        g_assert_cmpint(lw_grid_get(board, 7, 11), ==, looks[i].turret);
    }
    int bullet = (int)lw_replay_scene(replay, 0)->sprites->len;
    g_assert_cmpint(sprite_at(replay, 52, bullet)->tile, ==, LW_REC_BULLET);
}

static void test_bad_levels(void) {
    g_autoptr(LwGame) game = test_game("recformer", NULL);
    g_autoptr(LwGrid) low = test_level("--\nXX"), beam = low_level("-|\nXX"),
                      endless = lw_grid_new(10001, LW_REC_ROWS, LW_REC_EMPTY);
    GError *error = NULL;
    int x, y;
    g_assert_false(lw_game_check_level(game, low, &x, &y, &error));
    assert_fails(error, "has 15 rows, not 2");
    g_assert_false(lw_game_check_level(game, beam, &x, &y, &error));
    assert_fails(error, "unknown tile '|'");
    g_assert_false(lw_game_check_level(game, endless, &x, &y, &error));
    assert_fails(error, "at most 10000 columns");
}

static void test_metrics(void) {
    g_autoptr(LwGame) game = test_game("recformer", NULL);
    g_autoptr(LwGrid) calm = low_level("-o--T-\nXXXXXX"), hot = low_level("X^^^^X");
    g_assert_cmpfloat(measure(game, calm, "coins"), ==, 1);
    g_assert_cmpfloat_with_epsilon(measure(game, calm, "inverse-density"), 1 - 10. / 150, 1e-12);
    g_assert_cmpfloat(measure(game, calm, "proximity"), ==, 0);
    double extremity = pow((10 - 75.) / 75, 2), proximity = measure(game, hot, "proximity");
    g_assert_cmpfloat_with_epsilon(measure(game, calm, "reward"), extremity / 4, 1e-12);
    g_assert_true(proximity > 0.9 && proximity <= 1);
    g_assert_cmpfloat_with_epsilon(measure(game, hot, "reward"), 0.75 * proximity + extremity / 4,
                                   1e-12);
}

/* Also checks that the path replays to what the solver claims. */
static LwVerdict judge(const LwGame *game, const LwGrid *level, double *completability) {
    g_auto(LwSolution) solution = lw_game_solve(game, level, LW_NEED_PATH | LW_NEED_PROGRESS);
    LwPlaythrough play;
    g_assert_true(lw_playthrough_run(game, level, 0, solution.actions, &play, NULL));
    g_assert_cmpint(play.outcome, ==, solution.verdict == LW_COMPLETABLE ? LW_WON : LW_PLAYING);
    g_assert_cmpfloat(solution.completability, ==, play.stats[0] / (play.stats[0] + play.stats[1]));
    g_assert_cmpint(lw_game_solve(game, level, LW_NEED_VERDICT).verdict, ==, solution.verdict);
    *completability = solution.completability;
    return solution.verdict;
}

static void test_verdicts(void) {
    static const struct {
        const char *settings, *rows;
        LwVerdict verdict;
        double completability;
    } cases[] = {
        {NULL, "X-----X", LW_COMPLETABLE, 1},
        {NULL, "o--------\nX-------X", LW_BLOCKED, 0.5},
        {NULL, "----b----\n---------\nX-------X", LW_COMPLETABLE, 1},
        {NULL, "-----o\n------\n------\n------\n------\n------\nXXXXXX", LW_COMPLETABLE, 1},
        {NULL, "-----o\n------\n------\n------\n------\n------\n------\nXXXXXX", LW_BLOCKED, 0.5},
        {NULL, "XXX\nXoX\nXXX", LW_BLOCKED, 0.5},
        {"solver-budget=1", "X-----X", LW_UNKNOWN, 0},
        {"solver=reference", "-o-\nX-X", LW_COMPLETABLE, 1},
        {"solver=reference reference-budget=5000", "o--------\nX-------X", LW_BLOCKED, 0.5},
        {"solver=reference reference-budget=20", "XXX", LW_UNKNOWN, 0},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i].rows);
        g_autoptr(LwGame) game = test_game("recformer", cases[i].settings);
        g_autoptr(LwGrid) level = low_level(cases[i].rows);
        double completability;
        g_assert_cmpint(judge(game, level, &completability), ==, cases[i].verdict);
        g_assert_cmpfloat(completability, ==, cases[i].completability);
    }
}

static void test_corpus(void) {
    g_autoptr(LwGame) game = test_game("recformer", NULL);
    g_autoptr(LwCorpus) corpus = test_levels(game->corpus, game);
    double completability;
    for (int i = 0; i < lw_corpus_count(corpus); i++)
        g_assert_cmpint(judge(game, lw_corpus_level(corpus, i), &completability), ==,
                        LW_COMPLETABLE);
}

/* Wide enough for the simulator's zones to hold several columns each. */
static void test_long_level(void) {
    g_autoptr(LwGame) game = test_game("recformer", NULL);
    g_autoptr(LwGrid) part = low_level("------o-----\n--V------T--\n------------\nXXXXX--XXX^X");
    const LwGrid *parts[30];
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        parts[i] = part;
    g_autoptr(LwGrid) level = lw_grid_join(parts, G_N_ELEMENTS(parts), LW_TRAVEL_RIGHT);
    double completability;
    g_assert_cmpint(judge(game, level, &completability), ==, LW_COMPLETABLE);
}

static LwRecStage *random_stage(LwRng *rng, const char *tiles) {
    g_autoptr(LwGrid) level = lw_grid_new(lw_rng_between(rng, 1, 24), LW_REC_ROWS, LW_REC_EMPTY);
    double density = 0.3 * lw_rng_real(rng), floor = lw_rng_real(rng) + 0.3;
    for (int x = 0; x < level->width; x++)
        for (int y = 0; y < LW_REC_ROWS; y++)
            if (lw_rng_chance(rng, density))
                lw_grid_set(level, x, y, tiles[lw_rng_below(rng, (int)strlen(tiles))]);
            else if (y == LW_REC_ROWS - 1 && lw_rng_chance(rng, floor))
                lw_grid_set(level, x, y, LW_REC_BLOCK);
    return lw_rec_stage_new(level);
}

static void assert_same_state(const LwRecSim *sim, const LwRecMoment *moment,
                              const LwRecWorld *world) {
    const LwRecBody *player = world->bodies;
    g_assert_true(moment->x == player->x && moment->y == player->y && moment->vy == player->vy);
    g_assert_cmpint(moment->jump, ==, player->clock);
    g_assert_cmpint(moment->coins, ==, world->coins);
    guint bullets = 0;
    for (int i = 0; i < world->n_bodies; i++)
        bullets += world->bodies[i].kind == LW_REC_BULLET;
    g_assert_cmpuint(moment->n_bullets, ==, bullets);
}

/* No coin or blue block that is gone may have been called out of reach. */
static void assert_within_reach(const LwRecWorld *world, const guint32 *reach) {
    const LwRecBody *body = world->bodies, *end = body + world->n_bodies;
    for (int slot = 0; slot < world->stage->n_bodies; slot++) {
        const LwRecBody *start = &world->stage->bodies[slot];
        gboolean lives = body < end && body->slot == slot;
        if (start->kind == LW_REC_COIN ? !lives : start->kind == LW_REC_BLUE && body->y > 100)
            g_assert_true(lw_rec_may_touch(reach, start));
        body += lives;
    }
}

/* Plays at random. A fatal step is taken back, and now and then all since some time ago. */
static void wander(const LwRecStage *stage, LwRng *rng) {
    g_autofree guint32 *reach = lw_rec_reach(stage);
    g_auto(LwRecSim) sim;
    LwRecMoment moment = lw_rec_sim_init(&sim, stage), saved_moment = moment;
    g_autoptr(LwRecWorld) world = lw_rec_world_new(stage), saved = lw_rec_world_copy(world);
    LwRecAction action = LW_REC_RIGHT;
    for (int step = 0; step < 300; step++) {
        if (lw_rng_chance(rng, 0.3))
            action = lw_rec_action("RRRrrrrLlJ."[lw_rng_below(rng, 11)]);
        lw_rec_world_step(world, action);
        gboolean lives = lw_rec_sim_step(&sim, &moment, action);
        g_assert_cmpint(lives, ==, !world->bodies->fate);
        assert_within_reach(world, reach);
        if (!lives) {
            lw_rec_sim_forget(&sim);
            lw_rec_world_free(world);
            world = lw_rec_world_copy(saved);
            moment = saved_moment;
        } else if (moment.jump == 0 && moment.vy == 0 && lw_rng_chance(rng, 0.3)) {
            lw_rec_world_free(saved);
            saved = lw_rec_world_copy(world);
            saved_moment = moment;
        }
        assert_same_state(&sim, &moment, world);
    }
}

static void test_random_play(void) {
    static const char *const mixtures[] = {"XXXXXXXXooobbbHVC^T", "XX^^TTTobHV", "XXXXoob", "ooX"};
    for (int i = 0; i < (g_test_thorough() ? 20000 : 120); i++) {
        LwRng rng = lw_rng_stream(7, i);
        g_autoptr(LwRecStage) stage = random_stage(&rng, mixtures[i % G_N_ELEMENTS(mixtures)]);
        wander(stage, &rng);
    }
}

static void test_agents(void) {
    g_autoptr(LwGame) game = test_game("recformer", NULL);
    g_autoptr(LwCorpus) corpus = test_levels(game->corpus, game);
    const char *names[] = {"novice", "average", "expert"};
    int wins[3] = {0}, n = lw_corpus_count(corpus);
    for (int skill = 0; skill < 3; skill++)
        for (int i = 0; i < 2 * n; i++) {
            const LwGrid *level = lw_corpus_level(corpus, i % n);
            LwRng rng = lw_rng_stream(1, i);
            g_auto(LwAgentPlay) play =
                lw_agent_play(lw_agent_preset(names[skill]), game, level, 0, &rng, NULL);
            LwPlaythrough replayed;
            g_assert_true(lw_playthrough_run(game, level, 0, play.actions, &replayed, NULL));
            g_assert_cmpint(replayed.outcome == LW_WON, ==, play.won);
            wins[skill] += play.won;
        }
    g_assert_true(wins[0] > n / 2 && wins[0] < wins[1] && wins[1] < wins[2]);
}

static void test_pipeline(void) {
    g_autoptr(LwGame) game = test_game("recformer", NULL);
    const char *settings = "population=80 iterations=20";
    g_autoptr(LwResult) one = test_search(game, "gram-elites", NULL, settings, 3, 1),
                        two = test_search(game, "gram-elites", NULL, settings, 3, 2);
    test_assert_same_result(one, two);
    g_assert_cmpint(one->axes.n, ==, 8);

    g_autoptr(LwGraph) graph = lw_link(&(LwLinking){.game = game}, one, NULL);
    g_assert_cmpstr(graph->rewards, ==, "game");
    double scale = 0;
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        if (lw_graph_node(graph, i)->level)
            scale = MAX(scale, measure(game, lw_graph_node(graph, i)->level, "reward"));
    const LwNode *node = lw_graph_node(graph, 1);
    g_assert_cmpfloat_with_epsilon(node->reward, measure(game, node->level, "reward") / scale,
                                   1e-12);

    g_autoptr(LwGame) other = test_game("mario", NULL);
    g_autoptr(LwSettings) own = lw_settings_new_from_text("rewards=game");
    GError *error = NULL;
    g_assert_null(lw_link(&(LwLinking){.game = other, .settings = own}, one, &error));
    assert_fails(error, "mario has no reward of its own");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/recformer/jump", test_jump);
    g_test_add_func("/recformer/events", test_events);
    g_test_add_func("/recformer/scene", test_scene);
    g_test_add_func("/recformer/bad-levels", test_bad_levels);
    g_test_add_func("/recformer/metrics", test_metrics);
    g_test_add_func("/recformer/verdicts", test_verdicts);
    g_test_add_func("/recformer/corpus", test_corpus);
    g_test_add_func("/recformer/long-level", test_long_level);
    g_test_add_func("/recformer/random-play", test_random_play);
    g_test_add_func("/recformer/agents", test_agents);
    g_test_add_func("/recformer/pipeline", test_pipeline);
    return g_test_run();
}
