/* A game of Recformer in play, by the plain rules: every body is moved in every tick. */
#pragma once

#include "games/recformer/stage.h"

/* The letters of events. A death has the letter of its cause. */
enum {
    LW_REC_TOOK_COIN = 'C',
    LW_REC_TOOK_BLUE = 'B',
    LW_REC_JUMPED = 'J',
    LW_REC_FELL = 'F',
    LW_REC_HIT_ENEMY = 'E',
    LW_REC_HIT_BEAM = 'L',
    LW_REC_WAS_SHOT = 'S',
};

typedef struct {
    LwRecStage *stage;
    /* The living ones, and first of all the player, dead or alive. The slot of a bullet is its
     * place among the sprites, after those of the stage's bodies. */
    LwRecBody *bodies;
    int n_bodies, room;
    int n_made; /* beams and bullets so far */
    int steps, coins, jumps;
    char events[8]; /* of the last step */
} LwRecWorld;

LwRecWorld *lw_rec_world_new(const LwRecStage *stage);
LwRecWorld *lw_rec_world_copy(const LwRecWorld *world);
void lw_rec_world_free(LwRecWorld *world);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwRecWorld, lw_rec_world_free)

void lw_rec_world_step(LwRecWorld *world, LwRecAction action);
LwOutcome lw_rec_world_outcome(const LwRecWorld *world);
/* The action that one of LW_REC_LETTERS stands for. */
LwRecAction lw_rec_action(char letter);
