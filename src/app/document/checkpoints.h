/* The checkpoints of the window's jobs, which lie in the user's state folder. */
#pragma once

#include "app/document/document.h"

/* Does @work on @workspace with checkpoints, on a job's thread. What there is to say of them goes
 * to @document, on the main thread. */
void lw_work_with_checkpoints(const LwWork *work, LwWorkspace *workspace, GWeakRef *document,
                              LwTask *task, GError **error);
