#include "core/pool.h"

/* POSIX threads, because ThreadSanitizer can't see into GLib's locks. */
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

enum {
    SPINS_BEFORE_SLEEP = 2000
};

struct LwPool {
    pthread_t *threads;
    int n_threads;
    pthread_mutex_t lock; /* guards every write below */
    pthread_cond_t changed;
    void (*work)(gpointer data); /* NULL once the round takes no more helpers */
    gpointer data;
    gboolean closing;
    atomic_int round, busy;
};

/* Waits until (*value == target) is @equal, and returns with the lock held. */
static void wait_and_lock(LwPool *pool, atomic_int *value, int target, gboolean equal) {
    for (int i = 0; i < SPINS_BEFORE_SLEEP && (atomic_load(value) == target) != equal; i++)
        sched_yield();
    while (pthread_mutex_trylock(&pool->lock) != 0)
        sched_yield();
    while ((atomic_load(value) == target) != equal)
        pthread_cond_wait(&pool->changed, &pool->lock);
}

static void *help(void *data) {
    LwPool *pool = data;
    for (int seen = 0;;) {
        wait_and_lock(pool, &pool->round, seen, FALSE);
        seen = atomic_load(&pool->round);
        void (*work)(gpointer) = pool->work;
        gpointer work_data = pool->data;
        gboolean closing = pool->closing;
        if (work)
            atomic_fetch_add(&pool->busy, 1);
        pthread_mutex_unlock(&pool->lock);
        if (closing)
            return NULL;
        if (work) {
            work(work_data);
            pthread_mutex_lock(&pool->lock);
            atomic_fetch_sub(&pool->busy, 1);
            pthread_cond_broadcast(&pool->changed);
            pthread_mutex_unlock(&pool->lock);
        }
    }
}

LwPool *lw_pool_new(int helpers) {
    LwPool *pool = g_new0(LwPool, 1);
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->changed, NULL);
    pool->threads = g_new(pthread_t, helpers);
    /* Fewer threads than asked for give the same result, so a refusal is no error. */
    while (pool->n_threads < helpers &&
           pthread_create(&pool->threads[pool->n_threads], NULL, help, pool) == 0)
        pool->n_threads++;
    return pool;
}

static void begin_round(LwPool *pool, void (*work)(gpointer), gpointer data) {
    pthread_mutex_lock(&pool->lock);
    pool->work = work;
    pool->data = data;
    pool->closing = work == NULL;
    atomic_fetch_add(&pool->round, 1);
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
}

void lw_pool_free(LwPool *pool) {
    begin_round(pool, NULL, NULL);
    for (int i = 0; i < pool->n_threads; i++)
        pthread_join(pool->threads[i], NULL);
    pthread_cond_destroy(&pool->changed);
    pthread_mutex_destroy(&pool->lock);
    g_free(pool->threads);
    g_free(pool);
}

void lw_pool_run(LwPool *pool, void (*work)(gpointer data), gpointer data) {
    begin_round(pool, work, data);
    work(data);
    wait_and_lock(pool, &pool->busy, 0, TRUE);
    pool->work = NULL;
    pthread_mutex_unlock(&pool->lock);
}
