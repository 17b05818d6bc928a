/* Grave Rave's metrics of a level. */
#pragma once

#include "games/grave-rave/state.h"

extern const LwMetric lw_gr_metrics[];

void lw_gr_measure(const LwGrState *start, LwMetricSet wanted, double *values);
