#include "formats/gdm.h"

#include "core/error.h"
#include "core/file-update.h"
#include "core/file.h"
#include "formats/level-text.h"
#include "formats/stored.h"
#include "progression/edit.h"

#include <glib/gstdio.h>
#include <string.h>

#define GRAPH_FILE "graph.json"
#define SEGMENTS "segments"

static char *segment_path(const char *folder, const char *name) {
    return g_strdup_printf("%s/" SEGMENTS "/%s.txt", folder, name);
}

char *lw_gdm_find(const char *path) {
    g_autofree char *base = g_path_get_basename(path);
    gboolean is_file = g_str_equal(base, GRAPH_FILE);
    g_autofree char *folder = is_file ? g_path_get_dirname(path) : g_strdup(path);
    g_autofree char *file = g_build_filename(folder, GRAPH_FILE, NULL);
    /* A Ponos file often has the same name. One that can't be read goes by its company. */
    g_autofree char *segments = g_build_filename(folder, SEGMENTS, NULL);
    g_autoptr(LwJsonDoc) doc = lw_file_is_stream(file) ? NULL : lw_json_load(file, NULL);
    gboolean found = doc ? lw_json_get(lw_json_root(doc), "graph").node != NULL
                         : lw_file_is_folder(segments) && g_file_test(file, G_FILE_TEST_EXISTS);
    return found ? g_steal_pointer(&folder) : NULL;
}

static void read_node(LwGraph *graph, LwJson nodes, const char *name) {
    LwJson at = lw_json_get(nodes, name), depth = lw_json_get(at, "depth");
    g_autoptr(GError) error = NULL;
    if (!lw_check_node_name(name, &error))
        lw_json_fault(nodes, "%s", error->message);
    if (g_str_equal(name, "death"))
        lw_json_fault(nodes, "no node may be called 'death'");
    LwNode *node = lw_graph_node(graph, lw_graph_add_node(graph, name, NULL));
    node->reward = lw_json_real(lw_json_get(at, "reward"));
    node->depth = depth.node ? (int)lw_json_int(depth, -1, 1000000000) : -1;
    lw_restore_position(at, node);
}

static void read_edges(LwGraph *graph, LwJson nodes, int from) {
    LwJson neighbours =
        lw_json_get(lw_json_get(nodes, lw_graph_node(graph, from)->name), "neighbors");
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (int i = 0; i < lw_json_length(neighbours); i++) {
        LwJson at = lw_json_at(neighbours, i);
        const char *name = lw_json_text(at);
        int to = lw_graph_find(graph, name);
        if (to < 0)
            lw_json_fault(at, "there is no node called '%s'", name);
        else if (!g_hash_table_add(seen, (gpointer)name))
            lw_json_fault(at, "there is already an edge to '%s'", name);
        else
            lw_graph_add_edge(graph, from, to, NULL);
    }
}

/* A Mac stores the accents of a file's name apart from their letters, and JSON has them as typed.
 */
static char *name_node(const LwGraph *graph, const char *path) {
    g_autofree char *stem = lw_file_stem(path);
    static const GNormalizeMode forms[] = {G_NORMALIZE_NFC, G_NORMALIZE_NFD};
    for (size_t i = 0; i < G_N_ELEMENTS(forms) && lw_graph_find(graph, stem) < 0; i++) {
        g_autofree char *name = g_utf8_normalize(stem, -1, forms[i]);
        if (lw_graph_find(graph, name) >= 0)
            return g_steal_pointer(&name);
    }
    return g_steal_pointer(&stem);
}

/* A file without a node becomes a new one. */
static gboolean read_segment(LwGraph *graph, const LwGame *game, const char *path, GError **error) {
    g_autofree char *name = name_node(graph, path);
    g_autoptr(LwCorpus) levels = lw_levels_load_verbatim(path, game, error);
    if (!levels)
        return FALSE;
    int node = lw_graph_find(graph, name);
    gboolean ok = TRUE;
    if (node >= 0 && lw_graph_node(graph, node)->level)
        ok = lw_fail(error, "a second file holds the levels of '%s'", name);
    for (int i = 0; ok && i < lw_corpus_count(levels); i++) {
        const LwGrid *level = lw_corpus_level(levels, i);
        ok = node < 0 ? (node = lw_edit_add(graph, game, name, level, error)) >= 0
                      : lw_edit_set_level(graph, game, (LwOrigin){node, i}, level, error);
    }
    if (!ok)
        g_prefix_error(error, "%s: ", path);
    return ok;
}

static gboolean read_segments(LwGraph *graph, const LwGame *game, const char *folder,
                              GError **error) {
    g_autofree char *segments = g_build_filename(folder, SEGMENTS, NULL);
    g_auto(GStrv) paths = lw_file_list(segments, ".txt", error);
    for (int i = 0; paths && paths[i]; i++)
        if (!read_segment(graph, game, paths[i], error))
            return FALSE;
    for (int i = 0; paths && i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        if (!node->level && i != graph->start && i != graph->end)
            return lw_fail(error, "%s: the node '%s' has no file %s.txt", segments, node->name,
                           node->name);
    }
    return paths != NULL;
}

LwGraph *lw_gdm_load(const char *folder, const LwGame *game, GError **error) {
    g_autofree char *path = g_build_filename(folder, GRAPH_FILE, NULL);
    g_autofree char *text = lw_file_read_text(path, error);
    g_autoptr(LwJsonDoc) doc = text ? lw_json_parse_quietly(text, path, error) : NULL;
    if (!doc)
        return NULL;
    /* Nodes are the members of an object, so one of two with the same name would be lost. */
    if (lw_json_repeated_key(doc))
        lw_json_fault(lw_json_root(doc), "the name '%s' is given twice", lw_json_repeated_key(doc));
    g_autoptr(LwGraph) graph = lw_graph_new();
    LwJson nodes = lw_json_require(lw_json_get(lw_json_root(doc), "graph"));
    graph->scale = lw_json_real_or(lw_json_get(lw_json_root(doc), "scale"), 1);
    g_autofree const char **names = lw_json_all_keys(nodes);
    for (int i = 0; names[i]; i++)
        read_node(graph, nodes, names[i]);
    if (graph->start < 0)
        lw_json_fault(nodes, "there is no node called 'start'");
    for (int i = 0; names[i]; i++)
        read_edges(graph, nodes, i);
    if (!lw_json_check(doc, error))
        return NULL;
    lw_graph_survey_keeping_depths(graph);
    return read_segments(graph, game, folder, error) ? g_steal_pointer(&graph) : NULL;
}

/* Whether one of its rows would read as the line between two levels. */
static gboolean looks_like_separator(const LwGrid *level) {
    return level->width == 1 && strchr(level->tiles, '&');
}

static LwGrid *make_writable(const LwGrid *link, char floor) {
    g_autoptr(LwGrid) column =
        looks_like_separator(link) ? lw_grid_new(1, link->height, floor) : NULL;
    return lw_grid_join((const LwGrid *[]){link, column}, 2, LW_TRAVEL_RIGHT);
}

/* The format knows one ending, so the levels of the design's @end lead to a new one. */
static void join_endings(LwGraph *spelled, const LwGraph *plain, int end) {
    lw_graph_add_node(spelled, "end", NULL);
    for (int i = 0; i < lw_graph_count_nodes(plain); i++)
        if (lw_graph_origin(plain, i).node == end) {
            lw_graph_node(spelled, spelled->end)->reward = lw_graph_node(plain, i)->reward;
            lw_graph_node(spelled, i)->reward = 0;
            lw_graph_add_edge(spelled, i, spelled->end, NULL);
        }
}

LwGraph *lw_gdm_spell_out_links(const LwGraph *graph, const LwGame *game) {
    gboolean linked = FALSE;
    for (int i = 0; i < lw_graph_count_edges(graph); i++)
        linked |= lw_graph_edge(graph, i)->link || lw_graph_edge(graph, i)->more_links;
    if (!linked)
        return lw_graph_ref(graph);
    g_autoptr(LwGraph) plain = lw_graph_expand(graph);
    LwGraph *spelled = lw_graph_copy(plain);
    for (int i = 0; i < lw_graph_count_edges(plain); i++) {
        const LwEdge *edge = lw_graph_edge(plain, i);
        const LwNode *from = lw_graph_node(plain, edge->from), *to = lw_graph_node(plain, edge->to);
        if (!edge->link)
            continue;
        g_autofree char *stem = g_strdup_printf("%s__%s", from->name, to->name);
        g_autofree char *name = lw_graph_free_name(spelled, stem);
        g_autoptr(LwGrid) level = make_writable(edge->link, game->floor);
        int node = lw_graph_add_node(spelled, name, level);
        lw_graph_node(spelled, node)->reward = from->reward;
        lw_graph_edge(spelled, i)->to = node;
        lw_edge_set_link(lw_graph_edge(spelled, i), 0, 0, NULL);
        lw_graph_add_edge(spelled, node, edge->to, NULL);
    }
    if (graph->end >= 0 && plain->end < 0)
        join_endings(spelled, plain, graph->end);
    for (int i = 0; i < lw_graph_count_nodes(spelled); i++)
        lw_graph_node(spelled, i)->placed = FALSE;
    lw_graph_survey(spelled);
    return spelled;
}

/* lw_file_write() would follow a link, perhaps out of the folder. */
static gboolean check_not_link(const char *path, GError **error) {
    return !g_file_test(path, G_FILE_TEST_IS_SYMLINK) ||
           lw_fail(error, "%s: it is a symbolic link, which an export does not write through",
                   path);
}

static gboolean check_levels(const LwNode *node, GError **error) {
    for (int i = 0; i < lw_node_count_levels(node); i++)
        if (looks_like_separator(lw_node_level(node, i)))
            return lw_fail(error,
                           "a level of '%s' is one tile wide, so its '&' would read as a separator",
                           node->name);
    return TRUE;
}

static gboolean check_nodes(const LwGraph *graph, const char *folder, GError **error) {
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const char *name = lw_graph_node(graph, i)->name;
        g_autofree char *path = segment_path(folder, name);
        if (!lw_check_node_name(name, error) || !check_not_link(path, error) ||
            !check_levels(lw_graph_node(graph, i), error))
            return FALSE;
        char *folded = g_utf8_casefold(name, -1);
        const char *twin = g_hash_table_lookup(seen, folded);
        g_hash_table_insert(seen, folded, (gpointer)name);
        if (twin)
            return lw_fail(error,
                           "the nodes '%s' and '%s' would share a file where case is ignored", twin,
                           name);
    }
    return TRUE;
}

static char *graph_text(const LwGraph *graph) {
    g_autoptr(LwWriter) writer = lw_writer_new(4);
    g_autoptr(LwDigraph) edges = lw_graph_digraph(graph, FALSE);
    lw_write_object(writer, NULL);
    lw_write_real(writer, "scale", graph->scale);
    lw_write_object(writer, "graph");
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        lw_write_object(writer, node->name);
        lw_write_real(writer, "x", node->x);
        lw_write_real(writer, "y", node->y);
        lw_write_real(writer, "reward", node->reward);
        lw_write_list(writer, "neighbors");
        for (int arc = edges->first[i]; arc < edges->first[i + 1]; arc++)
            lw_write_text(writer, NULL, lw_graph_node(graph, edges->target[arc])->name);
        lw_write_end(writer);
        lw_write_int(writer, "depth", node->depth);
        lw_write_end(writer);
    }
    return g_strdup(lw_writer_finish(writer));
}

/* As GDM-Editor writes it, without a final newline. */
static gboolean write_segment(const LwNode *node, const char *folder, GError **error) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < lw_node_count_levels(node); i++)
        lw_level_write(text, lw_node_level(node, i), NULL);
    g_autofree char *path = segment_path(folder, node->name);
    return !node->level || lw_file_write_one_of_many(path, text->str, (gssize)text->len - 1, error);
}

/* They would come back as new nodes. */
static void remove_stale(const LwGraph *graph, const char *folder, LwJsonDoc *earlier) {
    g_autofree const char **names = lw_json_all_keys(lw_json_get(lw_json_root(earlier), "graph"));
    for (int i = 0; names[i]; i++) {
        int node = lw_graph_find(graph, names[i]);
        g_autofree char *path = segment_path(folder, names[i]);
        if ((node < 0 || !lw_graph_node(graph, node)->level) && lw_check_node_name(names[i], NULL))
            (void)g_unlink(path);
    }
}

gboolean lw_gdm_save(const LwGraph *graph, const char *folder, GError **error) {
    g_autofree char *path = g_build_filename(folder, GRAPH_FILE, NULL);
    g_autofree char *segments = g_build_filename(folder, SEGMENTS, NULL);
    if (!check_not_link(path, error) || !check_not_link(segments, error) ||
        !check_nodes(graph, folder, error) || !lw_file_make_folder(segments, error))
        return FALSE;
    g_autoptr(LwJsonDoc) earlier = lw_json_load(path, NULL);
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        if (!write_segment(lw_graph_node(graph, i), folder, error))
            return FALSE;
    g_autofree char *text = graph_text(graph);
    if (!lw_file_write(path, text, -1, error))
        return FALSE;
    if (earlier)
        remove_stale(graph, folder, earlier);
    return TRUE;
}
