/* Searches for designer rewards with which a population wins a wanted share of its levels. */
#pragma once

#include "core/summary.h"
#include "engine/findings.h"
#include "engine/study.h"

/* `tune-rounds` and `tune-candidates`. The target and the players are those of a study. */
const LwParamSpec *lw_tuning_params(void);

typedef struct {
    LwGraph *graph;  /* plain, with the best rewards found */
    gboolean better; /* on the search's seeds they beat those that it began with */
    int tried;
    double target, searched; /* the second is the best win rate on the search's seeds */
    LwStudy *check;          /* "before" and "tuned", on seeds that the search never saw */
} LwTuning;

/* When cancelled it fails, as rewards that were not checked are of no use. */
LwTuning *lw_tune_rewards(const LwWorkspace *workspace, LwTask *task, GError **error);
void lw_tuning_free(LwTuning *tuning);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwTuning, lw_tuning_free)

LwFindings *lw_tuning_findings(const LwTuning *tuning, gboolean pictures);
