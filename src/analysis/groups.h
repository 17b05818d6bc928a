/* Whether named groups of numbers differ, by the method of Biemer's section 9.8: ANOVA
 * and Tukey's test if Shapiro-Wilk and Levene allow, or else Kruskal-Wallis and Dunn's test. */
#pragma once

#include "analysis/statistics.h"
#include "core/params.h"
#include "core/table.h"

#define LW_MAX_GROUPS 50

/* One measure, such as "levels won", taken in several groups. */
typedef struct {
    char *measure;
    GPtrArray *names;  /* in the order in which they were first added */
    GPtrArray *values; /* for each name, a GArray of double */
} LwGroups;

LwGroups *lw_groups_new(const char *measure);
void lw_groups_free(LwGroups *groups);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwGroups, lw_groups_free)

/* Makes the group if it is new. A value that is not finite is passed over. */
void lw_groups_add(LwGroups *groups, const char *name, double value);

static inline int lw_groups_count(const LwGroups *groups) {
    return (int)groups->names->len;
}

static inline LwSample lw_groups_sample(const LwGroups *groups, int index) {
    const GArray *values = groups->values->pdata[index];
    return (LwSample){(const double *)values->data, (int)values->len};
}

/* Likert answers are ordinal, and call for LW_TEST_KRUSKAL_WALLIS whatever their shape. */
typedef enum {
    LW_TEST_AUTO,
    LW_TEST_ANOVA,
    LW_TEST_KRUSKAL_WALLIS
} LwGroupTest;

typedef struct {
    LwGroupTest test;
    double alpha;
} LwGroupOptions;

#define LW_GROUP_DEFAULTS ((LwGroupOptions){LW_TEST_AUTO, .05})

extern const LwParamSpec lw_group_params[];
LwGroupOptions lw_group_options(const LwParams *params);

typedef struct {
    int first, second;
    LwTestResult result; /* p allows for the number of pairs */
    double effect;       /* Cohen's d after ANOVA, else Cliff's delta */
    gboolean differs;    /* never, unless the overall test is significant too */
} LwGroupPair;

typedef struct {
    const LwGroups *groups; /* borrowed */
    double alpha;
    LwGroupTest test; /* the one that was used */
    char *reason;     /* why, as a sentence */
    LwTestResult *normality, levene, overall;
    double effect; /* eta squared after ANOVA, else epsilon squared */
    LwGroupPair *pairs;
    int n_pairs;
    char **letters; /* for each group; two that share no letter differ */
} LwGroupComparison;

/* Fails, naming the cause, on fewer than two groups, a group of one or a constant measure. */
LwGroupComparison *lw_groups_compare(const LwGroups *groups, LwGroupOptions options,
                                     GError **error);
void lw_group_comparison_free(LwGroupComparison *comparison);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwGroupComparison, lw_group_comparison_free)

/* "anova" or "kruskal-wallis". */
const char *lw_group_test_name(LwGroupTest test);
/* The test, its outcome and why it was chosen, in a few sentences. */
char *lw_group_comparison_describe(const LwGroupComparison *comparison);
/* A row for each group: n, mean with its 95% interval, deviation, median, letters and so on. */
LwTable *lw_group_comparison_table(const LwGroupComparison *comparison);
/* A row for each pair. */
LwTable *lw_group_pairs_table(const LwGroupComparison *comparison);

/* Like Biemer's Table 9.2: a row for each of @measures, which are LwGroups with the same
 * names, and a column for each group with its mean ± 95% interval and letters; then p, the effect
 * size and the test. A measure that cannot be tested keeps its means, and says why. */
LwTable *lw_groups_overview(const char *title, const GPtrArray *measures, LwGroupOptions options);
