/* Finds keys that an object has twice, which json-glib passes over. For json-syntax.c. */
#pragma once

#include "core/sizes.h"

#include <glib.h>

/* The keys of the objects that are open, outermost first. All zero is empty. */
typedef struct {
    GArray *keys;
    GStringChunk *decoded;
    guint firsts[LW_MAX_JSON_DEPTH + 1]; /* for each depth, where its keys begin */
    int repeats;
    const char *place; /* in the text, of the earliest repeat */
    char *repeated;    /* its key, decoded */
} LwJsonKeys;

void lw_json_keys_clear(LwJsonKeys *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwJsonKeys, lw_json_keys_clear)

/* These two at each bracket of either kind; the outermost is at @depth 1. */
void lw_json_keys_open(LwJsonKeys *self, int depth);
void lw_json_keys_close(LwJsonKeys *self, int depth);
/* @quoted is the key as it is written, marks included, and must outlive @self. */
void lw_json_keys_add(LwJsonKeys *self, const char *quoted, gsize length);
