#include "progression/seams.h"

#include "core/translation.h"
#include "progression/joint.h"

typedef struct {
    int seam;     /* its place among the edges asked for */
    int from, to; /* levels */
    gboolean holds;
    LwJoint joint;
} Pair;

typedef struct {
    const LwLinker *linker;
    const LwGraph *graph;
    const int *edges;
    GArray *pairs;
    LwTask *task;
} Work;

static void link_pair(int index, gpointer data) {
    const Work *work = data;
    const LwLinker *linker = work->linker;
    Pair *pair = &g_array_index(work->pairs, Pair, index);
    const LwEdge *edge = lw_graph_edge(work->graph, work->edges[pair->seam]);
    g_autoptr(LwGrid) level =
        lw_graph_join(work->graph, edge, pair->from, pair->to, linker->travel);
    pair->holds = lw_structures_unbroken(&linker->forward, level) &&
                  lw_linker_solve(linker, level).verdict == LW_COMPLETABLE;
    if (!pair->holds) {
        LwSegment from = {0}, to = {0};
        lw_segment_init(&from, linker,
                        lw_node_level(lw_graph_node(work->graph, edge->from), pair->from));
        lw_segment_init(&to, linker, lw_node_level(lw_graph_node(work->graph, edge->to), pair->to));
        pair->joint = lw_joint_find(linker, &from, &to, work->task);
        lw_segment_clear(&from);
        lw_segment_clear(&to);
    }
    lw_task_advance(work->task, 1);
}

gboolean *lw_seams_link(const LwLinker *linker, LwGraph *graph, const int *edges, int n,
                        LwTask *task) {
    g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(Pair));
    gboolean *holds = g_new0(gboolean, n + 1);
    for (int seam = 0; seam < n; seam++) {
        const LwEdge *edge = lw_graph_edge(graph, edges[seam]);
        holds[seam] = TRUE;
        for (int from = 0; from < lw_node_count_levels(lw_graph_node(graph, edge->from)); from++)
            for (int to = 0; to < lw_node_count_levels(lw_graph_node(graph, edge->to)); to++)
                g_array_append_vals(pairs, &(Pair){seam, from, to}, 1);
    }
    lw_task_begin(task, LW_("Linking"), LW_("pairs"), pairs->len);
    lw_parallel_for(task, (int)pairs->len, link_pair, &(Work){linker, graph, edges, pairs, task});
    for (guint i = 0; i < pairs->len; i++) {
        const Pair *pair = &g_array_index(pairs, Pair, i);
        g_autoptr(LwGrid) link = pair->joint.link;
        if (pair->joint.linked)
            lw_edge_set_link(lw_graph_edge(graph, edges[pair->seam]), pair->from, pair->to, link);
        holds[pair->seam] &= pair->holds || pair->joint.linked;
    }
    return holds;
}

int lw_edit_link(LwGraph *graph, const LwLinking *linking, const int *edges, int n,
                 GError **error) {
    g_autoptr(LwLinker) linker = lw_linker_new(linking, graph, error);
    if (!linker)
        return -1;
    g_autofree gboolean *holds = lw_seams_link(linker, graph, edges, n, linking->task);
    int failing = 0;
    for (int i = 0; i < n; i++)
        failing += !holds[i];
    return failing;
}
