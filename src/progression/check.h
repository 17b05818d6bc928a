/* Finds what is wrong with a design. See docs/progressions.md. */
#pragma once

#include "core/task.h"
#include "games/game.h"
#include "progression/director.h"

/* In the order in which they are listed: causes before their effects. */
typedef enum {
    LW_PROBLEM_BLOCKED,
    LW_PROBLEM_UNDECIDED,
    LW_PROBLEM_BROKEN,
    LW_PROBLEM_FAILING_EDGE,
    LW_PROBLEM_DEAD_END,
    LW_PROBLEM_UNREACHABLE,
    LW_PROBLEM_CUT_OFF,
    LW_PROBLEM_NO_LEVEL,
    LW_PROBLEM_ENDLESS,
} LwProblemKind;

typedef struct {
    LwProblemKind kind;
    LwOrigin at;        /* for an edge, its source */
    int edge;           /* -1 unless a link might mend it */
    char *where, *text; /* owned; "a" or "a -> b", and what is wrong */
    int pair; /* of an edge, the first that fails: its source's level times the number of its
                 target's, plus its target's */
} LwProblem;

typedef struct {
    GArray *problems; /* LwProblem */
    int tested;       /* levels, and pairs of levels */
    int solved;       /* how many of those the checker had not met before */
} LwCheck;

void lw_check_free(LwCheck *check);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwCheck, lw_check_free)

/* Remembers verdicts by the levels' tiles, so that after an edit only what it touched is solved.
 * One thread at a time may use it. */
typedef struct LwChecker LwChecker;

LW_DECLARE_SHARED(LwChecker, lw_checker)
LwChecker *lw_checker_new(void);

/* Passes over the nodes that linking pruned. Fails if @task is cancelled, but remembers what it had
 * solved. */
LwCheck *lw_checker_run(LwChecker *checker, const LwGame *game, const LwGraph *graph,
                        const LwDirectorOptions *options, LwTask *task, GError **error);

/* As in "failing-edge", and translated as in "Failing edge". */
const char *lw_problem_name(LwProblemKind kind);
const char *lw_problem_title(LwProblemKind kind);

static inline const LwProblem *lw_check_problem(const LwCheck *check, guint index) {
    return &g_array_index(check->problems, LwProblem, index);
}
