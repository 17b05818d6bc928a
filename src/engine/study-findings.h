/* A study as tables and figures. */
#pragma once

#include "engine/findings.h"
#include "engine/study.h"
#include "render/level-figure.h"

/* How many of each condition's walls are shown. */
#define LW_WALLS_SHOWN 3

/* With @pictures, also a loss at each condition's worst wall. */
void lw_study_add_findings(const LwStudy *study, LwFindings *findings, gboolean pictures);
LwFindings *lw_study_findings(const LwStudy *study, gboolean pictures);

/* The loss at a wall of the condition called @condition, with its replay at the last step. NULL if
 * the player touched no tile, or the study is from a log. */
LwLevelFigure *lw_study_wall_figure(const LwStudy *study, const char *condition,
                                    const LwWall *wall);
