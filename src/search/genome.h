/* One setting of a generator's parameters, with its level and how each persona fared there. */
#pragma once

#include "core/rng.h"
#include "core/state.h"
#include "games/generator.h"

/* Shared by the members of a population that have the same genes. */
typedef struct {
    LwRefCount refs;
    double genes[LW_MAX_GENES];
    LwGrid *level;
    double fitness, tie_break; /* the search's to set; higher is better */
    LwVerdict verdict;         /* unknown unless a persona wins, or the search asks the solver */
    int winners;
    LwPlaythrough ends[]; /* one for each persona */
} LwGenome;

LW_DECLARE_SHARED(LwGenome, lw_genome)

/* Builds the level of @genes, of which there are LW_MAX_GENES, and has every persona play it. */
LwGenome *lw_genome_new(const LwGame *game, const double *genes);
/* For a checkpoint. Reading makes the genome. */
void lw_genome_name_state(LwGenome **genome, LwState *state, const LwGame *game);

/* Uniform over the gene's whole range. */
double lw_gene_draw(const LwMetric *gene, LwRng *rng);
/* The place among the game's stats of one of its generator's experiences or reported numbers. */
int lw_experience_stat(const LwGame *game, const LwMetric *experience);
