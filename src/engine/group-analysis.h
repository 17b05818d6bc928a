/* Compares the groups of rows of any CSV file, such as a playtest log. See docs/analysis.md. */
#pragma once

#include "analysis/groups.h"
#include "engine/findings.h"
#include "formats/csv-reader.h"

/* All borrowed. */
typedef struct {
    const LwCsv *csv;
    const char *by;     /* the column of the groups' names */
    const char *column; /* NULL for an overview of every column of numbers */
    const char *per;    /* NULL, or a column such as "player" whose rows count as one, their mean */
    LwGroupOptions options;
} LwGroupRequest;

typedef struct {
    GPtrArray *measures;           /* LwGroups */
    LwGroupComparison *comparison; /* NULL for an overview */
    LwFindings *findings;
} LwGroupAnalysis;

LwGroupAnalysis *lw_analyze_groups(const LwGroupRequest *request, GError **error);
void lw_group_analysis_free(LwGroupAnalysis *analysis);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwGroupAnalysis, lw_group_analysis_free)
