/* The state of a computation as bytes that are exact, and the same on every machine. One function
 * names the parts of a state in order, and serves to write it and to read it back.
 *
 * Reading never stops: after a fault every value is a harmless one within its range, and every
 * count is 0. The caller checks once, with lw_state_ok(). */
#pragma once

#include "core/grid.h"
#include "core/params.h"
#include "core/series.h"

typedef struct LwState LwState;
typedef void (*LwStateFunc)(LwState *state, gpointer data);

LwState *lw_state_new_writer(void);
/* Takes a reference to @bytes. */
LwState *lw_state_new_reader(GBytes *bytes);
void lw_state_free(LwState *state);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwState, lw_state_free)

gboolean lw_state_is_reading(const LwState *state);
/* Whether a reader has read all of its bytes, and met no fault. */
gboolean lw_state_ok(const LwState *state);
/* A reader's fault, unless @sound. Returns whether there has been none. */
gboolean lw_state_expect(LwState *state, gboolean sound);
/* A copy of what a writer has written. */
GBytes *lw_state_bytes(const LwState *state);

/* Each of these writes the value, or replaces it with the one that it reads. */
void lw_state_int64(LwState *state, gint64 *value);
void lw_state_bits(LwState *state, guint64 *value);
void lw_state_reals(LwState *state, double *values, int n);
/* These two own what they point to, which may be NULL. */
void lw_state_text(LwState *state, char **text);
void lw_state_grid(LwState *state, LwGrid **grid);
/* All that a reader has read so far, for whoever can check their tiles. NULL for a writer. */
const GPtrArray *lw_state_grids(const LwState *state);
/* The rows; the columns must be there already. */
void lw_state_series(LwState *state, LwSeries *series);

/* These return @value, or the one that they read, so that they suit any type of whole number. */
int lw_state_int(LwState *state, int value, int low, int high);
/* The number of items that follow, each of at least one byte. */
int lw_state_count(LwState *state, guint value);

/* A fingerprint is the digest of a writer that was given everything that fixes a result. These are
 * for that, and for writers only. */
void lw_state_note_text(LwState *state, const char *text);
void lw_state_note_bits(LwState *state, guint64 value);
void lw_state_note_real(LwState *state, double value);
void lw_state_note_levels(LwState *state, const GPtrArray *levels);
/* But for `timeout`, which only says how long to wait for a result. */
void lw_state_note_params(LwState *state, const LwParams *params);
/* 32 hexadecimal digits. */
char *lw_state_digest(const LwState *state);
