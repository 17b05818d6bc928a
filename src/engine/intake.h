/* What to make of files that are opened or dropped with no word of what they are. */
#pragma once

#include "engine/workspace.h"

typedef enum {
    LW_INTAKE_WORKSPACE,
    LW_INTAKE_GAME, /* a game file, or a VGLC folder whose levels no game at hand reads */
    LW_INTAKE_EXPERIMENT,
    LW_INTAKE_TABLE,
    LW_INTAKE_GRAPHS,
    LW_INTAKE_LEVELS,
    LW_INTAKE_FOLDER, /* of levels, which could be a corpus too */
} LwIntakeKind;

/* Never changed once it is shared. */
typedef struct {
    LwRefCount refs;
    LwIntakeKind kind;
    char **paths;           /* several only of graphs or levels */
    const char *other_game; /* a built-in one that reads them, if the game at hand does not */
    gboolean is_game;       /* a folder that could be a game too */
} LwIntake;

LW_DECLARE_SHARED(LwIntake, lw_intake)

/* Sorts one or more @paths by what they hold. Fails if they don't belong together, or are graphs or
 * levels that neither @game nor a built-in one reads. @game may be NULL. No server is asked. */
LwIntake *lw_intake_sort(const char *const *paths, const LwGame *game, GError **error);

/* Adds graphs or levels to @workspace. Several files of levels make one run, unless @apart. */
gboolean lw_intake_import(const LwIntake *intake, LwWorkspace *workspace, gboolean apart,
                          LwTask *task, GError **error);
