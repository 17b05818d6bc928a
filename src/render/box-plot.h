/* Groups side by side: for each its quartiles, median and values, and its letters. */
#pragma once

#include "analysis/groups.h"
#include "render/figure.h"

/* It keeps nothing of @comparison but copies. */
LwFigure *lw_box_plot_new(const LwGroupComparison *comparison);
