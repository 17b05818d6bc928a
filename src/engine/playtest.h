/* A study with people, kept in one folder: its plan, a copy of the workspace, a questionnaire, and
 * what the participants did. See docs/playtests.md. */
#pragma once

#include "core/table.h"
#include "engine/sitting.h"
#include "formats/questionnaire.h"

typedef struct {
    char *name;
    LwWorkspace *workspace; /* with the condition's progression chosen, and its settings applied */
} LwPlaytestCondition;

/* Never changed once it is made. */
typedef struct {
    LwRefCount refs;
    char *folder;
    guint64 seed;
    double minutes;
    int repeats;        /* of each condition in a block */
    GArray *conditions; /* LwPlaytestCondition */
    LwQuestionnaire *questionnaire;
} LwPlaytest;

LW_DECLARE_SHARED(LwPlaytest, lw_playtest)

/* `minutes` and `repeats`. */
LwParams *lw_playtest_params(void);

/* Makes a playtest in @folder, which must not hold one, with a condition for each of @progressions
 * with each of @directors. A NULL list stands for the workspace's own choice. Those of @settings
 * that are the playtest's parameters are applied. */
gboolean lw_playtest_create(const char *folder, const LwWorkspace *workspace,
                            const char *const *progressions, const char *const *directors,
                            const LwSettings *settings, GError **error);
/* Fails unless every condition can be played, so that no participant meets a mistake in it. */
LwPlaytest *lw_playtest_open(const char *folder, GError **error);

/* Assigns the next participant a condition, and notes that in the folder before anything is played.
 */
LwSitting *lw_playtest_enrol(const LwPlaytest *playtest, GError **error);
/* Notes an answer to each item: its place on the scale from 1, or 0 for none. */
gboolean lw_playtest_answer(const LwPlaytest *playtest, const LwSitting *sitting,
                            const int *answers, GError **error);
/* A row for each condition: its participants, how many of them answered, and the median answers. */
LwTable *lw_playtest_status(const LwPlaytest *playtest, GError **error);

static inline const LwPlaytestCondition *lw_playtest_condition(const LwPlaytest *playtest,
                                                               int index) {
    return &g_array_index(playtest->conditions, LwPlaytestCondition, index);
}
