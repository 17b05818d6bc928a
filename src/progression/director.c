#include "progression/director.h"

#include "core/error.h"
#include "core/rng.h"
#include "progression/mdp.h"

#include <math.h>
#include <string.h>

/* Choices whose values are this close are equally good. */
#define TIE 1e-9

/* What is known of one node. */
typedef struct {
    int visits;
    double completed; /* summed over the visits */
    double enjoyment; /* at the last visit; 0 before the first */
    int sibling;      /* the next in the ring of the nodes that share its cell */
    int cell_visits;
    gboolean opens; /* an edge leads to it from start */
} Record;

struct LwDirector {
    LwGraph *graph;
    LwDirectorOptions options;
    double *designer; /* rewards */
    Record *records;
    LwMdp *mdp;
    gboolean solved;
    LwDigraph *entrances; /* for each node, in `arc`, the actions that lead to it */
    /* The edges from start change, so they are kept here, oldest first, and not in the MDP. */
    GArray *starts, *start_chances;
    GArray *route; /* of a static director, or NULL */
    int place;     /* on the route */
    int levels, losses;
    gboolean just_won, finished;
    GArray *walk;
    LwPlan plan; /* without nodes until it is asked for */
};

static void link_siblings(LwDirector *director) {
    const LwGraph *graph = director->graph;
    g_autoptr(GHashTable) firsts =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        Record *record = &director->records[i];
        record->sibling = i;
        if (!node->has_cell || node->update != LW_UPDATE_DEFAULT ||
            director->options.rules != LW_RULES_DECAY)
            continue;
        g_autoptr(GBytes) cell = g_bytes_new_static(node->cell, sizeof(int) * graph->n_axes);
        Record *first = g_hash_table_lookup(firsts, cell);
        if (first) {
            record->sibling = first->sibling;
            first->sibling = i;
        } else {
            g_hash_table_insert(firsts, g_steal_pointer(&cell), record);
        }
    }
}

static void add_start(LwDirector *director, int node, double chance) {
    if (director->records[node].opens)
        return;
    director->records[node].opens = TRUE;
    g_array_append_val(director->starts, node);
    g_array_append_val(director->start_chances, chance);
}

/* The reward by now of a node with an update of its own. Before any visit, also that of the others.
 */
static double own_reward(const LwDirector *director, int node) {
    double reward = director->designer[node], size = reward != 0 ? fabs(reward) : 1;
    int visits = director->records[node].visits;
    switch (lw_graph_node(director->graph, node)->update) {
    case LW_UPDATE_GROWING_COST:
        return reward - visits * size;
    case LW_UPDATE_UNTIL_PLAYED:
        return visits == 0 ? size : -visits * size;
    default:
        return reward;
    }
}

static void build_mdp(LwDirector *director, LwDigraph *moves) {
    const LwGraph *graph = director->graph;
    int n = moves->n_nodes;
    LwMdp *mdp = director->mdp = lw_mdp_new(moves, graph->death_reward);
    for (int i = 0; i < n; i++)
        mdp->reward[i] = own_reward(director, i);
    g_autofree LwArc *arcs = g_new(LwArc, moves->first[n]);
    for (int action = 0; action < moves->first[n]; action++) {
        const LwEdge *edge = lw_graph_edge(graph, moves->arc[action]);
        arcs[action] = (LwArc){edge->from, edge->to};
        mdp->chance[action] = edge->probability;
        if (edge->from == graph->start)
            add_start(director, edge->to, edge->probability);
    }
    director->entrances = lw_digraph_new(n, arcs, moves->first[n], TRUE);
}

LwDirector *lw_director_new(const LwGraph *graph, const LwDirectorOptions *options,
                            GError **error) {
    if (options->segments < 1) {
        lw_fail(error, "a level needs at least one segment, not %d", options->segments);
        return NULL;
    }
    LwUpdateRules rules = lw_course_rules(graph, options->rules);
    LwDigraph *moves = lw_course_moves(graph, rules, error);
    if (!moves)
        return NULL;
    LwDirector *director = g_new(LwDirector, 1);
    *director = (LwDirector){.graph = lw_graph_ref(graph),
                             .options = *options,
                             .designer = lw_course_rewards(graph, rules),
                             .records = g_new0(Record, moves->n_nodes),
                             .starts = g_array_new(FALSE, FALSE, sizeof(int)),
                             .start_chances = g_array_new(FALSE, FALSE, sizeof(double)),
                             .walk = g_array_new(FALSE, FALSE, sizeof(int))};
    director->options.rules = rules;
    director->options.retreat |= options->kind == LW_DIRECTOR_API;
    link_siblings(director);
    build_mdp(director, moves);
    if (options->kind == LW_DIRECTOR_STATIC || options->kind == LW_DIRECTOR_STATIC_WEIGHTED)
        director->route = lw_course_route(graph, rules, options->kind != LW_DIRECTOR_STATIC);
    return director;
}

void lw_director_free(LwDirector *director) {
    if (!director)
        return;
    lw_graph_unref(director->graph);
    g_free(director->designer);
    g_free(director->records);
    lw_mdp_free(director->mdp);
    lw_digraph_free(director->entrances);
    g_array_unref(director->starts);
    g_array_unref(director->start_chances);
    g_clear_pointer(&director->route, g_array_unref);
    g_array_unref(director->walk);
    g_free(director);
}

static int int_at(const GArray *array, int index) {
    return g_array_index(array, int, index);
}

static void solve(LwDirector *director) {
    LwDirectorKind kind = director->options.kind;
    if (!director->solved && (kind == LW_DIRECTOR_PI || kind == LW_DIRECTOR_API))
        lw_mdp_iterate_policy(director->mdp);
    director->solved = TRUE;
}

static double merit(const LwDirector *director, int node, double chance) {
    return director->options.kind == LW_DIRECTOR_GREEDY ? director->mdp->reward[node]
                                                        : lw_mdp_value(director->mdp, node, chance);
}

static int draw_best(const LwDirector *director, const int *nodes, const double *chances, int n,
                     LwRng *rng) {
    double best = -INFINITY;
    for (int i = 0; i < n; i++)
        best = MAX(best, merit(director, nodes[i], chances[i]));
    int chosen = 0;
    for (int i = 0, ties = 0; i < n; i++)
        if (merit(director, nodes[i], chances[i]) >= best - TIE && lw_rng_below(rng, ++ties) == 0)
            chosen = i;
    return nodes[chosen];
}

/* Each level has chance of its own, so that nothing but the reports leads from one to the next. */
static guint64 level_seed(const LwDirector *director) {
    return lw_seed_split(director->options.seed, director->levels);
}

/* The node to put after @from, or -1. */
static int choose(const LwDirector *director, int from, LwRng *rng) {
    const LwDigraph *actions = director->mdp->actions;
    const int *nodes = actions->target + actions->first[from];
    const double *chances = director->mdp->chance + actions->first[from];
    int n = actions->first[from + 1] - actions->first[from];
    if (from == director->graph->start) {
        nodes = &g_array_index(director->starts, int, 0);
        chances = &g_array_index(director->start_chances, double, 0);
        n = (int)director->starts->len;
    }
    if (n == 0)
        return -1;
    if (director->options.kind != LW_DIRECTOR_RANDOM)
        return draw_best(director, nodes, chances, n, rng);
    /* A random policy, not a random walk: within a level, a node always has the same successor.
     * It goes by the node's name, as an export changes its place. */
    const char *name = lw_graph_node(director->graph, from)->name;
    LwRng own = lw_rng_stream(level_seed(director), g_str_hash(name));
    return nodes[lw_rng_below(&own, n)];
}

/* Adds @node to the level if it has tiles and there is room. Returns whether more may follow. */
static gboolean extend(LwDirector *director, int node) {
    if (node < 0)
        return FALSE;
    const LwNode *next = lw_graph_node(director->graph, node);
    if (next->level) {
        if ((int)director->walk->len == director->options.segments)
            return FALSE;
        g_array_append_val(director->walk, node);
    }
    director->plan.final = next->terminal;
    return !next->terminal;
}

static void walk_policy(LwDirector *director) {
    solve(director);
    LwRng rng = {level_seed(director)};
    int node = choose(director, director->graph->start, &rng);
    if (director->just_won && director->options.rules == LW_RULES_COST) {
        int second = choose(director, node, &rng);
        if (second >= 0 && lw_graph_node(director->graph, second)->level)
            node = second;
    }
    while (extend(director, node))
        node = choose(director, node, &rng);
}

static void walk_route(LwDirector *director) {
    for (int i = director->place; i < (int)director->route->len; i++)
        if (!extend(director, int_at(director->route, i)))
            break;
}

const LwPlan *lw_director_next(LwDirector *director) {
    if (director->finished)
        return NULL;
    if (director->plan.nodes)
        return &director->plan;
    g_array_set_size(director->walk, 0);
    if (director->route)
        walk_route(director);
    else
        walk_policy(director);
    director->plan.nodes = &g_array_index(director->walk, int, 0);
    director->plan.n_nodes = (int)director->walk->len;
    return &director->plan;
}

gboolean lw_director_recall(LwDirector *director, const LwPlan *plan) {
    if (director->finished)
        return FALSE;
    if (director->route) {
        const LwPlan *own = lw_director_next(director);
        return own->n_nodes == plan->n_nodes && own->final == plan->final &&
               memcmp(own->nodes, plan->nodes, sizeof(int) * plan->n_nodes) == 0;
    }
    g_array_append_vals(g_array_set_size(director->walk, 0), plan->nodes, plan->n_nodes);
    director->plan = (LwPlan){&g_array_index(director->walk, int, 0), plan->n_nodes, plan->final};
    return TRUE;
}

static double chance_of(const Record *record) {
    return (1 + record->completed) / (1 + record->visits);
}

static gboolean has_own_update(const LwDirector *director, int node) {
    return lw_graph_node(director->graph, node)->update != LW_UPDATE_DEFAULT;
}

static void update_reward(LwDirector *director, int node, double enjoyment) {
    Record *records = director->records;
    double *rewards = director->mdp->reward;
    if (has_own_update(director, node)) {
        rewards[node] = own_reward(director, node);
        return;
    }
    if (director->options.rules == LW_RULES_COST) {
        rewards[node] = director->designer[node] * (1 + records[node].visits);
        return;
    }
    records[node].enjoyment = enjoyment;
    int elite = node;
    do {
        rewards[elite] =
            (director->designer[elite] + records[elite].enjoyment) / ++records[elite].cell_visits;
        elite = records[elite].sibling;
    } while (elite != node);
}

static void visit(LwDirector *director, int node, double completion, double enjoyment) {
    Record *record = &director->records[node];
    record->visits++;
    record->completed += completion;
    update_reward(director, node, enjoyment);
    const LwDigraph *entrances = director->entrances;
    for (int i = entrances->first[node]; i < entrances->first[node + 1]; i++)
        director->mdp->chance[entrances->arc[i]] = chance_of(record);
}

static void refresh_start_chances(LwDirector *director) {
    for (int i = 0; i < (int)director->starts->len; i++) {
        const Record *record = &director->records[int_at(director->starts, i)];
        if (record->visits > 0)
            g_array_index(director->start_chances, double, i) = chance_of(record);
    }
}

/* How far into the game a level that begins at @node is taken to be. */
static double advancement(const LwDirector *director, int node) {
    return director->options.rules == LW_RULES_COST ? lw_graph_node(director->graph, node)->depth
                                                    : director->designer[node];
}

static void retreat(LwDirector *director) {
    GArray *starts = director->starts;
    int count = director->losses - (director->options.rules == LW_RULES_COST);
    for (; count > 0 && starts->len > 1; count--) {
        int worst = 0;
        for (int i = 1; i < (int)starts->len; i++)
            if (advancement(director, int_at(starts, i)) >
                advancement(director, int_at(starts, worst)))
                worst = i;
        director->records[int_at(starts, worst)].opens = FALSE;
        g_array_remove_index(starts, worst);
        g_array_remove_index(director->start_chances, worst);
    }
}

static void end_level(LwDirector *director, gboolean won) {
    director->levels++;
    director->just_won = won;
    director->losses = won ? 0 : director->losses + 1;
    director->finished = won && director->plan.final;
    if (director->route && won)
        director->place = (director->place + director->plan.n_nodes) % (int)director->route->len;
    if (director->options.retreat)
        retreat(director);
    refresh_start_chances(director);
    director->solved = FALSE;
    director->plan = (LwPlan){0};
}

/* NaN counts as 0. */
static double as_share(double value) {
    return value > 0 ? MIN(value, 1) : 0;
}

LwScore lw_director_report(LwDirector *director, const LwReport *report) {
    LwScore score = {0};
    const LwPlan *plan = lw_director_next(director);
    if (!plan)
        return score;
    int beaten = CLAMP(report->beaten, 0, plan->n_nodes);
    for (int i = 0; i <= beaten && i < plan->n_nodes; i++) {
        int node = plan->nodes[i];
        double completion = i < beaten ? 1 : as_share(report->partial);
        visit(director, node, completion, report->enjoyment ? as_share(report->enjoyment[i]) : 0);
        if (i < beaten)
            add_start(director, node, 1);
        score.reward += director->mdp->reward[node];
        score.completion += completion;
    }
    score.reward /= plan->n_nodes;
    score.completion /= plan->n_nodes;
    end_level(director, beaten == plan->n_nodes);
    return score;
}

void lw_director_set_rewards(LwDirector *director, const LwGraph *other) {
    g_free(director->designer);
    director->designer = lw_course_rewards(other, director->options.rules);
    for (int node = 0; node < lw_graph_count_nodes(director->graph); node++) {
        const Record *record = &director->records[node];
        double *reward = &director->mdp->reward[node];
        *reward = own_reward(director, node);
        if (has_own_update(director, node))
            continue;
        if (director->options.rules == LW_RULES_COST)
            *reward *= 1 + record->visits;
        else
            *reward = (*reward + record->enjoyment) / MAX(record->cell_visits, 1);
    }
    director->solved = FALSE;
}

gboolean lw_director_finished(const LwDirector *director) {
    return director->finished;
}

LwUpdateRules lw_director_rules(const LwDirector *director) {
    return director->options.rules;
}

double lw_director_reward(const LwDirector *director, int node) {
    return director->mdp->reward[node];
}

gboolean lw_director_starts_at(const LwDirector *director, int node) {
    return director->records[node].opens;
}

int *lw_director_policy(LwDirector *director) {
    int n = lw_graph_count_nodes(director->graph);
    int *policy = g_new(int, n);
    LwRng rng = {level_seed(director)};
    solve(director);
    for (int i = 0; i < n; i++)
        policy[i] = director->route ? -1 : choose(director, i, &rng);
    for (int i = 0; director->route && i < (int)director->route->len; i++)
        policy[i ? int_at(director->route, i - 1) : director->graph->start] =
            int_at(director->route, i);
    return policy;
}
