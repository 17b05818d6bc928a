#include "search/event-run.h"

#include "core/translation.h"
#include "search/search-state.h"
#include "search/sequence-score.h"

#include <string.h>

#include <glib/gi18n.h>

enum {
    MAX_HISTORY_ROWS = 300
};

const LwMetric lw_event_metrics[] = {
    {"sequence-score", N_("How well the agent's events match the wanted ones"), 0, 1, 10},
    {"event-count", N_("Events in the agent's playthrough, with its end"), 1, 10},
    {0},
};

const LwTag lw_event_tags[] = {
    {"exact", N_("Levels that give exactly the wanted events")},
    {0},
};

static const char *const columns[] = {
    "generation",   "evaluations",          "best-fitness", "mean-fitness", "nonzero-mean-fitness",
    "settled-mean", "settled-nonzero-mean", "exact-share",  "exact-found",  "first-exact",
    NULL,
};

/* Sums over some levels. */
typedef struct {
    double fitness, levels, nonzero, exact;
} Tally;

typedef struct {
    guint64 hash; /* first, as it is its own key */
    LwEntry entry;
} Kept;

struct LwEventRun {
    const LwSearch *search;
    const char *wanted;
    gint64 budget, evaluations;
    int size, settled, keep;
    double best, first_exact;
    GArray *totals;    /* Tally: of all levels before each generation, and of all so far */
    LwSeries *history; /* without the latest generation */
    GPtrArray *kept;   /* owns them */
    GHashTable *kept_set;
    LwStateFunc name_own;
    gpointer own;
};

static void clear_trial(gpointer data) {
    LwEventTrial *trial = data;
    lw_grid_unref(trial->level);
    g_free(trial->seen);
    g_free(trial->values);
}

static void free_kept(gpointer data) {
    Kept *kept = data;
    lw_grid_unref(kept->entry.level);
    g_free(kept->entry.values);
    g_free(kept);
}

LwEventRun *lw_event_run_new(const LwSearch *search, gint64 evaluations, int size, int settled) {
    LwEventRun *run = g_new(LwEventRun, 1);
    *run = (LwEventRun){
        .search = search,
        .wanted = lw_params_text(search->params, "events"),
        .budget = evaluations,
        .size = size,
        .settled = settled,
        .keep = lw_params_int(search->params, "keep"),
        .first_exact = NAN,
        .totals = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(Tally)), 1),
        .history = lw_series_new(columns),
        .kept = g_ptr_array_new_with_free_func(free_kept),
        .kept_set = g_hash_table_new(g_int64_hash, g_int64_equal),
    };
    lw_task_begin(search->task, LW_("Searching"), LW_("levels"), evaluations);
    return run;
}

void lw_event_run_free(LwEventRun *run) {
    g_array_unref(run->totals);
    lw_series_free(run->history);
    g_hash_table_unref(run->kept_set);
    g_ptr_array_unref(run->kept);
    g_free(run);
}

static void name_kept(LwEventRun *run, LwState *state) {
    int n = lw_state_count(state, run->kept->len), n_values = (int)run->search->blank->metrics->len;
    for (int i = 0; i < n && lw_state_expect(state, TRUE); i++) {
        if (lw_state_is_reading(state))
            g_ptr_array_add(run->kept, g_memdup2(&(Kept){.entry.values = g_new(double, n_values)},
                                                 sizeof(Kept)));
        Kept *kept = run->kept->pdata[i];
        lw_state_bits(state, &kept->hash);
        lw_state_entry(state, &kept->entry, n_values);
        g_hash_table_add(run->kept_set, kept);
    }
}

static void name_run(LwState *state, gpointer data) {
    LwEventRun *run = data;
    lw_state_int64(state, &run->evaluations);
    lw_state_expect(state, run->evaluations >= 0 && run->evaluations <= run->budget);
    lw_state_reals(state, &run->best, 1);
    lw_state_reals(state, &run->first_exact, 1);
    g_array_set_size(run->totals, lw_state_count(state, run->totals->len - 1) + 1);
    for (guint i = 1; i < run->totals->len; i++) {
        Tally *total = &g_array_index(run->totals, Tally, i);
        double *parts[] = {&total->fitness, &total->levels, &total->nonzero, &total->exact};
        for (gsize part = 0; part < G_N_ELEMENTS(parts); part++)
            lw_state_reals(state, parts[part], 1);
    }
    lw_state_series(state, run->history);
    name_kept(run, state);
    if (run->name_own)
        run->name_own(state, run->own);
}

gboolean lw_event_run_restore(LwEventRun *run, LwStateFunc name_state, gpointer data) {
    run->name_own = name_state;
    run->own = data;
    return lw_checkpoint_restore(run->search->task, name_run, run);
}

static int count_generations(const LwEventRun *run) {
    return (int)run->totals->len - 1;
}

static Tally tally_latest(const LwEventRun *run, int generations) {
    int end = count_generations(run);
    Tally to = g_array_index(run->totals, Tally, end);
    Tally from = g_array_index(run->totals, Tally, MAX(end - generations, 0));
    return (Tally){to.fitness - from.fitness, to.levels - from.levels, to.nonzero - from.nonzero,
                   to.exact - from.exact};
}

static double mean(double sum, double count) {
    return count > 0 ? MIN(sum / count, 1) : NAN;
}

static void add_latest_row(const LwEventRun *run, LwSeries *history) {
    Tally latest = tally_latest(run, 1), settled = tally_latest(run, run->settled);
    const double row[G_N_ELEMENTS(columns) - 1] = {
        count_generations(run) - 1,
        (double)run->evaluations,
        run->best,
        mean(latest.fitness, latest.levels),
        mean(latest.fitness, latest.nonzero),
        mean(settled.fitness, settled.levels),
        mean(settled.fitness, settled.nonzero),
        mean(settled.exact, settled.levels),
        run->best == 1,
        run->first_exact,
    };
    lw_series_add(history, row);
}

/* Ties go by hash, so that the levels kept are a fair sample and not one early family. */
static int best_first(gconstpointer a, gconstpointer b) {
    const Kept *x = *(const Kept *const *)a, *y = *(const Kept *const *)b;
    if (x->entry.fitness != y->entry.fitness)
        return x->entry.fitness > y->entry.fitness ? -1 : 1;
    return (x->hash > y->hash) - (x->hash < y->hash);
}

/* A level that is dropped can never be among the best again, so when this runs does not matter. */
static void drop_surplus(LwEventRun *run) {
    g_ptr_array_sort(run->kept, best_first);
    for (guint i = run->keep; i < run->kept->len; i++)
        g_hash_table_remove(run->kept_set, run->kept->pdata[i]);
    g_ptr_array_set_size(run->kept, MIN(run->keep, (int)run->kept->len));
}

static void keep_trial(LwEventRun *run, LwEventTrial *trial) {
    guint64 hash = lw_grid_hash(trial->level);
    Kept *kept = g_hash_table_lookup(run->kept_set, &hash);
    if (!kept) {
        gboolean exact = trial->fitness == 1;
        LwVerdict verdict = strchr(trial->seen, LW_EVENT_WON) ? LW_COMPLETABLE : LW_UNKNOWN;
        kept = g_new(Kept, 1);
        *kept = (Kept){hash,
                       {lw_grid_ref(trial->level), trial->fitness, verdict, exact, .tags = exact,
                        .values = g_steal_pointer(&trial->values)}};
        g_ptr_array_add(run->kept, kept);
        g_hash_table_add(run->kept_set, kept);
    }
    kept->entry.hits++;
}

static void record_generation(LwEventRun *run, GArray *trials) {
    int before = count_generations(run);
    gint64 stride = run->budget / run->size / MAX_HISTORY_ROWS + 1;
    if (before > 0 && (before - 1) % stride == 0)
        add_latest_row(run, run->history);
    Tally total = g_array_index(run->totals, Tally, before);
    for (guint i = 0; i < trials->len; i++) {
        LwEventTrial *trial = &g_array_index(trials, LwEventTrial, i);
        total.fitness += trial->fitness;
        total.levels++;
        total.nonzero += trial->fitness > 0;
        total.exact += trial->fitness == 1;
        run->evaluations++;
        if (trial->fitness == 1 && run->best < 1)
            run->first_exact = (double)run->evaluations;
        run->best = MAX(run->best, trial->fitness);
        keep_trial(run, trial);
    }
    g_array_append_val(run->totals, total);
    if ((int)run->kept->len >= 2 * run->keep)
        drop_surplus(run);
}

typedef struct {
    const LwEventRun *run;
    LwEventTrialFunc make;
    gconstpointer data;
    guint64 seed;
    GArray *trials;
} Generation;

/* The axes are measured with each level, so that neither a snapshot nor Stop has to wait. */
static double *measure_trial(const LwSearch *search, const LwEventTrial *trial) {
    const LwGame *game = search->game;
    double *values = g_new(double, search->blank->metrics->len);
    for (int i = 0; i < game->n_metrics; i++)
        values[i] = NAN;
    lw_game_measure(game, trial->level, lw_axes_metrics(&search->blank->axes), values);
    values[game->n_metrics] = trial->fitness;
    values[game->n_metrics + 1] = (double)strlen(trial->seen);
    return values;
}

static void try_level(int index, gpointer data) {
    const Generation *generation = data;
    const LwGame *game = generation->run->search->game;
    LwEventTrial *trial = &g_array_index(generation->trials, LwEventTrial, index);
    LwRng rng = lw_rng_stream(lw_seed_split(generation->seed, 0), index);
    trial->level = generation->make ? generation->make(generation->data, index,
                                                       lw_seed_split(generation->seed, 1), &rng)
                                    : game->event_model->random_level(game, &rng);
    GString *seen = g_string_new(NULL);
    game->event_model->experience(game, trial->level, seen);
    trial->seen = g_string_free(seen, FALSE);
    trial->fitness = lw_sequence_score(generation->run->wanted, trial->seen);
    trial->values = measure_trial(generation->run->search, trial);
    lw_task_advance(generation->run->search->task, 1);
}

GArray *lw_event_run_next(LwEventRun *run, LwEventTrialFunc make, gconstpointer data) {
    LwTask *task = run->search->task;
    int size = (int)MIN(run->size, run->budget - run->evaluations);
    g_autoptr(GArray) trials =
        g_array_set_size(g_array_new(FALSE, TRUE, sizeof(LwEventTrial)), size);
    g_array_set_clear_func(trials, clear_trial);
    Generation generation = {run, make, data,
                             lw_seed_split(run->search->seed, count_generations(run)), trials};
    if (!lw_checkpoint_go_on(task, size > 0))
        return NULL;
    if (!lw_parallel_for(task, size, try_level, &generation)) {
        lw_checkpoint_go_on(task, FALSE);
        return NULL;
    }
    record_generation(run, trials);
    if (lw_task_wants_snapshot(task))
        lw_task_post(task, lw_event_run_result(run));
    return g_steal_pointer(&trials);
}

LwResult *lw_event_run_result(LwEventRun *run) {
    LwResult *result = lw_search_new_result(run->search);
    drop_surplus(run);
    for (guint i = 0; i < run->kept->len; i++) {
        const LwEntry *kept = &((const Kept *)run->kept->pdata[i])->entry;
        LwEntry *entry = lw_result_add(result, kept->level);
        double *values = memcpy(entry->values, kept->values, result->metrics->len * sizeof *values);
        *entry = *kept;
        entry->values = values;
    }
    result->evaluations = run->evaluations;
    lw_result_set_history(result, run->history);
    if (count_generations(run) > 0)
        add_latest_row(run, result->history);
    return result;
}
