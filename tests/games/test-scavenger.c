#include "games/event-model.h"
#include "support/support.h"

/* A level from rows joined by slashes. */
static LwGrid *level_of(const char *rows) {
    g_autofree char *lines = g_strdelimit(g_strdup(rows), "/", '\n');
    return test_level(lines);
}

#define BARE "--------/"
#define EMPTY "-------G/" BARE BARE BARE BARE BARE BARE "S-------"
#define CORNERED "-------G/" BARE BARE BARE BARE BARE "E-------/SE------"

static LwReplay *replay_of(const LwGame *game, const LwGrid *level, const char *actions) {
    g_autoptr(GError) error = NULL;
    LwReplay *replay = lw_replay_new(game, level, 0, actions, &error);
    g_assert_no_error(error);
    return replay;
}

static void assert_events(const LwReplay *replay, const char *expected) {
    g_autofree char *events = lw_replay_events(replay);
    g_assert_cmpstr(events, ==, expected);
}

static double measure(const LwGame *game, const LwGrid *level, const char *name) {
    double values[LW_MAX_METRICS];
    int index = lw_metric_find(game->metrics, game->n_metrics, name, NULL);
    lw_game_measure(game, level, LW_METRIC(index), values);
    return values[index];
}

static void test_agent_table(void) {
    static const struct {
        const char *level, *actions, *events;
        int points;
    } rows[] = {
        {EMPTY, "UUUUUUURRRRRRR", "W", 27},
        {"-------G/" BARE BARE BARE "---F----/" BARE BARE "S-------", "UUURRRUUUURRRR", "FW", 47},
        {"------3G/-------3/" BARE BARE BARE BARE BARE "S-------", "UUUUUUURRRRRRRRR", "XW", 25},
        {"-------G/" BARE BARE BARE BARE BARE "3-------/SE------", "UUUUUUUUURRRRRRR", "EXW", 5},
        {CORNERED, "none", "L", 0},
        /* The thesis's Figure 4.1. */
        {"-------G/---E-3--/--F-----/------EE/-F---EE-/----E--E/----FE--/S-----E-",
         "UUUUURRUURRRRR", "FW", 47},
    };
    g_autoptr(LwGame) game = test_game("scavenger", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(LwGrid) level = level_of(rows[i].level);
        g_autofree char *actions = lw_game_play(game, level, 0, 0);
        g_assert_cmpstr(actions, ==, rows[i].actions);
        g_autoptr(LwReplay) replay = replay_of(game, level, actions);
        assert_events(replay, rows[i].events);
        g_assert_cmpint(replay->end.outcome, ==, rows[i].points ? LW_WON : LW_LOST);
        g_assert_cmpfloat(measure(game, level, "final-points"), ==, rows[i].points);
        if (rows[i].points)
            g_assert_cmpfloat(replay->end.stats[0], ==, rows[i].points);
    }
}

static int sprite_cell(const LwScene *scene, int index) {
    const LwSprite *sprite = &g_array_index(scene->sprites, LwSprite, index);
    return (int)sprite->y * 8 + (int)sprite->x;
}

static void test_rules(void) {
    static const struct {
        const char *why, *last_rows, *actions, *events;
        int points, player, first_enemy;
    } rows[] = {
        {"the edge costs a point", BARE "S-------", "LD", "", 38, 56},
        {"each attacker attacks", "E-------/SE------", "U", "EEL", -1, 56, 48},
        {"food is used up", BARE "SF------", "RLR", "F", 57, 57},
        {"a wall holds", BARE "S3------", "RR", "", 38, 56},
        {"a broken wall is floor", BARE "S2------", "RRLR", "X", 36, 57},
        {"enemies rest every other turn", BARE "S------E", "LLL", "", 37, 56, 61},
        {"enemies go sideways first", "---E----/S-------", "L", "", 39, 56, 50},
        {"and try nothing else", "--3E----/S-------", "L", "", 39, 56, 51},
        {"an enemy blocks the player", BARE "SE------", "RR", "E", 18, 56, 57},
        {"enemies cross rubble", BARE "S1E-----", "RLL", "XE", 17, 56, 57},
        {"an enemy leaves food alone", BARE "S-FE----", "LRD", "E", 17, 57, 58},
        {"food comes before the attack", BARE "SFE-----", "R", "FE", 39, 57, 58},
    };
    g_autoptr(LwGame) game = test_game("scavenger", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_test_message("%s", rows[i].why);
        g_autofree char *text =
            g_strconcat("-------G/" BARE BARE BARE BARE BARE, rows[i].last_rows, NULL);
        g_autoptr(LwGrid) level = level_of(text);
        g_autoptr(LwReplay) replay = replay_of(game, level, rows[i].actions);
        const LwScene *last = lw_replay_scene(replay, replay->end.steps);
        assert_events(replay, rows[i].events);
        g_assert_cmpfloat(last->stats[0], ==, rows[i].points);
        g_assert_cmpint(sprite_cell(last, 0), ==, rows[i].player);
        if (rows[i].first_enemy)
            g_assert_cmpint(sprite_cell(last, 1), ==, rows[i].first_enemy);
        for (const char *tile = last->board->tiles; *tile; tile++)
            g_assert_nonnull(lw_game_tile(game, *tile));
    }
}

static void test_last_point(void) {
    g_autoptr(LwGrid) level = level_of(EMPTY);
    for (int points = 13; points <= 14; points++) {
        g_autofree char *settings = g_strdup_printf("points=%d", points);
        g_autoptr(LwGame) game = test_game("scavenger", settings);
        g_autoptr(LwReplay) replay = replay_of(game, level, "UUUUUUURRRRRR");
        g_assert_cmpint(replay->end.outcome, ==, points == 14 ? LW_PLAYING : LW_LOST);
        g_assert_cmpfloat(measure(game, level, "plan-length"), ==, points == 14 ? 14 : 0);
    }
}

static void test_bad_input(void) {
    static const struct {
        const char *level, *message;
        int x, y;
    } rows[] = {
        {"-G/S-", "is 8 x 8 tiles, and this one is 2 x 2", -1, -1},
        {"-------G/" BARE BARE BARE BARE BARE BARE "--------", "has no start", -1, -1},
        {BARE BARE BARE BARE BARE BARE BARE "S-------", "has no exit", -1, -1},
        {"-------G/--G-----/" BARE BARE BARE BARE BARE "S-------", "a second exit", 2, 1},
        {"-------G/" BARE BARE BARE BARE BARE BARE "-S------", "must be in the bottom left", 1, 7},
        {"---@---G/" BARE BARE BARE BARE BARE BARE "S-------", "unknown tile '@'", 3, 0},
    };
    g_autoptr(LwGame) game = test_game("scavenger", NULL);
    g_autoptr(GError) error = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(LwGrid) level = level_of(rows[i].level);
        int x, y;
        g_assert_false(lw_game_check_level(game, level, &x, &y, &error));
        assert_fails(error, rows[i].message);
        g_assert_true(x == rows[i].x && y == rows[i].y);
    }
    g_autoptr(LwGrid) empty = level_of(EMPTY);
    g_assert_null(lw_replay_new(game, empty, 0, "U none", &error));
    assert_fails(error, "action 2");
}

static void assert_solution(const char *settings, const char *rows, LwVerdict verdict) {
    g_autoptr(LwGame) game = test_game("scavenger", settings);
    g_autoptr(LwGrid) level = level_of(rows);
    g_auto(LwSolution) solution = lw_game_solve(game, level, LW_NEED_PATH | LW_NEED_PROGRESS);
    g_autoptr(LwReplay) replay = replay_of(game, level, solution.actions);
    g_assert_cmpint(solution.verdict, ==, verdict);
    g_assert_cmpint(solution.completability == 1, ==, verdict == LW_COMPLETABLE);
    g_assert_cmpint(replay->end.outcome == LW_WON, ==, verdict == LW_COMPLETABLE);
}

static void test_solver(void) {
    /* Three walls deep, which is past the agent's horizon. */
    const char *buried = "----333G/-----333/------33/-------3/" BARE BARE BARE "S-------";
    assert_solution(NULL, EMPTY, LW_COMPLETABLE);
    assert_solution(NULL, CORNERED, LW_BLOCKED);
    assert_solution(NULL, buried, LW_COMPLETABLE);
    assert_solution("points=20", buried, LW_COMPLETABLE);
    assert_solution("points=19", buried, LW_BLOCKED);
    assert_solution("solver-states=10", buried, LW_UNKNOWN);
}

static void test_random_levels(void) {
    g_autoptr(LwGame) game = test_game("scavenger", NULL);
    guint walls = 0, food = 0, enemies = 0;
    for (int i = 0; i < 200; i++) {
        LwRng rng = lw_rng_stream(2, i);
        g_autoptr(LwGrid) level = game->event_model->random_level(game, &rng);
        walls |= 1U << (int)measure(game, level, "walls");
        food |= 1U << (int)measure(game, level, "food");
        enemies |= 1U << (int)measure(game, level, "enemies");
        for (int j = 0; j < 8; j++) {
            g_assert_nonnull(strchr("-SG", lw_grid_get(level, j, i % 2 * 7)));
            g_assert_nonnull(strchr("-SG", lw_grid_get(level, i % 2 * 7, j)));
        }
    }
    g_assert_cmphex(walls, ==, 0x1f << 5);
    g_assert_cmphex(food, ==, 0x1f << 1);
    g_assert_cmphex(enemies, ==, 0xf);
}

/* Each sample's name ends with the events that it gives. */
static void test_samples(void) {
    g_autoptr(LwGame) game = test_game("scavenger", NULL);
    g_autoptr(LwCorpus) samples = test_levels(game->corpus, game);
    g_assert_cmpint(lw_corpus_count(samples), >=, 8);
    for (int i = 0; i < lw_corpus_count(samples); i++) {
        g_autofree char *expected = g_ascii_strup(strrchr(lw_corpus_name(samples, i), '-') + 1, -1);
        g_autofree char *actions = lw_game_play(game, lw_corpus_level(samples, i), 0, 0);
        g_autoptr(LwReplay) replay = replay_of(game, lw_corpus_level(samples, i), actions);
        assert_events(replay, expected);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/scavenger/agent-table", test_agent_table);
    g_test_add_func("/scavenger/rules", test_rules);
    g_test_add_func("/scavenger/last-point", test_last_point);
    g_test_add_func("/scavenger/bad-input", test_bad_input);
    g_test_add_func("/scavenger/solver", test_solver);
    g_test_add_func("/scavenger/random-levels", test_random_levels);
    g_test_add_func("/scavenger/samples", test_samples);
    return g_test_run();
}
