/* A box of cells, which a search can be told to breed from. */
#pragma once

#include "search/axes.h"

typedef struct {
    int n_axes;
    int low[LW_MAX_AXES], high[LW_MAX_AXES]; /* both included */
} LwRegion;

/* Reads AXIS:FIRST:LAST, in cell indices, with commas between. Axes not named are taken whole. */
gboolean lw_region_parse(const char *text, const LwAxes *axes, LwRegion *region, GError **error);
/* How many cells lie between the region and @cell, summed over the axes; 0 inside it. */
gint64 lw_region_distance(const LwRegion *region, const int *cell);
