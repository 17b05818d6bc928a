#include "support/progressions.h"

#define AIR "------\n------\n------\n------\n------\n------\n------\n"
#define FLAT AIR "XXXXXX"
#define WALL "---X--\n---X--\n---X--\n---X--\n---X--\n---X--\n---X--\nXXXXXX"

/* A chain of three Mario segments. The second edge has @link, if that is not NULL. */
static LwGraph *chain(const char *second, const char *link) {
    LwGraph *graph = test_sketch("start");
    const char *levels[] = {FLAT, second, FLAT};
    for (int i = 0; i < 3; i++) {
        g_autoptr(LwGrid) level = test_level(levels[i]);
        g_autoptr(LwGrid) joint = link && i == 2 ? test_level(link) : NULL;
        lw_graph_add_edge(graph, i, lw_graph_add_node(graph, (char[]){'a' + i, 0}, level), joint);
    }
    lw_graph_survey(graph);
    return graph;
}

/* Without its nodes. */
static LwAttempt first_attempt(const char *second, const char *link, const char *settings) {
    g_autoptr(LwGame) game = test_game("mario", NULL);
    g_autoptr(LwGraph) graph = chain(second, link);
    g_autofree char *text = g_strconcat("player=solver levels=1 ", settings, NULL);
    g_autoptr(LwSession) session = test_session(game, graph, text, 0);
    LwAttempt attempt = *lw_session_attempt(session, 0);
    attempt.nodes = NULL;
    return attempt;
}

static void test_likes(void) {
    LwAttempt attempt = first_attempt(FLAT, NULL, "likes=density");
    g_assert_cmpint(attempt.beaten, ==, 3);
    g_assert_cmpfloat_with_epsilon(attempt.reward, 1.0 / 8, 1e-12);
    g_assert_cmpfloat_with_epsilon(first_attempt(FLAT, NULL, "likes=share(-)").reward, 7.0 / 8,
                                   1e-12);
}

static void test_likes_several_sets(void) {
    g_autoptr(LwGame) game = test_game("mario", NULL);
    g_autoptr(LwGraph) graph = chain(FLAT, NULL);
    g_autoptr(LwSettings) settings = lw_settings_new_from_text("player=solver levels=1");
    lw_settings_set(settings, "likes",
                    "slices(X E)"); /* every slice has ground, and none an enemy */
    g_autoptr(GError) error = NULL;
    g_autoptr(LwSession) session =
        lw_session_run(&(LwLinking){game, .settings = settings}, graph, &error);
    g_assert_no_error(error);
    g_assert_cmpfloat(lw_session_attempt(session, 0)->enjoyment[0], ==, 0.5);
}

static void test_falling(void) {
    LwAttempt attempt = first_attempt(WALL, NULL, "mend=true");
    g_assert_cmpint(attempt.beaten, ==, 1);
    g_assert_cmpfloat_with_epsilon(attempt.partial, 0.5, 0.2);
}

static void test_mending(void) {
    LwAttempt stuck = first_attempt(FLAT, WALL, "mend=false");
    g_assert_cmpint(stuck.beaten, ==, 1);
    g_assert_cmpfloat_with_epsilon(stuck.partial, 0.75, 0.15);
    g_assert_cmpint(first_attempt(FLAT, WALL, "mend=true").beaten, ==, 3);
}

static void test_errors(void) {
    static const char *const cases[][2] = {
        {"player=solver likes=densty", "did you mean 'density'?"},
        {"next-player=solver likes=share(Z)", "'likes': share(Z) names a tile"},
    };
    g_autoptr(LwGame) game = test_game("mario", NULL);
    g_autoptr(LwGraph) graph = chain(FLAT, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LwSettings) settings = lw_settings_new_from_text(cases[i][0]);
        g_autoptr(GError) error = NULL;
        g_assert_null(lw_session_run(&(LwLinking){game, NULL, settings}, graph, &error));
        assert_fails(error, cases[i][1]);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/solver-player/likes", test_likes);
    g_test_add_func("/solver-player/likes-several-sets", test_likes_several_sets);
    g_test_add_func("/solver-player/falling", test_falling);
    g_test_add_func("/solver-player/mending", test_mending);
    g_test_add_func("/solver-player/errors", test_errors);
    return g_test_run();
}
