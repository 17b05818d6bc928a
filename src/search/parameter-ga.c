#include "search/parameter-ga.h"

#include "core/checkpoint.h"
#include "core/translation.h"
#include "search/genome-report.h"

#include <string.h>

#include <glib/gi18n.h>

enum {
    MOST_HISTORY_ROWS = 300
};

typedef enum {
    FOR_PERSONA,
    FOR_ALL,
    FOR_ONLY,
} Objective;

static const LwParamSpec params[] = {
    {"objective", LW_PARAM_CHOICE, "persona",
     N_("Maximise the metric for the persona, for all personas (the lowest score), or for only the "
        "persona (its lead over the best of the others)"),
     .choices = "persona|all|only"},
    {"population", LW_PARAM_INT, "100", N_("Levels in each generation"), 1, 20000},
    {"generations", LW_PARAM_INT, "30", N_("Generations, counting the random one"), 1, 100000},
    {"seed-only", LW_PARAM_BOOL, "false", N_("Mutate only the generator's seed")},
    {"parent-share", LW_PARAM_REAL, "0.3", N_("The best share of a generation, which has children"),
     0, 1, .rare = TRUE},
    {"gene-mutation", LW_PARAM_REAL, "0.05",
     N_("The chance that each gene of a child is drawn anew"), 0, 1, .rare = TRUE},
    {"seed-mutation", LW_PARAM_REAL, "0.2",
     N_("With seed-only, the chance that the seed is drawn anew"), 0, 1, .rare = TRUE},
    {0},
};

typedef struct {
    const LwSearch *search;
    Objective objective;
    int persona, n_personas;
    int stat; /* the one to maximise */
    int size, n_parents, generations;
    double mutation[LW_MAX_GENES]; /* the chance for each gene */

    int generation; /* the last one that was scored */
    int recorded;   /* the last one in the history */
    gint64 evaluations;
    LwGenomeReport *report;
    GPtrArray *population; /* LwGenome, the best first */
    LwGenome **children;   /* `size` places for the generation being made */
} Evolution;

/* A choice whose first option is its default. Frees @options, each of which follows a bar. */
static void declare_choice(LwParams *into, const char *name, const char *help, GString *options) {
    g_autofree char *text = g_string_free(options, FALSE);
    g_autofree char *first = g_strndup(text + 1, strcspn(text + 1, "|"));
    lw_params_declare(into, (LwParamSpec[]){{name, LW_PARAM_CHOICE, g_intern_string(first), help,
                                             .choices = g_intern_string(text + 1)},
                                            {0}});
}

static void declare(const LwGame *game, LwParams *into) {
    GString *personas = g_string_new(NULL), *experiences = g_string_new(NULL);
    for (const LwPersona *persona = game->personas; persona->name; persona++)
        g_string_append_printf(personas, "|%s", persona->name);
    for (const LwMetric *metric = game->generator->experiences; metric->name; metric++)
        g_string_append_printf(experiences, "|%s", metric->name);
    declare_choice(into, "persona", N_("The persona that the levels are for"), personas);
    declare_choice(into, "metric", N_("The experience to maximise"), experiences);
}

static gboolean suits(const LwGame *game) {
    return game->generator && game->personas;
}

static Evolution plan(const LwSearch *search) {
    const LwParams *given = search->params;
    const LwGenerator *generator = search->game->generator;
    Evolution evolution = {
        .search = search,
        .objective = lw_params_int(given, "objective"),
        .persona = lw_params_int(given, "persona"),
        .n_personas = lw_game_count_personas(search->game),
        .stat = lw_experience_stat(search->game,
                                   &generator->experiences[lw_params_int(given, "metric")]),
        .size = lw_params_int(given, "population"),
        .generations = lw_params_int(given, "generations"),
    };
    int n_parents = (int)lround(evolution.size * lw_params_real(given, "parent-share"));
    evolution.n_parents = MAX(n_parents, 1);
    if (lw_params_bool(given, "seed-only"))
        evolution.mutation[generator->seed_gene] = lw_params_real(given, "seed-mutation");
    else
        for (int gene = 0; generator->genes[gene].name; gene++)
            evolution.mutation[gene] = lw_params_real(given, "gene-mutation");
    return evolution;
}

/* A lowest score or a lead moves only when one particular persona's score does, so ties between
 * them go to the level that is nearer to moving it. */
static void judge(const Evolution *evolution, LwGenome *genome) {
    double own = genome->ends[evolution->persona].stats[evolution->stat];
    double sum = own, lowest = own, rival = -INFINITY;
    for (int persona = 0; persona < evolution->n_personas; persona++) {
        double score = genome->ends[persona].stats[evolution->stat];
        if (persona == evolution->persona)
            continue;
        sum += score;
        lowest = MIN(lowest, score);
        rival = MAX(rival, score);
    }
    genome->fitness = own;
    if (evolution->objective == FOR_ALL) {
        genome->fitness = lowest;
        genome->tie_break = sum;
    } else if (evolution->objective == FOR_ONLY && evolution->n_personas > 1) {
        genome->fitness = own - rival;
        genome->tie_break = own * evolution->n_personas - sum;
    }
}

static void make_child(int index, gpointer data) {
    const Evolution *evolution = data;
    const LwSearch *search = evolution->search;
    const LwMetric *specs = search->game->generator->genes;
    LwRng rng = lw_rng_stream(lw_seed_split(search->seed, evolution->generation), index);
    const LwGenome *parent = NULL;
    if (evolution->generation > 0)
        parent = evolution->population->pdata[lw_rng_below(&rng, evolution->n_parents)];
    double genes[LW_MAX_GENES] = {0};
    gboolean changed = FALSE;
    for (int i = 0; specs[i].name; i++) {
        gboolean drawn = !parent || lw_rng_chance(&rng, evolution->mutation[i]);
        genes[i] = drawn ? lw_gene_draw(&specs[i], &rng) : parent->genes[i];
        changed |= !parent || genes[i] != parent->genes[i];
    }
    /* Genes fix the level and its playthroughs, so a true copy need not be played again. */
    if (parent && !changed) {
        evolution->children[index] = lw_genome_ref(parent);
    } else {
        evolution->children[index] = lw_genome_new(search->game, genes);
        judge(evolution, evolution->children[index]);
    }
    lw_task_advance(search->task, 1);
}

static int best_first(gconstpointer left, gconstpointer right) {
    const LwGenome *a = *(const LwGenome *const *)left, *b = *(const LwGenome *const *)right;
    double lead = a->fitness != b->fitness ? a->fitness - b->fitness : a->tie_break - b->tie_break;
    return (lead < 0) - (lead > 0);
}

static GPtrArray *new_population(void) {
    return g_ptr_array_new_with_free_func((GDestroyNotify)lw_genome_unref);
}

/* Returns FALSE if cancelled. An unfinished generation is kept only if there is no other. */
static gboolean breed(Evolution *evolution) {
    gboolean whole =
        lw_parallel_for(evolution->search->task, evolution->size, make_child, evolution);
    GPtrArray *children = new_population();
    for (int i = 0; i < evolution->size; i++)
        if (evolution->children[i])
            g_ptr_array_add(children, g_steal_pointer(&evolution->children[i]));
    if (!whole && evolution->generation > 0) {
        g_ptr_array_unref(children);
        return FALSE;
    }
    g_ptr_array_sort(children, best_first); /* it is stable: the earlier wins a tie */
    g_ptr_array_unref(evolution->population);
    evolution->population = children;
    evolution->evaluations += children->len;
    evolution->generation++;
    return whole;
}

typedef struct {
    const LwSearch *search;
    GPtrArray *genomes;
} Solving;

static void solve_one(int index, gpointer data) {
    const Solving *solving = data;
    LwGenome *genome = solving->genomes->pdata[index];
    g_auto(LwSolution) solution =
        lw_game_solve(solving->search->game, genome->level, LW_NEED_VERDICT);
    genome->verdict = solution.verdict;
    lw_task_advance(solving->search->task, 1);
}

/* A level that beats every persona may still be fair. */
static void solve_unwon(const Evolution *evolution) {
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) unwon = g_ptr_array_new();
    for (guint i = 0; i < evolution->population->len; i++) {
        LwGenome *genome = evolution->population->pdata[i];
        if (genome->winners == 0 && g_hash_table_add(seen, genome))
            g_ptr_array_add(unwon, genome);
    }
    const LwSearch *search = evolution->search;
    lw_task_begin(search->task, LW_("Solving"), LW_("levels"), unwon->len);
    lw_parallel_for(search->task, (int)unwon->len, solve_one, &(Solving){search, unwon});
}

static LwResult *take_result(const Evolution *evolution) {
    LwResult *result = lw_genome_report_result(evolution->report, evolution->population);
    result->evaluations = evolution->evaluations;
    return result;
}

static void name_state(LwState *state, gpointer data) {
    Evolution *evolution = data;
    evolution->generation = lw_state_int(state, evolution->generation, 0, evolution->generations);
    evolution->recorded = lw_state_int(state, evolution->recorded, 0, evolution->generation);
    lw_state_int64(state, &evolution->evaluations);
    lw_genome_report_name_state(evolution->report, state);
    g_ptr_array_set_size(evolution->population, evolution->generation ? evolution->size : 0);
    for (guint i = 0; i < evolution->population->len; i++)
        lw_genome_name_state((LwGenome **)&evolution->population->pdata[i], state,
                             evolution->search->game);
}

static void record(Evolution *evolution) {
    evolution->recorded = evolution->generation;
    lw_genome_report_record(evolution->report, evolution->generation, evolution->population);
}

/* Returns FALSE if a checkpoint did not fit. */
static gboolean evolve(Evolution *evolution) {
    LwTask *task = evolution->search->task;
    int every = (evolution->generations - 1) / MOST_HISTORY_ROWS + 1;
    lw_task_begin(task, LW_("Evolving"), LW_("levels"),
                  (gint64)evolution->size * evolution->generations);
    if (!lw_checkpoint_restore(task, name_state, evolution))
        return FALSE;
    while (lw_checkpoint_go_on(task, evolution->generation < evolution->generations)) {
        gboolean first = evolution->generation == 0, whole = breed(evolution);
        if (!whole && first) /* it was kept unfinished, and is nothing to go on from */
            break;
        if (whole && (evolution->generation - 1) % every == 0)
            record(evolution);
        if (lw_task_wants_snapshot(task))
            lw_task_post(task, take_result(evolution));
    }
    if (evolution->recorded < evolution->generation && evolution->population->len > 0)
        record(evolution);
    solve_unwon(evolution);
    return TRUE;
}

static LwResult *run(const LwSearch *search, GError **error) {
    Evolution evolution = plan(search);
    evolution.population = new_population();
    evolution.children = g_new0(LwGenome *, evolution.size);
    evolution.report = lw_genome_report_new(search, evolution.persona);
    LwResult *result = evolve(&evolution) ? take_result(&evolution) : NULL;
    lw_genome_report_free(evolution.report);
    g_ptr_array_unref(evolution.population);
    g_free(evolution.children);
    return result;
}

const LwMethod lw_parameter_ga = {
    .name = "parameter-ga",
    .summary = N_("Evolves the level generator's parameters towards an experience for a persona"),
    .params = params,
    .declare = declare,
    .add_metrics = lw_genome_add_metrics,
    .tags = lw_genome_tags,
    .suits = suits,
    .run = run,
};
