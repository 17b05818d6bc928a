#include "search/corpus-report.h"

#include "core/translation.h"

#include <math.h>

#include <glib/gi18n.h>

enum {
    SAMPLES = 400,
    LARGEST_N = 6,
    LEVELS_NAMED = 3
};

static void clear_report(LwCorpusReport *report) {
    lw_corpus_unref(report->corpus);
    lw_slices_free(report->slices);
    g_free(report->summary);
    g_free(report->uses);
    g_free(report->kept);
    g_clear_pointer(&report->lost, g_ptr_array_unref);
    lw_series_free(report->copying);
}

LW_DEFINE_SHARED(LwCorpusReport, lw_corpus_report, clear_report)

static gboolean *find_lost(const LwSlices *slices, int level, const LwNgram *ngram, int n) {
    int length;
    const LwSlice *sequence = lw_slices_of_level(slices, level, &length);
    gboolean *lost = g_new0(gboolean, length);
    for (int i = 0, covered_to = 0; i < length; i++) {
        if (ngram && i + n <= length && lw_ngram_count_bad(ngram, sequence + i, n) == 0)
            covered_to = i + n;
        lost[i] = i >= covered_to;
    }
    return lost;
}

static int count_lost(const LwSlices *slices, int level, const gboolean *lost) {
    int length, count = 0;
    lw_slices_of_level(slices, level, &length);
    for (int i = 0; i < length; i++)
        count += lost[i];
    return count;
}

int lw_corpus_report_count_lost(const LwCorpusReport *report, int level) {
    return count_lost(report->slices, level, report->lost->pdata[level]);
}

static int count_kept(const LwSlices *slices, const LwNgram *ngram) {
    int kept = 0;
    for (int slice = 0; slice < lw_slices_count(slices); slice++)
        kept += lw_ngram_keeps(ngram, slice);
    return kept;
}

/* @say gives each format in the language that is wanted. */
static char *describe_dropped(const LwCorpus *corpus, const LwSlices *slices, const LwNgram *ngram,
                              int n, const char *(*say)(const char *)) {
    int n_levels = lw_corpus_count(corpus), total = lw_slices_count(slices);
    GString *text = g_string_new(NULL);
    int kept = count_kept(slices, ngram);
    g_string_printf(text,
                    say(kept < total
                            ? N_("The n-gram uses %d of the corpus's %d different slices; the "
                                 "others lie outside its largest strongly connected part.")
                            : N_("The n-gram uses %d of the corpus's %d different slices.")),
                    kept, total);
    g_autofree int *losses = g_new0(int, n_levels);
    for (int level = 0; level < n_levels; level++) {
        g_autofree gboolean *lost = find_lost(slices, level, ngram, n);
        losses[level] = count_lost(slices, level, lost);
    }
    g_autoptr(GString) worst_hit = g_string_new(NULL);
    for (int named = 0; named < LEVELS_NAMED; named++) {
        int worst = 0;
        for (int level = 1; level < n_levels; level++)
            worst = losses[level] > losses[worst] ? level : worst;
        if (losses[worst] == 0)
            break;
        g_string_append(worst_hit, named ? ", " : "");
        g_string_append_printf(worst_hit, say(N_("%s (%d of %d)")), lw_corpus_name(corpus, worst),
                               losses[worst],
                               lw_grid_length(lw_corpus_level(corpus, worst), slices->travel));
        losses[worst] = 0;
    }
    if (worst_hit->len)
        g_string_append_printf(g_string_append_c(text, ' '),
                               say(N_("The levels that lost the most: %s.")), worst_hit->str);
    return g_string_free(text, FALSE);
}

static const char *in_english(const char *text) {
    return text;
}

char *lw_describe_dropped(const LwCorpus *corpus, const LwSlices *slices, const LwNgram *ngram,
                          int n) {
    return describe_dropped(corpus, slices, ngram, n, in_english);
}

/* The longest run of @sample that some corpus level holds too. */
static int longest_copy(const LwSlices *slices, const LwSlice *sample, int length) {
    int longest = 0;
    for (guint level = 0; level < slices->levels->len && longest < length; level++) {
        int level_length;
        const LwSlice *sequence = lw_slices_of_level(slices, (int)level, &level_length);
        for (int shift = 1 - length; shift < level_length; shift++)
            for (int i = MAX(0, -shift), run = 0; i < MIN(length, level_length - shift); i++) {
                run = sample[i] == sequence[i + shift] ? run + 1 : 0;
                longest = MAX(longest, run);
            }
    }
    return longest;
}

typedef struct {
    const LwSlices *slices;
    int length;
    guint64 seed;
    LwTask *task;
    double rows[LW_MAX_N][5];
} Copying;

static void measure_copying(int index, gpointer data) {
    Copying *copying = data;
    g_autoptr(LwNgram) ngram = lw_ngram_new(copying->slices, index + 1, NULL);
    if (!ngram)
        return;
    g_autofree LwSlice *sample = g_new0(LwSlice, copying->length);
    LwRng rng = lw_rng_stream(copying->seed, index);
    int whole = 0, copied = 0;
    for (int i = 0; i < SAMPLES && !lw_task_is_cancelled(copying->task); i++) {
        lw_ngram_sample(ngram, &rng, sample, copying->length);
        int longest = longest_copy(copying->slices, sample, copying->length);
        whole += longest == copying->length;
        copied += longest;
    }
    if (lw_task_is_cancelled(copying->task))
        return;
    double *row = copying->rows[index];
    row[0] = index + 1;
    row[1] = lw_ngram_graph(ngram)->n_nodes;
    row[2] = (double)count_kept(copying->slices, ngram) / lw_slices_count(copying->slices);
    row[3] = (double)whole / SAMPLES;
    row[4] = (double)copied / (SAMPLES * copying->length);
}

LwCorpusReport *lw_corpus_report_new(const LwCorpus *corpus, LwTravel travel, int n, int length,
                                     guint64 seed, LwTask *task, GError **error) {
    g_autoptr(LwCorpusReport) report = g_new0(LwCorpusReport, 1);
    report->corpus = lw_corpus_ref(corpus);
    report->n = n;
    const LwSlices *slices = report->slices = lw_slices_new(corpus, travel, error);
    if (!slices)
        return NULL;
    g_autoptr(GError) no_cycle = NULL;
    g_autoptr(LwNgram) ngram = lw_ngram_new(slices, n, &no_cycle);
    report->summary =
        ngram ? describe_dropped(corpus, slices, ngram, n, lw_translate)
              : g_strdup_printf(LW_("Nothing can be generated: %s."), no_cycle->message);
    report->uses = g_new0(int, lw_slices_count(slices));
    report->kept = g_new0(gboolean, lw_slices_count(slices));
    report->lost = g_ptr_array_new_with_free_func(g_free);
    for (int level = 0, level_length; level < lw_corpus_count(corpus); level++) {
        const LwSlice *sequence = lw_slices_of_level(slices, level, &level_length);
        for (int i = 0; i < level_length; i++) {
            report->uses[sequence[i]]++;
            report->kept[sequence[i]] = ngram && lw_ngram_keeps(ngram, sequence[i]);
        }
        g_ptr_array_add(report->lost, find_lost(slices, level, ngram, n));
    }

    Copying copying = {slices, length, seed, task};
    lw_parallel_for(task, MAX(n, LARGEST_N), measure_copying, &copying);
    report->copying = lw_series_new(
        (const char *[]){"n", "priors", "slices-kept", "copied-whole", "longest-copy", NULL});
    for (int i = 0; i < LW_MAX_N; i++)
        if (copying.rows[i][0] > 0)
            lw_series_add(report->copying, copying.rows[i]);
    return g_steal_pointer(&report);
}
