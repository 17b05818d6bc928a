#include "search/sequence-score.h"

#include "games/event-model.h"

#include <string.h>

static const double SURPLUS_PENALTY = 0.5;

/* The distinct longest common subsequences of two sequences. */
typedef struct {
    const char *wanted, *seen;
    int n_wanted, n_seen;
    int *lengths;  /* of the longest common subsequence of each pair of suffixes */
    int length;    /* of the whole sequences' */
    char *current; /* the subsequence being spelled */
    char *best;    /* the first with the highest worth */
    int best_worth;
    GArray *worths; /* int; one for each subsequence */
} Common;

static int *length_at(const Common *common, int i, int j) {
    return &common->lengths[(gsize)i * (common->n_seen + 1) + j];
}

/* The first place from @from on with the highest of @n scores. */
static int best_place(const int *scores, int from, int n) {
    int best = from;
    for (int i = from; i < n; i++)
        if (scores[i] > scores[best])
            best = i;
    return best;
}

/* The score of the best way to pick @part out of @whole: a point for each pick, and one for each
 * pair of picks that are neighbours. With @places, also gives the picks. */
static int pick(const char *part, const char *whole, int *places) {
    int m = (int)strlen(part), n = (int)strlen(whole), stride = n + 1;
    /* Row k has the best score for part[k...] with part[k] at each place; 0 if there is no way. */
    g_autofree int *scores = g_new0(int, (gsize)(m + 1) * stride);
    for (int k = m - 1; k >= 0; k--) {
        int *row = scores + (gsize)k * stride, *next = row + stride;
        for (int i = n - 1, later = 0; i >= 0; i--) {
            later = MAX(later, next[i + 1]);
            if (whole[i] == part[k] && (later > 0 || k == m - 1))
                row[i] = 1 + MAX(later, next[i + 1] ? next[i + 1] + 1 : 0);
        }
    }
    for (int k = 0; places && k < m; k++) {
        const int *row = scores + (gsize)k * stride;
        int from = k ? places[k - 1] + 1 : 0, best = best_place(row, from, n);
        places[k] = k && row[from] && row[from] + 1 >= row[best] ? from : best;
    }
    return scores[best_place(scores, 0, n)];
}

static void weigh_current(Common *common) {
    int in_wanted = pick(common->current, common->wanted, NULL);
    int in_seen = pick(common->current, common->seen, NULL);
    int worth = MIN(in_wanted, in_seen);
    g_array_append_val(common->worths, worth);
    if (worth > common->best_worth) {
        common->best_worth = worth;
        memcpy(common->best, common->current, common->length);
    }
}

/* Taking each letter at its first place in both suffixes spells each subsequence once. */
static void spell_from(Common *common, int i, int j) {
    int left = *length_at(common, i, j);
    if (left == 0) {
        weigh_current(common);
        return;
    }
    for (int a = i; a < common->n_wanted; a++) {
        char letter = common->wanted[a];
        const char *found = strchr(common->seen + j, letter);
        if (!found || memchr(common->wanted + i, letter, a - i))
            continue;
        int b = (int)(found - common->seen);
        if (*length_at(common, a + 1, b + 1) == left - 1) {
            common->current[common->length - left] = letter;
            spell_from(common, a + 1, b + 1);
        }
    }
}

static Common find_common(const char *wanted, const char *seen) {
    Common common = {wanted, seen, (int)strlen(wanted), (int)strlen(seen)};
    common.lengths = g_new0(int, (gsize)(common.n_wanted + 1) * (common.n_seen + 1));
    for (int i = common.n_wanted - 1; i >= 0; i--)
        for (int j = common.n_seen - 1; j >= 0; j--)
            *length_at(&common, i, j) = wanted[i] == seen[j] ? 1 + *length_at(&common, i + 1, j + 1)
                                                             : MAX(*length_at(&common, i + 1, j),
                                                                   *length_at(&common, i, j + 1));
    common.length = common.lengths[0];
    common.current = g_malloc0(common.length + 1);
    common.best = g_malloc0(common.length + 1);
    common.worths = g_array_new(FALSE, FALSE, sizeof(int));
    if (common.length > 0)
        spell_from(&common, 0, 0);
    return common;
}

static void clear_common(Common *common) {
    g_free(common->lengths);
    g_free(common->current);
    g_free(common->best);
    g_array_unref(common->worths);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Common, clear_common)

static int highest_first(gconstpointer a, gconstpointer b) {
    return *(const int *)b - *(const int *)a;
}

double lw_sequence_score(const char *wanted, const char *seen) {
    if (!*seen || seen[strlen(seen) - 1] == LW_EVENT_LOST)
        return 0;
    g_auto(Common) common = find_common(wanted, seen);
    if (common.length == 0)
        return 0;
    int n = common.n_wanted, counted = 2 * common.length >= n ? 1 : n / common.length;
    double score = -SURPLUS_PENALTY * MAX(common.n_seen - n, 0);
    g_array_sort(common.worths, highest_first);
    for (int i = 0; i < MIN(counted, (int)common.worths->len); i++)
        score += g_array_index(common.worths, int, i);
    return MAX(score, 0) / (2 * n - 1);
}

void lw_sequence_align(const char *wanted, const char *seen, int *match) {
    g_auto(Common) common = find_common(wanted, seen);
    for (int i = 0; i < common.n_wanted; i++)
        match[i] = -1;
    if (common.length == 0)
        return;
    g_autofree int *in_wanted = g_new0(int, common.length);
    g_autofree int *in_seen = g_new0(int, common.length);
    pick(common.best, wanted, in_wanted);
    pick(common.best, seen, in_seen);
    for (int k = 0; k < common.length; k++)
        match[in_wanted[k]] = in_seen[k];
}
