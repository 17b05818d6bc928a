#include "games/recformer/reference.h"

#include "games/recformer/frontier.h"

#include <math.h>

static guint64 key_of(const LwRecMoment *moment) {
    return (guint64)(guint32)lw_rec_cell(100 * moment->x + 0.5) << 32 |
           (guint32)lw_rec_cell(100 * moment->y + 0.5);
}

static double distance_squared(LwRecSim *sim, const LwRecMoment *moment, int coin) {
    LwRecPoint at = lw_rec_track_at(&sim->cast, &sim->cast.actors[coin].track, moment->tick);
    return (at.x - moment->x) * (at.x - moment->x) + (at.y - moment->y) * (at.y - moment->y);
}

static int nearest_coin(LwRecSim *sim, const LwRecMoment *moment) {
    const LwRecActor *actors = sim->cast.actors;
    int nearest = 0;
    double least = INFINITY;
    for (int i = 0; i < sim->cast.n_actors; i++) {
        if (!lw_rec_sim_has_coin(sim, moment, i))
            continue;
        double distance = distance_squared(sim, moment, i);
        if (distance < least ||
            (distance == least && actors[i].start.rank < actors[nearest].start.rank)) {
            least = distance;
            nearest = i;
        }
    }
    sim->chores += sim->cast.n_actors;
    return nearest;
}

/* Returns the child that takes the nearest coin, or -1. */
static int expand(LwRecSim *sim, LwRecFrontier *frontier, int parent) {
    LwRecMoment from = frontier->nodes[parent].moment;
    int target = nearest_coin(sim, &from);
    int depth = (from.tick - frontier->nodes->moment.tick) / LW_REC_TICKS_PER_STEP + 1;
    for (int action = 0; action < LW_REC_WAIT; action++) {
        LwRecNode child = {from, parent, action};
        gboolean lives = lw_rec_sim_step(sim, &child.moment, action);
        if (lives && !lw_rec_sim_has_coin(sim, &child.moment, target))
            return lw_rec_frontier_push(frontier, &child, 0);
        if (lives && lw_rec_frontier_tally(frontier, key_of(&child.moment)) == 0)
            lw_rec_frontier_push(frontier, &child,
                                 depth + distance_squared(sim, &child.moment, target));
        else
            lw_rec_sim_forget(sim);
    }
    return -1;
}

static gboolean run_leg(LwRecSim *sim, LwRecMoment *moment, gint64 budget, GString *actions) {
    g_auto(LwRecFrontier) frontier = {0};
    lw_rec_frontier_push(&frontier, &(LwRecNode){*moment, -1}, 0);
    lw_rec_frontier_tally(&frontier, key_of(moment));
    while (frontier.n_queued > 0 && lw_rec_sim_spent(sim) < budget) {
        int last = expand(sim, &frontier, lw_rec_frontier_pop(&frontier));
        if (last >= 0) {
            *moment = frontier.nodes[last].moment;
            lw_rec_frontier_spell(&frontier, last, actions);
            return TRUE;
        }
    }
    return FALSE;
}

LwRecAttempt lw_rec_run_reference(const LwRecStage *stage, gint64 budget, GString *actions) {
    g_auto(LwRecSim) sim;
    LwRecMoment moment = lw_rec_sim_init(&sim, stage);
    while (moment.coins < stage->n_coins && run_leg(&sim, &moment, budget, actions))
        continue;
    return (LwRecAttempt){moment.coins, sim.steps};
}
