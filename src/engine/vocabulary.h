/* Checks an experiment's settings before anything runs. A sweep may mix games and methods, so a
 * setting is good if any pair of them takes it. */
#pragma once

#include "engine/experiment.h"

typedef struct LwVocabulary LwVocabulary;

/* For the games and methods that @experiment and @more name. @more may be NULL. */
LwVocabulary *lw_vocabulary_new(const LwExperiment *experiment, const LwSettings *more);
void lw_vocabulary_free(LwVocabulary *vocabulary);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwVocabulary, lw_vocabulary_free)

gboolean lw_vocabulary_check(const LwVocabulary *vocabulary, const char *name, const char *value,
                             GError **error);
