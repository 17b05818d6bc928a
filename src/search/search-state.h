/* What the methods share of their checkpoints. See core/checkpoint.h. */
#pragma once

#include "core/checkpoint.h"
#include "search/cells.h"
#include "search/method.h"

/* Of all that fixes what lw_search_run() would give; NULL if the settings are wrong. */
char *lw_search_fingerprint(const LwSearch *search, const LwSettings *settings);

/* A level that must be there. */
void lw_state_level(LwState *state, LwGrid **level);
LwVerdict lw_state_verdict(LwState *state, LwVerdict verdict);
/* The entry must have room for @n_values. */
void lw_state_entry(LwState *state, LwEntry *entry, int n_values);
/* The first @n entries, or as many as it reads; returns their number. */
int lw_state_entries(LwState *state, LwResult *result, int n);
/* A result's entries, evaluations and history. */
void lw_state_result(LwState *state, LwResult *result);
/* The indices of one of @cells, which reading leaves to the caller to add. */
void lw_state_cell(LwState *state, const LwCells *cells, int cell, int n_axes, int *indices);
