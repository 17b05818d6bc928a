#include "players/proxy.h"
#include "support/progressions.h"

#include <pthread.h>

static gboolean same_levels(const LwSession *a, const LwSession *b, int n_levels) {
    for (int i = 0; i < n_levels; i++) {
        const LwAttempt *x = lw_session_attempt(a, i), *y = lw_session_attempt(b, i);
        if (x->n_nodes != y->n_nodes || memcmp(x->nodes, y->nodes, sizeof(int) * x->n_nodes) != 0 ||
            x->reward != y->reward || x->completion != y->completion)
            return FALSE;
    }
    return TRUE;
}

static char **choices_of(const char *name) {
    g_autoptr(LwParams) params = lw_session_params();
    return g_strsplit(lw_params_find(params, name)->choices, "|", -1);
}

static void test_defaults(void) {
    g_autoptr(LwGraph) graph = test_lattice(12, FALSE, 1);
    g_autoptr(LwSession) session = test_session(NULL, graph, "", 7);
    g_assert_cmpstr(session->director, ==, "api");
    g_assert_cmpstr(session->player, ==, "mediocre-first");
    g_assert_cmpstr(session->rules, ==, "decay");
    g_assert_cmpint(lw_session_count(session), ==, 50);
    g_assert_cmpint(lw_session_attempt(session, 49)->n_nodes, ==, 5);
}

static void test_names(void) {
    for (int i = 0; i < 2; i++) {
        g_auto(GStrv) names = choices_of(i ? "player" : "director");
        for (int j = 0; names[j]; j++)
            g_assert_nonnull(lw_session_describe(names[j]));
    }
    g_assert_null(lw_session_describe("nobody"));
}

/* Its five segments are cells 0_0 to 4_2 of hardness 0, 1/8, 1/4, 5/8 and 1. */
static LwGraph *staircase(void) {
    static const int cells[][2] = {{0, 0}, {1, 0}, {0, 1}, {3, 1}, {4, 2}};
    LwGraph *graph = test_sketch("start>a>b>c>d>e");
    graph->n_axes = 2;
    for (int i = 0; i < 5; i++) {
        lw_graph_node(graph, i + 1)->has_cell = TRUE;
        memcpy(lw_graph_node(graph, i + 1)->cell, cells[i], sizeof cells[i]);
    }
    return graph;
}

static void test_proxies(void) {
    static const struct {
        const char *settings;
        int beaten;
        double least, most, enjoyed;
    } cases[] = {
        {"player=bad-hard", 2, 0.25, 0.4, 0.375},  {"player=bad-easy", 2, 0.25, 0.4, 2.625},
        {"player=mediocre-first", 3, 0.5, 0.7, 1}, {"player=mediocre-second", 3, 0.5, 0.7, 1},
        {"player=good-hard", 4, 0.75, 0.95, 2},    {"player=good-easy", 4, 0.75, 0.95, 3},
    };
    g_autoptr(LwGraph) graph = staircase();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        for (int seed = 0; seed < 20; seed++) {
            g_autoptr(LwSession) session = test_session(NULL, graph, cases[i].settings, seed);
            const LwAttempt *first = lw_session_attempt(session, 0);
            g_assert_cmpint(first->beaten, ==, cases[i].beaten);
            g_assert_true(first->partial >= cases[i].least && first->partial <= cases[i].most);
            g_assert_cmpfloat_with_epsilon(first->reward, cases[i].enjoyed / 5, 1e-12);
            g_assert_cmpfloat_with_epsilon(first->completion, (first->beaten + first->partial) / 5,
                                           1e-12);
            g_assert_cmpfloat_with_epsilon(first->hardness, 2.0 / 5, 1e-12);
        }
}

static void test_hardness_without_cells(void) {
    g_autoptr(LwGraph) graph = test_sketch("start>a>b>end");
    g_autofree double *hardness = lw_hardness(graph);
    g_assert_cmpmem(hardness, sizeof(double[4]), ((double[]){0, 0.5, 1, 0}), sizeof(double[4]));
}

static void test_curves_and_visits(void) {
    g_autoptr(LwGraph) graph = staircase();
    g_autoptr(LwSession) session =
        test_session(NULL, graph, "director=static segments=2 levels=4", 0);
    g_autofree int *visits = lw_session_visits(session, graph, 3);
    g_assert_cmpmem(visits, sizeof(int[6]), ((int[]){0, 1, 1, 2, 2, 0}), sizeof(int[6]));
    g_assert_cmpfloat(test_session_mean(session, "win-rate", 1), ==, 0.25);
    g_assert_cmpfloat(test_session_mean(session, "level", 4), ==, 4);
}

static void test_finishing(void) {
    g_autoptr(LwGraph) graph = staircase();
    lw_graph_add_edge(graph, lw_graph_find(graph, "c"), test_node(graph, "end"), NULL);
    lw_graph_add_edge(graph, lw_graph_find(graph, "e"), graph->end, NULL);
    g_autoptr(LwSession) session = test_session(NULL, graph, "segments=2", 0);
    g_assert_cmpstr(session->rules, ==, "cost");
    g_assert_cmpint(lw_session_count(session), ==, 2);
    g_assert_false(lw_session_attempt(session, 0)->finished);
    g_assert_true(lw_session_attempt(session, 1)->finished);
}

static void test_seeds(void) {
    g_auto(GStrv) directors = choices_of("director");
    for (int with_end = 0; with_end < 2; with_end++)
        for (int i = 0; directors[i]; i++) {
            g_autoptr(LwGraph) graph = test_lattice(10, with_end, 2);
            g_autofree char *plain = g_strdup_printf("director=%s player=bad-hard", directors[i]);
            g_autofree char *change = g_strconcat(plain, " next-player=good-easy", NULL);
            g_autoptr(LwSession) first = test_session(NULL, graph, plain, 1);
            g_autoptr(LwSession) again = test_session(NULL, graph, plain, 1);
            g_autoptr(LwSession) other = test_session(NULL, graph, plain, 2);
            g_autoptr(LwSession) changed = test_session(NULL, graph, change, 1);
            g_assert_true(same_levels(first, again, 50));
            g_assert_false(same_levels(first, other, 50));
            g_assert_true(same_levels(first, changed, 35));
            g_assert_cmpstr(lw_session_attempt(changed, 34)->player, ==, "bad-hard");
            g_assert_cmpstr(lw_session_attempt(changed, 35)->player, ==, "good-easy");
        }
}

/* A game that embeds the director must get what the simulation showed. */
static void test_director_alone(void) {
    g_autoptr(LwGraph) graph = test_lattice(10, TRUE, 3);
    g_autoptr(LwSession) session = test_session(NULL, graph, "director=random", 5);
    LwDirectorOptions options = {LW_DIRECTOR_RANDOM, LW_RULES_AUTO, 5, 5};
    g_autoptr(LwDirector) director = lw_director_new(graph, &options, NULL);
    for (int i = 0; i < lw_session_count(session); i++) {
        const LwAttempt *attempt = lw_session_attempt(session, i);
        const LwPlan *plan = lw_director_next(director);
        g_assert_cmpmem(plan->nodes, sizeof(int) * plan->n_nodes, attempt->nodes,
                        sizeof(int) * attempt->n_nodes);
        lw_director_report(director, &(LwReport){attempt->beaten, attempt->partial});
    }
}

static void *cancel_under_way(void *task) {
    while (lw_task_progress(task).done < 10)
        g_usleep(100);
    lw_task_cancel(task);
    return NULL;
}

static void test_cancelling(void) {
    g_autoptr(LwGraph) graph = test_lattice(40, FALSE, 1);
    g_autoptr(LwSettings) settings = lw_settings_new_from_text("levels=100000");
    g_autoptr(LwTask) task = lw_task_new(1);
    pthread_t thread;
    g_assert_cmpint(pthread_create(&thread, NULL, cancel_under_way, task), ==, 0);
    g_autoptr(LwSession) cut =
        lw_session_run(&(LwLinking){.settings = settings, .task = task}, graph, NULL);
    pthread_join(thread, NULL);
    g_assert_cmpint(lw_session_count(cut), <, 100000);
    g_autoptr(LwSession) whole = test_session(NULL, graph, "levels=10", 0);
    g_assert_true(same_levels(cut, whole, 10));
}

static void test_errors(void) {
    static const char *const cases[][3] = {
        {"start>a", "segments=0", "'segments' must be a whole number from 1"},
        {"start>a", "player=nobody", "one of bad-hard"},
        {"start a", "", "no level can be made"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LwGraph) graph = test_sketch(cases[i][0]);
        g_autoptr(LwSettings) settings = lw_settings_new_from_text(cases[i][1]);
        g_autoptr(GError) error = NULL;
        g_assert_null(lw_session_run(&(LwLinking){.settings = settings}, graph, &error));
        assert_fails(error, cases[i][2]);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/session/defaults", test_defaults);
    g_test_add_func("/session/names", test_names);
    g_test_add_func("/session/proxies", test_proxies);
    g_test_add_func("/session/hardness-without-cells", test_hardness_without_cells);
    g_test_add_func("/session/curves-and-visits", test_curves_and_visits);
    g_test_add_func("/session/finishing", test_finishing);
    g_test_add_func("/session/seeds", test_seeds);
    g_test_add_func("/session/director-alone", test_director_alone);
    g_test_add_func("/session/cancelling", test_cancelling);
    g_test_add_func("/session/errors", test_errors);
    return g_test_run();
}
