#include "progression/link.h"

#include "core/error.h"
#include "core/translation.h"
#include "games/game-checkpoint.h"
#include "progression/link-figures.h"
#include "progression/ngram-graph.h"
#include "progression/pairs.h"
#include "progression/rewards.h"
#include "search/binning.h"

#include <math.h>
#include <string.h>

enum {
    LEAST_ROUND = 64 /* pairs, so that linking gets on however often a checkpoint is due */
};

typedef struct {
    LwTask *task;
    const LwAxes *axes;
    const LwLinker *linker;
    const LwGraph *graph;
    LwSegment *segments; /* one for each node */
    const LwArc *pairs;
    LwJoint *joints; /* these two have one for each pair */
    double *shifts;
    int n_pairs, first; /* all before the first have been tried */
} Work;

/* start, and the best @elites of each cell. */
static LwGraph *add_nodes(const LwResult *result, int elites) {
    g_autoptr(LwBinning) binning =
        lw_binning_new(result, &result->axes, &(LwFilter){.usable_only = TRUE});
    LwGraph *graph = lw_graph_new();
    graph->n_axes = result->axes.n;
    for (int axis = 0; axis < graph->n_axes; axis++)
        if (result->axes.axis[axis].weight > 0)
            graph->weights[axis] = result->axes.axis[axis].weight;
    lw_graph_add_node(graph, "start", NULL);
    for (const LwBin *bin = binning->bins; bin < binning->bins + lw_binning_count(binning); bin++)
        for (int rank = 0; rank < MIN(bin->count, elites); rank++) {
            g_autofree char *name = lw_binning_name(binning, bin->entries[rank]);
            const LwGrid *level = lw_result_entry(result, bin->entries[rank])->level;
            LwNode *node = lw_graph_node(graph, lw_graph_add_node(graph, name, level));
            node->has_cell = TRUE;
            memcpy(node->cell, bin->indices, sizeof(int) * graph->n_axes);
        }
    return graph;
}

static void prepare_segment(int node, gpointer data) {
    const Work *work = data;
    const LwGrid *level = lw_graph_node(work->graph, node)->level;
    if (level)
        lw_segment_init(&work->segments[node], work->linker, level);
}

/* When a checkpoint is due, the rest wait for the next round. */
static void link_pair(int item, gpointer data) {
    const Work *work = data;
    int index = work->first + item;
    if (work->joints[index].tried || (item >= LEAST_ROUND && lw_checkpoint_is_due(work->task)))
        return;
    const LwSegment *from = &work->segments[work->pairs[index].from],
                    *to = &work->segments[work->pairs[index].to];
    LwJoint joint = lw_joint_find(work->linker, from, to, work->task);
    work->shifts[index] = lw_link_shift(work->linker, work->axes, from, joint.link, to);
    if (work->linker->game->server && lw_task_is_cancelled(work->task)) { /* it may have no shift */
        lw_grid_unref(joint.link);
        return;
    }
    work->joints[index] = joint;
    lw_task_advance(work->task, joint.tried);
}

static void name_state(LwState *state, gpointer data) {
    const Work *work = data;
    for (int i = 0; i < work->n_pairs; i++) {
        LwJoint *joint = &work->joints[i];
        if (!(joint->tried = lw_state_int(state, joint->tried, FALSE, TRUE)))
            continue;
        joint->unbroken = lw_state_int(state, joint->unbroken, FALSE, TRUE);
        joint->completable = lw_state_int(state, joint->completable, FALSE, TRUE);
        joint->linked = lw_state_int(state, joint->linked, FALSE, TRUE);
        joint->solves = lw_state_int(state, joint->solves, 0, G_MAXINT);
        lw_state_grid(state, &joint->link);
        lw_state_reals(state, &work->shifts[i], 1);
        lw_state_expect(state, !joint->link || lw_grid_span(joint->link, work->linker->travel) ==
                                                   work->linker->span);
    }
}

static gboolean has_untried(Work *work) {
    while (work->first < work->n_pairs && work->joints[work->first].tried)
        work->first++;
    return work->first < work->n_pairs;
}

/* Adds an edge for each pair that can be linked, and the figures. FALSE if a checkpoint did not
 * fit. */
static gboolean add_links(LwGraph *graph, const LwLinker *linker, const LwAxes *axes,
                          LwTask *task) {
    g_autoptr(GArray) pairs = lw_candidate_pairs(graph);
    int n_nodes = lw_graph_count_nodes(graph), n_pairs = (int)pairs->len;
    g_autofree LwSegment *segments = g_new0(LwSegment, n_nodes);
    g_autofree LwJoint *joints = g_new0(LwJoint, n_pairs + 1);
    g_autofree double *shifts = g_new0(double, n_pairs + 1);
    Work work = {task,   axes,   linker, graph, segments, (gconstpointer)pairs->data,
                 joints, shifts, n_pairs};
    lw_task_begin(task, LW_("Linking"), LW_("pairs"), n_pairs);
    gboolean sound = lw_checkpoint_restore(task, name_state, &work);
    lw_parallel_for(task, n_nodes, prepare_segment, &work);
    while (sound && lw_checkpoint_go_on(task, has_untried(&work)))
        lw_parallel_for(task, n_pairs - work.first, link_pair, &work);
    graph->figures = lw_link_figures(joints, shifts, n_pairs, linker->travel);
    for (int i = 0; i < n_pairs; i++) {
        if (joints[i].linked)
            lw_graph_add_edge(graph, work.pairs[i].from, work.pairs[i].to, joints[i].link);
        lw_grid_unref(joints[i].link);
    }
    for (int i = 0; i < n_nodes; i++)
        lw_segment_clear(&segments[i]);
    return sound;
}

static double cell_sum(const LwGraph *graph, int node) {
    double sum = 0;
    for (int axis = 0; axis < graph->n_axes; axis++)
        sum += graph->weights[axis] * lw_graph_node(graph, node)->cell[axis];
    return sum;
}

/* The sum of the cell where the game begins. A cell from which no link leads out would set all the
 * others aside, so it counts only if every cell is like that. */
static double lowest_sum(const LwGraph *graph) {
    double lowest = INFINITY;
    for (int i = 0; i < lw_graph_count_edges(graph); i++) {
        const LwEdge *edge = lw_graph_edge(graph, i);
        if (!lw_nodes_share_cell(graph, edge->from, edge->to))
            lowest = fmin(lowest, cell_sum(graph, edge->from));
    }
    if (isfinite(lowest))
        return lowest;
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        if (lw_graph_node(graph, i)->has_cell)
            lowest = fmin(lowest, cell_sum(graph, i));
    return lowest;
}

static void add_start_and_end(LwGraph *graph) {
    int n = lw_graph_count_nodes(graph);
    double lowest = lowest_sum(graph);
    for (int i = 0; i < n; i++)
        if (lw_graph_node(graph, i)->has_cell && fabs(cell_sum(graph, i) - lowest) < 1e-9)
            lw_graph_add_edge(graph, graph->start, i, NULL);
    lw_graph_survey(graph);
    int deepest = lw_graph_size(graph).depth, end = lw_graph_add_node(graph, "end", NULL);
    for (int i = 0; i < n; i++)
        if (lw_graph_node(graph, i)->depth == deepest)
            lw_graph_add_edge(graph, i, end, NULL);
    lw_graph_survey(graph);
    for (int i = 0; i < n; i++)
        lw_graph_node(graph, i)->pruned = lw_graph_node(graph, i)->standing != LW_IN_USE;
}

/* Of all that fixes the joints between the nodes of @graph. */
static char *take_fingerprint(const LwLinking *linking, const LwParams *params,
                              const LwGraph *graph, const LwAxes *axes) {
    g_autoptr(LwState) state = lw_game_begin_fingerprint(linking->game);
    lw_state_note_params(state, params);
    lw_state_note_levels(state, linking->corpus ? linking->corpus->levels : NULL);
    for (int axis = 0; axis < axes->n; axis++) {
        lw_state_note_text(state, axes->axis[axis].name);
        lw_state_note_real(state, graph->weights[axis]);
    }
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        lw_state_note_text(state, node->name); /* which tells its cell */
        lw_state_note_bits(state, node->level ? lw_grid_hash(node->level) : 0);
    }
    return lw_state_digest(state);
}

static LwGraph *link_segments(const LwLinking *linking, const LwParams *params,
                              const LwResult *result, GError **error) {
    if (!result) {
        lw_fail(error, "there are no levels to link; generate or import some first");
        return NULL;
    }
    LwRewardScheme scheme = lw_params_int(params, "rewards");
    if (!lw_rewards_check(linking->game, scheme, error))
        return NULL;
    g_autoptr(LwGraph) graph = add_nodes(result, lw_params_int(params, "link-elites"));
    if (lw_graph_size(graph).segments == 0) {
        lw_fail(error, "there is no usable level to link, among %d", lw_result_count(result));
        return NULL;
    }
    g_autoptr(LwLinker) linker = lw_linker_new(linking, graph, error);
    if (!linker)
        return NULL;
    LwTask *task = linking->task;
    g_autofree char *fingerprint = take_fingerprint(linking, params, graph, &result->axes);
    lw_game_open_checkpoint(linking->game, task, "link", fingerprint);
    gboolean sound = add_links(graph, linker, &result->axes, task);
    if (sound)
        add_start_and_end(graph);
    sound = sound && lw_rewards_assign(graph, scheme, linking->game, task, error);
    if (lw_task_is_cancelled(task))
        lw_series_put(graph->figures, "unfinished", 1);
    return lw_checkpoint_close(task, error) && sound ? g_steal_pointer(&graph) : NULL;
}

LwGraph *lw_link(const LwLinking *linking, const LwResult *result, GError **error) {
    g_autoptr(LwParams) params = lw_linking_params(linking, error);
    if (!params)
        return NULL;
    if (g_str_equal(lw_params_text(params, "graph"), "ngram"))
        return lw_ngram_progression(linking, lw_params_text(params, "slice-reward"), error);
    return link_segments(linking, params, result, error);
}
