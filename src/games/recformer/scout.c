#include "games/recformer/scout.h"

#include "games/recformer/frontier.h"
#include "games/recformer/tour.h"

#include <math.h>

/* What a state's priority is made of, in columns still to go. */
#define AFTERTHOUGHT_COST 6.0 /* of trying the actions that do not lead on */
#define STEP_COST 0.05
#define JUMP_COST 0.5     /* of having used the jump */
#define SINKING_COST 2.0  /* of each row below the floor */
#define LIKENESS_COST 5.0 /* of each state like it that was met before */
#define TWIN_COST 20.0    /* of each that is all but the same */

enum {
    /* Enemies move on, so a state is new again after this many ticks. */
    ERA = 12,
    ALL_ACTIONS = (1 << LW_REC_ACTIONS) - 1,
    MAX_STATES = 4000000,   /* however long the level; this bounds the memory */
    FIELD_CHORES = 1 << 13, /* what working out one stop counts for */
};

typedef struct {
    LwRecSim sim;
    LwRecFrontier frontier;
    LwRecTour tour; /* a node's target is its next stop */
    int *coins;     /* the actor of each stop */
    int best;
    double best_distance;
    gint64 last_news; /* what had been spent when it last came to a new place or coin */
} Scout;

static guint64 mix(guint64 hash, int value) {
    return (hash + (guint)value) * 0x100000001b3U;
}

/* What a flight can still do: how high it gets if jump is held, or else how fast it falls. */
static int prospect(const LwRecMoment *moment) {
    int pushes = MAX(LW_REC_PUSH_TICKS - moment->jump, 0);
    double vy = moment->vy;
    if (moment->jump == 0 || (vy > 0 && pushes == 0))
        return 1000 + (vy > 0) + (vy > 12);
    return lw_rec_cell(2 * (moment->y - (vy < 0 ? vy * vy / 200 - vy * pushes * LW_REC_TICK : 0)));
}

/* Equal for states in about the same place with the same prospect. Only on the ground, where the
 * player can wait, does time set them apart. */
static guint64 likeness(guint64 hash, const LwRecMoment *moment) {
    hash = mix(hash, lw_rec_cell(3.34 * moment->x)); /* a cell for each step of running */
    hash = mix(hash, lw_rec_cell(moment->y));
    hash = mix(hash, prospect(moment));
    hash = mix(hash, (moment->jump > 0) + (moment->jump >= LW_REC_PUSH_TICKS));
    return mix(hash, moment->jump == 0 && moment->vy == 0 ? moment->tick / ERA : -1);
}

static guint64 twinship(guint64 hash, const LwRecMoment *moment) {
    hash = mix(~hash, lw_rec_cell(10 * moment->x + 0.3));
    hash = mix(hash, lw_rec_cell(4 * moment->y));
    hash = mix(hash, lw_rec_cell(moment->vy / 2));
    hash = mix(hash, MIN(moment->jump, LW_REC_PUSH_TICKS));
    return mix(hash, moment->tick / ERA);
}

/* Counts @node as met, and says how much worse it is for those before it. */
static double staleness(Scout *scout, const LwRecNode *node) {
    const LwRecMoment *moment = &node->moment;
    guint64 progress = mix(mix(1, node->target), moment->coins);
    guint twins = lw_rec_frontier_tally(&scout->frontier, twinship(progress, moment));
    if (twins > 0)
        return TWIN_COST * (twins + 1);
    guint alike = lw_rec_frontier_tally(&scout->frontier, likeness(progress, moment));
    guint64 place =
        mix(mix(mix(2, node->target), lw_rec_cell(moment->x / 2)), lw_rec_cell(moment->y / 2));
    if (alike == 0 && lw_rec_frontier_tally(&scout->frontier, place) == 0)
        scout->last_news = lw_rec_sim_spent(&scout->sim);
    return LIKENESS_COST * alike;
}

static double handicap(const LwRecMoment *moment) {
    return STEP_COST * moment->tick / LW_REC_TICKS_PER_STEP + JUMP_COST * (moment->jump > 0) +
           SINKING_COST * MAX(moment->y - 13.1, 0);
}

/* Queues @node, unless it has every coin that is sought. Returns TRUE if it has. */
static gboolean consider(Scout *scout, LwRecNode *node) {
    const LwRecMoment *moment = &node->moment;
    while (node->target < scout->tour.n_stops &&
           !lw_rec_sim_has_coin(&scout->sim, moment, scout->coins[node->target]))
        node->target++;
    if (node->target == scout->tour.n_stops) {
        scout->best = lw_rec_frontier_push(&scout->frontier, node, 0);
        return TRUE;
    }
    int n_ready = scout->tour.n_ready;
    const LwRecStop *stop = lw_rec_tour_stop(&scout->tour, node->target);
    scout->sim.chores += (gint64)FIELD_CHORES * (scout->tour.n_ready - n_ready);
    double distance = lw_rec_field_at(stop->field, moment->x, moment->y) - stop->head_start;
    int place = lw_rec_frontier_push(&scout->frontier, node,
                                     distance + handicap(moment) + staleness(scout, node));
    int most = scout->frontier.nodes[scout->best].moment.coins;
    if (moment->coins > most || (moment->coins == most && distance < scout->best_distance)) {
        scout->best = place;
        scout->best_distance = distance;
    }
    return FALSE;
}

/* A bit for each action that heads the way the field points, or for all if it points neither. */
static guint onward_actions(const Scout *scout, const LwRecNode *node) {
    const LwRecField *field = scout->tour.stops[node->target].field;
    double slope = lw_rec_field_at(field, node->moment.x + 0.3, node->moment.y) -
                   lw_rec_field_at(field, node->moment.x - 0.3, node->moment.y);
    if (fabs(slope) <= 0.4)
        return ALL_ACTIONS;
    return slope < 0 ? 1U << LW_REC_RIGHT | 1U << LW_REC_JUMP_RIGHT
                     : 1U << LW_REC_LEFT | 1U << LW_REC_JUMP_LEFT;
}

/* Tries the onward actions of the best node, and queues it again for the others, which most nodes
 * never need. Returns TRUE once every coin is taken. */
static gboolean expand(Scout *scout) {
    static const LwRecAction order[] = {LW_REC_RIGHT,      LW_REC_LEFT,      LW_REC_WAIT,
                                        LW_REC_JUMP_RIGHT, LW_REC_JUMP_LEFT, LW_REC_JUMP};
    double priority = scout->frontier.queue->priority;
    int parent = lw_rec_frontier_pop(&scout->frontier);
    LwRecNode from = scout->frontier.nodes[parent];
    guint actions = from.tried ? ALL_ACTIONS & ~from.tried : onward_actions(scout, &from);
    from.tried |= actions;
    if (from.tried != ALL_ACTIONS)
        lw_rec_frontier_push(&scout->frontier, &from, priority + AFTERTHOUGHT_COST);
    for (size_t i = 0; i < G_N_ELEMENTS(order); i++) {
        /* Holding a spent jump could only begin the next one a tick or two sooner. */
        if (!(actions >> order[i] & 1) ||
            (lw_rec_jumps(order[i]) && from.moment.jump >= LW_REC_PUSH_TICKS))
            continue;
        LwRecNode child = {from.moment, parent, order[i], .target = from.target};
        if (!lw_rec_sim_step(&scout->sim, &child.moment, order[i]))
            lw_rec_sim_forget(&scout->sim);
        else if (consider(scout, &child))
            return TRUE;
    }
    return FALSE;
}

LwRecAttempt lw_rec_run_scout(const LwRecStage *stage, const guint32 *reach, gint64 budget,
                              GString *actions) {
    Scout scout = {.coins = g_new0(int, stage->n_coins), .best_distance = INFINITY};
    LwRecNode root = {lw_rec_sim_init(&scout.sim, stage), -1};
    lw_rec_tour_init(&scout.tour, stage, reach);
    for (int actor = 0, stop = 0; stop < scout.tour.n_stops; actor++)
        if (scout.sim.cast.actors[actor].start.rank == scout.tour.stops[stop].coin->rank)
            scout.coins[stop++] = actor;
    gboolean done = consider(&scout, &root);
    while (!done && scout.frontier.n_queued > 0 &&
           lw_rec_sim_spent(&scout.sim) < MIN(scout.last_news + budget, MAX_STATES))
        done = expand(&scout);
    lw_rec_frontier_spell(&scout.frontier, scout.best, actions);
    LwRecAttempt attempt = {scout.frontier.nodes[scout.best].moment.coins, scout.sim.steps};
    g_free(scout.coins);
    lw_rec_tour_clear(&scout.tour);
    lw_rec_frontier_clear(&scout.frontier);
    lw_rec_sim_clear(&scout.sim);
    return attempt;
}
