/* Runs an experiment so that it can go on after a stop or a crash, and end as an unbroken one. */
#pragma once

#include "engine/findings.h"

typedef struct {
    LwAgenda *agenda;
    LwJournal *journal; /* NULL with a game server, whose runs are not kept */
    char *folder;       /* of the checkpoint */
    int resumed;        /* how many runs an earlier try had finished */
    GPtrArray *notices; /* sentences for the user, which are no part of the findings */
} LwResumption;

/* Borrows the experiment and the overrides, and reads what an earlier try has left. That is in the
 * folder of the @report, or if that is NULL, in the user's state folder. */
LwResumption *lw_resumption_new(const LwExperiment *experiment, const LwOverrides *overrides,
                                const char *report, GError **error);
void lw_resumption_free(LwResumption *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwResumption, lw_resumption_free)

/* As lw_experiment_run(), once. Failing to keep the runs only adds a notice. */
LwFindings *lw_resumption_run(LwResumption *self, LwTask *task, GError **error);
/* For when @findings are safe, and written if there is a report. Removes the files of an earlier,
 * partial report that they have not replaced, and unless they are partial, the checkpoint. */
void lw_resumption_end(const LwResumption *self, const LwFindings *findings);
