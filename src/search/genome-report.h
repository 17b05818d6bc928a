/* Turns populations of genomes into a history and a result. A population is an array of LwGenome,
 * the best first. */
#pragma once

#include "search/genome.h"
#include "search/method.h"

extern const LwTag lw_genome_tags[];

/* Appends the genes, and each persona's experiences as "PERSONA-EXPERIENCE", but for those that
 * @metrics has already. */
void lw_genome_add_metrics(const LwGame *game, GArray *metrics);

typedef struct LwGenomeReport LwGenomeReport;

/* @search must outlive it. The history's columns without a persona's name are about @persona. */
LwGenomeReport *lw_genome_report_new(const LwSearch *search, int persona);
void lw_genome_report_free(LwGenomeReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwGenomeReport, lw_genome_report_free)

/* Adds a row to the history. @population must not be empty. */
void lw_genome_report_record(LwGenomeReport *report, int generation, const GPtrArray *population);
void lw_genome_report_name_state(LwGenomeReport *report, LwState *state);
/* The history so far, with an entry for each member of @population. */
LwResult *lw_genome_report_result(const LwGenomeReport *report, const GPtrArray *population);
