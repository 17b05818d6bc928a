/* Thumbnails of levels, however many. They can be dragged away, as level text. */
#pragma once

#include "render/level-figure.h"

#include <adwaita.h>

typedef struct {
    /* The thumbnail of an item, made when it scrolls into view. */
    LwLevelFigure *(*draw)(gpointer data, int item);
    void (*choose)(gpointer data, int item);
    gpointer data;
} LwGallerySource;

GtkWidget *lw_gallery_new(LwGallerySource source, const char *label);
/* Shows @n items, copied from @items, or numbered from 0 if that is NULL. */
void lw_gallery_show(GtkWidget *gallery, const int *items, int n);
/* Marks @item, without calling back. Returns FALSE if it is not there. */
gboolean lw_gallery_mark(GtkWidget *gallery, int item);
