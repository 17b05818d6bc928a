/* What checkpoints need of a task. */
#pragma once

#include "core/task.h"

typedef struct LwCheckpoints LwCheckpoints;

/* NULL for none, as for a NULL task or a child. */
LwCheckpoints *lw_task_checkpoints(const LwTask *task);
void lw_task_set_checkpoints(LwTask *task, LwCheckpoints *checkpoints);
/* Counts work that an earlier process did towards the stage that has begun. */
void lw_task_credit(LwTask *task, gint64 units, double seconds);
