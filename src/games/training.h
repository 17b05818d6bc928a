/* The part of a game whose personas are evolved to seek a utility, so that users can make more.
 *
 * A persona is kept as the text of a persona file: JSON with `format`, `game`, `name`, `utility`,
 * the game's own `controller` and a record of its `training`. A setting named "persona:NAME" holds
 * such a text, and the game's constructor adds it to its personas as NAME, in place of a built-in
 * one of that name. */
#pragma once

#include "core/json-writer.h"
#include "core/json.h"
#include "core/series.h"
#include "core/task.h"
#include "games/game.h"

#define LW_PERSONA_PREFIX "persona:"

/* What a persona is trained from. All of it is borrowed. */
typedef struct {
    const char *name;
    const GPtrArray *levels;    /* LwGrid, each checked; a corpus's `levels` will do */
    const LwSettings *settings; /* those among lw_training_params() are used; may be NULL */
    guint64 seed;
    LwTask *task;
} LwLesson;

/* One playthrough, as the persona that played it sees it. */
typedef struct {
    double score; /* its utility, from 0 for the least that the level offers to 1 for the most */
    gboolean won, died; /* neither, if it gave up or ran out of turns */
    double stats[LW_MAX_STATS];
} LwJudgement;

struct LwTraining {
    const LwParamSpec *utility; /* what each thing that can happen is worth */
    const LwParamSpec *params;  /* of the evolution */
    /* These two belong to the game: a persona's value for each of `utility`, and its file. */
    const LwSettings *(*weights)(const LwGame *game, int persona);
    const char *(*text)(const LwGame *game, int persona);
    /* Judges the playthrough that play() would give. @visited may be NULL, or else gets a 1 or a 0
     * for each tile of the level. */
    LwJudgement (*judge)(const LwGame *game, const LwGrid *level, int persona, guint64 seed,
                         guint8 *visited);
    /* For lw_game_train(). Writes the `controller`, and adds to @history a row a generation. */
    void (*evolve)(const LwGame *game, const LwLesson *lesson, const LwParams *params,
                   LwWriter *file, LwSeries *history);
};

/* The utility weights and then the parameters of the evolution, at their defaults. */
LwParams *lw_training_params(const LwGame *game);

/* Evolves a persona and returns the text of its file. It reports progress to the task, and when
 * cancelled gives the best persona so far. @history may be NULL, or else gets a new series of
 * "generation", "best-fitness" and "mean-fitness"; fitness is the mean utility of a playthrough. */
char *lw_game_train(const LwGame *game, const LwLesson *lesson, LwSeries **history, GError **error);

/* Fails unless @name is 1 to 40 lower-case letters, digits and hyphens, beginning with a letter. */
gboolean lw_persona_check_name(const char *name, GError **error);

/* For readers of persona files: parses one and checks its `format`, its `name` and its keys. */
LwJsonDoc *lw_persona_parse(const char *text, const char *origin, GError **error);
/* For a game's constructor: the file's utility weights, where an absent one is 0. A wrong weight,
 * or a file for another game, is a fault of the document. */
LwParams *lw_persona_read_utility(const LwGame *game, LwJson root);
