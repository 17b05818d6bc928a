/* Which persona a level favours and which it punishes, after Green et al. (2022). A persona is
 * compared if its game has a metric named PERSONA-bucket, which is higher the better it fares. */
#pragma once

#include "search/result.h"

enum {
    LW_MAX_STANDINGS = 12
};

typedef struct {
    int n_personas; /* 0 unless at least two can be compared */
    int metrics[LW_MAX_STANDINGS];
    LwMetricSet wanted;
    int first_tag, n_tags; /* among the result's */
} LwStandings;

/* Appends to @tags, an array of LwTag: balanced, dominant, submissive, then favours-PERSONA for
 * each persona and punishes-PERSONA for each. */
LwStandings lw_standings_declare(const LwGame *game, GArray *tags);
/* The tags of a level with these @values, of which the wanted ones must be measured. */
guint32 lw_standings_judge(const LwStandings *standings, const double *values);
