/* A window that replays one attempt at a level. */
#pragma once

#include "render/level-figure.h"

#include <adwaita.h>

/* Takes @figure, which has a replay. @origin is any widget of the window that asks. */
void lw_replay_dialog_show(GtkWidget *origin, LwLevelFigure *figure);
