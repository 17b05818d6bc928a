#include "core/json.h"
#include "support/progressions.h"

/* JSON is written here with ' for its quotation marks. */
#define START "{'name':'start','reward':0,'is-terminal':true,'level':[],'depth':-1}"
#define NODE(name) "{'name':'" name "','reward':0.5,'level':['---','-X-','---']}"
#define GRAPH(nodes, edges) "{'nodes':[" START "," nodes "],'edges':[" edges "]}"
#define EDGE(from, to) "{'src':'" from "','tgt':'" to "'}"
#define WITH_EDGE(more) GRAPH(NODE("a"), "{'src':'start','tgt':'a'," more "}")

static LwGraph *load(const char *json, GError **error) {
    g_autofree char *text = g_strdelimit(g_strdup(json), "'", '"');
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    return lw_ponos_load(test_file("graph.json", text), game, error);
}

static LwGraph *load_good(const char *json) {
    g_autoptr(GError) error = NULL;
    LwGraph *graph = load(json, &error);
    g_assert_no_error(error);
    return graph;
}

static const LwNode *node_called(const LwGraph *graph, const char *name) {
    return lw_graph_node(graph, lw_graph_find(graph, name));
}

static void assert_sample(const LwGraph *graph) {
    const LwNode *node = node_called(graph, "3_0-1");
    g_assert_cmpfloat(graph->death_reward, ==, -5);
    g_assert_false(node_called(graph, "start")->terminal);
    g_assert_true(node_called(graph, "end")->terminal);
    g_assert_cmpint(node_called(graph, "end")->depth, ==, 2);
    g_assert_cmpint(node->depth, ==, 7);
    g_assert_cmpfloat(node->utility, ==, 1.25);
    g_assert_cmpint(graph->n_axes, ==, 2);
    g_assert_true(node->has_cell && node->cell[0] == 3 && node->cell[1] == 0);
    g_assert_cmpfloat(lw_graph_edge(graph, 0)->probability, ==, 0.99);
    g_assert_null(lw_graph_edge(graph, 0)->link);
    g_assert_cmpfloat(lw_graph_edge(graph, 1)->probability, ==, 0.7);
    g_assert_cmpstr(lw_graph_edge(graph, 1)->link->tiles, ==, "&----X");
}

static void test_sample(void) {
    g_autoptr(LwGraph) graph = load_good(GRAPH(
        "{'name':'death','reward':-5,'level':[],'depth':-1}, {'name':'end','reward':1},"
        "{'name':'3_0-1','reward':-1,'utility':1.25,'depth':7,'level':['---','---','--^']}," NODE(
            "9_9-0"),
        EDGE("start", "3_0-1") ",{'src':'3_0-1','tgt':'end','link':['&-','--','-X'],"
                               "'probability':[['death',0.3],['end',0.7]]}," EDGE("9_9-0", "end")));
    assert_sample(graph);
    g_assert_cmpint(node_called(graph, "9_9-0")->standing, ==, LW_UNREACHABLE);
    g_autofree char *text = lw_ponos_text(graph);
    g_assert_null(strstr(text, "9_9-0"));
    g_assert_nonnull(strstr(text, "[[\"end\",0.7],[\"death\",0.3]]"));
    g_autoptr(LwGraph) again = load_good(text);
    assert_sample(again);
}

static void test_cells(void) {
    g_autoptr(LwGraph) mostly =
        load_good(GRAPH(NODE("1_2_3") "," NODE("4_5_6-12") "," NODE("7-0"), ""));
    g_assert_cmpint(mostly->n_axes, ==, 3);
    g_assert_cmpint(node_called(mostly, "4_5_6-12")->cell[2], ==, 6);
    g_assert_false(node_called(mostly, "7-0")->has_cell);
    g_autoptr(LwGraph) named =
        load_good(GRAPH(NODE("1-0") "," NODE("1-a") "," NODE("2_") "," NODE("99999999999-0"), ""));
    g_assert_cmpint(named->n_axes, ==, 0);
    g_assert_false(node_called(named, "1-0")->has_cell);
}

static void test_errors(void) {
    static const char *const cases[][2] = {
        {"{'scale':1,'graph':{}}", "graph.json: nodes: is missing"},
        {"[]", "must be an object"},
        {"{'nodes':[" START, "truncated"},
        {"{'nodes':[" NODE("a") "],'edges':[]}", "nodes: there is no node called 'start'"},
        {GRAPH(NODE("a") "," NODE("a"), ""), "nodes[2].name: there is already a node called 'a'"},
        {GRAPH("null", ""), "is missing"},
        {GRAPH(NODE("death"), ""), "nodes[1].level: 'death' can't have a level"},
        {GRAPH("{'name':'a','reward':0}", ""), "nodes[1].level: node 'a' needs a level"},
        {GRAPH("{'name':'a','reward':'x'}", ""), "nodes[1].reward: must be a number"},
        {GRAPH("{'name':'a','reward':0,'level':['--','-']}", ""), "level[1]: this row of node 'a'"},
        {GRAPH("{'name':'a','reward':0,'level':['']}", ""), "node 'a': the level is empty"},
        {GRAPH("{'name':'a','reward':0,'level':['--','-é']}", ""), "level[1]: node 'a' has an unk"},
        {GRAPH("{'name':'a','reward':0,'level':['--','-Z']}", ""),
         "nodes[1].level[1]: node 'a', column 2: unknown tile 'Z'"},
        {GRAPH(NODE("a") ",{'name':'b','reward':0,'level':['--','--']}", ""),
         "nodes[2].level: node 'b' is 2 tiles high, but the levels before it are 3"},
        {GRAPH(NODE("a"), EDGE("a", "b")), "graph.json: edges[0].tgt: there is no node called 'b'"},
        {GRAPH(NODE("a"), EDGE("death", "a")), "edges[0].src: 'death' can only be named"},
        {GRAPH(NODE("a"), EDGE("a", "a") "," EDGE("a", "a")), "edges[1]: there is already an edge"},
        {WITH_EDGE("'link':['-','Z','-']"), "link[1]: the link from 'start' to 'a', column 1"},
        {WITH_EDGE("'link':['-','-']"), "edges[0].link: the link from 'start' to 'a' is 2 tiles"},
        {WITH_EDGE("'probability':0.5"), "edges[0].probability: must be a list"},
        {WITH_EDGE("'probability':[['a',0.5]]"), "must add up to 1, not 0.5"},
        {WITH_EDGE("'probability':[['a',2],['death',-1]]"), "from 0 to 1, not 2"},
        {WITH_EDGE("'probability':[['b',1]]"), "not to 'b'"},
        {WITH_EDGE("'probability':[['a']]"), "a name and a probability"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(load(cases[i][0], &error));
        assert_fails(error, cases[i][1]);
    }
}

/* json_node_equal() would tell 1 from 1.0. */
static void assert_same_json(LwJson a, LwJson b) {
    g_assert_true(a.node && lw_json_holds(b, JSON_NODE_TYPE(a.node)));
    if (lw_json_holds(a, JSON_NODE_ARRAY)) {
        g_assert_cmpint(lw_json_length(a), ==, lw_json_length(b));
        for (int i = 0; i < lw_json_length(a); i++)
            assert_same_json(lw_json_at(a, i), lw_json_at(b, i));
    } else if (lw_json_holds(a, JSON_NODE_OBJECT)) {
        g_autofree const char **keys = lw_json_keys(a);
        g_assert_cmpuint(g_strv_length((char **)keys), ==,
                         json_object_get_size(json_node_get_object(b.node)));
        for (int i = 0; keys[i]; i++)
            assert_same_json(lw_json_get(a, keys[i]), lw_json_get(b, keys[i]));
    } else {
        g_autofree char *first = lw_json_scalar(a), *second = lw_json_scalar(b);
        g_assert_cmpstr(first, ==, second);
    }
}

static void assert_round_trip(const char *relative, const char *game, int nodes, int edges,
                              int axes) {
    g_autoptr(LwGraph) graph = test_reference_graph(relative, game);
    if (!graph)
        return;
    g_assert_cmpint(lw_graph_size(graph).nodes, ==, nodes);
    g_assert_cmpint(lw_graph_size(graph).edges, ==, edges);
    g_assert_cmpint(graph->n_axes, ==, axes);
    g_autofree char *path = test_reference(relative), *text = lw_ponos_text(graph);
    g_autoptr(LwJsonDoc) before = lw_json_load(path, NULL);
    g_autoptr(LwJsonDoc) after = lw_json_parse(text, "export", NULL);
    assert_same_json(lw_json_root(before), lw_json_root(after));
}

static void test_published_icarus(void) {
    assert_round_trip("icarus/graph.json", "icarus", 1096, 9385, 2);
}

static void test_published_dungeongrams(void) {
    assert_round_trip("dungeongrams/auto.json", "dungeongrams", 598, 2953, 4);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ponos/sample", test_sample);
    g_test_add_func("/ponos/cells", test_cells);
    g_test_add_func("/ponos/errors", test_errors);
    g_test_add_func("/ponos/published-icarus", test_published_icarus);
    g_test_add_func("/ponos/published-dungeongrams", test_published_dungeongrams);
    return g_test_run();
}
