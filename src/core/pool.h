/* The threads behind lw_parallel_for(). A search hands out a batch every millisecond or so, which
 * is too often for a queue that puts its threads to sleep between items. */
#pragma once

#include <glib.h>

typedef struct LwPool LwPool;

LwPool *lw_pool_new(int helpers);
void lw_pool_free(LwPool *pool);

/* Runs @work on the calling thread and on every helper that wakes in time, and waits for those. */
void lw_pool_run(LwPool *pool, void (*work)(gpointer data), gpointer data);
