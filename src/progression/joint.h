/* Links one pair of segments, and measures plain concatenation beside it. */
#pragma once

#include "progression/linker.h"

typedef struct {
    gboolean tried;                 /* FALSE if it was cancelled first */
    gboolean unbroken, completable; /* without a link */
    gboolean linked;
    LwGrid *link; /* owned; NULL if there is none, or if it is empty */
    int solves;
} LwJoint;

LwJoint lw_joint_find(const LwLinker *linker, const LwSegment *from, const LwSegment *to,
                      const LwTask *task);
/* The two segments with @link, which may be NULL, between them. */
LwGrid *lw_joint_level(const LwLinker *linker, const LwSegment *from, const LwGrid *link,
                       const LwSegment *to);
