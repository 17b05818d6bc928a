#include "progression/director.h"
#include "support/progressions.h"

#define CHAIN "start>a>b>c>d>e>end a=0.2 b=0.4 c=0.8 d=0.6 e=0.7 end=1"

typedef struct {
    LwGraph *graph;
    LwDirector *director;
} Rig;

static void rig_clear(Rig *rig) {
    lw_director_free(rig->director);
    lw_graph_unref(rig->graph);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Rig, rig_clear)

/* Takes @graph over. */
static Rig rig_on(LwGraph *graph, LwDirectorOptions options) {
    g_autoptr(GError) error = NULL;
    Rig rig = {graph, lw_director_new(graph, &options, &error)};
    g_assert_no_error(error);
    return rig;
}

static Rig rig_new(const char *sketch, LwDirectorKind kind, LwUpdateRules rules, int segments) {
    return rig_on(test_sketch(sketch), (LwDirectorOptions){kind, rules, segments});
}

/* The names in the next level, run together. Interned. */
static const char *next(Rig *rig) {
    const LwPlan *plan = lw_director_next(rig->director);
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; plan && i < plan->n_nodes; i++)
        g_string_append(text, lw_graph_node(rig->graph, plan->nodes[i])->name);
    return g_intern_string(text->str);
}

static const char *starts(const Rig *rig) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < lw_graph_count_nodes(rig->graph); i++)
        if (lw_director_starts_at(rig->director, i))
            g_string_append(text, lw_graph_node(rig->graph, i)->name);
    return g_intern_string(text->str);
}

static LwScore beat(Rig *rig, int beaten) {
    return lw_director_report(rig->director, &(LwReport){beaten, 0.5});
}

/* Each of @levels, with spaces between them, must be served in turn, and is won. */
static void assert_serves(Rig *rig, const char *levels) {
    g_auto(GStrv) expected = g_strsplit(levels, " ", -1);
    for (int i = 0; expected[i]; i++) {
        g_assert_cmpstr(next(rig), ==, expected[i]);
        beat(rig, G_MAXINT);
    }
}

#define assert_reward(rig, name, expected)                                                         \
    g_assert_cmpfloat_with_epsilon(                                                                \
        lw_director_reward((rig).director, lw_graph_find((rig).graph, name)), expected, 1e-12)

static void test_reward_scales(void) {
    static const struct {
        const char *sketch;
        LwUpdateRules rules;
        double a, b;
    } cases[] = {
        {"start>a>b>end a=0.2 b=0.8 end=9", LW_RULES_AUTO, -0.75, 0},
        {"start>a>b>end", LW_RULES_AUTO, -1, -1},
        {"start>a>b>end a=-3 b=2", LW_RULES_AUTO, -3, 2},
        {"start>a>b>end a=0.2 b=0.8", LW_RULES_DECAY, 0.2, 0.8},
        {"start>a>b>c a=-3 b=-2 c=1", LW_RULES_AUTO, 0, 0.25},
        {"start>a>b a=1 b=4", LW_RULES_COST, -0.75, 0},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Rig) rig = rig_new(cases[i].sketch, LW_DIRECTOR_PI, cases[i].rules, 2);
        assert_reward(rig, "a", cases[i].a);
        assert_reward(rig, "b", cases[i].b);
    }
}

static void test_decay_updates(void) {
    LwGraph *graph = test_sketch("start>a>b>c b>twin a=0.2 b=0.4 c=0.9 twin=0.3");
    graph->n_axes = 1;
    lw_graph_node(graph, lw_graph_find(graph, "a"))->has_cell = TRUE;
    lw_graph_node(graph, lw_graph_find(graph, "twin"))->has_cell = TRUE;
    g_auto(Rig) rig = rig_on(graph, (LwDirectorOptions){LW_DIRECTOR_GREEDY, .segments = 3});
    LwReport report = {1, 0.5, (double[]){0.6, 0.1, 1}};
    g_assert_cmpstr(next(&rig), ==, "abc");
    LwScore score = lw_director_report(rig.director, &report);
    g_assert_cmpfloat_with_epsilon(score.reward, (0.8 + 0.5) / 3, 1e-12);
    g_assert_cmpfloat_with_epsilon(score.completion, 1.5 / 3, 1e-12);
    g_assert_cmpstr(starts(&rig), ==, "a");
    lw_director_report(rig.director, &report);
    assert_reward(rig, "a", 0.8 / 2);
    assert_reward(rig, "twin", 0.3 / 2);
    assert_reward(rig, "c", 0.9);
}

static void test_cost_updates(void) {
    g_auto(Rig) rig = rig_new(CHAIN, LW_DIRECTOR_PI, LW_RULES_AUTO, 2);
    g_assert_cmpint(lw_director_rules(rig.director), ==, LW_RULES_COST);
    assert_serves(&rig, "ab");
    assert_reward(rig, "a", -0.75 * 2);
    assert_reward(rig, "b", -0.5 * 2);
    assert_serves(&rig, "cd");
    g_assert_true(lw_director_next(rig.director)->final);
    g_assert_false(lw_director_finished(rig.director));
    assert_serves(&rig, "e");
    g_assert_true(lw_director_finished(rig.director));
    g_assert_null(lw_director_next(rig.director));
    g_assert_cmpfloat(beat(&rig, 1).completion, ==, 0);
}

static void test_endings(void) {
    LwGraph *graph = test_sketch("start>a>b>x a>trap>trap a=1 b=1 trap=2");
    lw_graph_node(graph, lw_graph_find(graph, "x"))->terminal = TRUE;
    g_auto(Rig) cost = rig_on(graph, (LwDirectorOptions){LW_DIRECTOR_GREEDY, .segments = 2});
    assert_serves(&cost, "ab x");
    g_assert_true(lw_director_finished(cost.director));

    g_auto(Rig) decay = rig_new("start>a>b>end end=99", LW_DIRECTOR_PI, LW_RULES_DECAY, 5);
    g_assert_cmpstr(next(&decay), ==, "ab");
    beat(&decay, 2);
    g_assert_false(lw_director_finished(decay.director));
}

/* With nothing after the first segment chosen, it is played again rather than skipped. */
static void test_nothing_to_skip_to(void) {
    g_auto(Rig) rig = rig_new("start>a", LW_DIRECTOR_API, LW_RULES_COST, 3);
    assert_serves(&rig, "a a a");
}

static void test_looking_ahead(void) {
    const char *sketch = "start>a>b>b start>c>d>d a=0.5 b=0.1 c=0.2 d=0.9";
    g_auto(Rig) greedy = rig_new(sketch, LW_DIRECTOR_GREEDY, LW_RULES_AUTO, 3);
    g_auto(Rig) planner = rig_new(sketch, LW_DIRECTOR_PI, LW_RULES_AUTO, 3);
    g_assert_cmpstr(next(&greedy), ==, "abb");
    g_assert_cmpstr(next(&planner), ==, "cdd");
}

static void test_chances(void) {
    /* Dying costs 1. After one fall halfway a is worth 0.75 * 0.9 - 0.25, and b 0.99 * 0.5 - 0.01.
     */
    g_auto(Rig) rig = rig_new("start>a start>b a=0.9 b=0.5", LW_DIRECTOR_PI, LW_RULES_AUTO, 1);
    g_assert_cmpstr(next(&rig), ==, "a");
    beat(&rig, 0);
    assert_reward(rig, "a", 0.9);
    g_assert_cmpstr(next(&rig), ==, "b");

    LwGraph *graph = test_sketch("start>a>b a>c b=0.9 c=0.5");
    lw_graph_edge(graph, 1)->probability = 0.5;
    g_auto(Rig) wary = rig_on(graph, (LwDirectorOptions){LW_DIRECTOR_PI, .segments = 2});
    g_assert_cmpstr(next(&wary), ==, "ac");
}

static void assert_retreat(LwDirectorOptions options, const char *after_each_loss) {
    options.segments = 6;
    g_auto(Rig) rig = rig_on(test_sketch(CHAIN), options);
    /* The first loss comes after four segments, and the others at once. */
    g_auto(GStrv) expected = g_strsplit(after_each_loss, " ", -1);
    for (int i = 0; expected[i]; i++) {
        beat(&rig, i == 0 ? 4 : 0);
        g_assert_cmpstr(starts(&rig), ==, expected[i]);
    }
}

static void test_retreat(void) {
    assert_retreat((LwDirectorOptions){LW_DIRECTOR_API, LW_RULES_DECAY}, "abd a a");
    assert_retreat((LwDirectorOptions){LW_DIRECTOR_API, LW_RULES_COST}, "abcd abc a a");
    assert_retreat((LwDirectorOptions){LW_DIRECTOR_PI, LW_RULES_COST}, "abcd abcd abcd");
    assert_retreat((LwDirectorOptions){LW_DIRECTOR_RANDOM, .retreat = TRUE}, "abcd abc a");
}

static void test_static(void) {
    const char *sketch = "start>a>x>e>end a>b>c>e a=1 b=0.9 c=0.9 e=1 x=0.1";
    g_auto(Rig) shortest = rig_new(sketch, LW_DIRECTOR_STATIC, LW_RULES_AUTO, 2);
    beat(&shortest, 1);
    assert_serves(&shortest, "ax e");
    g_assert_true(lw_director_finished(shortest.director));
    g_auto(Rig) weighted = rig_new(sketch, LW_DIRECTOR_STATIC_WEIGHTED, LW_RULES_AUTO, 2);
    assert_serves(&weighted, "ab ce");
    g_assert_true(lw_director_finished(weighted.director));
    g_auto(Rig) endless = rig_new(sketch, LW_DIRECTOR_STATIC, LW_RULES_DECAY, 2);
    assert_serves(&endless, "ax e ax e");
    g_auto(Rig) ring = rig_new("start>a>b>c>a a>d", LW_DIRECTOR_STATIC, LW_RULES_AUTO, 2);
    assert_serves(&ring, "ab c ab");
}

static void test_ties(void) {
    for (LwDirectorKind kind = LW_DIRECTOR_RANDOM; kind <= LW_DIRECTOR_API; kind++) {
        int counts[3] = {0};
        for (int seed = 0; seed < 300; seed++) {
            g_auto(Rig) rig = rig_on(test_sketch("start>s>a s>b s>c a=0.5 b=0.5000000001 c=0.5"),
                                     (LwDirectorOptions){kind, .segments = 2, .seed = seed});
            counts[next(&rig)[1] - 'a']++;
        }
        for (int i = 0; i < 3; i++)
            g_assert_cmpint(counts[i], >, 70);
    }
}

static void test_policy(void) {
    for (LwDirectorKind kind = LW_DIRECTOR_RANDOM; kind <= LW_DIRECTOR_STATIC_WEIGHTED; kind++) {
        g_auto(Rig) rig =
            rig_on(test_lattice(6, TRUE, 1), (LwDirectorOptions){kind, .segments = 5});
        g_autofree int *policy = lw_director_policy(rig.director);
        const LwPlan *plan = lw_director_next(rig.director);
        for (int i = 0; i < plan->n_nodes; i++)
            g_assert_cmpint(policy[i ? plan->nodes[i - 1] : rig.graph->start], ==, plan->nodes[i]);
        g_assert_cmpint(policy[rig.graph->end], ==, -1);
    }
}

static void test_no_level(void) {
    static const char *const cases[][2] = {
        {"a>b", "no node called 'start'"},
        {"start", "no edge leads from start"},
        {"start>start a>b", "no edge leads from start"},
        {"start>end", "no way leads from start through a segment"},
        {"start>a>b>a c>end", "no way leads from start through a segment"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LwGraph) graph = test_sketch(cases[i][0]);
        g_autoptr(GError) error = NULL;
        g_assert_null(lw_director_new(graph, &(LwDirectorOptions){.segments = 1}, &error));
        assert_fails(error, cases[i][1]);
    }
}

static LwGraph *random_graph(LwRng *rng) {
    LwGraph *graph = test_sketch(lw_rng_chance(rng, 0.5) ? "start end" : "start");
    for (int i = lw_rng_below(rng, 7); i > 0; i--) {
        int place = test_node(graph, (char[]){(char)('a' + i), 0});
        lw_graph_node(graph, place)->reward = lw_rng_between(rng, -1, 3);
        lw_graph_node(graph, place)->terminal = lw_rng_chance(rng, 0.1);
    }
    int n = lw_graph_count_nodes(graph);
    for (int i = lw_rng_below(rng, 4 * n); i > 0; i--)
        lw_graph_add_edge(graph, lw_rng_below(rng, n), lw_rng_below(rng, n), NULL);
    lw_graph_survey(graph);
    return graph;
}

static void assert_sound(const LwGraph *graph, const LwPlan *plan, int segments) {
    g_assert_cmpint(plan->n_nodes, >=, 1);
    g_assert_cmpint(plan->n_nodes, <=, segments);
    for (int i = 0; i < plan->n_nodes; i++) {
        g_assert_nonnull(lw_graph_node(graph, plan->nodes[i])->level);
        g_assert_cmpint(lw_graph_node(graph, plan->nodes[i])->standing, ==, LW_IN_USE);
        gboolean joined = i == 0;
        for (int j = 0; !joined && j < lw_graph_count_edges(graph); j++)
            joined = lw_graph_edge(graph, j)->from == plan->nodes[i - 1] &&
                     lw_graph_edge(graph, j)->to == plan->nodes[i];
        g_assert_true(joined);
    }
}

static void test_any_graph(void) {
    int served = 0;
    for (int seed = 0; seed < 5000; seed++) {
        LwRng rng = lw_rng_stream(seed, 0);
        g_autoptr(LwGraph) graph = random_graph(&rng);
        LwDirectorOptions options = {seed % 6, lw_rng_below(&rng, 3), lw_rng_between(&rng, 1, 4)};
        g_autoptr(GError) error = NULL;
        g_autoptr(LwDirector) director = lw_director_new(graph, &options, &error);
        g_assert_true(!director != !error);
        for (int i = 0; director && i < 12 && !lw_director_finished(director); i++, served++) {
            assert_sound(graph, lw_director_next(director), options.segments);
            LwReport wild = {lw_rng_between(&rng, -1, 5), i % 2 ? NAN : 2};
            LwScore score = lw_director_report(director, &wild);
            g_assert_true(isfinite(score.reward) && score.completion >= 0 && score.completion <= 1);
        }
    }
    g_assert_cmpint(served, >, 10000);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/director/reward-scales", test_reward_scales);
    g_test_add_func("/director/decay-updates", test_decay_updates);
    g_test_add_func("/director/cost-updates", test_cost_updates);
    g_test_add_func("/director/endings", test_endings);
    g_test_add_func("/director/nothing-to-skip-to", test_nothing_to_skip_to);
    g_test_add_func("/director/looking-ahead", test_looking_ahead);
    g_test_add_func("/director/chances", test_chances);
    g_test_add_func("/director/retreat", test_retreat);
    g_test_add_func("/director/static", test_static);
    g_test_add_func("/director/ties", test_ties);
    g_test_add_func("/director/policy", test_policy);
    g_test_add_func("/director/no-level", test_no_level);
    g_test_add_func("/director/any-graph", test_any_graph);
    return g_test_run();
}
