/* Reads the notation of docs/tile-art.md. Games check their files with it, and pictures draw it. */
#pragma once

#include <glib.h>

typedef struct {
    char command; /* a letter of the notation, or '#' to begin a layer */
    int n;        /* numbers given */
    /* For '#': the colour as 0xRRGGBB, its alpha from 0 to 1, and a stroke's width or 0. */
    double numbers[6];
} LwArtStep;

/* An array of LwArtStep, or NULL with an error that gives the place. */
GArray *lw_art_parse(const char *text, GError **error);
