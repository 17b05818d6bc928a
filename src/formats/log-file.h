/* A study's log as CSV. See docs/players.md. */
#pragma once

#include "core/table.h"
#include "players/log.h"

#define LW_LOG_FORMAT 1

/* The rows and columns of the file. */
LwTable *lw_log_table(const LwLog *log);
/* Adds a row to the file at @path and syncs it, so that a crash loses no level. A new or empty file
 * gets the heading first; one with another heading is refused. */
gboolean lw_log_append(const char *path, const LwLogRow *row, GError **error);
/* Needs the columns condition, playerID and won; the others are optional. */
LwLog *lw_log_load(const char *path, GError **error);
