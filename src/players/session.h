/* Play sessions: a director serves a simulated player one level after another. */
#pragma once

#include "players/player.h"

/* One level of a session. */
typedef struct {
    int *nodes; /* owned; the segments planned, in order */
    int n_nodes;
    int beaten;         /* how many of them the player completed */
    double partial;     /* the share completed of the next one, if there is one */
    double *enjoyment;  /* owned; as reported, or NULL */
    gboolean finished;  /* the player reached end, which wins the game */
    const char *player; /* interned */
    double reward, completion;
    double hardness; /* the mean over the segments planned */
    LwAccount account;
} LwAttempt;

typedef struct {
    LwRefCount refs;
    const char *director, *player, *rules; /* interned; the player is the first one */
    guint64 seed;
    GArray *attempts; /* LwAttempt */
    gboolean quit;    /* the player left before the session's end */
} LwSession;

LW_DECLARE_SHARED(LwSession, lw_session)

/* Without attempts, and with no names yet. */
LwSession *lw_session_new(void);

/* The parameters of a session: at least `director` and `player` (choices), `levels`, `segments`,
 * `rules`, and for a change of player `next-player` (a choice with "none") and `change-after`. */
LwParams *lw_session_params(void);
/* The director that those @params ask for. */
LwDirectorOptions lw_session_directing(const LwParams *params, guint64 seed);
/* One translated line on a director or a player, or NULL. */
const char *lw_session_describe(const char *name);

/* @graph must be plain: see lw_graph_expand(). Runs one session with those of setup->settings that
 * are its parameters. Up to a change of player, a seed gives the same levels as without the change.
 * When cancelled it gives the levels so far. */
LwSession *lw_session_run(const LwLinking *setup, const LwGraph *graph, GError **error);

/* What many sessions on one graph may share, from any thread. All of it is borrowed. */
typedef struct {
    LwLevelStore *levels;
    /* The same graph with other rewards, or NULL. The two take turns of @switch_every levels. */
    const LwGraph *switched;
    int switch_every;
} LwVenue;

LwSession *lw_session_run_at(const LwLinking *setup, const LwGraph *graph, const LwVenue *venue,
                             GError **error);

/* A row for each level: "level" (from 1), "reward", "completion", "win-rate" (1 or 0), "hardness".
 */
LwSeries *lw_session_curves(const LwSession *session);
/* For each of the graph's nodes, how often the player entered it in the first @n_levels levels. */
int *lw_session_visits(const LwSession *session, const LwGraph *graph, int n_levels);

static inline int lw_session_count(const LwSession *session) {
    return session ? (int)session->attempts->len : 0;
}

static inline const LwAttempt *lw_session_attempt(const LwSession *session, int index) {
    return &g_array_index(session->attempts, LwAttempt, index);
}
