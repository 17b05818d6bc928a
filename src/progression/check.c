#include "progression/check.h"

#include "core/error.h"
#include "core/translation.h"
#include "progression/policy.h"
#include "progression/structures.h"

#include <glib/gi18n.h>

enum {
    MAX_REMEMBERED = 200000
};

typedef struct {
    LwGrid *level; /* owned */
    gboolean known, unbroken;
    LwVerdict verdict;
    char *fault; /* owned; why the game can't play it at all, or NULL */
} Judgement;

struct LwChecker {
    LwRefCount refs;
    LwGame *game;
    GHashTable *judgements; /* by their levels */
};

typedef struct {
    LwChecker *checker;
    const LwGraph *graph;
    LwTask *task;
    LwStructures structures;
    GPtrArray *tests;    /* the Judgement of each level, and then of each pair, in order */
    GHashTable *unknown; /* the set of those still to be made */
    Judgement **queue;
    guint next; /* in `tests`, while they are reported */
    LwCheck *check;
} Run;

static const char *const kinds[][2] = {
    {"blocked-segment", N_("Blocked segment")},
    {"undecided-segment", N_("Undecided segment")},
    {"broken-structure", N_("Broken structure")},
    {"failing-edge", N_("Failing edge")},
    {"dead-end", N_("Dead end")},
    {"cut-off-from-start", N_("Cut off from start")},
    {"cut-off-from-end", N_("Cut off from end")},
    {"no-level", N_("Nothing to play")},
    {"endless-policy", N_("The policy never ends")},
};

const char *lw_problem_name(LwProblemKind kind) {
    return kinds[kind][0];
}

const char *lw_problem_title(LwProblemKind kind) {
    return lw_translate(kinds[kind][1]);
}

static void clear_problem(gpointer data) {
    LwProblem *problem = data;
    g_free(problem->where);
    g_free(problem->text);
}

void lw_check_free(LwCheck *check) {
    if (check)
        g_array_unref(check->problems);
    g_free(check);
}

static void free_judgement(gpointer data) {
    Judgement *judgement = data;
    lw_grid_unref(judgement->level);
    g_free(judgement->fault);
    g_free(judgement);
}

static void clear_checker(LwChecker *checker) {
    lw_game_unref(checker->game);
    g_hash_table_unref(checker->judgements);
}

LW_DEFINE_SHARED(LwChecker, lw_checker, clear_checker)

LwChecker *lw_checker_new(void) {
    LwChecker *checker = g_new0(LwChecker, 1);
    checker->judgements = lw_grid_table_new(NULL, free_judgement);
    return checker;
}

static void ask(Run *run, const LwGrid *level) {
    Judgement *judgement = g_hash_table_lookup(run->checker->judgements, level);
    if (!judgement) {
        judgement = g_new0(Judgement, 1);
        judgement->level = lw_grid_ref(level);
        g_hash_table_insert(run->checker->judgements, judgement->level, judgement);
    }
    if (!judgement->known)
        g_hash_table_add(run->unknown, judgement);
    g_ptr_array_add(run->tests, judgement);
}

static int count_tested(const LwGraph *graph, int node) {
    return lw_graph_node(graph, node)->pruned ? 0
                                              : lw_node_count_levels(lw_graph_node(graph, node));
}

/* A game that does not join its levels plays them one after the other. */
static int count_pairs(const Run *run, const LwEdge *edge) {
    return run->checker->game->slicing
               ? count_tested(run->graph, edge->from) * count_tested(run->graph, edge->to)
               : 0;
}

static void list_tests(Run *run) {
    const LwGraph *graph = run->graph;
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        for (int level = 0; level < count_tested(graph, i); level++)
            ask(run, lw_node_level(lw_graph_node(graph, i), level));
    for (int i = 0; i < lw_graph_count_edges(graph); i++) {
        const LwEdge *edge = lw_graph_edge(graph, i);
        for (int pair = 0, n = count_tested(graph, edge->to); pair < count_pairs(run, edge);
             pair++) {
            g_autoptr(LwGrid) level =
                lw_graph_join(graph, edge, pair / n, pair % n, run->structures.travel);
            ask(run, level);
        }
    }
}

static void judge(int index, gpointer data) {
    const Run *run = data;
    const LwGame *game = run->checker->game;
    Judgement *judgement = run->queue[index];
    g_autoptr(GError) fault = NULL;
    int x, y;
    if (lw_game_check_level(game, judgement->level, &x, &y, &fault)) {
        g_auto(LwSolution) solution = lw_game_solve(game, judgement->level, LW_NEED_VERDICT);
        judgement->verdict = solution.verdict;
    } else {
        judgement->verdict = LW_BLOCKED;
        judgement->fault = g_strdup(fault->message);
    }
    judgement->unbroken =
        !game->slicing || lw_structures_unbroken(&run->structures, judgement->level);
    judgement->known = !lw_task_is_cancelled(run->task); /* or a server may not have answered */
    lw_task_advance(run->task, 1);
}

static void add_problem(Run *run, LwProblemKind kind, LwOrigin at, int edge, const char *format,
                        ...) G_GNUC_PRINTF(5, 6);

static void add_problem(Run *run, LwProblemKind kind, LwOrigin at, int edge, const char *format,
                        ...) {
    const LwGraph *graph = run->graph;
    const char *target =
        edge < 0 ? NULL : lw_graph_node(graph, lw_graph_edge(graph, edge)->to)->name;
    LwProblem problem = {kind, at, edge,
                         g_strjoin(" -> ", lw_graph_node(graph, at.node)->name, target, NULL)};
    va_list arguments;
    va_start(arguments, format);
    problem.text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_array_append_val(run->check->problems, problem);
}

static void report_level(Run *run, LwOrigin at) {
    const Judgement *judgement = run->tests->pdata[run->next++];
    gboolean several = count_tested(run->graph, at.node) > 1;
    int number = at.level + 1;
    if (judgement->fault && several)
        add_problem(run, LW_PROBLEM_BLOCKED, at, -1, LW_("its level %d can't be played: %s"),
                    number, judgement->fault);
    else if (judgement->fault)
        add_problem(run, LW_PROBLEM_BLOCKED, at, -1, LW_("its level can't be played: %s"),
                    judgement->fault);
    else if (judgement->verdict == LW_BLOCKED)
        add_problem(run, LW_PROBLEM_BLOCKED, at, -1,
                    several ? LW_("its level %d can't be won") : LW_("its level can't be won"),
                    number);
    else if (judgement->verdict == LW_UNKNOWN)
        add_problem(run, LW_PROBLEM_UNDECIDED, at, -1,
                    several ? LW_("the agent gave up on its level %d")
                            : LW_("the agent gave up on its level"),
                    number);
    if (!judgement->unbroken)
        add_problem(run, LW_PROBLEM_BROKEN, at, -1,
                    several ? LW_("its level %d holds part of a structure")
                            : LW_("its level holds part of a structure"),
                    number);
}

/* A format for the number of pairs that fail, and then the number of all. */
static const char *word_edge(int pairs, int lost, int blocked) {
    if (!lost)
        return pairs > 1 ? LW_("joining %d of its %d pairs of levels breaks a structure")
                         : LW_("joining its two levels breaks a structure");
    if (blocked == lost)
        return pairs > 1 ? LW_("%d of its %d pairs of levels can't be won in a row")
                         : LW_("its two levels can't be won in a row");
    return pairs > 1 ? LW_("the agent found no way through %d of its %d pairs of levels")
                     : LW_("the agent found no way through its two levels");
}

static void report_edge(Run *run, int index) {
    const LwEdge *edge = lw_graph_edge(run->graph, index);
    int pairs = count_pairs(run, edge), lost = 0, blocked = 0, broken = 0, first = 0;
    for (int i = 0; i < pairs; i++) {
        const Judgement *judgement = run->tests->pdata[run->next++];
        if (!lost && !broken)
            first = i;
        lost += judgement->verdict != LW_COMPLETABLE;
        blocked += judgement->verdict == LW_BLOCKED;
        broken += !judgement->unbroken;
    }
    if (!lost && !broken)
        return;
    add_problem(run, lost ? LW_PROBLEM_FAILING_EDGE : LW_PROBLEM_BROKEN, (LwOrigin){edge->from},
                index, word_edge(pairs, lost, blocked), lost ? lost : broken, pairs);
    g_array_index(run->check->problems, LwProblem, run->check->problems->len - 1).pair = first;
}

static void report_shape(Run *run) {
    const LwGraph *graph = run->graph;
    g_autoptr(LwDigraph) forward = lw_graph_digraph(graph, FALSE);
    g_autoptr(LwDigraph) backward = lw_graph_digraph(graph, TRUE);
    g_autofree int *from_start = lw_digraph_distances(forward, graph->start);
    g_autofree int *to_end = graph->end < 0 ? NULL : lw_digraph_distances(backward, graph->end);
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        if (node->pruned)
            continue;
        if (from_start[i] < 0)
            add_problem(run, LW_PROBLEM_UNREACHABLE, (LwOrigin){i}, -1, "%s",
                        lw_standing_reason(LW_UNREACHABLE));
        if (!node->terminal && forward->first[i] == forward->first[i + 1])
            add_problem(run, LW_PROBLEM_DEAD_END, (LwOrigin){i}, -1, LW_("no edge leaves it"));
        else if (!node->terminal && i != graph->start && to_end && to_end[i] < 0)
            add_problem(run, LW_PROBLEM_CUT_OFF, (LwOrigin){i}, -1, "%s",
                        lw_standing_reason(LW_DEAD_END));
    }
}

static void report_policy(Run *run, const LwDirectorOptions *options, gboolean well_shaped) {
    g_autoptr(GError) error = NULL;
    LwStall stall;
    if (!lw_policy_find_stall(run->graph, options, run->task, &stall, &error)) {
        if (well_shaped)
            add_problem(run, LW_PROBLEM_NO_LEVEL, (LwOrigin){run->graph->start}, -1, "%s",
                        error->message);
    } else if (stall.levels > 0) {
        add_problem(run, LW_PROBLEM_ENDLESS, stall.at, -1,
                    LW_("a player who never fails is still sent here after %d levels, and never to "
                        "the end; lower this reward, or let it turn into a cost"),
                    stall.levels);
    }
}

static int compare_problems(gconstpointer a, gconstpointer b) {
    return (int)((const LwProblem *)a)->kind - (int)((const LwProblem *)b)->kind;
}

static void report(Run *run, const LwDirectorOptions *options) {
    GArray *problems = run->check->problems;
    for (int i = 0; i < lw_graph_count_nodes(run->graph); i++)
        for (int level = 0; level < count_tested(run->graph, i); level++)
            report_level(run, (LwOrigin){i, level});
    for (int i = 0; i < lw_graph_count_edges(run->graph); i++)
        report_edge(run, i);
    guint before = problems->len;
    report_shape(run);
    report_policy(run, options, problems->len == before);
    g_array_sort(problems, compare_problems);
}

LwCheck *lw_checker_run(LwChecker *checker, const LwGame *game, const LwGraph *graph,
                        const LwDirectorOptions *options, LwTask *task, GError **error) {
    if (checker->game != game || g_hash_table_size(checker->judgements) > MAX_REMEMBERED) {
        g_hash_table_remove_all(checker->judgements);
        lw_game_unref(checker->game);
        checker->game = lw_game_ref(game);
    }
    g_autoptr(GPtrArray) tests = g_ptr_array_new();
    g_autoptr(GHashTable) unknown = g_hash_table_new(NULL, NULL);
    Run run = {checker, graph, task, .tests = tests, .unknown = unknown};
    if (game->slicing && !lw_structures_init(&run.structures, game->slicing, FALSE, error))
        return NULL;
    list_tests(&run);
    guint n;
    g_autofree gpointer *queue = g_hash_table_get_keys_as_array(unknown, &n);
    run.queue = (Judgement **)queue;
    g_autoptr(LwCheck) check = run.check = g_new(LwCheck, 1);
    *check = (LwCheck){g_array_new(FALSE, FALSE, sizeof(LwProblem)), (int)tests->len, (int)n};
    g_array_set_clear_func(check->problems, clear_problem);
    lw_task_begin(task, LW_("Checking"), LW_("levels"), n);
    if (lw_parallel_for(task, (int)n, judge, &run))
        report(&run, options);
    if (!lw_task_is_cancelled(task))
        return g_steal_pointer(&check);
    lw_fail(error, "stopped before everything was checked");
    return NULL;
}
