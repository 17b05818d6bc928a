#include "progression/joint.h"

#include "progression/candidates.h"

LwGrid *lw_joint_level(const LwLinker *linker, const LwSegment *from, const LwGrid *link,
                       const LwSegment *to) {
    return lw_grid_join((const LwGrid *[]){from->level, link, to->level}, 3, linker->travel);
}

static gboolean wins(const LwCandidates *pair, const LwGrid *link, LwJoint *joint) {
    g_autoptr(LwGrid) level = lw_joint_level(pair->linker, pair->from, link, pair->to);
    joint->solves++;
    return lw_linker_solve(pair->linker, level).verdict == LW_COMPLETABLE;
}

static LwJoint try_links(const LwLinker *linker, const LwSegment *from, const LwSegment *to,
                         const LwTask *task) {
    LwCandidates candidates;
    lw_candidates_init(&candidates, linker, from, to);
    LwJoint joint = {.tried = TRUE};
    joint.completable = wins(&candidates, NULL, &joint);
    if (!from->unbroken || !to->unbroken)
        return joint;
    joint.unbroken = lw_segments_fit(linker, from, to);
    while (lw_candidates_next(&candidates, &joint.link)) {
        joint.linked = joint.link ? wins(&candidates, joint.link, &joint) : joint.completable;
        if (joint.linked)
            break;
        lw_grid_unref(joint.link);
        if (lw_task_is_cancelled(task))
            return (LwJoint){0};
    }
    return joint;
}

/* A loss may just be a game server that gave no answer, which cancels the task. */
LwJoint lw_joint_find(const LwLinker *linker, const LwSegment *from, const LwSegment *to,
                      const LwTask *task) {
    LwJoint joint = try_links(linker, from, to, task);
    if (!linker->game->server || !lw_task_is_cancelled(task))
        return joint;
    lw_grid_unref(joint.link);
    return (LwJoint){0};
}
