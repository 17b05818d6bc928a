#include "games/recformer/scout.h"

#include "games/recformer/field.h"
#include "games/recformer/frontier.h"
#include "games/recformer/reach.h"

#include <math.h>

/* Priorities are in columns still to go. */
#define STEP_COST 0.05
#define REPEAT_COST 1
#define COIN_WORTH 4

enum {
    DETOUR = 32 /* columns beyond two coins in which a way between them is looked for */
};

/* A coin to take. */
typedef struct {
    int actor;
    LwRecField *field; /* made when it is first needed */
    double head_start; /* what reaching the coins before it was worth */
} Goal;

typedef struct {
    LwRecSim sim;
    LwRecFrontier frontier;
    Goal *goals;
    int n_goals, n_ready;
    int best;
    double best_distance;
} Scout;

static const LwRecBody *coin_of(const Scout *scout, int goal) {
    return &scout->sim.cast.actors[scout->goals[goal].actor].start;
}

static void prepare_goal(Scout *scout, int index) {
    const LwRecStage *stage = scout->sim.cast.stage;
    const LwRecBody *coin = coin_of(scout, index),
                    *last = index > 0 ? coin_of(scout, index - 1) : stage->bodies;
    Goal *goal = &scout->goals[index];
    goal->field = lw_rec_field_new(stage, coin, (int)last->x - DETOUR, (int)coin->x + DETOUR);
    scout->sim.chores += 256 * (gint64)DETOUR;
    if (index > 0)
        goal->head_start =
            goal[-1].head_start + COIN_WORTH + lw_rec_field_at(goal->field, last->x, last->y);
}

/* A hash of what makes states alike: the place, roughly, and what the jump can still do. */
static guint64 likeness(const LwRecNode *node) {
    const LwRecMoment *moment = &node->moment;
    int jump = (moment->jump > 0) + (moment->jump >= LW_REC_PUSH_TICKS);
    guint64 key = (guint64)node->target << 20 ^ moment->coins;
    key = key * 0x100000001b3U + lw_rec_cell(2 * moment->x);
    key = key << 7 ^ lw_rec_cell(1 * (moment->y + LW_REC_SKY));
    key = key << 4 ^ lw_rec_cell((moment->vy + 20) / 8);
    return key << 2 ^ jump;
}

/* Queues @node, unless it has every coin that is sought. Returns TRUE if it has. */
static gboolean consider(Scout *scout, LwRecNode *node) {
    const LwRecMoment *moment = &node->moment;
    while (node->target < scout->n_goals &&
           !lw_rec_sim_has_coin(&scout->sim, moment, scout->goals[node->target].actor))
        node->target++;
    if (node->target == scout->n_goals) {
        scout->best = lw_rec_frontier_push(&scout->frontier, node, 0);
        return TRUE;
    }
    while (scout->n_ready <= node->target)
        prepare_goal(scout, scout->n_ready++);
    const Goal *goal = &scout->goals[node->target];
    double distance = lw_rec_field_at(goal->field, moment->x, moment->y) - goal->head_start;
    double repeats = lw_rec_frontier_tally(&scout->frontier, likeness(node));
    int place = lw_rec_frontier_push(&scout->frontier, node,
                                     distance + STEP_COST * moment->tick / LW_REC_TICKS_PER_STEP +
                                         REPEAT_COST * repeats);
    int most = scout->frontier.nodes[scout->best].moment.coins;
    if (moment->coins > most || (moment->coins == most && distance < scout->best_distance)) {
        scout->best = place;
        scout->best_distance = distance;
    }
    return FALSE;
}

static gboolean expand(Scout *scout, int parent) {
    static const LwRecAction actions[] = {LW_REC_RIGHT,      LW_REC_LEFT,      LW_REC_WAIT,
                                          LW_REC_JUMP_RIGHT, LW_REC_JUMP_LEFT, LW_REC_JUMP};
    LwRecNode from = scout->frontier.nodes[parent];
    /* Holding a spent jump could only begin the next one a tick or two sooner. */
    int n = from.moment.jump >= LW_REC_PUSH_TICKS ? 3 : 6;
    for (int i = 0; i < n; i++) {
        LwRecNode child = {from.moment, parent, actions[i], from.target};
        if (!lw_rec_sim_step(&scout->sim, &child.moment, actions[i]))
            lw_rec_sim_forget(&scout->sim);
        else if (consider(scout, &child))
            return TRUE;
    }
    return FALSE;
}

LwRecAttempt lw_rec_run_scout(const LwRecStage *stage, const guint32 *reach, gint64 budget,
                              GString *actions) {
    Scout scout = {.goals = g_new0(Goal, stage->n_coins), .best_distance = INFINITY};
    LwRecNode root = {lw_rec_sim_init(&scout.sim, stage), -1};
    for (int i = 0; i < scout.sim.cast.n_actors; i++)
        if (lw_rec_sim_has_coin(&scout.sim, &root.moment, i) &&
            (!reach || lw_rec_may_touch(reach, &scout.sim.cast.actors[i].start)))
            scout.goals[scout.n_goals++].actor = i;
    gboolean done = consider(&scout, &root);
    while (!done && scout.frontier.n_queued > 0 && lw_rec_sim_spent(&scout.sim) < budget)
        done = expand(&scout, lw_rec_frontier_pop(&scout.frontier));
    lw_rec_frontier_spell(&scout.frontier, scout.best, actions);
    LwRecAttempt attempt = {scout.frontier.nodes[scout.best].moment.coins, scout.sim.steps};
    for (int i = 0; i < scout.n_ready; i++)
        g_free(scout.goals[i].field);
    g_free(scout.goals);
    lw_rec_frontier_clear(&scout.frontier);
    lw_rec_sim_clear(&scout.sim);
    return attempt;
}
