#include "engine/painting.h"

#include "engine/design.h"
#include "engine/steps.h"
#include "progression/edit.h"

static int find_node(const LwWorkspace *workspace, const char *name, GError **error) {
    return lw_need_graph(workspace, error) ? lw_design_find(workspace, name, error) : -1;
}

gboolean lw_paint_node(LwWorkspace *workspace, const char *node, int variant, const LwGrid *level,
                       GError **error) {
    LwOrigin at = {find_node(workspace, node, error), variant};
    g_autoptr(LwGraph) graph = at.node < 0 ? NULL : lw_graph_copy(lw_workspace_graph(workspace));
    if (!graph || !lw_edit_set_level(graph, workspace->game, at, level, error))
        return FALSE;
    lw_design_replace(workspace, graph);
    return TRUE;
}

char *lw_free_sketch_name(const LwWorkspace *workspace) {
    for (int number = 1;; number++) {
        g_autofree char *name = g_strdup_printf("Sketch %d", number);
        if (lw_shelf_find(&workspace->sketches, name) < 0)
            return g_steal_pointer(&name);
    }
}

LwGrid *lw_blank_sketch(const LwWorkspace *workspace) {
    const LwGame *game = workspace->game;
    if (lw_corpus_count(workspace->corpus) == 0)
        return lw_grid_new(16, 12, game->floor);
    const LwGrid *sample = lw_corpus_level(workspace->corpus, 0);
    if (!game->slicing)
        return lw_grid_copy(sample);
    g_autoptr(LwParams) params = lw_method_params(lw_method_find(NULL, game, NULL), game);
    lw_params_apply(params, workspace->settings, NULL);
    int length = lw_params_find(params, "slices") ? lw_params_int(params, "slices") : 16;
    LwGrid *level = lw_grid_new_sliced(game->slicing->travel, length,
                                       lw_grid_span(sample, game->slicing->travel));
    for (int i = 0; i < level->width * level->height; i++)
        level->tiles[i] = game->floor;
    return level;
}

GPtrArray *lw_find_variants(const LwWorkspace *workspace, const char *node, int variant,
                            const LwGrid *locks, int count, LwTask *task, GError **error) {
    const LwGame *game = workspace->game;
    LwVariantOrder order = {{find_node(workspace, node, error), variant}, locks, .count = count};
    LwLinking linking = lw_workspace_linking(workspace, task);
    g_autoptr(LwParams) params = lw_method_params(workspace->method, game);
    return order.at.node >= 0 && lw_params_apply(params, workspace->settings, error) &&
                   lw_axes_parse(lw_params_text(params, "axes"), game->metrics, game->n_metrics,
                                 &order.axes, error)
               ? lw_variants_find(&linking, lw_workspace_graph(workspace), &order, error)
               : NULL;
}

gboolean lw_accept_variant(LwWorkspace *workspace, const char *node, const LwGrid *level,
                           LwTask *task, GError **error) {
    int place = find_node(workspace, node, error);
    LwLinking linking = lw_workspace_linking(workspace, task);
    g_autoptr(LwGraph) graph = place < 0 ? NULL : lw_graph_copy(lw_workspace_graph(workspace));
    gboolean accepted = graph && lw_variant_accept(graph, &linking, place, level, error);
    return lw_design_take(workspace, accepted ? g_steal_pointer(&graph) : NULL, task, error);
}
