#include "players/level-store.h"

#include "players/player.h"

#include <pthread.h>

struct LwLevelStore {
    LwLinking linking;
    const LwGraph *graph;
    pthread_mutex_t lock; /* which ThreadSanitizer understands, unlike a GMutex */
    gboolean prepared;
    LwMender *mender;   /* NULL to serve levels as the graph has them */
    GHashTable *levels; /* from the bytes of a list of nodes to its LwAssembly */
};

LwLevelStore *lw_level_store_new(const LwLinking *linking, const LwGraph *graph) {
    LwLevelStore *store = g_new(LwLevelStore, 1);
    *store = (LwLevelStore){*linking, graph};
    pthread_mutex_init(&store->lock, NULL);
    store->levels =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref,
                              (GDestroyNotify)lw_assembly_unref);
    return store;
}

void lw_level_store_free(LwLevelStore *store) {
    if (!store)
        return;
    pthread_mutex_destroy(&store->lock);
    g_clear_pointer(&store->mender, lw_mender_free);
    g_hash_table_unref(store->levels);
    g_free(store);
}

static gboolean make_mender(LwLevelStore *store, GError **error) {
    g_autoptr(LwParams) params = lw_params_new();
    lw_params_declare(params, lw_player_params());
    if (!lw_params_apply(params, store->linking.settings, error))
        return FALSE;
    if (!lw_params_bool(params, "mend"))
        return TRUE;
    store->mender = lw_mender_new(&store->linking, store->graph, error);
    return store->mender != NULL;
}

gboolean lw_level_store_prepare(LwLevelStore *store, GError **error) {
    pthread_mutex_lock(&store->lock);
    gboolean prepared = store->prepared = store->prepared || make_mender(store, error);
    pthread_mutex_unlock(&store->lock);
    return prepared;
}

/* Two threads may make the same level at once. They make it alike, so either may be kept. */
LwAssembly *lw_level_store_get(LwLevelStore *store, const LwTask *task, const int *nodes,
                               int n_nodes) {
    g_autoptr(GBytes) key = g_bytes_new(nodes, sizeof(int) * n_nodes);
    pthread_mutex_lock(&store->lock);
    LwAssembly *level = lw_assembly_ref(g_hash_table_lookup(store->levels, key));
    pthread_mutex_unlock(&store->lock);
    if (level)
        return level;
    level = store->mender
                ? lw_mender_assemble_in(store->mender, task, nodes, n_nodes)
                : lw_assemble(store->graph, lw_game_travel(store->linking.game), nodes, n_nodes);
    if (lw_task_is_cancelled(task))
        return level;
    pthread_mutex_lock(&store->lock);
    g_hash_table_insert(store->levels, g_steal_pointer(&key), lw_assembly_ref(level));
    pthread_mutex_unlock(&store->lock);
    return level;
}
