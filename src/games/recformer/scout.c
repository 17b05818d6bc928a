#include "games/recformer/scout.h"

#include "games/recformer/frontier.h"
#include "games/recformer/tour.h"

#include <math.h>

/* What a state's priority is made of, in columns still to go. */
#define STEP_COST 0.05
#define JUMP_COST 0.5     /* of having used the jump */
#define SINKING_COST 2.0  /* of each row below the floor */
#define LIKENESS_COST 5.0 /* of each state like it that was met before */
#define TWIN_COST 20.0    /* of each that is all but the same */

enum {
    /* Enemies move on, so a state is new again after this many ticks. */
    PATIENCE = 12,
    FIELD_CHORES = 1 << 13, /* what working out one stop counts for */
};

typedef struct {
    LwRecSim sim;
    LwRecFrontier frontier;
    LwRecTour tour; /* a node's target is its next stop */
    int *coins;     /* the actor of each stop */
    int best;
    double best_distance;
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
    return mix(hash, moment->jump == 0 && moment->vy == 0 ? moment->tick / PATIENCE : -1);
}

static guint64 twinship(guint64 hash, const LwRecMoment *moment) {
    hash = mix(~hash, lw_rec_cell(10 * moment->x + 0.3));
    hash = mix(hash, lw_rec_cell(4 * moment->y));
    hash = mix(hash, lw_rec_cell(moment->vy / 2));
    hash = mix(hash, MIN(moment->jump, LW_REC_PUSH_TICKS));
    return mix(hash, moment->tick / PATIENCE);
}

/* Counts @node as met, and gives all of its priority but the distance. */
static double handicap(LwRecFrontier *frontier, const LwRecNode *node) {
    const LwRecMoment *moment = &node->moment;
    guint64 progress = mix(mix(1, node->target), moment->coins);
    guint twins = lw_rec_frontier_tally(frontier, twinship(progress, moment));
    double staleness =
        twins > 0 ? TWIN_COST * (twins + 1)
                  : LIKENESS_COST * lw_rec_frontier_tally(frontier, likeness(progress, moment));
    return staleness + STEP_COST * moment->tick / LW_REC_TICKS_PER_STEP +
           JUMP_COST * (moment->jump > 0) + SINKING_COST * MAX(moment->y - 13.1, 0);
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
    int place =
        lw_rec_frontier_push(&scout->frontier, node, distance + handicap(&scout->frontier, node));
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
    Scout scout = {.coins = g_new0(int, stage->n_coins), .best_distance = INFINITY};
    LwRecNode root = {lw_rec_sim_init(&scout.sim, stage), -1};
    lw_rec_tour_init(&scout.tour, stage, reach);
    for (int actor = 0, stop = 0; stop < scout.tour.n_stops; actor++)
        if (scout.sim.cast.actors[actor].start.rank == scout.tour.stops[stop].coin->rank)
            scout.coins[stop++] = actor;
    gboolean done = consider(&scout, &root);
    while (!done && scout.frontier.n_queued > 0 && lw_rec_sim_spent(&scout.sim) < budget)
        done = expand(&scout, lw_rec_frontier_pop(&scout.frontier));
    lw_rec_frontier_spell(&scout.frontier, scout.best, actions);
    LwRecAttempt attempt = {scout.frontier.nodes[scout.best].moment.coins, scout.sim.steps};
    g_free(scout.coins);
    lw_rec_tour_clear(&scout.tour);
    lw_rec_frontier_clear(&scout.frontier);
    lw_rec_sim_clear(&scout.sim);
    return attempt;
}
