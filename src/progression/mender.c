/* A link is found for its two segments alone, so it knows nothing of what the player has left on
 * arriving. Mending looks for links again with all the level before them in place. */
#include "progression/mender.h"

#include "progression/candidates.h"
#include "progression/route.h"

enum {
    WIDENING = 3,      /* from one round's allowance to the next */
    UNKNOWN_COST = 64, /* a solver that gives up has done the work of many solves */
};

typedef struct {
    const LwLinker *linker;
    const LwTask *task;
    LwRoute *route;
    LwSegment *segments;
    GPtrArray *links;     /* owns the new links that the route has held */
    GHashTable *verdicts; /* of the levels solved so far, as rounds go over the same ground */
    int budget;           /* solves left */
    gboolean cut_short;   /* this round's allowance left some links untried */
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

/* Whether the level can be won if it ends with the segment @last. */
static gboolean wins(Mending *mending, int last) {
    g_autoptr(LwGrid) level = lw_route_join(mending->route, last);
    gpointer verdict;
    if (!g_hash_table_lookup_extended(mending->verdicts, level, NULL, &verdict)) {
        verdict = GINT_TO_POINTER(lw_linker_solve(mending->linker, level).verdict);
        mending->budget -= GPOINTER_TO_INT(verdict) == LW_UNKNOWN ? UNKNOWN_COST : 1;
        g_hash_table_insert(mending->verdicts, g_steal_pointer(&level), verdict);
    }
    return GPOINTER_TO_INT(verdict) == LW_COMPLETABLE;
}

static gboolean same_link(const LwGrid *a, const LwGrid *b) {
    return a && b ? lw_grid_equal(a, b) : a == b;
}

static gboolean relink(Mending *mending, int segment, int last, int allowance);

/* Goes on from the link that is now before @segment. */
static gboolean follow(Mending *mending, int segment, int last, int allowance) {
    if (is_spent(mending) || !wins(mending, segment))
        return FALSE;
    return segment == last || follow(mending, segment + 1, last, allowance) ||
           relink(mending, segment + 1, last, allowance);
}

/* Changes the link before @segment, and perhaps later ones, so that the level can be won up to
 * @last. The ranks of the candidates taken may multiply to at most @allowance, so that an unlikely
 * link at one joint is tried only with the likeliest at the others. */
static gboolean relink(Mending *mending, int segment, int last, int allowance) {
    const LwGrid **place = &mending->route->parts[2 * segment - 1], *before = *place;
    LwCandidates candidates;
    lw_candidates_init(&candidates, mending->linker, &mending->segments[segment - 1],
                       &mending->segments[segment]);
    int rank = 0;
    for (LwGrid *next; !is_spent(mending) && lw_candidates_next(&candidates, &next);) {
        g_autoptr(LwGrid) link = next;
        if (same_link(link, before))
            continue;
        if (++rank > allowance) {
            mending->cut_short = TRUE;
            break;
        }
        *place = link;
        if (follow(mending, segment, last, allowance / rank)) {
            g_ptr_array_add(mending->links, g_steal_pointer(&link));
            return TRUE;
        }
    }
    *place = before;
    return FALSE;
}

/* Makes the level winnable up to @last. Each round tries more links, and reaches further back. */
static gboolean mend_prefix(Mending *mending, int last) {
    for (int allowance = WIDENING; !is_spent(mending); allowance *= WIDENING) {
        mending->cut_short = FALSE;
        for (int segment = last, share = allowance; segment > 0; segment--, share /= 2)
            if (relink(mending, segment, last, share))
                return TRUE;
        if (!mending->cut_short || allowance > G_MAXINT / WIDENING)
            break;
    }
    return FALSE;
}

static gboolean mend_prefixes(Mending *mending) {
    for (int last = 1; last < mending->route->n; last++) {
        mending->budget = mending->linker->budget;
        if (is_spent(mending) || (!wins(mending, last) && !mend_prefix(mending, last)))
            return FALSE;
    }
    return TRUE;
}

/* NULL if no links were found that help. @plain is the level with the route's present links. */
static LwAssembly *mend(const LwLinker *linker, LwRoute *route, const LwAssembly *plain,
                        const LwTask *task) {
    g_autofree const LwGrid **before = g_memdup2(route->parts, 2 * sizeof(LwGrid *) * route->n);
    g_autofree LwSegment *segments = g_new0(LwSegment, route->n);
    g_autoptr(GPtrArray) links = g_ptr_array_new_with_free_func((GDestroyNotify)lw_grid_unref);
    g_autoptr(GHashTable) verdicts = lw_grid_table_new((GDestroyNotify)lw_grid_unref, NULL);
    g_hash_table_insert(verdicts, lw_grid_ref(plain->level), GINT_TO_POINTER(plain->verdict));
    for (int i = 0; i < route->n; i++)
        lw_segment_init(&segments[i], linker, route->parts[2 * i]);
    LwAssembly *assembly = NULL;
    if (mend_prefixes(&(Mending){linker, task, route, segments, links, verdicts})) {
        assembly = lw_route_assemble(route);
        assembly->verdict = LW_COMPLETABLE;
        for (int i = 1; i < route->n; i++)
            assembly->mended += !same_link(route->parts[2 * i - 1], before[2 * i - 1]);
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
        mended = mend(mender->linker, &route, plain, task);
    return mended ? mended : g_steal_pointer(&plain);
}

LwAssembly *lw_mender_assemble(const LwMender *mender, const int *nodes, int n_nodes) {
    return lw_mender_assemble_in(mender, NULL, nodes, n_nodes);
}
