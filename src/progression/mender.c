/* A link is found for its two segments alone, so it knows nothing of what the player has left on
 * arriving. Mending looks for links again with all the level before them in place. */
#include "progression/mender.h"

#include "progression/candidates.h"
#include "progression/route.h"

typedef struct {
    const LwLinker *linker;
    const LwTask *task;
    LwRoute *route;
    LwSegment *segments;
    GPtrArray *links; /* owns the new links that the route holds */
    int budget;       /* solves left */
} Mending;

LwMender *lw_mender_new(const LwLinking *linking, const LwGraph *graph, GError **error) {
    LwLinker *linker = lw_linker_new(linking, graph, error);
    if (!linker)
        return NULL;
    LwMender *mender = g_new(LwMender, 1);
    *mender = (LwMender){linker, lw_graph_ref(graph)};
    return mender;
}

void lw_mender_free(LwMender *mender) {
    if (!mender)
        return;
    lw_linker_free(mender->linker);
    lw_graph_unref(mender->graph);
    g_free(mender);
}

static gboolean is_spent(const Mending *mending) {
    return mending->budget <= 0 || lw_task_is_cancelled(mending->task);
}

static gboolean wins(Mending *mending, int first, int last) {
    g_autoptr(LwGrid) level = lw_route_join(mending->route, first, last);
    mending->budget--;
    return lw_linker_solve(mending->linker, level).verdict == LW_COMPLETABLE;
}

static gboolean same_link(const LwGrid *a, const LwGrid *b) {
    return a && b ? lw_grid_equal(a, b) : a == b;
}

/* Looks for a link before @segment with which the rest of the level can be won. */
static gboolean mend_from(Mending *mending, int segment) {
    if (segment == mending->route->n)
        return TRUE;
    if (wins(mending, 0, segment) && mend_from(mending, segment + 1))
        return TRUE;
    const LwGrid **place = &mending->route->parts[2 * segment - 1], *before = *place;
    LwCandidates candidates;
    lw_candidates_init(&candidates, mending->linker, &mending->segments[segment - 1],
                       &mending->segments[segment]);
    for (LwGrid *link; !is_spent(mending) && lw_candidates_next(&candidates, &link);) {
        *place = link;
        if (!same_link(link, before) && wins(mending, 0, segment) &&
            mend_from(mending, segment + 1)) {
            g_ptr_array_add(mending->links, link);
            return TRUE;
        }
        lw_grid_unref(link);
    }
    *place = before;
    return FALSE;
}

/* NULL if no links were found that help. */
static LwAssembly *mend(const LwLinker *linker, LwRoute *route, const LwTask *task) {
    g_autofree LwSegment *segments = g_new0(LwSegment, route->n);
    g_autoptr(GPtrArray) links = g_ptr_array_new_with_free_func((GDestroyNotify)lw_grid_unref);
    for (int i = 0; i < route->n; i++)
        lw_segment_init(&segments[i], linker, route->parts[2 * i]);
    Mending mending = {linker, task, route, segments, links, linker->budget};
    LwAssembly *assembly = NULL;
    if (mend_from(&mending, 1)) {
        assembly = lw_route_assemble(route);
        assembly->verdict = LW_COMPLETABLE;
        assembly->mended = (int)links->len;
    }
    for (int i = 0; i < route->n; i++)
        lw_segment_clear(&segments[i]);
    return assembly;
}

LwAssembly *lw_mender_assemble_in(const LwMender *mender, const LwTask *task, const int *nodes,
                                  int n_nodes) {
    g_auto(LwRoute) route = {0};
    lw_route_init(&route, mender->graph, mender->linker->travel, nodes, n_nodes);
    g_autoptr(LwAssembly) plain = lw_route_assemble(&route);
    plain->verdict = lw_linker_solve(mender->linker, plain->level).verdict;
    LwAssembly *mended = NULL;
    if (plain->verdict != LW_COMPLETABLE && route.n > 1)
        mended = mend(mender->linker, &route, task);
    return mended ? mended : g_steal_pointer(&plain);
}

LwAssembly *lw_mender_assemble(const LwMender *mender, const int *nodes, int n_nodes) {
    return lw_mender_assemble_in(mender, NULL, nodes, n_nodes);
}
