/* Models of players' ratings, as in the dissertation's chapter 7, and rewards from them. See
 * docs/analysis.md. */
#pragma once

#include "analysis/features.h"
#include "analysis/validation.h"
#include "engine/findings.h"
#include "formats/ratings-file.h"

/* All borrowed. */
typedef struct {
    const LwCsv *csv;
    const char *columns; /* as in LwRatingsOptions */
    const char *levels; /* a folder or a file; NULL for the levels of the workspace's progression */
    const LwSettings *settings;
} LwRatingsRequest;

LwParams *lw_ratings_params(const LwGame *game);

typedef struct {
    LwGame *game;
    LwParams *params;
    LwRatings *ratings;
    GPtrArray *notes;
    /* The rest only once it is fitted. */
    LwFeatures features;
    LwObservation *rows; /* one for each rated level */
    LwValidation *validation;
} LwRatingModel;

/* Reads the ratings, measures their levels, and fits. Cancelling is an error, as part of a
 * cross-validation is worth nothing. */
LwRatingModel *lw_rating_model_fit(const LwWorkspace *workspace, const LwRatingsRequest *request,
                                   LwTask *task, GError **error);
/* Only the first of those steps. */
LwRatingModel *lw_rating_model_read(const LwWorkspace *workspace, const LwRatingsRequest *request,
                                    GError **error);
void lw_rating_model_free(LwRatingModel *model);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwRatingModel, lw_rating_model_free)

/* The tables and scatter plots of a fitted model. */
LwFindings *lw_rating_model_findings(const LwRatingModel *model);

/* Sets the rewards of the chosen progression from the ratings themselves or, @by_model, from the
 * fitted model's predictions. Returns a sentence on what was done, or NULL. */
char *lw_ratings_reward(LwWorkspace *workspace, const LwRatingsRequest *request, gboolean by_model,
                        LwTask *task, GError **error);

/* The playable levels of the chosen progression's segments, named as they are in play. The first
 * level of a node with several also comes under the node's own name. */
LwCorpus *lw_progression_levels(const LwWorkspace *workspace, GError **error);

static inline const char *lw_rating_model_name(const LwRatingModel *model) {
    return model->ratings->values->names[LW_RATING];
}

static inline LwDataset lw_rating_model_data(const LwRatingModel *model) {
    return (LwDataset){model->rows, model->ratings->values->n_rows, model->features.n};
}
