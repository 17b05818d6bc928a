#include "progression/linker.h"

#include "core/error.h"
#include "progression/rewards.h"

#include <glib/gi18n.h>
#include <string.h>

static const LwParamSpec link_params[] = {
    {"rewards", LW_PARAM_CHOICE, "metrics",
     N_("The designer's reward for a segment: how high its cell lies on the axes, its depth, or "
        "the "
        "game's own"),
     .choices = LW_REWARD_SCHEMES},
    {"max-link", LW_PARAM_INT, "7",
     N_("The most linking slices in a link, besides those that complete structures"), 0, 16},
    {"empty-links", LW_PARAM_BOOL, "true",
     N_("Whether a link may do without linking slices, or must have at least one")},
    {"link-budget", LW_PARAM_INT, "4000", N_("The most links to try for one pair of segments"), 1,
     1000000, .rare = TRUE},
    {"link-elites", LW_PARAM_INT, "16", N_("The most levels of one cell that become nodes"), 1, 256,
     .rare = TRUE},
    {"graph", LW_PARAM_CHOICE, "segments",
     N_("What the nodes are: linked segments, or the priors of the corpus's n-gram"),
     .choices = "segments|ngram", .rare = TRUE},
    {"slice-reward", LW_PARAM_TEXT, "leniency",
     N_("With graph=ngram, the metric that gives the designer's reward for a slice"), .rare = TRUE},
    {0},
};

LwParams *lw_link_params(const LwGame *game) {
    LwParams *params = lw_params_new();
    lw_params_declare(params, link_params);
    if (game)
        lw_params_set_defaults(params, game->defaults, NULL); /* lw_linking_params() reports */
    return params;
}

LwParams *lw_linking_params(const LwLinking *linking, GError **error) {
    if (!linking->game->slicing) {
        lw_fail(error, "levels of %s can't be linked: the game does not cut them into slices",
                linking->game->name);
        return NULL;
    }
    g_autoptr(LwParams) params = lw_link_params(NULL);
    if (!lw_params_set_defaults(params, linking->game->defaults, error) ||
        !lw_params_apply(params, linking->settings, error))
        return NULL;
    return g_steal_pointer(&params);
}

static gboolean read_params(LwLinker *linker, const LwLinking *linking, GError **error) {
    g_autoptr(LwParams) params = lw_linking_params(linking, error);
    if (!params)
        return FALSE;
    linker->min_slices = lw_params_bool(params, "empty-links") ? 0 : 1;
    linker->max_slices = lw_params_int(params, "max-link");
    linker->budget = lw_params_int(params, "link-budget");
    return linker->min_slices <= linker->max_slices ||
           lw_fail(error, "empty-links=false needs a max-link of at least 1");
}

static gboolean find_span(LwLinker *linker, const LwGraph *graph, GError **error) {
    const LwNode *first = NULL;
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        if (!node->level)
            continue;
        int span = lw_grid_span(node->level, linker->travel);
        if (!first) {
            first = node;
            linker->span = span;
        } else if (span != linker->span) {
            return lw_fail(error,
                           linker->travel == LW_TRAVEL_RIGHT
                               ? N_("segments must all have the same height to be linked, but %s "
                                    "has %d and %s has %d")
                               : N_("segments must all have the same width to be linked, but %s "
                                    "has %d and %s has %d"),
                           first->name, linker->span, node->name, span);
        }
    }
    return first || lw_fail(error, "the graph has no segment");
}

/* The levels to learn from. They are borrowed. */
static GPtrArray *list_examples(const LwLinker *linker, const LwCorpus *corpus,
                                const LwGraph *graph) {
    GPtrArray *levels = g_ptr_array_new();
    for (int i = 0; i < lw_corpus_count(corpus); i++)
        if (lw_grid_span(lw_corpus_level(corpus, i), linker->travel) == linker->span)
            g_ptr_array_add(levels, (gpointer)lw_corpus_level(corpus, i));
    if (levels->len > 0)
        return levels;
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        if (lw_graph_node(graph, i)->level)
            g_ptr_array_add(levels, lw_graph_node(graph, i)->level);
    return levels;
}

static int compare_counts(gconstpointer a, gconstpointer b, gpointer counts) {
    return GPOINTER_TO_INT(g_hash_table_lookup(counts, *(char *const *)b)) -
           GPOINTER_TO_INT(g_hash_table_lookup(counts, *(char *const *)a));
}

/* The slices of @levels that have no structure tile, the most common first; there is at least one.
 * A common slice is the least likely to give a link away, and the most likely to be easy going. */
static GPtrArray *list_plain_slices(const LwLinker *linker, const GPtrArray *levels) {
    GPtrArray *slices = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) counts = g_hash_table_new(g_str_hash, g_str_equal);
    g_autofree char *text = g_malloc0(linker->span + 1);
    for (guint i = 0; i < levels->len; i++)
        for (int along = 0; along < lw_grid_length(levels->pdata[i], linker->travel); along++) {
            lw_grid_get_slice(levels->pdata[i], linker->travel, along, text);
            if (lw_structures_hold(&linker->forward, text, linker->span))
                continue;
            gpointer key = NULL, count = NULL;
            if (!g_hash_table_lookup_extended(counts, text, &key, &count))
                g_ptr_array_add(slices, key = g_strdup(text));
            g_hash_table_insert(counts, key, GINT_TO_POINTER(GPOINTER_TO_INT(count) + 1));
        }
    g_ptr_array_sort_with_data(slices, compare_counts, counts);
    if (slices->len == 0)
        g_ptr_array_add(slices, g_strnfill(linker->span, linker->game->floor));
    return slices;
}

/* The game's own linking slices, or else @plain. One that holds a structure tile is left out. */
static GPtrArray *list_linking_slices(const LwLinker *linker, GPtrArray *plain) {
    const LwSlicing *slicing = linker->game->slicing;
    g_auto(GStrv) own =
        slicing->link_slices ? slicing->link_slices(linker->game, linker->span) : NULL;
    g_autoptr(GPtrArray) slices = g_ptr_array_new_with_free_func(g_free);
    for (char **text = own; text && *text; text++)
        if ((int)strlen(*text) == linker->span &&
            !lw_structures_hold(&linker->forward, *text, linker->span))
            g_ptr_array_add(slices, g_strdup(*text));
    return g_ptr_array_ref(slices->len > 0 ? slices : plain);
}

LwLinker *lw_linker_new(const LwLinking *linking, const LwGraph *graph, GError **error) {
    g_autoptr(LwLinker) linker = g_new0(LwLinker, 1);
    linker->game = lw_game_ref(linking->game);
    linker->travel = lw_game_travel(linking->game);
    if (!read_params(linker, linking, error) || !find_span(linker, graph, error) ||
        !lw_structures_init(&linker->forward, linker->game->slicing, FALSE, error) ||
        !lw_structures_init(&linker->backward, linker->game->slicing, TRUE, error))
        return NULL;
    g_autoptr(GPtrArray) examples = list_examples(linker, linking->corpus, graph);
    g_autoptr(GPtrArray) plain = list_plain_slices(linker, examples);
    linker->exits = lw_chain_new(&linker->forward, examples, plain->pdata[0]);
    linker->entries = lw_chain_new(&linker->backward, examples, plain->pdata[0]);
    linker->slices = list_linking_slices(linker, plain);
    return g_steal_pointer(&linker);
}

void lw_linker_free(LwLinker *linker) {
    if (!linker)
        return;
    lw_chain_free(linker->exits);
    lw_chain_free(linker->entries);
    g_clear_pointer(&linker->slices, g_ptr_array_unref);
    lw_game_unref(linker->game);
    g_free(linker);
}

/* The parts hold known tiles, but the whole may still be no level: it may have two players. */
LwSolution lw_linker_solve(const LwLinker *linker, const LwGrid *level) {
    const LwRules *rules = linker->game->rules;
    int x, y;
    if (rules->check && !rules->check(linker->game, level, &x, &y, NULL))
        return (LwSolution){LW_BLOCKED};
    return lw_game_solve(linker->game, level, LW_NEED_VERDICT);
}

void lw_segment_init(LwSegment *segment, const LwLinker *linker, const LwGrid *level) {
    segment->level = level;
    segment->unbroken = lw_chain_complete(linker->exits, level, &segment->exit);
    lw_chain_complete(linker->entries, level, &segment->entry);
}

void lw_segment_clear(LwSegment *segment) {
    lw_end_clear(&segment->entry);
    lw_end_clear(&segment->exit);
}

gboolean lw_segments_fit(const LwLinker *linker, const LwSegment *from, const LwSegment *to) {
    if (!from->exit.open && !to->entry.open)
        return TRUE;
    g_autoptr(LwGrid) joined =
        lw_grid_join((const LwGrid *[]){from->level, to->level}, 2, linker->travel);
    return lw_structures_unbroken(&linker->forward, joined);
}
