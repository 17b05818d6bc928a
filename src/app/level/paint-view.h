/* Lets the user paint on the easel of a canvas, with the mouse or the keyboard. */
#pragma once

#include "app/widgets/canvas.h"
#include "render/easel.h"

typedef enum {
    LW_TOOL_PAINT,
    LW_TOOL_FILL,
    LW_TOOL_RECTANGLE,
    LW_TOOL_PICK,
    LW_TOOL_LOCK,
    LW_TOOLS,
} LwTool;

typedef struct {
    LwTool tool;
    char tile;
    /* The level as it is by now; @finished at the end of a stroke. It is borrowed. */
    void (*painted)(gpointer data, const LwGrid *level, gboolean finished);
    void (*picked)(gpointer data, char tile);
    gpointer data;
} LwPalette;

/* Gives the canvas an easel. @palette must outlive it. */
LwEasel *lw_paint_view_attach(LwCanvas *canvas, const LwPalette *palette);
