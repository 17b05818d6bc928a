/* Recformer for searches: the same game as LwRecWorld, to the last bit, with small states and quick
 * steps. A state holds the player and the bullets, and a mark for each actor that says what the
 * player has done to it. States share their marks until one changes. Only what comes near the
 * player or a bullet is given to the plain collision rules. */
#pragma once

#include "games/recformer/track.h"

/* A state, which means something only to the simulator that made it. */
typedef struct {
    double x, y, vy;
    int jump; /* the timer */
    int tick, coins;
    guint marks, bullets, n_bullets; /* where they lie in the simulator's stores */
} LwRecMoment;

/* For one thread. */
typedef struct {
    LwRecCast cast;
    GArray *marks;                      /* int */
    GArray *bullets;                    /* LwRecBody */
    guint marks_before, bullets_before; /* their lengths before the last step */
    LwRecBody *near;                    /* the player, the bullets and what they may hit */
    int n_near, room;
    gint64 steps, chores;
} LwRecSim;

/* @stage must outlive the simulator. */
LwRecMoment lw_rec_sim_init(LwRecSim *sim, const LwRecStage *stage);
void lw_rec_sim_clear(LwRecSim *sim);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwRecSim, lw_rec_sim_clear)

/* Returns FALSE if the player dies, which leaves @moment meaningless. */
gboolean lw_rec_sim_step(LwRecSim *sim, LwRecMoment *moment, LwRecAction action);
/* Takes back the memory of the last step, whose result is not going to be used. */
void lw_rec_sim_forget(LwRecSim *sim);

/* Whether the actor at @index is a coin that is still there. */
static inline gboolean lw_rec_sim_has_coin(const LwRecSim *sim, const LwRecMoment *moment,
                                           int index) {
    return sim->cast.actors[index].start.kind == LW_REC_COIN &&
           g_array_index(sim->marks, int, moment->marks + index) == 0;
}

/* What to hold against a budget: the steps, and more on a level so crowded that a step takes far
 * more time or memory than usual. */
static inline gint64 lw_rec_sim_spent(const LwRecSim *sim) {
    return MAX(sim->steps, (sim->chores + 64 * sim->cast.n_points) / 256);
}
