/* Saves a canvas's picture, at a size that is chosen with a preview. */
#pragma once

#include "app/widgets/canvas.h"

void lw_picture_dialog_show(LwCanvas *canvas);
