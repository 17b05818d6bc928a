#include "core/rng.h"
#include "search/sequence-score.h"
#include "support/support.h"

static void test_table(void) {
    static const struct {
        const char *wanted, *seen;
        double score;
    } rows[] = {
        {"FXEW", "XFEW", 4. / 7}, {"FXEW", "FXEW", 1},
        {"FXW", "FW", 2. / 5},    {"FXW", "EFEFXFW", 2. / 5},
        {"FW", "FFW", 5. / 6},    {"FW", "W", 1. / 3},
        {"FW", "F", 1. / 3},      {"FW", "", 0},
        {"FW", "FEL", 0},         {"XW", "FE", 0},
        {"W", "FW", 0.5},         {"W", "FFW", 0},
        {"FEW", "EFW", 2. / 5},   {"FFW", "FEFW", 0.7},
        {"EFXW", "W", 1. / 7},    {"FFXEW", "XFW", 4. / 9},
        {"FFXEW", "EXF", 1. / 3}, {"", "W", 0},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
        g_assert_cmpfloat_with_epsilon(lw_sequence_score(rows[i].wanted, rows[i].seen),
                                       rows[i].score, 1e-12);
}

static int picking_score(guint mask) {
    return __builtin_popcount(mask) + __builtin_popcount(mask & mask >> 1);
}

/* Every subsequence of @whole, with the score of its best picking. */
static GHashTable *all_pickings(const char *whole) {
    GHashTable *scores = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint mask = 1; mask < 1U << strlen(whole); mask++) {
        GString *part = g_string_new(NULL);
        for (int i = 0; whole[i]; i++)
            if (mask >> i & 1)
                g_string_append_c(part, whole[i]);
        int known = GPOINTER_TO_INT(g_hash_table_lookup(scores, part->str));
        g_hash_table_insert(scores, g_string_free(part, FALSE),
                            GINT_TO_POINTER(MAX(known, picking_score(mask))));
    }
    return scores;
}

typedef struct {
    int length, best_worth;
    double score;
} Plain;

static Plain score_plainly(const char *wanted, const char *seen) {
    g_autoptr(GHashTable) in_wanted = all_pickings(wanted);
    g_autoptr(GHashTable) in_seen = all_pickings(seen);
    int counts[10][20] = {0}; /* by length and worth */
    Plain plain = {0};
    GHashTableIter iter;
    g_hash_table_iter_init(&iter, in_wanted);
    for (gpointer part, score; g_hash_table_iter_next(&iter, &part, &score);) {
        int other = GPOINTER_TO_INT(g_hash_table_lookup(in_seen, part));
        if (other) {
            counts[strlen(part)][MIN(other, GPOINTER_TO_INT(score))]++;
            plain.length = MAX(plain.length, (int)strlen(part));
        }
    }
    if (plain.length == 0)
        return plain;
    int n = (int)strlen(wanted), left = 2 * plain.length >= n ? 1 : n / plain.length;
    for (int worth = 19; worth > 0; worth--)
        for (int i = 0; i < counts[plain.length][worth] && left > 0; i++, left--) {
            plain.score += worth;
            plain.best_worth = MAX(plain.best_worth, worth);
        }
    plain.score = MAX(plain.score - 0.5 * MAX((int)strlen(seen) - n, 0), 0) / (2 * n - 1);
    return plain;
}

static void assert_alignment(const char *wanted, const char *seen, Plain plain) {
    int match[LW_MAX_SEQUENCE], last = -1;
    guint in_wanted = 0, in_seen = 0;
    lw_sequence_align(wanted, seen, match);
    for (int i = 0; wanted[i]; i++) {
        if (match[i] < 0)
            continue;
        g_assert_cmpint(match[i], >, last);
        g_assert_cmpint(seen[match[i]], ==, wanted[i]);
        last = match[i];
        in_wanted |= 1U << i;
        in_seen |= 1U << last;
    }
    g_assert_cmpint(__builtin_popcount(in_wanted), ==, plain.length);
    g_assert_cmpint(MIN(picking_score(in_wanted), picking_score(in_seen)), ==, plain.best_worth);
}

static void test_against_enumeration(void) {
    for (int trial = 0; trial < 1500; trial++) {
        LwRng rng = lw_rng_stream(1, trial);
        char texts[2][9] = {0};
        for (int t = 0; t < 2; t++)
            for (int i = lw_rng_below(&rng, 8); i >= 0; i--)
                texts[t][i] = "FXEW"[lw_rng_below(&rng, 2 + trial % 3)];
        Plain plain = score_plainly(texts[0], texts[1]);
        double score = lw_sequence_score(texts[0], texts[1]);
        g_assert_cmpfloat(score, ==, plain.score);
        g_assert_true((score == 1) == g_str_equal(texts[0], texts[1]));
        assert_alignment(texts[0], texts[1], plain);
    }
}

static void test_alignment(void) {
    int match[4];
    lw_sequence_align("FXW", "EFEFXFW", match);
    g_assert_cmpmem(match, 3 * sizeof(int), ((int[]){3, 4, 6}), 3 * sizeof(int));
    lw_sequence_align("FXEW", "FEL", match);
    g_assert_cmpmem(match, sizeof match, ((int[]){0, -1, 1, -1}), sizeof match);
    lw_sequence_align("FW", "", match);
    g_assert_true(match[0] == -1 && match[1] == -1);

    g_autofree char *long_game = g_strnfill(5000, 'E');
    long_game[4999] = 'W';
    lw_sequence_align("EW", long_game, match);
    g_assert_true(match[0] == 4998 && match[1] == 4999);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sequence-score/table", test_table);
    g_test_add_func("/sequence-score/against-enumeration", test_against_enumeration);
    g_test_add_func("/sequence-score/alignment", test_alignment);
    return g_test_run();
}
