/* The uses of targets.c that are more than a command. They run in the folder of the bundle's files,
 * and abort if a promise is broken. */
#pragma once

#include "fuzz/bundle.h"

/* Runs a FuzzUse's command in this process, with small budgets. Returns whether it succeeded. */
gboolean use_command(const char *command, const Bundle *bundle);

/* Saves the first file, a workspace, as small.lwb with small budgets. That must open again. */
gboolean use_workspace(const Bundle *bundle);
/* The same after importing `in`, or else the first file, for the bundle's game. */
gboolean use_import(const Bundle *bundle);

/* These read the first file. */
void use_decoder(const Bundle *bundle);
void use_experiment(const Bundle *bundle);
void use_arguments(const Bundle *bundle);
void use_art(const Bundle *bundle);

/* Serves graph.json through the library: with `options`, from state.json, and to `requests`. */
void use_director(const Bundle *bundle);
/* Makes a game of a server's replies: config.json, levels.json and answer.json. */
void use_server(const Bundle *bundle);
