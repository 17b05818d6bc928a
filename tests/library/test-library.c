#include "core/file.h"
#include "engine/direct.h"
#include "library/parts.h"
#include "support/progressions.h"

static const char *sample(const char *name) {
    return g_test_get_filename(G_TEST_DIST, "samples", name, NULL);
}

static LwdGraph *sample_graph(void) {
    LwdGraph *graph = lwd_graph_load(sample("director-graph.json"), LWD_TRAVEL_RIGHT, NULL);
    g_assert_nonnull(graph);
    return graph;
}

static void assert_says(char **message, const char *part) {
    g_assert_nonnull(*message);
    if (!strstr(*message, part))
        g_error("'%s' does not say '%s'", *message, part);
    g_clear_pointer(message, lwd_free);
}

static void test_level_layout(void) {
    LwdGraph *graph = sample_graph();
    g_autoptr(LwdDirector) director =
        lwd_director_new(graph, 0, "director=static segments=2", NULL);
    lwd_graph_free(graph);
    const LwdLevel *level = lwd_director_next(director);
    g_assert_true(level == lwd_director_next(director));
    g_assert_cmpint(level->height, ==, 3);
    g_assert_cmpint(level->width, ==, 10);
    g_assert_cmpstr(level->rows[2], ==, "XXXXXXX--X");
    g_assert_cmpint(level->segments[0]->link_length, ==, 2);
    g_assert_cmpint(level->segments[1]->first, ==, 6);
    g_assert_false(level->is_final);
    g_assert_true(lwd_director_report(director, 2, 0, NULL, NULL));
    g_assert_true(lwd_director_next(director)->is_final);
    g_assert_true(lwd_director_report(director, 1, 0, NULL, NULL));
    g_assert_null(lwd_director_next(director));
    char *message = NULL;
    g_assert_false(lwd_director_report(director, 0, 0, NULL, &message));
    assert_says(&message, "the game is won");
}

/* The lattice has start last and the export has it first. Every level comes from a director that
 * was just restored. */
static void follow_session(const LwGraph *lattice, const LwdGraph *graph, const char *options) {
    g_autofree char *settings = g_strconcat(options, " player=mediocre-first levels=15", NULL);
    g_autoptr(LwSession) session = test_session(NULL, lattice, settings, 11);
    g_autoptr(LwdDirector) director = lwd_director_new(graph, 11, options, NULL);
    for (int i = 0; i < lw_session_count(session); i++) {
        const LwAttempt *attempt = lw_session_attempt(session, i);
        const LwdLevel *level = lwd_director_next(director);
        g_assert_cmpint(level->number, ==, i);
        g_assert_cmpint(level->n_segments, ==, attempt->n_nodes);
        for (int j = 0; j < attempt->n_nodes; j++)
            g_assert_cmpstr(level->segments[j]->name, ==,
                            lw_graph_node(lattice, attempt->nodes[j])->name);
        g_assert_true(lwd_director_report(director, attempt->beaten, attempt->partial,
                                          attempt->enjoyment, NULL));
        g_autofree char *state = lwd_director_save(director);
        lwd_director_free(director);
        director = lwd_director_restore(graph, state, NULL);
    }
}

static void test_same_as_simulated(void) {
    g_auto(GStrv) directors = g_strsplit(LW_DIRECTOR_NAMES, "|", -1);
    for (int with_end = 0; with_end < 2; with_end++) {
        g_autoptr(LwGraph) lattice = test_lattice(7, with_end, 3);
        lw_graph_node(lattice, 1)->update = LW_UPDATE_UNTIL_PLAYED;
        g_autofree char *text = lw_ponos_text(lattice);
        g_autoptr(LwdGraph) graph = lwd_graph_parse(text, LWD_TRAVEL_RIGHT, NULL);
        for (int i = 0; directors[i]; i++) {
            g_autofree char *options = g_strconcat("segments=3 director=", directors[i], NULL);
            follow_session(lattice, graph, options);
        }
    }
}

static void test_saved_state(void) {
    g_autoptr(LwdGraph) graph = sample_graph();
    g_autofree char *state = lw_file_read_text(sample("director-state-1.json"), NULL);
    g_autoptr(LwdDirector) director = lwd_director_restore(graph, state, NULL);
    g_assert_cmpint(lwd_director_next(director)->number, ==, 2);
    g_autofree char *again = lwd_director_save(director);
    g_assert_cmpstr(again, ==, g_strchomp(state));

    static const char *const damage[][3] = {
        {"\"format\":1", "\"format\":2", "newer version"},
        {"\"graph\":\"", "\"graph\":\"0", "another graph"},
        {"\"meadow\"", "\"start\"", "no segment called 'start'"},
        {"\"partial\":0.5", "\"partial\":5", "from 0 to 1"},
        {"director=api", "director=static", "can't have served"},
        {"]}", "", "state"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(damage); i++) {
        g_autoptr(GString) text = g_string_new(state);
        char *message = NULL;
        g_assert_cmpuint(g_string_replace(text, damage[i][0], damage[i][1], 1), ==, 1);
        g_assert_null(lwd_director_restore(graph, text->str, &message));
        assert_says(&message, damage[i][2]);
    }
    g_autofree char *json = lw_file_read_text(sample("director-graph.json"), NULL);
    *strchr(json, 'X') = '-';
    g_autoptr(LwdGraph) repainted = lwd_graph_parse(json, LWD_TRAVEL_RIGHT, NULL);
    g_assert_null(lwd_director_restore(repainted, state, NULL));
}

static void test_errors(void) {
    char *message = NULL;
    g_assert_null(lwd_graph_load(test_file("absent.json", NULL), LWD_TRAVEL_RIGHT, &message));
    assert_says(&message, "absent.json");
    g_assert_null(lwd_graph_load(sample("director-graph.json"), LWD_TRAVEL_UP, &message));
    assert_says(&message, "tiles wide");
    g_autoptr(LwdGraph) graph = sample_graph();
    g_assert_null(lwd_director_new(graph, 0, "segmets=3", &message));
    assert_says(&message, "segments");
    g_assert_null(lwd_director_new(graph, 0, "api", &message));
    assert_says(&message, "NAME=VALUE");
    g_autoptr(LwdDirector) director = lwd_director_new(graph, 0, NULL, NULL);
    g_assert_false(lwd_director_report(director, 9, 0, NULL, &message));
    assert_says(&message, "beaten");
    g_assert_false(lwd_director_report(director, 0, NAN, NULL, &message));
    assert_says(&message, "partial");
    g_assert_cmpint(lwd_director_next(director)->number, ==, 0);
}

static void test_lines(void) {
    static const char *const talk[][2] = {
        {"{\"op\": \"next\"}", "\"name\":\"meadow\""},
        {"next", "request 3"},
        {"[1]", "\"ok\":false"},
        {"{\"op\": \"nxt\"}", "next"},
        {"{\"op\": \"report\"}", "beaten"},
        {"{\"op\": \"report\", \"beaten\": 1, \"partal\": 0}", "partial"},
        {"{\"op\": \"report\", \"beaten\": 1, \"enjoyment\": []}", "a number for each"},
        {"{\"op\": \"restore\", \"state\": \"{}\"}", "\"ok\":false"},
        {"{\"op\": \"next\"}", "\"number\":0"},
        {"{\"op\": \"report\", \"beaten\": 0, \"partial\": 0.25}", "\"ok\":true"},
        {"{\"op\": \"next\"}", "\"number\":1"},
    };
    g_autoptr(LwDirect) direct = lw_direct_open(sample("director-graph.json"), NULL, 0, NULL);
    g_autofree char *saved = lw_direct_answer(direct, "{\"op\": \"save\"}");
    for (size_t i = 0; i < G_N_ELEMENTS(talk); i++) {
        char *reply = lw_direct_answer(direct, talk[i][0]);
        g_assert_null(strchr(reply, '\n'));
        assert_says(&reply, talk[i][1]);
    }
    g_autoptr(GString) restore = g_string_new(saved);
    g_string_replace(restore, "\"ok\":true", "\"op\": \"restore\"", 1);
    g_free(lw_direct_answer(direct, restore->str));
    char *reply = lw_direct_answer(direct, talk[0][0]);
    assert_says(&reply, "\"number\":0");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/library/level-layout", test_level_layout);
    g_test_add_func("/library/same-as-simulated", test_same_as_simulated);
    g_test_add_func("/library/saved-state", test_saved_state);
    g_test_add_func("/library/errors", test_errors);
    g_test_add_func("/library/lines", test_lines);
    return g_test_run();
}
