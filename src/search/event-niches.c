#include "search/event-niches.h"

#include "search/event-palette.h"
#include "search/event-run.h"
#include "search/search-state.h"

#include <string.h>

enum {
    GENERATION_SIZE = 32,
    SETTLED_GENERATIONS = 5,
    NICHE_SIZE = 16,
    /* A niche that is one correct event ahead of another is picked e^this times as often. */
    PRESSURE = 3,
};

static const double ANOTHER_EDIT = 0.8, NUDGE_SHARE = 0.3;

/* The latest levels that gave one sequence. The new replace the old, so the niche drifts through
 * the levels that play alike until an edit leads somewhere better. */
typedef struct {
    char *sequence;
    LwGrid *levels[NICHE_SIZE];
    gint64 arrivals;
} Niche;

typedef struct {
    LwPalette palette;
    GPtrArray *niches;       /* owns them */
    GArray *weights;         /* double; one for each niche */
    GHashTable *by_sequence; /* the niches own its keys */
} Niches;

static void free_niche(gpointer data) {
    Niche *niche = data;
    for (int i = 0; i < NICHE_SIZE; i++)
        lw_grid_unref(niche->levels[i]);
    g_free(niche->sequence);
    g_free(niche);
}

static void settle(Niches *all, const LwEventTrial *trial) {
    Niche *niche = g_hash_table_lookup(all->by_sequence, trial->seen);
    if (!niche) {
        double weight = exp(PRESSURE * trial->fitness * (double)strlen(all->palette.wanted));
        niche = g_new0(Niche, 1);
        g_ptr_array_add(all->niches, niche);
        g_array_append_val(all->weights, weight);
        niche->sequence = g_strdup(trial->seen);
        g_hash_table_insert(all->by_sequence, niche->sequence, niche);
    }
    LwGrid **place = &niche->levels[niche->arrivals++ % NICHE_SIZE];
    lw_grid_unref(*place);
    *place = lw_grid_ref(trial->level);
}

/* Redraws one tile, or swaps it with a neighbour. Returns FALSE if that changed nothing. */
static gboolean edit(const LwPalette *palette, LwGrid *level, LwRng *rng) {
    int x = lw_rng_below(rng, level->width), y = lw_rng_below(rng, level->height);
    char before = lw_grid_get(level, x, y), after;
    if (!lw_palette_may_redraw(palette, before))
        return FALSE;
    if (lw_rng_chance(rng, NUDGE_SHARE)) {
        int to_x = x + lw_rng_between(rng, -1, 1), to_y = y + lw_rng_between(rng, -1, 1);
        to_x = CLAMP(to_x, 0, level->width - 1);
        to_y = CLAMP(to_y, 0, level->height - 1);
        after = lw_grid_get(level, to_x, to_y);
        if (!lw_palette_may_redraw(palette, after))
            return FALSE;
        lw_grid_set(level, to_x, to_y, before);
    } else {
        after = lw_palette_draw(palette, rng);
    }
    lw_grid_set(level, x, y, after);
    return after != before;
}

static LwGrid *vary(gconstpointer data, int index, guint64 seed, LwRng *rng) {
    const Niches *all = data;
    int chosen = lw_rng_weighted(rng, (gconstpointer)all->weights->data, (int)all->weights->len);
    const Niche *niche = all->niches->pdata[chosen];
    int member = lw_rng_below(rng, (int)MIN(niche->arrivals, NICHE_SIZE));
    LwGrid *child = lw_grid_copy(niche->levels[member]);
    for (int tries = child->width * child->height; tries > 0; tries--)
        if (edit(&all->palette, child, rng) && !lw_rng_chance(rng, ANOTHER_EDIT))
            break;
    return child;
}

static void name_state(LwState *state, gpointer data) {
    Niches *all = data;
    int n = lw_state_count(state, all->niches->len);
    g_array_set_size(all->weights, n);
    lw_state_reals(state, (gpointer)all->weights->data, n);
    for (int i = 0; i < n; i++) {
        if (lw_state_is_reading(state))
            g_ptr_array_add(all->niches, g_new0(Niche, 1));
        Niche *niche = all->niches->pdata[i];
        lw_state_text(state, &niche->sequence);
        lw_state_int64(state, &niche->arrivals);
        if (!lw_state_expect(state, niche->sequence && niche->arrivals > 0))
            return;
        g_hash_table_insert(all->by_sequence, niche->sequence, niche);
        for (int place = 0; place < MIN(niche->arrivals, NICHE_SIZE); place++)
            lw_state_level(state, &niche->levels[place]);
    }
}

LwResult *lw_event_search_niches(const LwSearch *search) {
    g_autoptr(LwEventRun) run = lw_event_run_new(search, lw_params_int(search->params, "budget"),
                                                 GENERATION_SIZE, SETTLED_GENERATIONS);
    g_autoptr(GPtrArray) niches = g_ptr_array_new_with_free_func(free_niche);
    g_autoptr(GArray) weights = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GHashTable) by_sequence = g_hash_table_new(g_str_hash, g_str_equal);
    Niches all = {lw_palette_for(search->game, lw_params_text(search->params, "events")), niches,
                  weights, by_sequence};
    if (!lw_event_run_restore(run, name_state, &all))
        return NULL;
    for (GArray *trials; (trials = lw_event_run_next(run, niches->len ? vary : NULL, &all));) {
        for (guint i = 0; i < trials->len; i++)
            settle(&all, &g_array_index(trials, LwEventTrial, i));
        g_array_unref(trials);
    }
    return lw_event_run_result(run);
}
