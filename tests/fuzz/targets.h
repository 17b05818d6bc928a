/* What is fuzzed. A target has several uses for its files, since whatever can be read must also be
 * safe to work with. */
#pragma once

#include "fuzz/bundle.h"

typedef struct {
    const char *name;
    /* Arguments of levelwright-cli. GAME stands for the bundle's game, FILE for the name of its
     * first file, and TEXT for what that holds. */
    const char *command;
    void (*function)(const Bundle *bundle); /* where there is no command */
} FuzzUse;

typedef struct {
    const char *name;
    const FuzzUse *uses; /* ends with {0} */
    /* Optional. Runs before the uses, and stops them by returning FALSE. */
    gboolean (*prepare)(const Bundle *bundle);
} FuzzTarget;

/* Ends with {0}. */
extern const FuzzTarget fuzz_targets[];
