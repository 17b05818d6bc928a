/* Simulated players. A kind of player is a constructor and a case in player.c. */
#pragma once

#include "core/params.h"
#include "core/rng.h"
#include "players/level-store.h"
#include "progression/director.h"

/* What a player who touches the tiles did in a level. All zero for any other. */
typedef struct {
    LwAssembly *assembly; /* owned */
    char *actions;        /* owned; they replay on its level with seed 0 */
    const char *cause;    /* of a loss; static */
    double seconds;       /* that a person would have taken */
    gboolean quits;       /* it has had enough */
} LwAccount;

/* The first member of each kind's own struct. A player serves one session on one thread, so it may
 * change as it plays. */
typedef struct LwPlayer LwPlayer;

struct LwPlayer {
    /* Plays a level, with all its chance from @rng. The report's array belongs to the player. */
    LwReport (*play)(LwPlayer *self, const LwPlan *plan, LwRng *rng);
    void (*clear)(LwPlayer *self); /* frees what the struct owns */
    const char *name;              /* static or interned; lw_player_new() sets it */
    LwAccount account;             /* play() may fill it in, and the session takes it */
};

/* What players are made from. All of it is borrowed, and must outlive them. */
typedef struct {
    const LwLinking *linking;
    const LwGraph *graph;
    const LwParams *params; /* with those of lw_player_params() */
    const double *hardness; /* from lw_hardness() */
    LwLevelStore *levels;
} LwPlayerSetup;

#define LW_PLAYER_NAMES                                                                            \
    "bad-hard|bad-easy|mediocre-first|mediocre-second|good-hard|good-easy|solver|"                 \
    "novice|average|expert|mixed"

/* The parameters that players read. */
const LwParamSpec *lw_player_params(void);

/* @name is built in, or among the setup's settings: see players/profile.h. Of a population it gives
 * the member that the setup's seed draws. */
LwPlayer *lw_player_new(const char *name, const LwPlayerSetup *setup, GError **error);
void lw_player_free(LwPlayer *player);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwPlayer, lw_player_free)
