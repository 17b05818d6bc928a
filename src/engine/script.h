/* The levelwright-cli lines that do what the window is set up to do, quoted for a POSIX shell. They
 * name only the settings that differ from what the command would have without them. */
#pragma once

#include "engine/cases.h"
#include "engine/workspace.h"

/* What to add after generating and linking. */
typedef struct {
    const char *path; /* where the workspace was saved, or NULL */
    gboolean unsaved; /* it has changed since */
    gboolean session; /* simulate one session */
    LwSettings *view; /* render the heatmap with these; may be NULL */
} LwScriptOptions;

/* Whatever only the workspace holds is taken from its file, and a comment says so. This reads the
 * game and the corpus again, to see that their paths still give them, but asks no server. */
char *lw_script_for_setup(const LwWorkspace *workspace, const LwScriptOptions *options);
/* @source is a file or a bundled experiment. Of @options, `path` and `unsaved` count. */
char *lw_script_for_experiment(const char *source, const LwOverrides *overrides,
                               const LwScriptOptions *options);
