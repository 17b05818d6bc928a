#include "core/file.h"
#include "core/json.h"
#include "engine/export.h"
#include "engine/steps.h"
#include "engine/workspace-file.h"
#include "formats/gdm.h"
#include "support/designs.h"

#include <unistd.h>

static LwGame *game;

/* By way of a workspace file, as on the command line. */
static LwWorkspace *import(const char *path) {
    g_autoptr(LwWorkspace) workspace = lw_workspace_new(game);
    g_autoptr(GError) error = NULL;
    lw_step_import(workspace, path, NULL, &error);
    g_assert_no_error(error);
    g_autofree char *text = lw_workspace_text(workspace);
    return lw_workspace_load(test_file("imported.lwb", text), NULL);
}

static void assert_same_json(JsonNode *a, JsonNode *b) {
    if (JSON_NODE_HOLDS_OBJECT(a)) {
        g_autoptr(GList) keys = json_object_get_members(json_node_get_object(a));
        g_assert_cmpint(g_list_length(keys), ==, json_object_get_size(json_node_get_object(b)));
        for (GList *key = keys; key; key = key->next)
            assert_same_json(json_object_get_member(json_node_get_object(a), key->data),
                             json_object_get_member(json_node_get_object(b), key->data));
    } else if (JSON_NODE_HOLDS_ARRAY(a)) {
        g_assert_true(json_node_equal(a, b));
    } else {
        g_assert_cmpfloat(json_node_get_double(a), ==, json_node_get_double(b));
    }
}

static void assert_same_project(const char *a, const char *b) {
    g_autofree char *first = g_build_filename(a, "graph.json", NULL),
                    *second = g_build_filename(b, "graph.json", NULL);
    g_autoptr(LwJsonDoc) one = lw_json_load(first, NULL), other = lw_json_load(second, NULL);
    assert_same_json(lw_json_root(one).node, lw_json_root(other).node);
    g_autofree char *folder = g_build_filename(a, "segments", NULL);
    g_auto(GStrv) paths = lw_file_list(folder, "", NULL);
    for (int i = 0; paths[i]; i++) {
        g_autofree char *twin = g_strconcat(b, paths[i] + strlen(a), NULL);
        g_autofree char *text = lw_file_read_text(paths[i], NULL),
                        *again = lw_file_read_text(twin, NULL);
        g_assert_cmpstr(text, ==, again);
    }
}

static void test_hand(void) {
    g_autofree char *path = test_reference("dungeongrams/hand");
    if (!path)
        return;
    g_assert_cmpstr(lw_guess_game(path, NULL), ==, "dungeongrams");
    g_autoptr(LwWorkspace) workspace = import(path);
    g_autoptr(LwGraph) plain = lw_workspace_played(workspace);
    g_assert_cmpint(lw_graph_size(plain).segments, ==, 102);
    g_assert_cmpint(lw_graph_size(plain).edges, ==, 342);
    g_assert_cmpfloat(test_named(lw_workspace_graph(workspace), "h")->x, ==, 2188);
    g_assert_cmpstr(test_problems(game, lw_workspace_graph(workspace)), ==, "");
    g_assert_true(lw_export(workspace, "gdm", test_file("hand", NULL), NULL, NULL));
    assert_same_project(path, test_file("hand", NULL));
    g_assert_true(lw_export(workspace, "ponos", test_file("hand.json", NULL), NULL, NULL));
    g_autoptr(LwWorkspace) ponos = import(test_file("hand.json", NULL));
    g_assert_cmpint(lw_graph_size(lw_workspace_graph(ponos)).edges, ==, 342);
}

static void test_auto(void) {
    g_autoptr(LwGraph) graph = test_reference_graph("dungeongrams/auto.json", "dungeongrams");
    if (!graph)
        return;
    g_autofree char *path = test_reference("dungeongrams/auto.json"), *text = lw_ponos_text(graph);
    g_autoptr(LwWorkspace) workspace = import(path);
    g_autoptr(LwGraph) plain = lw_workspace_played(workspace);
    g_assert_cmpint(lw_graph_size(plain).nodes, ==, 598);
    g_assert_cmpint(lw_graph_size(plain).edges, ==, 2953);
    g_assert_true(lw_export(workspace, "ponos", test_file("auto.json", NULL), NULL, NULL));
    g_autofree char *again = lw_file_read_text(test_file("auto.json", NULL), NULL);
    g_assert_true(g_str_equal(again, text));
}

static void test_sample(void) {
    const char *path = g_test_get_filename(G_TEST_DIST, "samples", "gdm", NULL);
    g_autoptr(LwWorkspace) workspace = import(path);
    g_assert_cmpint(lw_node_count_levels(test_named(lw_workspace_graph(workspace), "spikes")), ==,
                    2);
    g_assert_true(lw_export(workspace, "gdm", test_file("sample", NULL), NULL, NULL));
    assert_same_project(path, test_file("sample", NULL));
}

static LwGraph *load_written(const char *nodes, GError **error) {
    g_autofree char *text =
        g_strdup_printf("{'graph': {'start': {'reward': 0, 'neighbors': ['a']}, %s}}", nodes);
    lw_file_make_folder(test_file("written/segments", NULL), NULL);
    test_file("written/graph.json", g_strdelimit(text, "'", '"'));
    test_file("written/segments/a.txt", TEST_OPEN);
    test_file("written/segments/stray.txt", TEST_SPIKED);
    return lw_gdm_load(test_file("written", NULL), game, error);
}

static void test_bad_projects(void) {
    static const char *const cases[][2] = {
        {"'a': {'reward': 0, 'neighbors': ['gone']}",
         "neighbors[0]: there is no node called 'gone'"},
        {"'a': {'reward': 0}, 'a': {'reward': 1}", "the name 'a' is given twice"},
        {"'a': {'reward': 0}, '../b': {'reward': 1}", "'../b' is not a safe file name"},
        {"'a': {'reward': 0}, 'b': {'reward': 1}", "the node 'b' has no file b.txt"},
        {"'a': {'reward': 0, 'x': 1e30, 'y': 0}", "a.x: must be from"},
        {"'a': 3", "graph.a"},
    };
    g_autoptr(GError) error = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_null(load_written(cases[i][0], &error));
        assert_fails(error, cases[i][1]);
    }
    g_autoptr(LwGraph) graph = load_written("'a': {'reward': 0}", NULL);
    g_assert_cmpint(test_named(graph, "stray")->standing, ==, LW_UNREACHABLE);
}

static void test_export_stays_inside(void) {
    g_autoptr(GError) error = NULL;
    const char *folder = test_file("out", NULL);
    g_autoptr(LwGraph) escaping = test_design("start>../../escaped>end");
    g_assert_false(lw_gdm_save(escaping, folder, &error));
    assert_fails(error, "not a safe file name");
    g_autoptr(LwGraph) twins = test_design("start>a>A>end");
    g_assert_false(lw_gdm_save(twins, folder, &error));
    assert_fails(error, "would share a file");
    g_assert_false(g_file_test(folder, G_FILE_TEST_EXISTS) ||
                   g_file_test(test_file("escaped.txt", NULL), G_FILE_TEST_EXISTS));
    g_autoptr(LwGraph) graph = test_design("start>a>end");
    lw_file_make_folder(test_file("out/segments", NULL), NULL);
    g_assert_cmpint(
        symlink(test_file("outside.txt", "mine"), test_file("out/segments/a.txt", NULL)), ==, 0);
    g_assert_false(lw_gdm_save(graph, folder, &error));
    assert_fails(error, "symbolic link");
}

static void test_links_and_old_files(void) {
    const char *folder = test_file("again", NULL);
    g_autoptr(LwGraph) first = test_design("start>old>end");
    g_assert_true(lw_gdm_save(first, folder, NULL));
    g_autoptr(LwGraph) graph = test_design("start>a>end a=-1");
    test_set_level(graph, game, "end", 0, TEST_OPEN);
    test_set_level(graph, game, "end", 1, TEST_SPIKED);
    g_autoptr(LwGrid) food = test_level("-\n&\n-\n-");
    lw_edge_set_link(test_edge(graph, "a", "end"), 0, 1, food);
    g_autoptr(LwGraph) spelled = lw_gdm_spell_out_links(graph, game);
    g_assert_true(lw_gdm_save(spelled, folder, NULL));
    g_autoptr(LwGraph) loaded = lw_gdm_load(folder, game, NULL);
    g_assert_cmpint(lw_graph_find(loaded, "old"), ==, -1);
    g_assert_nonnull(test_edge(loaded, "a__end-1", "end-1"));
    g_assert_cmpstr(test_problems(game, loaded), ==, "");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_autoptr(LwGame) own = game = test_game("dungeongrams", NULL);
    g_test_add_func("/gdm/hand", test_hand);
    g_test_add_func("/gdm/auto", test_auto);
    g_test_add_func("/gdm/sample", test_sample);
    g_test_add_func("/gdm/bad-projects", test_bad_projects);
    g_test_add_func("/gdm/export-stays-inside", test_export_stays_inside);
    g_test_add_func("/gdm/links-and-old-files", test_links_and_old_files);
    return g_test_run();
}
