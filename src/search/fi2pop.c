#include "search/fi2pop.h"

#include "core/error.h"
#include "core/translation.h"
#include "games/breeder.h"
#include "search/critics.h"
#include "search/finds.h"
#include "search/search-state.h"
#include "search/two-populations.h"

#include <glib/gi18n.h>

enum {
    HISTORY_ROWS = 200,
    SUMMARY_COLUMNS = 7, /* of the history, before those about the best level */
    ATTEMPTS = 1000,     /* at a level that the breeder does not drop */
};

/* The parts of the seed. */
enum {
    BREEDING,
    SELECTION,
    RETRIAL
};

static const LwParamSpec params[] = {
    {"fitness", LW_PARAM_CHOICE, "utility",
     N_("What to seek: the persona's mean score, its deviation, paths that differ from the "
        "rival's, or a score above the rival's"),
     .choices = "utility|risk|difference|advantage"},
    {"constraints", LW_PARAM_CHOICE, "two-populations",
     N_("Whether infeasible levels evolve in a population of their own, or just have no fitness"),
     .choices = "two-populations|death-penalty"},
    {"offspring-boost", LW_PARAM_BOOL, "true",
     N_("Let a small feasible population have half of the offspring")},
    {"population", LW_PARAM_INT, "20", N_("Levels in a generation, feasible or not"), 4, 2000},
    {"generations", LW_PARAM_INT, "100", N_("Generations after the random first one"), 0, 1000000},
    {"plays", LW_PARAM_INT, "10", N_("Playthroughs that each level is judged by"), 1, 1000,
     .rare = TRUE},
    {"keep", LW_PARAM_INT, "2000", N_("The most feasible levels to keep; the fittest stay"), 1,
     100000, .rare = TRUE},
    {0},
};

enum {
    UTILITY,
    RISK,
    WIN_RATE,
    DEATH_RATIO,
    VIOLATION,
    GENERATION,
    OWN_METRICS
};

static const LwMetric metrics[OWN_METRICS + 1] = {
    [UTILITY] = {"utility", N_("The persona's mean score"), 0, 1, 20},
    [RISK] = {"risk", N_("The deviation of the persona's score"), 0, 0.5, 20},
    [WIN_RATE] = {"win-rate", N_("The share of its playthroughs that the persona wins"), 0, 1, 10},
    [DEATH_RATIO] = {"death-ratio", N_("The share of its playthroughs that it dies in"), 0, 1, 10},
    [VIOLATION] = {"violation", N_("How far the level is from feasible"), 0, 2, 20},
    [GENERATION] = {"generation", N_("The generation that the level first appeared in"), 0, 100,
                    20},
};

static const LwTag tags[] = {
    {"champion", N_("The fittest level of the last generation"), "*"},
    {0},
};

typedef struct {
    LwGrid *level; /* NULL if the breeder gave none */
    LwStanding standing;
    LwVerdict verdict;
    double values[LW_MAX_METRICS + OWN_METRICS];
} Member;

typedef struct {
    const LwSearch *search;
    LwCritics critics;
    int size, keep;
    int generation;         /* the one being made */
    Member *members, *next; /* the last whole generation, and the one being made */
    LwBirth *births;
    double first_feasible; /* a generation, or NaN */
    LwFinds *finds;        /* the feasible levels; before the first, the latest infeasible ones */
    LwSeries *history;
} Run;

static guint64 seed_for(const Run *run, int purpose, int generation) {
    return lw_seed_split(lw_seed_split(run->search->seed, purpose), generation);
}

static LwGrid *give_birth(const Run *run, int index, LwRng *rng) {
    const LwGame *game = run->search->game;
    const LwGrid *parent = run->generation ? run->members[run->births[index].parent].level : NULL;
    LwGrid *level = NULL;
    for (int i = 0; !level && !run->births[index].elite && i < ATTEMPTS; i++)
        level = parent ? game->breeder->mutate(game, parent, rng)
                       : game->breeder->random_level(game, rng);
    return level ? level : lw_grid_ref(parent);
}

static void review_member(const Run *run, Member *member, double *own, guint64 seed) {
    LwReview review = lw_critics_review(&run->critics, member->level, seed);
    member->standing.fitness = review.criteria[run->critics.criterion];
    own[UTILITY] = review.criteria[LW_CRITERION_UTILITY];
    own[RISK] = review.criteria[LW_CRITERION_RISK];
    own[WIN_RATE] = review.wins.mean;
    own[DEATH_RATIO] = review.deaths.mean;
}

static void measure_member(const Run *run, Member *member) {
    const LwGame *game = run->search->game;
    for (int i = 0; i < game->n_metrics; i++)
        member->values[i] = NAN;
    lw_game_measure(game, member->level, lw_axes_metrics(&run->search->blank->axes),
                    member->values);
    g_auto(LwSolution) solution = lw_game_solve(game, member->level, LW_NEED_VERDICT);
    member->verdict = solution.verdict;
}

/* An elite is judged anew too, so that one lucky review does not keep it on top for good. */
static void make_member(int index, gpointer data) {
    const Run *run = data;
    const LwGame *game = run->search->game;
    LwRng rng = lw_rng_stream(seed_for(run, BREEDING, run->generation), index);
    Member *member = &run->next[index];
    lw_grid_unref(member->level);
    *member = (Member){give_birth(run, index, &rng)};
    if (!member->level)
        return;
    double *own = member->values + game->n_metrics;
    own[GENERATION] = run->generation;
    own[VIOLATION] = game->breeder->violation(game, member->level, lw_rng_next(&rng));
    member->standing.violation = own[VIOLATION];
    if (own[VIOLATION] == 0)
        review_member(run, member, own, lw_rng_next(&rng));
    if (own[VIOLATION] == 0 || isnan(run->first_feasible))
        measure_member(run, member);
}

static void plan_births(Run *run) {
    const LwParams *values = run->search->params;
    LwSelection selection = {
        .offspring_boost = lw_params_bool(values, "offspring-boost"),
        .death_penalty = g_str_equal(lw_params_text(values, "constraints"), "death-penalty"),
    };
    g_autofree LwStanding *standings = g_new(LwStanding, run->size);
    for (int i = 0; i < run->size; i++)
        standings[i] = run->members[i].standing;
    LwRng rng = {seed_for(run, SELECTION, run->generation)};
    lw_select_births(selection, standings, run->size, &rng, run->births);
}

static const Member *best_member(const Run *run) {
    const Member *best = &run->members[0];
    for (const Member *member = best; member < run->members + run->size; member++)
        if (member->standing.violation < best->standing.violation ||
            member->standing.fitness > best->standing.fitness)
            best = member;
    return best;
}

static void keep_members(Run *run) {
    gboolean any_feasible = best_member(run)->standing.violation == 0;
    if (isnan(run->first_feasible)) {
        lw_finds_free(run->finds);
        run->finds = lw_finds_new(run->search->blank);
        run->first_feasible = any_feasible ? (double)run->generation : NAN;
    }
    lw_finds_trim(run->finds, run->keep);
    for (Member *member = run->members; member < run->members + run->size; member++) {
        LwEntry entry = {member->level, member->standing.fitness, member->verdict,
                         .usable = member->standing.violation == 0, .values = member->values};
        if (entry.usable || isnan(run->first_feasible))
            lw_finds_add(run->finds, &entry, run->search->game->n_metrics, VIOLATION);
    }
}

static LwSeries *new_history(const LwGame *game) {
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder, "generation", "best-fitness", "mean-fitness", "feasible",
                            "least-violation", "found", "first-feasible", "death-ratio",
                            "death-ratio-sd", NULL);
    for (int i = 0; i < lw_game_count_stats(game); i++) {
        g_autofree char *deviation = g_strconcat(game->stats[i].name, "-sd", NULL);
        g_strv_builder_add_many(builder, game->stats[i].name, deviation, NULL);
    }
    g_auto(GStrv) names = g_strv_builder_end(builder);
    return lw_series_new((const char *const *)names);
}

/* The columns from "death-ratio" on. They come from fresh dice, because the playthroughs that made
 * the level the best are biased by having been chosen. */
static void retry_champion(const Run *run, const Member *best, double *row) {
    int n_stats = lw_game_count_stats(run->search->game);
    gboolean feasible = best->standing.violation == 0;
    LwReview review = {0};
    LwCritics critics = run->critics;
    critics.task = NULL; /* a run that is stopped still gets its last row */
    if (feasible)
        review = lw_critics_review(&critics, best->level, seed_for(run, RETRIAL, run->generation));
    for (int i = -1; i < n_stats; i++) {
        LwSpread spread = i < 0 ? review.deaths : review.stats[i];
        *row++ = feasible ? spread.mean : NAN;
        *row++ = feasible ? spread.deviation : NAN;
    }
}

static void add_history(Run *run) {
    const Member *best = best_member(run);
    double feasible = 0, total = 0;
    for (int i = 0; i < run->size; i++) {
        feasible += run->members[i].standing.violation == 0;
        total += run->members[i].standing.fitness;
    }
    double row[SUMMARY_COLUMNS + 2 * (1 + LW_MAX_STATS)] = {
        run->generation,
        feasible > 0 ? best->standing.fitness : NAN,
        feasible > 0 ? total / feasible : NAN,
        feasible,
        best->standing.violation,
        !isnan(run->first_feasible),
        run->first_feasible,
    };
    retry_champion(run, best, row + SUMMARY_COLUMNS);
    lw_series_add(run->history, row);
}

/* Of the first @made generations. */
static LwResult *take_result(const Run *run, int made) {
    const Member *best = made > 0 ? best_member(run) : NULL;
    const LwGrid *champion = best && best->standing.violation == 0 ? best->level : NULL;
    LwResult *result = lw_finds_to_result(run->finds, run->keep, champion, 1);
    result->evaluations = (gint64)made * run->size;
    lw_result_set_history(result, run->history);
    return result;
}

/* Returns FALSE if it is cancelled, or with an error; the last generation then stays. */
static gboolean make_generation(Run *run, GError **error) {
    if (run->generation > 0)
        plan_births(run);
    if (!lw_parallel_for(run->search->task, run->size, make_member, run))
        return FALSE;
    for (int i = 0; i < run->size; i++)
        if (!run->next[i].level)
            return lw_fail(error, "%d tries gave no random %s level; check the game's parameters",
                           ATTEMPTS, run->search->game->name);
    Member *older = run->members;
    run->members = run->next;
    run->next = older;
    keep_members(run);
    return TRUE;
}

static void name_state(LwState *state, gpointer data) {
    Run *run = data;
    run->generation = lw_state_int(state, run->generation, 0, G_MAXINT - 1);
    for (int i = 0; run->generation > 0 && i < run->size; i++) {
        Member *member = &run->members[i];
        lw_state_level(state, &member->level);
        lw_state_reals(state, &member->standing.violation, 1);
        lw_state_reals(state, &member->standing.fitness, 1);
    }
    lw_state_reals(state, &run->first_feasible, 1);
    lw_finds_name_state(run->finds, state);
    lw_state_series(state, run->history);
}

/* Returns the number of whole generations made, or -1 if a checkpoint did not fit. */
static int evolve(Run *run, GError **error) {
    LwTask *task = run->search->task;
    int last = lw_params_int(run->search->params, "generations");
    int interval = last / HISTORY_ROWS + 1;
    lw_task_begin(task, LW_("Evolving"), LW_("generations"), last);
    if (!lw_checkpoint_restore(task, name_state, run))
        return -1;
    while (lw_checkpoint_go_on(task, run->generation <= last)) {
        if (!make_generation(run, error)) {
            lw_checkpoint_go_on(task, FALSE);
            break;
        }
        if (run->generation % interval == 0)
            add_history(run);
        lw_task_advance(task, run->generation > 0);
        run->generation++;
        if (lw_task_wants_snapshot(task))
            lw_task_post(task, take_result(run, run->generation));
    }
    if (--run->generation > 0 && run->generation % interval != 0)
        add_history(run);
    return run->generation + 1;
}

static void clear_run(Run *run) {
    for (int i = 0; i < run->size; i++) {
        lw_grid_unref(run->members[i].level);
        lw_grid_unref(run->next[i].level);
    }
    g_free(run->members);
    g_free(run->next);
    g_free(run->births);
    lw_finds_free(run->finds);
    lw_series_free(run->history);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, clear_run)

static LwResult *run_fi2pop(const LwSearch *search, GError **error) {
    int size = lw_params_int(search->params, "population");
    g_auto(Run) run = {
        .search = search,
        .size = size,
        .keep = lw_params_int(search->params, "keep"),
        .members = g_new0(Member, size),
        .next = g_new0(Member, size),
        .births = g_new0(LwBirth, size),
        .first_feasible = NAN,
        .finds = lw_finds_new(search->blank),
        .history = new_history(search->game),
    };
    if (!lw_critics_init(&run.critics, search->game, search->params, search->task, error))
        return NULL;
    int made = evolve(&run, error);
    if (made < 0 || (made == 0 && !lw_task_is_cancelled(search->task)))
        return NULL;
    LwResult *result = take_result(&run, made);
    if (made > 0 && isnan(run.first_feasible))
        g_ptr_array_add(result->notes,
                        g_strdup(N_("No level was feasible, so these are the last generation's, "
                                    "unplayed. Try more generations or a larger population.")));
    return result;
}

static gboolean suits(const LwGame *game) {
    return game->breeder && game->personas && game->training;
}

const LwMethod lw_fi2pop = {
    .name = "fi2pop",
    .summary =
        N_("Evolves feasible and infeasible levels side by side, with a persona as the critic"),
    .params = params,
    .declare = lw_critics_declare,
    .metrics = metrics,
    .tags = tags,
    .suits = suits,
    .run = run_fi2pop,
};
