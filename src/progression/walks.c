/* Random walks through a progression, and how many of them make usable levels. */
#include "core/error.h"
#include "core/rng.h"
#include "core/translation.h"
#include "progression/mender.h"

typedef struct {
    gboolean done, concatenated, linked, mended;
    int changed_links;
} Outcome;

typedef struct {
    const LwLinking *linking;
    const LwGraph *graph;
    const LwMender *mender;
    const LwDigraph *digraph;
    int segments;
    const int *reach; /* for each node, the most segments in a walk from it, up to `segments` */
    const GArray *firsts;
    Outcome *outcomes;
} Walking;

/* Each pass lengthens the walks by one segment. */
static int *find_reach(const LwGraph *graph, int segments) {
    int *reach = g_new(int, lw_graph_count_nodes(graph) + 1);
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        reach[i] = lw_graph_node(graph, i)->level && lw_graph_node(graph, i)->standing == LW_IN_USE;
    for (int length = 1; length < segments; length++)
        for (int i = 0; i < lw_graph_count_edges(graph); i++) {
            const LwEdge *edge = lw_graph_edge(graph, i);
            if (reach[edge->from] == length && reach[edge->to] >= length)
                reach[edge->from]++;
        }
    return reach;
}

/* A neighbour of @node from which a walk has @left segments. */
static int step(const Walking *walking, int node, int left, LwRng *rng) {
    const LwDigraph *digraph = walking->digraph;
    int chosen = -1;
    for (int arc = digraph->first[node], seen = 0; arc < digraph->first[node + 1]; arc++)
        if (walking->reach[digraph->target[arc]] >= left && lw_rng_below(rng, ++seen) == 0)
            chosen = digraph->target[arc];
    return chosen;
}

static gboolean concatenation_is_usable(const Walking *walking, const int *nodes) {
    const LwLinker *linker = walking->mender->linker;
    g_autofree const LwGrid **parts = g_new(const LwGrid *, walking->segments);
    for (int i = 0; i < walking->segments; i++)
        parts[i] = lw_graph_node(walking->graph, nodes[i])->level;
    g_autoptr(LwGrid) level = lw_grid_join(parts, walking->segments, linker->travel);
    return lw_structures_unbroken(&linker->forward, level) &&
           lw_linker_solve(linker, level).verdict == LW_COMPLETABLE;
}

static void take_walk(int index, gpointer data) {
    const Walking *walking = data;
    LwTask *task = walking->linking->task;
    LwRng rng = lw_rng_stream(walking->linking->seed, index);
    g_autofree int *nodes = g_new(int, walking->segments);
    nodes[0] = g_array_index(walking->firsts, int, lw_rng_below(&rng, (int)walking->firsts->len));
    for (int i = 1; i < walking->segments; i++)
        nodes[i] = step(walking, nodes[i - 1], walking->segments - i, &rng);

    g_autoptr(LwAssembly) assembly =
        lw_mender_assemble_in(walking->mender, task, nodes, walking->segments);
    if (lw_task_is_cancelled(task))
        return;
    gboolean usable = assembly->verdict == LW_COMPLETABLE &&
                      lw_structures_unbroken(&walking->mender->linker->forward, assembly->level);
    walking->outcomes[index] = (Outcome){TRUE, concatenation_is_usable(walking, nodes),
                                         usable && assembly->mended == 0, usable, assembly->mended};
    lw_task_advance(task, 1);
}

static LwSeries *tabulate(const Outcome *outcomes, int walks, int segments) {
    double done = 0, concatenated = 0, linked = 0, mended = 0, changed = 0;
    for (const Outcome *outcome = outcomes; outcome < outcomes + walks; outcome++) {
        done += outcome->done;
        concatenated += outcome->concatenated;
        linked += outcome->linked;
        mended += outcome->mended;
        changed += outcome->changed_links;
    }
    LwSeries *row = lw_series_new((const char *[]){"segments", "walks", "concatenated", "linked",
                                                   "mended", "changed-links", NULL});
    double all = done > 0 ? done : NAN;
    lw_series_add(
        row, (double[]){segments, done, concatenated / all, linked / all, mended / all, changed});
    return row;
}

LwSeries *lw_walk_levels(const LwLinking *linking, const LwGraph *graph, int walks, int segments,
                         GError **error) {
    if (walks < 1 || segments < 1) {
        lw_fail(error, "there must be at least one walk, of at least one segment");
        return NULL;
    }
    g_autoptr(LwMender) mender = lw_mender_new(linking, graph, error);
    if (!mender)
        return NULL;
    g_autofree int *reach = find_reach(graph, segments);
    g_autoptr(GArray) firsts = g_array_new(FALSE, FALSE, sizeof(int));
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        if (reach[i] == segments)
            g_array_append_val(firsts, i);
    if (firsts->len == 0) {
        lw_fail(error, "the graph has no walk of %d segments", segments);
        return NULL;
    }
    g_autoptr(LwDigraph) digraph = lw_graph_digraph(graph, FALSE);
    g_autofree Outcome *outcomes = g_new0(Outcome, walks);
    Walking walking = {linking, graph, mender, digraph, segments, reach, firsts, outcomes};
    lw_task_begin(linking->task, LW_("Checking whole levels"), LW_("levels"), walks);
    lw_parallel_for(linking->task, walks, take_walk, &walking);
    return tabulate(outcomes, walks, segments);
}
