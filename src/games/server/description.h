/* What a Ponos server says of its game, in its replies to `config` and `levels`, and how levels and
 * answers are spelled for it. */
#pragma once

#include "core/json.h"
#include "core/settings.h"
#include "games/metric.h"

/* Never changed once both replies are read. */
typedef struct {
    char *config; /* the reply itself */
    LwTravel travel;
    LwMetric metrics[LW_MAX_METRICS];
    int n_metrics;
    LwSettings *defaults; /* the config in the names of our parameters */
    const char *method;
    guint64 seed;
    double death_reward, end_reward;
    int longest_segment; /* the metrics' ranges hold for levels of up to so many slices */
    GString *structure_tiles;
    int structure_size;
    GPtrArray *link_slices; /* read as lw_grid_get_slice() does; NULL-terminated */
    GPtrArray *levels;      /* LwGrid */
} LwDescription;

/* Still without levels. */
LwDescription *lw_description_new(const char *config, GError **error);
void lw_description_free(LwDescription *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwDescription, lw_description_free)
/* Reads an array of levels, each an array of rows. Faults go to the document. */
void lw_description_read_levels(LwDescription *self, LwJson levels);
/* Fails unless answers from one would hold for the other: the same direction and metrics. */
gboolean lw_description_match(const LwDescription *self, const LwDescription *other,
                              GError **error);

typedef enum {
    LW_ASK_ASSESS, /* the answer is the completability, and then each metric */
    LW_ASK_REWARD,
} LwAsk;

/* The JSON array that stands for @level in a request. */
char *lw_description_spell(const LwDescription *self, LwAsk ask, const LwGrid *level);
/* How many numbers an answer has. */
int lw_description_count(const LwDescription *self, LwAsk ask);
/* Reads and checks the reply about a level of @length slices. */
gboolean lw_description_read_answer(const LwDescription *self, LwAsk ask, int length,
                                    const char *reply, double *values, GError **error);
