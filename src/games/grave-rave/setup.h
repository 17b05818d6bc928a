/* What a level's tiles and notes say about the start of a game. The notes read
 * "flee=7 seed=12 graves=13,5;12,5", and each part of them is optional. */
#pragma once

#include "core/grid.h"
#include "games/grave-rave/board.h"

enum {
    LW_GR_MAX_ENEMIES = 32,
    LW_GR_MAX_FLEE = 100
};

typedef struct {
    int player, base; /* cells */
    int n_graves;
    int graves[LW_GR_MAX_ENEMIES]; /* cells, in the order in which the enemies act */
    int flee;
    int seed; /* of the personas' chance */
} LwGrSetup;

/* @flee serves if the notes give none. Sets @x and @y if one tile is to blame for a failure. */
gboolean lw_gr_setup_read(const LwGrid *level, int flee, LwGrSetup *setup, int *x, int *y,
                          GError **error);
/* Puts the player, base and graves on @level's terrain, and writes its notes. */
void lw_gr_setup_write(const LwGrSetup *setup, LwGrid *level);
