/* Personas as critics: they play a level several times, and their playthroughs give its fitness. */
#pragma once

#include "games/training.h"

/* In the order of the choices of the parameter `fitness`. */
typedef enum {
    LW_CRITERION_UTILITY,    /* the mean of the persona's scores: the paper's F */
    LW_CRITERION_RISK,       /* their deviation: its D */
    LW_CRITERION_DIFFERENCE, /* of the tiles that either persona stands on, the share that just one
                                does, averaged over playthroughs with the same dice */
    LW_CRITERION_ADVANTAGE,  /* the persona's mean score less the rival's, scaled to 0 to 1 */
    LW_CRITERIA
} LwCriterion;

typedef struct {
    const LwGame *game; /* it has `training` */
    LwCriterion criterion;
    int persona, rival; /* the rival is -1 unless the criterion needs one */
    int plays;
    const LwTask *task; /* once it is cancelled, reviews are cut short and mean nothing */
} LwCritics;

typedef struct {
    double mean, deviation; /* the deviation of a sample; 0 for one playthrough */
} LwSpread;

/* All but the criteria are of the first persona's playthroughs. */
typedef struct {
    double criteria[LW_CRITERIA]; /* NaN where a rival is needed and there is none */
    LwSpread wins, deaths, stats[LW_MAX_STATS];
} LwReview;

/* Declares `persona` and `rival`, whose choices are the game's personas. */
void lw_critics_declare(const LwGame *game, LwParams *params);
/* From those two, and the method's own `fitness` and `plays`. */
gboolean lw_critics_init(LwCritics *critics, const LwGame *game, const LwParams *params,
                         const LwTask *task, GError **error);

/* Playthrough i has the seed lw_seed_split(@seed, i). */
LwReview lw_critics_review(const LwCritics *critics, const LwGrid *level, guint64 seed);
