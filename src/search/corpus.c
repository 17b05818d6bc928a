#include "search/corpus.h"

#include "core/rng.h"

static void clear_corpus(LwCorpus *corpus) {
    g_free(corpus->title);
    g_ptr_array_unref(corpus->levels);
    g_ptr_array_unref(corpus->names);
    g_ptr_array_unref(corpus->notices);
}

LW_DEFINE_SHARED(LwCorpus, lw_corpus, clear_corpus)

LwCorpus *lw_corpus_new(const char *title) {
    LwCorpus *corpus = g_new0(LwCorpus, 1);
    corpus->title = g_strdup(title);
    corpus->levels = g_ptr_array_new_with_free_func((GDestroyNotify)lw_grid_unref);
    corpus->names = g_ptr_array_new_with_free_func(g_free);
    corpus->notices = g_ptr_array_new_with_free_func(g_free);
    return corpus;
}

void lw_corpus_add(LwCorpus *corpus, const char *name, const LwGrid *level) {
    g_ptr_array_add(corpus->levels, lw_grid_ref(level));
    g_ptr_array_add(corpus->names, g_strdup(name));
}

char *lw_corpus_hash(const LwCorpus *corpus) {
    guint64 hash = 0;
    for (int i = 0; i < lw_corpus_count(corpus); i++)
        hash = lw_seed_split(hash, lw_grid_hash(lw_corpus_level(corpus, i)));
    return g_strdup_printf("%016" G_GINT64_MODIFIER "x", hash);
}
