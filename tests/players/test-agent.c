#include "players/agent.h"
#include "players/log.h"
#include "support/support.h"

static const LwAgent flawless = {.foresight = 12, .commitment = 1, .patience = 100};

static LwAgentPlay play(const LwAgent *agent, const LwGame *game, const char *rows) {
    g_autoptr(LwGrid) level = test_level(rows);
    return lw_agent_play(agent, game, level, 0, &(LwRng){1}, NULL);
}

static void assert_replays(const LwGame *game, const LwGrid *level, const LwAgentPlay *played) {
    LwPlaythrough end;
    g_assert_true(lw_playthrough_run(game, level, 0, played->actions, &end, NULL));
    g_assert_cmpint(end.outcome == LW_WON, ==, played->won);
    g_assert_cmpstr(played->cause, ==, end.outcome == LW_PLAYING ? LW_GAVE_UP : end.cause);
}

/* What an agent reports is what the rules give, and the presets come in order of skill. */
static void test_presets(gconstpointer name) {
    g_autoptr(LwGame) game = test_game(name, NULL);
    g_autoptr(LwCorpus) corpus = test_levels(game->corpus, game);
    g_auto(GStrv) presets = g_strsplit(LW_AGENT_NAMES, "|", -1);
    int lost[3] = {0}, plays = 40;
    for (int i = 0; i < 3 * plays; i++) {
        const LwGrid *level = corpus->levels->pdata[i / 3 % corpus->levels->len];
        LwRng rng = lw_rng_stream(1, i);
        g_auto(LwAgentPlay) played =
            lw_agent_play(lw_agent_preset(presets[i % 3]), game, level, 0, &rng, NULL);
        assert_replays(game, level, &played);
        lost[i % 3] += !played.won;
    }
    g_test_message("lost %d, %d and %d of %d", lost[0], lost[1], lost[2], plays);
    g_assert_cmpint(lost[0], >=, lost[1]);
    g_assert_cmpint(lost[1], >=, lost[2]);
    g_assert_cmpint(lost[2], <, plays / 4);
}

static void test_food_and_switches(void) {
    g_autoptr(LwGame) game = test_game("dungeongrams", "stamina=12");
    g_auto(LwAgentPlay) fed =
        play(&flawless, game, "*@-------------O\n----------------\n-----&----------");
    g_assert_false(fed.won);
    g_assert_cmpstr(fed.cause, ==, "stamina");
    g_auto(LwAgentPlay) near = play(&flawless, game, "*@-------------O\n-----&----------");
    g_assert_true(near.won);
    g_autoptr(LwGame) tight = test_game("dungeongrams", "stamina=20");
    /* The straight way is one point short, and the way past the food is 16 moves longer. */
    g_autoptr(LwGrid) far = lw_grid_new(22, 10, '-');
    lw_grid_set(far, 0, 0, '@');
    lw_grid_set(far, 21, 0, 'O');
    lw_grid_set(far, 11, 8, '&');
    g_assert_cmpfloat(lw_agent_failure_rate(&flawless, tight, far, 3, 1), ==, 0);
    g_assert_true(g_str_has_prefix(near.actions, "L"));
}

static void test_giving_up(void) {
    g_autoptr(LwGame) game = test_game("dungeongrams", "stamina=10000");
    g_auto(LwAgentPlay) shut = play(&flawless, game, "@-X-O");
    g_assert_cmpstr(shut.cause, ==, LW_GAVE_UP);
    g_assert_cmpfloat_with_epsilon(shut.seconds, 33, 1e-9);
}

/* Each weakness costs levels by itself. */
static void test_weaknesses(void) {
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    g_autoptr(LwGrid) guarded =
        test_level("XXXX-----XXX\nXXXX-XXX-XXX\n@-----#----O\nXXXX-XXX-XXX\nXXXX-----XXX");
    g_autoptr(LwGame) mario = test_game("mario", NULL);
    g_autoptr(LwGrid) pit = test_level("------------\n------------\n------------\n------------\n"
                                       "------------\n------------\nXXX------XXX");
    g_autoptr(LwGrid) ledge = test_level("^^^^^^^^\n@------O\n^^^^^^^^");
    LwAgent blind = flawless, dreamy = flawless, clumsy = flawless;
    blind.foresight = 1;
    dreamy.lapses = 1;
    clumsy.slips = 0.2;
    g_assert_cmpfloat(lw_agent_failure_rate(&flawless, game, guarded, 10, 1), ==, 0);
    g_assert_cmpfloat(lw_agent_failure_rate(&flawless, mario, pit, 20, 1), ==, 0);
    g_assert_cmpfloat(lw_agent_failure_rate(&blind, mario, pit, 20, 1), >, 0);
    g_assert_cmpfloat(lw_agent_failure_rate(&dreamy, game, guarded, 10, 1), ==, 1);
    g_assert_cmpfloat(lw_agent_failure_rate(&flawless, game, ledge, 10, 1), ==, 0);
    /* Half of all slips are onto a spike, and it takes seven moves or a few more. */
    g_assert_cmpfloat_with_epsilon(lw_agent_failure_rate(&clumsy, game, ledge, 300, 1), 0.58, 0.1);

    clumsy.practice = 1;
    int lost = 0;
    for (int i = 0; i < 100; i++) {
        g_auto(LwAgentPlay) played = lw_agent_play(&clumsy, game, ledge, 19, &(LwRng){i}, NULL);
        lost += !played.won;
    }
    g_assert_cmpint(lost, <, 12);
}

static void test_no_guide(void) {
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    g_autoptr(LwGrid) level = test_level("--");
    g_assert_true(isnan(lw_agent_failure_rate(&flawless, game, level, 1, 1)));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/agent/presets/dungeongrams", "dungeongrams", test_presets);
    g_test_add_data_func("/agent/presets/mario", "mario", test_presets);
    g_test_add_data_func("/agent/presets/icarus", "icarus", test_presets);
    g_test_add_func("/agent/food-and-switches", test_food_and_switches);
    g_test_add_func("/agent/giving-up", test_giving_up);
    g_test_add_func("/agent/weaknesses", test_weaknesses);
    g_test_add_func("/agent/no-guide", test_no_guide);
    return g_test_run();
}
