/* What an n-gram makes of a corpus: what strong connection drops, and how much it copies. */
#pragma once

#include "core/series.h"
#include "core/task.h"
#include "search/ngram.h"

typedef struct {
    LwRefCount refs;
    LwCorpus *corpus;
    LwSlices *slices;
    int n;
    char *summary;   /* lw_describe_dropped() translated, or why there is no n-gram */
    int *uses;       /* for each distinct slice, how often the corpus has it */
    gboolean *kept;  /* for each distinct slice */
    GPtrArray *lost; /* for each level, a gboolean for each slice: no kept n-gram covers it */
    /* For each n with a cycle: "n", "priors", "slices-kept" (a share), and over sampled segments
     * "copied-whole" (the share that the corpus holds as they are) and "longest-copy" (the mean
     * share of a segment that its longest run copied from the corpus takes up). */
    LwSeries *copying;
} LwCorpusReport;

LW_DECLARE_SHARED(LwCorpusReport, lw_corpus_report)

/* For an n-gram of size @n that makes segments of @length slices. If @task is cancelled,
 * `copying` lacks the rows that were not finished. */
LwCorpusReport *lw_corpus_report_new(const LwCorpus *corpus, LwTravel travel, int n, int length,
                                     guint64 seed, LwTask *task, GError **error);
int lw_corpus_report_count_lost(const LwCorpusReport *report, int level);

/* A sentence on how many slices were dropped, and which levels lost the most. It is for a
 * result's notes, which are saved, and so in English. */
char *lw_describe_dropped(const LwCorpus *corpus, const LwSlices *slices, const LwNgram *ngram,
                          int n);
