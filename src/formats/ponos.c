#include "formats/ponos.h"

#include "core/json-writer.h"
#include "core/number.h"
#include "core/translation.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define DEATH "death"

enum {
    MAX_INDEX_DIGITS = 6
};

typedef struct {
    const LwPonosTiles *tiles;
    LwGraph *graph;
    int span; /* of the first level read, or 0 */
    gboolean has_death;
} Reader;

/* NULL for no rows, and after a fault. @owner names the level for people. */
static LwGrid *read_rows(LwJson at, const char *owner) {
    int height = lw_json_length(at);
    g_autofree const char **rows = g_new0(const char *, height + 1);
    for (int y = 0; y < height; y++) {
        LwJson row = lw_json_at(at, y);
        rows[y] = lw_json_text(row);
        if (!g_str_is_ascii(rows[y]))
            lw_json_fault(row, "%s has an unknown tile: tiles are ASCII characters", owner);
        else if (strlen(rows[y]) != strlen(rows[0]))
            lw_json_fault(row, "this row of %s has %zu tiles, but its first has %zu", owner,
                          strlen(rows[y]), strlen(rows[0]));
    }
    return height > 0 && lw_json_ok(at) ? lw_grid_new_from_rows(rows) : NULL;
}

static LwGrid *read_level(Reader *reader, LwJson at, const char *owner) {
    LwGrid *level = read_rows(at, owner);
    if (!level)
        return NULL;
    const LwPonosTiles *tiles = reader->tiles;
    LwTravel travel = tiles->travel;
    int span = lw_grid_span(level, travel), x, y;
    g_autoptr(GError) error = NULL;
    if (tiles->check && !tiles->check(tiles->game, level, &x, &y, &error)) {
        if (y >= 0)
            lw_json_fault(lw_json_at(at, y), "%s, column %d: %s", owner, x + 1, error->message);
        else
            lw_json_fault(at, "%s: %s", owner, error->message);
    }
    if (reader->span == 0)
        reader->span = span;
    if (span != reader->span)
        lw_json_fault(at,
                      travel == LW_TRAVEL_RIGHT
                          ? N_("%s is %d tiles high, but the levels before it are %d")
                          : N_("%s is %d tiles wide, but the levels before it are %d"),
                      owner, span, reader->span);
    return level;
}

static void read_node(Reader *reader, LwJson at) {
    LwGraph *graph = reader->graph;
    LwJson name_at = lw_json_get(at, "name"), level_at = lw_json_get(at, "level");
    const char *name = lw_json_text(name_at);
    gboolean death = g_str_equal(name, DEATH), start = g_str_equal(name, "start");
    if (!*name)
        lw_json_fault(name_at, "must not be empty");
    if (death ? reader->has_death : lw_graph_find(graph, name) >= 0)
        lw_json_fault(name_at, "there is already a node called '%s'", name);
    if ((death || start) && lw_json_length(level_at) > 0)
        lw_json_fault(level_at, "'%s' can't have a level", name);
    double reward = lw_json_real(lw_json_get(at, "reward"));
    g_autofree char *owner = g_strdup_printf(LW_("node '%s'"), name);
    g_autoptr(LwGrid) level = read_level(reader, level_at, owner);
    if (!lw_json_ok(at))
        return;
    if (death) {
        reader->has_death = TRUE;
        graph->death_reward = reward;
        return;
    }
    int place = lw_graph_add_node(graph, name, level);
    LwNode *node = lw_graph_node(graph, place);
    node->reward = reward;
    node->utility = lw_json_real_or(lw_json_get(at, "utility"), NAN);
    /* Ponos marks start as terminal by mistake. */
    node->terminal |= lw_json_bool_or(lw_json_get(at, "is-terminal"), FALSE) && !start;
    LwJson depth = lw_json_get(at, "depth"), update = lw_json_get(at, "update");
    node->update = update.node ? lw_json_choice(update, LW_UPDATE_NAMES) : LW_UPDATE_DEFAULT;
    node->depth = depth.node ? (int)lw_json_int(depth, -1, G_MAXINT) : -1;
    if (!level && !start && !node->terminal)
        lw_json_fault(level_at, "%s needs a level, as it is neither start nor terminal", owner);
}

static int read_endpoint(const Reader *reader, LwJson at) {
    const char *name = lw_json_text(at);
    int node = lw_graph_find(reader->graph, name);
    if (g_str_equal(name, DEATH))
        lw_json_fault(at, "'death' can only be named in an edge's probability");
    else if (node < 0)
        lw_json_fault(at, "there is no node called '%s'", name);
    return node;
}

static double read_probability(LwJson at, const char *target) {
    if (!at.node)
        return LW_FIRST_PROBABILITY;
    double success = 0, total = 0;
    for (int i = 0; i < lw_json_length(at); i++) {
        LwJson pair = lw_json_at(at, i);
        if (lw_json_length(pair) != 2)
            lw_json_fault(pair, "must be a name and a probability, as in [\"death\", 0.01]");
        const char *name = lw_json_text(lw_json_at(pair, 0));
        double share = lw_json_real(lw_json_at(pair, 1));
        if (share < 0 || share > 1)
            lw_json_fault(pair, "a probability is from 0 to 1, not %s", lw_number(share).text);
        if (g_str_equal(name, target))
            success += share;
        else if (!g_str_equal(name, DEATH))
            lw_json_fault(pair, "this edge can lead to '%s' or 'death', not to '%s'", target, name);
        total += share;
    }
    if (fabs(total - 1) > 1e-6)
        lw_json_fault(at, "must add up to 1, not %s", lw_number_short(total).text);
    return MIN(success, 1);
}

static void read_edge(Reader *reader, LwJson at, GHashTable *seen) {
    LwGraph *graph = reader->graph;
    int from = read_endpoint(reader, lw_json_get(at, "src"));
    int to = read_endpoint(reader, lw_json_get(at, "tgt"));
    if (!lw_json_ok(at))
        return;
    const char *source = lw_graph_node(graph, from)->name, *target = lw_graph_node(graph, to)->name;
    if (!g_hash_table_add(seen, g_strdup_printf("%d %d", from, to)))
        lw_json_fault(at, "there is already an edge from '%s' to '%s'", source, target);
    g_autofree char *owner = g_strdup_printf(LW_("the link from '%s' to '%s'"), source, target);
    g_autoptr(LwGrid) link = read_level(reader, lw_json_get(at, "link"), owner);
    LwEdge *edge = lw_graph_edge(graph, lw_graph_add_edge(graph, from, to, link));
    edge->probability = read_probability(lw_json_get(at, "probability"), target);
}

/* Reads a name such as "3_0-1" or "3_0", and returns the number of its indices, or 0. */
static int parse_cell(const char *name, int *cell) {
    for (int n = 1; n <= LW_MAX_AXES; n++) {
        size_t digits = strspn(name, G_CSET_DIGITS);
        if (digits == 0 || digits > MAX_INDEX_DIGITS)
            return 0;
        cell[n - 1] = (int)g_ascii_strtoll(name, NULL, 10);
        name += digits;
        if (*name == '-')
            return name[1] && !name[1 + strspn(name + 1, G_CSET_DIGITS)] ? n : 0;
        if (*name++ != '_')
            return !name[-1] && n > 1 ? n : 0;
    }
    return 0;
}

/* A designer's own names may look like cells here and there, so most of them must agree. */
static void find_cells(LwGraph *graph) {
    int votes[LW_MAX_AXES + 1] = {0}, cell[LW_MAX_AXES] = {0}, segments = 0;
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        votes[parse_cell(node->name, cell)]++;
        segments += node->level && !node->terminal;
    }
    for (int n = 1; n <= LW_MAX_AXES; n++)
        if (2 * votes[n] > segments)
            graph->n_axes = n;
    for (int i = 0; graph->n_axes > 0 && i < lw_graph_count_nodes(graph); i++) {
        LwNode *node = lw_graph_node(graph, i);
        node->has_cell = parse_cell(node->name, cell) == graph->n_axes;
        if (node->has_cell)
            memcpy(node->cell, cell, sizeof(int) * graph->n_axes);
    }
}

LwGraph *lw_ponos_read(LwJsonDoc *doc, const LwPonosTiles *tiles, GError **error) {
    g_autoptr(LwGraph) graph = lw_graph_new();
    Reader reader = {tiles, graph};
    LwJson nodes = lw_json_require(lw_json_get(lw_json_root(doc), "nodes"));
    LwJson edges = lw_json_require(lw_json_get(lw_json_root(doc), "edges"));
    for (int i = 0; i < lw_json_length(nodes) && lw_json_ok(nodes); i++)
        read_node(&reader, lw_json_at(nodes, i));
    if (graph->start < 0)
        lw_json_fault(nodes, "there is no node called 'start'");
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int i = 0; i < lw_json_length(edges) && lw_json_ok(edges); i++)
        read_edge(&reader, lw_json_at(edges, i), seen);
    if (!lw_json_check(doc, error))
        return NULL;
    find_cells(graph);
    lw_graph_survey_keeping_depths(graph);
    return g_steal_pointer(&graph);
}

static void write_rows(LwWriter *writer, const char *key, const LwGrid *level) {
    lw_write_list(writer, key);
    for (int y = 0; level && y < level->height; y++) {
        g_autofree char *row = g_strndup(level->tiles + y * level->width, level->width);
        lw_write_text(writer, NULL, row);
    }
    lw_write_end(writer);
}

static void write_node(LwWriter *writer, const LwNode *node) {
    lw_write_object(writer, NULL);
    lw_write_text(writer, "name", node->name);
    lw_write_real(writer, "reward", node->reward);
    if (isfinite(node->utility))
        lw_write_real(writer, "utility", node->utility);
    lw_write_bool(writer, "is-terminal", node->terminal);
    if (node->update != LW_UPDATE_DEFAULT) {
        g_auto(GStrv) updates = g_strsplit(LW_UPDATE_NAMES, "|", -1);
        lw_write_text(writer, "update", updates[node->update]);
    }
    if (node->level)
        write_rows(writer, "level", node->level);
    if (node->level || (node->terminal && node->depth >= 0))
        lw_write_int(writer, "depth", node->depth);
    lw_write_end(writer);
}

static void write_outcome(LwWriter *writer, const char *name, double probability) {
    lw_write_list(writer, NULL);
    lw_write_text(writer, NULL, name);
    lw_write_real(writer, NULL, probability);
    lw_write_end(writer);
}

static void write_edge(LwWriter *writer, const LwGraph *graph, const LwEdge *edge) {
    const char *target = lw_graph_node(graph, edge->to)->name;
    lw_write_object(writer, NULL);
    lw_write_text(writer, "src", lw_graph_node(graph, edge->from)->name);
    lw_write_text(writer, "tgt", target);
    lw_write_list(writer, "probability");
    write_outcome(writer, target, edge->probability);
    /* Rounded, as 1 - 0.99 is not 0.01. */
    write_outcome(writer, DEATH, round((1 - edge->probability) * 1e14) / 1e14);
    lw_write_end(writer);
    write_rows(writer, "link", edge->link);
    lw_write_end(writer);
}

char *lw_ponos_text(const LwGraph *graph) {
    g_autoptr(LwWriter) writer = lw_writer_new(2);
    LwNode death = {DEATH, .reward = graph->death_reward, .utility = NAN, -1, .terminal = TRUE};
    lw_write_object(writer, NULL);
    lw_write_list(writer, "nodes");
    if (graph->start >= 0) {
        const LwNode *start = lw_graph_node(graph, graph->start);
        write_node(writer, start);
        death.utility = isfinite(start->utility) ? 0 : NAN;
    }
    write_node(writer, &death);
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        if (i != graph->start && lw_graph_node(graph, i)->standing == LW_IN_USE)
            write_node(writer, lw_graph_node(graph, i));
    lw_write_end(writer);
    lw_write_list(writer, "edges");
    for (int i = 0; i < lw_graph_count_edges(graph); i++)
        if (lw_graph_edge_in_use(graph, lw_graph_edge(graph, i)))
            write_edge(writer, graph, lw_graph_edge(graph, i));
    return g_strdup(lw_writer_finish(writer));
}
