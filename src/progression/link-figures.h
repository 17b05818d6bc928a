/* Sums up how linking went: the figures of Biemer's Tables 4.1 and 4.2. */
#pragma once

#include "progression/joint.h"

/* D_BC: the distance, over the metrics of @axes, between two segments with and without @link. */
double lw_link_shift(const LwLinker *linker, const LwAxes *axes, const LwSegment *from,
                     const LwGrid *link, const LwSegment *to);

/* The row that link.h describes, for those of @n @joints that were tried. Each has its shift. */
LwSeries *lw_link_figures(const LwJoint *joints, const double *shifts, int n, LwTravel travel);
