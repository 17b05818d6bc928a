/* A player's state is the levels served and their reports. That says nothing of the director's
 * insides, so it stays good when they change. */
#include "core/error.h"
#include "core/json-writer.h"
#include "core/json.h"
#include "library/parts.h"

enum {
    FORMAT = 1
};

static void write_level(LwWriter *writer, const LwGraph *graph, const LwPastLevel *past) {
    lw_write_object(writer, NULL);
    lw_write_list(writer, "segments");
    for (int i = 0; i < past->plan.n_nodes; i++)
        lw_write_text(writer, NULL, lw_graph_node(graph, past->plan.nodes[i])->name);
    lw_write_end(writer);
    if (past->plan.final)
        lw_write_bool(writer, "final", TRUE);
    lw_write_int(writer, "beaten", past->report.beaten);
    lw_write_real(writer, "partial", past->report.partial);
    if (past->report.enjoyment) {
        lw_write_list(writer, "enjoyment");
        for (int i = 0; i < past->plan.n_nodes; i++)
            lw_write_real(writer, NULL, past->report.enjoyment[i]);
        lw_write_end(writer);
    }
    lw_write_end(writer);
}

char *lwd_director_save(const LwdDirector *director) {
    g_autoptr(LwWriter) writer = lw_writer_new(0);
    /* As text, since not every reader of JSON keeps 64 bits. */
    g_autofree char *seed = g_strdup_printf("%" G_GUINT64_FORMAT, director->seed);
    lw_write_object(writer, NULL);
    lw_write_int(writer, "format", FORMAT);
    lw_write_text(writer, "graph", director->graph.fingerprint);
    lw_write_text(writer, "seed", seed);
    lw_write_text(writer, "options", director->options);
    lw_write_list(writer, "levels");
    for (guint i = 0; i < director->history->len; i++)
        write_level(writer, director->graph.graph,
                    &g_array_index(director->history, LwPastLevel, i));
    return g_strchomp(g_strdup(lw_writer_finish(writer)));
}

static int read_segment(const LwGraph *graph, LwJson at) {
    int node = lw_graph_find(graph, lw_json_text(at));
    if (node < 0 || !lw_graph_node(graph, node)->level)
        lw_json_fault(at, "the graph has no segment called '%s'", lw_json_text(at));
    return node;
}

static void recall_level(LwdDirector *director, LwJson at) {
    LwJson segments = lw_json_get(at, "segments"), liked = lw_json_get(at, "enjoyment");
    int n = lw_json_length(segments);
    if (n == 0 || (liked.node && lw_json_length(liked) != n))
        lw_json_fault(at, "needs segments, and any enjoyment must have a number for each");
    g_autofree int *nodes = g_new0(int, n + 1);
    g_autofree double *enjoyment = liked.node ? g_new0(double, n + 1) : NULL;
    for (int i = 0; i < n && lw_json_ok(at); i++) {
        nodes[i] = read_segment(director->graph.graph, lw_json_at(segments, i));
        if (enjoyment)
            enjoyment[i] = lw_json_real(lw_json_at(liked, i));
    }
    LwPlan plan = {nodes, n, lw_json_bool_or(lw_json_get(at, "final"), FALSE)};
    int beaten = (int)lw_json_int(lw_json_get(at, "beaten"), 0, n);
    double partial = lw_json_real(lw_json_get(at, "partial"));
    if (!lw_json_ok(at))
        return;
    g_autofree char *message = NULL;
    if (!lw_director_recall(director->director, &plan))
        lw_json_fault(at, "this director can't have served that level");
    else if (!lwd_director_report(director, beaten, partial, enjoyment, &message))
        lw_json_fault(at, "%s", message);
}

/* What it gives is of no use if the document then has a fault. */
static LwdDirector *read_state(const LwdGraph *graph, LwJson root) {
    LwJson format = lw_json_get(root, "format"), seed_at = lw_json_get(root, "seed");
    if (lw_json_int(format, 1, G_MAXINT) > FORMAT)
        lw_json_fault(format, "it was saved by a newer version of the library");
    if (!g_str_equal(lw_json_text(lw_json_get(root, "graph")), graph->fingerprint))
        lw_json_fault(lw_json_get(root, "graph"), "it was saved with another graph");
    guint64 seed = 0;
    if (!g_ascii_string_to_unsigned(lw_json_text(seed_at), 10, 0, G_MAXUINT64, &seed, NULL))
        lw_json_fault(seed_at, "must be a whole number in quotes");
    LwJson options = lw_json_get(root, "options");
    g_autofree char *message = NULL;
    LwdDirector *director = lwd_director_new(graph, seed, lw_json_text(options), &message);
    if (!director)
        lw_json_fault(options, "%s", message);
    LwJson levels = lw_json_require(lw_json_get(root, "levels"));
    for (int i = 0; director && i < lw_json_length(levels) && lw_json_ok(root); i++)
        recall_level(director, lw_json_at(levels, i));
    return director;
}

LwdDirector *lwd_director_restore(const LwdGraph *graph, const char *state, char **error) {
    g_autoptr(GError) cause = NULL;
    g_autoptr(LwJsonDoc) doc = NULL;
    if (graph)
        doc = lw_json_parse_quietly(state ? state : "", "state", &cause);
    else
        lw_fail(&cause, "there is no graph");
    g_autoptr(LwdDirector) director = doc ? read_state(graph, lw_json_root(doc)) : NULL;
    if (doc && lw_json_check(doc, &cause))
        return g_steal_pointer(&director);
    lw_library_fail(error, cause);
    return NULL;
}
