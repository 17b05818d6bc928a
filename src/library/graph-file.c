#include "core/error.h"
#include "core/text.h"
#include "formats/ponos.h"
#include "library/parts.h"

#include <string.h>

/* Saved states hold the fingerprint, so what goes into it must never change. */
static void describe(GString *text, const char *name, double number, int kind, const LwGrid *grid) {
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append_printf(text, "%s\n%s %d %d\n%s\n", name,
                           g_ascii_formatd(digits, sizeof digits, "%.17g", number), kind,
                           grid ? grid->width : 0, grid ? grid->tiles : "");
}

static char *take_fingerprint(const LwGraph *graph) {
    g_autoptr(GString) text = g_string_new(NULL);
    describe(text, "death", graph->death_reward, 0, NULL);
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        describe(text, node->name, node->reward, 2 * (int)node->update + node->terminal,
                 node->level);
    }
    for (int i = 0; i < lw_graph_count_edges(graph); i++) {
        const LwEdge *edge = lw_graph_edge(graph, i);
        describe(text, lw_graph_node(graph, edge->from)->name, edge->probability, edge->to,
                 edge->link);
    }
    return g_compute_checksum_for_string(G_CHECKSUM_SHA256, text->str, (gssize)text->len);
}

static LwdGraph *parse(const char *json, const char *origin, LwdTravel travel, GError **error) {
    if (travel != LWD_TRAVEL_RIGHT && travel != LWD_TRAVEL_UP) {
        lw_fail(error, "the travel must be LWD_TRAVEL_RIGHT or LWD_TRAVEL_UP, not %d", travel);
        return NULL;
    }
    const char *mark = "\xef\xbb\xbf";
    g_autoptr(LwJsonDoc) doc = lw_json_parse_quietly(
        g_str_has_prefix(json, mark) ? json + strlen(mark) : json, origin, error);
    LwPonosTiles tiles = {travel == LWD_TRAVEL_UP ? LW_TRAVEL_UP : LW_TRAVEL_RIGHT};
    LwGraph *read = doc ? lw_ponos_read(doc, &tiles, error) : NULL;
    if (!read)
        return NULL;
    LwdGraph *graph = g_new(LwdGraph, 1);
    *graph = (LwdGraph){read, tiles.travel};
    g_autofree char *fingerprint = take_fingerprint(read);
    g_strlcpy(graph->fingerprint, fingerprint, sizeof graph->fingerprint);
    return graph;
}

LwdGraph *lwd_graph_parse(const char *json, LwdTravel travel, char **error) {
    g_autoptr(GError) cause = NULL;
    LwdGraph *graph = parse(json ? json : "", "graph", travel, &cause);
    lw_library_fail(error, cause);
    return graph;
}

LwdGraph *lwd_graph_load(const char *path, LwdTravel travel, char **error) {
    g_autoptr(GError) cause = NULL;
    if (!path)
        lw_fail(&cause, "there is no path to load a graph from");
    g_autofree char *json = path ? lw_text_load(path, NULL, &cause) : NULL;
    LwdGraph *graph = json ? parse(json, path, travel, &cause) : NULL;
    lw_library_fail(error, cause);
    return graph;
}

void lwd_graph_free(LwdGraph *graph) {
    if (graph)
        lw_graph_unref(graph->graph);
    g_free(graph);
}

void lwd_free(char *text) {
    g_free(text);
}
