#include "progression/variants.h"

#include "core/error.h"
#include "core/rng.h"
#include "core/translation.h"
#include "progression/edit.h"
#include "progression/joint.h"
#include "progression/seams.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    CANDIDATES_EACH = 400, /* drawn for each variant that is wanted */
    BATCH = 16,
    FARTHEST = 3,         /* cells */
    LEAST_DIFFERENCE = 4, /* tiles */
};

typedef struct {
    LwGrid *level;
    double distance; /* infinite if it is ruled out */
    int number;
} Candidate;

typedef struct {
    LwSegment segment;
    gboolean before;
} Neighbour;

typedef struct {
    const LwLinking *linking;
    const LwVariantOrder *order;
    const LwLinker *linker;
    const LwGrid *level;
    double values[LW_MAX_METRICS];
    GPtrArray *donors; /* levels to take slices from */
    GArray *neighbours;
    Candidate *candidates;
} Search;

/* Stretches of other levels keep the game's idiom, which tiles drawn one by one would not. */
static void splice(const Search *search, LwRng *rng, LwGrid *level) {
    LwTravel travel = search->linker->travel;
    const LwGrid *donor = search->donors->pdata[lw_rng_below(rng, (int)search->donors->len)];
    int own = lw_grid_length(level, travel), theirs = lw_grid_length(donor, travel);
    int length = lw_rng_between(rng, 1, MIN(theirs, MAX(own / 2, 1)));
    int from = lw_rng_between(rng, 0, theirs - length), to = lw_rng_between(rng, 0, own - length);
    for (int i = 0; i < length; i++)
        for (int across = 0; across < search->linker->span; across++)
            level->tiles[lw_grid_index(level, travel, to + i, across)] =
                donor->tiles[lw_grid_index(donor, travel, from + i, across)];
}

static double distance_to(const Search *search, const LwGrid *level) {
    const LwAxes *axes = &search->order->axes;
    double values[LW_MAX_METRICS], squares = 0;
    lw_game_measure(search->linking->game, level, lw_axes_metrics(axes), values);
    for (const LwAxis *axis = axes->axis; axis < axes->axis + axes->n; axis++) {
        double cells = (values[axis->metric] - search->values[axis->metric]) /
                       (lw_axis_edge(axis, 1) - lw_axis_edge(axis, 0));
        if (!(fabs(cells) <= FARTHEST))
            return INFINITY;
        squares += cells * cells;
    }
    return sqrt(squares);
}

static void draw_candidate(int index, gpointer data) {
    const Search *search = data;
    const LwGrid *locks = search->order->locks;
    LwRng rng = lw_rng_stream(search->linking->seed, index);
    LwGrid *level = lw_grid_copy(search->level);
    for (int splices = lw_rng_between(&rng, 1, 3); splices > 0; splices--)
        splice(search, &rng, level);
    for (int i = 0; locks && i < level->width * level->height; i++)
        if (locks->tiles[i] == LW_LOCKED)
            level->tiles[i] = search->level->tiles[i];
    int x, y;
    gboolean sound = lw_structures_unbroken(&search->linker->forward, level) &&
                     lw_game_check_level(search->linking->game, level, &x, &y, NULL);
    search->candidates[index] =
        (Candidate){level, sound ? distance_to(search, level) : INFINITY, index};
}

/* Those within a cell count as equally near, or the least changed would always come first. */
static int by_distance(const void *left, const void *right) {
    const Candidate *a = left, *b = right;
    double first = floor(a->distance), second = floor(b->distance);
    return first != second ? (first < second ? -1 : 1) : a->number - b->number;
}

static gboolean joins(const Search *search, const LwSegment *segment, const Neighbour *neighbour) {
    LwJoint joint =
        lw_joint_find(search->linker, neighbour->before ? &neighbour->segment : segment,
                      neighbour->before ? segment : &neighbour->segment, search->linking->task);
    lw_grid_unref(joint.link);
    return joint.linked;
}

static void test_candidate(int index, gpointer data) {
    const Search *search = data;
    Candidate *candidate = &search->candidates[index];
    gboolean fits = isfinite(candidate->distance) &&
                    lw_linker_solve(search->linker, candidate->level).verdict == LW_COMPLETABLE;
    LwSegment segment = {0};
    lw_segment_init(&segment, search->linker, candidate->level);
    for (guint i = 0; fits && i < search->neighbours->len; i++)
        fits = joins(search, &segment, &g_array_index(search->neighbours, Neighbour, i));
    lw_segment_clear(&segment);
    if (!fits)
        candidate->distance = INFINITY;
}

static gboolean differs(const LwGrid *level, const GPtrArray *others) {
    for (guint i = 0; i < others->len; i++) {
        const LwGrid *other = others->pdata[i];
        int area = level->width * level->height,
            changed = other->width == level->width && other->height == level->height ? 0 : area;
        for (int j = 0; j < area && changed < area; j++)
            changed += level->tiles[j] != other->tiles[j];
        if (changed < MAX(LEAST_DIFFERENCE, area / 25))
            return FALSE;
    }
    return TRUE;
}

static void clear_neighbour(gpointer neighbour) {
    lw_segment_clear(&((Neighbour *)neighbour)->segment);
}

/* A neighbour that the level itself can't be linked with would rule out most variants too. */
static void find_neighbours(Search *search, const LwGraph *graph) {
    LwSegment own = {0};
    lw_segment_init(&own, search->linker, search->level);
    for (int i = 0, node = search->order->at.node; i < lw_graph_count_edges(graph); i++) {
        const LwEdge *edge = lw_graph_edge(graph, i);
        const LwNode *other = lw_graph_node(graph, edge->to == node ? edge->from : edge->to);
        for (int j = 0; (edge->from == node || edge->to == node) && j < lw_node_count_levels(other);
             j++) {
            Neighbour neighbour = {.before = edge->to == node};
            lw_segment_init(&neighbour.segment, search->linker, lw_node_level(other, j));
            if (joins(search, &own, &neighbour))
                g_array_append_val(search->neighbours, neighbour);
            else
                clear_neighbour(&neighbour);
        }
    }
    lw_segment_clear(&own);
}

static void find_donors(Search *search, const LwGraph *graph) {
    const LwCorpus *corpus = search->linking->corpus;
    for (int i = 0; i < lw_corpus_count(corpus); i++)
        if (lw_grid_span(lw_corpus_level(corpus, i), search->linker->travel) ==
            search->linker->span)
            g_ptr_array_add(search->donors, (gpointer)lw_corpus_level(corpus, i));
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        for (int j = 0; j < lw_node_count_levels(lw_graph_node(graph, i)); j++)
            g_ptr_array_add(search->donors, lw_node_level(lw_graph_node(graph, i), j));
}

static void choose(const Search *search, int n, const LwNode *node, GPtrArray *found) {
    g_autoptr(GPtrArray) taken = g_ptr_array_new();
    for (int i = 0; i < lw_node_count_levels(node); i++)
        g_ptr_array_add(taken, lw_node_level(node, i));
    Search batch = *search;
    for (Candidate *end = search->candidates + n;
         batch.candidates < end && (int)found->len < search->order->count;
         batch.candidates += BATCH) {
        for (int i = 0; i < BATCH; i++)
            if (!differs(batch.candidates[i].level, taken))
                batch.candidates[i].distance = INFINITY;
        if (!lw_parallel_for(search->linking->task, BATCH, test_candidate, &batch))
            return;
        for (const Candidate *next = batch.candidates; next < batch.candidates + BATCH; next++)
            if (isfinite(next->distance) && (int)found->len < search->order->count &&
                differs(next->level, taken)) {
                g_ptr_array_add(taken, next->level);
                g_ptr_array_add(found, lw_grid_ref(next->level));
                lw_task_advance(search->linking->task, 1);
            }
    }
}

GPtrArray *lw_variants_find(const LwLinking *linking, const LwGraph *graph,
                            const LwVariantOrder *order, GError **error) {
    G_STATIC_ASSERT(CANDIDATES_EACH % BATCH == 0);
    const LwNode *node = lw_graph_node(graph, order->at.node);
    const LwGrid *level =
        order->at.level < lw_node_count_levels(node) ? lw_node_level(node, order->at.level) : NULL;
    int x, y, n = order->count * CANDIDATES_EACH;
    if (!level || (order->locks && (order->locks->width != level->width ||
                                    order->locks->height != level->height))) {
        lw_fail(error,
                level ? N_("the locks are not the size of the level of '%s'")
                      : N_("node '%s' has no such level"),
                node->name);
        return NULL;
    }
    g_autoptr(LwLinker) linker = lw_game_check_level(linking->game, level, &x, &y, error)
                                     ? lw_linker_new(linking, graph, error)
                                     : NULL;
    if (!linker)
        return NULL;
    g_autoptr(GPtrArray) donors = g_ptr_array_new();
    g_autoptr(GArray) neighbours = g_array_new(FALSE, FALSE, sizeof(Neighbour));
    g_array_set_clear_func(neighbours, clear_neighbour);
    g_autofree Candidate *candidates = g_new0(Candidate, (guint)n);
    Search search = {linking, order, linker, level, {0}, donors, neighbours, candidates};
    lw_game_measure(linking->game, level, lw_axes_metrics(&order->axes), search.values);
    find_donors(&search, graph);
    find_neighbours(&search, graph);
    GPtrArray *found = g_ptr_array_new_with_free_func((GDestroyNotify)lw_grid_unref);
    lw_task_begin(linking->task, LW_("Finding variants"), LW_("levels"), order->count);
    if (lw_parallel_for(linking->task, n, draw_candidate, &search)) {
        qsort(candidates, n, sizeof *candidates, by_distance);
        choose(&search, n, node, found);
    }
    for (int i = 0; i < n; i++)
        lw_grid_unref(candidates[i].level);
    return found;
}

gboolean lw_variant_accept(LwGraph *graph, const LwLinking *linking, int node, const LwGrid *level,
                           GError **error) {
    if (!lw_edit_set_level(graph, linking->game,
                           (LwOrigin){node, lw_node_count_levels(lw_graph_node(graph, node))},
                           level, error))
        return FALSE;
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(int));
    for (int i = 0; i < lw_graph_count_edges(graph); i++)
        if (lw_graph_edge(graph, i)->from == node || lw_graph_edge(graph, i)->to == node)
            g_array_append_val(edges, i);
    return lw_edit_link(graph, linking, (gconstpointer)edges->data, (int)edges->len, error) >= 0;
}
