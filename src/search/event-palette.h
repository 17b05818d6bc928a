/* The weights with which event-ga redraws tiles: the floor, and the cause of each event. */
#pragma once

#include "games/event-model.h"

typedef struct {
    const LwGame *game;
    const char *wanted;
    int n_causes;
    double weights[LW_MAX_CAUSES + 1]; /* the causes', and then the floor's */
} LwPalette;

/* The floor weighs 10, and a cause 1 more than its event is in @wanted. Both are borrowed. */
LwPalette lw_palette_for(const LwGame *game, const char *wanted);
/* Shifts weight toward the events that @seen has too few of, and away from the surplus ones. */
void lw_palette_adapt(LwPalette *palette, const char *seen);
char lw_palette_draw(const LwPalette *palette, LwRng *rng);
/* Whether @tile may be redrawn. */
gboolean lw_palette_may_redraw(const LwPalette *palette, char tile);
