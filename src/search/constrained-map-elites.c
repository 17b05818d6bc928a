#include "search/constrained-map-elites.h"

#include "core/translation.h"
#include "games/breeder.h"
#include "search/cells.h"
#include "search/niche.h"
#include "search/search-state.h"
#include "search/standings.h"

#include <string.h>

#include <glib/gi18n.h>

enum {
    HISTORY_ROWS = 250 /* at most, after the first */
};

static const LwParamSpec params[] = {
    {"iterations", LW_PARAM_INT, "500",
     N_("How many populations are bred, the random one included"), 1, 1000000},
    {"population", LW_PARAM_INT, "60", N_("How many levels each iteration breeds"), 1, 10000},
    {"gate", LW_PARAM_BOOL, "false",
     N_("Admit only the simplest levels of the whole run, as the authors' code does; fills fewer "
        "cells")},
    {"gate-size", LW_PARAM_INT, "20", N_("How many feasible and other levels the gate holds, each"),
     1, 1000, .rare = TRUE},
    {"cell-size", LW_PARAM_INT, "5", N_("How many feasible and other levels a cell holds, each"), 1,
     100, .rare = TRUE},
    {"elite-rate", LW_PARAM_REAL, "0.8", N_("The chance that a parent is the elite of a cell"), 0,
     1, .rare = TRUE},
    {"feasible-rate", LW_PARAM_REAL, "0.6",
     N_("The chance that any other parent comes from a feasible population"), 0, 1, .rare = TRUE},
    {0},
};

enum {
    SIMPLICITY,
    VIOLATION,
    N_OWN_METRICS,
};

static const LwMetric own_metrics[] = {
    {"simplicity", N_("The fitness: 1 less the entropy of the level's tiles, in base 10"), 0, 1,
     20},
    {"violation", N_("How far the level is from feasible; 0 if it is feasible"), 0, 1, 10},
    {0},
};

enum {
    TAG_ELITE = 1 << 0,
    TAG_INFEASIBLE = 1 << 1,
};

static const LwTag own_tags[] = {
    {"elite", N_("The simplest feasible level of each cell")},
    {"infeasible", N_("Levels that break the constraint")},
    {0},
};

enum {
    ELITES,
    FEASIBLE, /* without the elites */
    INFEASIBLE,
    N_POOLS,
};

typedef struct {
    const LwSearch *search;
    LwResult *result; /* without entries until the end */
    LwStandings standings;
    double elite_rate, feasible_rate;
    int cell_size;
    int done, recorded; /* iterations, and the last of them in the history, or -1 */

    LwCells *cells;
    GPtrArray *niches;         /* LwNiche, one for each cell */
    LwNiche *gate;             /* NULL if it is off */
    GPtrArray *pools[N_POOLS]; /* the members to breed from; borrowed */
    LwMember **children;       /* of this batch; NULL for one that is dropped */
} Run;

/* Summed in fixed point, so that levels with the same counts of different tiles tie exactly. */
static double simplicity(const LwGrid *level) {
    const double unit = 0x1p40;
    int counts[128] = {0}, area = level->width * level->height;
    for (int i = 0; i < area; i++)
        counts[level->tiles[i] & 127]++;
    gint64 sum = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(counts); i++)
        if (counts[i])
            sum += llround(unit * counts[i] / area * log10((double)counts[i] / area));
    return 1 + (double)sum / unit;
}

/* The gate needs no playthroughs to turn a level away, so the personas play only the others. */
static LwMember *judge(const Run *run, const LwGrid *level, gint64 birth, LwRng *rng) {
    const LwGame *game = run->search->game;
    g_autoptr(LwMember) member = lw_member_new(level, game->n_metrics + N_OWN_METRICS);
    double *own = member->values + game->n_metrics;
    member->birth = birth;
    member->fitness = own[SIMPLICITY] = simplicity(level);
    member->violation = own[VIOLATION] = game->breeder->violation(game, level, lw_rng_next(rng));
    if (run->gate && !lw_niche_has_place(run->gate, member))
        return NULL;
    lw_game_measure(game, level, lw_axes_metrics(&run->result->axes) | run->standings.wanted,
                    member->values);
    member->tags = lw_standings_judge(&run->standings, member->values);
    return g_steal_pointer(&member);
}

/* An empty pool passes to the next, and the last to the first. NULL if all are empty. */
static const LwMember *choose_parent(const Run *run, LwRng *rng) {
    int first = lw_rng_chance(rng, run->elite_rate)      ? ELITES
                : lw_rng_chance(rng, run->feasible_rate) ? FEASIBLE
                                                         : INFEASIBLE;
    for (int i = 0; i < N_POOLS; i++) {
        const GPtrArray *pool = run->pools[(first + i) % N_POOLS];
        if (pool->len)
            return pool->pdata[lw_rng_below(rng, (int)pool->len)];
    }
    return NULL;
}

static void breed_child(int index, gpointer data) {
    const Run *run = data;
    const LwGame *game = run->search->game;
    gint64 birth = run->result->evaluations + index;
    LwRng rng = lw_rng_stream(run->search->seed, birth);
    const LwMember *parent = choose_parent(run, &rng);
    g_autoptr(LwGrid) level = parent ? game->breeder->mutate(game, parent->level, &rng)
                                     : game->breeder->random_level(game, &rng);
    run->children[index] = level ? judge(run, level, birth, &rng) : NULL;
}

static void adopt_child(int index, gpointer data) {
    const Run *run = data;
    LwRng rng = lw_rng_stream(run->search->seed, index);
    run->children[index] =
        judge(run, lw_result_entry(run->search->earlier, index)->level, index, &rng);
}

static LwNiche *niche_at(const Run *run, int cell) {
    return run->niches->pdata[cell];
}

static int open_cell(Run *run, const int *indices) {
    int cell = lw_cells_add(run->cells, indices);
    if (cell == (int)run->niches->len)
        g_ptr_array_add(run->niches, lw_niche_new(run->cell_size));
    return cell;
}

/* Gives a new member its cell, and counts the visit. */
static gboolean locate(Run *run, LwMember *member, GError **error) {
    int indices[LW_MAX_AXES];
    if (!lw_axes_locate(&run->result->axes, member->values, indices))
        return lw_axes_fail_level(member->level, error);
    member->cell = open_cell(run, indices);
    niche_at(run, member->cell)->hits++;
    return TRUE;
}

/* All that the gate holds is offered again in every iteration, and nothing else is. */
static void pass_gate(Run *run) {
    for (guint i = 0; i < run->gate->feasible->len; i++) {
        const LwMember *member = run->gate->feasible->pdata[i];
        lw_niche_offer(niche_at(run, member->cell), member);
    }
    for (guint i = 0; i < run->gate->infeasible->len; i++) {
        const LwMember *member = run->gate->infeasible->pdata[i];
        lw_niche_offer_infeasible(niche_at(run, member->cell), member);
    }
}

static gboolean merge(Run *run, int n_children, GError **error) {
    for (int i = 0; i < n_children; i++) {
        LwMember *child = run->children[i];
        if (!child)
            continue;
        if (!locate(run, child, error))
            return FALSE;
        lw_niche_offer(run->gate ? run->gate : niche_at(run, child->cell), child);
    }
    if (run->gate)
        pass_gate(run);
    run->result->evaluations += n_children;
    lw_task_advance(run->search->task, n_children);
    return TRUE;
}

static void gather_pools(Run *run) {
    for (int pool = 0; pool < N_POOLS; pool++)
        g_ptr_array_set_size(run->pools[pool], 0);
    for (guint cell = 0; cell < run->niches->len; cell++) {
        const LwNiche *niche = niche_at(run, (int)cell);
        for (guint rank = 0; rank < niche->feasible->len; rank++)
            g_ptr_array_add(run->pools[rank ? FEASIBLE : ELITES], niche->feasible->pdata[rank]);
        g_ptr_array_extend(run->pools[INFEASIBLE], niche->infeasible, NULL, NULL);
    }
}

/* A batch that is cancelled is dropped whole, so a stopped run is a prefix of the full one. */
static gboolean run_batch(Run *run, int n_children, LwItemFunc make_child, GError **error) {
    run->children = g_new0(LwMember *, n_children);
    gboolean sound = !lw_parallel_for(run->search->task, n_children, make_child, run) ||
                     merge(run, n_children, error);
    for (int i = 0; i < n_children; i++)
        lw_member_unref(run->children[i]);
    g_clear_pointer(&run->children, g_free);
    gather_pools(run);
    return sound;
}

static const char *const history_columns[] = {"iteration", "usable-cells", "best-fitness",
                                              "mean-fitness", NULL};

/* After those columns comes one for each tag of the standings: how many elites have it. */
static void begin_history(Run *run) {
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_addv(builder, (const char **)history_columns);
    for (int i = 0; i < run->standings.n_tags; i++)
        g_strv_builder_add(
            builder, g_array_index(run->result->tags, LwTag, run->standings.first_tag + i).name);
    g_auto(GStrv) names = g_strv_builder_end(builder);
    g_autoptr(LwSeries) history = lw_series_new((const char *const *)names);
    const LwResult *earlier = run->search->earlier;
    gboolean goes_on =
        earlier && g_strv_equal((gconstpointer)earlier->history->names, (gconstpointer)names);
    lw_result_set_history(run->result, goes_on ? earlier->history : history);
}

static void record_history(Run *run, double iteration) {
    const GPtrArray *elites = run->pools[ELITES];
    double row[G_N_ELEMENTS(history_columns) + LW_MAX_TAGS] = {iteration, elites->len, NAN, NAN};
    double *tagged = row + G_N_ELEMENTS(history_columns) - 1, sum = 0;
    for (guint i = 0; i < elites->len; i++) {
        const LwMember *elite = elites->pdata[i];
        sum += elite->fitness;
        row[2] = fmax(row[2], elite->fitness);
        row[3] = sum / (i + 1);
        for (int tag = 0; tag < run->standings.n_tags; tag++)
            tagged[tag] += elite->tags >> (run->standings.first_tag + tag) & 1;
    }
    lw_series_add(run->result->history, row);
}

/* Adds the member unless the cell, whose entries begin at @first, has its level already. */
static void add_entry(LwResult *result, int first, const LwNiche *niche, const LwMember *member) {
    for (int i = first; i < lw_result_count(result); i++)
        if (lw_grid_equal(lw_result_entry(result, i)->level, member->level))
            return;
    gboolean leads = lw_result_count(result) == first;
    LwEntry *entry = lw_result_add(result, member->level);
    entry->fitness = member->fitness;
    entry->usable = member->violation <= 0;
    entry->hits = leads ? niche->hits : 0;
    entry->tags = member->tags | (!entry->usable ? TAG_INFEASIBLE : leads ? TAG_ELITE : 0);
    memcpy(entry->values, member->values, sizeof(double) * result->metrics->len);
}

/* Feasible levels that overflowed into the other population are only breeding stock. */
static LwResult *take_result(const Run *run) {
    LwResult *result = lw_result_copy(run->result);
    for (guint cell = 0; cell < run->niches->len; cell++) {
        const LwNiche *niche = niche_at(run, (int)cell);
        int first = lw_result_count(result);
        for (guint rank = 0; rank < niche->feasible->len; rank++)
            add_entry(result, first, niche, niche->feasible->pdata[rank]);
        for (guint rank = 0; rank < niche->infeasible->len; rank++) {
            const LwMember *member = niche->infeasible->pdata[rank];
            if (member->violation > 0)
                add_entry(result, first, niche, member);
        }
    }
    return result;
}

static void name_state(LwState *state, gpointer data) {
    Run *run = data;
    int n_axes = run->result->axes.n, n_values = (int)run->result->metrics->len;
    run->done = lw_state_int(state, run->done, 0, G_MAXINT);
    run->recorded = lw_state_int(state, run->recorded, -1, run->done);
    lw_state_result(state, run->result);
    int n_cells = lw_state_count(state, run->niches->len), indices[LW_MAX_AXES];
    if (lw_state_is_reading(state)) {
        lw_cells_free(run->cells);
        run->cells = lw_cells_new(n_axes);
        g_ptr_array_set_size(run->niches, 0);
    }
    for (int cell = 0; cell < n_cells; cell++) {
        lw_state_cell(state, run->cells, cell, n_axes, indices);
        lw_niche_name_state(niche_at(run, open_cell(run, indices)), state, n_values, n_cells);
    }
    if (run->gate)
        lw_niche_name_state(run->gate, state, n_values, n_cells);
    gather_pools(run);
}

static gboolean evolve(Run *run, GError **error) {
    const LwSearch *search = run->search;
    int iterations = lw_params_int(search->params, "iterations");
    int population = lw_params_int(search->params, "population");
    int n_earlier = lw_result_count(search->earlier);
    lw_task_begin(search->task, LW_("Generating"), LW_("levels"),
                  n_earlier + (gint64)iterations * population);
    if (n_earlier && !run_batch(run, n_earlier, adopt_child, error))
        return FALSE;
    if (search->earlier)
        run->result->evaluations = MAX(search->earlier->evaluations, n_earlier);

    double before =
        run->result->history->n_rows ? lw_series_last(run->result->history, "iteration") : 0;
    int stride = (iterations + HISTORY_ROWS - 1) / HISTORY_ROWS;
    if (!lw_checkpoint_restore(search->task, name_state, run))
        return FALSE;
    while (lw_checkpoint_go_on(search->task, run->done < iterations)) {
        gint64 evaluations = run->result->evaluations;
        if (!run_batch(run, population, breed_child, error))
            return FALSE;
        if (run->result->evaluations == evaluations)
            continue;
        if (++run->done == 1 || run->done % stride == 0)
            record_history(run, before + (run->recorded = run->done));
        if (lw_task_wants_snapshot(search->task))
            lw_task_post(search->task, take_result(run));
    }
    if (run->done > run->recorded)
        record_history(run, before + run->done);
    return TRUE;
}

static void solve_entry(int index, gpointer data) {
    const Run *run = data;
    LwEntry *entry = lw_result_entry(run->result, index);
    g_auto(LwSolution) solution = lw_game_solve(run->search->game, entry->level, LW_NEED_VERDICT);
    entry->verdict = solution.verdict;
    lw_task_advance(run->search->task, 1);
}

/* The search has no use for verdicts, so only the levels that it ends with are solved. */
static LwResult *finish(Run *run) {
    LwResult *result = take_result(run);
    lw_result_unref(run->result);
    run->result = result;
    if (result->evaluations > 0 && run->pools[ELITES]->len == 0)
        g_ptr_array_add(result->notes,
                        g_strdup(N_("No feasible level was found. Try more iterations, or settings "
                                    "that make random levels more open.")));
    lw_task_begin(run->search->task, LW_("Solving"), LW_("levels"), lw_result_count(result));
    lw_parallel_for(run->search->task, lw_result_count(result), solve_entry, run);
    return g_steal_pointer(&run->result);
}

static void clear_run(Run *run) {
    for (int pool = 0; pool < N_POOLS; pool++)
        g_ptr_array_unref(run->pools[pool]);
    lw_niche_free(run->gate);
    g_ptr_array_unref(run->niches);
    lw_cells_free(run->cells);
    lw_result_unref(run->result);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, clear_run)

static LwResult *run_search(const LwSearch *search, GError **error) {
    g_auto(Run) run = {
        .search = search,
        .result = lw_search_new_result(search),
        .elite_rate = lw_params_real(search->params, "elite-rate"),
        .feasible_rate = lw_params_real(search->params, "feasible-rate"),
        .cell_size = lw_params_int(search->params, "cell-size"),
        .recorded = -1,
        .niches = g_ptr_array_new_with_free_func((GDestroyNotify)lw_niche_free),
        .pools = {g_ptr_array_new(), g_ptr_array_new(), g_ptr_array_new()},
    };
    run.cells = lw_cells_new(run.result->axes.n);
    run.standings = lw_standings_declare(search->game, run.result->tags);
    if (lw_params_bool(search->params, "gate"))
        run.gate = lw_niche_new(lw_params_int(search->params, "gate-size"));
    begin_history(&run);
    return evolve(&run, error) ? finish(&run) : NULL;
}

static gboolean suits(const LwGame *game) {
    return game->breeder && game->personas;
}

const LwMethod lw_constrained_map_elites = {
    .name = "constrained-map-elites",
    .summary = N_("Evolves the simplest feasible levels for each way that the personas can fare"),
    .params = params,
    .metrics = own_metrics,
    .tags = own_tags,
    .can_continue = TRUE,
    .suits = suits,
    .run = run_search,
};
