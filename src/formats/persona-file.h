/* Persona files, which lw_game_train() makes. See games/training.h. */
#pragma once

#include "core/settings.h"

/* Reads the persona at @path into @settings as "persona:NAME", so that a game opened with them has
 * it. The file is checked in full against the game that it names; on failure @settings is as it
 * was. @name may be NULL, or else gets NAME, which the caller frees. */
gboolean lw_persona_file_add(LwSettings *settings, const char *path, char **name, GError **error);

/* The same for a text that is not in a file yet. @origin names it in errors. */
gboolean lw_persona_text_add(LwSettings *settings, const char *text, const char *origin,
                             char **name, GError **error);
