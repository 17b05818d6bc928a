/* Named levels: what a method learns from, or what a file holds. */
#pragma once

#include "core/grid.h"

/* Never changed once it is shared. */
typedef struct {
    LwRefCount refs;
    char *title;        /* the folder's name, or "built-in" */
    GPtrArray *levels;  /* LwGrid */
    GPtrArray *names;   /* one for each level */
    GPtrArray *notices; /* sentences about files that were passed over */
} LwCorpus;

LW_DECLARE_SHARED(LwCorpus, lw_corpus)

LwCorpus *lw_corpus_new(const char *title);
/* Takes a reference to @level. */
void lw_corpus_add(LwCorpus *corpus, const char *name, const LwGrid *level);
/* 16 hexadecimal digits that depend on the levels and their order alone. */
char *lw_corpus_hash(const LwCorpus *corpus);

static inline int lw_corpus_count(const LwCorpus *corpus) {
    return corpus ? (int)corpus->levels->len : 0;
}

static inline const LwGrid *lw_corpus_level(const LwCorpus *corpus, int index) {
    return corpus->levels->pdata[index];
}

static inline const char *lw_corpus_name(const LwCorpus *corpus, int index) {
    return corpus->names->pdata[index];
}
