/* What a VGLC folder says of its game: the legend, the physics, and the shape of its levels. */
#pragma once

#include "core/json.h"
#include "games/platformer/model.h"

typedef struct {
    const char *name; /* NULL if there is no such tile */
    LwFooting footing;
    gboolean enemy, empty;
} LwVglcTile;

typedef struct {
    LwJsonDoc *legend, *physics; /* either may be NULL, and they may be the same file */
    char *corpus;
    LwVglcTile tiles[128];
    /* The largest and smallest of the levels; 0 without any. */
    int widest, narrowest, tallest, shortest;
    /* The built-in game of the same travel, which stands in for what the folder leaves unsaid. */
    LwGame *model;
} LwVglcFolder;

/* Fills in a zeroed @folder, but for its `model`. It must be cleared even after a failure. */
gboolean lw_vglc_folder_read(LwVglcFolder *folder, const char *path, GError **error);
void lw_vglc_folder_clear(LwVglcFolder *folder);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwVglcFolder, lw_vglc_folder_clear)

gboolean lw_vglc_travels_up(const LwVglcFolder *folder);
/* A folder with only a legend and physics still serves for levels from elsewhere. */
gboolean lw_vglc_has_corpus(const LwVglcFolder *folder);
