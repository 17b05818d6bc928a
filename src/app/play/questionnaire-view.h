/* A questionnaire's items, each with a row of radio buttons. */
#pragma once

#include "app/widgets/ui.h"
#include "formats/questionnaire.h"

GtkWidget *lw_questionnaire_view_new(const LwQuestionnaire *questionnaire);
/* For each item, the place of its answer on the scale from 1, or 0. It belongs to the view. */
const int *lw_questionnaire_view_answers(GtkWidget *view);
