/* The Likert items that a playtest asks at its end. See docs/playtests.md. */
#pragma once

#include <glib.h>

typedef struct {
    char *introduction;
    char **scale; /* the labels of the answers 1, 2 and so on */
    char **names, **statements;
    int n_points, n_items;
} LwQuestionnaire;

LwQuestionnaire *lw_questionnaire_load(const char *path, GError **error);
void lw_questionnaire_free(LwQuestionnaire *questionnaire);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwQuestionnaire, lw_questionnaire_free)
