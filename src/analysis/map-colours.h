/* The ways to give a map's cells their values. For map.c. */
#pragma once

#include "analysis/map.h"

typedef struct LwColouring LwColouring;

/* @name is a value of the `colour` parameter, but not "auto". Sets the map's legend and scale. */
LwColouring *lw_colouring_new(LwMap *map, const LwMapSources *sources, const char *name,
                              GError **error);
void lw_colouring_free(LwColouring *colouring);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwColouring, lw_colouring_free)

/* Fills the cells and dots of a panel that has been binned. */
void lw_colouring_fill(const LwColouring *self, LwPanel *panel);
/* The colouring that tells the most about @result. */
const char *lw_colouring_suggest(const LwResult *result);
