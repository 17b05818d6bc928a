/* Chapter 5 of Biemer's dissertation, on its own data. */
#include "support/progressions.h"

enum {
    API,
    PI,
    GREEDY,
    RANDOM,
    N_DIRECTORS,
    RUNS = 20
};

#define REWARD_TOLERANCE 0.04
#define COMPLETION_TOLERANCE 0.06

static const char *const directors[] = {"api", "pi", "greedy", "random"};

typedef struct {
    double reward, completion;
} Means;

/* Over the levels from @first on. */
static Means measure(const LwGame *game, const LwGraph *graph, int director, const char *settings,
                     int first) {
    g_autofree char *text = g_strdup_printf("director=%s %s", directors[director], settings);
    Means means = {0};
    for (int seed = 0; seed < RUNS; seed++) {
        g_autoptr(LwSession) session = test_session(game, graph, text, seed);
        means.reward += test_session_mean(session, "reward", first) / RUNS;
        means.completion += test_session_mean(session, "completion", first) / RUNS;
    }
    g_test_message("%s: %.3f / %.3f", text, means.reward, means.completion);
    return means;
}

/* The figures are those of an independent implementation of Table 5.3. */
static void test_proxies(void) {
    static const char *const players[] = {"player=bad-hard",       "player=bad-easy",
                                          "player=mediocre-first", "player=mediocre-second",
                                          "player=good-hard",      "player=good-easy"};
    static const Means expected[] = {{0.40, 0.79}, {0.37, 0.67}, {0.36, 0.77}, {0.17, 0.99}};
    g_autoptr(LwGraph) graph = test_reference_graph("icarus/graph.json", "icarus");
    for (int director = 0; graph && director < N_DIRECTORS; director++) {
        Means all = {0};
        for (int i = 0; i < 6; i++) {
            Means means = measure(NULL, graph, director, players[i], 1);
            all.reward += means.reward / 6;
            all.completion += means.completion / 6;
        }
        g_assert_cmpfloat_with_epsilon(all.reward, expected[director].reward, REWARD_TOLERANCE);
        g_assert_cmpfloat_with_epsilon(all.completion, expected[director].completion,
                                       COMPLETION_TOLERANCE);
    }
}

/* Figure 5.6: by level 46 api serves the new player as well as if that one had played all along,
 * and the other two not at all. */
static void test_change_of_player(void) {
    const char *change = "player=good-hard next-player=bad-easy change-after=35";
    g_autoptr(LwGraph) graph = test_reference_graph("icarus/graph.json", "icarus");
    if (!graph)
        return;
    double late[RANDOM], all_along = measure(NULL, graph, API, "player=bad-easy", 1).completion;
    for (int director = 0; director < RANDOM; director++)
        late[director] = measure(NULL, graph, director, change, 46).completion;
    g_assert_cmpfloat(late[API], >, all_along - COMPLETION_TOLERANCE);
    g_assert_cmpfloat_with_epsilon(late[PI], 0.06, COMPLETION_TOLERANCE);
    g_assert_cmpfloat_with_epsilon(late[GREEDY], 0.07, COMPLETION_TOLERANCE);
}

/* Table 5.1 had 513 priors where the published corpus gives 311, so its figures can't be held.
 * These of its findings can: the planners tie and earn the most, and some levels can't be won. That
 * greedy never loses depends on the loop that it settles in, and is not so here. */
static void test_ngram(void) {
    g_autofree char *path = test_reference("mario/corpus");
    if (!path)
        return;
    g_autoptr(LwGame) game = test_game("mario", NULL);
    g_autoptr(LwCorpus) corpus = test_levels(path, game);
    g_autoptr(LwSettings) settings =
        lw_settings_new_from_text("graph=ngram slice-reward=slices(E)");
    g_autoptr(GError) error = NULL;
    g_autoptr(LwGraph) graph = lw_link(&(LwLinking){game, corpus, settings}, NULL, &error);
    g_assert_no_error(error);
    Means means[N_DIRECTORS];
    for (int i = 0; i < N_DIRECTORS; i++)
        means[i] = measure(game, graph, i, "player=solver likes=density mend=false segments=30", 1);
    g_assert_cmpfloat_with_epsilon(means[API].reward, means[PI].reward, 0.01);
    g_assert_cmpfloat(means[PI].reward, >, MAX(means[GREEDY].reward, means[RANDOM].reward));
    g_assert_cmpfloat(means[PI].completion, <, 1);
    g_assert_cmpfloat(means[RANDOM].completion, <, 1);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/published/proxies", test_proxies);
    g_test_add_func("/published/change-of-player", test_change_of_player);
    g_test_add_func("/published/ngram", test_ngram);
    return g_test_run();
}
