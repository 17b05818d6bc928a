/* A reward for each segment would be hundreds of unknowns, and would fit the luck of the search's
 * players. So a segment's cost is the exponential of a weighted sum of a few things that are known
 * about it, and the cross-entropy method looks for the weights. */
#include "engine/tuning.h"

#include "core/error.h"
#include "core/number.h"
#include "core/translation.h"
#include "engine/study-findings.h"
#include "players/agent.h"
#include "players/proxy.h"

#include <glib/gi18n.h>

enum {
    SCALE, /* the same for every segment, so it weighs them all against death and the end */
    STORED,
    DEPTH,
    HARDNESS,
    FAILURE,
    N_FEATURES
};

enum {
    PLAYS = 12, /* for a segment's failure rate */
    SEARCH_STREAM = 1,
    FRESH_STREAM,
};

#define LEAST_SPREAD 0.2
#define MOST_EXPONENT 6

const LwParamSpec *lw_tuning_params(void) {
    static const LwParamSpec table[] = {
        {"tune-rounds", LW_PARAM_INT, "4", N_("Rounds of the search for rewards"), 1, 1000,
         .rare = TRUE},
        {"tune-candidates", LW_PARAM_INT, "8", N_("Sets of rewards tried in each round"), 4, 1000,
         .rare = TRUE},
        {0},
    };
    return table;
}

typedef struct {
    double weights[N_FEATURES];
    double rate, miss;
} Candidate;

typedef struct {
    const LwWorkspace *workspace;
    const LwGraph *graph;
    LwVenue venue;
    LwTask *task;
    double target;
    double (*features)[N_FEATURES]; /* for each node */
} Search;

static gboolean is_segment(const LwNode *node) {
    return node->level && !node->terminal;
}

static void measure_failure(int index, gpointer data) {
    const Search *search = data;
    const LwNode *node = lw_graph_node(search->graph, index);
    if (is_segment(node))
        search->features[index][FAILURE] =
            lw_agent_failure_rate(lw_agent_preset("average"), search->workspace->game, node->level,
                                  PLAYS, lw_seed_split(search->workspace->seed, index));
}

/* In standard deviations from the mean, so that one spread suits all weights. */
static void standardise(Search *search, int feature) {
    int n = lw_graph_count_nodes(search->graph);
    LwSummary summary = {0};
    for (int i = 0; i < n; i++)
        if (is_segment(lw_graph_node(search->graph, i)))
            lw_summary_add(&summary, search->features[i][feature]);
    for (int i = 0; i < n; i++) {
        double z = (search->features[i][feature] - summary.mean) / lw_summary_deviation(&summary);
        search->features[i][feature] = isfinite(z) ? z : 0;
    }
}

static void measure_features(Search *search) {
    int n = lw_graph_count_nodes(search->graph);
    g_autofree double *hardness = lw_hardness(search->graph);
    for (int i = 0; i < n; i++) {
        search->features[i][SCALE] = 1;
        search->features[i][STORED] = lw_graph_node(search->graph, i)->reward;
        search->features[i][DEPTH] = lw_graph_node(search->graph, i)->depth;
        search->features[i][HARDNESS] = hardness[i];
    }
    lw_parallel_for(search->task, n, measure_failure, search);
    for (int feature = STORED; feature < N_FEATURES; feature++)
        standardise(search, feature);
}

static LwGraph *reward(const Search *search, const double *weights) {
    LwGraph *graph = lw_graph_copy(search->graph);
    graph->rewards = g_intern_static_string("tuned");
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        double exponent = -1;
        for (int k = 0; k < N_FEATURES; k++)
            exponent += weights[k] * search->features[i][k];
        if (is_segment(lw_graph_node(graph, i)))
            lw_graph_node(graph, i)->reward =
                -round(1e4 * exp(CLAMP(exponent, -MOST_EXPONENT, MOST_EXPONENT))) / 1e4;
    }
    return graph;
}

static gboolean judge(const Search *search, const LwGraph *graph, Candidate *candidate,
                      GError **error) {
    g_autoptr(LwCohort) cohort =
        lw_cohort_run_at(search->workspace, graph, &search->venue, search->task, error);
    if (!cohort)
        return FALSE;
    if (lw_task_is_cancelled(search->task))
        return lw_fail(error, "stopped before the rewards were tuned");
    double won = 0, played = 0;
    for (guint i = 0; i < cohort->sessions->len; i++)
        for (int k = 0; k < lw_session_count(cohort->sessions->pdata[i]); k++) {
            const LwAttempt *attempt = lw_session_attempt(cohort->sessions->pdata[i], k);
            won += attempt->beaten == attempt->n_nodes;
            played++;
        }
    candidate->rate = won / played;
    candidate->miss = fabs(candidate->rate - search->target);
    return TRUE;
}

static int compare_misses(gconstpointer a, gconstpointer b) {
    double first = ((const Candidate *)a)->miss, second = ((const Candidate *)b)->miss;
    return (first > second) - (first < second);
}

/* Draws weights like those of the @parents best so far, or at first from a standard normal. */
static Candidate breed(const GArray *tried, guint parents, LwRng *rng) {
    Candidate child = {0};
    for (int k = 0; k < N_FEATURES; k++) {
        LwSummary best = {0};
        for (guint i = 0; i < parents; i++)
            lw_summary_add(&best, g_array_index(tried, Candidate, i).weights[k]);
        double spread = parents ? lw_summary_deviation(&best) + LEAST_SPREAD : 1;
        child.weights[k] = best.mean + spread * lw_rng_normal(rng);
    }
    return child;
}

static gboolean run_search(const Search *search, const LwParams *params, LwTuning *tuning,
                           GError **error) {
    Candidate before = {0};
    if (!judge(search, search->graph, &before, error))
        return FALSE;
    g_autoptr(GArray) tried = g_array_new(FALSE, FALSE, sizeof(Candidate));
    LwRng rng = lw_rng_stream(search->workspace->seed, SEARCH_STREAM);
    int size = lw_params_int(params, "tune-candidates");
    for (int round = 0; round < lw_params_int(params, "tune-rounds"); round++) {
        for (int i = 0; i < size; i++) {
            Candidate child = breed(tried, round ? size / 3 + 1 : 0, &rng);
            g_autoptr(LwGraph) graph = reward(search, child.weights);
            if (!judge(search, graph, &child, error))
                return FALSE;
            g_array_append_val(tried, child);
        }
        g_array_sort(tried, compare_misses);
    }
    const Candidate *best = &g_array_index(tried, Candidate, 0);
    tuning->tried = (int)tried->len;
    tuning->better = best->miss < before.miss;
    tuning->searched = tuning->better ? best->rate : before.rate;
    tuning->graph = tuning->better ? reward(search, best->weights) : lw_graph_ref(search->graph);
    return TRUE;
}

static gboolean check_afresh(const Search *search, LwTuning *tuning, GError **error) {
    g_autoptr(LwWorkspace) fresh = lw_workspace_copy(search->workspace);
    /* Every session of the search had this seed or a split of it, and these are splits of a split.
     */
    fresh->seed =
        lw_seed_split(lw_seed_split(fresh->seed, G_MAXUINT64), FRESH_STREAM) & LW_MAX_SEED;
    g_autoptr(GPtrArray) cohorts = g_ptr_array_new_with_free_func((GDestroyNotify)lw_cohort_unref);
    for (int tuned = 0; tuned < 2; tuned++) {
        LwCohort *cohort = lw_cohort_run_at(fresh, tuned ? tuning->graph : search->graph,
                                            &search->venue, search->task, error);
        if (!cohort)
            return FALSE;
        cohort->name = g_strdup(tuned ? "tuned" : "before");
        g_ptr_array_add(cohorts, cohort);
    }
    tuning->check = lw_study_new(cohorts, search->task);
    return !lw_task_is_cancelled(search->task) ||
           lw_fail(error, "stopped before the rewards were checked");
}

static LwParams *read_params(const LwWorkspace *workspace, GError **error) {
    g_autoptr(LwParams) params = lw_study_read_params(NULL, NULL);
    lw_params_declare(params, lw_tuning_params());
    /* The last check is a study of two conditions. */
    if (!lw_params_apply(params, workspace->settings, error) ||
        !lw_study_check_size(2 * lw_study_count_levels(workspace->settings), error))
        return NULL;
    LwDirectorKind director = lw_params_int(params, "director");
    if (director != LW_DIRECTOR_RANDOM && director != LW_DIRECTOR_STATIC)
        return g_steal_pointer(&params);
    lw_fail(error, "the director '%s' takes no notice of rewards, so they can't be tuned for it",
            lw_params_text(params, "director"));
    return NULL;
}

LwTuning *lw_tune_rewards(const LwWorkspace *workspace, LwTask *task, GError **error) {
    g_autoptr(LwParams) params = read_params(workspace, error);
    g_autoptr(LwGraph) graph =
        params ? lw_study_graph(workspace, params, lw_params_text(params, "scheme"), task, error)
               : NULL;
    if (!graph)
        return NULL;
    LwLinking linking = lw_workspace_linking(workspace, task);
    g_autoptr(LwLevelStore) levels = lw_level_store_new(&linking, graph);
    g_autofree gpointer features = g_new0(double, (gsize)N_FEATURES *lw_graph_count_nodes(graph));
    Search search = {workspace, graph, {levels}, task, lw_params_real(params, "target"), features};
    g_autoptr(LwTuning) tuning = g_new0(LwTuning, 1);
    tuning->target = search.target;
    measure_features(&search);
    return run_search(&search, params, tuning, error) && check_afresh(&search, tuning, error)
               ? g_steal_pointer(&tuning)
               : NULL;
}

void lw_tuning_free(LwTuning *tuning) {
    if (!tuning)
        return;
    lw_graph_unref(tuning->graph);
    lw_study_unref(tuning->check);
    g_free(tuning);
}

LwFindings *lw_tuning_findings(const LwTuning *tuning, gboolean pictures) {
    const LwConditionReport *conditions = tuning->check->report->conditions;
    double rate = conditions[1].win_rate;
    g_autofree char *outcome = g_strdup_printf(
        tuning->better
            ? LW_("The target was a win rate of %s. These are the best of %d sets of rewards, with "
                  "%s on the seeds of the search. On fresh seeds, shown here, the win rate went "
                  "from %s to %s.")
            : LW_("The target was a win rate of %s. The rewards are unchanged, as they were the "
                  "best of %d sets of rewards, with %s on the seeds of the search. On fresh seeds, "
                  "shown here, the win rate went from %s to %s."),
        lw_number_fixed(tuning->target, 2).text, tuning->tried + 1,
        lw_number_fixed(tuning->searched, 2).text, lw_number_fixed(conditions[0].win_rate, 2).text,
        lw_number_fixed(rate, 2).text);
    const char *miss =
        rate >= tuning->check->low && rate <= tuning->check->high
            ? NULL
            : LW_("That misses the target: rewards only choose among the segments that there are.");
    g_autofree char *summary = g_strjoin(" ", outcome, miss, NULL);
    LwFindings *findings = lw_findings_new(LW_("Tuned rewards"), summary);
    lw_study_add_findings(tuning->check, findings, pictures);
    return findings;
}
