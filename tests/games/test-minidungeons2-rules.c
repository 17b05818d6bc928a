/* The rules of MiniDungeons 2, one at a time, through the game's state machine. */
#include "support/support.h"

typedef struct {
    const char *name, *settings;
    const char *rows; /* without the border */
    const char *actions;
    /* What is expected. The board shows sprites over tiles, the hero on top. */
    const char *board;
    int health;
    const char *events;
} Case;

static const Case cases[] = {
    {"exit", NULL, "H e", "EE", "  H", 10, "X"},
    {"starting-health", "health=3", "Hte", "E", " He", 2, "AH"},
    {"treasure", NULL, "HT e", "EWEE", "  He", 10, "T"},
    {"potion", NULL, "HP e", "EWE", " H e", 12, "P"},
    {"potion-cap", "potion-cap=true", "HtPe", "EE", " tHe", 10, "AHP"},
    {"trap-stays", NULL, "Hte", "EWE", " He", 8, "AHAH"},
    {"death", "health=1", "Hte", "E", " +e", 0, "AHD"},
    {"portal", NULL, "HpXp e", "E", " pXH e", 10, "O"},
    {"goblin-chases", NULL, "H   Me", "E", " H M e", 10, ""},
    {"goblin-needs-sight", NULL, "H XM\n   e", "E", " HXM\n   e", 10, ""},
    {"goblin-attacks", NULL, "H Me", "E", " H%e", 9, "HK"},
    {"goblin-dies-on-trap", NULL, "H  tMe", "E", " H % e", 10, ""},
    {"killed-on-the-exit", "health=1", "HeM", "E", " + ", 0, "HKD"},
    {"wizard-approaches", NULL, "H    Re", "E", " H  R e", 10, ""},
    {"wizard-casts", NULL, "H   Re", "E", " H  Re", 9, "H"},
    {"wizard-range", "wizard-range=5", "H     Re", "E", " H    Re", 9, "H"},
    {"wizard-does-not-strike-back", NULL, "HRe", "E", " He", 10, "K"},
    {"wizard-ignores-traps", NULL, "H    tRe", "E", " H   R e", 10, ""},
    {"traps-hurt-wizards", "traps-hurt-wizards=true", "H    tRe", "E", " H   % e", 10, ""},
    {"small-blob-is-harmless", NULL, "Hbe", "E", " He", 10, "K"},
    {"blob-drinks", NULL, "H    bPe", "E", " H    2e", 10, "B"},
    {"blob-prefers-the-hero", NULL, "H  b Pe", "E", " Hb  Pe", 10, ""},
    {"blob-absorbs", NULL, "H XbbP\ne XXXX", "EW", "H X %3\ne XXXX", 10, "BB"},
    {"ogre-bars-the-way", NULL, "Hoe", "E", "H%e", 6, "HK"},
    {"ogre-eats", NULL, "H    oTe", "E", " H    oe", 10, "G"},
    {"minitaur-needs-no-sight", NULL, "H Xm\ne   ", "E", " HX \ne  m", 10, ""},
    {"minitaur-needs-a-way", NULL, "H Xm \ne X  ", "E", " HXm \ne X  ", 10, ""},
    {"minitaur-is-passed", NULL, "Hm    e", "EEEE", " z  H e", 9, "SH"},
    {"minitaur-wakes", NULL, "Hm     e", "EEEEEE", "  m   He", 9, "SH"},
    {"monsters-ignore-portals", NULL, "H  pMXp\neXXXXXX", "E", " H M Xp\neXXXXXX", 10, ""},
    {"monsters-teleport", "monsters-teleport=true", "H  pMXp\neXXXXXX", "E", " H p XM\neXXXXXX", 10,
     ""},
    {"javelin-kills", NULL, "H  M e", "J(4,1)", "h  / e", 10, "JK"},
    {"javelin-wounds", NULL, "H   oe", "J(5,1)", "h  w/e", 10, "J"},
    {"javelin-returns", NULL, "H M e", "J(3,1)EEE", "  %He", 10, "JKR"},
    {"javelin-hits-a-corpse", NULL, "HM e", "EEJ(2,1)", " /he", 9, "KHJ"},
};

static char *add_border(const char *rows) {
    g_autofree char *wall = g_strnfill(strcspn(rows, "\n") + 2, 'X');
    g_autoptr(GString) inside = g_string_new(rows);
    g_string_replace(inside, "\n", "X\nX", 0);
    return g_strdup_printf("%s\nX%sX\n%s\n", wall, inside->str, wall);
}

static LwGrid *walled(const char *rows) {
    g_autofree char *text = add_border(rows);
    return test_level(text);
}

static char *picture(const LwGame *game, const LwScene *scene) {
    g_autoptr(LwGrid) board = lw_grid_copy(scene->board);
    for (guint i = 1; i <= scene->sprites->len; i++) {
        const LwSprite *sprite = &g_array_index(scene->sprites, LwSprite, i % scene->sprites->len);
        if (sprite->tile) {
            g_assert_nonnull(lw_game_tile(game, sprite->tile)->art);
            lw_grid_set(board, (int)sprite->x, (int)sprite->y, sprite->tile);
        }
    }
    return lw_grid_to_text(board);
}

static void test_case(gconstpointer data) {
    const Case *rule = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(LwGame) game = test_game("minidungeons2", rule->settings);
    g_autoptr(LwGrid) level = walled(rule->rows);
    g_autoptr(LwReplay) replay = lw_replay_new(game, level, 0, rule->actions, &error);
    g_assert_no_error(error);
    g_autofree char *board = picture(game, lw_replay_scene(replay, replay->end.steps));
    g_autofree char *expected = add_border(rule->board);
    g_autofree char *events = lw_replay_events(replay);
    g_assert_cmpstr(board, ==, expected);
    g_assert_cmpfloat(replay->end.stats[0], ==, rule->health);
    g_assert_cmpstr(events, ==, rule->events);
    g_assert_cmpint(replay->end.outcome, ==,
                    rule->health <= 0     ? LW_LOST
                    : strchr(events, 'X') ? LW_WON
                                          : LW_PLAYING);
}

static void test_stats(void) {
    g_autoptr(LwGame) game = test_game("minidungeons2", "health=4");
    g_autoptr(LwGrid) level = walled("HTTPTMe");
    LwPlaythrough end;
    g_assert_true(lw_playthrough_run(game, level, 0, "J(6,1)EEEEEE", &end, NULL));
    g_assert_cmpfloat(game->stats[0].full, ==, 4);
    const double expected[] = {6, 3, 1, 1, 1};
    g_assert_cmpmem(end.stats, sizeof(double) * lw_game_count_stats(game), expected,
                    sizeof expected);
}

static void test_illegal_actions(void) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwGame) game = test_game("minidungeons2", NULL);
    g_autoptr(LwGrid) level = walled("H  oXM\n e XXX");
    LwPlaythrough end;
    lw_playthrough_run(game, level, 0, "J(6,1)", &end, &error);
    assert_fails(error, "the choices are J(4,1) E S");
    lw_playthrough_run(game, level, 0, "J(4,1)J(3,1)", &end, &error);
    assert_fails(error, "action 2");
}

static void test_copy(void) {
    g_autoptr(LwGame) game = test_game("minidungeons2", NULL);
    g_autoptr(LwGrid) level = walled("He");
    int actions[LW_MAX_ACTIONS];
    gpointer state = game->rules->start(game, level, 0), copy = game->rules->copy(game, state);
    g_assert_cmpint(game->rules->actions(game, state, actions), ==, 1);
    game->rules->step(game, state, actions[0]);
    game->rules->free_state(state);
    g_assert_cmpint(game->rules->outcome(game, copy), ==, LW_PLAYING);
    game->rules->step(game, copy, actions[0]);
    g_assert_cmpint(game->rules->outcome(game, copy), ==, LW_WON);
    game->rules->free_state(copy);
}

static void assert_refused(LwGrid *owned, const char *message, int x, int y) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwGrid) level = owned;
    g_autoptr(LwGame) game = test_game("minidungeons2", NULL);
    int found_x, found_y;
    g_assert_false(lw_game_check_level(game, level, &found_x, &found_y, &error));
    assert_fails(error, message);
    g_assert_cmpint(found_x, ==, x);
    g_assert_cmpint(found_y, ==, y);
}

static void test_bad_levels(void) {
    g_autofree char *horde = g_strnfill(65, 'M');
    assert_refused(walled("  e"), "no hero", -1, -1);
    assert_refused(walled("H  "), "no exit", -1, -1);
    assert_refused(walled("HeH"), "a second hero", 3, 1);
    assert_refused(walled("He \n  e"), "a second exit", 3, 2);
    assert_refused(walled("Hpe"), "a lone portal", 2, 1);
    assert_refused(walled("Hpppe"), "a third portal", 4, 1);
    assert_refused(walled("H/e"), "unknown tile '/'", 2, 1);
    assert_refused(walled(horde), "at most 64", 65, 1);
    assert_refused(test_level("XXXX\nXHe \nXXXX"), "border", 3, 1);
    assert_refused(test_level("H"), "border", 0, 0);
    assert_refused(lw_grid_new(51, 50, 'X'), "at most 2500 tiles", -1, -1);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/minidungeons2/rules/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], test_case);
    }
    g_test_add_func("/minidungeons2/stats", test_stats);
    g_test_add_func("/minidungeons2/illegal-actions", test_illegal_actions);
    g_test_add_func("/minidungeons2/copy", test_copy);
    g_test_add_func("/minidungeons2/bad-levels", test_bad_levels);
    return g_test_run();
}
