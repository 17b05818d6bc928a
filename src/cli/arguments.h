/* Reads the command line, and explains it. */
#pragma once

#include "cli/call.h"

/* Fills in the call's command, arguments, options and settings. With --help or --version, nothing
 * else is required, and the command may be NULL. */
gboolean lw_arguments_parse(LwCall *call, char **argv, GError **error);
/* The help for a command, or for the program if it is NULL. */
char *lw_arguments_help(const LwCommand *command);
