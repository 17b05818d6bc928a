/* The inside of the director library, which wraps progression/director.h in plain C types. */
#pragma once

#include "library/levelwright-director.h"
#include "progression/director.h"

struct LwdGraph {
    LwGraph *graph;
    LwTravel travel;
    char fingerprint[65]; /* SHA-256, in hexadecimal */
};

/* A level that was reported. It owns its arrays. */
typedef struct {
    LwPlan plan;
    LwReport report;
} LwPastLevel;

struct LwdDirector {
    LwdGraph graph; /* with a reference of its own */
    guint64 seed;
    char *options; /* every one, so that a saved state does not depend on the defaults */
    LwDirector *director;
    GArray *history; /* LwPastLevel */
    LwdLevel level;  /* without rows until it is asked for */
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwdGraph, lwd_graph_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwdDirector, lwd_director_free)

/* Passes the message of @cause, which may be NULL, to the library's caller. */
static inline void lw_library_fail(char **error, const GError *cause) {
    if (error && cause)
        *error = g_strdup(cause->message);
}
