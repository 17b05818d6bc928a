/* What the searches of event-ga share: playing and scoring generations of levels, keeping the best
 * levels, the history, progress and snapshots. */
#pragma once

#include "core/state.h"
#include "games/event-model.h"
#include "search/method.h"

/* A level that was played and scored. */
typedef struct {
    LwGrid *level; /* owned */
    char *seen;    /* owned; the events of its playthrough */
    double fitness;
    double *values; /* owned; for its entry in the result, which takes them */
} LwEventTrial;

typedef struct LwEventRun LwEventRun;

/* A run of @evaluations levels in generations of @size, of which the last may be smaller. The
 * history's settled means are taken over the latest @settled generations. */
LwEventRun *lw_event_run_new(const LwSearch *search, gint64 evaluations, int size, int settled);
void lw_event_run_free(LwEventRun *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwEventRun, lw_event_run_free)

/* lw_checkpoint_restore() for the run, and for what @name_state, which may be NULL, names of the
 * search's own. That must be up to date at each lw_event_run_next(). */
gboolean lw_event_run_restore(LwEventRun *run, LwStateFunc name_state, gpointer data);

/* Makes the @index-th level of a generation, on any thread. @rng is that level's own, and
 * @seed that of the whole generation. */
typedef LwGrid *(*LwEventTrialFunc)(gconstpointer data, int index, guint64 seed, LwRng *rng);

/* Makes, plays and records the next generation; with a NULL @make, of random levels. Returns its
 * LwEventTrials, which the caller unrefs, or NULL once the run is over or cancelled. */
GArray *lw_event_run_next(LwEventRun *run, LwEventTrialFunc make, gconstpointer data);

/* The result so far. */
LwResult *lw_event_run_result(LwEventRun *run);

/* The method's own metrics and tags, which lw_event_run_result() fills in. */
extern const LwMetric lw_event_metrics[];
extern const LwTag lw_event_tags[];
