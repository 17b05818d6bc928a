/* What an experiment gives: tables and figures, for the Compare page and for a report. */
#pragma once

#include "core/table.h"
#include "engine/journal.h"
#include "render/figure.h"

/* A table or a figure. */
typedef struct {
    char *title;
    LwTable *table;
    LwFigure *figure;
    gboolean raw;    /* a table of every run, which only goes into a file of its own */
    gboolean bitmap; /* a figure with too many shapes for SVG */
} LwFinding;

/* One thread at a time may use it, because of its figures. */
typedef struct {
    LwRefCount refs;
    char *title, *summary;
    GPtrArray *notes;
    GArray *items;    /* LwFinding */
    gboolean partial; /* of an experiment that was stopped */
} LwFindings;

LW_DECLARE_SHARED(LwFindings, lw_findings)

LwFindings *lw_findings_new(const char *title, const char *summary);
/* Takes the table or the figure. The pointer is valid until the next is added. */
LwFinding *lw_findings_add(LwFindings *findings, const char *title, LwTable *table,
                           LwFigure *figure);

/* To be shown beside any p-value that comes from simulated players. */
const char *lw_simulated_p_warning(void);

/* When cancelled it gives the findings of the runs that had ended. */
LwFindings *lw_experiment_run(const LwExperiment *experiment, const LwOverrides *overrides,
                              LwTask *task, GError **error);
/* The same for an @agenda that has not run yet. It takes from @journal what is there, and adds the
 * rest. @journal may be NULL. */
LwFindings *lw_agenda_run(LwAgenda *agenda, LwJournal *journal, LwTask *task, GError **error);
/* A workspace's runs side by side. */
LwFindings *lw_compare_runs(const LwWorkspace *workspace, GError **error);

static inline const LwFinding *lw_findings_item(const LwFindings *findings, guint index) {
    return &g_array_index(findings->items, LwFinding, index);
}
