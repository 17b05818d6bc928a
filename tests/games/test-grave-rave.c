/* Grave Rave's rules, levels, personas, metrics and solver, through the game's interface. */
#include "support/support.h"

#include <math.h>

#define WAIT "IIIIIIIIIIIIIIIIIIII" /* until the enemies have risen */

static LwGame *game;

static LwGrid *noted_level(const char *rows, const char *notes) {
    LwGrid *level = test_level(rows);
    level->notes = g_strdup(notes);
    return level;
}

static LwReplay *replay_on(const LwGrid *level, const char *actions) {
    g_autoptr(GError) error = NULL;
    int x, y;
    lw_game_check_level(game, level, &x, &y, &error);
    g_assert_no_error(error);
    LwReplay *replay = lw_replay_new(game, level, 0, actions, &error);
    g_assert_no_error(error);
    return replay;
}

static LwReplay *replay_of(const char *rows, const char *notes, const char *actions) {
    g_autoptr(LwGrid) level = noted_level(rows, notes);
    return replay_on(level, actions);
}

static LwReplay *watch(const LwGrid *level, const char *persona) {
    g_autofree char *actions =
        lw_game_play(game, level, lw_game_find_persona(game, persona, NULL), 0);
    return replay_on(level, actions);
}

static double stat_of(const LwReplay *replay, const char *name) {
    for (int i = 0; game->stats[i].name; i++)
        if (g_str_equal(game->stats[i].name, name))
            return replay->end.stats[i];
    g_assert_not_reached();
}

static LwSprite sprite(const LwReplay *replay, int step, int index) {
    return g_array_index(lw_replay_scene(replay, step)->sprites, LwSprite, index);
}

static void assert_events(const LwReplay *replay, const char *expected) {
    g_autofree char *events = lw_replay_events(replay);
    g_assert_cmpstr(events, ==, expected);
}

static void test_turning_costs_a_step(void) {
    g_autoptr(LwReplay) replay = replay_of("P.T.B.G", NULL, "EEE");
    g_assert_true(sprite(replay, 0, 0).tile == 'P' && sprite(replay, 1, 0).tile == '>');
    g_assert_cmpfloat(sprite(replay, 1, 0).x, ==, 0);
    g_assert_cmpfloat(sprite(replay, 2, 0).x, ==, 1);
    g_assert_cmpfloat(sprite(replay, 3, 0).x, ==, 1);
    g_assert_cmpstr(lw_replay_scene(replay, 3)->board->tiles, ==, "..T.B.G");
}

static void test_trampling_takes_a_whole_stack(void) {
    g_autoptr(LwReplay) replay = replay_of("BPG", "graves=2,0;2,0", "EE");
    g_assert_cmpint(replay->end.outcome, ==, LW_WON);
    g_assert_cmpfloat(stat_of(replay, "reward"), ==, 2);
    assert_events(replay, "G");
}

static void test_torches(void) {
    g_autoptr(LwReplay) felling = replay_of("PTG.B", NULL, "EFFFFII");
    g_assert_cmpstr(lw_replay_scene(felling, 2)->board->tiles, ==, ".tG.B");
    g_assert_cmpstr(lw_replay_scene(felling, 7)->board->tiles, ==, "._G.B");
    assert_events(felling, "T");

    g_autoptr(LwReplay) over = replay_of("PB#G", "flee=0", WAIT "EFIII");
    assert_events(over, "R");
    g_autoptr(LwReplay) kill = replay_of("PB...G", "flee=0", WAIT "EFII");
    g_assert_cmpint(kill->end.outcome, ==, LW_WON);
    assert_events(kill, "RK");
}

static void test_an_enemy_can_pass_a_torch(void) {
    g_autoptr(LwReplay) replay = replay_of("PB..G", "flee=0", WAIT "EFIII");
    g_assert_cmpfloat(stat_of(replay, "enemies-left"), ==, 1);
}

static void test_the_widest_level_full_of_torches(void) {
    g_autoptr(LwGrid) level = lw_grid_new(60, 60, '.');
    lw_grid_set(level, 0, 0, 'P');
    lw_grid_set(level, 59, 59, 'B');
    lw_grid_set(level, 2, 30, 'G');
    g_autofree char *fire = g_strnfill(70, 'F');
    g_autoptr(LwReplay) replay = replay_on(level, fire);
    const GArray *sprites = lw_replay_scene(replay, 70)->sprites;
    int torches = 0;
    for (guint i = 0; i < sprites->len; i++)
        torches += g_array_index(sprites, LwSprite, i).tile == '*';
    g_assert_cmpint(torches, ==, 59);
}

static void test_experiences(void) {
    /* The enemy hits the base at every step from the 21st, and once more as it dies. */
    g_autoptr(LwReplay) narrow = replay_of("P\nG\nB", "flee=0", WAIT "IIIIIIIIF");
    g_assert_cmpint(narrow->end.outcome, ==, LW_WON);
    g_assert_cmpfloat(stat_of(narrow, "base-health"), ==, 1);
    g_assert_cmpfloat(stat_of(narrow, "close-call"), ==, 9);
    g_assert_cmpfloat(stat_of(narrow, "hardcore"), ==, 8);
    g_assert_cmpfloat(stat_of(narrow, "easy"), ==, -8);

    g_autoptr(LwReplay) late = replay_of("P\nG\nB", "flee=0", WAIT "IIIIIIIIIF");
    g_assert_cmpint(late->end.outcome, ==, LW_LOST);
    g_assert_cmpfloat(stat_of(late, "enemies-left"), ==, 0);
    g_assert_cmpfloat(stat_of(late, "close-call"), ==, -1);
}

static void test_fleeing_ends(void) {
    g_autofree char *idle = g_strnfill(90, 'I');
    g_autoptr(LwReplay) replay = replay_of("P\nG\nB", "flee=1", idle);
    g_assert_cmpfloat(lw_replay_scene(replay, 89)->stats[0], ==, 10);
    g_assert_cmpfloat(lw_replay_scene(replay, 90)->stats[0], ==, 9);
}

static void test_flee_distance_parameter(void) {
    g_autoptr(LwGame) brave = test_game("grave-rave", "flee-distance=0");
    g_autoptr(LwGrid) level = test_level("P\nG\nB");
    g_autoptr(LwReplay) usual = replay_on(level, WAIT "I");
    g_autoptr(LwReplay) rushed = lw_replay_new(brave, level, 0, WAIT "I", NULL);
    g_assert_cmpfloat(stat_of(usual, "base-health"), ==, 10);
    g_assert_cmpfloat(stat_of(rushed, "base-health"), ==, 9);
}

static void test_notes_order_the_graves_that_are_there(void) {
    g_autoptr(LwReplay) replay = replay_of("GPB.GG", "graves=5,0;3,0;5,0", WAIT);
    g_assert_cmpfloat(stat_of(replay, "enemies-left"), ==, 4);
    for (int i = 0; i < 4; i++)
        g_assert_cmpfloat(sprite(replay, 20, 1 + i).x, ==, ((int[]){5, 5, 0, 4})[i]);
}

static void test_bad_levels(void) {
    static const struct {
        const char *rows, *notes, *message;
        int x;
    } cases[] = {
        {"B.G", NULL, "no player", -1},
        {"P.G", NULL, "no base", -1},
        {"P.B", NULL, "no grave", -1},
        {"PBGP", NULL, "a second player", 3},
        {"PBBG", NULL, "a second base", 2},
        {"PBGS", NULL, "unknown tile 'S'", 3},
        {"PBGGGGGGGGGGGGGGGGGGGGGGGGGGGGGGGGG", NULL, "at most 32 graves", 34},
        {"PBG..........................................................", NULL, "61 by 1", -1},
        {"PBG", "flee=-1", "'flee=-1' must be", -1},
        {"PBG", "flee=2.5 seed=1", "'flee=2.5' must be", -1},
        {"PBG", "seed=99999999999999999999999", "'seed=9", -1},
        {"PBG", "graves=2,0;3,0", "'graves=2,0;3,0' must be", -1},
        {"PBG", "graves=2", "'graves=2' must be", -1},
        {"PBG", "flee=1 speed=3", "'speed=3' must be", -1},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LwGrid) level = noted_level(cases[i].rows, cases[i].notes);
        g_autoptr(GError) error = NULL;
        int x, y;
        g_assert_false(lw_game_check_level(game, level, &x, &y, &error));
        assert_fails(error, cases[i].message);
        g_assert_cmpint(x, ==, cases[i].x);
    }
}

static void test_personas_differ(void) {
    g_autoptr(LwGrid) open = noted_level("B..........\n..P.......G", "flee=0");
    g_autoptr(LwReplay) shooter = watch(open, "r01");
    g_autoptr(LwReplay) defender = watch(open, "r02");
    g_autoptr(LwReplay) robber = watch(open, "r03");
    g_assert_true(g_str_has_prefix(shooter->actions, "EFFFF"));
    g_assert_true(g_ascii_islower(defender->actions[0]));
    g_assert_cmpstr(robber->actions, ==, "EEEEEEEEE");

    g_autoptr(LwGrid) wooded = test_level("BPTG");
    g_autoptr(LwReplay) madman = watch(wooded, "r04");
    g_assert_cmpstr(madman->actions, ==, "EFFFEE");
}

static void test_chance_follows_both_seeds(void) {
    g_autoptr(LwGrid) level = noted_level("BP#G", "seed=1");
    g_autoptr(LwGrid) other = noted_level("BP#G", "seed=2");
    g_autofree char *first = lw_game_play(game, level, 0, 0);
    g_autofree char *again = lw_game_play(game, level, 0, 0);
    g_autofree char *reseeded = lw_game_play(game, level, 0, 1);
    g_autofree char *elsewhere = lw_game_play(game, other, 0, 0);
    g_assert_cmpstr(first, ==, again);
    g_assert_cmpstr(first, !=, reseeded);
    g_assert_cmpstr(first, !=, elsewhere);
}

static void test_a_walled_off_enemy(void) {
    g_autoptr(LwGrid) level = test_level("GPB#G");
    for (int persona = 0; game->personas[persona].name; persona++) {
        g_autoptr(LwReplay) replay = watch(level, game->personas[persona].name);
        g_assert_cmpint(replay->end.outcome, ==, LW_LOST);
        g_assert_cmpint(replay->end.steps, ==, 1001);
    }
    g_auto(LwSolution) solution = lw_game_solve(game, level, LW_NEED_PROGRESS);
    g_assert_cmpint(solution.verdict, ==, LW_BLOCKED);
    g_assert_cmpfloat(solution.completability, ==, 1.0 / 3);
}

static void test_a_copy_goes_its_own_way(void) {
    g_autoptr(LwGrid) level = test_level("B\nP\nG");
    gpointer state = game->rules->start(game, level, 0), copy = game->rules->copy(game, state);
    game->rules->step(game, state, 2); /* south */
    g_assert_cmpint(game->rules->outcome(game, state), ==, LW_WON);
    game->rules->free_state(state);
    g_assert_cmpint(game->rules->outcome(game, copy), ==, LW_PLAYING);
    game->rules->free_state(copy);
}

static double measured(const LwGrid *level, const char *name) {
    double values[LW_MAX_METRICS];
    int metric = lw_metric_find(game->metrics, game->n_metrics, name, NULL);
    lw_game_measure(game, level, LW_METRIC(metric), values);
    return values[metric];
}

static void test_metrics(void) {
    g_autoptr(LwGrid) level = noted_level("GTTBPG#G", "flee=3");
    g_assert_cmpfloat(measured(level, "flee-distance"), ==, 3);
    g_assert_cmpfloat(measured(level, "grave-distance"), ==, 2.5);
    g_assert_cmpfloat(measured(level, "trees-in-the-way"), ==, 1);
    g_assert_cmpfloat(measured(level, "rocks"), ==, 0.125);
    g_assert_cmpfloat(measured(level, "trees"), ==, 0.25);
}

static void assert_measures_play(const LwGrid *level) {
    double winners = 0, best = -INFINITY, worst = INFINITY;
    for (const LwPersona *persona = game->personas; persona->name; persona++) {
        g_autoptr(LwReplay) replay = watch(level, persona->name);
        g_autofree char *name = g_strconcat(persona->name, "-reward", NULL);
        double reward = stat_of(replay, "reward");
        g_assert_cmpfloat(measured(level, name), ==, reward);
        winners += replay->end.outcome == LW_WON;
        best = MAX(best, reward);
        worst = MIN(worst, reward);
    }
    g_assert_cmpfloat(measured(level, "winners"), ==, winners);
    g_assert_cmpfloat(measured(level, "reward-spread"), ==, best - worst);
}

static void test_samples(void) {
    g_autoptr(LwCorpus) samples = test_levels(game->corpus, game);
    g_assert_cmpint(lw_corpus_count(samples), ==, 6);
    for (int i = 0; i < lw_corpus_count(samples); i++) {
        const LwGrid *level = lw_corpus_level(samples, i);
        g_auto(LwSolution) solution = lw_game_solve(game, level, LW_NEED_PATH);
        g_assert_cmpint(solution.verdict, ==, LW_COMPLETABLE);
        g_autoptr(LwReplay) replay = replay_on(level, solution.actions);
        g_assert_cmpint(replay->end.outcome, ==, LW_WON);
        assert_measures_play(level);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    game = test_game("grave-rave", NULL);
    g_test_add_func("/grave-rave/turning", test_turning_costs_a_step);
    g_test_add_func("/grave-rave/trampling", test_trampling_takes_a_whole_stack);
    g_test_add_func("/grave-rave/torches", test_torches);
    g_test_add_func("/grave-rave/passing-a-torch", test_an_enemy_can_pass_a_torch);
    g_test_add_func("/grave-rave/most-torches", test_the_widest_level_full_of_torches);
    g_test_add_func("/grave-rave/experiences", test_experiences);
    g_test_add_func("/grave-rave/fleeing-ends", test_fleeing_ends);
    g_test_add_func("/grave-rave/flee-distance", test_flee_distance_parameter);
    g_test_add_func("/grave-rave/notes", test_notes_order_the_graves_that_are_there);
    g_test_add_func("/grave-rave/bad-levels", test_bad_levels);
    g_test_add_func("/grave-rave/personas", test_personas_differ);
    g_test_add_func("/grave-rave/chance", test_chance_follows_both_seeds);
    g_test_add_func("/grave-rave/walled-off", test_a_walled_off_enemy);
    g_test_add_func("/grave-rave/copy", test_a_copy_goes_its_own_way);
    g_test_add_func("/grave-rave/metrics", test_metrics);
    g_test_add_func("/grave-rave/samples", test_samples);
    int status = g_test_run();
    lw_game_unref(game);
    return status;
}
