/* "More like this": other levels that could stand in a node's place. */
#pragma once

#include "progression/link.h"

typedef struct {
    LwOrigin at;
    /* Of the level's size, or NULL. Where it has LW_LOCKED, variants keep the level's tile. */
    const LwGrid *locks;
    LwAxes axes; /* on the game's metrics: what "near" means */
    int count;
} LwVariantOrder;

enum {
    LW_LOCKED = '#',
    LW_UNLOCKED = '.'
};

/* Up to `count` levels (LwGrid), nearest first, none more than three cells from the level on any
 * axis. Each is unbroken and completable, links with every neighbour that the level links with, and
 * differs in several tiles from the others and from the node's own. When cancelled, those so far.
 */
GPtrArray *lw_variants_find(const LwLinking *linking, const LwGraph *graph,
                            const LwVariantOrder *order, GError **error);

/* Adds @level to a node of the caller's own graph, and links it with the node's neighbours. */
gboolean lw_variant_accept(LwGraph *graph, const LwLinking *linking, int node, const LwGrid *level,
                           GError **error);
