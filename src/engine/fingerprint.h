/* Tells whether stored runs are those of an experiment. */
#pragma once

#include "engine/cases.h"

/* 32 hexadecimal digits for all that fixes the agenda's runs: the version, and each run's step,
 * seed and settings. A file counts by what is read from it, never by its path. Titles and the
 * columns of shows don't count. NULL for a game server, whose rules can't be seen. */
char *lw_agenda_fingerprint(const LwAgenda *agenda);
