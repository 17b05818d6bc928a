/* Links the published archives, and compares pair by pair with the published links. */
#include "support/linking.h"

#include <stdlib.h>

typedef struct {
    const char *game;
    int pairs;
    double unbroken, completable, usable; /* of concatenation */
    gboolean same_agent;                  /* or else ours wins more than the original */
} Published;

static const Published table[] = {
    {"mario", 13182, 0.971, 0.919, 0.890, TRUE},
    {"icarus", 9530, 0.969, 0.110, 0.108, TRUE},
    {"dungeongrams", 5680, 0.526, 0.398, 0.148, FALSE},
};

static GPtrArray *read_table(const char *game, const char *file) {
    g_autofree char *folder = test_reference(game);
    g_autofree char *path = g_build_filename(folder, file, NULL);
    return test_read_tsv(path);
}

/* The original put a few segments one cell off, which changes the pairs. This moves each segment to
 * the middle of the cell that its published name gives, on axes long enough to hold them all. */
static void use_published_cells(LwResult *result, const GPtrArray *segments) {
    g_assert_cmpint(lw_result_count(result), ==, segments->len);
    for (int axis = 0; axis < result->axes.n; axis++) {
        LwAxis *edit = &result->axes.axis[axis];
        *edit = (LwAxis){edit->name, edit->metric, 0, 100, 100, edit->weight};
        for (guint i = 0; i < segments->len; i++) {
            const char *name = ((char **)segments->pdata[i])[0];
            lw_result_entry(result, (int)i)->values[edit->metric] =
                0.5 + (double)strtol(axis == 0 ? name : strchr(name, '_') + 1, NULL, 10);
        }
    }
}

/* The set of "SOURCE TARGET", by their published names, for each link of @graph. */
static GHashTable *name_links(const LwGraph *graph, const LwResult *result,
                              const GPtrArray *segments) {
    g_autoptr(GHashTable) names = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < segments->len; i++)
        g_hash_table_insert(names, lw_result_entry(result, (int)i)->level,
                            ((char **)segments->pdata[i])[0]);
    GHashTable *links = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int i = 0; i < lw_graph_count_edges(graph); i++) {
        const LwEdge *edge = lw_graph_edge(graph, i);
        const char *from = g_hash_table_lookup(names, lw_graph_node(graph, edge->from)->level);
        const char *to = g_hash_table_lookup(names, lw_graph_node(graph, edge->to)->level);
        if (from && to)
            g_hash_table_add(links, g_strjoin(" ", from, to, NULL));
    }
    return links;
}

static void assert_published_links_found(GHashTable *links, const char *game) {
    g_autoptr(GPtrArray) pairs = read_table(game, "pairs.tsv");
    for (guint i = 0; i < pairs->len; i++) {
        char **row = pairs->pdata[i];
        g_autofree char *pair = g_strjoin(" ", row[0], row[1], NULL);
        if (!g_str_equal(row[3], "-1") && !g_hash_table_contains(links, pair))
            g_test_fail_printf("no link for %s", pair);
    }
}

static void assert_share(const LwGraph *graph, const char *name, double published, gboolean same) {
    double share = lw_series_last(graph->figures, name);
    g_test_message("%s: %.4f, published %.3f", name, share, published);
    g_assert_cmpfloat(share, >=, published - 0.001);
    if (same)
        g_assert_cmpfloat(share, <=, published + 0.001);
}

static void test_archive(gconstpointer data) {
    const Published *published = data;
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    if (g_str_equal(published->game, "icarus")) {
        g_test_skip("too slow under a sanitizer; test-link-properties covers the same code");
        return;
    }
#endif
    g_auto(TestArchive) archive = {0};
    if (!test_archive_load(&archive, published->game))
        return;
    g_autoptr(GPtrArray) segments = read_table(published->game, "segments.tsv");
    use_published_cells(archive.result, segments);
    g_autoptr(LwGraph) graph = test_link(archive.game, archive.corpus, archive.result, NULL, 2);
    g_assert_cmpfloat(lw_series_last(graph->figures, "pairs"), ==, published->pairs);
    assert_share(graph, "concatenation-unbroken", published->unbroken, TRUE);
    assert_share(graph, "concatenation-completable", published->completable, published->same_agent);
    assert_share(graph, "concatenation-usable", published->usable, published->same_agent);
    g_test_message("linked %g, mean length %g", lw_series_last(graph->figures, "linked"),
                   lw_series_last(graph->figures, "mean-link-length"));
    g_autoptr(GHashTable) links = name_links(graph, archive.result, segments);
    assert_published_links_found(links, published->game);
}

/* The corpus has 311 different runs of two columns, and 500 of three. (The dissertation's 513
 * states can't have come from these eight levels.) */
static void test_mario_ngram(void) {
    g_autofree char *path = test_reference("mario/corpus");
    if (!path)
        return;
    g_autoptr(LwGame) game = test_game("mario", NULL);
    g_autoptr(LwCorpus) corpus = test_levels(path, game);
    g_autoptr(LwGraph) graph = test_link(game, corpus, NULL, "graph=ngram", 1);
    g_autoptr(LwDigraph) digraph = lw_graph_digraph(graph, FALSE);
    LwGraphSize size = lw_graph_size(graph);
    int hub = digraph->target[digraph->first[graph->start]];
    g_assert_cmpint(size.segments, ==, 311);
    g_assert_cmpint(size.edges, ==, 1 + 500);
    g_assert_cmpint(digraph->first[hub + 1] - digraph->first[hub], ==, 40);
    for (int i = 0; i < lw_graph_count_edges(graph); i++) {
        const LwNode *from = lw_graph_node(graph, lw_graph_edge(graph, i)->from),
                     *to = lw_graph_node(graph, lw_graph_edge(graph, i)->to);
        if (from->level)
            g_assert_cmpfloat(to->reward, ==,
                              strchr(from->level->tiles, 'E') || strchr(to->level->tiles, 'E'));
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(table); i++) {
        g_autofree char *path = g_strconcat("/published-links/", table[i].game, NULL);
        g_test_add_data_func(path, &table[i], test_archive);
    }
    g_test_add_func("/published-links/mario-ngram", test_mario_ngram);
    return g_test_run();
}
