#include "core/rng.h"
#include "players/hands.h"
#include "support/support.h"

static LwHands *begin(const char *name, const char *rows) {
    g_autoptr(LwGame) game = test_game(name, NULL);
    g_autoptr(LwGrid) level = test_level(rows);
    g_autoptr(GError) error = NULL;
    LwHands *hands = lw_hands_new(game, level, 1, &error);
    g_assert_no_error(error);
    return hands;
}

static void tap(LwHands *hands, LwKey key) {
    lw_hands_press(hands, key);
    lw_hands_release(hands, key);
}

/* Holds @keys for @steps of a game in real time. */
static void hold(LwHands *hands, guint keys, int steps) {
    for (guint key = 1; key <= keys; key <<= 1)
        if (keys & key)
            lw_hands_press(hands, key);
    int goal = hands->replay->end.steps + steps;
    for (int frame = 0; frame < 20 * steps && hands->replay->end.steps < goal; frame++)
        lw_hands_wait(hands, 0.016);
    lw_hands_release(hands, keys);
}

/* Whatever is pressed, the actions are legal, and replay to what the player saw. */
static void test_any_keys(void) {
    for (const char *const *name = lw_game_names(); *name; name++) {
        g_autoptr(LwGame) game = test_game(*name, NULL);
        g_autoptr(LwCorpus) corpus = test_levels(game->corpus, game);
        g_autoptr(LwHands) hands = lw_hands_new(game, corpus->levels->pdata[0], 5, NULL);
        LwRng rng = {9};
        for (int i = 0; i < 150; i++) {
            lw_hands_press(hands, 1 << lw_rng_below(&rng, 9));
            lw_hands_wait(hands, 0.05);
            lw_hands_release(hands, (guint)lw_rng_below(&rng, 512));
        }
        g_assert_cmpint(hands->replay->end.steps, >, 0);
        g_assert_nonnull(game->controls->help->keys);
        LwPlaythrough again;
        g_assert_true(lw_playthrough_run(game, hands->level, 5, hands->actions->str, &again, NULL));
        g_assert_cmpint(again.steps, ==, hands->replay->end.steps);
        g_assert_cmpint(again.outcome, ==, lw_hands_outcome(hands));
        g_assert_cmpmem(again.stats, sizeof again.stats, lw_hands_scene(hands)->stats,
                        sizeof again.stats);
    }
}

static void test_turns(void) {
    g_autoptr(LwHands) hands = begin("dungeongrams", "---\n---");
    lw_hands_press(hands, LW_KEY_DOWN);
    lw_hands_wait(hands, 3);
    tap(hands, LW_KEY_SPACE);
    for (int i = 0; i < 9; i++)
        lw_hands_press(hands, LW_KEY_RIGHT);
    lw_hands_wait(hands, 3);
    g_assert_cmpstr(hands->actions->str, ==, "D W R R R R R R");
    g_assert_cmpint(lw_hands_outcome(hands), ==, LW_WON);
    g_assert_cmpfloat(hands->seconds, ==, 3);
}

static void test_real_time(void) {
    g_autoptr(LwGame) game = test_game("grave-rave", NULL);
    g_autoptr(LwCorpus) corpus = test_levels(game->corpus, game);
    g_autoptr(LwHands) hands = lw_hands_new(game, corpus->levels->pdata[0], 0, NULL);
    lw_hands_wait(hands, 5);
    g_assert_cmpstr(hands->actions->str, ==, "");
    tap(hands, LW_KEY_SPACE);
    hold(hands, 0, 2);
    hold(hands, LW_KEY_LEFT, 2);
    g_assert_cmpstr(hands->actions->str, ==, "F I W W");
    lw_hands_wait(hands, 60);
    g_assert_cmpint(hands->replay->end.steps, ==, 5);
    lw_hands_pause(hands);
    hold(hands, 0, 3);
    g_assert_cmpint(hands->replay->end.steps, ==, 5);
}

static void test_javelin(void) {
    g_autoptr(LwHands) hands = begin("minidungeons2", "XXXXXXXXX\nXM  H  MX\nXXXXeXXXX\nXXXXXXXXX");
    int first[2], second[2];
    g_assert_true(lw_hands_target(hands, first, first + 1));
    tap(hands, LW_KEY_TARGET);
    g_assert_true(lw_hands_target(hands, second, second + 1));
    g_assert_cmpint(first[0], !=, second[0]);
    tap(hands, LW_KEY_SPACE);
    g_autofree char *thrown = g_strdup_printf("J(%d,%d)", second[0], second[1]);
    g_assert_cmpstr(hands->actions->str, ==, thrown);
    g_assert_false(lw_hands_target(hands, first, first + 1));
}

#define SKY "--------------\n--------------\n--------------\n"

static void test_arcs(void) {
    static const struct {
        const char *rows;
        guint keys;
        LwOutcome outcome;
    } runs[] = {
        {SKY SKY "--------------\nX------XXXXXXX", LW_KEY_RIGHT, LW_LOST},
        {SKY SKY "--------------\nX------XXXXXXX", LW_KEY_RIGHT | LW_KEY_SPACE, LW_WON},
        {SKY "X-------------\nX-------------\nX-------------\nXXXXXXXXXXXXXX", LW_KEY_RIGHT,
         LW_PLAYING},
        {SKY "X-------------\nX-------------\nX-------------\nXXXXXXXXXXXXXX",
         LW_KEY_RIGHT | LW_KEY_SPACE, LW_WON},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(runs); i++) {
        g_autoptr(LwHands) hands = begin("mario", runs[i].rows);
        hold(hands, runs[i].keys, 60);
        g_assert_cmpint(lw_hands_outcome(hands), ==, runs[i].outcome);
    }
    g_autoptr(LwHands) hands = begin("mario", SKY SKY "--------------\nXXXXXXXXXXXXXX");
    hold(hands, LW_KEY_1 << 2, 2);
    hold(hands, LW_KEY_LEFT, 1);
    g_assert_cmpstr(hands->actions->str, ==, "JR3 C DL");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/hands/any-keys", test_any_keys);
    g_test_add_func("/hands/turns", test_turns);
    g_test_add_func("/hands/real-time", test_real_time);
    g_test_add_func("/hands/javelin", test_javelin);
    g_test_add_func("/hands/arcs", test_arcs);
    return g_test_run();
}
