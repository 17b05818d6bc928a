/* Slices, the n-gram and its operators, and the report on a corpus. */
#include "core/file.h"
#include "search/corpus-report.h"
#include "support/support.h"

/* Levels one tile high, with spaces between them, so that each letter is a slice. */
static LwCorpus *corpus_of(const char *words) {
    LwCorpus *corpus = lw_corpus_new("words");
    g_auto(GStrv) list = g_strsplit(words, " ", -1);
    for (char **word = list; *word; word++) {
        g_autoptr(LwGrid) level = test_level(*word);
        lw_corpus_add(corpus, *word, level);
    }
    return corpus;
}

static LwSlices *slices_of(const char *words) {
    g_autoptr(LwCorpus) corpus = corpus_of(words);
    return lw_slices_new(corpus, LW_TRAVEL_RIGHT, NULL);
}

static int count_bad(const LwSlices *slices, const LwNgram *ngram, const char *word) {
    LwSlice sequence[32];
    g_autoptr(LwGrid) level = test_level(word);
    g_assert_true(lw_slices_encode(slices, level, sequence));
    return lw_ngram_count_bad(ngram, sequence, level->width);
}

static void test_slices(void) {
    g_autoptr(LwGrid) level = test_level("aba\ncdc\naba");
    g_autoptr(LwGrid) stranger = test_level("xxx\nxxx\nxxx");
    g_autoptr(LwCorpus) corpus = lw_corpus_new("one");
    lw_corpus_add(corpus, "level", level);
    for (LwTravel travel = LW_TRAVEL_RIGHT; travel <= LW_TRAVEL_UP; travel++) {
        g_autoptr(LwSlices) slices = lw_slices_new(corpus, travel, NULL);
        g_assert_cmpint(lw_slices_count(slices), ==, 2);
        g_assert_cmpstr(slices->texts->pdata[0], ==, travel == LW_TRAVEL_UP ? "aba" : "aca");
        LwSlice sequence[3];
        g_assert_true(lw_slices_encode(slices, level, sequence));
        g_autoptr(LwGrid) again = lw_slices_decode(slices, sequence, 3);
        g_assert_true(lw_grid_equal(again, level));
        g_assert_false(lw_slices_encode(slices, stranger, sequence));
    }
}

static void test_bad_corpora(void) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwCorpus) empty = lw_corpus_new("empty");
    g_assert_null(lw_slices_new(empty, LW_TRAVEL_RIGHT, &error));
    assert_fails(error, "no levels");
    g_autoptr(LwCorpus) uneven = corpus_of("ab abc");
    g_assert_null(lw_slices_new(uneven, LW_TRAVEL_UP, &error));
    assert_fails(error, "'abc' has slices of 3 tiles, but 'ab' has slices of 2");
    g_autoptr(LwSlices) slices = slices_of("abcd");
    for (int n = 2; n <= LW_MAX_N; n++) {
        g_assert_null(lw_ngram_new(slices, n, &error));
        assert_fails(error, "no cycle");
    }
}

static void test_strong_connection(void) {
    g_autoptr(LwSlices) slices = slices_of("sabcabcz xyxyx");
    g_autoptr(LwNgram) ngram = lw_ngram_new(slices, 2, NULL);
    for (int slice = 0; slice < lw_slices_count(slices); slice++)
        g_assert_cmpint(lw_ngram_keeps(ngram, slice), ==,
                        strstr("abc", slices->texts->pdata[slice]) != NULL);
    g_assert_cmpint(count_bad(slices, ngram, "bcabca"), ==, 0);
    g_assert_cmpint(count_bad(slices, ngram, "acab"), ==, 1);
    g_assert_cmpint(count_bad(slices, ngram, "sabcz"), ==, 2);
    g_assert_cmpint(count_bad(slices, ngram, "xyx"), ==, 2);
}

static void test_frequencies(void) {
    g_autoptr(LwSlices) slices = slices_of("ababacaba");
    g_autoptr(LwNgram) ngram = lw_ngram_new(slices, 2, NULL);
    LwSlice sample[8000];
    int counts[3] = {0};
    lw_ngram_sample(ngram, &(LwRng){1}, sample, G_N_ELEMENTS(sample));
    for (size_t i = 0; i < G_N_ELEMENTS(sample); i++)
        counts[sample[i]]++;
    g_assert_cmpint(counts[0], ==, 4000);
    g_assert_cmpfloat_with_epsilon(counts[1], 3000, 120);
}

static void test_shortest_connection(void) {
    g_autoptr(LwSlices) slices = slices_of("aabcdda aefgdd");
    g_autoptr(LwNgram) ngram = lw_ngram_new(slices, 2, NULL);
    const LwSlice head[8] = {0}, tail[8] = {3, 3, 3, 3, 3, 3, 3, 3};
    LwSlice child[8];
    lw_ngram_cross(ngram, &(LwRng){1}, head, tail, 3, child, 8);
    g_autoptr(LwGrid) joined = lw_slices_decode(slices, child, 8);
    g_assert_cmpstr(joined->tiles, ==, "aaabcddd");
    lw_ngram_cross(ngram, &(LwRng){1}, tail, head, 3, child, 8);
    g_autoptr(LwGrid) direct = lw_slices_decode(slices, child, 8);
    g_assert_cmpstr(direct->tiles, ==, "dddaaaaa");
}

/* Looks for each n-gram in the corpus's own text, so as not to rely on the n-gram. */
static void assert_generable(const char *words, const LwSlices *slices, const LwNgram *ngram, int n,
                             const LwSlice *child, int length) {
    g_autoptr(LwGrid) level = lw_slices_decode(slices, child, length);
    for (int i = 0; i + n <= length; i++) {
        char gram[LW_MAX_N + 1] = {0};
        g_assert_nonnull(strstr(words, memcpy(gram, level->tiles + i, n)));
    }
    g_assert_cmpint(lw_ngram_count_bad(ngram, child, length), ==, 0);
}

static void breed(const char *words, const LwSlices *slices, const LwNgram *ngram, int n,
                  LwRng *rng) {
    int length = lw_rng_between(rng, 2 * n - 1, 30);
    g_autofree LwSlice *head = g_new(LwSlice, length), *tail = g_new(LwSlice, length);
    g_autofree LwSlice *child = g_new(LwSlice, length);
    lw_ngram_sample(ngram, rng, head, length);
    for (int generation = 0; generation < 20; generation++) {
        lw_ngram_sample(ngram, rng, tail, length);
        assert_generable(words, slices, ngram, n, tail, length);
        int cut = lw_rng_between(rng, n - 1, length - (n - 1));
        lw_ngram_cross(ngram, rng, head, tail, cut, child, length);
        assert_generable(words, slices, ngram, n, child, length);
        g_assert_cmpint(memcmp(child, head, sizeof *child * cut), ==, 0);
        lw_ngram_mutate(ngram, rng, child, head, length);
        assert_generable(words, slices, ngram, n, head, length);
    }
}

static void test_children_are_generable(void) {
    int with_cycle = 0;
    for (int trial = 0; trial < 400; trial++) {
        LwRng rng = lw_rng_stream(7, trial);
        int n = 1 + trial % LW_MAX_N, letters = lw_rng_between(&rng, 1, n < 4 ? 12 : 3);
        char words[160] = {0};
        for (size_t i = 0; i < sizeof words - 1; i++)
            words[i] = i % 40 == 39 ? ' ' : (char)('a' + lw_rng_below(&rng, letters));
        g_autoptr(LwSlices) slices = slices_of(words);
        g_autoptr(LwNgram) ngram = lw_ngram_new(slices, n, NULL);
        with_cycle += ngram != NULL;
        if (ngram)
            breed(words, slices, ngram, n, &rng);
    }
    g_assert_cmpint(with_cycle, >, 300);
}

static void test_report(void) {
    g_autoptr(LwCorpus) corpus = corpus_of("sabcabcabcz xyxy");
    g_autoptr(LwCorpusReport) report =
        lw_corpus_report_new(corpus, LW_TRAVEL_RIGHT, 2, 12, 1, NULL, NULL);
    g_assert_cmpstr(report->summary, ==,
                    "The n-gram uses 3 of the corpus's 7 different slices; the others lie outside "
                    "its largest strongly connected part. The levels "
                    "that lost the most: xyxy (4 of 4), sabcabcabcz (2 of 11).");
    g_assert_cmpint(lw_corpus_report_count_lost(report, 0), ==, 2);
    g_assert_cmpint(report->uses[1], ==, 3);
    g_assert_true(report->kept[1] && !report->kept[0]);
    /* A bigram can only go round abc, of which the corpus has nine slices at a stretch. */
    g_assert_cmpfloat(lw_series_get(report->copying, 1, 0), ==, 2);
    g_assert_cmpfloat(lw_series_get(report->copying, 1, 1), ==, 3);
    g_assert_cmpfloat(lw_series_get(report->copying, 1, 2), ==, 3.0 / 7);
    g_assert_cmpfloat(lw_series_get(report->copying, 1, 3), ==, 0);
    g_assert_cmpfloat(lw_series_get(report->copying, 1, 4), ==, 9.0 / 12);
}

static void test_report_without_cycle(void) {
    g_autoptr(LwCorpus) corpus = corpus_of("abcd");
    g_autoptr(LwCorpusReport) report =
        lw_corpus_report_new(corpus, LW_TRAVEL_RIGHT, 3, 4, 1, NULL, NULL);
    g_assert_nonnull(strstr(report->summary, "no cycle"));
    g_assert_cmpint(lw_corpus_report_count_lost(report, 0), ==, 4);
    g_assert_cmpint(report->copying->n_rows, ==, 1);
}

static void test_copying_grows_with_n(void) {
    g_autoptr(LwGame) game = test_game("mario", NULL);
    g_autoptr(LwCorpus) corpus = test_levels(LW_BUILT_IN "corpora/mario/meadow.txt", game);
    g_autoptr(LwTask) task = lw_task_new(3);
    g_autoptr(LwCorpusReport) report =
        lw_corpus_report_new(corpus, LW_TRAVEL_RIGHT, 3, 25, 1, task, NULL);
    int column = lw_series_find(report->copying, "longest-copy");
    g_assert_cmpint(report->copying->n_rows, ==, 6);
    for (int row = 1; row < report->copying->n_rows; row++)
        g_assert_cmpfloat(lw_series_get(report->copying, row, column), >,
                          lw_series_get(report->copying, row - 1, column));
    lw_task_cancel(task);
    g_autoptr(LwCorpusReport) stopped =
        lw_corpus_report_new(corpus, LW_TRAVEL_RIGHT, 3, 25, 1, task, NULL);
    g_assert_cmpint(stopped->copying->n_rows, ==, 0);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ngram/slices", test_slices);
    g_test_add_func("/ngram/bad-corpora", test_bad_corpora);
    g_test_add_func("/ngram/strong-connection", test_strong_connection);
    g_test_add_func("/ngram/frequencies", test_frequencies);
    g_test_add_func("/ngram/shortest-connection", test_shortest_connection);
    g_test_add_func("/ngram/children-are-generable", test_children_are_generable);
    g_test_add_func("/ngram/report", test_report);
    g_test_add_func("/ngram/report-without-cycle", test_report_without_cycle);
    g_test_add_func("/ngram/copying-grows-with-n", test_copying_grows_with_n);
    return g_test_run();
}
