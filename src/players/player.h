/* Simulated players. A kind of player is a constructor and a row in the table of player.c. */
#pragma once

#include "core/params.h"
#include "core/rng.h"
#include "progression/director.h"
#include "progression/link.h"

/* The first member of each kind's own struct. A player serves one session on one thread, so it may
 * change as it plays. */
typedef struct LwPlayer LwPlayer;

struct LwPlayer {
    /* Plays a level, with all its chance from @rng. The report's array belongs to the player. */
    LwReport (*play)(LwPlayer *self, const LwPlan *plan, LwRng *rng);
    void (*clear)(LwPlayer *self); /* frees what the struct owns */
    const char *name;              /* static or interned; lw_player_new() sets it */
};

/* What players are made from. All of it is borrowed, and must outlive them. */
typedef struct {
    const LwLinking *linking;
    const LwGraph *graph;
    const LwParams *params; /* with those of lw_player_params() */
    const double *hardness; /* from lw_hardness() */
} LwPlayerSetup;

#define LW_PLAYER_NAMES                                                                            \
    "bad-hard|bad-easy|mediocre-first|mediocre-second|good-hard|good-easy|solver"

/* The parameters that players read. */
const LwParamSpec *lw_player_params(void);
/* One line on the player called @name, or NULL. */
const char *lw_player_describe(const char *name);

LwPlayer *lw_player_new(const char *name, const LwPlayerSetup *setup, GError **error);
void lw_player_free(LwPlayer *player);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwPlayer, lw_player_free)
