#include "progression/completion.h"

#include <string.h>

/* Bounds the time spent on a state that a large corpus has completed in very many ways. */
enum {
    MAX_EXAMPLES = 256
};

typedef struct {
    LwGrid *boundary; /* the slice before the completion */
    LwGrid *completion;
} Example;

struct LwChain {
    const LwStructures *structures;
    char *floor;
    int span;
    GHashTable *examples; /* the states of all lines, as GBytes, to a GArray of Example */
};

void lw_end_clear(LwEnd *end) {
    for (int i = 0; i < end->n; i++)
        lw_grid_unref(end->completions[i]);
    *end = (LwEnd){0};
}

static void clear_example(gpointer data) {
    Example *example = data;
    lw_grid_unref(example->boundary);
    lw_grid_unref(example->completion);
}

static int length_of(const LwChain *chain, const LwGrid *level) {
    return lw_grid_length(level, chain->structures->travel);
}

/* The @count slices that are read from @step on. */
static LwGrid *cut(const LwChain *chain, const LwGrid *level, int step, int count) {
    int first = chain->structures->backward ? length_of(chain, level) - step - count : step;
    return lw_grid_cut(level, chain->structures->travel, first, count);
}

static GBytes *key_of(const LwChain *chain, const LwLineState *lines) {
    return g_bytes_new(lines, sizeof *lines * chain->span);
}

/* How many slices from @step on close all of @lines, or 0. Structures that overlap along the travel
 * can put that off without end, and such a run would make a poor link. */
static int slices_to_close(const LwChain *chain, const LwGrid *level, int step,
                           const LwLineState *lines) {
    g_autofree LwLineState *ahead = g_memdup2(lines, sizeof *lines * chain->span);
    int limit = MIN(2 * chain->structures->longest, length_of(chain, level) - step);
    for (int count = 1; count <= limit; count++) {
        if (!lw_structures_read(chain->structures, level, step + count - 1, ahead))
            return 0;
        if (lw_structures_closed(ahead, chain->span))
            return count;
    }
    return 0;
}

static gboolean has_example(const GArray *examples, const Example *example) {
    for (guint i = 0; i < examples->len; i++) {
        const Example *other = &g_array_index(examples, Example, i);
        if (lw_grid_equal(other->boundary, example->boundary) &&
            lw_grid_equal(other->completion, example->completion))
            return TRUE;
    }
    return FALSE;
}

/* Takes @example. */
static void add_example(LwChain *chain, const LwLineState *lines, Example example) {
    g_autoptr(GBytes) key = key_of(chain, lines);
    GArray *examples = g_hash_table_lookup(chain->examples, key);
    if (!examples) {
        examples = g_array_new(FALSE, FALSE, sizeof(Example));
        g_array_set_clear_func(examples, clear_example);
        g_hash_table_insert(chain->examples, g_bytes_ref(key), examples);
    }
    if (examples->len < MAX_EXAMPLES && !has_example(examples, &example))
        g_array_append_val(examples, example);
    else
        clear_example(&example);
}

static void learn(LwChain *chain, const LwGrid *level) {
    g_autofree LwLineState *lines = g_new(LwLineState, chain->span);
    lw_structures_begin(lines, chain->span);
    for (int step = 0; step < length_of(chain, level); step++) {
        lw_structures_read(chain->structures, level, step, lines);
        if (lw_structures_closed(lines, chain->span))
            continue;
        int count = slices_to_close(chain, level, step + 1, lines);
        if (count > 0)
            add_example(chain, lines,
                        (Example){cut(chain, level, step, 1), cut(chain, level, step + 1, count)});
    }
}

LwChain *lw_chain_new(const LwStructures *structures, const GPtrArray *levels, const char *floor) {
    LwChain *chain = g_new(LwChain, 1);
    *chain =
        (LwChain){structures, g_strdup(floor), (int)strlen(floor),
                  g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref,
                                        (GDestroyNotify)g_array_unref)};
    for (guint i = 0; i < levels->len; i++)
        learn(chain, levels->pdata[i]);
    return chain;
}

void lw_chain_free(LwChain *chain) {
    if (!chain)
        return;
    g_hash_table_unref(chain->examples);
    g_free(chain->floor);
    g_free(chain);
}

static gboolean has_completion(const LwEnd *end, const LwGrid *completion) {
    for (int i = 0; i < end->n; i++)
        if (lw_grid_equal(end->completions[i], completion))
            return TRUE;
    return FALSE;
}

/* The best completion that @end lacks, or NULL. */
static const LwGrid *next_best(const LwChain *chain, const GArray *examples, const LwGrid *boundary,
                               const LwEnd *end) {
    const LwGrid *best = NULL;
    int lowest = G_MAXINT;
    for (guint i = 0; examples && i < examples->len; i++) {
        const Example *example = &g_array_index(examples, Example, i);
        int cost = length_of(chain, example->completion) +
                   (lw_grid_equal(example->boundary, boundary) ? 0 : G_MAXINT / 2);
        if (cost < lowest && !has_completion(end, example->completion)) {
            best = example->completion;
            lowest = cost;
        }
    }
    return best;
}

static void list_completions(const LwChain *chain, const LwGrid *segment, const LwLineState *lines,
                             LwEnd *end) {
    g_autoptr(GBytes) key = key_of(chain, lines);
    const GArray *examples = g_hash_table_lookup(chain->examples, key);
    g_autoptr(LwGrid) boundary = cut(chain, segment, length_of(chain, segment) - 1, 1);
    while (end->n < LW_MAX_COMPLETIONS - 1) {
        const LwGrid *best = next_best(chain, examples, boundary, end);
        if (!best)
            break;
        end->completions[end->n++] = lw_grid_ref(best);
    }
    g_autoptr(LwGrid) plain =
        lw_structures_close(chain->structures, lines, chain->floor, chain->span);
    if (!has_completion(end, plain))
        end->completions[end->n++] = g_steal_pointer(&plain);
}

gboolean lw_chain_complete(const LwChain *chain, const LwGrid *segment, LwEnd *end) {
    g_autofree LwLineState *lines = g_new(LwLineState, chain->span);
    gboolean unbroken = TRUE;
    lw_structures_begin(lines, chain->span);
    for (int step = 0; step < length_of(chain, segment); step++)
        unbroken &= lw_structures_read(chain->structures, segment, step, lines);
    *end = (LwEnd){.open = !lw_structures_closed(lines, chain->span)};
    if (end->open)
        list_completions(chain, segment, lines, end);
    else
        end->n = 1;
    return unbroken;
}
