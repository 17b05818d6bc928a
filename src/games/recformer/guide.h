/* What imperfect agents see of Recformer. */
#pragma once

#include "games/guide.h"

extern const LwGuide lw_rec_guide;
